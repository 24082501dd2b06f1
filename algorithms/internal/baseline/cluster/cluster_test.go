package cluster

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/pnn/algorithms/internal/baseline/baselinetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// checkReduced returns the number of locations that are left.
func checkReduced(t *testing.T, points []uncertain.Discrete, q uncertain.Vec) (left int) {
	t.Helper()
	clustered, all := make([]Point, len(points)), make([]int, len(points))
	for i, locations := range points {
		clustered[i], all[i] = OfLocations(locations), i
	}
	reduced := new(Search).Reduce(clustered, all, q)
	got, want := baselinetest.Probabilities(reduced, q), baselinetest.Probabilities(points, q)
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Fatalf("at %v: got %v, want %v", q, got, want)
	}
	for _, locations := range reduced {
		left += len(locations)
	}
	return left
}

func TestFewerLocationsGiveTheSameProbabilities(t *testing.T) {
	const scenes, n, k = 60, 3, 40
	for _, step := range []float64{1, 0.1} {
		lattice, left := baselinetest.Lattice{Rand: random.New(1), Side: 24, Step: step}, 0
		for range scenes {
			points := make([]uncertain.Discrete, n)
			for i := range points {
				points[i] = lattice.Discrete(k, 6)
			}
			left += checkReduced(t, points, lattice.Place())
		}
		if left > scenes*n*k*3/4 {
			t.Errorf("%d of %d locations are left", left/scenes, n*k)
		}
	}
}

// The two clusters' ranges of distance only touch, so they must be opened.
func TestClustersThatTouchAreOpened(t *testing.T) {
	onAxis := func(a, b float64) uncertain.Discrete {
		return uncertain.Discrete{{At: uncertain.Vec{X: a}, W: 1}, {At: uncertain.Vec{X: b}, W: 1}}
	}
	checkReduced(t, []uncertain.Discrete{onAxis(1, 2), onAxis(-3, -2)}, uncertain.Vec{})
}

func TestSampleBytesBoundsTheMemory(t *testing.T) {
	lattice := baselinetest.Lattice{Rand: random.New(1), Side: 100, Step: 1}
	for _, samples := range []int{1, 9, 100, 1025} {
		places := make([]uncertain.Vec, samples)
		for i := range places {
			places[i] = lattice.Place()
		}
		point := OfSamples(places)
		if held := point.Bytes() - new(Point).Bytes(); held > SampleBytes(samples) {
			t.Errorf("%d samples hold %d bytes, and the bound is %d", samples, held, SampleBytes(samples))
		}
	}
}
