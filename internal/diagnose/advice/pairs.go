package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A failure is a pair with no product, and once it is known, why.
type failure struct {
	plan.Pair
	// cause is the same for failures that are alike, and empty while none is known.
	cause string
	// slip says that the fault is surely the query's, and not the sequences'.
	slip bool
	model.Hint
}

const (
	// fewPairs is how many failures are looked into when the run has products, and how
	// many get a line each. More are summed up by cause.
	fewPairs = 3
	// manyPairs is how many are looked into when no pair has a product.
	manyPairs = 200
	// denseSites is how many sites make a pattern too common to search for again.
	denseSites = 1_000_000
)

// pairCounts count a run's pairs with two sites.
type pairCounts struct {
	all, failed int
	spare       int // they have no product, but other primers of their assay do
}

// failures returns the first pairs of the assays that have no product.
func (a *adviser) failures() (failures []*failure, n pairCounts) {
	e, limit := a.Evidence, fewPairs
	if e.Missing == 0 || e.Dense {
		return nil, n
	}
	if e.Missing >= len(e.Found) {
		limit = manyPairs
	}
	// In a pool with no intended pair, neighbours in the list are the best guess.
	for i, last := 0, len(a.Plan.Patterns)-1; len(e.Found) == 0 && i <= last && len(failures) < limit; i += 2 {
		failures = append(failures, &failure{Pair: a.Plan.Pair(a.Plan.Unintended(i, min(i+1, last)))})
	}
	working, open := make([]bool, len(e.Found)), make([]bool, len(e.Found)) // by assay: there are no more of those than of pairs
	for id, found := range e.Found {
		pair := a.Plan.Pair(plan.PairID(id))
		working[pair.Assay] = working[pair.Assay] || found
		open[pair.Assay] = open[pair.Assay] || found && pair.Open()
	}
	for id, found := range e.Found {
		switch pair := a.Plan.Pair(plan.PairID(id)); {
		case pair.Open():
		case found:
			n.all++
		case open[pair.Assay]: // as the user allowed
		case pair.Rivalry != 0 && working[pair.Assay]:
			n.all, n.spare = n.all+1, n.spare+1
		default:
			n.all, n.failed = n.all+1, n.failed+1
			if len(failures) < limit {
				failures = append(failures, &failure{Pair: pair})
			}
		}
	}
	return failures, n
}

func unexplained(failures []*failure) []*failure {
	return only(failures, func(f *failure) bool { return f.cause == "" })
}

func only(failures []*failure, keep func(*failure) bool) []*failure {
	return slices.DeleteFunc(slices.Clone(failures), func(f *failure) bool { return !keep(f) })
}

// blame gives a failure a cause, or if it has one, another that would explain it as well.
func (f *failure) blame(cause string, slip bool, text string, options ...string) {
	if f.cause != "" {
		f.Text += "; or else " + text
		return
	}
	f.cause, f.slip, f.Hint = cause, slip, model.Hint{Text: text, Options: options}
}

// try runs some failures' pairs, changed, on a batch. It calls works with each that
// then has a product, and the length of its shortest copy.
func (a *adviser) try(failures []*failure, b *feed.Batch, change func(*model.Query), works func(f *failure, length int)) {
	failures = only(failures, func(f *failure) bool {
		return max(a.Evidence.Sites(f.Prefix), a.Evidence.Sites(f.Suffix)) <= denseSites
	})
	if len(failures) == 0 {
		return
	}
	spec := a.Plan.Only(a.Query.Query, pairsOf(failures))
	spec.Tags = nil // they have no say in whether a pair has a product
	change(&spec.Query)
	trial := a.compile(spec)
	if trial == nil {
		return
	}
	telling := func(f *failure) bool { // looser sites must not be so common that chance would give the pair a product
		return trial.Plan.Rules == a.Plan.Rules || chanceCopies(trial.Plan, slices.Index(failures, f), b) < 0.05
	}
	if !slices.ContainsFunc(failures, telling) {
		return
	}
	shortest := make([]int, len(failures))
	search(a.ctx, trial, b, func(c *engine.Cursor) {
		if c.Circle > 0 && a.Evidence.Excerpt.Cut && c.Index == len(a.Evidence.Excerpt.Records)-1 {
			return // where it was cut is no origin
		}
		for i := range c.Hits {
			if n, known := c.Shortest(&c.Hits[i]), &shortest[c.Hits[i].Assay]; *known == 0 || n < *known {
				*known = n
			}
		}
	})
	for i, length := range shortest {
		if length > 0 && telling(failures[i]) {
			works(failures[i], length)
		}
	}
}

