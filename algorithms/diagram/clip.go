package diagram

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/clip"
	"example.com/pnn/algorithms/uncertain"
)

// Region is the part of one face that lies inside a view.
type Region struct {
	Face int
	// Polygons are its pieces. Each is a counterclockwise ring, followed by its
	// clockwise holes. A ring does not repeat its first corner.
	Polygons [][][]uncertain.Vec
}

// Clip cuts view, as far as it is in the window, into the faces that meet it, in their order, with sides within
// tolerance of the edges. Neighbouring regions share their corners exactly.
// A face too thin for its rounded corners to enclose any area is left out.
func (d *Diagram) Clip(view r2.Box, tolerance float64) []Region {
	if view = d.withinWindow(view); view.Empty() {
		return nil
	}
	counts := d.Counts()
	tiling := clip.New(view, counts.Faces)
	for e := range counts.Edges {
		for _, part := range d.Trace(e, view, tolerance) {
			edge := d.Edge(e)
			tiling.Add(part, edge.Left, edge.Right)
		}
	}
	var regions []Region
	for face, polygons := range tiling.Polygons(d.Locate) {
		regions = append(regions, Region{Face: face, Polygons: polygons})
	}
	return regions
}
