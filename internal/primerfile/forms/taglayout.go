package forms

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/heading"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file tells which column of a table of tags holds what.

// A tagLayout holds the indices of a table's columns. One that the table lacks is [grid.None].
type tagLayout struct {
	sample, assay                int
	forward, reverse             int
	forwardPrimer, reversePrimer int
	// bothEnds says that a word in the column forward is the tag of both ends, as in OBITools' sample_tag.
	bothEnds bool
	header   []string // its cells, if the table has one
}

var noColumns = tagLayout{
	sample: grid.None, assay: grid.None, forward: grid.None, reverse: grid.None, forwardPrimer: grid.None, reversePrimer: grid.None,
}

func (l tagLayout) rowOf(r grid.Row) model.TagRow {
	row := model.TagRow{
		Sample: r.Cell(l.sample), Assay: r.Optional(l.assay), Forward: r.Cell(l.forward), Reverse: r.Cell(l.reverse),
		ForwardPrimers: listedPrimers(r.Cell(l.forwardPrimer)), ReversePrimers: listedPrimers(r.Cell(l.reversePrimer)),
	}
	if l.reverse == grid.None && (l.bothEnds || strings.Contains(row.Forward, ":")) {
		row.Forward, row.Reverse = splitOBITag(row.Forward)
	}
	return row
}

// sampleKeys are the headings of a column of samples, the surest first. They include all that QIIME 2 takes.
var sampleKeys = strings.Fields("sample sampleid samplename samples id name featureid otuid")

// sampleColumn returns the column that a header has for samples, or grid.None.
func sampleColumn(headings []string) int {
	for _, key := range sampleKeys {
		if i := slices.IndexFunc(headings, func(cell string) bool { return heading.Key(cell) == key }); i >= 0 {
			return i
		}
	}
	return grid.None
}

// findTagHeader returns the index of the header among the rows above the first tag, or grid.None. It is
// the last of those that name most of: samples, and tags or a side. Only QIIME's kind may be a comment.
func findTagHeader(above []grid.Row, data grid.Row) int {
	header, most := grid.None, 1
	for i, r := range above {
		if len(r.Cells) < 2 || r.Spaced && !data.Spaced || r.Comment && sampleColumn(r.Headings()[:1]) == grid.None {
			continue
		}
		named := 0
		if sampleColumn(r.Cells) != grid.None {
			named++
		}
		if slices.ContainsFunc(r.Cells, func(cell string) bool { return heading.NamesTags(cell) || heading.LooseRole(cell) != model.UnknownRole }) {
			named++
		}
		if named >= most {
			header, most = i, named
		}
	}
	return header
}

// firstWithTag returns the index of the first row that has a tag and is no comment, or grid.None.
func firstWithTag(rows []grid.Row) int {
	return slices.IndexFunc(rows, func(r grid.Row) bool { return !r.Comment && slices.ContainsFunc(r.Cells, IsTag) })
}

// HasTagHeader reports whether a table has tags, under a heading that names them.
func HasTagHeader(rows []grid.Row) bool {
	first := firstWithTag(rows)
	if first == grid.None {
		return false
	}
	header := findTagHeader(rows[:first], rows[first])
	return header != grid.None && slices.ContainsFunc(rows[header].Cells, heading.NamesTags)
}

// IsTagHeading reports whether a heading surely says that its cells are tags, whatever they look like.
func IsTagHeading(cell string) bool {
	isOfSide := heading.NamesTags(cell) && heading.LooseRole(cell) != model.UnknownRole && len(heading.Words(cell)) == 2
	return isOfSide || heading.Key(cell) == obiTagKey
}

// obiTagKey is the key of the heading of OBITools' tags.
const obiTagKey = "sampletag"

