package affix

import (
	"fmt"
	"testing"

	"github.com/seqaffix/seqaffix/internal/plan"
)

func TestProductSetTrustsNoHash(t *testing.T) {
	key := func(i int) *productKey {
		// The hash takes three values, one of which probes past the last slot.
		return &productKey{scope: i % 2, pair: plan.PairID(i / 2 % 2), letters: fmt.Append(nil, i/4), hash: -uint64(i%3) << 58}
	}
	var set productSet[int]
	for i := range 200 {
		if set.fetch([]productKey{*key(i)}); set.find(key(i)) != nil {
			t.Fatalf("key %d is found before it is added", i)
		}
		set.add(key(i), string(key(i).letters), i)
	}
	for i := range 200 {
		if got := set.find(key(i)); got == nil || *got != i {
			t.Errorf("key %d has value %v", i, got)
		}
	}
}
