package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// Ellipse is a closed ellipse with 0 ≤ SemiMinor ≤ SemiMajor and 0 < SemiMajor.
// Its major axis has exactly the direction of UnitVector(Angle).
type Ellipse struct {
	Center                      Vec
	SemiMajor, SemiMinor, Angle float64
}

// UnitVector returns the cosine and sine of an angle in degrees, rounded alike on every
// processor. Multiples of 45° keep their direction, and α, -α and 90° ± α are exact mirror images.
func UnitVector(degrees float64) Vec {
	angle := math.Abs(degrees)
	if !(angle < 360) {
		angle = math.Mod(angle, 360)
	}
	// Each subtraction is exact, by Sterbenz's lemma.
	signs := Vec{X: 1, Y: math.Copysign(1, degrees)}
	if angle > 180 {
		angle, signs.Y = 360-angle, -signs.Y
	}
	if angle > 90 {
		angle, signs.X = 180-angle, -1
	}
	cos, sin := math.Sqrt2/2, math.Sqrt2/2
	if angle < 45 {
		cos, sin = cosSin(angle)
	} else if angle > 45 {
		sin, cos = cosSin(90 - angle)
	}
	return Vec{X: signs.X * cos, Y: signs.Y * sin}
}

// cosSin takes up to 45 degrees, where Taylor's series is within 2⁻⁵⁸ after x¹⁷.
// The conversions forbid fused multiply-adds, which only some processors have.
func cosSin(degrees float64) (cos, sin float64) {
	x := degrees * (math.Pi / 180)
	square, cos, sinc := x*x, 1.0, 1.0
	for _, step := range &taylorSteps {
		cos, sinc = 1-float64(cos*(square*step[0])), 1-float64(sinc*(square*step[1]))
	}
	return cos, x * sinc
}

// taylorSteps are the ratios of successive coefficients of cos x and of sin x, the last first.
var taylorSteps = [...][2]float64{
	{1.0 / 240, 1.0 / 272}, {1.0 / 182, 1.0 / 210}, {1.0 / 132, 1.0 / 156}, {1.0 / 90, 1.0 / 110},
	{1.0 / 56, 1.0 / 72}, {1.0 / 30, 1.0 / 42}, {1.0 / 12, 1.0 / 20}, {1.0 / 2, 1.0 / 6},
}

const (
	// whitenedError is relative to (|dx| + |dy|) / SemiMinor, for a coordinate in which the ellipse is the
	// unit disk. The difference, products, sum and quotient cost 4u, the axis's length 3u, and squaring and adding u. This is 16u.
	whitenedError = 0x1p-49
	// excessError is relative to SemiMajor, for the excess of δ or Δ over the distance to the centre.
	// The query's place in the ellipse's frame is off by 12u of that distance d, which moves the excess by 24u,
	// as its gradient is under 2/d. The foot and the test of its scale cost 12u, and the quotient 20u. This is 128u.
	excessError = 0x1p-46
	// In semi-major axes, a length below negligibleLength may be raised to it, and a
	// distance beyond its reciprocal lowered, and the excess changes by far less than u.
	negligibleLength = 0x1p-60
	// A foot is settled when it is this near to the rim, in squared radii: the rounding of that sum.
	footTolerance = 0x1p-50
	// maxFootSteps allows for a query at a cusp of the evolute, where Newton's method gains half a bit a step.
	maxFootSteps = 64
)

// Contains reports whether q is in the ellipse. axis must be UnitVector(e.Angle).
func (e *Ellipse) Contains(q, axis Vec) bool {
	dx, dy := q.X-e.Center.X, q.Y-e.Center.Y
	x, y := math.Abs(dx*axis.X+dy*axis.Y)/e.SemiMajor, math.Abs(dy*axis.X-dx*axis.Y)/e.SemiMinor
	off := ((math.Abs(dx)+math.Abs(dy))*whitenedError + underflowError) / e.SemiMinor
	if sign := signBeyond(x*x+y*y-1, 2*off*(x+y+off)); sign != 0 {
		return sign < 0
	}
	return decide(beyondRim[exact.Ball](e, q), func() exact.Number { return beyondRim[exact.Number](e, q) }) <= 0 &&
		decide(beyondTip[exact.Ball](e, q), func() exact.Number { return beyondTip[exact.Number](e, q) }) <= 0
}

// ellipseSquares are the squares of a query's coordinates along the axes, and of the semi-axes, all times scale.
type ellipseSquares[T any] struct{ x, y, a, b, scale T }

func squaresOf[T exact.Real[T]](e *Ellipse, q Vec) ellipseSquares[T] {
	axis := UnitVector(e.Angle)
	x, y := dotOfDifferences[T](q, e.Center, axis, Vec{}), dotOfDifferences[T](q, e.Center, Vec{X: -axis.Y, Y: axis.X}, Vec{})
	a, b, scale := exact.Of[T](e.SemiMajor), exact.Of[T](e.SemiMinor), dotOfDifferences[T](axis, Vec{}, axis, Vec{})
	return ellipseSquares[T]{x.Mul(x), y.Mul(y), a.Mul(a).Mul(scale), b.Mul(b).Mul(scale), scale}
}

