package main

// labelCounts count how often each number of a group.Labels comes. The zero value is empty.
//
// The goroutine that adds to them moves between processors, and a count that another
// processor last wrote is slow to get. So numbers wait, and are counted in one burst.
type labelCounts struct {
	waiting []int32
	counts  []int64
}

func (c *labelCounts) add(number int) {
	const mostWaiting = 8192
	if len(c.waiting) == mostWaiting {
		c.totals()
	}
	c.waiting = append(c.waiting, int32(number))
}

// totals returns the count of each number.
func (c *labelCounts) totals() []int64 {
	for _, number := range c.waiting {
		if int(number) >= len(c.counts) {
			c.counts = append(c.counts, make([]int64, number+1)...)
		}
		c.counts[number]++
	}
	c.waiting = c.waiting[:0]
	return c.counts
}
