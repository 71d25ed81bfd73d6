package metadata

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"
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

func TestALargeFileIsReadWhole(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	content := make([]byte, 3*smallFile+7)
	_, _ = rand.NewChaCha8([32]byte{}).Read(content)
	var packed bytes.Buffer
	z, _ := gzip.NewWriterLevel(&packed, gzip.NoCompression)
	_, err := z.Write(content)
	afterTitle := openCopy(t, append([]byte("title"), content...))
	_, seekErr := afterTitle.Seek(int64(len("title")), io.SeekStart)
	if err := errors.Join(err, z.Close(), seekErr); err != nil {
		t.Fatal(err)
	}
	for name, r := range map[string]io.Reader{
		"plain": openCopy(t, content), "gzip": openCopy(t, packed.Bytes()), "partly read": afterTitle, "stream": bytes.NewReader(content),
	} {
		if got, err := unpack(r); err != nil || !bytes.Equal(got, content) {
			t.Errorf("%s: got %d of %d bytes, %v", name, len(got), len(content), err)
		}
	}
	if _, err := readInParallel(openCopy(t, content), len(content)+1); !errors.Is(err, errShrank) {
		t.Errorf("a file that shrank: got %v", err)
	}
}
