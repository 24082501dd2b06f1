// Package squared gives rounded squares of Euclidean distances, for pruning, and
// the margins that make it safe.
package squared

import "gonum.org/v1/gonum/spatial/r2"

const (
	// A square is off by at most 4u (u = 2⁻⁵³): 2u from the differences, u from the
	// products and u from their sum. Two squares and a root need under 12u, and this is 32u.
	relativeMargin = 0x1p-48
	// Each product can lose 2⁻¹⁰⁷⁴ to underflow.
	underflowMargin = 0x1p-1000
)

// Above returns a square that no place as near as that of the given square exceeds.
func Above(square float64) float64 { return square*(1+relativeMargin) + underflowMargin }

// Below returns a square whose rounded root is at most the distance to any place
// whose square is the given one or more.
func Below(square float64) float64 { return max(square*(1-relativeMargin)-underflowMargin, 0) }

// Distance returns the square of the distance between two places.
func Distance(q, at r2.Vec) float64 { return (at.X-q.X)*(at.X-q.X) + (at.Y-q.Y)*(at.Y-q.Y) }

// Nearest returns the square of the least distance to a box.
func Nearest(q r2.Vec, box *r2.Box) float64 {
	x, y := max(box.Min.X-q.X, q.X-box.Max.X, 0), max(box.Min.Y-q.Y, q.Y-box.Max.Y, 0)
	return x*x + y*y
}

// Farthest returns the square of the greatest distance to a box.
func Farthest(q r2.Vec, box *r2.Box) float64 {
	x, y := max(box.Max.X-q.X, q.X-box.Min.X), max(box.Max.Y-q.Y, q.Y-box.Min.Y)
	return x*x + y*y
}
