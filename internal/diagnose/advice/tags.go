package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// mostByChance is the share of untagged reads that a suggested spacer may give to a sample by an exact match.
const mostByChance = 0.01

// spacers are the lengths that are tried.
var spacers = []int{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32}

// tagRemedy returns a remedy that changes a copy of the query's tags.
func tagRemedy[O any](option string, change func(*model.Tags)) Remedy[O] {
	return Remedy[O]{option, func(q *model.Query, _ *O) {
		tags := *q.Tags
		change(&tags)
		q.Tags = &tags
	}}
}

// looserTags returns the remedies that let more tags be read. It leaves out
// any that would give reads to a wrong sample, by chance or by confusing two tags.
func (t *trials[O]) looserTags() (remedies []Remedy[O]) {
	tags := t.Query.Tags
	if tags == nil {
		return nil
	}
	remedies = t.longerSpacer()
	for edits := t.Tags.Shortest() / lettersPerEdit; edits > tags.Mismatches; edits-- {
		if t.Tags.Confusion(edits) == "" {
			remedies = append(remedies, tagRemedy[O](fmt.Sprint("--tag-mismatches ", edits), func(tags *model.Tags) { tags.Mismatches = edits }))
			break
		}
	}
	if !tags.OneTag {
		remedies = append(remedies, tagRemedy[O]("--one-tag", func(tags *model.Tags) { tags.OneTag = true }))
	}
	return remedies
}

// longerSpacer returns the remedy of the shortest spacer that wins back about as many reads as any, if one wins more than chance would.
func (t *trials[O]) longerSpacer() (remedy []Remedy[O]) {
	given := t.Query.Tags
	with := func(spacer int) []Remedy[O] {
		return []Remedy[O]{tagRemedy[O](fmt.Sprint("--tag-spacer ", spacer), func(tags *model.Tags) { tags.Spacer = spacer })}
	}
	safe := slices.DeleteFunc(slices.Clone(spacers), func(spacer int) bool { return spacer <= given.Spacer || t.Tags.Chance(spacer, 0) > mostByChance })
	best := t.share(nil)
	if len(safe) == 0 || t.share(with(safe[len(safe)-1])) < best+0.01 { // nor then does a shorter one help
		return nil
	}
	for _, spacer := range safe {
		if share := t.share(with(spacer)); share >= best+0.01+t.Tags.Chance(spacer, given.Mismatches)*(1-best) {
			remedy, best = with(spacer), share
		}
	}
	return remedy
}

// sheetSlips are the ways in which tags are often written down wrongly. Each mends a row.
var sheetSlips = []struct {
	mended string
	mend   func(*model.TagRow)
}{
	{"the reverse tags reverse-complemented", func(r *model.TagRow) { r.Reverse = flipped(r.Reverse) }},
	{"all tags reverse-complemented", func(r *model.TagRow) { r.Forward, r.Reverse = flipped(r.Forward), flipped(r.Reverse) }},
	{"forward and reverse tags swapped", func(r *model.TagRow) { r.Forward, r.Reverse = r.Reverse, r.Forward }},
}

func flipped(tag string) string {
	return string(alphabet.AppendReverseComplement(nil, []byte(strings.ToUpper(tag))))
}

// blameSheet returns a hint if few reads reach a sample, and far more would with a slip of the sheet mended.
func (t *trials[O]) blameSheet() []model.Hint {
	if t.Query.Tags == nil || t.share(nil) >= mostReads {
		return nil
	}
	for _, slip := range sheetSlips {
		mended := []Remedy[O]{tagRemedy[O](slip.mended, func(tags *model.Tags) {
			tags.Rows = slices.Clone(tags.Rows)
			for i := range tags.Rows {
				slip.mend(&tags.Rows[i])
			}
		})}
		if share := t.share(mended); worthwhile(share, t.share(nil)) && share > 2*t.share(nil) {
			return []model.Hint{{Text: t.hint(mended).Text + ": write each tag under its primer's side, 5'→3' as on the oligo"}}
		}
	}
	return nil
}

// blameAbsentTags returns a hint if most reads have a product but no tag, and the best remedy gives hardly any a sample.
func (t *trials[O]) blameAbsentTags(best float64) []model.Hint {
	account := t.Account()
	if total := account.Total(); best >= fewReads || 2*total.WithoutTag <= total.Searched() {
		return nil
	}
	return []model.Hint{{Text: "hardly any read has these tags beside its primers: the sheet may be another pool's, " +
		"or the tags may have been cut off, or sequenced as index reads, which --tags does not read"}}
}