func beyondRim[T exact.Real[T]](e *Ellipse, q Vec) T {
	s := squaresOf[T](e, q)
	return s.x.Mul(s.b).Add(s.y.Sub(s.b).Mul(s.a))
}

// beyondTip matters for a segment, whose whole line satisfies the rim's equation.
func beyondTip[T exact.Real[T]](e *Ellipse, q Vec) T {
	s := squaresOf[T](e, q)
	return s.x.Sub(s.a)
}

// EllipseView is an ellipse as a query sees it, in floats. Its semi-axes are 1 and
// Minor, along x and y, and mirrors have put the query at positive X and Y.
type EllipseView struct{ X, Y, Minor float64 }

// View returns the ellipse as q sees it.
func (e *Ellipse) View(q Vec) EllipseView {
	axis, dx, dy := UnitVector(e.Angle), q.X-e.Center.X, q.Y-e.Center.Y
	size := e.SemiMajor
	if far := (math.Abs(dx) + math.Abs(dy)) * negligibleLength; far > size {
		size = far
	}
	dx, dy = dx/size, dy/size
	return EllipseView{
		X:     math.Abs(dx*axis.X+dy*axis.Y) + negligibleLength,
		Y:     math.Abs(dy*axis.X-dx*axis.Y) + negligibleLength,
		Minor: e.SemiMinor/e.SemiMajor + negligibleLength,
	}
}

// Focal returns 1 - Minor², the squared distance from the centre to a focus.
func (v EllipseView) Focal() float64 { return (1 - v.Minor) * (1 + v.Minor) }

// Foot returns (α / (w + c), β / w) for the least w > 0 that makes it a unit vector; there must be one.
//
// The normal at (cos φ, Minor sin φ) passes through the query if X / cos φ - Minor Y / sin φ = Focal,
// so each of the two to four feet of normals solves such an equation, with c = ±Focal. The reciprocal
// of the vector's length is concave in w, so Newton's method rises to the root and never passes it.
func Foot(alpha, beta, c float64) (first, second float64) {
	// sum is w + c, or its size where c is negative.
	w, sign := beta, math.Copysign(1, c)
	if c >= 0 {
		w = max(beta, alpha-c)
	}
	for range maxFootSteps {
		overSum, overW := 1/(sign*(w+c)), 1/w
		first, second = alpha*overSum, beta*overW
		square, slope := first*first+second*second, sign*first*first*overSum+second*second*overW
		if square <= 1+footTolerance || !(slope > 0) {
			break
		}
		w += (math.Sqrt(square) - 1) * square / slope
	}
	return first, second
}

// Which of an ellipse's distances a [Distance] is.
const (
	nearestRim  int8 = -1
	farthestRim int8 = 1
)

// excess returns δ or Δ less the distance to the centre, and a bound on its error.
//
// Wherever Newton's method stops, its foot is the true one of an ellipse k times as large,
// which is within |k - 1| semi-major axes of this one.
func (e *Ellipse) excess(q Vec, rim int8) (excess, bound float64) {
	v := e.View(q)
	distance := math.Sqrt(v.X*v.X + v.Y*v.Y)
	var cos, sin float64
	if rim == farthestRim {
		sin, cos = Foot(v.Minor*v.Y, v.X, v.Focal())
		cos, sin = -cos, -sin
	} else if y := v.Y / v.Minor; v.X*v.X+y*y > 1 {
		cos, sin = Foot(v.X, v.Minor*v.Y, v.Focal())
	} else {
		return -distance * e.SemiMajor, excessError * e.SemiMajor
	}
	x, y := cos, v.Minor*sin
	excess = (x*(x-2*v.X) + y*(y-2*v.Y)) / (math.Sqrt((x-v.X)*(x-v.X)+(y-v.Y)*(y-v.Y)) + distance)
	return excess * e.SemiMajor, (math.Abs(cos*cos+sin*sin-1) + excessError) * e.SemiMajor
}

// ToEllipse returns δ, the least Euclidean distance to an ellipse.
func (c Comparator) ToEllipse(e Ellipse) Distance {
	l := c.toRim(e, nearestRim)
	if l.estimate.Mid <= l.estimate.Rad && e.Contains(c.Query, UnitVector(e.Angle)) {
		return c.To(c.Query, 0)
	}
	return l
}

// AcrossEllipse returns Δ, the greatest Euclidean distance to an ellipse.
func (c Comparator) AcrossEllipse(e Ellipse) Distance { return c.toRim(e, farthestRim) }

// PastEllipse returns a distance that passes Δ by under 1e-13 semi-major axes, and is far quicker to subtract from others.
func (c Comparator) PastEllipse(e Ellipse) Distance {
	excess, bound := e.excess(c.Query, farthestRim)
	return c.To(e.Center, excess+bound)
}

func (c Comparator) toRim(e Ellipse, rim int8) Distance {
	excess, bound := e.excess(c.Query, rim)
	estimate := c.To(e.Center, excess).estimate
	estimate.Rad += bound
	return Distance{a: e.Center, b: Vec{X: e.SemiMajor, Y: e.SemiMinor}, add: e.Angle, rim: rim, estimate: estimate}
}

func (l Distance) ellipse() *Ellipse { return &Ellipse{l.a, l.b.X, l.b.Y, l.add} }
