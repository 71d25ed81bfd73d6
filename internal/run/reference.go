package run

import (
	"bytes"
	"maps"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file settles the defaults that follow from the primers and their reference, and not
// from the inputs: tails, the limits of long amplicons, and circles.

// OpenReference returns an open run of the same plan on the query's reference, which reads
// it record by record, and without a word to the user.
func (r *Run) OpenReference() (*Run, error) { return r.onReference(r.Plan) }

func (r *Run) onReference(p *plan.Plan) (*Run, error) {
	q, reference := &r.Query, *r.Query.Reference
	if r.referenceText != nil {
		reference.Reader = bytes.NewReader(r.referenceText)
	}
	own := &Run{ctx: r.ctx, isReference: true, Query: NewQuery(model.Query{
		Alphabet: p.Alphabet, Topology: q.Topology, By: model.ByRecord, IgnoreSizes: true, Reads: model.ReadOptions{Pairing: model.Unpaired},
		Engine: q.Engine, Threads: q.Threads, MaxMemory: q.MaxMemory,
	})}
	own.setPlan(p)
	return own, own.Open([]model.Input{reference})
}

// surveyReference measures the amplicons on the query's reference, and makes the plan anew
// if that may change it. The reference is not read if a BED tells as much.
func (r *Run) surveyReference() (err error) {
	q := &r.Query
	if q.Reference == nil || !q.HasPrimers() || q.Singly {
		return nil
	}
	needsLengths := q.MaxLen == 0 && slices.ContainsFunc(r.Plan.Oligos, func(o *model.Oligo) bool { return o.Chrom == "" })
	if !needsLengths && len(r.Plan.Circles) == 0 {
		return nil
	}
	if r.referenceText, err = feed.ReadIfStream(*q.Reference); err != nil {
		return err
	}
	q.Survey = plan.Survey{Amplicons: map[string]int{}, Records: map[string]int{}}
	// An exact product outranks a shorter one with mismatches, which may be chance.
	for _, mismatches := range slices.Compact([]int{0, q.Mismatches}) {
		complete, err := r.survey(mismatches)
		if err != nil {
			return err
		}
		if complete || !needsLengths {
			break
		}
	}
	if len(r.Plan.Circles) == 0 && !q.Survey.HasLong() {
		return nil
	}
	p, err := plan.New(&q.Spec, r.Plan.Alphabet)
	if err == nil {
		r.setPlan(p)
	}
	return err
}

// survey adds to the query's Survey the shortest product of each assay that it lacks. It
// reports whether every assay then has one.
func (r *Run) survey(mismatches int) (complete bool, err error) {
	q := &r.Query
	p, err := plan.New(&plan.Spec{Query: model.Query{
		Forward: q.Forward, Reverse: q.Reverse, Primers: q.Primers, Anneal: q.Anneal, AllPairs: true, Topology: q.Topology,
		Mismatches: mismatches, ThreePrime: q.ThreePrime, MaxAmbiguous: q.MaxAmbiguous, MinLen: q.MinLen, MaxLen: plan.LongestSought,
	}}, r.Plan.Alphabet)
	if err != nil {
		return false, err
	}
	own, err := r.onReference(p)
	if err != nil {
		return false, err
	}
	type product struct {
		pair   plan.PairID
		length int
	}
	shortest := map[string]int{}
	err = Do(own, Job[[]product]{
		EveryRecord: true,
		Solve: func(products *[]product, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
			if err := c.RequireSites(); err != nil {
				return rows, err
			}
			for i := range c.Hits {
				if length := c.Shortest(&c.Hits[i]); length < math.MaxInt {
					*products = append(*products, product{c.Hits[i].ID, length})
				}
			}
			return rows, nil
		},
		Report: func(products *[]product, b *feed.Batch, answers []Answer) error {
			for _, a := range answers {
				q.Survey.Records[b.Name(a.Index)] = b.Records[a.Index].End - b.Records[a.Index].Start
			}
			for _, found := range *products {
				if assay := p.Assay(found.pair); shortest[assay] == 0 || found.length < shortest[assay] {
					shortest[assay] = found.length
				}
			}
			*products = (*products)[:0]
			return nil
		},
	})
	maps.Copy(shortest, q.Survey.Amplicons)
	q.Survey.Amplicons, complete = shortest, true
	for id := plan.PairID(0); complete && int(id) < p.Intended(); id++ {
		complete = shortest[p.Assay(id)] > 0
	}
	return complete, err
}

// notePrimers says what the primers and their reference decided.
func (r *Run) notePrimers() {
	p, log := r.Plan, r.Query.Log
	var tails []string
	tailed := map[int]bool{}
	for _, primer := range p.Patterns {
		if primer.Tail != "" {
			tails, tailed[primer.Oligo] = append(tails, primer.Tail), true
		}
	}
	if slices.Sort(tails); len(tails) > 0 {
		log.Notef("the 5' tail (%s) of %s is left out of matching (--anneal 0 keeps it)", words.And(slices.Compact(tails)), words.Count(len(tailed), "primer"))
	}
	if !slices.ContainsFunc(p.Oligos, func(o *model.Oligo) bool { return o.Role == model.Probe }) {
		const idle = "%s changes nothing, since no assay has a probe: give -p a file with probes"
		if p.RequireProbe {
			log.Warnf(idle, "--require-probe")
		} else if r.Query.ProbeMismatches != 0 {
			log.Warnf(idle, "--probe-mismatches")
		}
	}
	if len(p.Longer) > 0 {
		first := slices.Min(slices.Collect(maps.Keys(p.Longer)))
		log.Notef("an amplicon that is meant to be over 5,000 bases gets twice its length as its limit: %s gets %s (--max-len sets one for all)",
			p.Assay(first), words.Number(p.Longer[first]))
	}
	for _, c := range p.Circles {
		if !r.Feed.HoldsReads() {
			log.Notef("%s crosses the origin of %s, so records of %s to %s letters are circles (--circular=false takes them for lines)",
				c.Assay, c.Chrom, words.Number(c.Least), words.Number(c.Most))
		}
	}
}
