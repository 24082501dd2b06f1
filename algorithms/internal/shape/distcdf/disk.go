package distcdf

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// disk is a uniform disk, anchored at its centre, with its radius as size.
type disk struct{ frame }

// ResetDisk makes p the profile of a uniform disk of positive radius.
func (p *Profile) ResetDisk(from predicate.Comparator, origin predicate.Distance, center uncertain.Vec, radius float64) {
	k := reuse(&p.disk)
	p.shape, p.Range = k, k.reset(from, origin, center, radius, radius)
}

func (k *disk) reset(from predicate.Comparator, origin predicate.Distance, center uncertain.Vec, radius, width float64) Range {
	k.frame = newFrame(from, origin, center, radius, width)
	return Range{Start: k.t(-min(k.d, 1)), End: k.t(1), Width: width, RoundingError: rounding, unit: radius}
}

func (k *disk) at(t float64) (cdf, density float64) {
	if u := k.u(t); k.d+u > 0 {
		return diskAt(k.d, u)
	}
	return 0, 0
}

func (k *disk) appendKinks(dst []float64) []float64 {
	if k.d < 1 {
		return append(dst, k.t(1-2*k.d)) // The circle first touches the rim.
	}
	return dst
}

func (*disk) observedError() float64 { return 0 }

// crossing describes how the circle of radius ρ = d + u about the query crosses
// a unit disk whose centre is d away. The arc within the disk spans the angle 2θ
// at the query, and the rim within the circle spans 2β at the centre. The
// half-angle formulas are products, and so keep their digits.
func crossing(d, u float64) (theta, sinTheta, beta float64) {
	inner, outer := 2*d+u-1, 2*d+u+1
	if inner <= 0 {
		return math.Pi, 0, 0
	}
	below, above := max(1+u, 0), max(1-u, 0)
	tanHalf := math.Sqrt(below * above / (inner * outer))
	return 2 * math.Atan(tanHalf), 2 * tanHalf / (1 + tanHalf*tanHalf), rimAngle(below, above, inner, outer)
}

// rimAngle returns the β of crossing, from its four factors.
func rimAngle(below, above, inner, outer float64) float64 {
	return 2 * math.Atan(math.Sqrt(below*inner/(above*outer)))
}

// diskAt measures the lens by Green's theorem about the disk's centre.
func diskAt(d, u float64) (cdf, density float64) {
	theta, sinTheta, beta := crossing(d, u)
	rho := d + u
	return (beta + rho*(u*theta+d*lessSine(theta, sinTheta))) * (1 / math.Pi), rho * theta * (2 / math.Pi)
}
