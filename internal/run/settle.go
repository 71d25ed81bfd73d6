package run

import (
	"fmt"
	"math"
	"strings"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The feed has looked at the start of every input, and settled what each needs for itself: its
// mates and its qualities. This file settles what holds for a whole call, and says what was chosen.

// defaults are the fields of a query that follow the kind of its inputs.
type defaults struct {
	by    model.Scope
	edits model.Edits
}

// settle completes the query for its inputs, and makes the plan anew if that changes it.
// It refuses a call whose inputs need different defaults.
func (r *Run) settle() error {
	q, kinds := &r.Query, r.Feed.Kinds()
	if len(kinds) == 0 {
		kinds = []feed.Example{{Kind: feed.Sequences}}
	}
	chosen := r.defaultsFor(kinds[0].Kind)
	if err := r.checkAgreement(kinds); err != nil {
		return err
	}
	fitted := chosen.edits != model.Edits{Mismatches: q.Mismatches, Indels: q.Indels}
	if q.Fit&model.FitMismatches != 0 && q.Indels && chosen.edits.Mismatches == 0 {
		q.Log.Notef("--indels changes nothing without -m, which says how many edits a site may have")
	}
	r.FittedIndels = chosen.edits.Indels && !q.Indels
	q.By, q.Mismatches, q.Indels, q.Fit = chosen.by, chosen.edits.Mismatches, chosen.edits.Indels, 0
	if q.SizesOnlyBySample && q.By != model.BySample {
		r.Feed.IgnoreSizes()
	}
	if fitted {
		p, err := plan.New(&q.Spec, r.Plan.Alphabet)
		if err != nil {
			return WrongQuery(err)
		}
		r.setPlan(p)
	}
	r.noteChoices(fitted)
	if r.FittedIndels {
		return r.compileTags() // they may have indels where primers may
	}
	return nil
}

// Settled returns what an open run has chosen.
func (r *Run) Settled() model.Settled {
	s := r.Feed.Settled()
	s.By, s.Mismatches, s.Indels = r.Query.By, r.Query.Mismatches, r.Query.Indels
	s.Pick = r.Plan.Pick(r.Feed.HoldsReads())
	return s
}

// defaultsFor returns what the query comes to for inputs of one kind.
func (r *Run) defaultsFor(kind feed.Kind) defaults {
	q, reads := &r.Query, kind != feed.Sequences
	d := defaults{q.By, model.Edits{Mismatches: q.Mismatches, Indels: q.Indels}}
	if d.by == model.ByFormat {
		d.by = model.ByRecord
		if reads {
			d.by = model.BySample
		}
	}
	if !reads || !q.HasPrimers() || q.Singly {
		return d
	}
	if q.Fit&model.FitMismatches != 0 {
		d.edits.Mismatches = editsFor(shortestPrimer(r.Plan), kind == feed.NoisyReads)
	}
	if q.Fit&model.FitIndels != 0 && d.edits.Mismatches > 0 && len(r.Plan.Elastics) == 0 { // ranges allow no indels
		d.edits.Indels = true
	}
	return d
}

// editsFor returns the edits that reads are allowed in a primer of so many letters. More
// would mix up primers that differ only by a tag, or by the group that they are for.
func editsFor(letters int, noisy bool) int {
	switch {
	case noisy && letters >= 21:
		return 3
	case noisy && letters >= 18:
		return 2
	case letters >= 15:
		return 1
	}
	return 0
}

// shortestPrimer returns the fewest letters other than N that are sought of any primer.
func shortestPrimer(p *plan.Plan) int {
	shortest, anyBase := math.MaxInt, alphabet.DNA.Code('N')
	for i := range p.Patterns {
		primer, letters := p.Patterns[i].Inward, 0
		for at := range primer.Len() {
			if primer.At(at) != anyBase && !primer.Optional(at) {
				letters++
			}
		}
		shortest = min(shortest, letters)
	}
	return shortest
}

// checkAgreement returns an error that names the flags whose defaults differ between the kinds.
func (r *Run) checkAgreement(kinds []feed.Example) error {
	first := r.defaultsFor(kinds[0].Kind)
	var scopes, mismatches, indels bool // which differ
	var holdings []string
	for _, example := range kinds {
		d := r.defaultsFor(example.Kind)
		scopes = scopes || d.by != first.by && !r.Query.Unscoped
		mismatches = mismatches || d.edits.Mismatches != first.edits.Mismatches
		indels = indels || d.edits.Indels != first.edits.Indels
		holdings = append(holdings, fmt.Sprintf("%s holds %v", example.Name, example.Kind))
	}
	var flags []string
	if scopes {
		flags = append(flags, "--by")
	}
	if mismatches {
		flags = append(flags, "-m")
	} else if indels {
		flags = append(flags, "-m (or --indels)")
	}
	if len(flags) == 0 {
		return nil
	}
	return fmt.Errorf("%s, which need different defaults; give %s, or run each kind alone", words.And(holdings), words.And(flags))
}

// noteChoices logs one note on all that the inputs decided, if they decided anything.
// Fitted says that they changed the query's edits.
func (r *Run) noteChoices(fitted bool) {
	q, s := &r.Query, r.Settled()
	var choices []string
	add := func(format string, args ...any) { choices = append(choices, fmt.Sprintf(format, args...)) }
	if q.Reads.Pairing == model.FindMates && s.HasPairs() {
		add("mates are paired in %s (--paired=false counts each read alone)", words.Count(s.Paired+s.Interleaved, "input"))
	}
	if fitted {
		reads := "reads"
		if s.Noisy > 0 {
			reads = "noisy reads"
		}
		add("primers on %s get %s (allele-specific ones need -m 0)", reads, editFlags(s.Mismatches, s.Indels))
	}
	if q.Pick == model.PickByInput && s.Pick == model.PickApart {
		add("of copies that overlap in a read the best counts (--pick all counts each)")
	}
	if q.Reads.QualityOffset == 0 && s.Offset64 > 0 {
		add("qualities are read at offset 64 in %s (--quality-offset sets that)", words.Count(s.Offset64, "input"))
	}
	if s.Sized > 0 {
		add("a record counts as the size in its header (--size-in=false counts it once)")
	}
	if len(choices) > 0 {
		q.Log.Notef("%s", strings.Join(choices, "; "))
	}
}

// editFlags returns the flags that allow a site so many edits.
func editFlags(mismatches int, indels bool) string {
	if indels {
		return fmt.Sprint("--indels -m ", mismatches)
	}
	return fmt.Sprint("-m ", mismatches)
}
