package affix

import (
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// scope returns the query's scope, with the default resolved.
func (r *run) scope() Scope {
	switch {
	case r.query.By != ByFormat:
		return r.query.By
	case r.feed.FASTQ():
		return BySample
	}
	return ByRecord
}

// scopeOf numbers the scopes that are wider than a record.
func (r *run) scopeOf(b *feed.Batch) int {
	if r.query.By == ByAll {
		return 0
	}
	return b.Sample
}

// A scopeTracker knows when every sample that has begun has also ended. That is
// after each one, unless a sample's files are spread among those of others.
type scopeTracker struct {
	scope        Scope
	begun, ended int
}

func (t *scopeTracker) completedBy(b *feed.Batch) bool {
	t.begun = max(t.begun, b.Sample+1)
	if b.EndsSample {
		t.ended++
	}
	return t.scope == BySample && t.begun == t.ended
}

// A keeper makes the lasting copies of the letters of one record's rows. Where
// rows overlap a great deal, they share a copy of their strand.
type keeper struct {
	text    *engine.Text
	kept    int
	strands [2]string
}

// keep returns a copy of letters, which are the row's.
func (k *keeper) keep(row *engine.Row, letters []byte) string {
	n := len(k.text.Letters)
	if k.kept += len(letters); k.kept <= 2*n {
		return string(letters)
	}
	strand := &k.strands[row.Strand]
	if *strand == "" {
		*strand = string(k.text.Seq(&engine.Row{End: uint32(n), Strand: row.Strand}, new([]byte)))
	}
	if row.Strand == plan.Plus {
		return (*strand)[row.Start:row.End]
	}
	return (*strand)[n-int(row.End) : n-int(row.Start)]
}
