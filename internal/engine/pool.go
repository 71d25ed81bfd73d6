package engine

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// Products that are distinct across records are counted without enumerating
// them. Each record gives a few stretches that cover all its copies. A Pool keeps
// each such stretch once, and at the end counts them as the pieces of one text.

// Covering is the Pair of a row that covers copies, rather than being one.
const Covering plan.PairID = -1

// AppendCover appends what a record adds to a wider count: a row for each copy of
// a filtered hit, and Covering rows that hold all the other copies.
func (r *Record) AppendCover(dst []Row) ([]Row, error) {
	r.made = rowMaker{rows: dst}
	for i := range r.Hits {
		if hit := &r.Hits[i]; hit.Filtered() {
			if err := r.addFiltered(hit); err != nil {
				return dst, err
			}
		}
	}
	// Covering each pair apart keeps stretches short, so that they recur. Where
	// many pairs overlap, the whole record is less.
	dst = r.made.rows
	first, letters := len(dst), 0
	for i := range r.Hits {
		if r.Hits[i].Filtered() {
			continue
		}
		for _, strand := range r.strands {
			from := len(dst)
			dst = r.appendUnion(dst, &r.Hits[i].Pair, strand)
			for _, row := range dst[from:] {
				letters += row.Len()
			}
		}
		if letters > 4*len(r.Letters) {
			dst = dst[:first]
			for _, strand := range r.strands {
				dst = append(dst, Row{Pair: Covering, End: uint32(len(r.Letters)), Strand: strand})
			}
			break
		}
	}
	return dst, nil
}

// appendUnion appends a Covering row for each run of overlapping copies.
func (r *Record) appendUnion(dst []Row, p *plan.Pair, strand plan.Strand) []Row {
	var g grid
	g.set(r, p, strand)
	first := len(dst)
	g.eachLeft(r.once(g.left), func(left int, rights []int) {
		if len(dst) == first || int(dst[len(dst)-1].End) <= left {
			dst = append(dst, Row{Pair: Covering, Start: uint32(left), Strand: strand})
		}
		dst[len(dst)-1].End = uint32(rights[len(rights)-1] + g.rightLen)
	})
	return dst
}

// A Pool is the distinct Covering rows of some records. Its zero value is empty.
type Pool struct {
	// longest maps letters to the longest copy that they may hold: those that
	// lap a circle hold stretches that are longer than it, and are no copies.
	longest map[string]int
	buf     []byte
}

// Add adds a Covering row of a text.
func (p *Pool) Add(e *Engine, t *Text, row Row) {
	longest := plan.Unlimited
	if t.Circle > 0 && t.Circle < min(row.Len(), e.plan.MaxLen) {
		longest = t.Circle
	}
	if e.plan.Strands[0] == plan.Minus {
		row.Strand = plan.Plus // the pool is searched on the minus strand too
	}
	letters := t.Seq(&row, &p.buf)
	if p.longest[string(letters)] < longest {
		if p.longest == nil {
			p.longest = map[string]int{}
		}
		p.longest[string(letters)] = longest
	}
}

// Count returns the number of products of each pair that is not filtered. The pool is then spent.
func (p *Pool) Count(ctx context.Context, e *Engine) (map[plan.PairID]int64, error) {
	distinct := map[plan.PairID]int64{}
	r := &Record{Engine: e, ctx: ctx, strands: e.plan.Strands[:1]}
	// A tree has one length limit for all its texts, so it takes a round for each
	// band of lengths that the same pieces may hold: one, and one more for each
	// size of lapped circle. Sorting can do them all at once.
	bands := slices.Compact(slices.Sorted(maps.Values(p.longest)))
	if len(bands) > 1 && e.options.Kind != Tree {
		if err := p.load(r, 1, plan.Unlimited); err != nil {
			return nil, err
		}
		if err := r.trySorting(r.countSorted, len(bands)); !errors.Is(err, errOverBudget) {
			r.addDistinct(distinct)
			return distinct, err
		}
	}
	shortest := 1
	for _, longest := range bands {
		if err := p.load(r, shortest, longest); err != nil {
			return nil, err
		}
		maps.DeleteFunc(p.longest, func(_ string, own int) bool { return own == longest })
		if err := r.Count(); err != nil {
			return nil, err
		}
		r.addDistinct(distinct)
		shortest = longest + 1
	}
	return distinct, nil
}

// load makes the pool's stretches the pieces of r, and finds the hits that are
// not filtered, for copies of some lengths.
func (p *Pool) load(r *Record, shortest, longest int) error {
	total := 0
	for letters := range p.longest {
		total += len(letters)
	}
	text := make([]byte, 0, total)
	r.pieces, r.pieceMaxLen = make([]int, 0, len(p.longest)), make([]int, 0, len(p.longest))
	for letters, own := range p.longest {
		text = append(text, letters...)
		r.pieces, r.pieceMaxLen = append(r.pieces, len(text)), append(r.pieceMaxLen, own)
	}
	sites, err := r.plan.Scanner.Append(r.ctx, nil, text, r.options.Threads)
	if err != nil {
		return err
	}
	r.Text, r.minLen, r.maxLen = Text{Letters: text}, shortest, min(longest, r.plan.MaxLen)
	r.group(sites, 0)
	r.findHits(sites)
	r.Hits = slices.DeleteFunc(r.Hits, func(hit Hit) bool { return hit.Filtered() })
	return nil
}

func (r *Record) addDistinct(distinct map[plan.PairID]int64) {
	for _, hit := range r.Hits {
		distinct[hit.ID] += hit.Distinct
	}
}
