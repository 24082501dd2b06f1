package estimate_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// By total probability, the answer is the weighted sum of those in which the point is each of its parts, or absent.
func TestAMixtureOnTheSphereIsTheSumOfItsParts(t *testing.T) {
	rng := random.New(30)
	for trial := range 60 {
		size, center := pick(rng, 0.5, 8), pick(rng, vec(0, 0), vec(180, 30), vec(10, 89.75))
		place := func() uncertain.Vec {
			return wrapped(center.X+size*float64(rng.IntN(5)-2), center.Y-size*float64(rng.IntN(4)))
		}
		shape := func() uncertain.Distribution { return randomOnSphere(rng, rng.IntN(6), place(), size) }
		grid := uncertain.Histogram{Min: vec(center.X-size, center.Y-2*size), DX: size, DY: size, Weights: [][]float64{{1, 0}, {2, 3}}}
		mixed := uncertain.Mixture{
			{W: 1, Distribution: shape()},
			{W: 2, Distribution: pick[uncertain.Distribution](rng, shape(), uncertain.Disk{Center: place()}, grid)},
		}
		whole, exists := pick[uncertain.Distribution](rng, mixed, mixed, grid), pick(rng, 1, 0.6)
		first, second := shape(), uncertain.Discrete{{At: place(), W: 1}, {At: place(), W: 1}}
		q, options := pick(rng, place(), place(), wrapped(center.X+180, -center.Y)), estimate.Options{Nearest: 1 + trial%2}

		want := vector(askOnSphere(t, "exact", sceneOf(first, second), options, q), 3)
		floats.Scale(1-exists, want)
		for _, part := range uncertain.ComponentsOf(whole) {
			floats.AddScaled(want, exists*part.W, vector(askOnSphere(t, "exact", sceneOf(first, second, part.Distribution), options, q), 3))
		}
		points := sceneOf(first, second, uncertain.WithExistence(whole, exists))
		exact := askOnSphere(t, "exact", points, options, q)
		if got := vector(exact, 3); !floats.EqualApprox(got, want, 1e-8) || exact.Under > 1e-6 {
			t.Fatalf("%+v at %v: got %v ± %v, want %v", points, q, got, exact.Under, want)
		}
		options.Eps, options.Delta = 0.05, 1e-6
		method := []string{pick(rng, "montecarlo", "montecarlo-stored", "adaptive"), pick(rng, "montecarlo", "adaptive")}[trial%2]
		checkBounds(t, askOnSphere(t, method, points, options, q), want, 1e-8)
	}
}

func TestNoPointSurelyExistsOnTheSphere(t *testing.T) {
	var row []uncertain.Distribution
	for i := range 200 {
		row = append(row, uncertain.Optional{Distribution: uncertain.Disk{Center: wrapped(170+float64(i)/2, 0), R: 10}, Exists: 0.5})
	}
	answer := askOnSphere(t, "exact", sceneOf(row...), estimate.Options{}, vec(169, 0))
	for i, got := range vector(answer, len(row)) {
		if want := math.Pow(0.5, float64(i+1)); math.Abs(got-want) > 1e-9 {
			t.Errorf("point %d has %v, want %v", i, got, want)
		}
	}
	if answer.Complete || len(answer.Neighbors) == len(row) {
		t.Errorf("the answer lists %d points, and says that it is complete: %t", len(answer.Neighbors), answer.Complete)
	}
	if few := askOnSphere(t, "exact", sceneOf(row[:2]...), estimate.Options{}, vec(169, 0)); math.Abs(few.Unmatched-0.25) > 1e-12 {
		t.Errorf("neither of two points exists with the probability %v", few.Unmatched)
	}
}
