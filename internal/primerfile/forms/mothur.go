package forms

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/naming"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Each line of mothur's oligos file starts with its kind. Names are optional, and
// NONE stands for a primer that is not given.
//
//	primer   FORWARD  REVERSE  name
//	forward  SEQUENCE name
//	reverse  SEQUENCE
//	barcode  SEQUENCE [SEQUENCE] sample
//	linker   SEQUENCE
//	spacer   SEQUENCE

// mothurKind returns the kind of a line, or "" if it is not one of mothur's.
func mothurKind(r grid.Row) string {
	cells := r.FilledCells()
	if len(cells) < 2 {
		return ""
	}
	switch kind := strings.ToLower(cells[0]); kind {
	case "primer", "forward", "reverse", "barcode", "linker", "spacer":
		isSequence := r.Grade(slices.Index(r.Cells, cells[1])) > oligo.No || lex.IsPlaceholder(cells[1])
		if isSequence && (kind != "primer" || len(cells) > 2) {
			return kind
		}
	}
	return ""
}

// isMothur leaves to the plain table what reads the same there: one pair named
// "primer", or two oligos named "forward" and "reverse".
func isMothur(t *grid.Table, rows []grid.Row) bool {
	data, titles := belowTitles(grid.Top(rows))
	kinds := map[string]int{}
	for _, r := range data {
		kinds[mothurKind(r)]++
	}
	// Under a header, "forward" and "reverse" are a table's column of roles.
	if 2*kinds[""] >= len(data) || slices.ContainsFunc(titles, t.MayBeHeader) && kinds["barcode"] == 0 || !slices.ContainsFunc(data, grid.Row.HasSequence) {
		return false
	}
	hasTags := kinds["barcode"]+kinds["linker"]+kinds["spacer"] > 0
	isNamed := slices.ContainsFunc(data, func(r grid.Row) bool { return mothurKind(r) == "primer" && r.Filled() > 3 && !r.IsSequence(3) })
	return kinds["primer"] > 1 || kinds["forward"] > 1 || kinds["reverse"] > 1 || isNamed || hasTags && kinds[""] == 0
}

func readMothur(t *grid.Table, rows []grid.Row) error {
	var singles [model.Reverse + 1][]draft.Entry
	for _, r := range skipAllTitles(t, rows) {
		kind, cells, at := mothurKind(r), append(r.FilledCells(), "", ""), t.At(r.Line)
		name := cells[2]
		if kind == "primer" {
			name = cells[3]
		}
		switch {
		case kind == "":
			return notMothur(at, r)
		case kind != "primer" && naming.RoleOf(kind) == model.UnknownRole:
			if !t.TagsInUse {
				t.Notef("barcodes, linkers and spacers are not used, only the primers; --tags reads them")
			}
		case name == "ignore":
			t.Notef(`primers named "ignore" are left out, as in mothur`)
		case oligo.GradeOf(name, t.Alphabet) == oligo.Evident:
			return t.Unclear("a sequence stands where a mothur oligos file has a name", nil, r)
		case kind == "primer":
			pair := []model.Oligo{{Role: model.Forward, Seq: cells[1]}, {Role: model.Reverse, Seq: cells[2]}}
			t.AddAssay(at, name, slices.DeleteFunc(pair, func(o model.Oligo) bool { return lex.IsPlaceholder(o.Seq) }))
		case !lex.IsPlaceholder(cells[1]):
			role := naming.RoleOf(kind)
			singles[role] = append(singles[role], draft.Entry{Oligo: model.Oligo{Role: role, Seq: cells[1]}, Place: at, Group: name})
		}
	}
	if len(singles[model.Forward])+len(singles[model.Reverse])+t.Len() == 0 {
		return t.At(rows[0].Line).Errorf("this mothur oligos file has no primer lines; to search for its barcodes, give --columns sequence=2")
	}
	addSingles(t.File, singles[model.Forward], singles[model.Reverse])
	return nil
}

func notMothur(at draft.Place, r grid.Row) error {
	return at.Errorf("%s is no line of a mothur oligos file; "+
		"those are primer, forward, reverse, barcode, linker or spacer, and a sequence", lex.Quote(r.String()))
}

// addSingles pairs a forward line with the reverse lines of its name, or if there
// is none, with all that no forward line has named.
func addSingles(f *draft.File, forward, reverse []draft.Entry) {
	names := map[string]bool{}
	for _, e := range forward {
		names[e.Group] = true
	}
	partners := map[string][]model.Oligo{}
	for _, e := range reverse {
		if !names[e.Group] {
			e.Name, e.Group = e.Group, ""
		}
		partners[e.Group] = append(partners[e.Group], e.Oligo)
	}
	unnamedUsed := false
	for _, e := range forward {
		own := partners[e.Group]
		if e.Group == "" || own == nil {
			own, unnamedUsed = partners[""], true
		}
		f.AddAssay(e.Place, e.Group, append([]model.Oligo{e.Oligo}, own...))
	}
	if rest := partners[""]; len(rest) > 0 && !unnamedUsed {
		f.AddAssay(reverse[0].Place, cmp.Or(rest[0].Name, "reverse"), rest)
	}
}
