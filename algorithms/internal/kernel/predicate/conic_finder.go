package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// IntersectionFinder finds where neighbours on a sweep line meet. It is for one goroutine.
type IntersectionFinder struct {
	Sweep
	// hard remembers the intersections of curves that nearly touch. These need exact
	// arithmetic, and in a fine grid one pair become neighbours again and again.
	hard map[Intersection][]Point
}

const (
	// maxCached bounds the memory of the hard pairs, to a few megabytes.
	maxCached = 1 << 16
	// hardDiscriminant only saves work: past this relative error, roots need refining, and are worth keeping.
	hardDiscriminant = 0x1p-24
)

// Next returns the first place after the given one, or the first of all
// if that is nil, where two branches meet. The lower is just below the upper there.
// Conics without a common focus are taken not to meet. A place beyond end, if that is given, may be left out.
func (l *IntersectionFinder) Next(lower, upper Branch, after, end *Point) (first Point, found bool) {
	a, b, ok := shareFocus(lower.Curve, upper.Curve)
	if !ok || a == b {
		return first, false
	}
	m := Intersection{a, b}
	if m.ofLines() {
		if int(lower.Rise*upper.Rise)*compareNormals(upper.Curve, lower.Curve) <= 0 {
			return first, false
		}
		return m.Point().Refined(), true
	}
	var room [2]Point
	for _, place := range l.intersections(room[:0], m, after) {
		if end != nil && l.compareRoughly(&place, end) > 0 {
			continue
		}
		if (after == nil || l.Compare(&place, after) > 0) && (!found || l.Compare(&place, &first) < 0) &&
			l.isOnHalf(&place, lower) && l.isOnHalf(&place, upper) {
			first, found = place, true
		}
	}
	return first, found
}

func (s Sweep) isOnHalf(p *Point, b Branch) bool {
	return b.IsLine() || s.RiseAt(b.Curve, p) != -int(b.Rise)
}

// intersections appends the common places of two curves, not both lines, but may leave out a known one.
func (l *IntersectionFinder) intersections(dst []Point, m Intersection, known *Point) []Point {
	e := equationsOf[exact.Ball](m)
	if tangentByConstruction(m.A, m.B) {
		return appendRoots(dst, &e, 1, known)
	}
	discriminant := e.difference.discriminant()
	if discriminant.Rad <= math.Abs(discriminant.Mid)*hardDiscriminant {
		if sign, ok := discriminant.Sign(); ok {
			return appendRoots(dst, &e, 1+sign, known)
		}
	}
	places, ok := l.hard[m]
	if !ok {
		if l.hard == nil || len(l.hard) == maxCached {
			l.hard = map[Intersection][]Point{}
		}
		sign := decide(discriminant, func() exact.Number { return equationsOf[exact.Number](m).difference.discriminant() })
		places = appendRoots(nil, &e, 1+sign, nil)
		l.hard[m] = places
	}
	return append(dst, places...)
}

// appendRoots appends those of so many roots that are finite places. One curve written twice has none.
func appendRoots(dst []Point, e *equations[exact.Ball], roots int, known *Point) []Point {
	for range roots {
		if e.swap(); known != nil && e.sameByConstruction(known.Intersection) {
			continue
		}
		if place, ok := e.pointIfFinite(e.solve()); ok {
			dst = append(dst, place.Refined())
		}
	}
	return dst
}
