package engine

import "context"

// The costs that the auto engine weighs, in letters compared. They come from the
// sweep of site density and repeat length in bench/.
const (
	treeCost = 3400 // building and reading a tree, a letter
	stepCost = 1000 // one stretch in one round of merging
)

// A budget is what sorting is up against. The zero budget has no limit.
type budget struct {
	tree  int // the cost of the alternative
	steps int // how many sorting is expected to take
}

// A meter follows a sort, whose steps are known in advance but whose letters to
// compare are not. It stops it when a tree would be quicker, or the run is cancelled.
type meter struct {
	ctx            context.Context
	budget         budget
	letters, steps int // so far
	next           int // letters at which to look again
}

// spend counts letters that were compared, and reports whether to go on.
func (m *meter) spend(letters int) bool {
	if m.letters += letters + 1; m.letters < m.next {
		return true
	}
	m.next = m.letters + min(m.letters/16+1<<16, 1<<24)
	return m.worthIt() && m.ctx.Err() == nil
}

// worthIt lets any sort spend a third of a tree on letters. After that it may go
// on only while the rest, at the pace so far, costs less than a tree; and since
// that is a guess, never beyond one more. So the cost stays linear.
func (m *meter) worthIt() bool {
	tree := m.budget.tree / 2 // a text with long repeats makes a cheaper tree
	if tree == 0 || m.letters < tree/3 {
		return true
	}
	pace := stepCost + float64(m.letters)/float64(m.steps+1)
	return pace*float64(m.budget.steps-m.steps) < float64(tree) && m.letters < tree+tree/3
}
