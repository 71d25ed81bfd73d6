package grouping

import (
	"iter"
	"slices"
	"sync"

	"github.com/seqaffix/seqaffix/internal/groups/intern"
)

// A catalogue numbers the distinct labels that a [Grouping] has given. It also remembers
// the outcome of each lineage of a header, since a database has far fewer taxa
// than records.
//
// All threads share it, so that each lineage is parsed once. They take its lock for
// up to fetchedAtOnce records at a time, and parse without it.
type catalogue struct {
	mu       sync.Mutex
	labels   *intern.Map[uint32]  // from Labels.joined to Labels.last; number 0 is that of the zero Labels
	outcomes *intern.Map[outcome] // by lineage; an empty one has the zero outcome
}

// mostRemembered bounds the texts to some tens of megabytes. Lineages with
// confidences may all differ, though their labels do not.
const mostRemembered = 1 << 18

func newCatalogue() *catalogue {
	return &catalogue{labels: intern.New[uint32](), outcomes: intern.New[outcome]()}
}

// enter gives the labels of some drafts their numbers, and memory that lasts.
func (c *catalogue) enter(drafts []outcome) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var joined [fetchedAtOnce]string
	for some := range slices.Chunk(drafts, fetchedAtOnce) {
		for i := range some {
			joined[i] = some[i].labels.joined
		}
		numbers, isNew := c.labels.AddCopies(joined[:len(some)])
		for i, number := range numbers[:len(some)] {
			if isNew[i] {
				c.labels.At(number).Value = some[i].labels.last
			}
			some[i].labels = c.at(number)
		}
	}
}

func (c *catalogue) at(number int) Labels {
	e := c.labels.At(number)
	return Labels{e.Key, uint32(number), e.Value}
}

// AllLabels gives all that g has numbered, in that order. Its labellers wait until the loop ends.
func (g *Grouping) AllLabels() iter.Seq[Labels] {
	return func(yield func(Labels) bool) {
		c := g.catalogue
		c.mu.Lock()
		defer c.mu.Unlock()
		for number := range c.labels.Len() {
			if !yield(c.at(number)) {
				return
			}
		}
	}
}

// resolve returns the outcomes of up to fetchedAtOnce texts. It calls draft with the
// index of each text that is new.
func (c *catalogue) resolve(texts []string, draft func(i int) outcome) (outcomes [fetchedAtOnce]outcome) {
	c.mu.Lock()
	known := c.outcomes.FindAll(texts)
	c.mu.Unlock()
	unknown, drafts := make([]int, 0, fetchedAtOnce), make([]outcome, 0, fetchedAtOnce)
	for i, text := range texts {
		switch last := len(unknown) - 1; {
		case known[i] != nil:
			outcomes[i] = known[i].Value
		case last >= 0 && text == texts[unknown[last]]: // as in a database that is sorted by taxon
			unknown, drafts = append(unknown, i), append(drafts, drafts[last])
		default:
			unknown, drafts = append(unknown, i), append(drafts, draft(i))
		}
	}
	if len(unknown) == 0 {
		return outcomes
	}
	c.enter(drafts)
	var unknownTexts [fetchedAtOnce]string
	for k, i := range unknown {
		outcomes[i], unknownTexts[k] = drafts[k], texts[i]
	}
	c.remember(unknownTexts[:len(unknown)], drafts)
	return outcomes
}

func (c *catalogue) remember(texts []string, outcomes []outcome) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.outcomes.Len() >= mostRemembered {
		c.outcomes = intern.New[outcome]()
	}
	numbers, isNew := c.outcomes.AddCopies(texts)
	for i := range texts {
		if isNew[i] { // other threads may be reading an old entry, without the lock
			c.outcomes.At(numbers[i]).Value = outcomes[i]
		}
	}
}
