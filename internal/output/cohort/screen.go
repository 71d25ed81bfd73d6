package cohort

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A screenCell is a cell of the screen matrix.
type screenCell struct {
	*coverage.Evidence
	start  int64 // only if the evidence has a span
	contig int32 // an index into contigs: the record that start is in; only for a row about a whole sample
	groups membership
}

// hit is 1 if there is a product, and else 0.
func (c screenCell) hit() int64 {
	if c.Verdict == model.Exact || c.Verdict == model.Mismatch {
		return 1
	}
	return 0
}

// screens gathers screen tables.
type screens struct {
	grid       grid[screenCell]
	assays     index[string]
	evidence   coverage.Pool
	contigs    index[string]
	groups     memberships
	hasTargets bool // some table has the column target
}

func (s *screens) read(t *readback.Reader) {
	groupsOf := s.groups.reader(t)
	s.hasTargets = s.hasTargets || t.Has(column.Target)
	for t.Next() {
		row, about := readResult(t), subjectOf(t)
		c := screenCell{
			Evidence: s.evidence.Add(&row, optionalText(t, column.Reason), optionalText(t, column.Strand)),
			start:    int64(row.Start), groups: groupsOf(),
		}
		if about.record == wholeSample {
			c.contig = int32(s.contigs.add(row.Contig, strings.Clone))
		}
		s.grid.put(about, 0, s.assays.add(t.Text(column.Assay), strings.Clone), c)
	}
}

// readResult returns what [coverage.Pool.Add] needs of t's current row.
func readResult(t *readback.Reader) model.Result {
	verdict, err := model.ParseVerdict(t.Text(column.Verdict))
	if err != nil {
		t.Fail("%w", err)
	}
	number := func(name string) int { return int(t.OptionalInt(name)) }
	binding := func(c column.Binding) model.Binding {
		return model.Binding{Oligo: optionalText(t, c.Oligo), Mismatches: number(c.Mismatches), Site: optionalText(t, c.Site)}
	}
	row := model.Result{
		Verdict: verdict, Products: t.OptionalInt(column.Products), Length: number(column.Length),
		Forward: binding(column.Forward), Reverse: binding(column.Reverse), Probe: binding(column.Probe),
		Contig: optionalText(t, column.Contig), Start: number(column.Start), End: number(column.End),
	}
	if t.Has(column.Target) {
		if row.Target, err = model.ParseTarget(cmp.Or(t.Text(column.Target), readback.Absent)); err != nil {
			t.Fail("%w", err)
		}
	}
	// Before there was a verdict of its own for it, a target that left no trace was a fail.
	if verdict == model.Fail && row.Unplaced() && t.Has(column.Forward.Site) && t.Has(column.Contig) {
		row.Verdict = model.NotFound
	}
	if 0 <= row.End && row.End < row.Start {
		t.Fail("end is %d, and must not be before start, %d", row.End, row.Start)
	}
	return row
}

// optionalText returns the row's cell in the named column, or "" if it has no value.
func optionalText(t *readback.Reader, name string) string {
	if text := t.Text(name); text != readback.Absent {
		return printable(text)
	}
	return ""
}

// A screenMatrix is the screen tables, laid out.
type screenMatrix struct {
	*matrix[screenCell]
	contigs []string
	uses    []coverage.Uses // by assay, of targets and the rest alike
	primers []model.Oligo   // those that were given, named as the tables' are
	oligos  []coverage.Oligo
	cellsIn map[*grouping][][]cell[*coverage.Evidence] // by group

	hasTargets bool
	nonTargets *coverage.NonTargets

	// These are set by [Report.Locate].
	atlas     coverage.Atlas
	amplicons []coverage.Amplicon // by assay; nil if none has a place
}

func (s *screens) matrix(primers *model.Panel, log model.Logger) *screenMatrix {
	m := &screenMatrix{matrix: s.grid.arrange(s.assays.values, nil), contigs: s.contigs.values, hasTargets: s.hasTargets}
	m.groupings = s.groups.groupings()
	m.cellsIn = map[*grouping][][]cell[*coverage.Evidence]{}
	for _, g := range m.groupings {
		m.cellsIn[g] = coverage.ByGroup(g.groups, func(add func(int, cell[*coverage.Evidence])) {
			for c := range m.cells() {
				add(g.groupOf[c.value.groups], cell[*coverage.Evidence]{c.column, c.value.Evidence})
			}
		})
	}
	rows := map[cell[*coverage.Evidence]]int64{}
	for c := range m.cells() {
		rows[cell[*coverage.Evidence]{c.column, c.value.Evidence}]++
	}
	m.uses = make([]coverage.Uses, len(m.assays))
	for c, n := range rows {
		m.uses[c.column] = append(m.uses[c.column], coverage.Use{Evidence: c.value, Rows: n})
	}
	m.nonTargets = coverage.NewNonTargets(m.assays, distinctNames(s.groups.names.values, printable))
	for _, r := range m.rows {
		for _, c := range r.cells {
			if c.value.Target == model.NonTarget {
				m.nonTargets.Add(c.column, printable(r.sample), s.groups.labels.values[c.value.groups], c.value.Verdict)
			}
		}
	}
	m.warnOfRepeats("screen", log)
	if n, example := m.countRows(func(r *row[screenCell]) bool { return len(r.cells) < len(m.assays) }); n > 0 {
		log.Warnf("the screen tables lack some assays for %s, such as %q: panels differ, or a table is incomplete",
			words.Count(n, "sample"), example)
	}
	if primers != nil {
		m.primers = slices.Clone(primers.Oligos)
	}
	for i, o := range m.primers {
		m.primers[i].Name, m.primers[i].Assay = printable(o.Name), printable(o.Assay)
	}
	m.oligos = coverage.Repairs(m.assays, m.uses, m.primers, log)
	return m
}

