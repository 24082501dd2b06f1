package ordinary

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
)

func box(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Polygon(r2.Box{Min: at, Max: r2.Add(at, r2.Vec{X: size, Y: 1})}.Vertices())
}

// circle has so many corners that they are filtered.
func circle(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Ellipse{Center: at, SemiMajor: size / 6, SemiMinor: size / 6}.Polygon(size / 1000)
}

// The counts are checked in package diagram. They would be right, but slow, if no cell were ordinary.
func TestMostCellsOfARandomSceneAreOrdinary(t *testing.T) {
	for name, maker := range map[string]boundarytest.Maker{
		"disks": boundarytest.Disk, "pairs": boundarytest.Pair, "triangles": boundarytest.Triangle, "boxes": box,
		"circles": circle,
	} {
		s := sites.NewScene(boundarytest.Scenes(200, maker)[0], true)
		all, ordinary := 0, 0
		for shape := range int32(len(s.Shapes)) {
			all += len(s.FarSites(shape))
		}
		if err := Cells(t.Context(), s, 1, func(int, *Cell) { ordinary++ }); err != nil {
			t.Fatal(err)
		}
		if ordinary < all*4/5 || ordinary == all {
			t.Errorf("%s: %d of %d cells are ordinary, and some are unbounded", name, ordinary, all)
		}
	}
}

func TestMostRectilinearCurvesAreOrdinary(t *testing.T) {
	s := sites.NewScene(boundarytest.Scenes(400, boundarytest.Disk)[0], true)
	gradients, ordinary := [4]r2.Vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}, 0
	if err := Curves(t.Context(), s, gradients, 1, func(int, *Rectilinear) { ordinary++ }); err != nil {
		t.Fatal(err)
	}
	if ordinary < len(s.Shapes)/2 || ordinary == len(s.Shapes) {
		t.Errorf("%d of %d curves are ordinary, and some are unbounded", ordinary, len(s.Shapes))
	}
}
