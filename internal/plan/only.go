package plan

import (
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Only returns the spec of q, which p was made from, with no other pairs than those given.
// In its plan, the ith of them is assay i. The oligos are its own, to change at will.
// All copies count in it, and no pair may be open.
func (p *Plan) Only(q model.Query, pairs []Pair) Spec {
	var prefixes, suffixes []model.Oligo
	for _, pair := range pairs {
		prefixes, suffixes = append(prefixes, *p.Oligos[pair.Prefix.Oligo]), append(suffixes, *p.Oligos[pair.Suffix.Oligo])
		prefixes[len(prefixes)-1].MaxLen = pair.MaxLen
	}
	q.Prefixes, q.Suffixes, q.Forward, q.Reverse, q.Primers, q.Multiplex = prefixes, suffixes, nil, nil, nil, false
	q.Pick, q.InFrame, q.Optional, q.RequireProbe = model.PickAll, false, 0, false
	if p.Primers {
		q.Prefixes, q.Suffixes, q.Forward, q.Reverse = nil, nil, prefixes, suffixes
	}
	return Spec{Query: q, zipped: true}
}
