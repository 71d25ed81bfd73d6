package run

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/demux"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Under tags all inputs are one pool. The worker that picks a read's copy also reads its tags.
// A read starts in the account of its input, and moves to that of its sample if it reaches one.

// fitTags gives a query with tags the defaults that those imply, and refuses what cannot go with them.
func (q *Query) fitTags() error {
	isEmpty := func(o model.Oligo) bool { return o.Seq == "" && o.Matrix == nil }
	switch {
	case q.Tags == nil:
		return nil
	case q.Singly || q.Whole || slices.ContainsFunc(slices.Concat(q.Prefixes, q.Suffixes), isEmpty):
		return errors.New("--tags are found beside the primers of a product: give -F with -R, or -p, and for reads that lack the second primer, --optional end")
	case q.Pick != model.PickByInput && q.Pick != model.PickBest:
		return fmt.Errorf("--tags gives each read to one sample, by its best copy: leave out --pick %v", q.Pick)
	case q.Multiplex:
		return errors.New("--tags needs to know which end of a product is the forward one: leave out --multiplex")
	case q.Alphabet != alphabet.Auto && q.Alphabet != alphabet.DNA:
		return fmt.Errorf("--tags are DNA, not %v: leave out --alphabet", q.Alphabet)
	}
	q.Pick, q.Alphabet, q.By = model.PickBest, alphabet.DNA, cmp.Or(q.By, model.BySample)
	if own := q.Tags.PrimerEdits; own != nil && q.Fit&model.FitMismatches != 0 {
		if q.Fit&model.FitIndels != 0 {
			q.Indels = own.Indels
		}
		q.Mismatches, q.Fit = own.Mismatches, 0
		q.Log.Within(q.Tags.Name).Notef("primers get %s, by its settings (-m overrides that)", editFlags(q.Mismatches, q.Indels))
	}
	return demux.Check(q.Tags)
}

// compileTags makes the sorter for the run's plan. A fault in the sheet is one of data, and not of the query.
func (r *Run) compileTags() (err error) {
	if r.Query.Tags != nil {
		r.Tags, err = demux.New(r.Query.Tags, r.Plan)
	}
	return err
}

// reviewTags logs the warnings on the sheet, once the rules for its tags are settled.
func (r *Run) reviewTags() {
	if r.Tags != nil && r.Query.Log != nil {
		r.Tags.Warn(r.Query.Log)
	}
}

// CallTags returns the sample of a record whose copy has been picked. One without
// a copy has no tags either. It runs on any thread, and overwrites buf.
func (r *Run) CallTags(record *engine.Record, buf *[]byte) demux.Call {
	hit, beforeForward, beforeReverse := record.Outside(r.Tags.Reach(), buf)
	if hit == nil {
		return demux.Call{Sample: demux.WithoutTag}
	}
	return r.Tags.Assign(hit.Assay, beforeForward, beforeReverse)
}

// keepAssigned drops the answers of the reads that reached no sample, and gives the rest their samples' groups.
func (r *Run) keepAssigned(answers []Answer) []Answer {
	answers = slices.DeleteFunc(answers, func(a Answer) bool { return a.Sample < 0 })
	for i := 0; i < len(answers) && r.sampleGroups != nil; i++ {
		answers[i].Groups = r.sampleGroups[answers[i].Sample]
	}
	return answers
}

// A pool is what the account has under tags, besides the rows of the inputs.
type pool struct {
	accounts []model.SampleAccount // by the sheet's sample
	unlisted map[demux.TagPair]int64
}

// CreditTagged is [Run.Credit] under tags. It must be called once for each record with a product.
func (r *Run) CreditTagged(b *feed.Batch, i int, call demux.Call) {
	input, reads := &r.accounts[b.Sample], b.Copies(i)
	input.WithoutProduct -= reads
	switch call.Sample {
	case demux.WithoutTag:
		input.WithoutTag += reads
	case demux.Unlisted:
		input.UnlistedTags += reads
		r.pool.unlisted[call.Tags] += reads
	default:
		sample := &r.pool.accounts[call.Sample]
		input.Records, sample.Records, sample.WithProduct = input.Records-reads, sample.Records+reads, sample.WithProduct+reads
		if b.Joined(i) {
			input.Joined, sample.Joined = input.Joined-reads, sample.Joined+reads
		}
	}
}

// poolAccount is [Run.Account] under tags.
func (r *Run) poolAccount() model.Account {
	const mostUnlisted = 10
	account := model.Account{Samples: r.pool.accounts, Unassigned: slices.Clone(r.accounts), Reads: true}
	for i := range account.Unassigned {
		input := &account.Unassigned[i]
		looksLikeBlank := input.Records == 0 && len(account.Unassigned) > 1 // an only input is known by being the last row
		if looksLikeBlank || slices.Contains(r.Samples(), input.Sample) {
			input.Sample += model.UnassignedMark
		}
	}
	for pair, reads := range r.pool.unlisted {
		forward, reverse := r.Tags.Letters(pair)
		account.Unlisted = append(account.Unlisted, model.UnlistedPair{Forward: forward, Reverse: reverse, Reads: reads})
	}
	slices.SortFunc(account.Unlisted, func(a, b model.UnlistedPair) int {
		return cmp.Or(cmp.Compare(b.Reads, a.Reads), cmp.Compare(a.Forward, b.Forward), cmp.Compare(a.Reverse, b.Reverse))
	})
	account.Unlisted = account.Unlisted[:min(len(account.Unlisted), mostUnlisted)]
	return account
}
