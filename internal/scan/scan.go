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
)

// A Probe is a pattern as it reads on the plus strand.
type Probe struct {
	Codes []alphabet.Code
	// Codes[StrictFrom:StrictTo] may hold no mismatch, and no more ambiguous
	// letters than are forgiven.
	StrictFrom, StrictTo int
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
	planes   sync.Pool // of *[]byte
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
	s.planes.New = func() any { return new(make([]byte, s.layout.size())) }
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
	planes := s.planes.Get().(*[]byte)
	defer s.planes.Put(planes)
	for ; from < to; from += blockLen {
		b := block{planes: *planes, start: from, n: min(blockLen, to-from)}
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
		slices.Sort(dst[first:])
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
