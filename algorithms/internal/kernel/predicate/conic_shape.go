package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// Shape is a curve in floats, for drawing. It is a graph over the line through
// the focus at right angles to Axis, and runs the way that the parameter grows.
type Shape struct {
	Focus, Axis Vec
	// With x along Axis the curve is c·√(x² + y²) + x = d, and opening is 1 - c².
	c, d, opening float64
}

// shapeAccuracy is far below a pixel of any picture, and balls nearly always attain it.
const shapeAccuracy = 0x1p-40

// Shape returns the curve's shape, with coefficients good to shapeAccuracy of themselves.
func (c Curve) Shape() Shape {
	terms := shapeTerms[exact.Ball](c)
	var values [5]float64
	for i, term := range terms {
		value := term[0].Div(term[1])
		if !(value.Rad <= math.Abs(value.Mid)*shapeAccuracy) {
			exactly := shapeTerms[exact.Number](c)[i]
			value = exact.Quotient(exactly[0], exactly[1])
		}
		values[i] = value.Mid
	}
	return Shape{c.Focus.At, Vec{X: values[0], Y: values[1]}, values[2], values[3], values[4]}
}

func shapeTerms[T exact.Real[T]](curve Curve) [5][2]T {
	g := conicOf[T](curve)
	squared := g.a.dot(g.a)
	length := squared.Sqrt()
	var opening T
	if curve.Other.Kind != Side {
		opening = squared.Sub(g.c.Mul(g.c))
	}
	return [5][2]T{{g.a.x, length}, {g.a.y, length}, {g.c, length}, {g.d, length}, {opening, squared}}
}

// Parameter returns the parameter of the curve's place abreast of v.
func (s Shape) Parameter(v Vec) float64 { return s.Axis.X*(v.Y-s.Focus.Y) - s.Axis.Y*(v.X-s.Focus.X) }

// At returns the curve's place with parameter y.
func (s Shape) At(y float64) Vec {
	x := s.d
	// Each sign of c has its own form that does not cancel.
	if root := s.c * math.Hypot(s.d, y*math.Sqrt(s.opening)); s.c > 0 {
		x = (s.d - s.c*y) * ((s.d + s.c*y) / (s.d + root))
	} else if s.c < 0 {
		x = (s.d - root) / s.opening
	}
	return Vec{X: s.Focus.X + (x*s.Axis.X - y*s.Axis.Y), Y: s.Focus.Y + (x*s.Axis.Y + y*s.Axis.X)}
}
