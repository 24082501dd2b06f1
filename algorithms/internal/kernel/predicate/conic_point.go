package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// position is the place origin + p/w, with w > 0.
type position[T exact.Real[T]] struct {
	origin Vec
	p      vector[T]
	w      T
	// If focus is set, origin is its place and length is |p|.
	focus  *Site
	length T
}

// solve finds m. For two lines w may be negative. Otherwise m exists only if w is positive.
func solve[T exact.Real[T]](m Intersection) position[T] {
	if sites, ok := m.triple(); ok && m.ofLines() && m.A.Other.Kind == Cone && m.B.Other.Kind == Cone { // a circumcentre
		u, v := step[T](sites[0].At, sites[1].At), step[T](sites[0].At, sites[2].At)
		w := u.cross(v)
		return position[T]{origin: sites[0].At, p: u.times(v.dot(v)).sub(v.times(u.dot(u))).left(), w: w.Add(w)}
	}
	e := equationsOf[T](m)
	return e.solve()
}

// equations are those of an intersection's two curves about one focus. Its discriminant and both its roots come from them.
type equations[T exact.Real[T]] struct {
	Intersection
	focus      *Site
	g, h       conic[T]
	difference sinusoid[T]
}

func equationsOf[T exact.Real[T]](m Intersection) equations[T] {
	focus := m.A.Focus
	if m.A.IsLine() {
		focus = m.B.Focus
	}
	g, h := conicAbout[T](m.A, focus.At), conicAbout[T](m.B, focus.At)
	return equations[T]{m, focus, g, h, g.minus(h)}
}

// swap passes to the other root of two curves, not both lines.
func (e *equations[T]) swap() {
	s := &e.difference
	e.Intersection, e.g, e.h = e.swapped(), e.h, e.g
	s.e, s.f = vector[T]{s.e.x.Neg(), s.e.y.Neg()}, s.f.Neg()
}

func (e *equations[T]) solve() position[T] {
	g, s := &e.g, &e.difference
	if e.ofLines() {
		return position[T]{origin: e.focus.At, p: s.e.left(), w: g.a.cross(e.h.a)}
	}
	if e.A.IsLine() {
		g = &e.h
	}
	u, length := s.enteringRoot(e.A, e.B), s.e.dot(s.e)
	return position[T]{e.focus.At, u.times(g.d), g.a.dot(u).Add(g.c.Mul(length)), e.focus, length.Mul(g.d)}
}

// Point is a finite place: exactly Intersection, and within Error of At in each coordinate.
// If Error is 0 it needs no Intersection.
type Point struct {
	Intersection Intersection
	At           Vec
	Error        float64
}

// Point locates a finite intersection.
func (m Intersection) Point() Point {
	if m.B.Other == nil {
		return Point{At: m.A.Focus.At}
	}
	if place, ok := m.pointOfBisectors(); ok {
		return place
	}
	return pointOf(m, solve[exact.Ball](m))
}

const (
	// minCrossingSine keeps the error of w, 4u of wSize, below 2⁻²¹ of w, so that a first-order bound holds.
	minCrossingSine = 0x1p-30
	// minDeterminant makes e or f longer than 2⁻²⁰¹, and the bound exceed 2⁻⁵¹ of the
	// longer. That is far above what underflow takes from g, h and the numerators.
	minDeterminant = 0x1p-400
	// cramerRounding is 16u: a numerator is off by 8u of its terms' sizes, w by 4u of its own, and the quotient by 2u.
	cramerRounding = 0x1p-49
	// translationRounding is twice the u of adding a.
	translationRounding = 0x1p-52
)