// findTagLayout returns the layout of a table, and its rows below the header. There are none if nothing in it is a tag.
func findTagLayout(t *grid.Table, rows []grid.Row) (l tagLayout, data []grid.Row, err error) {
	first := firstWithTag(rows)
	if first == grid.None { // so that the cells under a sure heading get a message of their own
		first = 1 + slices.IndexFunc(rows, func(r grid.Row) bool { return !r.Comment && slices.ContainsFunc(r.Cells, IsTagHeading) })
		if first == 0 || first == len(rows) {
			return l, nil, nil
		}
	}
	header := findTagHeader(rows[:first], rows[first])
	if header == grid.None {
		for _, title := range grid.WithoutComments(rows[:first]) {
			if title.Filled() == rows[first].Filled() && title.Spaced == rows[first].Spaced {
				return l, nil, t.At(title.Line).Errorf("%s is neither a row with a tag nor a known header; %s", lex.Quote(title.String()), nameColumns)
			}
			t.At(title.Line).WarnTitle(title.String())
		}
		l, err = layoutByCells(t, grid.WithoutComments(grid.Top(rows[first:])))
		return l, rows[first:], err
	}
	l, err = layoutByHeadings(t, rows[header], grid.WithoutComments(grid.Top(rows[header+1:])))
	if h, found := findSampleHeader(rows); found && h.row == header {
		l.forwardPrimer, l.reversePrimer = h.forward, h.reverse
	}
	return l, rows[header+1:], err
}

const nameColumns = "name the columns sample, forward_tag and reverse_tag in a first line"

// tagColumns returns the columns in which most of the cells that are filled hold a tag.
func tagColumns(rows []grid.Row) []int {
	return grid.Columns(grid.WidthOf(rows), func(column int) bool {
		filled := grid.Sample(rows, func(r grid.Row) bool { return r.Optional(column) != "" })
		return grid.Most(filled, func(r grid.Row) bool { return IsTag(r.Cell(column)) })
	})
}

// layoutByCells reads a table without a header: minibar's, or a sample with one or two tags.
func layoutByCells(t *grid.Table, rows []grid.Row) (tagLayout, error) {
	if l, found := minibarLayout(rows); found {
		return l, nil
	}
	l, tags := noColumns, tagColumns(rows)
	others := grid.Columns(grid.WidthOf(rows), func(column int) bool { return !slices.Contains(tags, column) && column >= grid.FirstColumn(rows) })
	if len(others) != 1 || len(tags) == 0 || len(tags) > 2 {
		return l, t.At(rows[0].Line).Errorf("%s is not a sample with one or two tags; %s", lex.Quote(rows[0].String()), nameColumns)
	}
	l.sample, l.forward = others[0], tags[0]
	if len(tags) == 2 {
		l.reverse = tags[1]
	}
	return l, nil
}

// layoutByHeadings reads a table with a header. Rows are its first below that.
func layoutByHeadings(t *grid.Table, header grid.Row, rows []grid.Row) (tagLayout, error) {
	l, headings, at := noColumns, header.Headings(), t.At(header.Line)
	l.header = header.Cells
	byRole := tagHeadings(headings, rows)
	forward, reverse := slices.Concat(byRole[model.Forward], byRole[model.UnknownRole]), byRole[model.Reverse]
	for _, columns := range [][]int{forward, reverse} {
		if len(columns) > 1 {
			return l, at.Errorf("columns %s and %s both hold tags, and which is which is not clear; name the forward one forward_tag, "+
				"the reverse one reverse_tag, and remove any other", grid.DescribeColumn(columns[0], headings), grid.DescribeColumn(columns[1], headings))
		}
	}
	l.forward, l.reverse = append(forward, grid.None)[0], append(reverse, grid.None)[0]
	l.bothEnds = l.forward != grid.None && heading.Key(headings[l.forward]) == obiTagKey
	l.assay = slices.IndexFunc(headings, func(cell string) bool { return heading.Key(cell) == "assay" })
	if l.sample = sampleColumn(headings); l.sample == grid.None && len(headings) == len(forward)+len(reverse)+1 {
		l.sample = grid.Columns(len(headings), func(column int) bool { return column != l.forward && column != l.reverse })[0]
	}
	switch {
	case len(forward)+len(reverse) == 0:
		return l, at.Errorf("no heading names a column of tags; %s", nameColumns)
	case l.sample == grid.None:
		return l, at.Errorf("no heading names the column of samples; %s", nameColumns)
	}
	for _, column := range slices.Concat(forward, reverse) {
		if heading.SaysThreeToFive(headings[column]) || heading.NamesComplement(headings[column]) {
			return l, at.Errorf("by its heading, column %s does not have the tags as they are on the oligo; write them so, 5' to 3'", grid.DescribeColumn(column, headings))
		}
	}
	t.WarnHiddenColumns(header.Line, headings, []int{l.sample, l.forward, l.reverse})
	return l, nil
}

