package metadata

import (
	"errors"
	"io"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/seqaffix/seqaffix/internal/input/decompress"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

var needTable = sysmem.Need{What: "the table", Instead: "keep only the rows and columns that are needed"}

// smallFile is the size up to which a file is read by one thread.
const smallFile = 2 << 20

// unpack returns all that r holds, decompressed if need be. Unlike [sheet.Unpack],
// it is limited only by memory.
func unpack(r io.Reader) (data []byte, err error) {
	file, size := unreadFile(r)
	if size > smallFile && !isCompressed(file) {
		data, err = readInParallel(file, size)
	} else {
		const expansion, least = 16, 64 << 10
		data, err = readStream(r, least+max(size, min(expansion*size, smallFile-least)))
	}
	if err != nil {
		return nil, err
	}
	return data, needTable.Check(2 * int64(len(data))) // for the decoded text and its index
}

// unreadFile returns r and its size if it is a regular file that is at its start, and otherwise a size of 0.
func unreadFile(r io.Reader) (file *os.File, size int) {
	file, isFile := r.(*os.File)
	if !isFile {
		return nil, 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return nil, 0
	}
	if offset, err := file.Seek(0, io.SeekCurrent); err != nil || offset != 0 {
		return nil, 0
	}
	return file, int(info.Size())
}

func isCompressed(file *os.File) bool {
	head := make([]byte, 16)
	n, _ := file.ReadAt(head, 0) // the next read will meet any error again
	return decompress.Compressed(head[:n])
}

func allocate(size int) (data []byte, err error) {
	err = needTable.Reserve(int64(size), func() { data = sysmem.MakeHuge[byte](size) })
	return data, err
}

// readInParallel reads a plain file on all processors, since the search cannot start
// before it ends. Most of the time goes to the kernel's clearing of new pages.
func readInParallel(file *os.File, size int) ([]byte, error) {
	data, err := allocate(size)
	if err != nil {
		return nil, err
	}
	var readers errgroup.Group
	share := max(smallFile, size/runtime.GOMAXPROCS(0)+1)
	for start := 0; start < size; start += share {
		readers.Go(func() error {
			_, err := file.ReadAt(data[start:min(start+share, size)], int64(start))
			if err == io.EOF {
				return errShrank
			}
			return err
		})
	}
	return data, readers.Wait()
}

var errShrank = errors.New("shrank while it was being read; run again once nothing is writing to it")

// readStream reads and decompresses r into a buffer that starts at a size, and grows.
func readStream(r io.Reader, size int) ([]byte, error) {
	plain, err := decompress.NewReader(r, 1)
	if err != nil {
		return nil, err
	}
	defer func() { _ = plain.Close() }()
	data, err := allocate(size)
	if err != nil {
		return nil, err
	}
	for data = data[:0]; ; {
		if len(data) == cap(data) {
			data, err = sysmem.Grow(data, size, needTable)
			if err != nil {
				return nil, err
			}
		}
		n, err := plain.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		if err == io.EOF {
			return data, nil
		}
		if err != nil {
			return nil, err
		}
	}
}
