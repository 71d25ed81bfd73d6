package panel

import (
	"errors"
	"testing"
)

// The files start out nearly full, since filling one takes seconds.
func TestLimitsOnAWholeFile(t *testing.T) {
	threePatterns := entry{Oligo: Oligo{Seq: "A(1,3)"}} // of 6 letters, and 3 numbers
	for _, f := range []file{{patterns: maxOligos - 3}, {letters: maxLetters - 9}} {
		if err := f.add(threePatterns); err != nil {
			t.Errorf("at the limit: %v", err)
		}
		if err := f.add(entry{Oligo: Oligo{Seq: "A"}}); !errors.Is(err, errTooManyPatterns) {
			t.Errorf("past the limit: got %v", err)
		}
	}
}
