package boxtree

import (
	"errors"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/kernel/squared"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// These affect only speed.
const (
	// The usual Δ is the second greatest at a grid of so many places a side.
	gridSide = 5
	// A scene of under minWindowed points is searched too quickly for a window to matter.
	minWindowed = 64
	// A window is begun again once Δ is seen to be under 1/oversize of its radius.
	oversize = 4
	// The new window is windowSlack times that bound, which is rounded.
	windowSlack = 1.001
)

// errOversize ends a window search. The library's Stop would end it only for the present node.
var errOversize = errors.New("the window is too large")

// Supports is an R-tree of the boxes around a scene's points.
type Supports struct {
	Tree
	points []uncertain.Point
	// usualDelta is at least Δ for most queries, or 0 if unknown.
	usualDelta float64
}

// OfSupports indexes a valid scene, which it keeps.
func OfSupports(points []uncertain.Point) Supports {
	s := Supports{Tree: New(len(points), func(i int) r2.Box { return points[i].Distribution.Bounds() }), points: points}
	if len(points) < minWindowed {
		return s
	}
	extent, _ := s.tree.Extent()
	var deltas []float64
	for cell := range gridSide * gridSide {
		x, y := (float64(cell%gridSide)+0.5)/gridSide, (float64(cell/gridSide)+0.5)/gridSide
		q := uncertain.Vec{X: extent.MinX + x*(extent.MaxX-extent.MinX), Y: extent.MinY + y*(extent.MaxY-extent.MinY)}
		nearest, _ := s.tree.Nearest(convert(r2.Box{Min: q, Max: q}))
		deltas = append(deltas, shape.Of(&points[nearest]).Farthest(predicate.Comparator{Query: q}).Float())
	}
	slices.Sort(deltas)
	s.usualDelta = deltas[len(deltas)-2]
	return s
}

// search is the points met so far, and the least of their greatest distances.
type search struct {
	*Supports
	from  predicate.Comparator
	found []int
	delta predicate.Distance
}

// Candidates returns, ascending and in buffer's memory, the points with δ ≤ Δ, and perhaps a few more.
// The library's window search is several times quicker than its nearest-first search, so that comes first.
func (s *Supports) Candidates(buffer []int, q uncertain.Vec) []int {
	own := search{Supports: s, from: predicate.Comparator{Query: q}, found: buffer}
	if s.usualDelta == 0 || !own.inWindow(s.usualDelta) {
		own.nearestFirst()
	}
	slices.Sort(own.found)
	return own.found
}

// meet adds point i, and reports false instead if its box is beyond the bound on Δ.
// So then is every box whose rounded square is no less.
func (s *search) meet(i int) bool {
	p := &s.points[i]
	if len(s.found) > 0 {
		box := p.Distribution.Bounds()
		least := math.Sqrt(squared.Below(squared.Nearest(s.from.Query, &box)))
		if least > s.delta.Float() && !s.deltaIsAtLeast(least) {
			return false
		}
	}
	if own := shape.Of(p).Farthest(s.from); len(s.found) == 0 || s.from.Compare(own, s.delta) < 0 {
		s.delta = own
	}
	s.found = append(s.found, i)
	return true
}

func (s *search) deltaIsAtLeast(length float64) bool {
	return s.from.Compare(s.delta, s.from.To(s.from.Query, length)) >= 0
}

func (s *search) nearestFirst() {
	s.found = s.found[:0]
	_ = s.tree.PrioritySearch(convert(r2.Box{Min: s.from.Query, Max: s.from.Query}), func(i int) error { // Stop is no error
		if !s.meet(i) {
			return rtree.Stop
		}
		return nil
	})
}

// inWindow meets the boxes in a square about the query, and reports whether that holds the circle of radius Δ.
func (s *search) inWindow(radius float64) bool {
	// Rounding is monotone, so a box that meets the true square meets the rounded one.
	q := s.from.Query
	s.found = s.found[:0]
	err := s.tree.RangeSearch(rtree.Box{MinX: q.X - radius, MinY: q.Y - radius, MaxX: q.X + radius, MaxY: q.Y + radius}, func(i int) error {
		if s.meet(i) && oversize*s.delta.Float() < radius {
			return errOversize
		}
		return nil
	})
	if err != nil {
		return s.inWindow(s.delta.Float() * windowSlack)
	}
	return len(s.found) > 0 && !s.deltaIsAtLeast(radius)
}
