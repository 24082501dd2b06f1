package compare

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/internal/sphere"
)

func ask(t *testing.T, scene datasets.Scene, places Places, options estimate.Options) Questions {
	t.Helper()
	q, err := Comparison{Places: places, Options: options}.Ask(t.Context(), scene)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// disks takes x, y and r for each.
func disks(geographic bool, numbers ...float64) datasets.Scene {
	scene := datasets.Scene{Geographic: geographic}
	for d := range slices.Chunk(numbers, 3) {
		disk := uncertain.Disk{Center: uncertain.Vec{X: d[0], Y: d[1]}, R: d[2]}
		scene.Points = append(scene.Points, uncertain.Point{Distribution: disk})
	}
	return scene
}

func acrossTheAntimeridian() datasets.Scene {
	return disks(true, 179.5, 60, 10, -179.5, 60, 12, 180, 60.5, 8, 179.9, 59.4, 9)
}

func TestAWorkloadDependsOnlyOnTheSceneAndTheSeed(t *testing.T) {
	for _, scene := range []datasets.Scene{generate(t, "discrete", 5), generate(t, "ellipses", 5), acrossTheAntimeridian()} {
		for _, workload := range Workloads() {
			places := Places{Count: 20, Workload: Workload(workload)}
			first := ask(t, scene, places, estimate.Options{Seed: 1, Jobs: 1}).Queries
			again := ask(t, scene, places, estimate.Options{Seed: 1, Jobs: 2, Eps: 0.3, Rounds: 5}).Queries
			other := ask(t, scene, places, estimate.Options{Seed: 2}).Queries
			invalid := func(q uncertain.Vec) bool { return scene.CheckQuery(q) != nil }
			if len(first) != 20 || !slices.Equal(first, again) || slices.Equal(first, other) || slices.ContainsFunc(first, invalid) {
				t.Errorf("%s gives %v, and again %v", workload, first, again)
			}
		}
	}
}

// A quarter of a disk lies within half its radius, and each point has its share of the queries.
func TestDataFollowsThePoints(t *testing.T) {
	const count = 4000
	for _, scene := range []datasets.Scene{disks(false, 0, 0, 1, 10, 0, 3), disks(true, 180, 0, 100, 0, 90, 300)} {
		queries := ask(t, scene, Places{Count: count, Workload: Data}, estimate.Options{}).Queries
		for _, p := range scene.Points {
			disk, inside, inner := p.Distribution.(uncertain.Disk), 0.0, 0.0
			for _, q := range queries {
				distance := r2.Norm(r2.Sub(q, disk.Center))
				if scene.Geographic {
					distance = sphere.NewFrame(disk.Center).Distance(q)
				}
				if distance <= disk.R {
					inside++
				}
				if distance <= disk.R/2 {
					inner++
				}
			}
			if math.Abs(inside/count-0.5) > 0.03 || math.Abs(inner/count-0.125) > 0.02 {
				t.Errorf("%v holds %v queries, %v of them near its centre", disk, inside, inner)
			}
		}
	}
}

// Two equal disks are most evenly matched on their bisector.
func TestContestedQueriesGatherOnTheBisector(t *testing.T) {
	scene := disks(false, -5, 0, 1, 5, 0, 1)
	// Of the 500 uniform places, in a box 12 wide, 50 lie within 0.6 of it.
	queries := ask(t, scene, Places{Count: 100, Workload: Contested}, estimate.Options{}).Queries
	if first, later := math.Abs(queries[0].X), math.Abs(queries[50].X); first > 0.05 || later < 0.3 || later > 0.9 {
		t.Errorf("the first query is %v from the bisector, and the 51st %v", first, later)
	}
	discrete := ask(t, generate(t, "discrete", 3), Places{Count: 50, Workload: Contested}, estimate.Options{}).Queries
	if len(distinct(discrete)) != 50 {
		t.Error("a location is asked at twice")
	}
}

// The faces of the cubic construction are curved slivers, about a millionth of the scene wide.
func TestVerticesMeetEveryFaceThatHasOne(t *testing.T) {
	for name, c := range map[string]struct {
		n    int
		kind diagram.Kind
	}{"cubic": {12, diagram.NZVD}, "quadratic": {10, diagram.NZVD}, "quartic": {6, diagram.PVD}, "shared": {4, diagram.PVD}} {
		scene := generate(t, name, c.n)
		d, err := diagram.Build(t.Context(), scene.Points, diagram.Options{Kind: c.kind})
		if err != nil {
			t.Fatal(err)
		}
		unmet := map[int]bool{}
		for e := range d.Counts().Edges {
			if edge := d.Edge(e); max(edge.From, edge.To) != diagram.Infinity {
				unmet[edge.Left], unmet[edge.Right] = true, true
			}
		}
		for _, q := range ask(t, scene, Places{Count: len(unmet), Workload: Vertices}, estimate.Options{}).Queries {
			face, _ := d.Locate(q)
			delete(unmet, face)
		}
		if len(unmet) > 0 {
			t.Errorf("%s: %d of %d faces have no query", name, len(unmet), d.Counts().Faces)
		}
	}
}

func TestEachWorkloadKeepsToItsViewOrWindow(t *testing.T) {
	scene, view := generate(t, "discrete", 50), r2.NewBox(2, 2, 4, 3)
	for _, workload := range Workloads() {
		for _, places := range []Places{{View: &view}, {Window: 5000}} {
			places.Count, places.Workload = 30, Workload(workload)
			q := ask(t, scene, places, estimate.Options{Seed: 1})
			outside := func(at uncertain.Vec) bool { return !q.View.Contains(at) }
			if len(q.Queries) != 30 || slices.ContainsFunc(q.Queries, outside) || q.Local != (places.Window > 0) {
				t.Errorf("%s in %v: %v", workload, *q.View, q.Queries)
			}
		}
	}
	hardest := ask(t, scene, Places{Count: 30, Workload: Contested}, estimate.Options{}).Queries[0]
	window := ask(t, scene, Places{Count: 30, Workload: Contested, Window: 5000}, estimate.Options{}).View
	if r2.Norm(r2.Sub(window.Center(), hardest)) > 1e-12 {
		t.Errorf("the window %v is not about %v", *window, hardest)
	}
}

// Between these scenes, the number of faces in a square of one size differs a millionfold.
func TestAWindowHasAboutTheFacesAskedFor(t *testing.T) {
	const faces = 3000
	for _, params := range []generators.Params{{K: 2}, {K: 5, Scale: 2}, {K: 30}} {
		params.N = 100
		points, err := generators.Generate("discrete", params)
		if err != nil {
			t.Fatal(err)
		}
		q := ask(t, datasets.Scene{Points: points}, Places{Count: 5, Workload: Contested, Window: faces}, estimate.Options{})
		counts, err := diagram.Count(t.Context(), points, diagram.Options{Kind: diagram.PVD, Window: q.View})
		if err != nil || counts.Faces > faces || counts.Faces < faces/50 {
			t.Errorf("k = %d: %d faces, %v", params.K, counts.Faces, err)
		}
	}
}

func TestWorkloadsThatASceneCannotHave(t *testing.T) {
	far := r2.NewBox(50, 50, 51, 51)
	for want, c := range map[string]struct {
		scene   datasets.Scene
		places  Places
		options estimate.Options
	}{
		"has no vertices":     {disks(false, 0, 0, 1, 5, 0, 1), Places{Workload: Vertices}, estimate.Options{}},
		"needs a diagram":     {disks(true, 0, 0, 1, 120, 0, 1, -120, 40, 1), Places{Workload: Vertices}, estimate.Options{}},
		"the one nearest":     {generate(t, "uniform", 9), Places{Workload: Vertices}, estimate.Options{Nearest: 2}},
		"only 0 of 5":         {generate(t, "uniform", 9), Places{Workload: Data, View: &far}, estimate.Options{}},
		"use a view":          {generate(t, "uniform", 9), Places{Window: 100}, estimate.Options{}},
		"needs probabilities": {generate(t, "uniform", 9), Places{Workload: Contested}, estimate.Options{Metric: uncertain.L1}},
	} {
		c.places.Count = 5
		_, err := Comparison{Places: c.places, Options: c.options}.Ask(t.Context(), c.scene)
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
