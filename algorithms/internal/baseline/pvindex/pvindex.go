// Package pvindex finds a box around each point's cell: the places q where
// δᵢ(q) ≤ Δ(q), so that the point may be nearest (Lemma 2.1). An R-tree of those
// boxes then lists a query's candidates (after Zhang and others, 2013).
//
// Point j dominates point i at q if Δⱼ(q) < δᵢ(q). That holds on an intersection of
// half-planes, one for each pair of their locations. So it holds throughout a
// rectangle if it holds at the four corners, which exact predicates decide.
// One subdivision of the domain serves all points: each rectangle drops those that
// are dominated throughout it, and a point's box spans the rectangles that keep it.
package pvindex

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/baseline/boxtree"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

// These affect only how tight the boxes are, and the time to find them.
const (
	// domainPadding is the share of the scene's longer side by which the domain passes it.
	domainPadding = 0.125
	// A rectangle is small enough once it keeps at most looseness times as many points
	// as can be nearest at its centre, and spare more.
	looseness, spare = 1.5, 2
	// testsPerPoint bounds the work where lists stop shrinking, as along the bisector of
	// two stacks of equal points. Scattered points need about a fifth of it.
	testsPerPoint = 1000
	// maxDepth halves each side about as often as a float has bits.
	maxDepth = 100
	// testsBetweenChecks of the context take a few milliseconds at most.
	testsBetweenChecks = 256
)

// Index holds the boxes of a scene's cells, within a domain around it.
type Index struct {
	domain r2.Box
	cells  boxtree.Tree
}

// New indexes a valid scene.
func New(ctx context.Context, points []uncertain.Point) (*Index, error) {
	domain := domainOf(points)
	cells, err := cellBoxes(ctx, points, domain)
	if err != nil {
		return nil, err
	}
	return &Index{domain, boxtree.New(len(cells), func(i int) r2.Box { return cells[i] })}, nil
}

func domainOf(points []uncertain.Point) r2.Box {
	const limit = uncertain.MaxMagnitude
	box := uncertain.Bounds(points)
	pad := domainPadding * max(box.Size().X, box.Size().Y)
	return r2.Box{
		Min: r2.Vec{X: max(box.Min.X-pad, -limit), Y: max(box.Min.Y-pad, -limit)},
		Max: r2.Vec{X: min(box.Max.X+pad, limit), Y: min(box.Max.Y+pad, limit)},
	}
}

// Bytes returns the memory held.
func (x *Index) Bytes() int64 { return x.cells.Bytes() }

// Covers reports whether q is in the domain.
func (x *Index) Covers(q uncertain.Vec) bool {
	return x.domain.Min.X <= q.X && q.X <= x.domain.Max.X && x.domain.Min.Y <= q.Y && q.Y <= x.domain.Max.Y
}

// Candidates returns, ascending and in buffer's memory, the points whose boxes hold q.
// If the index covers q, they include all with δ ≤ Δ.
func (x *Index) Candidates(buffer []int, q uncertain.Vec) []int {
	found := x.cells.AppendHolding(buffer[:0], q)
	slices.Sort(found)
	return found
}

type subdivision struct {
	ctx    context.Context
	points []uncertain.Point
	boxes  []r2.Box
	// lists is a stack of the points kept by the rectangles on the way down.
	lists []int32
	tests int
}

// cellBoxes needs no empty box: at a place in its own support, a point has δ ≤ 0 ≤ Δ.
func cellBoxes(ctx context.Context, points []uncertain.Point, domain r2.Box) ([]r2.Box, error) {
	s := subdivision{ctx: ctx, points: points, boxes: make([]r2.Box, len(points)), lists: make([]int32, len(points), 3*len(points))}
	for i := range points {
		s.boxes[i], s.lists[i] = boxes.Empty(), int32(i)
	}
	s.refine(s.filter(domain, s.lists), 0, testsPerPoint*len(points))
	return s.boxes, ctx.Err()
}

// rectangle is a part of the domain, with the points that it keeps and the number that can be nearest at its centre.
type rectangle struct {
	box      r2.Box
	kept     []int32
	atCenter int
}

// refine halves a rectangle while that pays, and while the count of tests stays within limit.
func (s *subdivision) refine(r rectangle, depth, limit int) {
	if float64(len(r.kept)) <= looseness*float64(r.atCenter)+spare || depth == maxDepth || s.tests+2*len(r.kept) > limit {
		for _, i := range r.kept {
			s.boxes[i] = boxes.Union(s.boxes[i], r.box)
		}
		return
	}
	low, high, center := r.box, r.box, r.box.Center()
	if boxes.WiderAxis(r.box) == 0 {
		low.Max.X, high.Min.X = center.X, center.X
	} else {
		low.Max.Y, high.Min.Y = center.Y, center.Y
	}
	top := len(s.lists)
	first, second := s.filter(low, r.kept), s.filter(high, r.kept)
	share := float64(len(first.kept)) / float64(max(len(first.kept)+len(second.kept), 1))
	s.refine(first, depth+1, s.tests+int(share*float64(limit-s.tests)))
	s.refine(second, depth+1, limit)
	s.lists = s.lists[:top]
}

// filter keeps the points of list that are not dominated throughout box by the one
// that attains Δ at its centre. It keeps none once the context has ended.
func (s *subdivision) filter(box r2.Box, list []int32) rectangle {
	r, center := rectangle{box: box}, predicate.Comparator{Query: box.Center()}
	var dominator shape.Shape
	var delta predicate.Distance
	for at, i := range list {
		if at%testsBetweenChecks == 0 && s.ctx.Err() != nil {
			return r
		}
		own := shape.Of(&s.points[i])
		if far := own.Farthest(center); at == 0 || center.Compare(far, delta) < 0 {
			dominator, delta = own, far
		}
	}
	corners := [4]predicate.Comparator{
		{Query: box.Min}, {Query: box.Max}, {Query: r2.Vec{X: box.Min.X, Y: box.Max.Y}}, {Query: r2.Vec{X: box.Max.X, Y: box.Min.Y}},
	}
	var reach [4]predicate.Distance
	for c, corner := range corners {
		reach[c] = dominator.Farthest(corner)
	}
	top := len(s.lists)
	for at, i := range list {
		if at%testsBetweenChecks == testsBetweenChecks-1 && s.ctx.Err() != nil {
			return r
		}
		own := shape.Of(&s.points[i])
		keep := center.Compare(own.Nearest(center), delta) <= 0
		if keep {
			r.atCenter++
		}
		for c := 0; c < len(corners) && !keep; c++ {
			keep = corners[c].Compare(own.Nearest(corners[c]), reach[c]) <= 0
		}
		if keep {
			s.lists = append(s.lists, i)
		}
	}
	s.tests += len(list)
	r.kept = s.lists[top:]
	return r
}
