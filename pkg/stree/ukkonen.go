package stree

// ukkonen builds the tree online: phase i makes the tree of text[:i] into that of
// text[:i+1]. Leaves grow by themselves, so a phase only adds those suffixes that
// stop being repeats, longest first, and follows a suffix link from each to the next.
func (t *Tree) ukkonen() {
	var (
		text    = t.text
		start   = 0    // text[start:i] is the longest suffix that has no leaf
		active  = root // a node on its path
		scout   = scout{Tree: t}
		scouted = scoutFrom // the first suffix that is due to be scouted
	)
	for i := range text {
		unlinked := root // the node made last in this phase, while it lacks its link
		for start <= i {
			n, length := &t.nodes[active], i-start
			parent := active
			if int(n.depth) == length {
				t.setLink(unlinked, active)
				unlinked = root
				if t.child(n, text[i]) != none && !t.isEnd(i) {
					break
				}
			} else {
				slot := t.slot(n, text[start+int(n.depth)])
				below := *slot
				if !below.isLeaf() && int(t.nodes[below].depth) <= length {
					active = below // skip the edge unread: its letters are known to match
					continue
				}
				first := t.first(below)
				if text[first+length] == text[i] && !t.isEnd(i) && !t.isEnd(first+length) {
					break
				}
				parent = ref(len(t.nodes))
				*slot = parent
				t.nodes = append(t.nodes, node{depth: int32(length), place: uint32(first)})
				t.attach(parent, first+length, below)
				t.setLink(unlinked, parent)
				unlinked = parent
			}
			t.attach(parent, i, leaf(start))
			start++
			active = n.link
			if start == scouted {
				scouted = scout.run(start)
			}
		}
	}
}

// setLink sets a node's suffix link. The root always links to itself.
func (t *Tree) setLink(from, to ref) {
	if from != root {
		t.nodes[from].link = to
	}
}

// attach hangs a child under a parent, by an edge that starts at position i. If
// that is a terminator the child is a leaf, and only notes its parent.
func (t *Tree) attach(parent ref, i int, child ref) {
	if t.isEnd(i) {
		t.nextEnded[child.start()] = parent
		return
	}
	t.addChild(&t.nodes[parent], t.text[i], child)
}

// chainEnded hands each node its ended leaves, those whose edge is a bare
// terminator. A node may have one for every text, so they stay out of its slots
// and cost look-ups nothing. Their chain starts in the node's link, which has
// served its purpose, and runs through nextEnded up to the first ref that is no leaf.
//
// The ended leaves of a text are those of its last letters: when a suffix occurs
// elsewhere, so do all the shorter ones.
func (t *Tree) chainEnded() {
	for _, end := range t.ends {
		for i := int(end) - 1; i >= 0 && t.nextEnded[i] > root; i-- {
			parent := &t.nodes[t.nextEnded[i]]
			t.nextEnded[i], parent.link = parent.link, leaf(i)
		}
	}
}
