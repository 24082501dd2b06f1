// Package partitiontree is the near-linear structure of Theorem 3.2.
//
// Each discrete point cuts the plane into pieces, in which one of its locations is
// farthest. Δ(q) is the least distance to the location of a piece that holds q. A piece
// has at most three sides, and a tree of three levels tests one on each: a node whose
// half-planes all hold q hands its pieces to the next level, and after the last to a
// Voronoi diagram of their locations, which is the paper's lower envelope of planes.
//
// Each level is Willard's partition tree on the dual points of the half-planes. Two lines
// cut them in quarters, of which the dual line of q can split only three. So a query takes
// O(N^0.793) time, since log₄ 3 is less than that, in O(N log³ N) expected space.
// The second stage is that of voronoitree. docs/indexes.md proves the bounds.
package partitiontree

import (
	"context"
	"math"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/voronoitree"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// New indexes a valid scene under L2.
func New(ctx context.Context, points []uncertain.Point, budget *twostage.Budget) (*twostage.Index, error) {
	locations := 0
	for i := range points {
		locations += len(shape.Locations(&points[i]))
	}
	// A scan of log² N sites costs no more than the bound on a locator. And the first stage's time
	// pays for asking N^α groups in the second, which so needs no locator for anything larger.
	size := float64(max(1, locations))
	scanned := max(nearestsite.MaxScanned, int(math.Log2(size)*math.Log2(size)))
	sizes := voronoitree.Sizes{Scanned: scanned, Located: scanned * int(max(4, math.Pow(size, 1-alpha)))}
	first := func(ctx context.Context, points []twostage.Places, budget *twostage.Budget) (twostage.FirstStage, error) {
		return build(ctx, points, budget, scanned)
	}
	return voronoitree.NewWith(ctx, points, budget, first, sizes)
}

// alpha is log₄ 3, rounded up.
const alpha = 0.793

// tree is the first stage.
type tree struct {
	halfPlanes []predicate.HalfPlane // those in use are distinct, and sorted by turns and dual point
	pieces     []piece
	roots      [maxSides][]node // for the pieces of one, two and three sides
}

// node is a set of pieces, and one side of each. Those sides have equal turns.
type node struct {
	lower, upper []int32 // the hull of their dual points
	children     []node
	// A leaf lists its pieces. A node of odd depth has them in its next level, or after the last in a locator.
	// The others have only their children, which costs a query a constant factor and halves each level.
	pieces  []int32
	next    []node
	locator *nearestsite.Locator
}

// Least implements [twostage.FirstStage].
func (t *tree) Least(from predicate.Comparator) (predicate.Distance, int) {
	s := search{tree: t, from: from}
	for i, roots := range t.roots {
		s.sides = i + 1
		s.visit(roots, 0)
	}
	return s.least, s.steps
}

type search struct {
	*tree
	from  predicate.Comparator
	sides int // of the pieces in hand
	least predicate.Distance
	found bool
	steps int
}

// visit searches nodes whose pieces are known to hold q on all earlier sides.
func (s *search) visit(nodes []node, side int) {
	for i := range nodes {
		n := &nodes[i]
		switch {
		case !s.extremeHolds(n.upper, 1):
		case !s.extremeHolds(n.lower, -1):
			s.scan(n.pieces, side)
			s.visit(n.children, side)
		case n.locator != nil:
			distance, steps := n.locator.Least(s.from)
			s.steps += steps
			if s.improves(distance) {
				s.least, s.found = distance, true
			}
		case n.next != nil:
			s.visit(n.next, side+1)
		default:
			s.scan(n.pieces, side+1)
			s.visit(n.children, side)
		}
	}
}

// extremeHolds reports whether q is in the half-plane of a chain in which it is deepest (sign 1) or least deep (sign -1).
func (s *search) extremeHolds(chain []int32, sign int) bool {
	for len(chain) > 1 {
		s.steps++
		middle := len(chain) / 2
		if predicate.CompareDepths(&s.halfPlanes[chain[middle]], &s.halfPlanes[chain[middle-1]], s.from.Query) == sign {
			chain = chain[middle:]
		} else {
			chain = chain[:middle]
		}
	}
	s.steps++
	return s.halfPlanes[chain[0]].Contains(s.from.Query)
}

func (s *search) scan(pieces []int32, side int) {
	s.steps += len(pieces)
	for _, i := range pieces {
		p := &s.pieces[i]
		if distance := s.from.To(p.farthest, 0); s.improves(distance) && s.allHold(p.sides[side:s.sides]) {
			s.least, s.found = distance, true
		}
	}
}

func (s *search) improves(distance predicate.Distance) bool {
	return !s.found || s.from.Compare(distance, s.least) < 0
}

func (s *search) allHold(sides []int32) bool {
	for _, side := range sides {
		if !s.halfPlanes[side].Contains(s.from.Query) {
			return false
		}
	}
	return true
}
