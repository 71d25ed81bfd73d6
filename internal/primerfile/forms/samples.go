package forms

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/heading"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Demultiplexers take a row for each sample, with its tag and its primers. Here
// each distinct pair of primers is one assay.

// A sampleRow is the primers of one sample. A cell may list several, with commas.
type sampleRow struct {
	line                   int
	name, forward, reverse string // name is its experiment's or primer pair's, if any
}

// The columns of OBITools' ngsfilter file, which has no header. A tag is acgt,
// acgt:tgca, -:tgca or -. An F or T may follow the primers, and notes after an @.
const (
	ngsExperiment = iota
	ngsSample
	ngsTag
	ngsForward
	ngsReverse
	ngsFlag
)

func isNGSTag(word string) bool { return strings.Trim(strings.ToLower(word), "acgtn:-") == "" }

func isNGSFilterRow(r grid.Row) bool {
	words := strings.Fields(r.String())
	isPrimer := func(i int) bool { return oligo.GradeOf(words[i], alphabet.DNA) == oligo.Evident }
	if len(words) <= ngsReverse || isPrimer(ngsSample) || !isPrimer(ngsForward) || !isPrimer(ngsReverse) {
		return false
	}
	tag := words[ngsTag]
	hasFlag := len(words) > ngsFlag && (words[ngsFlag] == "F" || words[ngsFlag] == "T" || words[ngsFlag][0] == '@')
	isShort := len(tag) > 3 && len(tag) <= oligo.LongestTag && len(words[ngsForward]) > oligo.LongestTag
	return isNGSTag(tag) && (hasFlag || strings.Contains(tag, ":") || isShort && len(words) == ngsFlag)
}

func isNGSFilter(t *grid.Table, rows []grid.Row) bool {
	data, titles := belowTitles(grid.Top(rows))
	return len(data) > 0 && !slices.ContainsFunc(titles, t.MayBeHeader) && isNGSFilterRow(data[0]) && 2*grid.Count(data, isNGSFilterRow) >= len(data)
}

// eachNGSFilterRow calls visit with the words of each row.
func eachNGSFilterRow(t *grid.Table, rows []grid.Row, visit func(line int, words []string)) error {
	for _, r := range skipAllTitles(t, rows) {
		words := strings.Fields(r.String())
		if len(words) <= ngsReverse || !isNGSTag(words[ngsTag]) {
			return t.At(r.Line).Errorf("%s is not an ngsfilter row: an experiment, a sample, a tag and two primers", lex.Quote(r.String()))
		}
		visit(r.Line, words)
	}
	return nil
}

func readNGSFilter(t *grid.Table, rows []grid.Row) error {
	var samples []sampleRow
	err := eachNGSFilterRow(t, rows, func(line int, words []string) {
		samples = append(samples, sampleRow{line, words[ngsExperiment], words[ngsForward], words[ngsReverse]})
	})
	if err != nil {
		return err
	}
	t.Unread = append(t.Unread, "2 (sample)", "3 (tag)")
	addSamples(t.File, samples)
	return nil
}

// A sampleHeader is the header of a QIIME mapping file, of OBITools 4's CSV, or
// of any table with columns for samples, their tags and their primers.
type sampleHeader struct {
	row, name, forward, reverse int
}

func findSampleHeader(rows []grid.Row) (sampleHeader, bool) {
	first := slices.IndexFunc(grid.Top(rows), func(r grid.Row) bool { return !r.Comment && r.LooksLikeData() })
	for i, r := range rows[:max(0, first)] {
		h := sampleHeader{row: i, name: grid.None, forward: grid.None, reverse: grid.None}
		hasSamples, hasTags, primers := false, false, 0
		for column, cell := range r.Cells[:min(len(r.Cells), heading.MostColumns)] {
			key, role := heading.Key(cell), heading.LooseRole(cell)
			holdsPrimer := rows[first].IsSequence(column) || rows[first].HidesSequenceIn(column)
			switch {
			case heading.NamesTags(cell):
				hasTags = hasTags || oligo.HasBasesAtAnEnd(rows[first].Cell(column))
			case strings.HasPrefix(key, "sample"):
				hasSamples = true
			case strings.HasPrefix(key, "linkerprimer"), role == model.Forward && holdsPrimer && !heading.NamesOtherSequence(cell):
				h.forward = column
				primers++
			case strings.HasPrefix(key, "reverseprimerseq"), role == model.Reverse && holdsPrimer && !heading.NamesOtherSequence(cell):
				h.reverse = column
				primers++
			case role == model.Probe:
				primers = heading.MostColumns // a table of assays, for the headings to explain
			case !holdsPrimer && slices.Contains([]string{"experiment", "assay", "marker", "locus", "primername", "primerpair", "primerset"}, key):
				h.name = column
			}
		}
		isQIIME := h.forward != grid.None && strings.HasPrefix(heading.Key(r.Cells[h.forward]), "linkerprimer")
		if isQIIME && primers <= 2 || hasSamples && hasTags && h.forward != grid.None && h.reverse != grid.None && primers == 2 {
			return h, true
		}
	}
	return sampleHeader{}, false
}

