package oracle

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Trimmed names a file of trim.Run. Mate is 0 for single reads and for _R1, and 1 for _R2.
type Trimmed struct {
	Assay, Sample string
	Mate          int
}

// Trim returns the records of those files of trim.Run that have any. Pairs must be interleaved. The
// oracle merges no pair, so merged must give the length of the merged pair, or 0 if it does not merge.
func Trim(q model.Query, files []File, merged func(first, second Record) int, trace Trace) map[Trimmed][]Record {
	q.Pick = model.PickBest
	trimmed := map[Trimmed][]Record{}
	if q.Reads.Pairing != model.Interleaved {
		for _, p := range List(q, model.ListOptions{AllCopies: true, Trim: true, Qualities: true}, files) {
			to := Trimmed{p.Assay, p.Sample, 0}
			trimmed[to] = append(trimmed[to], Record{string(p.Header), string(p.Seq), string(p.Qual)})
		}
		return trimmed
	}
	setDefaults(&q, files)
	picker := &picker{q: &q, pairs: pairsOf(&q), trace: trace}
	for _, f := range files {
		for mates := range slices.Chunk(f.Records, 2) {
			joined := recordsOf(&q, []File{{FASTQ: true, Records: mates}})[0]
			for _, s := range joined.strands {
				s.siteInEachMate = true
			}
			for _, c := range picker.copies(joined) {
				for mate, r := range picker.trimMates(c, mates[0], mates[1], merged(mates[0], mates[1])) {
					to := Trimmed{picker.pairs[c.pair].Assay, f.Sample, mate}
					trimmed[to] = append(trimmed[to], r)
				}
			}
		}
	}
	return trimmed
}

// trimMates returns the mate with the forward primer of c and then the other, or none if the pair goes.
func (p *picker) trimMates(c stretch, first, second Record, merged int) []Record {
	pair, s := &p.pairs[c.pair], c.on
	mates, swapped := []Record{first, second}, 0
	if s.Strand == model.Minus {
		mates, swapped = []Record{second, first}, 1
	}
	// Each mate's letters after its own primer, as they lie on the strand.
	rest := [2]string{s.text[c.prefix.to:s.spacer.from], s.text[s.spacer.to:c.suffix.from]}
	starts := [2]int{c.prefix.to, s.n - c.suffix.from}
	type meeting struct{ edits, letters int }
	var meetings [2][]meeting
	for _, at := range s.sites(pair.suffix) {
		if c.prefix.to < at.to && at.to <= s.spacer.from {
			meetings[0] = append(meetings[0], meeting{at.edits, at.from - c.prefix.to})
		}
	}
	for _, at := range s.sites(pair.prefix) {
		if s.spacer.to <= at.from && at.from < c.suffix.from {
			meetings[1] = append(meetings[1], meeting{at.edits, c.suffix.from - at.to})
		}
	}

	insert, known := merged-starts[0]-starts[1], merged > max(starts[0], starts[1])
	// Read 1's last letters, if read 2 has them, outrank the merger where they leave the pair whole.
	start, end := first.Seq[starts[swapped]:], ReverseComplement(second.Seq[starts[1-swapped]:])
	if tail := start[max(0, len(start)-16):]; len(tail) == 16 && !strings.Contains(tail, "N") && strings.Contains(end, tail) {
		n := len(start) + len(end[strings.LastIndex(end, tail)+len(tail):])
		if n >= len(end) && pair.allowsLength(c.prefix.length()+n+c.suffix.length()) {
			p.trace.note("a length from the tail of read 1", true)
			insert, known = n, true
		}
	}
	var kept [2]int
	for i := range slices.Backward(mates) { // read 1's site has the last word
		if side := i ^ swapped; len(meetings[side]) > 0 {
			kept[side] = slices.MinFunc(meetings[side], func(a, b meeting) int { return cmp.Or(a.edits-b.edits, a.letters-b.letters) }).letters
			insert, known = kept[side], true
		}
	}
	for i, other := range []*matcher{pair.suffix, pair.prefix} {
		switch {
		case len(meetings[i]) > 0:
			p.trace.note("a mate through a site", true)
		case known:
			kept[i] = min(insert, len(rest[i]))
			p.trace.note("a mate cut by the other's site", kept[i] < len(rest[i]) && len(meetings[1-i]) > 0)
			p.trace.note("a mate cut by the overlap", kept[i] < len(rest[i]) && len(meetings[1-i]) == 0)
		default:
			kept[i] = len(rest[i]) - other.cutShort(rest[i])
			p.trace.note("a mate with a site cut short", kept[i] < len(rest[i]))
		}
	}
	isDimer, misfits := min(kept[0], kept[1]) <= 0, known && !pair.allowsLength(c.prefix.length()+insert+c.suffix.length())
	p.trace.note("a pair with nothing left", isDimer)
	p.trace.note("a pair of a wrong length", misfits && !isDimer)
	p.trace.note("a pair the other way round", s.Strand == model.Minus)
	if isDimer || misfits {
		return nil
	}
	for i, r := range mates {
		mates[i] = Record{r.Header, r.Seq[starts[i]:][:kept[i]], r.Qual[starts[i]:][:kept[i]]}
	}
	return mates
}