// pointOfBisectors is the float stage for two bisectors of places that cross at a fair angle.
func (m Intersection) pointOfBisectors() (Point, bool) {
	if m.A.Other.Kind != Cone || m.B.Other.Kind != Cone || !m.ofLines() {
		return Point{}, false
	}
	a, b, c, d := m.A.Focus.At, m.A.Other.At, m.B.Focus.At, m.B.Other.At
	ex, ey, fx, fy := b.X-a.X, b.Y-a.Y, d.X-c.X, d.Y-c.Y
	cx, cy, dx, dy := c.X-a.X, c.Y-a.Y, d.X-a.X, d.Y-a.Y
	// About a, the lines are 2e·p = g and 2f·p = h.
	g, h := ex*ex+ey*ey, fx*(cx+dx)+fy*(cy+dy)
	hSize := math.Abs(fx)*(math.Abs(cx)+math.Abs(dx)) + math.Abs(fy)*(math.Abs(cy)+math.Abs(dy))
	w, wSize := ex*fy-ey*fx, math.Abs(ex*fy)+math.Abs(ey*fx)
	if !(math.Abs(w) > wSize*minCrossingSine+minDeterminant) {
		return Point{}, false
	}
	k := 0.5 / w
	x, y := (g*fy-h*ey)*k, (h*ex-g*fx)*k
	size := g*(math.Abs(fx)+math.Abs(fy)) + hSize*(math.Abs(ex)+math.Abs(ey))
	at := Vec{X: a.X + x, Y: a.Y + y}
	bound := (size+2*wSize*(math.Abs(x)+math.Abs(y)))*math.Abs(k)*cramerRounding + magnitude(at)*translationRounding
	return Point{m, at, bound}, bound < math.MaxFloat64
}

func magnitude(v Vec) float64 { return math.Abs(v.X) + math.Abs(v.Y) }

func pointOf(m Intersection, at position[exact.Ball]) Point {
	return pointFromBalls(m, at.p.x.Div(at.w).Add(exact.Ball{Mid: at.origin.X}), at.p.y.Div(at.w).Add(exact.Ball{Mid: at.origin.Y}))
}

func pointFromBalls(m Intersection, x, y exact.Ball) Point {
	place := Point{m, Vec{X: x.Mid, Y: y.Mid}, max(x.Rad, y.Rad)}
	if !(place.Error+magnitude(place.At) < math.Inf(1)) {
		place.Error = math.Inf(1)
	}
	return place
}

// A point is refined if its Error is below the sum of two terms. Neither bears on a decision.
const (
	// refinedRounding, times its coordinates, is 32u: about the best that floats can hold.
	refinedRounding = 0x1p-48
	// refinedShare, times its distance from its focus, leaves few neighbours that floats cannot order.
	refinedShare = 0x1p-30
)

// Refined returns p with an Error that is small beside its distance from its
// own sites. That pays once for an ill-conditioned place, not in every comparison.
func (p Point) Refined() Point {
	if p.isRefined() {
		return p
	}
	precise := solve[exact.DoubleDouble](p.Intersection)
	if p = pointOf(p.Intersection, position[exact.Ball]{origin: precise.origin, p: rounded(precise.p), w: precise.w.Ball()}); p.isRefined() {
		return p
	}
	fallback.Record()
	at := p.exactly()
	v := at.from(Vec{})
	return pointFromBalls(p.Intersection, exact.Quotient(v.x, at.w), exact.Quotient(v.y, at.w))
}

func (p *Point) isRefined() bool {
	return p.Error == 0 || p.Error < magnitude(p.At)*refinedRounding+p.distanceTo(p.Intersection.A.Focus)*refinedShare
}

func (p *Point) roughly() position[exact.Ball] {
	x, y := exact.Ball{Mid: p.At.X, Rad: p.Error}, exact.Ball{Mid: p.At.Y, Rad: p.Error}
	return position[exact.Ball]{p: vector[exact.Ball]{x, y}, w: exact.Ball{Mid: 1}}
}

// positionOf returns p's position, but perhaps with a negative w.
func positionOf[T exact.Real[T]](p *Point) position[T] {
	if p.Error == 0 {
		return position[T]{origin: p.At, w: exact.Of[T](1)}
	}
	return solve[T](p.Intersection)
}

func (p *Point) exactly() position[exact.Number] {
	at := positionOf[exact.Number](p)
	if at.focus == nil && signOf(at.w) < 0 {
		at.p, at.w = at.p.left().left(), at.w.Neg()
	}
	return at
}

// from returns w times the step from a place to this one.
func (at position[T]) from(place Vec) vector[T] {
	return at.p.add(step[T](place, at.origin).times(at.w))
}

// distance returns the length of p, which is at.from(site.At). It spares a
// square root, and so a doubling of the degree, if the site helps to define m.
func (at position[T]) distance(p vector[T], site *Site, m Intersection) T {
	if at.focus != nil {
		if sites, ok := m.triple(); site == at.focus || ok && holds(sites, site) {
			return at.length.Add(floatDifference[T](at.focus.Offset, site.Offset).Mul(at.w))
		}
	}
	return p.dot(p).Sqrt()
}

