package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
)

// A Set is outputs that appear together, or not at all. The zero value is empty.
// The caller must call Discard, even after Commit.
type Set struct {
	files    []*File
	byFolded map[string]*File // by the target in lower case
	folders  []string         // that were made for them, parents first
	obsolete []string         // files that go when they appear
}

// Create starts an output, as [Create] does. It refuses one that would replace an earlier
// one, if only because their folder ignores case, as those of Windows and macOS do.
func (s *Set) Create(path string, threads int) (*File, error) {
	f, err := Create(path, threads)
	if err != nil {
		return nil, err
	}
	s.files = append(s.files, f)
	if f.target == "" {
		return f, nil
	}
	folded := strings.ToLower(f.target)
	if earlier := s.byFolded[folded]; earlier != nil {
		if earlier.target == f.target {
			return nil, f.wrap(fmt.Errorf("the call also writes it as %s: give one of them another name", earlier.name))
		}
		// If case is ignored, the earlier draft is also in f's folder, with its name in capitals.
		capitals := strings.ToUpper(filepath.Base(earlier.file.Name()))
		if _, err := os.Stat(filepath.Join(filepath.Dir(f.target), capitals)); err == nil {
			return nil, f.wrap(fmt.Errorf("it would replace %s, since the folder ignores case: give one of them another name", earlier.name))
		}
	}
	if s.byFolded == nil {
		s.byFolded = map[string]*File{}
	}
	s.byFolded[folded] = f
	return f, nil
}

// MakeFolder makes a folder for outputs, and any parents that it lacks. Those that
// stay empty are removed again by Discard, and by [Abandon].
func (s *Set) MakeFolder(path string) error {
	var missing []string
	for dir := filepath.Clean(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
			missing = slices.Insert(missing, 0, dir)
		}
	}
	s.folders = append(s.folders, missing...)
	drafts.mu.Lock()
	defer drafts.mu.Unlock()
	for _, dir := range missing {
		drafts.paths[dir] = nil
	}
	if err := os.MkdirAll(path, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", path, words.WithoutPath(err))
	}
	return nil
}

// Remove has Commit remove an older file. It refuses one that may not be written.
func (s *Set) Remove(path string) error {
	if err := checkWritable(path); err != nil {
		return cannotRemove(path, err)
	}
	s.obsolete = append(s.obsolete, path)
	return nil
}

func cannotRemove(path string, err error) error {
	return fmt.Errorf("cannot remove %s, which an earlier run wrote: %w", path, words.WithoutPath(err))
}

// Commit completes every output, and only then gives them their names. So a full
// disk leaves all older files as they were.
func (s *Set) Commit() error {
	for _, f := range s.files {
		if err := f.finish(); err != nil {
			return err
		}
	}
	return drafts.commit(s.files, s.obsolete)
}

// Discard drops the outputs that have not been committed.
func (s *Set) Discard() {
	for _, f := range s.files {
		f.Discard()
	}
	for _, dir := range slices.Backward(s.folders) {
		drafts.remove(dir) // fails, as it should, if the folder has files
	}
}
