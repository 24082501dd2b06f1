package scope

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
	"example.com/pnn/internal/random"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestWhatIsTooCostlyGivesWayToLess(t *testing.T) {
	few := must(generators.Generate("discrete", generators.Params{N: 4, K: 2}))
	many := must(generators.Generate("discrete", generators.Params{N: 400, K: 2}))
	small, large := r2.NewBox(2, 2, 2.2, 2.2), r2.NewBox(0, 0, 15, 15)
	for _, c := range []struct {
		plan Plan
		want string
	}{
		{Plan{Points: few}, "counted whole"},
		{Plan{Points: few, Draws: true}, "built whole, counted whole"},
		{Plan{Points: few, Draws: true, View: &small}, "built window, counted whole"},
		{Plan{Points: few, Draws: true, View: &large, Patience: time.Minute}, "built whole, counted whole"},
		{Plan{Points: few, Draws: true, View: &small, Local: true}, "built window, counted view"},
		{Plan{Points: many, Draws: true, View: &small, Patience: time.Minute}, "built window, counted view"},
		{Plan{Points: many, View: &small}, "warned, counted view"},
		{Plan{Points: many, Draws: true, View: &large}, "warned, warned"},
		{Plan{Points: many, Draws: true, Needs: true, View: &large}, "warned, refused"},
		{Plan{Points: many, Draws: true}, "refused"},
	} {
		plan := c.plan
		var got []string
		plan.Options = diagram.Options{Kind: diagram.PVD, MaxBytes: 1 << 20}
		if plan.View != nil {
			plan.Window = *plan.View
		}
		if plan.Patience == 0 {
			plan.Warn = func(string) { got = append(got, "warned") }
		}
		o, err := plan.Run(t.Context())
		if TooCostly(err) {
			got = append(got, "refused")
		} else if err != nil {
			t.Fatal(err)
		}
		if o.Diagram != nil {
			got = append(got, map[bool]string{true: "built whole", false: "built window"}[o.Window == nil])
		}
		if o.Counts != nil {
			got = append(got, map[bool]string{true: "counted view", false: "counted whole"}[o.Local])
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

// worldWith returns caps on three continents, and at some places more.
func worldWith(places ...r2.Vec) datasets.Scene {
	scene := datasets.Scene{Geographic: true}
	for i, at := range append(places, r2.Vec{X: 140, Y: 35}, r2.Vec{X: -100, Y: 40}, r2.Vec{X: 130, Y: -30}) {
		scene.Points = append(scene.Points, uncertain.Point{ID: fmt.Sprint(i), Distribution: uncertain.Disk{Center: at, R: 2}})
	}
	return scene
}

func TestAViewOfAWideSceneKeepsEveryPointThatCanBeNearest(t *testing.T) {
	rng, view := random.New(1), r2.NewBox(-1, -1, 1, 1)
	for range 40 {
		// With one point in the middle, a corner's neighbour may lie as far beyond the corner again.
		places := []r2.Vec{{}}
		for range 3 {
			places = append(places, r2.Rotate(r2.Vec{X: 2.3 + 0.5*rng.Float64()}, 7*rng.Float64(), r2.Vec{}))
		}
		scene := worldWith(places...)
		plane := must(Flatten(scene, Focus{View: &view}))
		if plane.TooWide != nil || plane.Among != len(scene.Points) || len(plane.Points) > len(places) {
			t.Fatalf("%d of %d points are kept: %v", len(plane.Points), plane.Among, plane.TooWide)
		}
		nonzero := must(datasets.NewEstimator(t.Context(), "nonzero", scene, estimate.Options{}))
		for _, corner := range view.Vertices() {
			for _, neighbor := range must(nonzero.Query(nil, corner)).Neighbors {
				point := scene.Points[neighbor.Index]
				if !slices.ContainsFunc(plane.Points, func(p uncertain.Point) bool { return p.ID == point.ID }) {
					t.Fatalf("%v can be nearest to %v, and is left out", point, corner)
				}
			}
		}
	}
}

func TestAViewThatAPlaneWouldDistortStaysOnTheSphere(t *testing.T) {
	for name, c := range map[string]struct {
		view   r2.Box
		places []r2.Vec
	}{
		"a wide view of points that are close": {r2.NewBox(-15, -15, 15, 15), []r2.Vec{{}, {X: 1}}},
		"a small view of points far apart":     {r2.NewBox(-1, -1, 1, 1), []r2.Vec{{X: -30}, {X: 30}}},
	} {
		scene := worldWith(c.places...)
		if plane := must(Flatten(scene, Focus{View: &c.view})); plane.TooWide == nil || len(plane.Points) != len(scene.Points) {
			t.Errorf("%s: %d points are projected", name, len(plane.Points))
		}
	}
}
