// Package place says where a record lies on a reference, and so where in the record
// an oligo's site should be.
//
// It works by seed, chain and align, as read mappers do. An anchor is a gapless match
// between the record and the reference. Anchors grow from short words of the reference
// (words.go, extend.go), or with only a primer BED they are the primers' own sites.
// Anchors that follow each other on both sequences make a chain (chainer.go). The two
// anchors on either side of a site are its bracket (bracket.go), and a banded alignment
// between them shows what became of the site (site.go).
//
//	reference  ----[ anchor ]---( site )----[ anchor ]----
//	record     ----[ anchor ]--( ? )--[ anchor ]----
//
// A chrom is a record of the reference. Scores are those of package align: log odds
// against random DNA, in units of 1/[align.Bit] bits.
//
// A link of a chain costs the logarithms of its length and of its indel, so that a chain
// spans long deletions. A chain that lies within a better one is a repeat, which can show
// a site but not its absence. Related genomes of a reference do not compete in that way.
package place

import (
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
)

// An Anchor is a gapless match of Len letters, which may hold mismatches. It starts at
// Ref on the plus strand of a chrom, and at At on one strand of the record. Positions
// on the minus strand are negative, as in [align.Text].
type Anchor struct {
	Chrom        int // the reference record
	Strand       match.Strand
	Ref, At, Len int
	Score        int
}

// diagonal returns what to add to a position on the reference to get that on the record.
func (a *Anchor) diagonal() int { return a.At - a.Ref }

// A Chain is anchors of one reference record and strand, in the order of both sequences.
type Chain struct {
	Anchors []Anchor
	// Score is that of the anchors, less the costs of joining them and less chance.
	Score int
	// Repeat says that a better chain spans over half of the same part of the record.
	Repeat bool
	// related says that the record and the chain's chrom are relatives, as two strains of a
	// virus are: they match over much of the shorter one, and not only in a repeat or paralog.
	related bool
}

// Chrom returns the reference record.
func (c *Chain) Chrom() int { return c.Anchors[0].Chrom }

// Strand returns the strand of the record that reads as the reference.
func (c *Chain) Strand() match.Strand { return c.Anchors[0].Strand }

func (c *Chain) last() *Anchor { return &c.Anchors[len(c.Anchors)-1] }

// Len returns the length of the record from the start of the chain to its end.
func (c *Chain) Len() int { return c.last().At + c.last().Len - c.Anchors[0].At }

// Matched returns the total length of the chain's anchors.
func (c *Chain) Matched() (n int) {
	for i := range c.Anchors {
		n += c.Anchors[i].Len
	}
	return n
}

// Identity returns the percentage of matches among the letters of the chain's anchors.
// It solves score/length = p × MatchScore + (1-p) × MismatchScore for p.
func (c *Chain) Identity() float64 {
	score := 0
	for i := range c.Anchors {
		score += c.Anchors[i].Score
	}
	return 100 * (float64(score)/float64(c.Matched()) - align.MismatchScore) / (align.MatchScore - align.MismatchScore)
}

// Distance returns how many bases of the reference lie between the chain and the
// stretch [from, to), or 0 if they overlap.
func (c *Chain) Distance(from, to int) int {
	return max(0, c.Anchors[0].Ref-to, from-c.last().Ref-c.last().Len)
}

// Projected returns how many letters of the record the chain accounts for. That is its
// span and up to 1,000 letters more at each end, stopping at the ends of the record and
// of the chrom, which has chromLen bases.
func (c *Chain) Projected(text *align.Text, chromLen int) int {
	const reach = 1000
	first, last := &c.Anchors[0], c.last()
	start, end := text.Span(c.Strand(), first.At-min(reach, first.Ref), last.At+last.Len+min(reach, chromLen-last.Ref-last.Len))
	return end - start
}
