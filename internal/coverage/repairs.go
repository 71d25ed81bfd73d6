package coverage

import (
	"cmp"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/coverage/repair"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// An Oligo is one that was screened and whose letters are known.
type Oligo struct {
	Assay   int
	Role    model.Role
	Name    string
	Tail    string // the 5' end that its sites do not cover, such as an adapter
	Letters string // the rest
	Repairs []repair.Repair
}

// Cures reports whether fix, one of o.Repairs, makes o's site exact in a row with the evidence e. The rows
// that it cures add up to fix.Gained among the targets, and to fix.NonTargets among the non-targets.
func (o *Oligo) Cures(fix repair.Repair, e *Evidence) bool {
	return slices.ContainsFunc(e.Sites[:], func(s *Site) bool {
		return s != nil && s.Role == o.Role && s.Oligo == o.Name && s.Site != "" && e.counts(s) &&
			fix.Cures(o.Letters, repair.Site{Marks: s.Site, Mismatches: s.Mismatches})
	})
}

// Repairs returns the oligos that have a site in the rows of the named assays, each with
// the repairs proposed for its targets. Their letters come from the primers, or else from their names.
// An oligo whose sites contradict its letters is left out with a warning, since the primers
// given are then not those that were screened.
func Repairs(assays []string, uses []Uses, primers []model.Oligo, log model.Logger) (oligos []Oligo) {
	byName := map[string][]model.Oligo{}
	for _, primer := range primers {
		byName[primer.Name] = append(byName[primer.Name], primer)
	}
	var missing, unfit, tailed []string
	for assay, u := range uses {
		sitesOf, counts := u.sitesByOligo(), u.Of(model.IsTarget).Tally().Rows
		rows := counts.Total() - counts[model.NotFound]
		for _, key := range slices.SortedFunc(maps.Keys(sitesOf), compareOligos) {
			sites, letters := sitesOf[key], key.letters(assays[assay], byName[key.name])
			cut := max(0, len(letters)-repair.Span(sites[0].Marks))
			tail, covered := letters[:cut], letters[cut:]
			switch {
			case letters == "":
				missing = append(missing, key.name)
				continue
			case covered == "" || slices.ContainsFunc(sites, func(s repair.Site) bool { return !repair.Fits(covered, s.Marks) }):
				unfit = append(unfit, key.name)
				continue
			case tail != "" && len(tail) != knownTail(letters):
				tailed = append(tailed, key.name)
			}
			oligos = append(oligos, Oligo{assay, key.role, key.name, tail, covered, repair.Propose(covered, sites, int(rows))})
		}
	}
	warnOf := func(names []string, format string) {
		if len(primers) > 0 && len(names) > 0 {
			log.Warnf(format, words.Count(len(names), "oligo"), names[0])
		}
	}
	warnOf(missing, "no repairs for %s, such as %q: the primers given do not have one sequence of that name")
	warnOf(unfit, "no repairs for %s, such as %q: the sites in the tables contradict the primers given, so give those that were screened")
	warnOf(tailed, "the sites are shorter than the primers given for %s, such as %q: the rest is taken for a 5' tail")
	return oligos
}

// knownTail returns how many of a primer's letters a screen leaves out by default.
func knownTail(letters string) int {
	parsed, err := pattern.Read(letters, alphabet.DNA)
	if err != nil {
		return 0
	}
	_, length := match.FindTail(parsed)
	return length
}

// An oligoKey is an oligo as the rows of one assay name it.
type oligoKey struct {
	role model.Role
	name string
}

func compareOligos(a, b oligoKey) int {
	return cmp.Or(cmp.Compare(a.role, b.role), words.Natural(a.name, b.name))
}

// counts reports whether a site of a row counts for the repairs of its oligo. A target's does only if the
// row shows the other primers' sites too: a lone site may be chance, in a strain that lacks the gene.
func (e *Evidence) counts(s *Site) bool {
	isUnseen := func(primer *Site) bool { return primer != s && primer != nil && !primer.isSeen() }
	return e.Target == model.NonTarget || e.Target == model.IsTarget && !slices.ContainsFunc(e.Sites[:2], isUnseen)
}

// sitesByOligo returns the sites that were found. It keeps a site that counts in no row, since its marks
// still tell the oligo's length.
func (u Uses) sitesByOligo() map[oligoKey][]repair.Site {
	rows := map[*Site][model.TargetCount]int{}
	for _, e := range u {
		for _, s := range e.Sites {
			if s == nil || s.Site == "" {
				continue
			}
			byTarget := rows[s]
			if e.counts(s) {
				byTarget[e.Target] += int(e.Rows)
			}
			rows[s] = byTarget
		}
	}
	sites := map[oligoKey][]repair.Site{}
	for _, s := range slices.SortedFunc(maps.Keys(rows), compareSites) {
		key := oligoKey{s.Role, s.Oligo}
		sites[key] = append(sites[key], repair.Site{Marks: s.Site, Mismatches: s.Mismatches, Rows: rows[s][model.IsTarget], NonTargets: rows[s][model.NonTarget]})
	}
	return sites
}

// letters returns the letters of an assay's oligo, given the primers of its name, or ""
// if they are unknown or in doubt.
func (key oligoKey) letters(assay string, namesakes []model.Oligo) string {
	if len(namesakes) == 0 {
		// An oligo typed after -F or -R is named by its letters. A short name
		// such as NA or Rv only happens to spell some.
		const shortestTyped = 10
		if len(key.name) < shortestTyped {
			return ""
		}
		return repair.Letters(key.name)
	}
	inAssay := slices.DeleteFunc(slices.Clone(namesakes), func(o model.Oligo) bool { return o.Assay != assay || o.Role != key.role })
	if len(inAssay) > 0 {
		namesakes = inAssay
	}
	letters := repair.Letters(namesakes[0].Seq)
	if slices.ContainsFunc(namesakes, func(o model.Oligo) bool { return repair.Letters(o.Seq) != letters }) {
		return ""
	}
	return letters
}
