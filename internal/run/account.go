package run

import (
	"github.com/seqaffix/seqaffix/internal/demux"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// openAccounts starts an empty account for each input's sample, and for each of the tags'.
func (r *Run) openAccounts() {
	r.accounts = newAccounts(r.Feed.Samples())
	if r.Tags != nil {
		r.pool = pool{accounts: newAccounts(r.Tags.Samples()), unlisted: map[demux.TagPair]int64{}}
	}
}

func newAccounts(samples []string) []model.SampleAccount {
	accounts := make([]model.SampleAccount, len(samples))
	for i, sample := range samples {
		accounts[i].Sample = sample
	}
	return accounts
}

// Credit counts record i of the batch that is being emitted as one with a product.
// Calls must come in the order of the records, and a repeated one does nothing.
func (r *Run) Credit(b *feed.Batch, i int) {
	if i != r.credited {
		r.CreditSample(b.Sample, b.Copies(i))
		r.credited = i
	}
}

// CreditSample counts so many more of a sample's searched records as ones with a product.
func (r *Run) CreditSample(sample int, records int64) {
	a := &r.accounts[sample]
	a.WithProduct, a.WithoutProduct = a.WithProduct+records, a.WithoutProduct-records
}

// creditAnswers credits the records that have a copy or, in a plan without pairs, a site.
func (r *Run) creditAnswers(b *feed.Batch, answers []Answer) {
	for i := range answers {
		a := &answers[i]
		found := r.Query.Singly && len(a.Rows) > 0
		for k := range a.Counts {
			found = found || a.Counts[k].Copies > 0
		}
		switch {
		case !found:
		case r.Tags != nil:
			r.CreditTagged(b, a.Index, a.Call)
		default:
			r.Credit(b, a.Index)
		}
	}
}

// Account returns what has become of the records so far.
func (r *Run) Account() model.Account {
	if r.Tags != nil {
		return r.poolAccount()
	}
	return model.Account{Samples: r.accounts, Reads: r.Feed.HoldsReads()}
}
