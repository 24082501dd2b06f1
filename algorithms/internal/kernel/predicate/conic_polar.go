package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// PolarConic is a curve as seen from its focus: in the unit direction u it lies at
// the distance ρ with 1/ρ = x·u.X + y·u.Y + constant, wherever that is positive.
// This inverse radius 1/ρ is what the predicates on conics compare.
type PolarConic struct {
	Curve
	x, y, constant float64
	// errorBound bounds the sum of the three coefficients' errors, plus 16u of their
	// sizes for the roundings that Relate makes.
	errorBound float64
}

// AtInfinity is the conic of inverse radius 0: a curve at infinity.
var AtInfinity = &PolarConic{}

const (
	// minDenominatorShare is far above the 5u of size by which d is off (a difference
	// squared is 3u, then two sums). So d has its sign, and keeps 42 good bits.
	minDenominatorShare = 0x1p-8
	// denominatorUnderflow is far above the 3·2⁻¹⁰⁷⁴ that the squares in d can lose.
	denominatorUnderflow = 0x1p-900
	// coefficientRounding gives 32u·size/d, as k is 2/d. A coefficient is off by 8u·size/d
	// of itself, and as size ≥ d, the rest covers relateRounding.
	coefficientRounding = 0x1p-49
	// maxDenominatorError only saves work: coefficients less accurate would pass few filters.
	maxDenominatorError = 0x1p-44
	// radiusFactor is twice what the balls' radii need, for the rounding of their sum.
	radiusFactor = 2
	// relateRounding is 16u, for the differences, products and sums that Relate makes of the coefficients.
	relateRounding = 0x1p-49
	// minErrorBound keeps every square that passes a filter in Relate above 2⁻⁹⁶⁰, clear of underflow.
	minErrorBound = 0x1p-480
)

// Set makes p the conic of a curve, and returns the sign of the coefficient d.
// The curve exists, and p is usable, only if that is positive.
func (p *PolarConic) Set(curve Curve) int {
	p.Curve = curve
	// The coefficients are twice (x, y, s) over d, whose terms add up to size without their signs.
	var x, y, s, d, size float64
	focus, other := curve.Focus, curve.Other
	switch dx, dy, shift := other.At.X-focus.At.X, other.At.Y-focus.At.Y, focus.Offset-other.Offset; other.Kind {
	case Cone:
		x, y, s, d, size = dx, dy, shift, dx*dx+dy*dy-shift*shift, dx*dx+dy*dy+shift*shift
	case Facet:
		x, y = (focus.To.X-other.To.X)/2, (focus.To.Y-other.To.Y)/2
		d, size = -shift-(other.To.X*dx+other.To.Y*dy), math.Abs(shift)+math.Abs(dx)+math.Abs(dy)
	}
	switch signBeyond(d, size*minDenominatorShare+denominatorUnderflow) {
	case -1:
		return -1
	case 1:
		k := 2 / d
		p.x, p.y, p.constant = x*k, y*k, s*k
		p.errorBound = p.size()*(size*k*coefficientRounding) + minErrorBound
		return 1
	}
	g := conicOf[exact.Ball](curve)
	sign, ok := g.d.Sign()
	if ok && sign <= 0 {
		return sign
	}
	if ok && g.d.Rad < g.d.Mid*maxDenominatorError {
		p.setFromBalls(g.a.x.Div(g.d), g.a.y.Div(g.d), g.c.Div(g.d))
		return 1
	}
	fallback.Record()
	h := conicOf[exact.Number](curve)
	if sign = signOf(h.d); sign > 0 {
		p.setFromBalls(exact.Quotient(h.a.x, h.d), exact.Quotient(h.a.y, h.d), exact.Quotient(h.c, h.d))
	}
	return sign
}

// SetRay makes p stand for a line through its focus. It has no inverse radius, and may
// only be related to [AtInfinity], whose roots are its two directions.
func (p *PolarConic) SetRay(line Curve) {
	p.Curve = line
	normal := conicOf[exact.Ball](line).a
	p.setFromBalls(normal.x, normal.y, exact.Ball{})
}

func (p *PolarConic) setFromBalls(x, y, constant exact.Ball) {
	p.x, p.y, p.constant = x.Mid, y.Mid, constant.Mid
	p.errorBound = radiusFactor*(x.Rad+y.Rad+constant.Rad) + p.size()*relateRounding + minErrorBound
}

func (p *PolarConic) size() float64 { return math.Abs(p.x) + math.Abs(p.y) + math.Abs(p.constant) }

const (
	// inverseRadiusFactor is 2 as an angle grows at most twice as fast as its pseudo-angle. It also
	// makes 32u of the 16u in errorBound, of which evaluating the inverse radius takes under 12u.
	inverseRadiusFactor = 2
)

// MinInverseRadius returns a float that is below p's inverse radius in direction d, or NaN.
// It is so by over 4u of itself, which a caller may spend on rounding.
func (p *PolarConic) MinInverseRadius(d Direction) float64 {
	x, y := 1-math.Abs(d.lo), d.lo // the inverse of pseudoAngle
	switch {
	case d.lo > 3:
		x, y = d.lo-3, d.lo-4
	case d.lo > 1:
		x, y = math.Abs(2-d.lo)-1, 2-d.lo
	}
	x, y = x-cutSlope*y, y+cutSlope*x
	return (p.x*x+p.y*y)/math.Sqrt(x*x+y*y) + p.constant - inverseRadiusFactor*(p.errorBound+p.size()*(d.hi-d.lo))
}

// IntersectionAt returns the place of p's curve in direction d, where its inverse radius is
// not negative: the zero Intersection if that is at infinity.
func (p *PolarConic) IntersectionAt(d *Direction) Intersection {
	if p == AtInfinity {
		return Intersection{}
	}
	if !(p.MinInverseRadius(*d) > 0) {
		var r Relation
		if r.Relate(p, AtInfinity); r.EqualAt(d) {
			return Intersection{}
		}
	}
	switch m := d.Intersection(); {
	case m.A == p.Curve || m.B == p.Curve:
		return m
	case d.leaving == AtInfinity && m.A.isRay():
		return Intersection{m.A, p.Curve}
	case d.entering == AtInfinity && m.B.isRay():
		return Intersection{p.Curve, m.B}
	default: // Two other curves happen to meet in the same direction.
		return Intersection{Curve{p.Focus, &Site{Kind: heading, source: &Intersection{m.A, m.B}}}, p.Curve}
	}
}

func (c Curve) isRay() bool {
	return c.Other.Kind == across || c.Other.Kind == along || c.Other.Kind == Facet && c.Other.At == c.Focus.At && c.Other.Offset == c.Focus.Offset
}
