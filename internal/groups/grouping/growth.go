package grouping

import (
	"fmt"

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

// A growth watches memory that is taken in many small steps. It is the size that is known to fit.
type growth int

// reach is told the size after each step. Now and then it checks that the next steps will fit.
func (g *growth) reach(table *metadata.Table, size int) error {
	if size < max(fewBytes/2, int(*g)) {
		return nil
	}
	ahead := max(fewBytes, size/4)
	*g = growth(size + ahead)
	return checkRoom(table, ahead)
}
