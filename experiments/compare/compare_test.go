package compare

import (
	"context"
	"errors"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/generators"
)

func generate(t *testing.T, name string, n int) datasets.Scene {
	t.Helper()
	points, err := generators.Generate(name, generators.Params{N: n, K: 3, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return datasets.Scene{Points: points}
}

func reference(t *testing.T, method string, scene datasets.Scene, queries []uncertain.Vec, options estimate.Options) *Reference {
	t.Helper()
	r, err := NewReference(t.Context(), method, scene, queries, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func measure(t *testing.T, r *Reference, method string, options estimate.Options) Row {
	t.Helper()
	row, err := r.Measure(t.Context(), method, options)
	if err != nil {
		t.Fatal(err)
	}
	return row
}

// neighbors reads negative probabilities as points that are not listed.
func neighbors(probabilities ...float64) (list []uncertain.Neighbor) {
	for i, p := range probabilities {
		if !(p < 0) {
			list = append(list, uncertain.Neighbor{Index: i, Probability: p})
		}
	}
	return list
}

func TestJudge(t *testing.T) {
	truth := neighbors(0.25, 0.625, 0.125)
	for _, c := range []struct {
		about                   string
		probabilities, complete bool
		answer                  []uncertain.Neighbor
		want                    score
	}{
		{"right", true, true, truth, score{}},
		{"a point left out, at the limit", true, false, neighbors(0.25, 0.625), score{maxError: 0.125}},
		{"the same, but called complete", true, true, neighbors(0.25, 0.625), score{maxError: 0.125, violations: 1}},
		{"a point made up", true, false, neighbors(0.25, 0.625, 0.125, 0.25), score{maxError: 0.25, maxExcess: 0.25, violations: 1}},
		{"a reversed ranking", true, false, neighbors(0.5, 0.25, 0.125), score{maxError: 0.375, maxExcess: 0.25, violations: 1, wrongFirst: 1}},
		{"no answer", true, false, nil, score{maxError: 0.625, violations: 1, wrongFirst: 1}},
		{"the right set", false, true, neighbors(0, 0, 0), score{}},
		{"a wrong set", false, true, neighbors(0, 0, -1, 0), score{maxError: 1, violations: 1}},
		{"the right pick", false, false, neighbors(-1, 0), score{}},
		{"a wrong pick, which breaks no promise", false, false, neighbors(0), score{maxError: 1, wrongFirst: 1}},
	} {
		c.want.queries, c.want.neighbors, c.want.sumError = 1, len(c.answer), c.want.maxError
		j := judge{probabilities: c.probabilities, eps: 0.125, accuracy: rounding}
		if got := j.score(estimate.Answer{Neighbors: c.answer, Complete: c.complete}, truth); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.about, got, c.want)
		}
	}
	if got := (judge{probabilities: true, eps: 0.5}).score(estimate.Answer{Neighbors: neighbors(0.25, math.NaN())}, truth); got.violations != 1 {
		t.Errorf("NaN passes: %+v", got)
	}
}

// There are more queries than are timed, so both passes count.
func TestRowAgainstAPlainLoopForAnyJobs(t *testing.T) {
	scene := generate(t, "discrete", 20)
	queries := RandomQueries(scene, 2*maxTimed+77, 1)
	dense := func(method string) [][20]float64 {
		estimator, err := estimate.New(t.Context(), method, scene.Points, estimate.Options{Eps: 0.2})
		all := make([][20]float64, len(queries))
		for i := 0; i < len(queries) && err == nil; i++ {
			var answer estimate.Answer
			answer, err = estimator.Query(nil, queries[i])
			for _, n := range answer.Neighbors {
				all[i][n.Index] = n.Probability
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	var worst, sum float64
	truth := dense("exact")
	for i, estimates := range dense("adaptive") {
		here := 0.0
		for point, p := range estimates {
			here = max(here, math.Abs(p-truth[i][point]))
		}
		worst, sum = max(worst, here), sum+here
	}

	r := reference(t, "exact", scene, queries, estimate.Options{})
	var reported atomic.Int64
	r.Progress = func(n int) { reported.Add(int64(n)) }
	one, two := measure(t, r, "adaptive", estimate.Options{Eps: 0.2, Jobs: 1}), measure(t, r, "adaptive", estimate.Options{Eps: 0.2, Jobs: 2})
	if mean := sum / float64(len(queries)); one.MaxError != worst || math.Abs(one.MeanError-mean) > 1e-12 || mean == 0 {
		t.Errorf("got errors %v and %v, want %v and %v", one.MaxError, one.MeanError, worst, mean)
	}
	if one.MeanError != two.MeanError || one.WrongFirst != two.WrongFirst || one.MeanNodes != two.MeanNodes {
		t.Errorf("one job gives %+v, and two give %+v", one, two)
	}
	if int(reported.Load()) != 2*len(queries) {
		t.Errorf("progress heard of %d queries, want %d", reported.Load(), 2*len(queries))
	}
}

func TestChoiceOfReference(t *testing.T) {
	discrete, disks := generate(t, "discrete", 6), generate(t, "uniform", 6)
	for _, c := range []struct {
		scene          datasets.Scene
		options        estimate.Options
		method, reason string
	}{
		{discrete, estimate.Options{}, "pvd", "fits"},
		{discrete, estimate.Options{MaxBytes: 4096}, "exact", "limit"},
		{datasets.Scene{Points: discrete.Points, Geographic: true}, estimate.Options{}, "exact", "globe"},
		{disks, estimate.Options{}, "exact", "continuous"},
		{disks, estimate.Options{Metric: uncertain.L1}, "scan", "l1"},
	} {
		r := reference(t, "", c.scene, RandomQueries(c.scene, 20, 1), c.options)
		if r.Method != c.method || !strings.Contains(r.Reason, c.reason) {
			t.Errorf("got %s (%s), want %s (%s)", r.Method, r.Reason, c.method, c.reason)
		}
		if row := measure(t, r, "nonzero", estimate.Options{}); row.Violations > 0 {
			t.Errorf("against %s: %+v", r.Method, row)
		}
	}
}

func TestNoQueryIsWorseThanTheWorstCell(t *testing.T) {
	scene := generate(t, "discrete", 5)
	cells, missed, err := diagram.CellQueries(t.Context(), scene.Points, diagram.Options{})
	if err != nil || missed > 0 {
		t.Fatal(missed, err)
	}
	everywhere := reference(t, "", scene, cells, estimate.Options{})
	somewhere := reference(t, "", scene, RandomQueries(scene, 5000, 1), estimate.Options{})
	for _, method := range []string{"spiral", "adaptive", "montecarlo"} {
		options := estimate.Options{Eps: 0.3, M: 3}
		worst, seen := measure(t, everywhere, method, options).MaxError, measure(t, somewhere, method, options).MaxError
		if seen == 0 || seen > worst+rounding {
			t.Errorf("%s: the worst cell errs by %v, but a random query by %v", method, worst, seen)
		}
	}
}

func TestRefusals(t *testing.T) {
	scene := generate(t, "uniform", 6)
	queries := RandomQueries(scene, 100, 1)
	for want, c := range map[string]struct {
		method   string
		queries  []uncertain.Vec
		maxBytes int64
	}{
		"no queries":              {"", nil, 0},
		"cannot be the reference": {"adaptive", queries, 0},
		"only discrete":           {"pvd", queries, 0},
		"use fewer":               {"", queries, 1000},
		"finite":                  {"", []uncertain.Vec{{X: math.NaN()}}, 0},
	} {
		if _, err := NewReference(t.Context(), c.method, scene, c.queries, estimate.Options{MaxBytes: c.maxBytes}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	sets := reference(t, "scan", scene, queries, estimate.Options{})
	for _, method := range []string{"exact", "expected", "spiral"} {
		if _, err := sets.Measure(t.Context(), method, estimate.Options{}); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s against scan: got %v", method, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	sets.Progress = func(int) { cancel() }
	if _, err := sets.Measure(ctx, "nonzero", estimate.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: got %v", err)
	}
}

func TestRandomQueriesStayNearTheScene(t *testing.T) {
	disk := func(x, y, r float64) uncertain.Point {
		return uncertain.Point{Distribution: uncertain.Disk{Center: uncertain.Vec{X: x, Y: y}, R: r}}
	}
	for about, c := range map[string]struct {
		scene datasets.Scene
		near  func(uncertain.Vec) bool
	}{
		"on a line": {
			datasets.Scene{Points: []uncertain.Point{disk(0, 5, 0), disk(4, 5, 0)}},
			func(q uncertain.Vec) bool { return math.Abs(q.X-2) <= 2 && math.Abs(q.Y-5) <= 2 && q.Y != 5 },
		},
		"across the antimeridian, with radii in km": {
			datasets.Scene{Points: []uncertain.Point{disk(179, 10, 50), disk(-178, 11, 50)}, Geographic: true},
			func(q uncertain.Vec) bool { return (q.X > 178.99 || q.X < -177.99) && math.Abs(q.Y-10.5) < 0.51 },
		},
		"at a pole": {
			datasets.Scene{Points: []uncertain.Point{disk(0, 90, 0)}, Geographic: true},
			func(q uncertain.Vec) bool { return q.Y > 89 },
		},
	} {
		for _, q := range RandomQueries(c.scene, 200, 1) {
			if !c.near(q) || c.scene.CheckQuery(q) != nil {
				t.Fatalf("%s: %v", about, q)
			}
		}
	}
}

// Where no point surely exists all can be nearest, but exact lists only those whose probability shows.
func TestAWholeSetIsRightAgainstATruthThatStopsEarly(t *testing.T) {
	scene := generate(t, "uniform", 200)
	for i, p := range scene.Points {
		scene.Points[i].Distribution = uncertain.WithExistence(p.Distribution, 0.9)
	}
	r := reference(t, "", scene, RandomQueries(scene, 5, 1), estimate.Options{})
	row := measure(t, r, "nonzero", estimate.Options{})
	if row.Violations > 0 || row.MeanNeighbors != 200 || row.Scores["mean_candidates"] >= 200 {
		t.Errorf("got %+v", row)
	}
	short := estimate.Answer{Neighbors: neighbors(0, -1, 0), Complete: true}
	if got := (judge{partial: true}).score(short, neighbors(0.5, 0.5)); got.violations != 1 {
		t.Error("a set that lacks a probable point passes")
	}
}

func TestThePVDIsTimedWhereverItIsTheReference(t *testing.T) {
	scene := generate(t, "discrete", 6)
	for method, late := range map[string]bool{"pvd": false, "exact": true} {
		r := reference(t, method, scene, RandomQueries(scene, 5, 1), estimate.Options{})
		r.Budget = 1 // nanosecond
		// A build that ends before its timer has fired counts as in time.
		var err error
		for try := 0; try < 20 && err == nil; try++ {
			_, err = r.Measure(t.Context(), "pvd", estimate.Options{})
		}
		if errors.Is(err, ErrOverBudget) != late {
			t.Errorf("against %s: got %v", method, err)
		}
	}
}
