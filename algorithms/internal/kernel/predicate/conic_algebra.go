package predicate

import (
	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// vector is a Vec in either arithmetic.
type vector[T exact.Real[T]] struct{ x, y T }

func vectorOf[T exact.Real[T]](v Vec) vector[T] { return vector[T]{exact.Of[T](v.X), exact.Of[T](v.Y)} }

func step[T exact.Real[T]](from, to Vec) vector[T] {
	return vector[T]{floatDifference[T](to.X, from.X), floatDifference[T](to.Y, from.Y)}
}

func (v vector[T]) add(w vector[T]) vector[T] { return vector[T]{v.x.Add(w.x), v.y.Add(w.y)} }
func (v vector[T]) sub(w vector[T]) vector[T] { return vector[T]{v.x.Sub(w.x), v.y.Sub(w.y)} }
func (v vector[T]) times(k T) vector[T]       { return vector[T]{v.x.Mul(k), v.y.Mul(k)} }
func (v vector[T]) dot(w vector[T]) T         { return v.x.Mul(w.x).Add(v.y.Mul(w.y)) }
func (v vector[T]) cross(w vector[T]) T       { return v.x.Mul(w.y).Sub(v.y.Mul(w.x)) }
func (v vector[T]) left() vector[T]           { return vector[T]{v.y.Neg(), v.x} }
func (v vector[T]) right() vector[T]          { return vector[T]{v.y, v.x.Neg()} }

func rounded(v vector[exact.DoubleDouble]) vector[exact.Ball] {
	return vector[exact.Ball]{v.x.Ball(), v.y.Ball()}
}

// conic is the equation g(p) = c|p| + a·p - d = 0, where p is measured from a
// focus. Always |c| ≤ |a|, and g has the sign of Focus - Other.
type conic[T exact.Real[T]] struct {
	a    vector[T]
	c, d T
}

// conicOf returns a curve's equation about its focus. A curve without an Other is at infinity.
func conicOf[T exact.Real[T]](curve Curve) (g conic[T]) {
	focus, other := curve.Focus, curve.Other
	if other == nil {
		g.d = exact.Of[T](1)
		return g
	}
	switch other.Kind {
	case Cone: // (|p| + s)² - |p - d|²
		d, s := step[T](focus.At, other.At), floatDifference[T](focus.Offset, other.Offset)
		return conic[T]{d.add(d), s.Add(s), d.dot(d).Sub(s.Mul(s))}
	case Side:
		inward := step[T](other.At, other.To).left()
		length := inward.dot(inward).Sqrt()
		return conic[T]{inward, length, inward.dot(step[T](focus.At, other.At)).Sub(length.Mul(exact.Of[T](focus.Offset)))}
	case Facet:
		g.a = step[T](other.To, focus.To)
		g.d = facetLead[T](other, focus)
	case across:
		g.a = step[T](other.At, other.To)
	case along:
		g.a = step[T](focus.At, other.At).left()
	case heading:
		g.a = enteringDirection[T](other.source.A, other.source.B).left()
	case diameter: // ∇g·v = 0, with |p| taken from g = 0
		h, v := conicOf[T](other.source.A), vectorOf[T](other.To)
		slope := h.a.dot(v)
		g.a, g.d = h.a.times(slope).sub(v.times(h.c.Mul(h.c))), slope.Mul(h.d)
	}
	return g
}

// conicAbout returns a curve's equation about a place that is its focus, unless it is a line.
func conicAbout[T exact.Real[T]](curve Curve, origin Vec) conic[T] {
	g := conicOf[T](curve)
	if curve.Other != nil && curve.Focus.At != origin {
		g.d = g.d.Add(g.a.dot(step[T](origin, curve.Focus.At)))
	}
	return g
}

// sinusoid is the function e·u + f of a unit direction u.
type sinusoid[T exact.Real[T]] struct {
	e vector[T]
	f T
}

// minus returns a multiple of 1/ρ on g less 1/ρ on h, where ρ is the distance
// from their focus. The factor is g.d · h.d.
func (g conic[T]) minus(h conic[T]) sinusoid[T] {
	return sinusoid[T]{g.a.times(h.d).sub(h.a.times(g.d)), g.c.Mul(h.d).Sub(h.c.Mul(g.d))}
}

// differenceOf is minus for two curves about one place.
func differenceOf[T exact.Real[T]](m Intersection) sinusoid[T] {
	return conicOf[T](m.A).minus(conicOf[T](m.B))
}

// discriminant is positive if there are two roots, and zero for a double one.
func (s sinusoid[T]) discriminant() T { return s.e.dot(s.e).Sub(s.f.Mul(s.f)) }

// root returns the root at which s has the given slope, ±√discriminant. Its length is |e|².
func (s sinusoid[T]) root(slope T) vector[T] { return s.e.right().times(slope).sub(s.e.times(s.f)) }

// enteringRoot returns the root where the difference of a and b, which is s, turns
// positive. Unless both are lines, its length is |e|².
func (s sinusoid[T]) enteringRoot(a, b Curve) vector[T] {
	if (Intersection{a, b}).ofLines() {
		if a.Other != nil && a.Other == b.Other { // Two facets of one cone part along its ridge.
			return step[T](b.Focus.To, a.Focus.To).right()
		}
		return s.e.right()
	}
	var slope T
	if !tangentByConstruction(a, b) {
		slope = s.discriminant().Sqrt()
	}
	return s.root(slope)
}

// signAtRootOf returns the sign of s at the rising root of t. It takes no square
// root, so that on a lattice floats can prove a zero.
func (s sinusoid[T]) signAtRootOf(t sinusoid[T]) (sign int, certain bool) {
	// The value is a + b√discriminant, and a² - b²·discriminant is |t.e|² times the resultant.
	w, b := t.e.times(s.f).sub(s.e.times(t.f)), s.e.cross(t.e)
	signA, knownA := w.dot(t.e).Sign()
	signB, knownB := b.Sign()
	if knownA && knownB && signA == signB {
		return signA, true
	}
	switch resultant, known := w.dot(w).Sub(b.Mul(b)).Sign(); {
	case resultant > 0:
		return signA, knownA
	case resultant < 0:
		return signB, knownB
	default:
		return 0, known && knownA && knownB
	}
}

// enteringDirection returns the direction from their focus in which, turning
// counterclockwise, curve a comes inside curve b. Its length is arbitrary.
func enteringDirection[T exact.Real[T]](a, b Curve) vector[T] {
	return differenceOf[T](Intersection{a, b}).enteringRoot(a, b)
}

// decide returns the sign of a formula, which it evaluates exactly only if its ball does not decide it.
func decide(ball exact.Ball, exactly func() exact.Number) int {
	if sign, ok := ball.Sign(); ok {
		return sign
	}
	fallback.Record()
	return signOf(exactly())
}

func signOf(x exact.Number) int {
	sign, _ := x.Sign()
	return sign
}
