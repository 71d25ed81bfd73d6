package outfile

import (
	"io/fs"
	"syscall"
)

// fileKey is the same for every name of one file, and seldom for two files. It is the time
// when the file was made, since Go shows a file's number here only to [os.SameFile].
func fileKey(info fs.FileInfo) uint64 {
	return uint64(info.Sys().(*syscall.Win32FileAttributeData).CreationTime.Nanoseconds())
}
