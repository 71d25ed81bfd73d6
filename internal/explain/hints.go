package explain

import (
	"context"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/plan"
)

const (
	// fewPairs is how many pairs get a line each. More are summed up by cause.
	fewPairs = 3
	// manyPairs is how many pairs are looked into when no pair has a product.
	// A run that has products is delayed for only a few.
	manyPairs = 200
)

// Hints returns a few lines on the pairs that have no product.
func (e *Evidence) Hints(ctx context.Context, threads int) ([]string, error) {
	if e.missing == 0 {
		return nil, nil
	}
	limit := fewPairs
	if e.missing >= len(e.found) {
		limit = manyPairs
	}
	pairs, spare := e.failedPairs(limit)
	failed := e.missing - spare
	verdicts, err := e.investigate(ctx, pairs, threads)
	if err != nil {
		return nil, err
	}
	var lines []string
	switch {
	case len(e.found) == 0:
		lines = e.sumUp(pairs, verdicts, "no two primers have a product; taking them two by two, as they are listed:")
	case len(pairs) < failed:
		lines = e.sumUp(pairs, verdicts, fmt.Sprintf("%d of %d pairs have no product; of the first %d:", failed, len(e.found), len(pairs)))
	case failed > fewPairs:
		lines = e.sumUp(pairs, verdicts, fmt.Sprintf("%d of %d pairs have no product:", failed, len(e.found)))
	default:
		for i := range pairs {
			lines = append(lines, e.describe(&pairs[i], verdicts[i]))
		}
	}
	if len(pairs) > 0 && e.partial {
		lines = append(lines, fmt.Sprintf("causes were sought in the first %d Mb of the input only", keptLetters/1_000_000))
	}
	if spare > 0 {
		lines = append(lines, fmt.Sprintf("%s of alternative primers had no product, in assays that have one", plural(int64(spare), "pair")))
	}
	return lines, nil
}

// failedPairs returns the first pairs of the assays that have no product, and the
// number of pairs that have none in the assays that do. In a pool with no intended
// pair, neighbours in the list are the best guess.
func (e *Evidence) failedPairs(limit int) (pairs []plan.Pair, spare int) {
	if patterns := len(e.plan.Patterns); len(e.found) == 0 {
		for i := 0; i < patterns && len(pairs) < limit; i += 2 {
			pairs = append(pairs, e.plan.Pair(e.plan.Unintended(i, min(i+1, patterns-1))))
		}
	}
	working := map[int]bool{}
	for id, found := range e.found {
		if found {
			working[e.plan.Pair(plan.PairID(id)).Rivalry] = true
		}
	}
	for id, found := range e.found {
		switch pair := e.plan.Pair(plan.PairID(id)); {
		case found:
		case pair.Rivalry != 0 && working[pair.Rivalry]:
			spare++
		case len(pairs) < limit:
			pairs = append(pairs, pair)
		}
	}
	return pairs, spare
}

// sumUp gives each cause one line, with its first pair as the example.
func (e *Evidence) sumUp(pairs []plan.Pair, verdicts []verdict, heading string) []string {
	lines := []string{heading}
	counts := map[cause]int{}
	for _, v := range verdicts {
		counts[v.cause]++
	}
	for i, v := range verdicts {
		if n := counts[v.cause]; n > 0 {
			lines = append(lines, fmt.Sprintf("%d like %s", n, e.describe(&pairs[i], v)))
			delete(counts, v.cause)
		}
	}
	return lines
}

func (e *Evidence) describe(p *plan.Pair, v verdict) string {
	line := fmt.Sprintf("%s: no product (%s has %s, %s has %s)", e.plan.Assay(p.ID),
		p.Prefix.Name, plural(e.sitesOf(p.Prefix), "site"), p.Suffix.Name, plural(e.sitesOf(p.Suffix), "site"))
	if v.advice != "" {
		line += ": " + v.advice
	}
	return line
}

func plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