// chanceCopies returns how many copies a plan's ith pair would have in random records like those of b.
func chanceCopies(p *plan.Plan, i int, b *feed.Batch) float64 {
	pair := p.Pair(plan.PairID(i))
	reach := min(pair.MaxLen, len(b.Letters)/max(1, len(b.Records)))
	return p.ChanceRate(pair.Prefix) * p.ChanceRate(pair.Suffix) * float64(len(p.Strands)*len(b.Letters)) * float64(reach)
}

func pairsOf(failures []*failure) []plan.Pair {
	pairs := make([]plan.Pair, len(failures))
	for i, f := range failures {
		pairs[i] = f.Pair
	}
	return pairs
}

// blameProbes explains the failures that have copies, but must have a probe in them.
func (a *adviser) blameProbes(failures []*failure) {
	probed := only(failures, func(f *failure) bool { return f.Probed })
	a.try(probed, &a.Evidence.Excerpt.Batch, func(*model.Query) {}, func(f *failure, _ int) {
		f.blame("probe", false, "it has copies, but no probe binds in those that count: raise --probe-mismatches, or leave out --require-probe")
	})
}

// blamePick explains the failures that have copies, of which the pick kept none.
func (a *adviser) blamePick(failures []*failure) {
	pick := a.Plan.Pick(a.Evidence.Excerpt.Reads)
	if pick == model.PickAll || a.Tags != nil { // tags allow no other pick
		return
	}
	why := "other copies beat them"
	if pick.TakesNearest() {
		why = "those that it picks are beyond the length limits, or another pair's"
	}
	a.try(failures, &a.Evidence.Excerpt.Batch, func(*model.Query) {}, func(f *failure, _ int) {
		f.blame("pick", false, fmt.Sprintf("it has copies, but none under --pick %v: %s; --pick all keeps them", pick, why), "--pick all")
	})
}

// openSides are the values of --optional, the mildest first.
var openSides = []struct {
	option string
	side   model.Optional
}{{"--optional end", model.OptionalEnd}, {"--optional start", model.OptionalStart}}

// blameEnds explains the failures of which one pattern has no site, if the other has a
// site so near a record's end that the stretch to there has an allowed length.
func (a *adviser) blameEnds(failures []*failure) {
	for _, open := range openSides {
		lacking := only(failures, func(f *failure) bool {
			present, missing := f.Prefix, f.Suffix
			if open.side == model.OptionalStart {
				present, missing = missing, present
			}
			undecided := f.cause == "" || f.cause == "tail" // a site that a record's end cuts short looks like a primer with a tail
			return undecided && f.MaxLen < plan.Unlimited && a.Evidence.Sites(present) > 0 && a.Evidence.Sites(missing) == 0
		})
		if len(lacking) == 0 || a.Query.Optional.Has(open.side) {
			continue
		}
		a.try(lacking, &a.Evidence.Excerpt.Batch, func(q *model.Query) { q.Optional = open.side }, func(f *failure, _ int) {
			f.blame(open.option, false, "if records stop short of the missing site, "+open.option+" lets their end stand in for it", open.option)
		})
	}
}

// blameArrangement looks for sites that are there, but lie the wrong way or at the
// wrong distance. Distance comes last: in a genome, any two sites face each other at some.
func (a *adviser) blameArrangement(failures []*failure) {
	excerpt := &a.Evidence.Excerpt.Batch
	withSites := only(failures, func(f *failure) bool { return min(a.Evidence.Sites(f.Prefix), a.Evidence.Sites(f.Suffix)) > 0 })
	if a.Plan.Alphabet == alphabet.DNA {
		a.try(withSites, excerpt, func(q *model.Query) { q.Topology = model.Circular }, func(f *failure, _ int) {
			f.blame("origin", true, "there is one across the origin, if the record is a circle: give --circular", "--circular")
		})
		// Turning a pattern round moves its sites to the other strand, and its 3' end to its other end.
		if q := &a.Query; q.Strand == model.Both && q.ThreePrime == 0 && q.FivePrime == 0 && q.Anneal == 0 {
			a.blameFlips(withSites)
		} else {
			a.blameFlips(failures)
		}
	}
	if a.Plan.Alphabet == alphabet.DNA && a.Query.Strand != model.Both {
		a.try(unexplained(failures), excerpt, func(q *model.Query) { q.Strand = model.Both }, func(f *failure, _ int) {
			f.blame("strand", true, "there is one on the other strand: leave out --strand", "--strand both")
		})
	}
	a.try(unexplained(withSites), excerpt, func(q *model.Query) { q.MinLen, q.MaxLen = 1, model.NoLimit }, func(f *failure, length int) {
		if length < f.MinLen {
			f.blame("short", false, fmt.Sprintf("sites span %d letters, below --min-len %d", length, f.MinLen), fmt.Sprint("--min-len ", length))
		} else {
			f.blame("long", false, fmt.Sprintf("the nearest sites that face each other span %d letters, beyond --max-len %d", length, f.MaxLen),
				fmt.Sprint("--max-len ", length))
		}
	})
}

