package affix

import "github.com/seqaffix/seqaffix/internal/plan"

// A namedPair is a pair with the names that rows give it.
type namedPair struct {
	plan.Pair
	names Pair
}

// A pairCache keeps the pairs that were last used, since there may be too many
// to name them all, and too many rows to name them each time.
type pairCache struct {
	plan  *plan.Plan
	slots []namedPair
}

func newPairCache(p *plan.Plan) pairCache {
	size := 1
	for size < 1<<16 && (size < p.Intended() || p.Multiplexed()) {
		size *= 2
	}
	return pairCache{p, make([]namedPair, size)}
}

// get returns a pair, which is valid until the next call.
func (c *pairCache) get(id plan.PairID) *namedPair {
	slot := &c.slots[int(id)&(len(c.slots)-1)]
	if slot.Prefix == nil || slot.ID != id {
		pair := c.plan.Pair(id)
		*slot = namedPair{pair, Pair{Assay: c.plan.Assay(id), Prefix: pair.Prefix.Name, Suffix: pair.Suffix.Name}}
	}
	return slot
}
