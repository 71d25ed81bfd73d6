package main

// labelCounts count how often each number of a group.Labels comes. The zero value is empty.
//
// The thread that adds to them moves between processors, and a count that another
// processor last wrote is slow to get. So numbers wait, and are counted in one burst.
type labelCounts struct {
	seen    []uint64 // a bit for each number
	waiting []int32
	counts  []int64
}

// add counts a number, and reports whether it is new.
func (c *labelCounts) add(number int) (isNew bool) {
	const mostWaiting = 8192
	if len(c.waiting) == mostWaiting {
		c.totals()
	}
	c.waiting = append(c.waiting, int32(number))
	word, bit := number/64, uint64(1)<<(number%64)
	if word >= len(c.seen) {
		c.seen = append(c.seen, make([]uint64, word+1)...)
	}
	isNew = c.seen[word]&bit == 0
	if isNew {
		c.seen[word] |= bit
	}
	return isNew
}

// totals returns the count of each number.
func (c *labelCounts) totals() []int64 {
	c.counts = append(c.counts, make([]int64, 64*len(c.seen)-len(c.counts))...)
	for _, number := range c.waiting {
		c.counts[number]++
	}
	c.waiting = c.waiting[:0]
	return c.counts
}
