package affix

import "testing"

// LowerGuard sets the most rows and letters that one record may list, until the test ends.
func LowerGuard(t *testing.T, rows, letters int64) {
	oldRows, oldLetters := maxRows, maxLetters
	t.Cleanup(func() { maxRows, maxLetters = oldRows, oldLetters })
	maxRows, maxLetters = rows, letters
}
