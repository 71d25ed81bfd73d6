package run

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sys/cpu"

	"github.com/seqaffix/seqaffix/internal/demux"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Job is what a command does with each record. An S is the command's own state
// for one batch: it goes with the batch from Solve to Report, and then serves another.
type Job[S any] struct {
	// Solve runs on any thread, and appends the rows of the cursor's record. If it
	// fails it must leave state as it was, since it may be called again for that record.
	Solve func(state *S, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error)
	// Full, if not nil, reports whether state should be reported before it grows further.
	Full func(state *S) bool
	// EveryRecord asks for an answer even for a record with no hit and no row.
	EveryRecord bool

	// Report gets some of a batch's answers, and must empty state. It and EndScopes
	// run in input order, on the goroutine that called [Do].
	Report func(state *S, b *feed.Batch, answers []Answer) error
	// EndScopes, if not nil, is called when the scopes numbered from first up to end
	// are complete, and no later one has begun. Under BySample that is after each
	// sample, unless its files are spread among those of others.
	EndScopes func(first, end int) error
}

// An Answer is what was found in one record of a batch.
type Answer struct {
	Index int // in the batch
	// The Call's Sample is an index into [Run.Samples]. A read whose tags give it none is not reported.
	demux.Call
	Text    engine.Text
	Counts  []Count // of its hits, in the order of their pairs
	Rows    []engine.Row
	Indexed bool // it got a suffix tree
	Picked  bool // see [engine.Record]
	Groups  model.Labels
	// Size is how many records it stands for, which is 1 unless its header gives a
	// size. Counts have been multiplied by it, and Rows have not.
	Size int64
}

// A Count is the figures of one pair in a record or a scope.
type Count struct {
	Pair                      plan.PairID
	Copies, Distinct, Records int64
}

// A slot carries a batch's answers from a worker to the caller's goroutine.
type slot[S any] struct {
	state   S
	cursor  engine.Cursor
	groups  batchGroups
	sites   siteCounts
	answers []Answer
	counts  []Count      // backs the answers' counts
	rows    []engine.Row // backs their rows
	outside []byte       // the letters in which a record's tags are sought
	indexed int64
	err     error            // of the cursor's record, which comes after the answers
	_       cpu.CacheLinePad // the next slot is another thread's
}

const (
	// slotRows is how many rows and counts make a slot pause until they are
	// reported, so that a batch of records with long answers is not held all at once.
	slotRows = 1 << 19
	// keptLetters is the largest batch whose buffers a slot keeps for the next.
	keptLetters = 16 << 20
)

// Do runs a job over all the input, and closes it.
func Do[S any](r *Run, job Job[S]) error {
	work := func(b *feed.Batch, s *slot[S]) error {
		s.cursor.Start(r.ctx, r.Engine, b)
		s.cursor.Log = nil // a worker may not log
		if err := s.groups.label(r, b); err != nil {
			return err
		}
		s.fill(r, &job)
		return nil
	}
	emit := func(b *feed.Batch, s *slot[S]) error {
		r.gaps.Merge(&s.groups.gaps)
		return s.drain(r, &job, b)
	}
	if err := Batches(r, work, emit, job.EndScopes); err != nil {
		return err
	}
	r.warnOfChanceSites()
	return r.reviewGroups()
}

// fill solves records until the batch ends, one fails, or the slot is full. A
// worker also stops at a record that is due a warning, and leaves it to drain.
func (s *slot[S]) fill(r *Run, job *Job[S]) {
	s.answers, s.counts, s.rows, s.indexed, s.err = s.answers[:0], s.counts[:0], s.rows[:0], 0, nil
	for s.err == nil && s.cursor.More() && len(s.rows)+len(s.counts) < slotRows && (job.Full == nil || !job.Full(&s.state)) {
		s.err = s.solveNext(r, job)
	}
	if errors.Is(s.err, engine.ErrMustWarn) {
		s.cursor.Back()
		s.err = nil
	}
}

func (s *slot[S]) solveNext(r *Run, job *Job[S]) error {
	c := &s.cursor
	if err := c.Next(); err != nil {
		return err
	}
	rows, err := job.Solve(&s.state, c, s.rows)
	if err != nil {
		return err
	}
	firstCount, firstRow := len(s.counts), len(s.rows)
	s.rows = rows
	s.sites.note(r.Evidence, &c.Record)
	s.counts = slices.Grow(s.counts, len(c.Hits))
	for i := range c.Hits {
		hit := &c.Hits[i]
		s.counts = append(s.counts, Count{hit.ID, hit.Copies, hit.Distinct, min(hit.Copies, 1)})
	}
	if c.Indexed {
		s.indexed++
	}
	if job.EveryRecord || len(s.counts) > firstCount || len(s.rows) > firstRow {
		s.answers = append(s.answers, Answer{})
		a := &s.answers[len(s.answers)-1] // filled in place: a literal would be built and then copied, which stalls
		a.Index, a.Text, a.Counts, a.Rows = c.Index, c.Text, s.counts[firstCount:], s.rows[firstRow:]
		a.Indexed, a.Picked, a.Groups, a.Size = c.Indexed, c.Picked, s.groups.of(c.Index), 1
		a.Sample = c.Batch.Sample
		if r.Tags != nil {
			a.Call = r.CallTags(&c.Record, &s.outside)
		}
	}
	return nil
}

// drain reports a slot's answers, and solves and reports what is left of its batch.
func (s *slot[S]) drain(r *Run, job *Job[S], b *feed.Batch) error {
	where := func() string { return fmt.Sprintf("%s: record %s", b.Path(), b.Name(s.cursor.Index)) }
	for {
		r.indexed += s.indexed
		r.creditAnswers(b, s.answers)
		if r.Evidence != nil {
			r.Evidence.add(&s.sites, s.answers)
		}
		if r.Tags != nil {
			s.answers = r.keepAssigned(s.answers)
		}
		var sizeErr error
		if b.Sized() {
			s.answers, sizeErr = r.applySizes(b, s.answers)
		}
		if err := cmp.Or(job.Report(&s.state, b, s.answers), sizeErr); err != nil {
			return err
		}
		if s.err != nil {
			return fmt.Errorf("%s: %w", where(), s.err)
		}
		if !s.cursor.More() {
			break
		}
		s.cursor.Log = r.Query.Log.Within(where())
		s.fill(r, job)
	}
	if cap(s.rows) > 2*slotRows || len(b.Letters) > keptLetters {
		*s = slot[S]{} // every slot would come to hold buffers for the largest record
	}
	return nil
}
