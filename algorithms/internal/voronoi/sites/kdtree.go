package sites

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

func boundOf(d uncertain.Distribution) predicate.ConeBound {
	if disk, ok := DiskOf(d); ok {
		return predicate.NewConeBound(disk.Center, disk.R, disk.R)
	}
	if !uncertain.IsComposite(d) {
		return boundOfBox(d.Bounds(), 0)
	}
	// A histogram's own bounds take in its empty cells.
	box, widest := boxes.Empty(), 0.0
	for _, support := range uncertain.SupportsOf(d) {
		box, widest = boxes.Union(box, boxes.Around(support.AppendPlaces(nil)...)), max(widest, support.R)
	}
	return boundOfBox(box, widest)
}

// boundOfBox bounds a shape that is within some distance of places that touch all sides of a box.
func boundOfBox(box r2.Box, distance float64) predicate.ConeBound {
	center := box.Center()
	radius := math.Hypot(max(center.X-box.Min.X, box.Max.X-center.X), max(center.Y-box.Min.Y, box.Max.Y-center.Y)) + distance
	return predicate.NewConeBound(center, radius, -radius)
}

// kdTree is a balanced k-d tree of bounds. Node i has the children 2i and 2i+1.
type kdTree struct {
	shapes []entry
	nodes  []node
}

// entry is a shape's bound, and the first of its points.
type entry struct {
	predicate.ConeBound
	point int32
}

type node struct {
	predicate.ConeBound
	from, to int32 // its shapes
}

const leafSize = 8

// newKDTree builds the tree of the chosen points.
func newKDTree(points []uncertain.Point, chosen []int32) kdTree {
	size := 2
	for leafSize*size/2 < len(chosen) {
		size *= 2
	}
	t := kdTree{make([]entry, len(chosen)), make([]node, size)}
	for i, point := range chosen {
		t.shapes[i] = entry{boundOf(points[point].Distribution), point}
	}
	t.build(1, 0, len(chosen))
	return t
}

func (t kdTree) isLeaf(i int) bool { return 2*i >= len(t.nodes) }

func (t kdTree) build(i, from, to int) {
	shapes := t.shapes[from:to]
	box := boxes.Empty()
	for _, b := range shapes {
		box = boxes.Extend(box, b.Center)
	}
	center, outer, inner := box.Center(), 0.0, math.Inf(1)
	for _, b := range shapes {
		ownOuter, ownInner := b.RadiiAbout(center)
		outer, inner = max(outer, ownOuter), min(inner, ownInner)
	}
	t.nodes[i] = node{predicate.NewConeBound(center, outer, inner), int32(from), int32(to)}
	if !t.isLeaf(i) {
		key := func(e *entry) float64 { return e.Center.X }
		if boxes.WiderAxis(box) == 1 {
			key = func(e *entry) float64 { return e.Center.Y }
		}
		median.Select(shapes, len(shapes)/2, key)
		t.build(2*i, from, from+len(shapes)/2)
		t.build(2*i+1, from+len(shapes)/2, to)
	}
}
