package engine

import (
	"context"
	"slices"

	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/scan"
)

// A Cursor steps through the records of a batch. Its zero value is ready for
// [Cursor.Start], and it keeps its buffers from one batch to the next.
type Cursor struct {
	Record
	// Index is the current record's index in the batch.
	Index int

	batch   *feed.Batch
	scanned bool
	sites   []scan.Site // of the whole batch, which is scanned as one text
	seen    int         // how many of them lie in earlier records
	ring    []scan.Site // of the current record, if it is circular
}

// Start puts the cursor before the first record of a batch.
func (c *Cursor) Start(ctx context.Context, e *Engine, b *feed.Batch) {
	c.ctx, c.Engine, c.strands = ctx, e, e.plan.Strands
	c.batch, c.Index, c.scanned, c.seen = b, -1, false, 0
}

// More reports whether the batch has records after the current one.
func (c *Cursor) More() bool { return c.Index+1 < len(c.batch.Records) }

// Next moves to the next record, and finds its sites and its hits.
func (c *Cursor) Next() (err error) {
	c.Index++
	record := &c.batch.Records[c.Index]
	letters := c.batch.Letters[record.Start:record.End]
	if topology := c.options.Topology; len(letters) > 0 && (topology == Circular || topology == ByHeader && c.batch.Circular(c.Index)) {
		return c.loadCircle(letters)
	}
	if !c.scanned {
		if c.sites, err = c.plan.Scanner.Append(c.ctx, c.sites[:0], c.batch.Letters, c.options.Threads); err != nil {
			return err
		}
		c.scanned = true
	}
	for c.seen < len(c.sites) && c.sites[c.seen].Pos() < record.Start {
		c.seen++
	}
	first := c.seen
	for c.seen < len(c.sites) && c.sites[c.seen].Pos() < record.End {
		c.seen++
	}
	c.load(Text{Letters: letters}, c.sites[first:c.seen], record.Start)
	return nil
}

// loadCircle unrolls a circle far enough that whatever starts on it can end.
func (c *Cursor) loadCircle(letters []byte) (err error) {
	text := Text{Letters: slices.Concat(letters, letters[:min(c.plan.MaxLen, len(letters))-1]), Circle: len(letters)}
	if c.ring, err = c.plan.Scanner.Append(c.ctx, c.ring[:0], text.Letters, c.options.Threads); err != nil {
		return err
	}
	c.load(text, c.ring, 0)
	return nil
}
