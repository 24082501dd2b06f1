package predicate

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// Direction is where, turning counterclockwise about their focus, one conic comes inside another.
// Directions are ordered by their angle from a fixed cut.
type Direction struct {
	lo, hi            float64 // enclose the pseudo-angle, and are at most 1/4 apart
	entering, leaving *PolarConic
	// cos and sin are each right to 2⁻²³, or both 0 if the direction is not known so well.
	cos, sin float32
}

// First and Last are both just before the cut: before and after all other directions.
var (
	First = Direction{lo: -1, hi: -1, cos: cutCos, sin: cutCos * cutSlope}
	Last  = Direction{lo: 5, hi: 5, cos: cutCos, sin: cutCos * cutSlope}

	cutCos = float32(1 / math.Hypot(1, cutSlope))
)

// cutSlope tilts the cut, so that the axes and diagonals of tidy scenes miss it.
const cutSlope = 0.3125 + 0x1p-10

// pseudoAngle grows from 0 to 4 with the angle from the cut, and never faster.
// It is off by less than angleRounding.
func pseudoAngle(x, y float64) float64 {
	x, y = x+cutSlope*y, y-cutSlope*x
	return 2 - math.Copysign(1+x/(math.Abs(x)+math.Abs(y)), y)
}

const (
	// angleRounding is 32u. The turn to the cut moves a vector by under 3u of its length,
	// the quotient costs 2u, and the two sums and the one with a width, all below 4, 5u.
	angleRounding = 0x1p-48
	// directionSpread turns a vector's error, over its larger coordinate, into an angle:
	// arcsin t < 2t, and a pseudo-angle grows no faster than its angle.
	directionSpread = 2
	// maxDirectionWidth only saves work: a wider direction would leave many comparisons to exact arithmetic.
	maxDirectionWidth = 0x1p-30
	// maxLength keeps the sums in pseudoAngle finite. Underflow needs no limit: it shows in a ball's radius.
	maxLength = 0x1p900
)

// set writes in place, which is much quicker than copying a new value.
func (d *Direction) set(angle, width, cos, sin float64, entering, leaving *PolarConic) {
	d.lo, d.hi, d.cos, d.sin, d.entering, d.leaving = angle-width, angle+width, float32(cos), float32(sin), entering, leaving
}

// IsCut reports whether d is First or Last.
func (d Direction) IsCut() bool { return d.entering == nil }

// Compare returns -1, 0 or 1 as d comes before, with or after e.
func (d *Direction) Compare(e *Direction) int {
	if d.hi < e.lo {
		return -1
	}
	if d.lo > e.hi {
		return 1
	}
	return d.compareClose(e)
}

// Unify is Compare, and if the two are equal it gives them one definition, which settles that for free next time.
func (d *Direction) Unify(e *Direction) int {
	order := d.Compare(e)
	if order == 0 {
		*d = *e
	}
	return order
}

// IsPlainlyAfter reports whether floats alone show that d comes after e.
func (d *Direction) IsPlainlyAfter(e *Direction) bool { return d.lo > e.hi }

func (d *Direction) compareClose(e *Direction) int {
	if d.IsCut() {
		return 0
	}
	a, b := d.Intersection(), e.Intersection()
	if a == b || a == b.swapped() && tangentByConstruction(a.A, a.B) {
		return 0
	}
	if a.isOctant() && b.isOctant() && (d.hi-d.lo)+(e.hi-e.lo) < octantSpacing {
		return 0
	}
	// They are less than a half turn apart, with the cut not between them.
	s, t := differenceOf[exact.Ball](a), differenceOf[exact.Ball](b)
	u := s.enteringRoot(a.A, a.B)
	if order, ok := t.enteringRoot(b.A, b.B).cross(u).Sign(); ok {
		return order
	}
	// Where e's conics are drawing apart, their difference has the sign of the turn.
	slope, _ := t.e.dot(u.left()).Sign()
	apart := slope > 0 && !a.ofLines()
	if apart {
		if order, ok := t.signAtRootOf(s); ok {
			return order
		}
	}
	if order, ok := orderOfRoots[exact.DoubleDouble](a, b, apart); ok {
		return order
	}
	fallback.Record()
	order, _ := orderOfRoots[exact.Number](a, b, apart)
	return order
}

// octantSpacing is below the least difference in pseudo-angle, 0.41, between two multiples of 45°.
const octantSpacing = 0.25

// isOctant reports whether m's direction is by construction a multiple of 45°: that of
// a line between facets, or of the ridge at which two such lines leave a third facet.
func (m Intersection) isOctant() bool {
	a, b := m.A, m.B
	if a.Other == nil {
		a, b = b, a
	}
	if a.Other.Kind != Facet {
		return false
	}
	return b.Other == nil || a.Other == b.Other || r2.Cross(r2.Sub(a.Focus.To, a.Other.To), r2.Sub(b.Focus.To, b.Other.To)) == 0
}

func orderOfRoots[T exact.Real[T]](a, b Intersection, apart bool) (order int, certain bool) {
	s, t := differenceOf[T](a), differenceOf[T](b)
	if apart {
		return t.signAtRootOf(s)
	}
	return t.enteringRoot(b.A, b.B).cross(s.enteringRoot(a.A, a.B)).Sign()
}

// Intersection returns the two curves that define d.
func (d *Direction) Intersection() Intersection {
	return Intersection{d.entering.Curve, d.leaving.Curve}
}

func newDirection(entering, leaving *PolarConic) Direction {
	u := rounded(enteringDirection[exact.DoubleDouble](entering.Curve, leaving.Curve))
	angle := pseudoAngle(u.x.Mid, u.y.Mid)
	length := max(math.Abs(u.x.Mid), math.Abs(u.y.Mid))
	width := directionSpread*(u.x.Rad+u.y.Rad)/length + angleRounding
	if !(width < maxDirectionWidth && angle > width && angle < 4-width && length < maxLength) {
		fallback.Record()
		v, cut := enteringDirection[exact.Number](entering.Curve, leaving.Curve), vectorOf[exact.Number](Vec{X: 1, Y: cutSlope})
		x, y := cut.dot(v), cut.cross(v)
		share := exact.Quotient(x, negatedIf(signOf(x) < 0, x).Add(negatedIf(signOf(y) < 0, y)))
		angle, width = 2-math.Copysign(1+share.Mid, float64(signOf(y))), angleRounding
	}
	return Direction{lo: angle - width, hi: angle + width, entering: entering, leaving: leaving}
}

func negatedIf[T exact.Real[T]](negate bool, x T) T {
	if negate {
		return x.Neg()
	}
	return x
}
