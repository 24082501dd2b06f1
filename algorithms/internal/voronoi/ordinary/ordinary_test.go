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

// The cell of the disk at the origin is a triangle, and a crowd has its curves in one corner.
func TestACellThatCannotListItsNeighborsIsNotOrdinary(t *testing.T) {
	for crowd, want := range map[int]bool{1: true, 1100: false} {
		var points []uncertain.Point
		add := func(x, y, exists float64) {
			disk := uncertain.Disk{Center: r2.Vec{X: x, Y: y}, R: 0.1}
			points = append(points, uncertain.Point{Distribution: uncertain.WithExistence(disk, exists)})
		}
		for _, at := range []r2.Vec{{}, {X: -2, Y: 0.01}, {X: 1, Y: 1.7}, {X: 1.02, Y: -1.7}} {
			add(at.X, at.Y, 1)
		}
		for i := range 32 {
			add(0.001*float64(i-16), 0.01, 0.5)
		}
		for range crowd {
			add(3.95, 0, 0.5)
		}
		s := sites.NewScene(points, true)
		c := newCell(s, maxArcs)
		for s.Members.Of(c.own)[0] != 0 {
			c.own++
		}
		c.startRun(c.own)
		c.startShape(c.own)
		if got := c.trace(0); got != want {
			t.Errorf("with a crowd of %d, ordinary is %v", crowd, got)
		}
	}
}
