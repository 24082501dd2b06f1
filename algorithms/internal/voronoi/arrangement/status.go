package arrangement

import (
	"math/rand/v2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// slot is a position on the sweep line. Strands that cross swap slots.
type slot struct {
	strand       *strand
	edge         int32
	below, above *slot

	crossing predicate.Point // with the strand above, if queued
	queued   int             // index in the queue of crossing events, or None

	parent   *slot
	children [2]*slot // lower, upper
	priority uint32
	version  int32 // its latest node in the history
}

// status is the slots from the bottom up, as a treap that records its past.
// A treap changes O(1) links for each update, so the record has linear size.
type status struct {
	root       *slot
	history    *history
	priorities rand.PCG
	steps      int
}

// find returns a slot for which side is 0, or else the two between which it turns from 1 to -1.
func (t *status) find(side func(*slot) int) (found, below, above *slot) {
	for at := t.root; at != nil; t.steps++ {
		switch side(at) {
		case 1:
			below, at = at, at.children[1]
		case -1:
			above, at = at, at.children[0]
		default:
			return at, nil, nil
		}
	}
	return nil, below, above
}

// edges returns those of all slots, from the bottom up.
func (t *status) edges() (edges []int32) {
	_, _, at := t.find(func(*slot) int { return -1 })
	for ; at != nil; at = at.above {
		edges = append(edges, at.edge)
	}
	return edges
}

func (t *status) replace(at *slot, strand *strand, edge int32) {
	at.strand, at.edge = strand, edge
	t.history.record(at)
}

// insert adds a slot between two neighbours.
func (t *status) insert(strand *strand, edge int32, below, above *slot) *slot {
	at := &slot{strand: strand, edge: edge, queued: None, priority: uint32(t.priorities.Uint64() >> 32)}
	link(below, at)
	link(at, above)
	switch {
	case below != nil && below.children[1] == nil:
		at.parent, below.children[1] = below, at
	case above != nil:
		at.parent, above.children[0] = above, at
	default:
		t.root = at
	}
	t.history.record(at)
	for at.parent != nil && at.priority > at.parent.priority {
		t.lift(at)
	}
	return at
}

func (t *status) remove(at *slot) {
	link(at.below, at.above)
	for at.children[0] != nil && at.children[1] != nil {
		child := at.children[0]
		if at.children[1].priority > child.priority {
			child = at.children[1]
		}
		t.lift(child)
	}
	heir := at.children[0]
	if heir == nil {
		heir = at.children[1]
	}
	t.substitute(at, heir)
	t.history.record(at.parent)
}

func link(below, above *slot) {
	if below != nil {
		below.above = above
	}
	if above != nil {
		above.below = below
	}
}

// lift rotates a slot above its parent.
func (t *status) lift(at *slot) {
	t.steps++
	parent, side := at.parent, at.side()
	inner := at.children[1-side]
	t.substitute(parent, at)
	parent.children[side], parent.parent, at.children[1-side] = inner, at, parent
	if inner != nil {
		inner.parent = parent
	}
	t.history.record(parent)
	t.history.record(at)
	t.history.record(at.parent)
}

// substitute hangs heir where old hangs.
func (t *status) substitute(old, heir *slot) {
	if old.parent == nil {
		t.root = heir
	} else {
		old.parent.children[old.side()] = heir
	}
	if heir != nil {
		heir.parent = old.parent
	}
}

func (s *slot) side() int {
	if s.parent.children[1] == s {
		return 1
	}
	return 0
}

// commit ends the changes for one vertex.
func (t *status) commit() { t.history.commit(t.root) }
