// Package uncertain describes uncertain points in the plane, and the rules
// that say which of them is nearest to a query.
//
// Every number means its float64 value, and geometry is exact on those values.
package uncertain

import "gonum.org/v1/gonum/spatial/r2"

// Vec is a place in the plane.
type Vec = r2.Vec

// Point is a point whose location is random. A scene is a slice of them, and
// answers name a point by its index there.
type Point struct {
	ID           string
	Distribution Distribution
}

// Distribution is a [Disk], a [Gaussian], an [Ellipse], a [Polygon], a [Region], a [Discrete],
// a [Mixture] or a [Histogram], or one of those as an [Optional].
// [SupportsOf], [ComponentsOf] and [Transform] serve code that should not have to tell them apart.
type Distribution interface {
	// Bounds returns a box that holds every possible location.
	Bounds() r2.Box
	validate() error
	support() Support
	transform(move func(Vec) Vec, factor float64) Distribution
}

// Transform returns a copy of d with its centre, corners or locations moved, in
// their order, and its radii multiplied by factor. Consecutive corners that
// move to one place become one corner.
//
// An ellipse turns with its major axis if move is a similarity with that factor,
// which it learns by moving one more place. Under any other map it keeps its angle.
// A histogram that is not just scaled and shifted becomes a mixture of its cells.
func Transform(d Distribution, move func(Vec) Vec, factor float64) Distribution {
	return d.transform(move, factor)
}

// Neighbor is one entry of an answer: a point of the scene, and its
// probability of being nearest. Methods that only name points leave it 0.
type Neighbor struct {
	Index       int
	Probability float64
}
