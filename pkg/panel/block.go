package panel

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A block is the rows below one header, as they are read.
type block struct {
	*file
	layout
	uses     map[string]int // of each name, where a column gives the roles
	lastName string
	unread   map[int]bool // the columns that have been warned of
}

// skipNotes drops the rows that name no oligo, such as a plate's empty wells, and
// those of one cell that an empty line sets apart from the data, such as a footer.
func (b *block) skipNotes(rows []row) []row {
	kept := rows[:0]
	lastLine, apart := 0, false
	for _, r := range rows {
		apart = apart || lastLine > 0 && r.Line > lastLine+1
		lastLine = r.Line
		isEmpty := !slices.ContainsFunc(b.oligos, func(c oligoColumn) bool { return r.Cell(c.seq) != "" || r.Cell(c.name) != "" })
		switch {
		case !isEmpty || b.bare || r.looksLikeData():
		case r.Cell(b.name) == "":
			b.warnf(b.at(r.Line), "%s has neither a name nor a sequence, and is left out", quote(r.String()))
			continue
		case apart && r.width() == 1 && !parseName(r.String()).isSure():
			b.warnTitle(r.Line, r.String())
			continue
		}
		kept, apart = append(kept, r), false
	}
	return kept
}

// nameOf returns a row's name. Where a column gives the roles, a name is often
// written only in the first of its rows.
func (b *block) nameOf(r row) string {
	if name := r.Cell(b.name); name != "" || roleInColumn(r.Cell(b.role)) == Unknown {
		b.lastName = name
	}
	return b.lastName
}

func (b *block) countNames(rows []row) {
	for _, r := range rows {
		b.uses[b.nameOf(r)]++
	}
	b.lastName = ""
}

func (b *block) readRow(r row) error {
	if b.bare && r.width() > 1 && !isDecimal(r.filled()[1]) {
		return b.errorf(b.at(r.Line), "%s has several cells, where the other rows are one sequence each; "+
			"give every row a name, or start a note with #", quote(r.String()))
	}
	for i, cell := range r.Cells {
		if b.isSequence(i) {
			continue
		}
		if r.Wrapped && r.hidesSequence(i) {
			return b.errorf(b.at(r.Line), `a quote (") in column %d runs on over a line that has a sequence; close or remove it`, i+1)
		}
		if i != b.name && !b.unread[i] && (r.grades[i] == oligo.Evident || r.hidesSequence(i)) {
			b.unread[i] = true
			b.warnf(b.at(r.Line), "column %d has a sequence, %s, but is not read; "+
				"only name, forward, reverse and probe, or name and sequence, are", i+1, quote(cell))
		}
	}
	if b.isPairs() {
		return b.readPair(r)
	}
	return b.readOligo(r)
}

func (b *block) missing(r row, what string, column int) error {
	return b.errorf(b.at(r.Line), "%s has no %s in column %d; fill it in, or start the line with # if it is a note",
		quote(r.String()), what, column+1)
}

// readOligo reads a row that is one oligo.
func (b *block) readOligo(r row) error {
	o := Oligo{Name: b.nameOf(r), Seq: r.Cell(b.oligos[0].seq), Pool: optional(r, b.pool)}
	if o.Seq == "" || b.Alphabet == alphabet.DNA && !b.bare && isPlaceholder(o.Seq) {
		return b.missing(r, "sequence", b.oligos[0].seq)
	}
	e := named(o, b.at(r.Line))
	e.group = optional(r, b.assay)
	role := roleInColumn(r.Cell(b.role))
	if role == Unknown {
		return b.add(e)
	}
	if e.Role == Probe { // which lies on a strand too
		role = Probe
	}
	switch isShared := o.Name != "" && b.uses[o.Name] > 1; {
	case e.group != "" && b.assay != b.name:
		e.Assay, e.byName = e.group, false
	case isShared:
		e.Name, e.Assay, e.byName = o.Name+suffixOf(role), o.Name, false
	case role != e.Role:
		e.Assay, e.byName, e.number = o.Name, true, ""
	}
	e.Role = role
	return b.add(e)
}

// readPair reads a row that is one assay.
func (b *block) readPair(r row) error {
	var entries []entry
	var seen [Probe + 1]int
	for _, c := range b.oligos {
		if !isPlaceholder(r.Cell(c.seq)) {
			seen[c.role]++
			o := Oligo{Name: r.Cell(c.name), Seq: r.Cell(c.seq), Role: c.role, Pool: optional(r, b.pool)}
			entries = append(entries, entry{Oligo: o, place: b.at(r.Line), number: strconv.Itoa(seen[c.role])})
		}
	}
	for _, c := range b.oligos {
		if seen[c.role] == 0 && (c.role != Probe || len(entries) == 0) {
			return b.missing(r, describeRole(c.role), c.seq)
		}
	}
	written := plain(r.Cell(b.name))
	assay := b.assays.claim(assayName(written, entries))
	if written != "" && assay != written {
		b.warnf(b.at(r.Line), "an earlier row is also named %s, so this one is %s", quote(written), quote(assay))
	}
	for _, e := range entries {
		if e.Assay = assay; e.Name == "" && written != "" {
			if e.Name = assay + suffixOf(e.Role); e.number != "1" {
				e.Name += e.number
			}
		}
		if err := b.add(e); err != nil {
			return err
		}
	}
	return nil
}

// assayName names a row that has no name as a typed pair is named: FORWARD..REVERSE.
func assayName(written string, entries []entry) string {
	if written != "" {
		return written
	}
	var names []string
	for _, e := range entries[:min(len(entries), 2)] {
		names = append(names, cmp.Or(e.Name, e.Seq))
	}
	return plain(strings.Join(names, ".."))
}

// optional returns a cell that may be left empty, or marked as such.
func optional(r row, column int) string {
	if cell := r.Cell(column); !isPlaceholder(cell) {
		return cell
	}
	return ""
}
