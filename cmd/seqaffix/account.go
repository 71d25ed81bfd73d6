package main

import (
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

// An outcome is a number of reads, and the summary's words for what became of them.
type outcome struct {
	reads int64
	words string
}

// withAndWithout sorts the reads that were searched by whether they have a thing, such as a product.
func withAndWithout(account affix.Account, thing string) []outcome {
	total := account.Total()
	if ofTags := tagOutcomes(account); ofTags != nil {
		return append([]outcome{{total.WithProduct, "reached a sample"}, {total.WithoutProduct, "without a " + thing}}, ofTags...)
	}
	return []outcome{{total.WithProduct, "with a " + thing}, {total.WithoutProduct, "without"}}
}

// summarizeReads tells the user what became of the reads, given the outcomes of those that
// were searched. Other input gets no such summary.
func (s *search) summarizeReads(account affix.Account, settled affix.Settled, outcomes []outcome) {
	o := s.query.Reads
	total, paired := account.Total(), settled.HasPairs()
	if !account.Reads && !paired || total.Records == 0 {
		return
	}
	noun := settled.Unit()
	if paired && o.DropUnmerged {
		outcomes = append(outcomes, outcome{total.Unmerged, "unmerged"})
	}
	if o.MaxErrors > 0 {
		outcomes = append(outcomes, outcome{total.Filtered, "filtered"})
	}
	share := func(reads int64) string {
		return fmt.Sprintf("%s (%s)", words.Number(reads), words.Percent(reads, total.Records))
	}
	var parts []string
	for _, part := range outcomes {
		parts = append(parts, share(part.reads)+" "+part.words)
	}
	line := words.Count(total.Records, noun)
	if paired && settled.Single > 0 {
		line += ", a pair being one"
	}
	line += ": " + strings.Join(parts, ", ")
	if total.Joined > 0 {
		line += "; " + share(total.Joined) + " did not merge, and were kept"
	}
	if worst, ok := lowestShare(account.Samples, total); ok {
		line += fmt.Sprintf("; the lowest share is %s, in %s", words.Percent(worst.WithProduct, worst.Records), worst.Sample)
	}
	s.console.info(line)
	s.summarizeTags(account)

	if total.Unmerged > total.Records/2 {
		s.console.warn("most of the input was left out: --join=false dropped " + words.Count(total.Unmerged, "pair") + " that did not merge")
	}
	if total.Filtered > total.Records/2 {
		s.console.warn(fmt.Sprintf("most of the input was left out: --max-ee %g filtered %s", o.MaxErrors, words.Count(total.Filtered, noun)))
	}
}

// lowestShare returns the sample with the lowest share of products, if that is below the total's.
func lowestShare(samples []affix.SampleAccount, total affix.SampleAccount) (worst affix.SampleAccount, ok bool) {
	share := func(s affix.SampleAccount) float64 { return float64(s.WithProduct) / float64(s.Records) }
	worst = total
	for _, s := range samples {
		if s.Records > 0 && share(s) < share(worst) {
			worst, ok = s, true
		}
	}
	return worst, ok
}
