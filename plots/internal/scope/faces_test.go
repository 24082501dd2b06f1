package scope

import (
	"errors"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/panel"
)

func TestTheEstimateOfFacesIsLowButNear(t *testing.T) {
	for _, c := range []struct {
		generator string
		params    generators.Params
		kind      diagram.Kind
	}{
		{"uniform", generators.Params{N: 500}, diagram.NZVD},
		{"uniform", generators.Params{N: 500, Scale: 3}, diagram.NZVD},
		{"discrete", generators.Params{N: 10, K: 3}, diagram.PVD},
	} {
		plan := Plan{Points: must(generators.Generate(c.generator, c.params)), Options: diagram.Options{Kind: c.kind}}
		view := panel.Fit(plan.Points)
		faces := float64(must(diagram.Count(t.Context(), plan.Points, plan.Options)).Faces)
		all, hidden, err := plan.estimateFaces(t.Context(), view, view.Size().X/2000)
		if err != nil || all > faces || all < faces/12 || hidden > 0 {
			t.Errorf("of %v faces, %v are found and %v hidden; %v", faces, all, hidden, err)
		}
	}
}

func TestAPictureDoesNotWaitForFacesFinerThanAPixel(t *testing.T) {
	points := must(generators.Generate("uniform", generators.Params{N: 2000, Scale: 8}))
	view := r2.NewBox(20, 20, 20.1, 20.1)
	plan := Plan{Points: points, Draws: true, Pixels: 200}
	if o := must(plan.Run(t.Context())); !o.TooFine || o.Diagram != nil || o.Counts != nil {
		t.Errorf("the whole picture gives %+v", o)
	}
	plan.View, plan.Window = &view, view
	if o := must(plan.Run(t.Context())); o.TooFine || o.Diagram == nil || !o.Local {
		t.Errorf("a close view gives %+v", o)
	}
	// Asked for the exact one, it sets out to build it.
	plan = Plan{Points: points, Draws: true, Options: diagram.Options{MaxBytes: 1 << 20}}
	if _, err := plan.Run(t.Context()); !TooCostly(err) {
		t.Errorf("without a limit on pixels: %v", err)
	}
}

func TestAPageHearsThatALargeSceneHasNoSuchDiagram(t *testing.T) {
	points := must(generators.Generate("uniform", generators.Params{N: 3000}))
	view := panel.Fit(points)
	plan := Plan{Points: points, Options: diagram.Options{Kind: diagram.PVD}, Draws: true, View: &view, Patience: time.Second}
	if _, err := plan.Run(t.Context()); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}
