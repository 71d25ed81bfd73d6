package grouping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Gaps count the records or samples whose groups could not be known, for
// [Grouping.Review]. The zero value is empty.
type Gaps struct {
	labelled, withLineage int64
	noRow, unranked       gap
	ofSamples             bool
}

// A gap is the records or samples that lack one thing.
type gap struct {
	count int64
	first []string // names, up to mostExamples
}

// mostExamples are enough to tell which other column would have matched.
const mostExamples = 100

func (g *Gaps) count(name string, lacksRow bool, o *outcome) {
	g.labelled++
	if lacksRow {
		g.noRow.add(name)
	}
	if o.hasLineage {
		g.withLineage++
	}
	if o.unranked {
		g.unranked.add(name)
	}
}

func (g *gap) add(name string) {
	g.count++
	if len(g.first) < mostExamples {
		g.first = append(g.first, strings.Clone(name))
	}
}

// Merge adds the gaps of later records.
func (g *Gaps) Merge(later *Gaps) {
	g.labelled += later.labelled
	g.withLineage += later.withLineage
	g.noRow.merge(later.noRow)
	g.unranked.merge(later.unranked)
	g.ofSamples = g.ofSamples || later.ofSamples
}

func (g *gap) merge(later gap) {
	g.count += later.count
	g.first = append(g.first, later.first[:min(len(later.first), mostExamples-len(g.first))]...)
}

// Review tells warn and note, either of which may be nil, why groups were unknown
// in a finished run, and what might mend that.
func (g *Grouping) Review(gaps *Gaps, warn, note func(message string)) {
	warn, note = orSilent(warn), orSilent(note)
	unit := "record"
	if gaps.ofSamples {
		unit = "sample"
	}
	among := func(some gap) string {
		return fmt.Sprintf("%d of %s, such as %s", some.count, count(gaps.labelled, unit), some.first[0])
	}
	if gaps.noRow.count > 0 {
		warn(fmt.Sprintf("%s has no row for %s%s", g.index.table.Name, among(gaps.noRow), g.index.advice(gaps)))
	}
	if g.needsLineage && gaps.withLineage == 0 && gaps.noRow.count < gaps.labelled {
		warn(fmt.Sprintf("no %s has a lineage, so all taxa are unknown; if the lineages are in a file of their own, give it as --metadata", unit))
	}
	if gaps.unranked.count > 0 {
		note(fmt.Sprintf("the lineage does not show that rank for %s; --group-by level:N takes the Nth name, whatever its rank",
			among(gaps.unranked)))
	}
}

// advice suggests another column for the key if most names have no row, or shows a key
// that nearly matches, or else, if nothing matched, suggests the other scope.
func (x *index) advice(gaps *Gaps) string {
	if 2*gaps.noRow.count >= gaps.labelled {
		if heading := x.headingOver(gaps.noRow.first); heading != "" {
			if strings.ContainsAny(heading, " #") {
				heading = "'" + heading + "'"
			}
			return fmt.Sprintf("; another column has such names: try --metadata-key %s", heading)
		}
	}
	stems := map[string]string{}
	for _, name := range gaps.noRow.first {
		stems[stem(name)] = name
	}
	firstKey := ""
	for key := range x.keys.keys() {
		if name, ok := stems[stem(key)]; ok {
			return fmt.Sprintf("; names must match in full, and for %s it has %s", name, key)
		}
		firstKey = cmp.Or(firstKey, key)
	}
	switch {
	case gaps.noRow.count < gaps.labelled || firstKey == "":
		return ""
	case gaps.ofSamples:
		return fmt.Sprintf("; its keys are like %s. If those name records, use --by record", firstKey)
	}
	return fmt.Sprintf("; its keys are like %s. If those name samples, use --by sample", firstKey)
}

// headingOver reads the table again, and returns the heading of the column that
// has most of some names, or "" if none has any.
func (x *index) headingOver(names []string) string {
	wanted := map[string]bool{}
	for _, name := range names {
		wanted[name] = true
	}
	matches := make([]int, len(x.table.Headings))
	for row, err := range x.table.Rows() {
		if err != nil { // the file has gone or changed since, which costs only this advice
			return ""
		}
		for i, cell := range row.Cells {
			if wanted[cell] {
				matches[i]++
			}
		}
	}
	if most := slices.Max(matches); most > 0 {
		return x.table.Headings[slices.Index(matches, most)]
	}
	return ""
}

// stem returns a name without the things that tables often add or drop: a header's
// >, an accession's version, and case.
func stem(name string) string {
	name = strings.TrimLeft(name, ">@")
	if bare, ok := strings.CutSuffix(strings.TrimRight(name, "0123456789"), "."); ok {
		name = bare
	}
	return strings.ToLower(name)
}

func count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
