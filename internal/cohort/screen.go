package cohort

import (
	"slices"
	"strings"
	"unique"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
)

// A verdict is how an assay fared on a sample.
type verdict uint8

// The verdicts, in the order of verdictNames, which the page's script shares.
const (
	exact verdict = iota
	mismatch
	noData
	fail
)

var verdictNames = [...]string{"exact", "mismatch", "no-data", "fail"}

// A site is how one oligo lies on a sample.
type site struct {
	oligo      string
	mismatches int64
	letters    string
}

// probe is the index of the probe among the sites of evidence.
const probe = 2

// evidence is a row of a screen table, less its names and its start. Related
// genomes share it although deletions and trimmed ends move their products, so
// a cohort holds few distinct values. Absent numbers are -1.
type evidence struct {
	verdict                verdict
	reason, strand         string
	products, length, span int64
	sites                  [3]site // forward, reverse, probe
}

func (e evidence) clone() evidence {
	e.reason, e.strand = strings.Clone(e.reason), strings.Clone(e.strand)
	for i, s := range e.sites {
		e.sites[i] = site{strings.Clone(s.oligo), s.mismatches, strings.Clone(s.letters)}
	}
	return e
}

// A finding is a cell of the screen matrix.
type finding struct {
	*evidence
	start int64 // -1 if there is no place to show
	// contig is the record that start is in, for a row about a whole sample.
	contig unique.Handle[string]
}

// screens gathers screen tables.
type screens struct {
	grid     grid[finding]
	assays   index[string]
	evidence map[evidence]*evidence
}

func (s *screens) read(t *readback.Reader) {
	for t.Next() {
		s.grid.put(subjectOf(t), 0, s.assays.add(t.Text("assay"), strings.Clone), s.findingOf(t))
	}
}

func subjectOf(t *readback.Reader) subject { return subject{t.Text("sample"), t.Text("record")} }

func (s *screens) findingOf(t *readback.Reader) finding {
	v := slices.Index(verdictNames[:], t.Text("verdict"))
	if v < 0 {
		t.Fail("verdict is %.40q, and must be one of %s", t.Text("verdict"), strings.Join(verdictNames[:], ", "))
		v = int(noData)
	}
	e := evidence{
		verdict:  verdict(v),
		reason:   t.Text("reason"),
		strand:   t.Text("strand"),
		products: t.OptionalInt("products"),
		length:   t.OptionalInt("length"),
		span:     -1,
		sites: [3]site{
			{t.Text("forward"), t.OptionalInt("forward_mismatches"), t.Text("forward_site")},
			{t.Text("reverse"), t.OptionalInt("reverse_mismatches"), t.Text("reverse_site")},
			{t.Text("probe"), t.OptionalInt("probe_mismatches"), t.Text("probe_site")},
		},
	}
	start, end := t.OptionalInt("start"), t.OptionalInt("end")
	switch {
	case start < 0 || end < 0:
		start = -1
	case end < start:
		t.Fail("end is %d, and must not be before start, %d", end, start)
	default:
		e.span = end - start
	}
	f := finding{evidence: s.intern(e), start: start}
	if t.Text("record") == wholeSample {
		f.contig = unique.Make(t.Text("contig"))
	}
	return f
}

func (s *screens) intern(e evidence) *evidence {
	if known := s.evidence[e]; known != nil {
		return known
	}
	if s.evidence == nil {
		s.evidence = map[evidence]*evidence{}
	}
	kept := e.clone()
	s.evidence[kept] = &kept
	return &kept
}

func (s *screens) matrix(warn warner) *matrix[finding] {
	m := arrange(s.grid.rows, s.assays.values, nil)
	m.warnOfRepeats("screen", warn)
	partial := slices.DeleteFunc(slices.Clone(m.rows), func(r *row[finding]) bool { return len(r.cells) == len(m.assays) })
	if len(partial) > 0 {
		warn("the screen tables lack some assays for %s, such as %q: panels differ, or a table is incomplete",
			plural(len(partial), "sample"), partial[0].label)
	}
	return m
}
