package outfile

import (
	"encoding/binary"
	"hash/crc32"
	"os"
)

// A seal lets a later run tell a BGZF file that it may replace from one that is the user's. It is an
// empty member just before the last, whose time stamp is the checksum of a label. Readers pass over it.
func sealOf(label string) string {
	const timeStamp = 4 // its offset in a gzip header
	member := []byte(bgzfEnd)
	binary.LittleEndian.PutUint32(member[timeStamp:], crc32.ChecksumIEEE([]byte(label)))
	return string(member)
}

// Seal has a stream of BGZF end so that [IsSealed] knows it by label.
func (s *Stream) Seal(label string) { s.seal = sealOf(label) }

// IsSealed reports whether path is a regular file that was sealed with label, and has not been added to.
func IsSealed(path, label string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() { // opening a pipe would wait for a writer
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it is only read
	want := sealOf(label) + bgzfEnd
	got := make([]byte, len(want))
	_, err = file.ReadAt(got, info.Size()-int64(len(got)))
	return err == nil && string(got) == want
}
