package snapround

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/peterstace/simplefeatures/rtree"
)

// halfEdge is an edge of a plane graph, as it leaves one of its ends.
type halfEdge struct {
	segment
	// weight is how much more often the rings run this way than back, and left is the winding number on the left.
	weight, left int
	// twin runs back, and clockwise is the next to leave the same end.
	twin, clockwise int
	wound, traced   bool
}

// graph has its half-edges in the order of their starts, and then counterclockwise from straight down.
type graph []halfEdge

func compareHalfEdges(a, b segment) int {
	if order := comparePoints(a.from, b.from); order != 0 {
		return order
	}
	return cmp.Or(comparePoints(b.to, b.from)-comparePoints(a.to, a.from), -a.side(b.to))
}

// newGraph takes segments that coincide or meet only at their ends.
func newGraph(segments []segment) graph {
	all := make(graph, 0, 2*len(segments))
	for _, s := range segments {
		all = append(all, halfEdge{segment: s, weight: 1}, halfEdge{segment: segment{s.to, s.from}, weight: -1})
	}
	slices.SortFunc(all, func(a, b halfEdge) int { return compareHalfEdges(a.segment, b.segment) })
	g := all[:0]
	for _, e := range all {
		if last := len(g) - 1; last >= 0 && g[last].segment == e.segment {
			g[last].weight += e.weight
		} else {
			g = append(g, e)
		}
	}
	first := 0
	for i := range g {
		if g[i].from != g[first].from {
			first = i
		}
		g[i].clockwise, g[first].clockwise = i-1, i
		g[i].twin, _ = slices.BinarySearchFunc(g, segment{g[i].to, g[i].from}, func(e halfEdge, s segment) int { return compareHalfEdges(e.segment, s) })
	}
	g.wind()
	return g
}

// wind finds the winding numbers: by a ray from the leftmost place of each component, and from there edge by edge.
func (g graph) wind() {
	boxes := sync.OnceValue(func() index { return newIndex(len(g), func(i int) rtree.Box { return g[i].box() }) })
	var stack []int
	reach := func(i, left int) {
		if !g[i].wound {
			g[i].left, g[i].wound, stack = left, true, append(stack, i)
		}
	}
	for i := range g {
		if g[i].wound {
			continue
		}
		outside, start := 0, g[i].from
		if i > 0 {
			ray := segment{start, start}.box()
			ray.MinX = math.Inf(-1)
			boxes().search(ray, func(j int) { outside += max(g[j].weight, 0) * g[j].winding(start) })
		}
		for reach(i, outside+g[i].weight); len(stack) > 0; {
			e := g[stack[len(stack)-1]]
			stack = stack[:len(stack)-1]
			reach(e.twin, e.left-e.weight)
			reach(e.clockwise, e.left-e.weight)
		}
	}
}

// bounds reports whether the region is on the left, and only there.
func (e *halfEdge) bounds() bool { return e.left > 0 && e.left-e.weight <= 0 }

// outlines returns the region's boundary as simple rings, with the region on their left.
//
// The sharpest left turn keeps apart two pieces that only touch. Where
// one piece touches itself the walk comes back, and the loop is a ring of its own.
func (g graph) outlines() (rings [][]point) {
	var path []point
	position := map[point]int{}
	cutLoop := func(start int) {
		rings = append(rings, slices.Clone(path[start:]))
		for _, p := range path[start:] {
			delete(position, p)
		}
		path = path[:start]
	}
	for i := range g {
		for e := &g[i]; e.bounds() && !e.traced; {
			e.traced, position[e.from], path = true, len(path), append(path, e.from)
			if start, again := position[e.to]; again {
				cutLoop(start)
			}
			for e = &g[e.twin]; !e.bounds(); {
				e = &g[e.clockwise]
			}
		}
	}
	return rings
}
