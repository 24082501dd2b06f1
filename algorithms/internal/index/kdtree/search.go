package kdtree

import (
	"example.com/pnn/algorithms/internal/container/slots"
	"example.com/pnn/algorithms/uncertain"
)

// Search is the scratch space of one goroutine's queries. A slice that it
// returns is valid until the next query.
type Search struct {
	// Nodes counts the nodes that the last query looked at.
	Nodes int

	cutoff     Cutoff
	candidates []candidate
	slots      slots.Table
	progress   []locationsMet // one for each slot
	set        []int
	subscene   []uncertain.Point
	subset     []int

	hits, spare []Hit
	warm        int32 // keeps the compiler from dropping Tree.touch
	buckets     []int32
}

// walk is a depth-first search, nearer side first.
type walk struct {
	tree  *Tree
	q     [2]float64
	size  int
	stack [32]int32 // at most one node for each level, and one more
}

// start goes straight to the leaf of q, and leaves the nodes beside that path for later.
func (w *walk) start(t *Tree, q uncertain.Vec) (leaf int) {
	w.tree, w.q = t, [2]float64{q.X, q.Y}
	leaf = 1
	for level := range t.depth {
		leaf = w.nearChild(leaf)
		w.stack[level&31] = int32(leaf ^ 1)
	}
	w.stack[t.depth&31], w.size = int32(leaf), t.depth+1
	return leaf
}

func (w *walk) nearChild(i int) int {
	s := &w.tree.splits[i]
	return 2*i + oneIf(w.q[s.axis&1] >= s.at)
}

func (w *walk) pop() int {
	w.size--
	return int(w.stack[w.size&31])
}

func (w *walk) pushChildren(i int) {
	near := int32(w.nearChild(i))
	w.stack[w.size&31], w.stack[(w.size+1)&31] = near^1, near
	w.size += 2
}

// oneIf compiles without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
