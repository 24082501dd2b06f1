package predicate

import (
	"cmp"
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// Sweep orders the plane by x + Shear·y, and then by y. The shear, at most 1 in
// size, spares the sweep vertical lines. "Left", "above" and "vertical" below
// are meant in this order; it changes no result.
type Sweep struct{ Shear float64 }

func (s Sweep) forward() Vec { return Vec{X: 1, Y: s.Shear} }
func (s Sweep) upward() Vec  { return Vec{X: -s.Shear, Y: 1} }

// Branch is a part of a curve that no vertical line meets twice: a whole line,
// or the half of a conic on one side of its vertical tangent.
type Branch struct {
	Curve
	// Rise is 1 if the curve runs leftward here, so that its right side is above, and else -1.
	Rise int8
}

// half returns 1 for the upper half of a conic, -1 for the lower, and 0 for a line.
func (b Branch) half() int { return int(b.Rise) * b.bulge() }

const (
	// sweepSpread is above 1 + |Shear| ≤ 2, by which Error in each coordinate moves x + Shear·y.
	sweepSpread = 2.5
	// orderRounding is 4u: a difference, a product and a sum cost u each.
	orderRounding = 0x1p-51
	// spanRounding is 8u: a product, a sum, and adding the width cost u each.
	spanRounding = 0x1p-50
)

// Compare returns -1, 0 or 1 as p comes before, is, or comes after q.
func (s Sweep) Compare(p, q *Point) int {
	if order := s.compareRoughly(p, q); order != 0 {
		return order
	}
	if p.Error == 0 && q.Error == 0 && p.At == q.At || p.Intersection.sameByConstruction(q.Intersection) {
		return 0
	}
	if order, ok := orderOfPlaces(s, positionOf[exact.DoubleDouble](p), positionOf[exact.DoubleDouble](q)); ok {
		return order
	}
	fallback.Record()
	order, _ := orderOfPlaces(s, positionOf[exact.Number](p), positionOf[exact.Number](q))
	return order
}

func orderOfPlaces[T exact.Real[T]](s Sweep, a, b position[T]) (order int, certain bool) {
	signA, knownA := a.w.Sign()
	signB, knownB := b.w.Sign()
	gap := a.from(b.origin).times(b.w).sub(b.p.times(a.w))
	rise, known := gap.y.Sign()
	if known && rise == 0 {
		order, certain = gap.x.Sign()
	} else if order, certain = gap.dot(vectorOf[T](s.forward())).Sign(); certain && order == 0 {
		order, certain = rise, known
	}
	return order * signA * signB, certain && knownA && knownB
}

func (s Sweep) compareRoughly(p, q *Point) int {
	x, y := p.At.X-q.At.X, p.At.Y-q.At.Y
	return signBeyond(x+s.Shear*y, sweepSpread*(p.Error+q.Error)+(math.Abs(x)+math.Abs(y))*orderRounding+underflowError)
}

// Span returns floats that enclose x + Shear·y at p, for sorting places cheaply.
func (s Sweep) Span(p *Point) (lo, hi float64) {
	mid, width := p.At.X+s.Shear*p.At.Y, sweepSpread*p.Error+magnitude(p.At)*spanRounding+underflowError
	if !(width < math.MaxFloat64/4) {
		return math.Inf(-1), math.Inf(1)
	}
	return mid - width, mid + width
}

// The slope in RiseAt has two terms, whose first factors are at most |shift| and |dx| + |dy|.
// These margins are for the second factors, the step from the focus and its length.
const (
	// slopeSpread is above 2: Error in each coordinate moves the first by (1 + |Shear|)·Error, the second by √2·Error.
	slopeSpread = 3
	// slopeRounding is 16u of the distance: that is computed to 4u, and the other operations add under 8u.
	slopeRounding = 0x1p-49
)

// RiseAt returns the sign of the upward slope of the curve's g at p. On the
// curve that is the Rise of the branch there, or 0 at a vertical tangent.
func (s Sweep) RiseAt(curve Curve, p *Point) int {
	if focus, other := curve.Focus, curve.Other; other.Kind == Cone {
		shift, dx, dy := focus.Offset-other.Offset, other.At.X-focus.At.X, other.At.Y-focus.At.Y
		distance := p.distanceTo(focus)
		slope := shift*((p.At.Y-focus.At.Y)-s.Shear*(p.At.X-focus.At.X)) + (dy-s.Shear*dx)*distance
		bound := (math.Abs(shift)+math.Abs(dx)+math.Abs(dy))*(slopeSpread*p.Error+distance*slopeRounding+distanceUnderflow) + underflowError
		if sign := signBeyond(slope, bound); sign != 0 {
			return sign
		}
	}
	if p.Intersection.isTurnOf(curve) {
		return 0
	}
	return decide(upwardSlope(s, p.roughly(), curve, p.Intersection), func() exact.Number { return upwardSlope(s, p.exactly(), curve, p.Intersection) })
}

func upwardSlope[T exact.Real[T]](s Sweep, at position[T], curve Curve, m Intersection) T {
	gradient, _ := at.gradient(curve, m)
	return gradient.dot(vectorOf[T](s.upward()))
}

// RiseFarOut returns the Rise with which a curve comes from infinity (end -1)
// or goes there (end 1), or 0 if it does so vertically.
func (s Sweep) RiseFarOut(curve Curve, end int) int {
	forward := s.forward()
	return -end * decide(asymptoteOf[exact.Ball](curve, end).heading.dot(vectorOf[exact.Ball](forward)),
		func() exact.Number {
			return asymptoteOf[exact.Number](curve, end).heading.dot(vectorOf[exact.Number](forward))
		})
}

// Turn returns the place where a conic that has two branches is vertical.
func (s Sweep) Turn(curve Curve) Point {
	m := Intersection{curve, Curve{curve.Focus, &Site{Kind: diameter, To: s.upward(), source: &Intersection{A: curve}}}}
	if place, ok := m.pointIfFinite(solve[exact.Ball](m)); ok {
		return place
	}
	return m.swapped().Point()
}

// pointIfFinite locates the intersection of two curves, not both lines, whose difference has roots, given its solution in floats.
func (m Intersection) pointIfFinite(at position[exact.Ball]) (Point, bool) {
	if decide(at.w, func() exact.Number { return solve[exact.Number](m).w }) <= 0 {
		return Point{}, false
	}
	return pointOf(m, at), true
}

// Side returns 1 if p is above a branch, -1 if it is below, and 0 if it is on it.
// The vertical line through p must meet the branch.
func (s Sweep) Side(p *Point, b Branch) int {
	side, bulge := p.SideOf(b.Curve), b.bulge()
	if bulge == 0 {
		return side * int(b.Rise)
	}
	// Up the vertical line bulge·g is convex: outside the conic it falls, then
	// it is negative between the two halves, and then it rises.
	if side == -bulge || s.RiseAt(b.Curve, p) == -int(b.Rise) {
		return -b.half()
	}
	return side * int(b.Rise)
}

// OrderAfter returns 1 if a is above b just right of p, where both start or
// pass, -1 if it is below, and 0 if they overlap there.
func (s Sweep) OrderAfter(p *Point, a, b Branch) int {
	if a.sameSites(b.Curve) {
		return cmp.Compare(a.half(), b.half())
	}
	if a.IsLine() && b.IsLine() {
		return int(a.Rise*b.Rise) * compareNormals(b.Curve, a.Curve)
	}
	if order, ok := orderOfGerms(s, p.roughly(), p.Intersection, a, b); ok {
		return order
	}
	fallback.Record()
	order, _ := orderOfGerms(s, p.exactly(), p.Intersection, a, b)
	return order
}

// orderOfGerms compares slopes, and then curvatures. That is enough: two
// curves about one focus that agree in both are the same, and between curves
// about different foci there runs a third that shares a focus with each.
func orderOfGerms[T exact.Real[T]](s Sweep, at position[T], m Intersection, a, b Branch) (order int, certain bool) {
	normalA, g := at.gradient(a.Curve, m)
	normalB, h := at.gradient(b.Curve, m)
	rises := int(a.Rise * b.Rise)
	if turn, ok := normalB.cross(normalA).Sign(); turn != 0 || !ok {
		return turn * rises, ok
	}
	product := negatedIf(rises < 0, normalA.dot(normalB))
	if agree, ok := product.Sign(); agree < 0 || !ok { // Both are vertical: one leaves upward, one downward.
		forward, known := normalA.dot(vectorOf[T](s.forward())).Sign()
		return -forward * int(a.Rise), ok && known
	}
	// The upward curvature is -Rise·c·d²/|normal|³.
	bendA := negatedIf(a.Rise > 0, g.c.Mul(g.d).Mul(g.d))
	bendB := negatedIf(b.Rise > 0, h.c.Mul(h.d).Mul(h.d))
	return bendA.Mul(cube(normalB.dot(normalB))).Sub(bendB.Mul(cube(product))).Sign()
}

func cube[T exact.Real[T]](x T) T { return x.Mul(x).Mul(x) }

// asymptote describes an end of a line or hyperbola. At distance t along the
// heading, the curve is d/slope - c·d²/(2·slope³·t) to the left of its focus.
type asymptote[T exact.Real[T]] struct {
	conic[T]
	heading vector[T] // of length |a|²
	slope   T
}

func asymptoteOf[T exact.Real[T]](curve Curve, end int) asymptote[T] {
	g := conicOf[T](curve)
	inverseRadius := sinusoid[T]{g.a, g.c}
	slope := negatedIf(end > 0, inverseRadius.discriminant().Sqrt())
	return asymptote[T]{g, inverseRadius.root(slope), slope}
}

// OrderFarLeft is OrderAfter for two branches that come from infinity.
func (s Sweep) OrderFarLeft(a, b Branch) int {
	if a.sameSites(b.Curve) {
		return cmp.Compare(a.half(), b.half())
	}
	if a.IsLine() && b.IsLine() {
		if turn := compareNormals(a.Curve, b.Curve); turn != 0 {
			return int(a.Rise*b.Rise) * turn
		}
	}
	if order, ok := orderOfAsymptotes[exact.Ball](a, b); ok {
		return order
	}
	fallback.Record()
	order, _ := orderOfAsymptotes[exact.Number](a, b)
	return order
}

// orderOfAsymptotes compares three terms of the expansions, which is enough as in orderOfGerms.
func orderOfAsymptotes[T exact.Real[T]](a, b Branch) (order int, certain bool) {
	g, h := asymptoteOf[T](a.Curve, int(a.Rise)), asymptoteOf[T](b.Curve, int(b.Rise))
	if turn, ok := g.heading.cross(h.heading).Sign(); turn != 0 || !ok {
		return turn, ok
	}
	// Looking leftward, to be further to the left is to be below. Each slope has the sign of -Rise.
	rises := int(a.Rise * b.Rise)
	apart := g.heading.cross(step[T](a.Focus.At, b.Focus.At)).Mul(g.slope).Mul(h.slope)
	offsets := h.d.Mul(g.slope).Sub(g.d.Mul(h.slope)).Mul(g.a.dot(g.a))
	if sign, ok := apart.Add(offsets).Sign(); sign != 0 || !ok {
		return sign * rises, ok
	}
	sign, ok := g.c.Mul(g.d).Mul(g.d).Mul(cube(h.slope)).Sub(h.c.Mul(h.d).Mul(h.d).Mul(cube(g.slope))).Sign()
	return sign * rises, ok
}

// Vertical returns the line on which x + Shear·y has a value. Earlier places are on its left.
func (s Sweep) Vertical(value float64) Curve {
	return Across(&Site{At: Vec{X: value}}, Vec{}, s.forward())
}

// CrossingOf returns the place where a branch crosses a vertical line, which it must do.
func (s Sweep) CrossingOf(b Branch, vertical Curve) Point {
	m := Intersection{b.Curve, vertical}
	if b.IsLine() {
		return m.Point().Refined()
	}
	finder := IntersectionFinder{Sweep: s}
	places := finder.intersections(nil, m, nil)
	if !s.isOnHalf(&places[0], b) {
		return places[1]
	}
	return places[0]
}
