// Package floatconic compares conics about one focus in plain floats, with error bounds and no exact stage.
//
// A conic is its inverse radius 1/ρ = x·cos θ + y·sin θ + c, as in Lemma 2.2, and a direction is a unit vector.
// Whatever a [Filter] reports is true of the exact conics, and also between directions that are moved by
// [Tolerance]. Where it cannot tell, it says so, and its user takes the question to package predicate.
// In the error bounds u is 2⁻⁵³. They hold with fused multiply-add, and a NaN passes no test.
package floatconic

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Conic is a curve in polar form about a focus.
type Conic struct {
	x, y, c float64
	// scale is at least |x| + |y| + |c|, and more if the coefficients come from a cancellation.
	scale float64
}

const (
	// coefficientError is 64u. Times a conic's scale, it bounds the sum of the errors of its coefficients,
	// which each Set method keeps below 32u, and the 16u that comparing it costs.
	coefficientError = 0x1p-47
	// minDenominatorShare is far above the 9u of its terms by which a denominator is off, so that has its sign.
	minDenominatorShare = 0x1p-24
	// Denominators and their terms between these keep the squares of coefficients clear of underflow and overflow.
	minDenominator, maxTerms = 0x1p-200, 0x1p200
)

// Circle returns the conic at a constant distance.
func Circle(radius float64) Conic { return Conic{c: 1 / radius, scale: 1 / radius} }

// set makes p the quotient of three coefficients by a sum d, whose terms add up to size without their signs.
// It returns the sign of d, or 0 if that is not plain. The curve exists only if it is positive.
func (p *Conic) set(x, y, c, d, size float64) int {
	if !(math.Abs(d) > size*minDenominatorShare+minDenominator && size < maxTerms) {
		return 0
	}
	if d < 0 {
		return -1
	}
	k := 1 / d
	p.x, p.y, p.c, p.scale = x*k, y*k, c*k, (math.Abs(x)+math.Abs(y)+math.Abs(c))*k*(size*k)
	return 1
}

// IsSet reports whether p is not the zero Conic, which a Set method leaves as it is if there is no curve.
func (p *Conic) IsSet() bool { return p.scale > 0 }

// SetCone makes p the curve on which the focus's distance plus lead is the distance to a place, a step away.
// It returns 1, or -1 if one of the two is everywhere the greater, or 0 if floats cannot tell.
func (p *Conic) SetCone(step r2.Vec, lead float64) int {
	square := step.X*step.X + step.Y*step.Y
	return p.set(2*step.X, 2*step.Y, 2*lead, square-lead*lead, square+lead*lead)
}

// SetSide makes p the parabola on which the focus's distance plus lead is the distance to a line. The line passes
// a step from the focus, in a unit direction. It returns -1 unless the focus is more than lead to its right.
func (p *Conic) SetSide(step, along r2.Vec, lead float64) int {
	return p.set(-along.Y, along.X, 1, r2.Cross(along, step)-lead, math.Abs(step.X)+math.Abs(step.Y)+lead)
}

// SetLine makes p the line gradient·q = lead, for an exact gradient, and a lead whose terms add up to size.
// It returns the sign of lead, or 0.
func (p *Conic) SetLine(gradient r2.Vec, lead, size float64) int {
	return p.set(gradient.X, gradient.Y, 0, lead, size)
}

// Past returns a function of the direction that is positive where p's curve is past a place,
// a step from the focus, in a unit direction. It holds only where p's inverse radius is positive.
func (p *Conic) Past(step, along r2.Vec) Conic {
	t := -r2.Dot(step, along)
	return Conic{p.x*t + along.X, p.y*t + along.Y, p.c * t, (math.Abs(step.X)+math.Abs(step.Y))*p.scale + 2}
}

// Cover makes p's margins as wide as q's, so that p may stand for q within [Tolerance] of where they meet.
func (p *Conic) Cover(q *Conic) { p.scale = max(p.scale, q.scale) }

// MinInverseRadius returns a float that is below p's inverse radius near a direction.
func (p *Conic) MinInverseRadius(d Direction) float64 {
	return p.x*d.X + p.y*d.Y + p.c - p.scale*valueMargin
}