// blameFlips tries each pattern, and then both, as its reverse complement.
func (a *adviser) blameFlips(failures []*failure) {
	convention := "-P and -S are as they read on the product; for primers as ordered, use -F and -R"
	if a.Plan.Primers {
		convention = "give primers 5'→3', as they are ordered"
	}
	for _, flip := range []struct{ prefix, suffix bool }{{false, true}, {true, false}, {true, true}} {
		var explained []*failure
		a.try(failures, &a.Evidence.Excerpt.Batch, func(q *model.Query) {
			if flip.prefix {
				reverseComplement(q.Prefixes, q.Forward)
			}
			if flip.suffix {
				reverseComplement(q.Suffixes, q.Reverse)
			}
		}, func(f *failure, _ int) {
			which := "both"
			switch {
			case !flip.prefix:
				which = f.Suffix.Name
			case !flip.suffix:
				which = f.Prefix.Name
			}
			f.blame(fmt.Sprint("flip", flip), true, which+" would work reverse-complemented: "+convention)
			explained = append(explained, f)
		})
		failures = only(failures, func(f *failure) bool { return !slices.Contains(explained, f) })
	}
}

func reverseComplement(lists ...[]model.Oligo) {
	for _, oligos := range lists {
		for i := range oligos {
			if parsed, err := pattern.Read(oligos[i].Seq, alphabet.DNA); err == nil {
				oligos[i].Seq = spell(parsed.ReverseComplement())
			}
		}
	}
}

// spell writes a DNA pattern in IUPAC codes.
func spell(p pattern.Pattern) string {
	var letters []byte
	for i := range p.Len() {
		letters = append(letters, alphabet.DNALetter(p.At(i)))
		if p.Optional(i) {
			letters = append(letters, "(0,1)"...)
		}
	}
	return string(letters)
}

// A search with gaps costs several times one without, and more with each pattern. For more
// than gappedPairs it covers only gappedLetters, or the hints would outlast the run.
const (
	gappedPairs   = 20
	gappedLetters = 1_000_000
)

// blameEdits looks for a product with up to two more edits, the mildest change first.
func (a *adviser) blameEdits(failures []*failure) {
	given := &a.Query
	for edits := given.Mismatches; edits <= given.Mismatches+2; edits++ {
		for _, indels := range slices.Compact([]bool{given.Indels, true}) {
			var options []string
			if indels != given.Indels {
				options = append(options, "--indels")
			}
			threePrime, fivePrime := given.ThreePrime, given.FivePrime
			if edits > given.Mismatches {
				options, threePrime, fivePrime = append(options, a.editsOption(edits)), 0, 0
			}
			if threePrime != given.ThreePrime {
				options = append(options, "--three-prime 0")
			}
			if fivePrime != given.FivePrime {
				options = append(options, "--five-prime 0")
			}
			if edits == 0 || len(options) == 0 {
				continue
			}
			failures = only(unexplained(failures), func(f *failure) bool {
				return min(f.Prefix.Len, f.Suffix.Len) >= lettersPerEdit*(edits+given.MaxAmbiguous)
			})
			excerpt := &a.Evidence.Excerpt.Batch
			if indels && len(failures) > gappedPairs && len(excerpt.Letters) > gappedLetters {
				excerpt, a.gapsPartial = a.Evidence.Excerpt.Start(gappedLetters), true
			}
			text := "there is one with " + strings.Join(options, " ")
			loosen := func(q *model.Query) {
				q.Mismatches, q.Indels, q.ThreePrime, q.FivePrime = edits, indels, threePrime, fivePrime
			}
			a.try(failures, excerpt, loosen, func(f *failure, _ int) { f.blame(text, false, text, options...) })
		}
	}
}
