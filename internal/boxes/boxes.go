// Package boxes has what r2.Box lacks. Its own Union ignores a box without area, such as that of one place.
package boxes

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Empty returns the box that holds nothing, from which a union starts.
func Empty() r2.Box {
	inf := math.Inf(1)
	return r2.Box{Min: r2.Vec{X: inf, Y: inf}, Max: r2.Vec{X: -inf, Y: -inf}}
}

// Around returns the least box that holds the places.
func Around(places ...r2.Vec) r2.Box {
	box := Empty()
	for _, at := range places {
		box = Extend(box, at)
	}
	return box
}

// Extend returns the least box that holds a box and a place.
func Extend(box r2.Box, at r2.Vec) r2.Box { return Union(box, r2.Box{Min: at, Max: at}) }

// Union returns the least box that holds two others.
func Union(a, b r2.Box) r2.Box {
	return r2.Box{
		Min: r2.Vec{X: min(a.Min.X, b.Min.X), Y: min(a.Min.Y, b.Min.Y)},
		Max: r2.Vec{X: max(a.Max.X, b.Max.X), Y: max(a.Max.Y, b.Max.Y)},
	}
}

// Nearest returns the place in a box that is nearest to another.
func Nearest(box r2.Box, to r2.Vec) r2.Vec {
	return r2.Vec{X: min(max(to.X, box.Min.X), box.Max.X), Y: min(max(to.Y, box.Min.Y), box.Max.Y)}
}

// WiderAxis returns 1 if a box is taller than it is wide, and else 0. Trees split along that axis.
func WiderAxis(box r2.Box) int {
	if size := box.Size(); size.Y > size.X {
		return 1
	}
	return 0
}
