// Package testenv finds the optional things that tests use.
package testenv

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Data returns the path of a file or folder of third-party test data, which is
// not ours to distribute, and skips the test if it is absent. The data is sought
// in $SEQAFFIX_TEST_DATA, or else beside the checkout.
func Data(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("SEQAFFIX_TEST_DATA")
	if root == "" {
		_, here, _, _ := runtime.Caller(0)
		root = filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", "data")
	}
	path := filepath.Join(root, name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("third-party data is absent: %v", err)
	}
	return path
}
