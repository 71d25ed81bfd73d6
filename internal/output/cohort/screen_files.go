package cohort

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/coverage/repair"
	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// screenFiles returns the TSV files that come from screen tables.
func (r *Report) screenFiles() []File {
	m := r.screen
	files := []File{
		tsvMatrix("screen_verdicts.tsv", m.matrix, readback.Absent, func(c screenCell) string { return c.Verdict.String() }),
		tsvFile("screen_assays.tsv", r.writeAssays),
		tsvFile("screen_sites.tsv", m.writeSites),
	}
	if len(m.groupings) > 0 {
		files = append(files, tsvFile("screen_groups.tsv", m.writeGroups))
	}
	if r.options.Primers != nil {
		files = append(files, tsvFile("screen_repairs.tsv", r.writeRepairs))
	}
	return files
}

// outcomes returns how many rows there are, how many have a product, and how many have no data.
func outcomes(t coverage.Tally) []int64 {
	return []int64{t.Rows.Total(), t.Rows.Products(), t.Rows[model.NoData]}
}

// rateFields returns a rate and the two ends of its interval, from 0 to 1.
func rateFields(r coverage.Rate) (rate string, ends []string) {
	if r.Whole == 0 {
		return readback.Absent, []string{readback.Absent, readback.Absent}
	}
	share := float64(r.Part) / float64(r.Whole)
	low, high := r.Interval()
	const almostAll = 0.9999 // so that nothing is rounded up to 1
	if r.Part < r.Whole {
		share = min(share, almostAll)
	}
	return fixed(share, 4), []string{fixed(min(low, almostAll), 4), fixed(high, 4)}
}

func (r *Report) writeAssays(start tsvStart) {
	t := start("assay", "targets", "detected", "no_data", "sensitivity", "non_targets", "cross_reacting", "non_targets_no_data", "specificity",
		"sensitivity_low", "sensitivity_high", "specificity_low", "specificity_high")
	for _, a := range r.Assays() {
		sensitivity, sensitivityEnds := rateFields(a.Sensitivity())
		specificity, specificityEnds := rateFields(a.Specificity())
		writeRow(t, slices.Concat([]string{a.Name}, mapSlice(outcomes(a.Tally), decimal), []string{sensitivity},
			mapSlice(outcomes(a.NonTargets), decimal), []string{specificity}, sensitivityEnds, specificityEnds))
	}
}

// writeSites writes each form of each site: in all rows, then by whether they are targets, and then by group.
func (m *screenMatrix) writeSites(start tsvStart) {
	t := start("grouping", "group", "assay", "oligo", "site", "mismatches", "records", "change")
	changes := map[cell[*coverage.Site]]string{}
	write := func(grouping, group string, byAssay []coverage.Uses) {
		for assay, uses := range byAssay {
			sites := slices.DeleteFunc(uses.Sites(), func(s coverage.SiteUse) bool { return s.Site.Site == "" })
			slices.SortStableFunc(sites, func(a, b coverage.SiteUse) int { return cmp.Compare(a.Role, b.Role) })
			for _, s := range sites {
				key, mismatches := cell[*coverage.Site]{assay, s.Site}, readback.Absent
				if changes[key] == "" {
					changes[key] = cmp.Or(printable(m.formOf(assay, s.Site).String()), readback.Absent)
				}
				if s.Mismatches >= 0 {
					mismatches = decimal(s.Mismatches)
				}
				writeRow(t, []string{grouping, group, m.assays[assay], cmp.Or(s.Oligo, readback.Absent), s.Site.Site, mismatches, decimal(s.Rows.Total()), changes[key]})
			}
		}
	}
	write("*", "*", m.uses)
	for target := range model.TargetCount {
		if m.hasTargets {
			write(column.Target, target.String(), mapSlice(m.uses, func(u coverage.Uses) coverage.Uses { return u.Of(target) }))
		}
	}
	for _, g := range m.groupings {
		name, usesOf := g.name, m.usesIn(g)
		if m.hasTargets && name == column.Target { // a column of the metadata
			name = column.Group + ":" + name
		}
		for i, group := range g.groups {
			write(name, group.Name, usesOf(i))
		}
	}
}

// writeGroups writes a column for each verdict, and two for mismatches. Those count all
// rows. If the tables tell targets from non-targets, the outcomes of each follow.
func (m *screenMatrix) writeGroups(start tsvStart) {
	headings := []string{"grouping", "group", "assay", "records"}
	for verdict := range model.VerdictCount {
		headings = append(headings, strings.ReplaceAll(verdict.String(), "-", "_"))
	}
	if m.hasTargets {
		headings = append(headings, "targets", "detected", "targets_no_data", "non_targets", "cross_reacting", "non_targets_no_data")
	}
	mismatch := slices.Index(headings, model.Mismatch.String())
	t := start(slices.Replace(headings, mismatch, mismatch+1, "one_mismatch", "more_mismatches")...)
	var numbers []int64
	for _, g := range m.groupings {
		usesOf := m.usesIn(g)
		for i, group := range g.groups {
			for assay, uses := range usesOf(i) {
				if len(uses) == 0 {
					continue
				}
				rows, one := uses.Tally().Rows, uses.OneMismatch()
				numbers = append(append(numbers[:0], rows.Total()), rows[:]...)
				numbers = slices.Replace(numbers, 1+int(model.Mismatch), 2+int(model.Mismatch), one, rows[model.Mismatch]-one)
				if m.hasTargets {
					a := uses.Assay(m.assays[assay])
					numbers = slices.Concat(numbers, outcomes(a.Tally), outcomes(a.NonTargets))
				}
				writeRow(t, []string{g.name, group.Name, m.assays[assay]}, numbers...)
			}
		}
	}
}

func (r *Report) writeRepairs(start tsvStart) {
	columns := []string{"assay", "oligo", "kind", "sequence", "degeneracy", "gained"}
	if r.options.Properties {
		columns = append(columns, "tm_min", "tm_max")
	}
	if r.screen.hasTargets {
		columns = append(columns, "non_targets")
	}
	t := start(columns...)
	for _, o := range r.screen.oligos {
		for _, fix := range o.Repairs {
			sequence := o.Tail + fix.Sequence
			fields := []string{r.screen.assays[o.Assay], o.Name, fix.Kind, sequence, fixed(repair.Degeneracy(sequence), 0), decimal(fix.Gained)}
			if r.options.Properties { // with dots in case there is no temperature
				fields = append(fields, append(r.options.meltingRange(fix.Sequence), readback.Absent, readback.Absent)[:2]...)
			}
			if r.screen.hasTargets {
				fields = append(fields, decimal(fix.NonTargets))
			}
			writeRow(t, fields)
		}
	}
}
