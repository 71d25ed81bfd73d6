package cohort

import (
	"math"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/coverage/repair"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// maxSummarySites is how many sites the summaries of all assays hold together, on a page
// that cannot hold all rows.
const maxSummarySites = 6000

type pageVerdict struct {
	Name string `json:"name"`
	verdictLook
	coverage.Effect
}

type pageEvidence struct {
	Verdict  model.Verdict `json:"verdict"`
	Target   model.Target  `json:"target,omitempty"`
	Unplaced bool          `json:"unplaced,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	Strand   string        `json:"strand,omitempty"`
	Products *int64        `json:"products,omitempty"`
	Length   *int64        `json:"length,omitempty"`
	Span     *int64        `json:"span,omitempty"`
	Sites    []int         `json:"sites,omitempty"` // indexes into pageData.Sites
	Cures    []int         `json:"cures,omitempty"` // the IDs of the assay's repairs that would gain the row
}

type pageSite struct {
	Role        string       `json:"role"`
	Oligo       string       `json:"oligo,omitempty"`
	Mismatches  *int64       `json:"mismatches,omitempty"`
	Letters     string       `json:"letters,omitempty"`
	Changes     []pageChange `json:"changes,omitempty"`
	InReference bool         `json:"inReference,omitempty"`
}

type pageChange struct {
	Name     string `json:"name"`
	Position int    `json:"position"`
}

type pagePlace struct {
	Chrom       string `json:"chrom"`
	ChromLength int    `json:"chromLength"`
	Start       int    `json:"start"`
	End         int    `json:"end"`
}

// pageCoverage is the figures of one assay: of its targets, unless named otherwise. assayFigures
// in page/coverage.js works out the same for the rows that a filter keeps.
type pageCoverage struct {
	Counts   coverage.Counts `json:"counts"`
	Unplaced int64           `json:"unplaced"`
	Coverage []float64       `json:"coverage"`
	Rank     coverage.Rank   `json:"rank"`
	Causes   []pageCause     `json:"causes"`
	Sites    [][3]int64      `json:"sites,omitempty"` // a site, its rows, and those that fail
	Rarer    int             `json:"rarer,omitempty"` // the number of sites left out
	Readable [3]int64        `json:"readable"`        // the rows in which the forward, the reverse and the probe's site can be read

	Sensitivity pageRate `json:"sensitivity"`
	Specificity pageRate `json:"specificity"`
	Undecided   int64    `json:"undecided"` // the rows that could be targets or not
}

type pageRate struct {
	Part     int64     `json:"part"`
	Whole    int64     `json:"whole"`
	NoData   int64     `json:"noData"`
	Interval []float64 `json:"interval,omitempty"`
}

type pageCrossReaction struct {
	Assay    int             `json:"assay"`
	Grouping string          `json:"grouping"`
	Group    string          `json:"group"`
	Counts   coverage.Counts `json:"counts"` // of the group's non-targets
}

type pageCause struct {
	Verdict  model.Verdict `json:"verdict"`
	Reason   string        `json:"reason,omitempty"`
	Rows     int64         `json:"rows"`
	Sites    []int         `json:"sites,omitempty"`
	SiteRows int64         `json:"siteRows"`
}

type pageOligo struct {
	Role    string       `json:"role"`
	Name    string       `json:"name"`
	Tail    string       `json:"tail,omitempty"`
	Letters string       `json:"letters"`
	Tm      []string     `json:"tm,omitempty"`
	Repairs []pageRepair `json:"repairs,omitempty"`
}

type pageRepair struct {
	ID         int      `json:"id"` // its number among the assay's repairs
	Kind       string   `json:"kind"`
	Letters    string   `json:"letters"`
	Degeneracy float64  `json:"degeneracy"`
	Gained     int      `json:"gained"`
	NonTargets int      `json:"nonTargets"`
	Tm         []string `json:"tm,omitempty"`
}

func pageVerdicts() []pageVerdict {
	return mapSlice(verdictLooks[:], func(l verdictLook) pageVerdict {
		return pageVerdict{l.Verdict.String(), l, coverage.Effects[l.Verdict]}
	})
}

func optionalInt(n int64) *int64 {
	if n < 0 {
		return nil
	}
	return &n
}

// pageShare returns a share as its low and high percentage, or nil if it is unknown.
func pageShare(s coverage.Share) []float64 {
	if !s.Known {
		return nil
	}
	return []float64{float64(s.Low) / 10, float64(s.High) / 10}
}

// nineDecimals drops the last bits of a share, in which processors differ.
func nineDecimals(share float64) float64 { return math.Round(share*1e9) / 1e9 }

func pageRank(t coverage.Tally) coverage.Rank {
	rank := t.Rank()
	return coverage.Rank{nineDecimals(rank[0]), rank[1]}
}

func pageRateOf(r coverage.Rate) pageRate {
	rate := pageRate{Part: r.Part, Whole: r.Whole, NoData: r.NoData}
	if low, high := r.Interval(); r.Whole > 0 {
		rate.Interval = []float64{nineDecimals(low), nineDecimals(high)}
	}
	return rate
}

func pageCrossReactions(m *screenMatrix) []pageCrossReaction {
	var assays index[string]
	for _, name := range m.assays {
		assays.add(name, nil)
	}
	return mapSlice(m.crossReactions(), func(c coverage.CrossReaction) pageCrossReaction {
		return pageCrossReaction{assays.numbers[c.Assay], c.Grouping, c.Group, c.Rows}
	})
}

func (p *packer) addOligos(m *screenMatrix, o Options) {
	repairsOf := make([]int, len(m.assays)) // so far
	for _, oligo := range m.oligos {
		repairs := mapSlice(oligo.Repairs, func(r repair.Repair) pageRepair {
			repairsOf[oligo.Assay]++
			return pageRepair{repairsOf[oligo.Assay], r.Kind, r.Sequence, repair.Degeneracy(oligo.Tail + r.Sequence), r.Gained, r.NonTargets, o.meltingRange(r.Sequence)}
		})
		packed := pageOligo{oligo.Role.String(), oligo.Name, oligo.Tail, oligo.Letters, o.meltingRange(oligo.Letters), repairs}
		p.encode(packed) // adds its size to p.spent
		p.Screen.Assays[oligo.Assay].Oligos = append(p.Screen.Assays[oligo.Assay].Oligos, packed)
	}
}

// curesOf returns the IDs of the repairs that would gain a row, given the oligos of its assay.
func curesOf(oligos []coverage.Oligo, e *coverage.Evidence) (ids []int) {
	id := 0
	for _, oligo := range oligos {
		for _, fix := range oligo.Repairs {
			if id++; oligo.Cures(fix, e) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

func (p *packer) addPlaces(m *screenMatrix) {
	for assay, a := range m.amplicons {
		if a.Chrom != "" {
			p.Screen.Assays[assay].Place = &pagePlace{printable(a.Chrom), a.ChromLength, a.Start, a.End}
		}
	}
}

// siteNumber returns the index in p.Sites of an assay's site, and adds it there if need be.
func (p *packer) siteNumber(m *screenMatrix, assay int, s *coverage.Site) int {
	return packOnce(p, &p.Sites, p.siteNumbers, cell[*coverage.Site]{assay, s}, func() any {
		form := m.formOf(assay, s)
		changes := mapSlice(form.Changes, func(c coverage.Change) pageChange { return pageChange{printable(c.Name), c.Position} })
		return pageSite{s.Role.String(), s.Oligo, optionalInt(int64(s.Mismatches)), s.Site, changes, form.InReference}
	})
}

func (p *packer) siteNumbersOf(m *screenMatrix, assay int, sites coverage.Sites) (numbers []int) {
	for _, s := range sites {
		if s != nil {
			numbers = append(numbers, p.siteNumber(m, assay, s))
		}
	}
	return numbers
}

// troubleOf ranks a sample by its verdicts as a target. A cross-reaction weighs as much as a failure.
func troubleOf(r *row[screenCell]) coverage.Rank {
	tally := tallyOf(r)
	for _, c := range r.cells {
		if c.value.Target == model.NonTarget {
			tally.Add(model.Fail, false, c.value.hit())
		}
	}
	return pageRank(tally)
}

func (p *packer) packScreen(m *screenMatrix) {
	hasOrigin, oligosOf := make([]bool, len(m.assays)), make([][]coverage.Oligo, len(m.assays))
	for _, oligo := range m.oligos {
		oligosOf[oligo.Assay] = append(oligosOf[oligo.Assay], oligo)
	}
	packRows(p, p.Screen, m.matrix, rowPacking[screenCell, *coverage.Evidence]{
		order: sortedIndexes(mapSlice(m.rows, troubleOf), coverage.WorstFirst),
		key:   func(_ int, c cell[screenCell]) *coverage.Evidence { return c.value.Evidence },
		value: func(_ int, c cell[screenCell]) any {
			e := c.value.Evidence
			return pageEvidence{e.Verdict, e.Target, e.Unplaced, e.Reason, e.Strand, optionalInt(e.Products), optionalInt(e.Length), optionalInt(e.Span),
				p.siteNumbersOf(m, c.column, e.Sites), curesOf(oligosOf[c.column], e)}
		},
		finish: func(packed *pageRow, r *row[screenCell]) {
			packed.Groups, packed.Contigs = groupsOfRow(m.groupings, r), map[string][]int{}
			var previous int64
			for _, c := range r.cells {
				if c.value.Span < 0 {
					continue
				}
				assay := &p.Screen.Assays[c.column]
				if !hasOrigin[c.column] {
					hasOrigin[c.column], assay.Origin = true, c.value.start
				}
				offset := c.value.start - assay.Origin
				packed.Shifts, previous = append(packed.Shifts, offset-previous), offset
				if r.record == wholeSample && m.contigs[c.value.contig] != "" {
					contig := m.contigs[c.value.contig]
					packed.Contigs[contig] = append(packed.Contigs[contig], c.column)
				}
			}
			for n := len(packed.Shifts); n > 0 && packed.Shifts[n-1] == 0; n-- {
				packed.Shifts = packed.Shifts[:n-1]
			}
		},
	})
	mostSites := math.MaxInt
	if len(p.Screen.Rows) < len(m.rows) {
		mostSites = max(maxSummarySites/len(m.assays), 5)
	}
	for assay, uses := range m.uses {
		p.Screen.Assays[assay].Whole = pageSummary{Screen: p.coverageOf(m, assay, mostSites), Lengths: ascending(uses.Of(model.IsTarget).Lengths())}
	}
}

// coverageOf returns the figures of one assay, with at most that many of its commonest sites.
func (p *packer) coverageOf(m *screenMatrix, assay, mostSites int) *pageCoverage {
	a, targets := m.uses[assay].Assay(m.assays[assay]), m.uses[assay].Of(model.IsTarget)
	sites := targets.Sites()
	shown, readable := min(len(sites), mostSites), coverage.Readable(sites)
	return &pageCoverage{
		Counts: a.Rows, Unplaced: a.Unplaced.Total(), Coverage: pageShare(a.Coverage()), Rank: pageRank(a.Tally),
		Causes: mapSlice(targets.Causes(), func(c coverage.Cause) pageCause {
			return pageCause{c.Verdict, c.Reason, c.Rows, p.siteNumbersOf(m, assay, c.Sites), c.SiteRows}
		}),
		Sites: mapSlice(sites[:shown], func(s coverage.SiteUse) [3]int64 {
			return [3]int64{int64(p.siteNumber(m, assay, s.Site)), s.Rows.Total(), s.Rows.Failures()}
		}),
		Rarer:       len(sites) - shown,
		Readable:    [3]int64{readable[model.Forward], readable[model.Reverse], readable[model.Probe]},
		Sensitivity: pageRateOf(a.Sensitivity()), Specificity: pageRateOf(a.Specificity()), Undecided: a.Undecided.Rows.Total(),
	}
}
