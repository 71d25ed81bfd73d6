package demux

import (
	"fmt"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file says how far a sheet can be trusted to tell its samples apart.

// riskyChance is the [Sorter.Chance] from which a spacer gets a warning.
const riskyChance = 0.05

// Warn logs what in the sheet may lose reads, or give them to a wrong sample.
func (s *Sorter) Warn(log model.Logger) {
	if len(s.unused) > 0 {
		first := s.unused[0]
		log.Warnf("no assay of the call has the primers of %s, starting with %s (%s), so no read can match there",
			words.Count(len(s.unused), "row"), first.name(), first.origin)
	}
	if i := slices.IndexFunc(s.distinct, func(t *table) bool { return t.repeats != nil }); i >= 0 {
		t := s.distinct[i]
		repeat := t.repeats[0]
		log.Notef("the reads of rows with one name are added up, as for %s (%s and %s)", repeat.name(), t.samples[repeat.sample].origin, repeat.origin)
	}
	if confusion := s.Confusion(s.rules.edits); confusion != "" {
		log.Warnf("%s", confusion)
	}
	if s.rules.spacer > 0 && s.Chance(s.rules.spacer, s.rules.edits) >= riskyChance {
		log.Warnf("with --tag-spacer %d, tags this short often match by chance, so a read whose own tag is damaged may go to another sample: "+
			"allow no more bases than the oligos have", s.rules.spacer)
	}
}

// Confusion names the two tags that so many edits could most easily confuse, or is empty if there are none.
// Those are tags that are at most twice as many edits apart, since a read can then be as near to one as to the other.
func (s *Sorter) Confusion(edits int) string {
	for side := range s.sides {
		tags, apart, found := s.sides[side].closest(rules{edits: 2 * edits, indels: s.rules.indels})
		if !found {
			continue
		}
		if apart == 0 {
			return fmt.Sprintf("the %s tag %s ends with the tag %s, so a read of the shorter one passes for the longer if the same bases happen to precede it",
				sideNames[side], tags[0], tags[1])
		}
		return fmt.Sprintf("the %s tags %s and %s are only %s apart, so --tag-mismatches %d could confuse them; %d could not",
			sideNames[side], tags[0], tags[1], words.Count(apart, "edit"), edits, (apart-1)/2)
	}
	return ""
}

// Chance returns about how often random letters would reach a sample, with so long a spacer and so many substitutions.
func (s *Sorter) Chance(spacer, edits int) (most float64) {
	var ofLength [maxTagLen + 1]float64
	for length := range ofLength {
		ofLength[length] = min(1, float64(spacer+1)*neighbours(length, edits)/math.Pow(4, float64(length)))
	}
	for _, t := range s.distinct {
		sum := 0.0
		for pair := range t.rows {
			if pair != (TagPair{noTag, noTag}) { // an assay without tags has one sample, which is no guess
				forwardTag, reverseTag := s.Letters(pair)
				sum += ofLength[len(forwardTag)] * ofLength[len(reverseTag)]
			}
		}
		most = max(most, sum)
	}
	return most
}

// neighbours returns how many sequences are within so many substitutions of one: the sum of C(length, e) × 3^e.
func neighbours(length, edits int) float64 {
	sum, term := 1.0, 1.0
	for e := 1; e <= min(edits, length); e++ {
		term *= 3 * float64(length-e+1) / float64(e)
		sum += term
	}
	return sum
}

// Shortest returns the length of the shortest tag.
func (s *Sorter) Shortest() int {
	shortest := maxTagLen
	for _, tag := range slices.Concat(s.sides[forward].tags, s.sides[reverse].tags) {
		shortest = min(shortest, len(tag))
	}
	return shortest
}
