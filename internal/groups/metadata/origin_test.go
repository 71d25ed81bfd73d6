package metadata

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

func openCopy(t *testing.T, content []byte) *os.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "table")
	err := os.WriteFile(path, content, 0o600)
	file, openErr := os.Open(path)
	if err := errors.Join(err, openErr); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return file
}

// numberedRows returns a table of several blocks, and its rows as [rowsOf] gives them.
func numberedRows() (table string, rows []string) {
	table = "id,site\n"
	var body strings.Builder
	for i := 0; body.Len() < 3*blockSize; i++ {
		fmt.Fprintf(&body, "r%d,site %d\n", i, i%7)
		rows = append(rows, fmt.Sprintf("%d|r%d|site %d", i+2, i, i%7))
	}
	return table + body.String(), rows
}

func TestRowsCanBeReadAgainAfterTheReaderIsClosed(t *testing.T) {
	content, want := numberedRows()
	var packed bytes.Buffer
	z, _ := gzip.NewWriterLevel(&packed, gzip.NoCompression)
	_, err := z.Write([]byte(content))
	afterTitle, unlinked := openCopy(t, []byte("title"+content)), openCopy(t, []byte(content))
	_, seekErr := afterTitle.Seek(int64(len("title")), io.SeekStart)
	if err := errors.Join(err, z.Close(), seekErr, os.Remove(unlinked.Name())); err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]io.ReadCloser{
		"plain": openCopy(t, []byte(content)), "gzip": openCopy(t, packed.Bytes()), "partly read": afterTitle,
		"unlinked": unlinked, "stream": io.NopCloser(iotest.HalfReader(strings.NewReader(content))),
	} {
		table, err := Read(r, "meta", nil)
		if err := errors.Join(err, r.Close()); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for range 2 {
			if got, err := rowsOf(table); err != nil || !slices.Equal(got, want) {
				t.Errorf("%s: got %d of %d rows, %v", name, len(got), len(want), err)
			}
		}
	}
}

func TestAFileThatChangesIsRefused(t *testing.T) {
	content, _ := numberedRows()
	for name, change := range map[string]func(path string) error{
		"shortened": func(path string) error { return os.Truncate(path, int64(strings.Index(content, "r9000,"))) },
		"rewritten": func(path string) error { return os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)) },
		"replaced":  func(path string) error { return os.Rename(openCopy(t, []byte(content)).Name(), path) },
		"removed":   os.Remove,
	} {
		file := openCopy(t, []byte(content))
		table, err := Read(file, "meta", nil)
		if err := errors.Join(err, change(file.Name())); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if _, err := rowsOf(table); !errors.Is(err, errChanged) || !strings.HasPrefix(err.Error(), "meta: ") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
