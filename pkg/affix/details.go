package affix

import (
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file works out the fields of a row that most queries do not ask for.

// details are those fields of a [Product] that come from the sites of its first copy.
type details struct {
	scores   [2]Score // of the prefix and the suffix
	lengths  [2]int32 // likewise
	evidence *Evidence
}

// detailsOf returns the details that the query and the options ask for, of a row of an answer.
func (l *lister) detailsOf(b *feed.Batch, a *run.Answer, row *engine.Row) (d details, err error) {
	if l.scored {
		d.scores = l.scores(&a.Text, row)
	}
	if l.options.SiteLengths && !l.options.Trim {
		d.lengths = [2]int32{int32(row.Prefix.Len), int32(row.Suffix.Len)}
	}
	if l.witness != nil {
		d.evidence, err = l.witness.evidence(b, a, row, &l.pairs.get(row.Pair).Pair)
	}
	return d, err
}

func (d *details) addTo(p *Product) {
	p.PrefixScore, p.SuffixScore, p.PrefixLen, p.SuffixLen, p.Evidence = d.scores[0], d.scores[1], d.lengths[0], d.lengths[1], d.evidence
}

// bytes returns about how much memory d holds. The marks of sites are shared among rows.
func (d *details) bytes() int {
	if d.evidence == nil {
		return int(unsafe.Sizeof(*d))
	}
	return int(unsafe.Sizeof(*d)+unsafe.Sizeof(*d.evidence)) + len(d.evidence.Description)
}

// setFlanks sets f to the letters on each side of a row, and reuses its slices.
func (s *search) setFlanks(f *model.Flanks, text *engine.Text, row *engine.Row) {
	f.Before, f.After = text.Before(f.Before[:0], row, s.Query.Flank), text.After(f.After[:0], row, s.Query.Flank)
}

// scores returns those of a row's prefix site and suffix site. A plain pattern's is zero.
func (l *lister) scores(text *engine.Text, row *engine.Row) (scores [2]Score) {
	pair := l.pairs.get(row.Pair)
	prefix, suffix := text.SitesOf(row, l.options.Trim, &l.sites)
	if m := pair.Prefix.Matrix; m != nil {
		scores[0] = m.Score(prefix)
	}
	if m := pair.Suffix.Matrix; m != nil {
		scores[1] = m.Score(suffix)
	}
	return scores
}
