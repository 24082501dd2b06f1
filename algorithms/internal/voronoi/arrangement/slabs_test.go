package arrangement_test

import (
	"math"
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/internal/voronoi/nzvd"
	"example.com/pnn/algorithms/internal/voronoi/pvd"
	"example.com/pnn/algorithms/uncertain"
)

func TestSlabsGiveTheMapOfOneSweep(t *testing.T) {
	for _, points := range boundarytest.Scenes(12, boundarytest.Disk, boundarytest.Pair, boundarytest.Triangle) {
		curves, err := nzvd.Trace(t.Context(), points, uncertain.Split, boundarytest.Unlimited)
		checkSlabs(t, curves, err)
	}
	for _, points := range boundarytest.Scenes(8, boundarytest.Pair) {
		curves, err := pvd.Trace(t.Context(), points, uncertain.Split, boundarytest.Unlimited)
		checkSlabs(t, curves, err)
	}
}

func checkSlabs(t *testing.T, curves boundary.Curves, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	whole, err := arrangement.Build(t.Context(), curves.Arcs, arrangement.Limits{MaxEdges: math.MaxInt})
	if err != nil {
		t.Fatal(err)
	}
	cut, slabs, err := whole.InSlabs(t.Context())
	if err != nil || slabs < 10 {
		t.Fatalf("%d slabs: %v", slabs, err)
	}
	if len(cut.Vertices) != len(whole.Vertices) || len(cut.Edges) != len(whole.Edges) || cut.Faces != whole.Faces {
		t.Fatalf("%d slabs have %d vertices and %d faces, not %d and %d",
			slabs, len(cut.Vertices), cut.Faces, len(whole.Vertices), whole.Faces)
	}
	arcsOf := func(m *arrangement.Map, e arrangement.Edge) (arcs []int32) {
		for _, member := range m.Bundle(e.Bundle) {
			arcs = append(arcs, member.Arc)
		}
		slices.Sort(arcs)
		return arcs
	}
	for i, want := range whole.Edges {
		got := cut.Edges[i]
		sameArcs := slices.Equal(arcsOf(cut, got), arcsOf(whole, want))
		got.Bundle = want.Bundle
		if got != want || !sameArcs {
			t.Fatalf("edge %d is %+v, not %+v, or has other arcs", i, got, want)
		}
	}
	for i := range 500 {
		q := boundarytest.Place(i)
		if got, want := cut.Locate(q).Face, whole.Locate(q).Face; got != want {
			t.Fatalf("%v is in face %d, not %d", q, got, want)
		}
	}
}
