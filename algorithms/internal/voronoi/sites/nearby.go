package sites

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Nearby lists the shapes around one, nearest first, as far out as its cells ask. It is for one goroutine.
// Unlike a [Search], it serves all the cells of a shape, and does not know their directions.
type Nearby struct {
	// Shapes have their gaps: about the distance between the centres, less the stretched outer radius.
	Shapes []Queued
	// IsFull tells that more than maxNearby shapes were asked for.
	IsFull bool
	// Steps counts the bounds tested.
	Steps int

	tree    *kdTree
	stretch float64
	own     int32
	center  r2.Vec
	reach   float64 // all gaps up to this are listed
	found   []Queued
	keys    []uint64
}

const (
	// maxNearby bounds the work for a cell that is long, or crowded.
	maxNearby = 1024
	// reachGrowth only saves work.
	reachGrowth = 1.5
	// pruningMargin is far above the few u by which a gap is off, so a node is pruned only if all its shapes would be.
	pruningMargin = 1 + 0x1p-30
)

// NewNearby returns a list that takes the shapes to be stretch times as large as they are.
func (s *Scene) NewNearby(stretch float64) Nearby { return Nearby{tree: &s.tree, stretch: stretch} }

// Bound returns a shape's bound.
func (s *Scene) Bound(shape int32) *predicate.ConeBound { return &s.tree.shapes[shape].ConeBound }

// Spacing returns the radius of a disk that holds a shape and the few next to it.
func (s *Scene) Spacing(shape int32) float64 {
	i := 1
	for !s.tree.isLeaf(i) {
		i *= 2
		if shape >= s.tree.nodes[i].to {
			i++
		}
	}
	return s.tree.nodes[i].Outer
}

// Start lists the shapes within a positive gap of one.
func (n *Nearby) Start(shape int32, gap float64) {
	n.own, n.center = shape, n.tree.shapes[shape].Center
	n.Shapes, n.reach, n.IsFull = n.Shapes[:0], math.Inf(-1), false
	n.widen(gap)
}

// Has reports whether Shapes[i] exists and is within a cutoff. Then it may be asked about i+1.
func (n *Nearby) Has(i int, cutoff float64) bool {
	for i == len(n.Shapes) && n.reach < cutoff && !n.IsFull {
		n.widen(min(cutoff, n.reach*reachGrowth))
	}
	return i < len(n.Shapes) && n.Shapes[i].Gap <= cutoff
}

// Covers reports whether all shapes within a cutoff are listed.
func (n *Nearby) Covers(cutoff float64) bool { return cutoff <= n.reach }

func (n *Nearby) widen(reach float64) {
	n.found = n.found[:0]
	n.collect(1, reach)
	if n.IsFull {
		return
	}
	// Whole numbers sort far quicker than structs. The low bits of a gap make room for its index.
	const indexBits = 11
	n.keys = n.keys[:0]
	for i, item := range n.found {
		bits := math.Float64bits(item.Gap)
		bits ^= uint64(int64(bits)>>63) | 1<<63
		n.keys = append(n.keys, bits>>indexBits<<indexBits|uint64(i))
	}
	slices.Sort(n.keys)
	for _, key := range n.keys {
		n.Shapes = append(n.Shapes, n.found[key&(1<<indexBits-1)])
	}
	n.reach = reach
	if len(n.Shapes) == len(n.tree.shapes)-1 {
		n.reach = math.Inf(1)
	}
}

// collect adds to n.found the shapes below node i whose gaps are between the old reach and a new one.
func (n *Nearby) collect(i int, reach float64) {
	n.Steps++
	node := &n.tree.nodes[i]
	limit := (reach + n.stretch*node.Outer) * pruningMargin
	if n.IsFull || r2.Norm2(r2.Sub(node.Center, n.center)) > limit*limit {
		return
	}
	if !n.tree.isLeaf(i) {
		n.collect(2*i, reach)
		n.collect(2*i+1, reach)
		return
	}
	n.Steps += int(node.to - node.from)
	for shape := node.from; shape < node.to; shape++ {
		b := &n.tree.shapes[shape]
		gap := math.Sqrt(r2.Norm2(r2.Sub(b.Center, n.center))) - n.stretch*b.Outer
		if gap <= reach && gap > n.reach && shape != n.own {
			n.found = append(n.found, Queued{gap, shape})
		}
	}
	n.IsFull = len(n.Shapes)+len(n.found) > maxNearby
}
