package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
)

// A draft is the hidden file that an output is written to before it is renamed.
// drafts is global so that a signal handler can remove them all.
var drafts = draftSet{paths: map[string]*os.File{}}

// A draftSet is the drafts that are not yet renamed or removed, and the
// folders made for them.
type draftSet struct {
	mu    sync.Mutex
	paths map[string]*os.File // as each was last opened; nil for a folder
}

// Abandon removes the hidden file of every unfinished output. It is for a
// process that is about to exit on a signal, and may be called while others
// write. From then on, whatever would create, rename or remove such a file
// blocks, so that none appears and no failure is reported on the way out.
func Abandon() {
	drafts.mu.Lock()
	for _, path := range slices.Backward(slices.Sorted(maps.Keys(drafts.paths))) { // files before their folders
		// The process is exiting, and cannot act on a failure.
		_ = drafts.paths[path].Close() // Windows removes no file that is open
		_ = os.Remove(path)
	}
}

// create makes a draft in the folder of target. Unlike [os.CreateTemp], it
// lets the umask and the folder's default ACL decide who may read it.
func (d *draftSet) create(target string, perm fs.FileMode) (*os.File, error) {
	dir := filepath.Dir(target)
	path := filepath.Join(dir, fmt.Sprintf(".seqaffix-%016x.tmp", rand.Uint64()))
	file, err := d.open(path, os.O_CREATE|os.O_EXCL, perm)
	if errors.Is(err, fs.ErrPermission) {
		return nil, fmt.Errorf("no new file can be made in the folder %s: %w", dir, fs.ErrPermission)
	}
	return file, err
}

// open opens a draft for writing, with more flags of [os.OpenFile].
func (d *draftSet) open(path string, flags int, perm fs.FileMode) (*os.File, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	file, err := os.OpenFile(path, os.O_WRONLY|flags, perm)
	if err == nil {
		d.paths[path] = file
	}
	return file, err
}

// commit removes the obsolete files, with any folder that this leaves empty, and gives
// finished files their names. A signal cannot come between two of those steps.
func (d *draftSet) commit(files []*File, obsolete []string) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, path := range obsolete { // first, since a folder that ignores case may give a new file the same place
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return cannotRemove(path, err)
		}
		_ = syscall.Rmdir(filepath.Dir(path)) // fails, as it should, if the folder has files or is a link
	}
	for _, f := range files {
		if f.target == "" {
			continue
		}
		if err := os.Rename(f.file.Name(), f.target); err != nil {
			return f.wrap(err)
		}
		delete(d.paths, f.file.Name())
	}
	return nil
}

func (d *draftSet) remove(path string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if _, ok := d.paths[path]; ok {
		delete(d.paths, path)
		_ = os.Remove(path) // the failure that led here is the one to report
	}
}
