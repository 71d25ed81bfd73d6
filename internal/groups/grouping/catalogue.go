package grouping

import "sync"

// A catalogue numbers the distinct labels that a [Grouping] has given, and remembers
// the outcomes of lineages in headers, since a database has far fewer taxa than records.
//
// All threads share it, so that each lineage is parsed once. They take its lock for
// up to fetchedAtOnce records at a time, and parse without it.
type catalogue struct {
	mu       sync.Mutex
	labels   *stringSet // number 0 is that of the zero Labels
	lineages *stringSet
	outcomes []outcome // by the number of the lineage
}

// mostLineages bounds what is remembered to some tens of megabytes. Lineages with
// confidences may all differ, though their labels do not.
const mostLineages = 1 << 18

func newCatalogue() *catalogue {
	c := &catalogue{labels: newStringSet(0), lineages: newStringSet(0)}
	c.labels.add("")
	return c
}

// enter gives the labels of some drafts their numbers, and memory that lasts.
func (c *catalogue) enter(drafts []outcome) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.enterLocked(drafts)
}

func (c *catalogue) enterLocked(drafts []outcome) {
	for i := range drafts {
		n, _ := c.labels.addCopy(drafts[i].labels.joined)
		drafts[i].labels = Labels{c.labels.members[n], n}
	}
}

// recall sets the outcome of each lineage that it remembers, and appends the indices of the others to unknown.
func (c *catalogue) recall(lineages []string, outcomes []outcome, unknown []int) []int {
	c.mu.Lock()
	defer c.mu.Unlock()
	numbers := c.lineages.findAll(lineages)
	for i, n := range numbers[:len(lineages)] {
		if n == absent {
			unknown = append(unknown, i)
		} else {
			outcomes[i] = c.outcomes[n]
		}
	}
	return unknown
}

// remember enters the drafts of some lineages, and keeps them for recall.
func (c *catalogue) remember(lineages []string, drafts []outcome) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.enterLocked(drafts)
	if len(c.outcomes) >= mostLineages {
		c.lineages, c.outcomes = newStringSet(0), c.outcomes[:0]
	}
	for i, text := range lineages {
		if _, found := c.lineages.addCopy(text); !found {
			c.outcomes = append(doubled(c.outcomes), drafts[i])
		}
	}
}

// AllLabels returns the distinct labels that g has given or has in its metadata, by
// [Labels.Number]. The first is the zero value.
func (g *Grouping) AllLabels() []Labels {
	c := g.catalogue
	c.mu.Lock()
	defer c.mu.Unlock()
	all := make([]Labels, len(c.labels.members))
	for n, joined := range c.labels.members {
		all[n] = Labels{joined, n}
	}
	return all
}