func isSampleSheet(_ *grid.Table, rows []grid.Row) bool {
	_, found := findSampleHeader(rows)
	return found
}

func readSampleSheet(t *grid.Table, rows []grid.Row) error {
	h, _ := findSampleHeader(rows)
	headings, data := rows[h.row].Cells, grid.WithoutComments(rows[h.row+1:])
	var samples []sampleRow
	for _, r := range data {
		s := sampleRow{r.Line, r.Optional(h.name), r.Optional(h.forward), r.Optional(h.reverse)}
		if s.forward == "" && s.reverse == "" {
			t.At(r.Line).Warnf("%s has no primers, and is left out", lex.Quote(r.String()))
			continue
		}
		samples = append(samples, s)
	}
	if len(samples) == 0 {
		return t.Unclear("the samples have tags but no primers", headings, data[0])
	}
	if strings.HasPrefix(heading.Key(headings[h.forward]), "linker") {
		t.Notef("%s is used whole; if it starts with a linker that the template lacks, see --anneal", headings[h.forward])
	}
	t.RecordUnread(headings, data, h.name, h.forward, h.reverse)
	addSamples(t.File, samples)
	return nil
}

// isMinibar reports whether a table is minibar's barcode file. One with its usual header is a sample sheet.
// One row alone could as well be four primers.
func isMinibar(t *grid.Table, rows []grid.Row) bool {
	data, titles := belowTitles(grid.Top(rows))
	_, found := minibarLayout(data)
	return found && len(titles) == 0 && (len(data) > 1 || t.TagsInUse)
}

func readMinibar(t *grid.Table, rows []grid.Row) error {
	data := grid.WithoutComments(rows)
	layout, _ := minibarLayout(grid.Top(data))
	var samples []sampleRow
	for _, r := range data {
		samples = append(samples, sampleRow{r.Line, "", r.Cell(layout.forwardPrimer), r.Cell(layout.reversePrimer)})
	}
	t.RecordUnread(nil, data, layout.forwardPrimer, layout.reversePrimer)
	addSamples(t.File, samples)
	return nil
}

// addSamples adds each distinct pair once. A pair keeps its row's name only if no other pair has it.
func addSamples(f *draft.File, samples []sampleRow) {
	if !f.TagsInUse {
		f.Notef("the samples' tags are not used without --tags: each distinct pair of primers is one assay")
	}
	pairs := lex.GroupBy(samples, func(s sampleRow) string { return strings.ToUpper(s.forward + "\t" + s.reverse) })
	uses := map[string]int{}
	for _, rows := range pairs {
		uses[rows[0].name]++
	}
	for _, rows := range pairs {
		s := rows[0]
		if uses[s.name] > 1 {
			s.name = ""
		}
		var listed [model.Reverse + 1][]model.Oligo
		for role, cell := range []string{model.Forward: s.forward, model.Reverse: s.reverse} {
			for seq := range strings.FieldsFuncSeq(cell, func(r rune) bool { return r == ',' }) {
				listed[role] = append(listed[role], model.Oligo{Role: model.Role(role), Seq: strings.TrimSpace(seq)})
			}
		}
		// A pair with no name is named by its first two oligos.
		forward := listed[model.Forward]
		f.AddAssay(f.At(s.line), s.name, slices.Insert(forward, min(1, len(forward)), listed[model.Reverse]...))
	}
}
