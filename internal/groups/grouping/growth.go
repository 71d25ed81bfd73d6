package grouping

import (
	"fmt"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

var needIndex = sysmem.Need{What: "the table's keys and groups", Instead: "keep only the rows that are needed"}

// A growth watches memory that is taken in many small steps. The zero value has taken none.
type growth struct {
	size    int64
	checked int64 // the size that is known to fit
}

// add counts some more bytes that are kept of a table. Now and then it checks that the next ones will fit.
func (g *growth) add(table *metadata.Table, bytes int) error {
	const unchecked = 2 << 20
	g.size += int64(bytes)
	if g.size < max(unchecked, g.checked) {
		return nil
	}
	ahead := max(4*unchecked, g.size/4)
	g.checked = g.size + ahead
	if err := needIndex.Check(ahead); err != nil {
		return fmt.Errorf("%s: %w", table.Name, err)
	}
	return nil
}
