package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// Relation tells how the inverse radii of two conics compare all around.
type Relation struct {
	// Sign is that of the difference in inverse radius at First. It is 0 only for equal conics.
	Sign int
	// The conics are equal at Roots[:Count], in order. They cross at two roots, and touch at one.
	Count int
	Roots [2]Direction
}

// After returns the sign of the difference in inverse radius just after d.
func (r *Relation) After(d *Direction) int {
	if r.Count == 2 && r.Roots[0].Compare(d) <= 0 && r.Roots[1].Compare(d) > 0 {
		return -r.Sign
	}
	return r.Sign
}

// EqualAt reports whether the conics have the same inverse radius in direction d.
func (r *Relation) EqualAt(d *Direction) bool {
	return r.Sign == 0 || r.Count > 0 && (r.Roots[0].Compare(d) == 0 || r.Count == 2 && r.Roots[1].Compare(d) == 0)
}

// Relate sets r to the relation of p to q, two conics about one place.
func (r *Relation) Relate(p, q *PolarConic) { r.RelateWithin(p, q, &First, &Last) }

// The difference of two inverse radii is x·cos θ + y·sin θ + f, and is known to within errorBound.
const (
	// maxSquarable keeps the squares of x, y and f finite.
	maxSquarable = 0x1p500
	// discriminantFactor is far above the 3·errorBound·size by which the discriminant is off,
	// so that one that passes also puts rootSpread·errorBound/slope under maxRootWidth.
	discriminantFactor = 32
	// rootSpread gives a root's width. The slope there is √discriminant, so at 2·errorBound/slope
	// the difference has grown by 2·errorBound, of which bending takes back under an eighth.
	rootSpread = 2
	// nearTangentSpread bounds the roots where the discriminant is undecided. The amplitude n is
	// then over size/2.5, and within 48·errorBound of |f|. At an angle t from the closest direction
	// the difference has grown by 0.45·n·t² or more, which passes 49·errorBound by t² = 273·relativeError.
	nearTangentSpread = 512
	// tangentSpread bounds a double root, the direction of ±(x, y): that is known to
	// errorBound/n < 2.5·relativeError, and arcsin t < 2t.
	tangentSpread = 8
	// maxRootWidth is the half-width that a [Direction] may have.
	maxRootWidth = 0.125
	// maxUnitWidth is the half-width up to which a root has a unit vector. Its angle is then right
	// to 2⁻²⁴, its length x² + y² to a few u, and float32 costs another 2⁻²⁵.
	maxUnitWidth = 0x1p-26
	// unitMargin is eight times the error of a direction's cos and sin. A value or a slope is off
	// by that error times size, and the cross product of two directions by under three times it.
	unitMargin = 0x1p-20
)

// RelateWithin is Relate, except that r need only be right between two directions, and at them.
func (r *Relation) RelateWithin(p, q *PolarConic, from, to *Direction) {
	x, y, f, errorBound := p.x-q.x, p.y-q.y, p.constant-q.constant, p.errorBound+q.errorBound
	size := math.Abs(x) + math.Abs(y) + math.Abs(f)
	if !(size < maxSquarable) {
		r.relateSlowly(p, q)
		return
	}
	if r.Sign, r.Count = signThroughout(x, y, f, errorBound+size*unitMargin, from, to), 0; r.Sign != 0 {
		return
	}
	discriminant := x*x + y*y - f*f
	switch signBeyond(discriminant, discriminantFactor*errorBound*size) {
	case -1:
		r.Sign = signBeyond(f, 0)
		return
	case 1:
		slope := math.Sqrt(discriminant)
		width := rootSpread*errorBound/slope + angleRounding
		upX, upY, downX, downY := slope*y-f*x, -slope*x-f*y, -slope*y-f*x, slope*x-f*y
		up, down, toUnit := pseudoAngle(upX, upY), pseudoAngle(downX, downY), 1/(x*x+y*y)
		if width > maxUnitWidth {
			toUnit = 0
		}
		if up > width && down > width && up < 4-width && down < 4-width {
			r.Roots[0].set(up, width, upX*toUnit, upY*toUnit, p, q)
			r.Roots[1].set(down, width, downX*toUnit, downY*toUnit, q, p)
			r.orderCrossing()
			return
		}
	default:
		if r.relateNearlyTangent(p, q, pseudoAngle(-f*x, -f*y), errorBound/size, from, to) {
			r.Sign = signBeyond(f, 0)
			return
		}
	}
	r.relateSlowly(p, q)
}

// signThroughout returns the sign that x·cos θ + y·sin θ + f plainly keeps between two directions, or 0.
// In less than a half turn it has at most one extreme, so its values and slopes at the ends decide.
func signThroughout(x, y, f, margin float64, from, to *Direction) int {
	cos0, sin0, cos1, sin1 := float64(from.cos), float64(from.sin), float64(to.cos), float64(to.sin)
	if cos0*sin1-sin0*cos1 <= unitMargin {
		return 0
	}
	value0, value1, slope0, slope1 := x*cos0+y*sin0+f, x*cos1+y*sin1+f, y*cos0-x*sin0, y*cos1-x*sin1
	switch {
	case value0 > margin && value1 > margin && (slope0 > margin || slope1 < -margin):
		return 1
	case value0 < -margin && value1 < -margin && (slope0 < -margin || slope1 > margin):
		return -1
	}
	return 0
}

// relateNearlyTangent sets the roots, if it can, of two conics that come closest
// near a pseudo-angle. relativeError is the error bound of their difference over its size.
func (r *Relation) relateNearlyTangent(p, q *PolarConic, closest, relativeError float64, from, to *Direction) bool {
	width := math.Sqrt(nearTangentSpread*relativeError) + angleRounding
	if !(width < maxRootWidth && closest > width && closest < 4-width) {
		return false
	}
	if tangentByConstruction(p.Curve, q.Curve) {
		width = tangentSpread*relativeError + angleRounding
		r.Count, r.Roots[0] = 1, Direction{lo: closest - width, hi: closest + width, entering: p, leaving: q}
		return true
	}
	r.Count = 0
	return closest+width < from.lo || closest-width > to.hi
}

// orderCrossing completes r, whose roots are where the difference rises and where it falls.
func (r *Relation) orderCrossing() {
	if r.Sign, r.Count = -1, 2; r.Roots[0].Compare(&r.Roots[1]) >= 0 {
		r.Sign, r.Roots[0], r.Roots[1] = 1, r.Roots[1], r.Roots[0]
	}
}

func (r *Relation) relateSlowly(p, q *PolarConic) {
	if r.Sign, r.Count = 0, 0; p.Curve == q.Curve {
		return
	}
	ball := differenceOf[exact.Ball](Intersection{p.Curve, q.Curve})
	exactly := func() sinusoid[exact.Number] {
		return differenceOf[exact.Number](Intersection{p.Curve, q.Curve})
	}
	roots := 0
	if !tangentByConstruction(p.Curve, q.Curve) {
		roots = decide(ball.discriminant(), func() exact.Number { return exactly().discriminant() })
	}
	if roots > 0 {
		r.Roots = [2]Direction{newDirection(p, q), newDirection(q, p)}
		r.orderCrossing()
		return
	}
	r.Sign = decide(ball.f, func() exact.Number { return exactly().f })
	if roots == 0 && r.Sign != 0 {
		r.Count, r.Roots[0] = 1, newDirection(p, q)
	}
}
