package outfile

import (
	"io/fs"
	"os"
)

// Inputs are the files that a call reads, and so must not replace. They are kept by their
// [fileKey], since there may be thousands of them, and as many outputs.
type Inputs map[uint64][]input

type input struct {
	path string
	info fs.FileInfo
}

// Add notes that the call reads a file by path.
func (in Inputs) Add(path string, info fs.FileInfo) {
	in[fileKey(info)] = append(in[fileKey(info)], input{path, info})
}

// PathOf returns the path by which the call reads a file, or "" if it does not.
func (in Inputs) PathOf(info fs.FileInfo) string {
	for _, read := range in[fileKey(info)] {
		if os.SameFile(read.info, info) {
			return read.path
		}
	}
	return ""
}
