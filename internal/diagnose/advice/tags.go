package advice

import (
	"fmt"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// mostByChance is the share of untagged reads that a suggested spacer may give to a sample by chance.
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
	best := t.share(nil)
	for _, spacer := range spacers {
		if spacer <= tags.Spacer || t.Tags.Chance(spacer) > mostByChance {
			continue
		}
		longer := []Remedy[O]{tagRemedy[O](fmt.Sprint("--tag-spacer ", spacer), func(tags *model.Tags) { tags.Spacer = spacer })}
		if share := t.share(longer); share >= best+0.01 {
			remedies, best = longer, share
		}
	}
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