// tagHeadings returns the columns of tags, by the side that their headings name. Rows are the first
// below the header. A side takes the columns that pass the first of these tests that any of its columns passes:
//
//  1. The heading names tags, and the cells hold some.
//  2. The heading names their complements instead, which is refused.
//  3. The heading is no more than "reverse tag" or the like. Cells that are no tags are then refused.
//  4. The heading is no more than a side, and the cells hold tags that are too short for primers.
//
// If no heading names tags, the cells alone decide.
func tagHeadings(headings []string, rows []grid.Row) (byRole [model.Probe + 1][]int) {
	namesTags := func(column int) bool {
		return heading.NamesTags(headings[column]) && !heading.HasWord(headings[column], "umi")
	}
	holding := tagColumns(rows)
	holds := func(column int) bool { return slices.Contains(holding, column) }
	tests := []func(column int) bool{
		func(c int) bool { return namesTags(c) && holds(c) && !heading.NamesComplement(headings[c]) },
		func(c int) bool { return namesTags(c) && holds(c) },
		func(c int) bool { return namesTags(c) && IsTagHeading(headings[c]) },
		func(c int) bool {
			isSide := heading.LooseRole(headings[c]) != model.UnknownRole && len(heading.Words(headings[c])) == 1
			return isSide && holds(c) && grid.All(rows, func(r grid.Row) bool { return len(r.Cell(c)) <= oligo.LongestTag })
		},
	}
	if !slices.ContainsFunc(headings, heading.NamesTags) {
		tests = []func(int) bool{func(c int) bool {
			return holds(c) && c != sampleColumn(headings) && !lex.ContainsAny(heading.Key(headings[c]), "primer adapter")
		}}
	}
	for role := range byRole {
		for i := 0; i < len(tests) && byRole[role] == nil; i++ {
			byRole[role] = grid.Columns(min(len(headings), heading.MostColumns), func(c int) bool { return int(heading.LooseRole(headings[c])) == role && tests[i](c) })
		}
	}
	return byRole
}

// minibarLayout returns the columns of minibar's barcode file, which go by its width and need no header.
// It tells such a file by its primers, which are the same in every row.
func minibarLayout(rows []grid.Row) (l tagLayout, found bool) {
	l = noColumns
	l.sample = 0
	switch width := grid.WidthOf(rows); {
	case width < 5:
		return l, false
	case width == 5:
		l.forward, l.forwardPrimer, l.reverse, l.reversePrimer = 1, 2, 3, 4
	case width == 6:
		l.forward, l.forwardPrimer, l.reverse, l.reversePrimer = 2, 3, 4, 5
	case width <= 9:
		l.forward, l.forwardPrimer, l.reverse, l.reversePrimer = 2, 3, 5, 6
	default:
		l.forward, l.forwardPrimer, l.reverse, l.reversePrimer = 2, 4, 7, 9
	}
	isShared := func(r grid.Row, column int) bool {
		return r.IsSequence(column) && len(r.Cell(column)) > oligo.LongestTag && strings.EqualFold(r.Cell(column), rows[0].Cell(column))
	}
	return l, grid.All(rows, func(r grid.Row) bool {
		return IsTag(r.Cell(l.forward)) && IsTag(r.Cell(l.reverse)) && isShared(r, l.forwardPrimer) && isShared(r, l.reversePrimer)
	})
}
