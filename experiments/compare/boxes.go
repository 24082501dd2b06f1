package compare

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

func square(center uncertain.Vec, side float64) r2.Box {
	return grown(r2.Box{Min: center, Max: center}, uncertain.Vec{X: side / 2, Y: side / 2})
}

func grown(box r2.Box, by uncertain.Vec) r2.Box {
	return r2.Box{Min: r2.Sub(box.Min, by), Max: r2.Add(box.Max, by)}
}

func meet(a, b r2.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

// around returns a box with room around the points, and at most twice as long as wide.
func around(points []uncertain.Point) r2.Box {
	const margin = 0.08
	box := uncertain.Bounds(points)
	size := box.Size()
	long := cmp.Or(max(size.X, size.Y), 1)
	room := func(side float64) float64 { return margin*long + max(long/2-side, 0)/2 }
	return grown(box, uncertain.Vec{X: room(size.X), Y: room(size.Y)})
}
