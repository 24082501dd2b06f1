package diagram

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// scale is a power of two by which a scene is multiplied. That changes no
// predicate, but keeps the float filters' high powers from overflow and underflow.
type scale float64

// normalized returns a copy of a scene that spans about 1, if that is exact and worth while.
// It is so for the window too.
func normalized(points []uncertain.Point, window *r2.Box) ([]uncertain.Point, scale) {
	size := uncertain.Bounds(points).Size()
	_, exponent := math.Frexp(max(size.X, size.Y))
	if -24 < exponent && exponent < 24 {
		return points, 1
	}
	s := scale(math.Ldexp(1, min(-exponent, 1000)))
	if window != nil {
		if _, ok := s.applyTo(uncertain.Polygon(window.Vertices())); !ok {
			return points, 1
		}
	}
	scaled := make([]uncertain.Point, len(points))
	for i, p := range points {
		var ok bool
		if scaled[i].Distribution, ok = s.applyTo(p.Distribution); !ok {
			return points, 1
		}
	}
	return scaled, s
}

// applyTo scales the support of a distribution, and reports whether that was exact.
func (s scale) applyTo(d uncertain.Distribution) (_ uncertain.Distribution, exact bool) {
	exact = true
	place := func(v uncertain.Vec) uncertain.Vec {
		v, ok := s.apply(v)
		exact = exact && ok && max(math.Abs(v.X), math.Abs(v.Y)) <= uncertain.MaxMagnitude
		return v
	}
	for _, support := range uncertain.SupportsOf(d) {
		place(uncertain.Vec{X: support.R})
	}
	scaled := uncertain.Transform(d, place, float64(s))
	if uncertain.IsComposite(d) { // A histogram computes its corners anew.
		isImage := func(before, after uncertain.Vec) bool { return place(before) == after }
		exact = slices.EqualFunc(uncertain.PlacesOf(d), uncertain.PlacesOf(scaled), isImage) && exact
	}
	return scaled, exact
}

// apply scales a place, and reports whether that was exact and finite.
func (s scale) apply(v uncertain.Vec) (uncertain.Vec, bool) {
	scaled := r2.Scale(float64(s), v)
	return scaled, s.undo(scaled) == v && isFinite(v)
}

func isFinite(v uncertain.Vec) bool { return max(math.Abs(v.X), math.Abs(v.Y)) <= math.MaxFloat64 }

func (s scale) undo(v uncertain.Vec) uncertain.Vec { return r2.Scale(1/float64(s), v) }

func (s scale) undoError(bound float64) float64 {
	if s > 1 { // Underflow may round both the place and its bound.
		return bound/float64(s) + 2*math.SmallestNonzeroFloat64
	}
	return bound / float64(s)
}
