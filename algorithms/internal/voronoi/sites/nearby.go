package sites

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
)

// Nearby lists the shapes around one, nearest first, as far out as its cells ask. It is for one goroutine.
// Unlike a [Search], it serves all the cells of a shape, and walks the tree about once for each leaf.
type Nearby struct {
	// Shapes have bounds on their gaps, which are negative or, but for rounding, from below.
	// A gap is the distance between the centres, less the stretched outer radius.
	Shapes []Queued
	// Steps counts the bounds tested.
	Steps int

	tree    *kdTree
	stretch float64
	own     int32
	reach   float64 // all gaps up to this are listed
	isFull  bool    // whether more than maxNearby shapes were asked for

	// pool has the shapes whose gaps from the centre of the leaf are up to poolReach.
	leaf      *node
	pool      []pooled
	poolReach float64
	found     [maxNearby]Queued
}

type pooled struct {
	center r2.Vec
	radius float64
	shape  int32
}

const (
	// maxNearby bounds the work for a cell that is long, or crowded.
	maxNearby = 1024
	// reachGrowth and rings only save work.
	rings       = 16
	reachGrowth = 1.4
	// pruningMargin is far above the few u by which a gap is off, so a node is pruned only if all its shapes would be.
	pruningMargin = 1 + 0x1p-30
)

// NewNearby returns a list that takes the shapes to be stretch times as large as they are.
func (s *Scene) NewNearby(stretch float64) Nearby { return Nearby{tree: &s.tree, stretch: stretch} }

// Bound returns a shape's bound.
func (s *Scene) Bound(shape int32) *predicate.ConeBound { return &s.tree.shapes[shape].ConeBound }

// Restart forgets the earlier shapes, and returns the radius of a disk that holds one shape and the few next to it.
func (n *Nearby) Restart(shape int32) float64 {
	i := 1
	for !n.tree.isLeaf(i) {
		i *= 2
		if shape >= n.tree.nodes[i].to {
			i++
		}
	}
	n.leaf, n.poolReach = &n.tree.nodes[i], 0
	return n.leaf.Outer
}

// Start lists the shapes within a positive gap of one, which comes after those since Restart.
func (n *Nearby) Start(shape int32, gap float64) {
	if shape >= n.leaf.to {
		n.Restart(shape)
	}
	n.own, n.Shapes, n.reach, n.isFull = shape, n.Shapes[:0], math.Inf(-1), false
	n.widen(gap)
}

// Has reports whether Shapes[i] exists and is within a cutoff. Then it may be asked about i+1.
func (n *Nearby) Has(i int, cutoff float64) bool {
	if i == len(n.Shapes) {
		n.extend(cutoff)
	}
	return i < len(n.Shapes) && n.Shapes[i].Gap <= cutoff
}

// extend lists more shapes, if there are any within a cutoff.
func (n *Nearby) extend(cutoff float64) {
	for had := len(n.Shapes); had == len(n.Shapes) && n.reach < cutoff && !n.isFull; {
		n.widen(n.reach * reachGrowth)
	}
}

// Covers reports whether all shapes within a cutoff are listed.
func (n *Nearby) Covers(cutoff float64) bool { return cutoff <= n.reach }

func distance(a, b r2.Vec) float64 { return math.Sqrt(r2.Norm2(r2.Sub(a, b))) }

func (n *Nearby) widen(reach float64) {
	center := n.tree.shapes[n.own].Center
	if needed := (reach + distance(center, n.leaf.Center)) * pruningMargin; needed > n.poolReach {
		n.pool, n.poolReach = n.pool[:0], needed+reach*(reachGrowth-1)
		n.fillPool(1)
	}
	if len(n.pool) > maxNearby {
		n.isFull, n.poolReach = true, 0
		return
	}

	// A counting sort into rings is order enough.
	var starts [rings + 1]int32
	low := max(n.reach, -reach/4)
	width, found := (reach-low)/rings, 0
	for i := range n.pool {
		p := &n.pool[i]
		gap := distance(p.center, center) - p.radius
		n.found[found] = Queued{gap, p.shape}
		found += oneIf(gap <= reach) & oneIf(gap > n.reach) & oneIf(p.shape != n.own)
	}
	ringOf := func(item Queued) int { return min(int(max(item.Gap-low, 0)/width), rings-1) }
	for _, item := range n.found[:found] {
		starts[ringOf(item)+1]++
	}
	starts[0] = int32(len(n.Shapes))
	for ring := range rings {
		starts[ring+1] += starts[ring]
	}
	n.Shapes = memory.Resize(n.Shapes, len(n.Shapes)+found)
	for _, item := range n.found[:found] {
		ring := ringOf(item)
		n.Shapes[starts[ring]] = Queued{low + float64(ring)*width, item.ID}
		starts[ring]++
	}
	n.Steps += len(n.pool)
	n.reach = reach
	if len(n.Shapes) == len(n.tree.shapes)-1 {
		n.reach = math.Inf(1)
	}
}

// oneIf spares a branch that would often be mispredicted.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// fillPool adds the shapes below node i, until they are too many.
func (n *Nearby) fillPool(i int) {
	n.Steps++
	node := &n.tree.nodes[i]
	switch {
	case len(n.pool) > maxNearby || !n.isInPool(&node.ConeBound, pruningMargin*pruningMargin):
	case !n.tree.isLeaf(i):
		n.fillPool(2 * i)
		n.fillPool(2*i + 1)
	default:
		n.Steps += int(node.to - node.from)
		for shape := node.from; shape < node.to; shape++ {
			if b := &n.tree.shapes[shape]; n.isInPool(&b.ConeBound, pruningMargin) {
				n.pool = append(n.pool, pooled{b.Center, n.stretch * b.Outer, shape})
			}
		}
	}
}

func (n *Nearby) isInPool(b *predicate.ConeBound, margin float64) bool {
	limit := (n.poolReach + n.stretch*b.Outer) * margin
	x, y := b.Center.X-n.leaf.Center.X, b.Center.Y-n.leaf.Center.Y
	return x*x+y*y <= limit*limit
}
