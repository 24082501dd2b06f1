package compare

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
)

// wrongWhere is exact, but halves its answer at some places.
type wrongWhere struct {
	exact estimate.Estimator
	wrong func(uncertain.Vec) bool
}

func (wrongWhere) Info() estimate.Info { return estimate.Info{} }

func (w wrongWhere) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (estimate.Answer, error) {
	answer, err := w.exact.Query(buffer, q)
	for i := range answer.Neighbors {
		if w.wrong(q) {
			answer.Neighbors[i].Probability /= 2
		}
	}
	return answer, err
}

func compareWrongWhere(places Places, wrong func(uncertain.Vec) bool) Comparison {
	build := func(ctx context.Context, scene datasets.Scene, _ estimate.Options) (estimate.Estimator, error) {
		exact, err := datasets.NewEstimator(ctx, "exact", scene, estimate.Options{})
		return wrongWhere{exact, wrong}, err
	}
	return Comparison{Places: places, Methods: []string{"mine"}, External: []external.Method{{Name: "mine", Build: build}}}
}

func runComparison(t *testing.T, c Comparison, scene datasets.Scene) *Result {
	t.Helper()
	result, err := c.Run(t.Context(), ask(t, scene, c.Places, c.Options))
	if err != nil || result.Failure != nil {
		t.Fatal(err, result)
	}
	return result
}

func mapErrors(t *testing.T, c Comparison, scene datasets.Scene) *ErrorMap {
	t.Helper()
	m, err := c.ErrorMap(t.Context(), runComparison(t, c, scene))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// smallestFace returns the face of least extent in a view, and its box.
func smallestFace(d *diagram.Diagram, view r2.Box) (face int, box r2.Box) {
	box = view
	for _, region := range d.Clip(view, 1e-9) {
		if own := uncertain.Polygon(region.Polygons[0][0]).Bounds(); r2.Norm(own.Size()) < r2.Norm(box.Size()) {
			face, box = region.Face, own
		}
	}
	return face, box
}

func TestOneSmallWrongFaceIsCaughtAndLightsUp(t *testing.T) {
	scene := generate(t, "discrete", 4)
	d, err := diagram.Build(t.Context(), scene.Points, diagram.Options{Kind: diagram.PVD})
	if err != nil {
		t.Fatal(err)
	}
	face, box := smallestFace(d, uncertain.Bounds(scene.Points))
	inFace := func(q uncertain.Vec) bool {
		located, inside := d.Locate(q)
		return inside && located == face
	}
	for workload, caught := range map[Workload]bool{Uniform: false, Vertices: true} {
		c := compareWrongWhere(Places{Count: 1000, Workload: workload}, inFace)
		if row := runComparison(t, c, scene).Rows[0]; (row.Violations > 0) != caught {
			t.Errorf("%s finds %d violations in a face of size %v", workload, row.Violations, box.Size())
		}
	}
	m := mapErrors(t, compareWrongWhere(Places{Count: 10}, inFace), scene)
	if m.Unasked > 0 || !inFace(m.Panels[0].WorstAt) || slices.ContainsFunc(m.grid.places(), inFace) {
		t.Fatalf("%d faces are unasked, and the worst place is %v", m.Unasked, m.Panels[0].WorstAt)
	}
	lit := 0
	for _, q := range RandomQueriesIn(grown(box, box.Size()), 3000, 1) {
		if shown := m.At(nil, q)[0] > 0.01; shown != inFace(q) {
			t.Fatalf("at %v the map shows an error: %t", q, shown)
		} else if shown {
			lit++
		}
	}
	if lit == 0 {
		t.Error("no place of the face was looked at")
	}
}

func TestTheMapOfAGlobeShowsErrorsWhereTheyAre(t *testing.T) {
	west := func(q uncertain.Vec) bool { return q.X < 0 }
	for _, c := range []struct {
		scene        datasets.Scene
		wrong, right uncertain.Vec
		flat         bool
	}{
		{disks(true, 179, 10, 0, -179, 11, 0), uncertain.Vec{X: -179.5, Y: 10.5}, uncertain.Vec{X: 179.5, Y: 10.5}, true},
		{disks(true, 130, -30, 0, -140, 40, 0), uncertain.Vec{X: -150, Y: 0}, uncertain.Vec{X: 150, Y: 0}, false},
	} {
		m := mapErrors(t, compareWrongWhere(Places{Count: 10}, west), c.scene)
		at := func(place uncertain.Vec) float64 { return m.At(nil, m.Projection.Forward(place))[0] }
		if m.Scene.Geographic == c.flat || at(c.wrong) != 0.5 || at(c.right) != 0 || !math.IsNaN(at(uncertain.Vec{X: 20})) {
			t.Errorf("in %v, the errors are %v and %v", m.View, at(c.wrong), at(c.right))
		}
	}
}

func TestGapsInTheGridTakeTheNearestValue(t *testing.T) {
	nan := math.NaN()
	values := []float64{1, nan, nan, 2, nan, nan, nan, nan, nan}
	grid{columns: 4, rows: 2}.fillGaps(values)
	if want := []float64{1, 1, 2, 2, 1, 1, 2, 2}; !slices.Equal(values[:8], want) || !math.IsNaN(values[8]) {
		t.Errorf("got %v, want %v", values, want)
	}
}
