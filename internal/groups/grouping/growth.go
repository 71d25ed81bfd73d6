package grouping

import (
	"fmt"
	"sync"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

var needIndex = sysmem.Need{What: "the table's keys and groups", Instead: "keep only the rows that are needed"}

// fewBytes are not worth the check.
const fewBytes = 8 << 20

// checkRoom returns an error unless so many more bytes can be kept of a table.
func checkRoom(table *metadata.Table, bytes int) error {
	if bytes < fewBytes {
		return nil
	}
	if err := needIndex.Check(int64(bytes)); err != nil {
		return fmt.Errorf("%s: %w", table.Name, err)
	}
	return nil
}

// A growth watches memory that is taken in many small steps. Threads share one,
// so that they are not each promised the same room.
type growth struct {
	table      *metadata.Table
	mu         sync.Mutex
	size       int
	valueBytes int // the part of size that is in valueSets
	fits       int // the size that is known to fit
}

// add is told the bytes of each step. Now and then it checks that the next steps will fit.
func (g *growth) add(valueBytes, otherBytes int) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.size += valueBytes + otherBytes
	g.valueBytes += valueBytes
	if g.size < max(fewBytes/2, g.fits) {
		return nil
	}
	ahead := max(fewBytes, g.size/4)
	g.fits = g.size + ahead
	return checkRoom(g.table, max(ahead, g.labelBytes()))
}

// labelBytes is the most that the labels of the values will take. Asking for it from the
// start also leaves room for the values' hash tables, which double in one step.
func (g *growth) labelBytes() int { return 2 * g.valueBytes }
