package coverage

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A History is when one changed site was seen among an assay's targets.
type History struct {
	*Site
	Form
	Rows int64 // in all periods
	// First is the first period that has the site. Last is the last in which any form of it could be read.
	First, Last string
	// In the last period, LastRows have this form, of the LastTotal in which the site can be read.
	LastRows, LastTotal int64
}

var (
	period     = regexp.MustCompile(`^\d{4}-(W\d\d|(0[1-9]|1[0-2])(-\d\d)?)$`)
	year       = regexp.MustCompile(`^\d{4}$`)
	namesYears = regexp.MustCompile(`(?i)(^|[^a-z])(year|date)$`) // four digits alone may be any number
)

// IsDated reports whether the known groups of the named grouping are all days, weeks, months
// or years. Their natural order is then that of time.
func (t Tree) IsDated(grouping string) bool {
	known := slices.DeleteFunc(slices.Clone(t), func(g Group) bool { return g.Name == Unknown })
	allMatch := func(form *regexp.Regexp) bool {
		return !slices.ContainsFunc(known, func(g Group) bool { return !form.MatchString(g.Name) })
	}
	return len(known) > 0 && (allMatch(period) || namesYears.MatchString(grouping) && allMatch(year))
}

// Histories returns, by assay, that of each site which surely differs from its oligo. usesIn gives the
// rows of one of the periods, by assay. Sites whose mismatches the reference has too come last. The
// others are in the order of their share in the last period, and then the newest first.
func Histories(assays int, periods Tree, usesIn func(period int) []Uses, atlas *Atlas) [][]History {
	all := make([]timeline, assays)
	for i, period := range periods {
		if period.Name != Unknown {
			for assay, uses := range usesIn(i) {
				all[assay].add(period.Name, uses.Of(model.IsTarget).Sites())
			}
		}
	}
	histories := make([][]History, assays)
	for assay := range all {
		histories[assay] = all[assay].histories(func(s *Site) Form { return atlas.Form(assay, s) })
	}
	return histories
}

// Readable returns, for each role, the rows whose site surely matches its oligo or surely does not.
func Readable(sites []SiteUse) map[model.Role]int64 {
	readable := map[model.Role]int64{}
	for _, s := range sites {
		if isChanged(s.Site.Site) || s.matches() {
			readable[s.Role] += s.Rows.Total()
		}
	}
	return readable
}

// A timeline gathers the sites of one assay, period by period.
type timeline struct {
	bySite map[*Site]*History     // each as of the last period that has the site
	last   map[model.Role]History // only Last and LastTotal
}

func (t *timeline) add(period string, sites []SiteUse) {
	if t.bySite == nil {
		t.bySite, t.last = map[*Site]*History{}, map[model.Role]History{}
	}
	for _, s := range sites {
		if rows := s.Rows.Total(); isChanged(s.Site.Site) {
			h := cmp.Or(t.bySite[s.Site], &History{Site: s.Site, First: period})
			h.Rows, h.Last, h.LastRows = h.Rows+rows, period, rows
			t.bySite[s.Site] = h
		}
	}
	for role, rows := range Readable(sites) {
		t.last[role] = History{Last: period, LastTotal: rows}
	}
}

func (t *timeline) histories(formOf func(*Site) Form) (all []History) {
	for site, h := range t.bySite {
		last := t.last[site.Role]
		if h.Last != last.Last {
			h.LastRows = 0
		}
		h.Form, h.Last, h.LastTotal = formOf(site), last.Last, last.LastTotal
		all = append(all, *h)
	}
	share := func(h *History) float64 { return float64(h.LastRows) / float64(h.LastTotal) }
	slices.SortFunc(all, func(a, b History) int {
		switch {
		case a.InReference == b.InReference:
			return cmp.Or(cmp.Compare(share(&b), share(&a)), cmp.Compare(b.First, a.First), cmp.Compare(b.Rows, a.Rows), compareSites(a.Site, b.Site))
		case a.InReference:
			return 1
		}
		return -1
	})
	return all
}
