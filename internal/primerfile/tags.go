package primerfile

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/forms"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// ReadTags reads a sheet of samples and their tags. Errors and messages start with name.
func ReadTags(in io.Reader, name string, log model.Logger) (*model.Tags, error) {
	f := &draft.File{Options: draft.Options{Alphabet: alphabet.DNA, Log: log.Within(name)}, Name: name}
	r := reader{File: f, tags: &forms.TagSheet{Tags: model.Tags{Name: name}}}
	err := r.read(in)
	if err == nil && len(r.tags.Rows) == 0 {
		err = errors.New(`holds no tags; expected the columns sample, forward_tag and perhaps reverse_tag, FASTA, or a sheet of OBITools, QIIME, mothur or minibar`)
	}
	return finish(name, err, func() (*model.Tags, error) { return &r.tags.Tags, nil })
}

// readTagText reads a sheet of tags that is FASTA or a text table.
func (r reader) readTagText(in *tabular.Reader) error {
	text, err := in.ReadAll()
	form, _, refusal := forms.OfText(r.File, text)
	if err := cmp.Or(err, refusal); err != nil {
		return err
	}
	if form == forms.FASTA {
		return r.tags.ReadFASTA(r.File, text)
	}
	const sampleBytes = 64 << 10
	sample := text[:min(len(text), sampleBytes)]
	separator := tabular.BestSeparator(sample, func(separator byte) int { return scoreTags(sample, separator) })
	rows, err := tabular.Split(text, orSpaces(separator))
	if err != nil {
		return err
	}
	return r.readRows(grid.NewTable(r.File), rows)
}

// scoreTags rates a separator by the rows in which it sets apart a tag, or the heading of tags. Spaces also follow
// commas and lie within names, so a row that was split at those counts half.
func scoreTags(sample string, separator byte) (score int) {
	rows, _ := tabular.Split(sample, orSpaces(separator)) // the sample may end within quotes
	for _, r := range rows {
		switch {
		case len(r.Cells) < 2 || !slices.ContainsFunc(r.Cells, forms.IsTag) && !slices.ContainsFunc(r.Cells, forms.IsTagHeading):
		case r.Spaced:
			score++
		default:
			score += 2
		}
	}
	return score
}
