package rectilinear

import "example.com/pnn/algorithms/internal/kernel/predicate"

// tree halves the shapes, which are in the order of a k-d tree, down to single ones. It is in preorder.
type tree []group

// group is the shapes from one up to another.
type group struct {
	from, to int32
	// least has the least of their facets of Δᵢ for each gradient. No Δᵢ is below the greatest of these four.
	least [4]*predicate.Site
}

func (g *group) size() int { return int(g.to - g.from) }

func newTree(cones []facets) tree {
	t := make(tree, len(cones)-1)
	t.build(0, 0, int32(len(cones)/2), cones)
	return t
}

func (t tree) children(i int) (first, second int) { return i + 1, i + t[i].size()/2*2 }

func (t tree) build(i int, from, to int32, cones []facets) {
	g := &t[i]
	if g.from, g.to = from, to; g.size() == 1 {
		for m := range g.least {
			g.least[m] = &cones[2*from+1][m]
		}
		return
	}
	first, second := t.children(i)
	t.build(first, from, from+(to-from)/2, cones)
	t.build(second, from+(to-from)/2, to, cones)
	g.least = t[first].least
	for m, other := range t[second].least {
		if predicate.Leads(g.least[m], other) {
			g.least[m] = other
		}
	}
}
