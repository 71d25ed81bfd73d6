package metadata

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/seqaffix/seqaffix/internal/input/decompress"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

var needTable = sysmem.Need{What: "the table", Instead: "keep only the rows and columns that are needed"}

// An origin gives the bytes of a table from their start, as often as it is called.
type origin func() (io.ReadCloser, error)

// originOf returns one that does not depend on r staying open. A large file is opened
// again by its name. Anything else, such as a pipe, is kept in memory as it came.
func originOf(r io.Reader) (origin, error) {
	if file, isFile := r.(*os.File); isFile {
		if reopen := reopener(file); reopen != nil {
			return reopen, nil
		}
	}
	var chunks [][]byte
	for size := 16 << 10; ; size = min(2*size, 4<<20) {
		var chunk []byte
		if err := needTable.Reserve(int64(size), func() { chunk = make([]byte, 0, size) }); err != nil {
			return nil, err
		}
		chunk, ended, err := fill(chunk, size, r)
		chunks = append(chunks, chunk)
		if err != nil || ended {
			return replayer(chunks), err
		}
	}
}

func replayer(chunks [][]byte) origin {
	return func() (io.ReadCloser, error) {
		readers := make([]io.Reader, len(chunks))
		for i, chunk := range chunks {
			readers[i] = bytes.NewReader(chunk)
		}
		return io.NopCloser(io.MultiReader(readers...)), nil
	}
}

// reopener returns nil unless file is a large regular one, which its name still leads to.
func reopener(file *os.File) origin {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() <= blockSize {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	name := file.Name()
	reopen := func() (io.ReadCloser, error) {
		// Opening would wait for ever if the name had come to be a pipe's.
		if now, err := os.Stat(name); err != nil || !os.SameFile(info, now) {
			return nil, errChanged
		}
		again, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		return &steadyFile{again, info, start}, nil
	}
	trial, err := reopen()
	if err != nil || trial.Close() != nil {
		return nil
	}
	return reopen
}

var errChanged = errors.New("changed while it was being read; run again once nothing is writing to it")

// A steadyFile ends with errChanged unless it is still as it was when first opened.
type steadyFile struct {
	file   *os.File
	first  os.FileInfo
	offset int64 // its own, since the handles that /dev/fd gives may share one
}

func (f *steadyFile) Read(p []byte) (int, error) {
	n, err := f.file.ReadAt(p, f.offset)
	f.offset += int64(n)
	if err != io.EOF {
		return n, err
	}
	now, statErr := f.file.Stat()
	switch {
	case statErr != nil:
		return n, statErr
	case !os.SameFile(f.first, now), now.Size() != f.first.Size(), !now.ModTime().Equal(f.first.ModTime()):
		return n, errChanged
	}
	return n, io.EOF
}

func (f *steadyFile) Close() error { return f.file.Close() }

// contents are the bytes of an origin, decompressed if need be.
type contents struct {
	*bufio.Reader
	plain, packed io.Closer
}

func (o origin) unpack() (*contents, error) {
	packed, err := o()
	if err != nil {
		return nil, err
	}
	plain, err := decompress.NewReader(packed, 1)
	if err != nil {
		_ = packed.Close()
		return nil, err
	}
	return &contents{bufio.NewReader(plain), plain, packed}, nil
}

// damage returns the error of reading all the contents.
func (o origin) damage() error {
	c, err := o.unpack()
	if err != nil {
		return err
	}
	defer c.close()
	_, err = c.WriteTo(io.Discard)
	return err
}

// magic returns the first bytes, which tell a workbook or an encoding, and leaves them unread.
func (c *contents) magic() []byte {
	head, _ := c.Peek(4) // the next read will meet any error again
	return head
}

// close cannot lose anything, since nothing was written.
func (c *contents) close() { _, _ = c.plain.Close(), c.packed.Close() }

// fill appends from r until data is so long, or r has ended.
func fill(data []byte, size int, r io.Reader) (_ []byte, ended bool, err error) {
	data, err = sysmem.Grow(data, size-len(data), needTable)
	if err != nil {
		return data, false, err
	}
	for len(data) < size {
		n, err := r.Read(data[len(data):size])
		data = data[:len(data)+n]
		if err == io.EOF {
			return data, true, nil
		}
		if err != nil {
			return data, false, err
		}
	}
	return data, false, nil
}

// readAll is [io.ReadAll] within the limits of memory.
func readAll(r io.Reader) (data []byte, err error) {
	for ended := false; !ended && err == nil; {
		data, ended, err = fill(data, len(data)+blockSize, r)
	}
	return data, err
}
