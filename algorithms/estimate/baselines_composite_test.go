package estimate_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/internal/baseline/baselinetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// latticeComposites has enough points for the R-tree to search by windows. Their parts touch and share distances.
func latticeComposites(l baselinetest.Lattice) []uncertain.Point {
	points := make([]uncertain.Point, 70)
	for i := range points {
		at := l.Place()
		points[i].Distribution = uncertain.Mixture{
			{W: 1, Distribution: uncertain.Disk{Center: at, R: l.Step * float64(l.IntN(2))}},
			{W: 2, Distribution: uncertain.Disk{Center: l.Near(at, 3), R: l.Step * float64(l.IntN(3))}},
		}
		if i%3 == 0 {
			points[i].Distribution = uncertain.Histogram{Min: at, DX: l.Step, DY: l.Step, Weights: [][]float64{{1, 0}, {0, 2}}}
		}
	}
	return points
}

func TestBaselinesAnswerMixturesAsExactDoesOrRefuseByName(t *testing.T) {
	for _, step := range []float64{1, 0.1} {
		lattice := baselinetest.Lattice{Rand: random.New(1), Side: 30, Step: step}
		points := latticeComposites(lattice)
		build := func(method string) estimate.Estimator {
			estimator, err := estimate.New(t.Context(), method, points, estimate.Options{})
			if err != nil {
				t.Fatal(err)
			}
			return estimator
		}
		exact, baselines := build("exact"), []estimate.Estimator{build("rtree"), build("pv-index")}
		for range 150 {
			q := lattice.Near(lattice.Place(), 5)
			want, _ := exact.Query(nil, q)
			for _, baseline := range baselines {
				method := baseline.Info().Method
				got, err := baseline.Query(nil, q)
				alike := func(a, b uncertain.Neighbor) bool {
					return a.Index == b.Index && (!method.Probabilities || math.Abs(a.Probability-b.Probability) <= 2e-9)
				}
				if err != nil || !slices.EqualFunc(got.Neighbors, want.Neighbors, alike) {
					t.Fatalf("%s at %v: got %v, %v, want %v", method.Name, q, got.Neighbors, err, want.Neighbors)
				}
			}
		}
	}
	mixture := latticeComposites(baselinetest.Lattice{Rand: random.New(1), Side: 30, Step: 1})
	optional := []uncertain.Point{{Distribution: uncertain.WithExistence(uncertain.Disk{R: 1}, 0.5)}}
	for method, scenes := range map[string][][]uncertain.Point{
		"rtree": {optional}, "pv-index": {optional}, "verifier": {optional, mixture}, "clustered": {optional, mixture},
	} {
		for _, points := range scenes {
			_, err := estimate.New(t.Context(), method, points, estimate.Options{})
			if !errors.Is(err, errors.ErrUnsupported) || !strings.HasPrefix(err.Error(), method) {
				t.Errorf("%s gives %v", method, err)
			}
		}
	}
}

func TestPVIndexKeepsToTheMemoryLimit(t *testing.T) {
	points := baselinetest.Lattice{Rand: random.New(1), Side: 30, Step: 1}.Scene(100)
	_, err := estimate.New(t.Context(), "pv-index", points, estimate.Options{MaxBytes: 1000})
	if _, tooLarge := errors.AsType[*estimate.TooLargeError](err); !tooLarge {
		t.Errorf("got %v", err)
	}
}
