// Package outline sweeps a line across a polygon, to check that it is simple
// and to cut it into trapezoids, exactly and in O(n log n) time.
package outline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tidwall/btree"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Side is a side of a polygon. Left comes before Right in x, and then in y.
type Side struct{ Left, Right r2.Vec }

// Trapezoid is the part of a polygon between two sides, from x = From to x = To.
type Trapezoid struct {
	Lower, Upper Side
	From, To     float64
}

// Check reports why a polygon of three or more corners is not simple, if it is not.
func Check(corners []r2.Vec) error {
	if isConvex(corners) {
		return nil
	}
	_, err := Trapezoids(corners)
	return err
}

// isConvex spares most polygons the sweep: all turns go one way, and only once round.
func isConvex(corners []r2.Vec) bool {
	n := len(corners)
	turn, reversals := predicate.Orient(corners[0], corners[1], corners[2]), 0
	a, b := corners[n-2], corners[n-1]
	for _, c := range corners {
		if turn == 0 || predicate.Orient(a, b, c) != turn {
			return false
		}
		if predicate.ComparePlaces(a, b) != predicate.ComparePlaces(b, c) {
			reversals++
		}
		a, b = b, c
	}
	return reversals == 2
}

// Trapezoids cuts up a polygon, or reports why it is not simple. By the argument
// of Shamos and Hoey, sides that meet are neighbours on the sweep line before they do.
func Trapezoids(corners []r2.Vec) ([]Trapezoid, error) {
	n := len(corners)
	order := make([]int, n)
	s := sweep{sides: make([]side, n)}
	for i, from := range corners {
		order[i] = i
		to := corners[(i+1)%n]
		if s.sides[i] = (side{Side: Side{from, to}, number: i, forward: true}); predicate.ComparePlaces(from, to) > 0 {
			s.sides[i].Side, s.sides[i].forward = Side{to, from}, false
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(predicate.ComparePlaces(corners[i], corners[j]), i-j) })
	for at, i := range order[1:] {
		if corners[i] == corners[order[at]] {
			return nil, fmt.Errorf("the polygon is not simple: corners %d and %d are both (%v, %v)", order[at]+1, i+1, corners[i].X, corners[i].Y)
		}
	}

	first := order[0]
	s.anticlockwise = predicate.Orient(corners[(first+n-1)%n], corners[first], corners[(first+1)%n]) > 0
	s.line = btree.NewBTreeGOptions(below, btree.Options{NoLocks: true})
	for _, i := range order {
		if s.pass(corners[i], [2]*side{&s.sides[(i+n-1)%n], &s.sides[i]}); s.fault != nil {
			return nil, s.fault
		}
	}
	return s.pieces, nil
}

type side struct {
	Side
	number  int
	forward bool // The polygon runs from Left to Right.
	// The neighbours on the sweep line. This side has been next to upper from x = since.
	lower, upper *side
	since        float64
}

type sweep struct {
	sides         []side
	line          *btree.BTreeG[*side]
	anticlockwise bool
	pieces        []Trapezoid
	fault         error
}

// pass moves the line past a corner, where two sides end or begin.
func (s *sweep) pass(corner r2.Vec, sides [2]*side) {
	for _, e := range sides {
		if e.Right == corner && s.fault == nil {
			s.line.Delete(e)
			s.link(e.lower, e.upper, corner.X)
			s.link(e, nil, corner.X)
		}
	}
	for _, e := range sides {
		if e.Left == corner && s.fault == nil {
			s.insert(e)
		}
	}
}

func (s *sweep) insert(e *side) {
	var lower, upper *side
	s.line.Ascend(e, func(other *side) bool {
		upper = other
		return false
	})
	if upper != nil {
		lower = upper.lower
	} else {
		lower, _ = s.line.Max()
	}
	s.line.Set(e)
	s.link(lower, e, e.Left.X)
	s.link(e, upper, e.Left.X)
}

// link makes two sides neighbours at x, and closes the gap that was above lower. Either may be nil.
func (s *sweep) link(lower, upper *side, x float64) {
	if upper != nil {
		upper.lower = lower
	}
	if lower == nil {
		return
	}
	if lower.upper != nil && lower.forward == s.anticlockwise && lower.since < x {
		s.pieces = append(s.pieces, Trapezoid{lower.Side, lower.upper.Side, lower.since, x})
	}
	lower.upper, lower.since = upper, x
	if upper != nil && s.fault == nil && clash(lower.Side, upper.Side) {
		s.fault = fmt.Errorf("the polygon crosses or touches itself: sides %d and %d meet",
			min(lower.number, upper.number)+1, max(lower.number, upper.number)+1)
	}
}

// below orders two sides on the sweep line, as they lie where the later one begins.
func below(a, b *side) bool {
	if a == b {
		return false
	}
	if predicate.ComparePlaces(a.Left, b.Left) <= 0 {
		return turnTo(a.Side, b.Side) > 0
	}
	return turnTo(b.Side, a.Side) < 0
}

func turnTo(earlier, later Side) int {
	if turn := predicate.Orient(earlier.Left, earlier.Right, later.Left); turn != 0 {
		return turn
	}
	return predicate.Orient(earlier.Left, earlier.Right, later.Right)
}

// clash reports whether two sides share more than an end. Corners are distinct,
// so sides that share an end are consecutive.
func clash(a, b Side) bool {
	left, right := predicate.Orient(a.Left, a.Right, b.Left), predicate.Orient(a.Left, a.Right, b.Right)
	switch {
	case left == 0 && right == 0:
		return predicate.ComparePlaces(a.Left, b.Right) < 0 && predicate.ComparePlaces(b.Left, a.Right) < 0
	case a.Left == b.Left || a.Right == b.Right || a.Left == b.Right || a.Right == b.Left:
		return false
	default:
		return left*right <= 0 && predicate.Orient(b.Left, b.Right, a.Left)*predicate.Orient(b.Left, b.Right, a.Right) <= 0
	}
}
