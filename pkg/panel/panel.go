// Package panel reads primer and motif files, and groups their oligos into assays.
//
// [Read] takes them as laboratories keep them: tables with a pair or an oligo in
// each row, vendors' order sheets, workbooks, FASTA, bare lists, and the primer
// BEDs of ARTIC and iVar. Oligos are paired by their row, or by names such as
// x_F and x_R. What it does not understand it refuses, with the line and the cause.
package panel

// A Role is what an oligo does in its assay.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Forward
	Reverse
	Probe
)

// String returns "forward", "reverse", "probe" or "unknown".
func (r Role) String() string {
	return [...]string{Unknown: "unknown", Forward: "forward", Reverse: "reverse", Probe: "probe"}[r]
}

// An Oligo is a named primer, probe or motif.
type Oligo struct {
	Name  string
	Seq   string // 5'→3' as ordered, in the syntax of package pattern
	Assay string // the assay that its row or name puts it in; empty if there is none
	Role  Role
	Pool  string // empty if unknown

	// Where a primer BED puts it. Chrom is empty if unknown.
	Chrom      string
	Start, End int
}

// A Panel is the oligos of one file, in the file's order.
type Panel struct {
	Oligos []Oligo
}

// An Assay is a named group of pairs: every forward with every reverse.
// Its oligos are indices into [Panel.Oligos], in order.
type Assay struct {
	Name                     string
	Forward, Reverse, Probes []int
}

// Assays returns the assays that have both a forward and a reverse primer, in
// the order in which they first appear.
func (p *Panel) Assays() []Assay {
	var assays []Assay
	index := map[string]int{}
	for i, o := range p.Oligos {
		if o.Assay == "" {
			continue
		}
		if _, ok := index[o.Assay]; !ok {
			index[o.Assay] = len(assays)
			assays = append(assays, Assay{Name: o.Assay})
		}
		switch a := &assays[index[o.Assay]]; o.Role {
		case Forward:
			a.Forward = append(a.Forward, i)
		case Reverse:
			a.Reverse = append(a.Reverse, i)
		case Probe:
			a.Probes = append(a.Probes, i)
		}
	}
	whole := assays[:0]
	for _, a := range assays {
		if len(a.Forward) > 0 && len(a.Reverse) > 0 {
			whole = append(whole, a)
		}
	}
	return whole
}

// Unpaired returns the oligos that are in none of the [Panel.Assays].
func (p *Panel) Unpaired() []Oligo {
	whole := map[string]bool{}
	for _, a := range p.Assays() {
		whole[a.Name] = true
	}
	var unpaired []Oligo
	for _, o := range p.Oligos {
		if !whole[o.Assay] || o.Role == Unknown {
			unpaired = append(unpaired, o)
		}
	}
	return unpaired
}

// Patterns returns an oligo for each of seqs, named by its own text, or "any"
// if that is empty.
func Patterns(seqs ...string) []Oligo {
	oligos := make([]Oligo, len(seqs))
	for i, seq := range seqs {
		oligos[i] = Oligo{Name: seq, Seq: seq}
		if seq == "" {
			oligos[i].Name = "any"
		}
	}
	return oligos
}
