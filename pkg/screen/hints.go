package screen

import (
	"fmt"

	"github.com/seqaffix/seqaffix/internal/diagnose/advice"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// hints returns [Summary.Hints].
func (s *screening) hints() ([]model.Hint, error) {
	for id := range plan.PairID(s.Plan.Intended()) {
		if s.Evidence != nil && s.counter.Assays[s.panel.AssayOf(id)].Rows.Total() == 0 { // it has no target here
			s.Evidence.Excuse(id)
		}
	}
	hints, err := advice.Slips(s.ctx, s.Run)
	if s.gapped > 0 {
		hints = append(hints, model.Hint{
			Text:    fmt.Sprintf("at least %d of the failures would bind with --indels, which allows insertions and deletions as it does mismatches", s.gapped),
			Options: []string{"--indels"},
		})
	}
	return hints, err
}

// servesHints reports whether hints may be drawn from a record of the batch in hand. It must be
// the target of some assay and, unless it is a read, of one that has no product so far.
func (s *screening) servesHints(record int) bool {
	for assay, target := range s.targetsOf(s.labels[record]) {
		if target == IsTarget && (s.Feed.HoldsReads() || s.counter.Assays[assay].Rows.Products() == 0) {
			return true
		}
	}
	return false
}
