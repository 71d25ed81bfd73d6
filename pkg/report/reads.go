package report

import (
	"io"

	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// NewAccountWriter returns a Writer of the Rows of an [affix.Account], as a table
// with the columns
//
//	sample records unmerged filtered without_product with_product joined
//
// and under [Options.Tags], without_tag and unlisted_tags.
func NewAccountWriter(out io.Writer, o Options) (*Writer[affix.SampleAccount], error) {
	return newTable(out, o, func(c *columns, row *affix.SampleAccount) {
		c.named(column.Sample).Text(row.Sample)
		for _, figure := range model.AccountColumns {
			if o.Tags || !figure.OfTags {
				c.named(figure.Name).Int(*figure.Of(row))
			}
		}
	})
}
