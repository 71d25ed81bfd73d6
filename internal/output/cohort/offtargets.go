package cohort

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
)

// An evidenceRow is a row of list --evidence, as the page shows it. A text that is absent is
// empty, and a number that is absent is -1.
type evidenceRow struct {
	Assay       int    `json:"assay"`
	Sample      string `json:"sample"`
	Record      string `json:"record"`
	Description string `json:"description,omitempty"`
	Strand      string `json:"strand"`
	Prefix      string `json:"prefix"`
	Suffix      string `json:"suffix"`
	PrefixSite  string `json:"prefixSite"`
	SuffixSite  string `json:"suffixSite"`
	ProbeSite   string `json:"probeSite,omitempty"`
	Start       int64  `json:"start"`
	End         int64  `json:"end"`
	Band        int64  `json:"band"`
	Copies      int64  `json:"copies"`
	Mismatches  int64  `json:"mismatches"` // of the prefix and the suffix together
}

// A search with many mismatches may list millions of products, of which the closest few matter.
const (
	mostEvidenceOfAssay = 200
	mostEvidence        = 5000
	longestEvidenceText = 200 // bytes
)

// closestFirst orders rows by how likely they are to be amplified and seen: fewest mismatches first,
// then those in which the probe binds, and then the shortest. Only equal rows tie.
func closestFirst(a, b evidenceRow) int {
	order := cmp.Or(cmp.Compare(a.Mismatches, b.Mismatches), min(len(b.ProbeSite), 1)-min(len(a.ProbeSite), 1),
		cmp.Compare(uint64(a.Band), uint64(b.Band)), // an unknown length comes last
		strings.Compare(a.Sample, b.Sample), strings.Compare(a.Record, b.Record), cmp.Compare(a.Start, b.Start),
		cmp.Compare(a.End, b.End), a.Assay-b.Assay, strings.Compare(a.Strand, b.Strand))
	if order != 0 || a == b {
		return order
	}
	return strings.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

// A shortlist holds the closest of one assay's rows.
type shortlist struct {
	rows []evidenceRow // in the order of closestFirst
	seen int64
}

// add offers it the current row of t, which has the columns of evidence.
func (s *shortlist) add(t *readback.Reader) {
	s.seen++
	row := evidenceRow{
		Start: t.OptionalInt(column.Start), End: t.OptionalInt(column.End), Band: bandOf(t), Copies: t.Int(column.Copies),
		Mismatches: max(0, t.OptionalInt(column.PrefixMismatches)) + max(0, t.OptionalInt(column.SuffixMismatches)),
	}
	isFull := len(s.rows) == mostEvidenceOfAssay
	if isFull && row.Mismatches > s.rows[len(s.rows)-1].Mismatches {
		return
	}
	texts := [...]struct {
		field  *string
		column string
	}{
		{&row.Sample, column.Sample}, {&row.Record, column.Record}, {&row.Description, column.Description}, {&row.Strand, column.Strand},
		{&row.Prefix, column.Prefix}, {&row.Suffix, column.Suffix},
		{&row.PrefixSite, column.PrefixSite}, {&row.SuffixSite, column.SuffixSite}, {&row.ProbeSite, column.Probe.Site},
	}
	for _, text := range texts {
		if cell := printable(t.Text(text.column)); cell != readback.Absent {
			*text.field = strings.ToValidUTF8(cell[:min(len(cell), longestEvidenceText)], "")
		}
	}
	if isFull && closestFirst(row, s.rows[len(s.rows)-1]) >= 0 {
		return
	}
	for _, text := range texts {
		*text.field = strings.Clone(*text.field)
	}
	at, _ := slices.BinarySearchFunc(s.rows, row, closestFirst)
	s.rows = slices.Insert(firstOf(s.rows, mostEvidenceOfAssay-1), at, row)
}

// setEvidence gives the matrix the closest rows of its assays' shortlists, which are by column. Where
// not all fit, every assay's first row is kept before any assay's second, and so on.
func (m *listMatrix) setEvidence(shortlists map[int]*shortlist) {
	if len(shortlists) == 0 {
		return
	}
	m.evidenceRows = make([]int64, len(m.assays))
	for assay, s := range shortlists {
		m.evidenceRows[assay] = s.seen
	}
	for rank := 0; rank < mostEvidenceOfAssay && len(m.evidence) < mostEvidence; rank++ {
		for assay := range m.assays {
			if s := shortlists[assay]; s != nil && rank < len(s.rows) {
				row := s.rows[rank]
				row.Assay = assay
				m.evidence = append(m.evidence, row)
			}
		}
	}
	m.evidence = firstOf(m.evidence, mostEvidence)
	slices.SortFunc(m.evidence, closestFirst)
}
