package rectilinear

import (
	"testing"

	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

func TestCurvesBoundTheSetsOfLemma21(t *testing.T) {
	small := func(at uncertain.Vec, size float64) uncertain.Distribution { return boundarytest.Disk(at, size/4) }
	for _, points := range boundarytest.Scenes(120, small) {
		for _, metric := range []uncertain.Metric{uncertain.L1, uncertain.LInf} {
			curves, err := Trace(t.Context(), points, metric, uncertain.Split, boundarytest.Unlimited)
			boundarytest.Check(t, curves, err)
		}
	}
}

// Squares that all overlap have no curve, and finding that out must not take every pair.
func TestOverlappingSquaresCostLinearSteps(t *testing.T) {
	const n = 500
	rng, points := random.New(1), make([]uncertain.Point, n)
	for i := range points {
		points[i].Distribution = uncertain.Disk{Center: uncertain.Vec{X: rng.Float64(), Y: rng.Float64()}, R: 1 + rng.Float64()}
	}
	ctx, counter := steps.With(t.Context())
	curves, err := Trace(ctx, points, uncertain.LInf, uncertain.Split, boundarytest.Unlimited)
	if err != nil || len(curves.Arcs) > 0 || counter.Total() < n || counter.Total() > 10*n {
		t.Errorf("got %d arcs in %d steps, and %v", len(curves.Arcs), counter.Total(), err)
	}
}
