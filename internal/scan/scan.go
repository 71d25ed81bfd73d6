// Package scan finds the sites at which probes match a text.
//
// The text is taken a block at a time, small enough to stay in the first-level
// cache, and turned into bit planes: one bit a letter for each class of letters
// that matters (planes.go). Two kinds of sieve then propose candidates from the
// planes. A filter tries one probe at hundreds of positions at once (filter.go).
// A seed table looks up every position once, for any number of DNA probes
// (seeds.go). Sieves may propose too much but never too little, and each
// candidate is checked letter by letter, so only [Scanner.Mismatches] decides
// what a site is.
package scan

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A Probe is a pattern as it reads on the plus strand.
type Probe struct {
	Codes []alphabet.Code
	// Codes[StrictFrom:StrictTo] may hold no mismatch, and no more ambiguous
	// letters than are forgiven.
	StrictFrom, StrictTo int
}

// NewProbe returns the probe that reads as a pattern, with no strict part.
func NewProbe(reads pattern.Pattern) Probe {
	codes := make([]alphabet.Code, reads.Len())
	for i := range codes {
		codes[i] = reads.At(i)
	}
	return Probe{Codes: codes}
}

func (p *Probe) strict(i int) bool { return p.StrictFrom <= i && i < p.StrictTo }

// A Tolerance says how far a site may be from its probe.
type Tolerance struct {
	Mismatches int
	Ambiguous  int // ambiguous letters that are forgiven; the rest are mismatches
}

// budget is how many letters of a site may be anything but a match.
func (t Tolerance) budget() int { return t.Mismatches + t.Ambiguous }

// A Site is a position and the probe that matches there. Sites sort by position.
type Site uint64

const probeBits = 24

// MaxProbes is how many probes a Scanner can hold.
const MaxProbes = 1 << probeBits

func newSite(pos, probe int) Site { return Site(pos)<<probeBits | Site(probe) }

// Pos returns the index in the text of the site's first letter.
func (s Site) Pos() int { return int(s >> probeBits) }

// Probe returns the index of the probe.
func (s Site) Probe() int { return int(s % MaxProbes) }

const (
	blockLen = 16 << 10      // letters whose planes are made at once
	taskLen  = 32 * blockLen // letters that a thread takes at once
)

// A Scanner finds a fixed set of probes. It is safe for concurrent use.
type Scanner struct {
	alphabet  alphabet.Alphabet
	codes     [256]alphabet.Code
	probes    []Probe
	tolerance Tolerance

	known    map[alphabet.Code]matches
	examples [][]uint64 // by probe
	layout   layout
	filters  []filter
	tables   []*seedTable
	scratch  sync.Pool // of *scratch
}

// New returns a Scanner for texts of the alphabet's canonical letters. Empty
// probes, which match everywhere, are left to the caller and yield no sites.
// It panics if there are more than MaxProbes.
func New(a alphabet.Alphabet, probes []Probe, t Tolerance) *Scanner {
	if len(probes) > MaxProbes {
		panic("scan: too many probes")
	}
	return newScanner(a, probes, t, seedTableCost)
}

// newScanner lets tests force or forbid seed tables by naming their price.
func newScanner(a alphabet.Alphabet, probes []Probe, t Tolerance, tableCost float64) *Scanner {
	s := &Scanner{alphabet: a, probes: probes, tolerance: t, known: map[alphabet.Code]matches{}}
	for b := range s.codes {
		s.codes[b] = a.Code(byte(b))
	}
	reach := seedReach
	s.examples = make([][]uint64, len(probes))
	for i, p := range probes {
		reach, s.examples[i] = max(reach, len(p.Codes)), s.example(&p)
	}
	s.layout = newLayout(reach)
	seeded := make([]bool, len(probes))
	if a == alphabet.DNA {
		s.tables = s.newSeedTables(seeded, tableCost)
	}
	for i, p := range probes {
		if !seeded[i] && len(p.Codes) > 0 {
			s.filters = append(s.filters, s.newFilter(i))
		}
	}
	s.scratch.New = func() any { return &scratch{planes: make([]byte, s.layout.size())} }
	return s
}

// Append appends the sites of text to dst, in order. A long text is shared among threads.
func (s *Scanner) Append(ctx context.Context, dst []Site, text []byte, threads int) ([]Site, error) {
	if len(text) <= 2*taskLen {
		return s.appendRange(dst, text, 0, len(text)), ctx.Err()
	}
	parts := make([][]Site, (len(text)+taskLen-1)/taskLen)
	tasks := make(chan int, len(parts))
	for i := range parts {
		tasks <- i
	}
	close(tasks)
	var workers errgroup.Group
	for range min(max(threads, 1), len(parts)) {
		workers.Go(func() error {
			var sites []Site
			for i := range tasks {
				if err := ctx.Err(); err != nil {
					return err
				}
				sites = s.appendRange(sites[:0], text, i*taskLen, min((i+1)*taskLen, len(text)))
				parts[i] = slices.Clone(sites)
			}
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return dst, err
	}
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	dst = slices.Grow(dst, total)
	for _, part := range parts {
		dst = append(dst, part...)
	}
	return dst, nil
}

// appendRange appends the sites that start in text[from:to].
func (s *Scanner) appendRange(dst []Site, text []byte, from, to int) []Site {
	work := s.scratch.Get().(*scratch)
	defer s.scratch.Put(work)
	for ; from < to; from += blockLen {
		b := block{planes: work.planes, start: from, n: min(blockLen, to-from)}
		s.layout.fill(b.planes, text[from:min(from+b.n+s.layout.reach, len(text))])
		first := len(dst)
		for i := range s.filters {
			proposed := len(dst)
			dst = s.confirm(s.filters[i].propose(dst, b), proposed, text)
		}
		for _, table := range s.tables {
			proposed := len(dst)
			dst = s.confirm(table.propose(dst, b), proposed, text)
		}
		work.sort(dst[first:])
		dst = dst[:first+len(slices.Compact(dst[first:]))] // two seeds can propose one site
	}
	return dst
}

// A block is the n positions of a text from start on, as planes. The planes go
// on for a probe's length; past the text's end they hold anything.
type block struct {
	planes   []byte
	start, n int
}

// A scratch is one thread's buffers.
type scratch struct {
	planes []byte
	sites  []Site
}

// sort sorts the sites of a block. Many are first dealt out by position, which
// leaves few to compare.
func (w *scratch) sort(sites []Site) {
	const buckets = 512
	if len(sites) < buckets/8 {
		slices.Sort(sites)
		return
	}
	bucket := func(s Site) uint { return uint(s.Pos()) / (blockLen / buckets) % buckets }
	var next [buckets + 1]int
	for _, site := range sites {
		next[bucket(site)+1]++
	}
	for i := range buckets {
		next[i+1] += next[i]
	}
	w.sites = append(w.sites[:0], sites...)
	for _, site := range w.sites {
		sites[next[bucket(site)]] = site
		next[bucket(site)]++
	}
	// Only a bucket of several can still be out of order.
	for i := 1; i < len(sites); i++ {
		if sites[i] < sites[i-1] {
			b, start := bucket(sites[i]), 0
			if b > 0 {
				start = next[b-1]
			}
			slices.Sort(sites[start:next[b]])
			i = next[b]
		}
	}
}
