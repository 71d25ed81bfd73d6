package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A cause is a kind of reason for having no product.
type cause uint8

const (
	unknown cause = iota
	suffixFlipped
	prefixFlipped
	bothFlipped
	otherStrand
	tooShort
	tooLong
	mismatched
	tailed
)

// A verdict is a cause, and what to do about it.
type verdict struct {
	cause  cause
	advice string
}

// A suspect is a pattern, and what is found of it in the kept letters.
type suspect struct {
	*plan.Pattern
	asGiven, flipped trial
	loose            [extraMismatches]trial // with one more mismatch allowed, and so on
	core             trial                  // its 3' end alone
}

const (
	// extraMismatches is how many more the loosest trial allows.
	extraMismatches = 2
	// denseSites is how many sites make a pattern too common to search for again.
	denseSites = 1_000_000
)

// investigate returns a verdict for each pair.
func (e *Evidence) investigate(ctx context.Context, pairs []plan.Pair, threads int) ([]verdict, error) {
	e.examined = len(pairs)
	suspects := map[*plan.Pattern]*suspect{}
	strict, cores := search{tolerance: e.plan.Tolerance}, search{}
	loose := make([]search, extraMismatches)
	for i := range loose {
		loose[i].tolerance = e.plan.Tolerance
		loose[i].tolerance.Mismatches += i + 1
	}
	for _, pair := range pairs {
		for _, p := range []*plan.Pattern{pair.Prefix, pair.Suffix} {
			if suspects[p] != nil {
				continue
			}
			s := e.newSuspect(p)
			suspects[p] = s
			if e.sitesOf(p) > denseSites {
				continue
			}
			strict.trials = append(strict.trials, &s.asGiven, &s.flipped)
			for i, l := range loose {
				if p.Len >= 4*(l.tolerance.Mismatches+l.tolerance.Ambiguous) {
					loose[i].trials = append(loose[i].trials, &s.loose[i])
				}
			}
			if e.plan.Primers && e.sitesOf(p) == 0 {
				cores.trials = append(cores.trials, &s.core)
			}
		}
	}
	for _, s := range append(loose, strict, cores) {
		if err := e.search(ctx, s, threads); err != nil {
			return nil, err
		}
	}
	verdicts := make([]verdict, len(pairs))
	for i, pair := range pairs {
		verdicts[i] = e.judge(&pair, suspects[pair.Prefix], suspects[pair.Suffix])
	}
	return verdicts, nil
}

func (e *Evidence) newSuspect(p *plan.Pattern) *suspect {
	s := &suspect{Pattern: p}
	if e.plan.Alphabet == alphabet.DNA {
		other := p.Inward.ReverseComplement()
		s.asGiven = trial{left: e.plan.LeftProbe(p.Inward), right: e.plan.RightProbe(other)}
		s.flipped = trial{left: e.plan.LeftProbe(other), right: e.plan.RightProbe(p.Inward)}
	} else {
		s.asGiven = trial{left: e.plan.LeftProbe(p.Inward), right: e.plan.RightProbe(p.Inward)}
	}
	for i := range s.loose {
		s.loose[i].left.Codes, s.loose[i].right.Codes = s.asGiven.left.Codes, s.asGiven.right.Codes
	}
	if n := e.coreLen(); n < p.Len {
		s.core.left.Codes, s.core.right.Codes = s.asGiven.left.Codes[p.Len-n:], s.asGiven.right.Codes[:n]
	}
	return s
}

// coreLen is the length of a word that is in the kept letters by chance
// in one investigation of a hundred.
func (e *Evidence) coreLen() int {
	n := 6
	for 1<<(2*n) < 200*len(e.letters)*e.examined {
		n++
	}
	return n
}

// judge tries the causes from the most telling to the least. In a genome, for
// one, any two sites face each other at some distance.
func (e *Evidence) judge(pair *plan.Pair, a, b *suspect) verdict {
	works := func(x, y *trial, strands ...plan.Strand) bool {
		return e.shortest(x, y, pair.MinLen, strands) <= e.plan.MaxLen
	}
	strands := e.plan.Strands
	switch {
	case works(&a.asGiven, &b.flipped, strands...):
		return verdict{suffixFlipped, b.Name + " would work reverse-complemented: " + e.convention()}
	case works(&a.flipped, &b.asGiven, strands...):
		return verdict{prefixFlipped, a.Name + " would work reverse-complemented: " + e.convention()}
	case works(&a.flipped, &b.flipped, strands...):
		return verdict{bothFlipped, "both would work reverse-complemented: " + e.convention()}
	case e.plan.Alphabet == alphabet.DNA && works(&a.asGiven, &b.asGiven, plan.Plus, plan.Minus):
		return verdict{otherStrand, "there is one on the other strand: leave out --strand"}
	}
	if n := e.shortest(&a.asGiven, &b.asGiven, max(a.Len, b.Len), strands); n < pair.MinLen {
		return verdict{tooShort, fmt.Sprintf("sites span %d letters, below --min-len %d", n, pair.MinLen)}
	}
	if n := e.shortest(&a.asGiven, &b.asGiven, pair.MinLen, strands); n != none {
		return verdict{tooLong, fmt.Sprintf("the nearest sites that face each other span %d letters, beyond --max-len %d", n, e.plan.MaxLen)}
	}
	for i := range extraMismatches {
		if !works(&a.loose[i], &b.loose[i], strands...) {
			continue
		}
		advice := fmt.Sprintf("there is one with -m %d", e.plan.Tolerance.Mismatches+i+1)
		if e.plan.ThreePrime > 0 {
			advice += " --three-prime 0"
		}
		return verdict{mismatched, advice}
	}
	return e.judgeTails(a, b)
}

func (e *Evidence) judgeTails(suspects ...*suspect) (v verdict) {
	for _, s := range suspects {
		if n := e.matchedEnd(s); n >= e.coreLen() && n < s.Len {
			if v.cause == tailed {
				v.advice += "; "
			}
			v.cause = tailed
			v.advice += fmt.Sprintf("the 3' %d letters of %s match, but not its 5' tail of %d", n, s.Name, s.Len-n)
		}
	}
	if v.cause == tailed {
		v.advice += ": leave out any adapter or barcode"
	}
	return v
}

func (e *Evidence) convention() string {
	if e.plan.Primers {
		return "give primers 5'→3', as they are ordered"
	}
	return "-P and -S are as they read on the product; for primers as ordered, use -F and -R"
}

// matchedEnd returns the most letters at a primer's 3' end that match where its core does.
func (e *Evidence) matchedEnd(s *suspect) (most int) {
	// run counts matches from the primer's 3' end, which is at letter at, away from it.
	run := func(codes []alphabet.Code, at, step int) (n int) {
		start, end := e.recordAround(at)
		for ; n < len(codes) && start <= at && at < end && alphabet.DNA.Fit(codes[n], e.letters[at]) == alphabet.Match; at += step {
			n++
		}
		return n
	}
	backwards := slices.Clone(s.asGiven.left.Codes)
	slices.Reverse(backwards)
	for _, pos := range s.core.lefts {
		most = max(most, run(backwards, pos+len(s.core.left.Codes)-1, -1))
	}
	for _, pos := range s.core.rights {
		most = max(most, run(s.asGiven.right.Codes, pos, 1))
	}
	return most
}
