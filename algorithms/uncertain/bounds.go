package uncertain

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/boxes"
)

// Bounds returns a box that holds every possible location of every point.
func Bounds(points []Point) r2.Box {
	box := boxes.Empty()
	for _, p := range points {
		box = boxes.Union(box, p.Distribution.Bounds())
	}
	return box
}