// Locate places the assays of the screen tables on a reference, which gives their changes
// names. If that is nil, it places them by the coordinates of their primers, if those have any.
func (r *Report) Locate(ctx context.Context, reference *model.Input) (err error) {
	if m := r.screen; m != nil {
		m.atlas, err = coverage.NewAtlas(ctx, m.assays, m.oligos, m.primers, reference, r.warn)
		m.amplicons = m.atlas.Amplicons
	}
	return err
}

// Assays returns the figures of those in the screen tables.
func (r *Report) Assays() (assays []coverage.Assay) {
	if m := r.screen; m != nil {
		for i, name := range m.assays {
			assays = append(assays, m.uses[i].Assay(name))
			assays[i].Located = m.amplicons != nil && m.amplicons[i].Chrom != ""
		}
	}
	return assays
}

// formOf returns how a site of an assay differs from the reference.
func (m *screenMatrix) formOf(assay int, s *coverage.Site) coverage.Form {
	return m.atlas.Form(assay, s)
}

// crossReactions returns those of every grouping, the surest first.
func (m *screenMatrix) crossReactions() []coverage.CrossReaction {
	return m.nonTargets.CrossReactions()
}

// histories returns those of each assay's changed sites, or nil if g's groups are no dates.
func (m *screenMatrix) histories(g *grouping) [][]coverage.History {
	if !g.groups.IsDated(g.name) {
		return nil
	}
	return coverage.Histories(len(m.assays), g.groups, m.usesIn(g), &m.atlas)
}

// tallyOf returns the verdicts of a sample on the assays whose target it is.
func tallyOf(r *row[screenCell]) (t coverage.Tally) {
	for _, c := range r.cells {
		if c.value.Target == model.IsTarget {
			t.Add(c.value.Verdict, c.value.Unplaced, 1)
		}
	}
	return t
}

// usesIn returns a function that gives the rows of one of g's groups, by assay. Its
// result is valid until the next call: groups times assays can be too many to keep.
func (m *screenMatrix) usesIn(g *grouping) func(group int) []coverage.Uses {
	uses := mapSlice(m.uses, func(all coverage.Uses) coverage.Uses { return make(coverage.Uses, 0, all.Tally().Rows.Total()) })
	return func(group int) []coverage.Uses {
		for assay := range uses {
			uses[assay] = uses[assay][:0]
		}
		for _, c := range m.cellsIn[g][group] {
			uses[c.column] = append(uses[c.column], coverage.Use{Evidence: c.value, Rows: 1})
		}
		return uses
	}
}

// A verdictLook is how the page and MultiQC show a verdict. Verdicts differ in lightness
// and in their mark, so that colour is never needed.
type verdictLook struct {
	Verdict model.Verdict `json:"verdict"`
	Mark    string        `json:"mark"`
	Meaning string        `json:"meaning"`

	fill, title, description, scale string // in MultiQC; the page's colours are in page/report.css
}

// verdictLooks has the worst first, and then NotFound. That is all but blank, so that a
// panel of genes which most strains lack reads as presence and absence.
var verdictLooks = [model.VerdictCount]verdictLook{
	{model.Fail, "×", "no usable product", "#8f1d14", "Fail", "with no usable product", "Reds"},
	{model.Mismatch, "•", "a product, with mismatches", "#e69f00", "Mismatch", "with a product, but only with mismatches", "Oranges"},
	{model.NoData, "?", "the sequence cannot tell", "#c4c9cf", "No data", "for which the sequence cannot tell", "Greys"},
	{model.Exact, "", "a product with no mismatch", "#cfe3f5", "Exact", "with an exact product", "Blues"},
	{model.NotFound, "·", "no trace of the target", "#faf8f4", "Not found", "with no trace of the target", "Purples"},
}