// value returns a positive multiple of the curve's g at this place, which is m.
func (at position[T]) value(curve Curve, m Intersection) T {
	g, p := conicOf[T](curve), at.from(curve.Focus.At)
	value := g.a.dot(p).Sub(g.d.Mul(at.w))
	if curve.IsLine() {
		return value
	}
	return value.Add(g.c.Mul(at.distance(p, curve.Focus, m)))
}

// gradient returns the gradient of the curve's g at this place, which is m.
// For a conic it is scaled by w times the distance from the focus.
func (at position[T]) gradient(curve Curve, m Intersection) (vector[T], conic[T]) {
	g := conicOf[T](curve)
	if curve.IsLine() {
		return g.a, g
	}
	p := at.from(curve.Focus.At)
	return p.times(g.c).add(g.a.times(at.distance(p, curve.Focus, m))), g
}

const (
	// distanceSpread is above 2√2: Error in each coordinate moves each of two distances by √2·Error.
	distanceSpread = 3
	// sideRounding is 8u: a distance is computed to 4u, and two sums add u each.
	sideRounding = 0x1p-50
	// distanceUnderflow is far above √(2·2⁻¹⁰⁷⁴), the length that squares can lose to underflow.
	distanceUnderflow = 0x1p-480
)

// SideOf returns -1 if p is left of the curve, 1 if it is right of it, and 0 if it is on it.
func (p *Point) SideOf(curve Curve) int {
	if focus, other := curve.Focus, curve.Other; other.Kind == Cone {
		near, far, shift := p.distanceTo(focus), p.distanceTo(other), focus.Offset-other.Offset
		if sign := signBeyond(near-far+shift, distanceSpread*p.Error+(near+far+math.Abs(shift))*sideRounding+distanceUnderflow); sign != 0 {
			return sign
		}
	}
	if p.Intersection.onByConstruction(curve) {
		return 0
	}
	return decide(p.roughly().value(curve, p.Intersection), func() exact.Number { return p.exactly().value(curve, p.Intersection) })
}

func (p *Point) distanceTo(site *Site) float64 {
	x, y := p.At.X-site.At.X, p.At.Y-site.At.Y
	return math.Sqrt(x*x + y*y)
}

const (
	// maxInverseRadiusError keeps a radius ρ within 4/3·η·ρ² of the truth, if its inverse is off by η.
	maxInverseRadiusError = 0.25
	// polarSpread, times η·ρ², covers that 4/3, then 4/3 for the direction, since the angle is off
	// by under η·ρ, and 1/2 for rounding, since η·ρ is over 32u and the step from the focus loses under 16u.
	polarSpread = 4
)

// PointAt locates the place of p's curve in direction d, which must be finite. It is [Point.Refined].
func (p *PolarConic) PointAt(d *Direction) Point {
	place := Point{Intersection: p.IntersectionAt(d)}
	if place.Intersection.ofLines() {
		return place.Intersection.Point().Refined()
	}
	u := d.unit()
	inverse, slack := p.x*u.X+p.y*u.Y+p.constant, inverseRadiusFactor*(p.errorBound+p.size()*(d.hi-d.lo))
	if slack < maxInverseRadiusError*inverse {
		radius := 1 / inverse
		place.At = Vec{X: p.Focus.At.X + radius*u.X, Y: p.Focus.At.Y + radius*u.Y}
		place.Error = polarSpread*(slack*radius)*radius + magnitude(place.At)*translationRounding + underflowError
		if place.Error < radius*refinedShare {
			return place
		}
	}
	return place.Intersection.Point().Refined()
}

// unit returns the unit vector in the middle of d's bounds.
func (d *Direction) unit() Vec { return unitAt((d.lo + d.hi) / 2) }

// unitAt returns the unit vector of a pseudo-angle.
func unitAt(angle float64) Vec {
	x, y := 1-math.Abs(angle), angle
	switch {
	case angle > 3:
		x, y = 1-math.Abs(angle-4), angle-4
	case angle > 1:
		x, y = math.Abs(2-angle)-1, 2-angle
	}
	x, y = x-cutSlope*y, y+cutSlope*x
	scale := 1 / math.Sqrt(x*x+y*y)
	return Vec{X: x * scale, Y: y * scale}
}
