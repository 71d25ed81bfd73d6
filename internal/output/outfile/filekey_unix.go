//go:build unix

package outfile

import (
	"io/fs"
	"syscall"
)

// fileKey is the same for every name of one file, and seldom for two files. It is the inode.
func fileKey(info fs.FileInfo) uint64 { return info.Sys().(*syscall.Stat_t).Ino }
