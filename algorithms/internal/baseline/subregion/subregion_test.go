package subregion

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/baseline/baselinetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func checkBounds(t *testing.T, points []uncertain.Point, q uncertain.Vec, eps float64, want []float64) {
	t.Helper()
	var v Verifier
	candidates := baselinetest.Candidates(points, q)
	if !v.Run(points, candidates, q, uncertain.Strict, Goal{Eps: eps}) || v.Error > eps {
		t.Fatalf("at %v, the bounds did not reach %v, but %v", q, eps, v.Error)
	}
	for at, i := range candidates {
		if got := v.Estimate(at); math.Abs(got-want[i]) > v.Error {
			t.Fatalf("at %v, point %d has %v ± %v, want %v", q, i, got, v.Error, want[i])
		}
	}
}

func TestBoundsHoldTheSumOverLocations(t *testing.T) {
	for _, step := range []float64{1, 0.1} {
		lattice := baselinetest.Lattice{Rand: random.New(1), Side: 5, Step: step}
		for range 200 {
			points, locations := make([]uncertain.Point, 4), make([]uncertain.Discrete, 4)
			for i := range points {
				locations[i] = lattice.Discrete(5, 2)
				points[i].Distribution = locations[i]
			}
			q := lattice.Place()
			for _, eps := range []float64{0.3, 0.05, 1e-6} {
				checkBounds(t, points, q, eps, baselinetest.Probabilities(locations, q))
			}
		}
	}
}

// Among the disks of radius 1 and r ≥ 1 about the query, the larger is nearer with probability 1/2r².
func TestBoundsHoldTheIntegralOfConcentricDisks(t *testing.T) {
	for _, r := range []float64{1, 1.5, 4} {
		points := []uncertain.Point{{Distribution: uncertain.Disk{R: 1}}, {Distribution: uncertain.Disk{R: r}}}
		for _, eps := range []float64{0.2, 0.01, 0.001} {
			checkBounds(t, points, uncertain.Vec{}, eps, []float64{1 - 0.5/(r*r), 0.5 / (r * r)})
		}
	}
}

// Equal points share alike, and the product of three others' cdfs is far from a straight line.
func TestBoundsHoldTheShareOfEqualDisks(t *testing.T) {
	points := make([]uncertain.Point, 4)
	for i := range points {
		points[i].Distribution = uncertain.Disk{R: 1}
	}
	for _, x := range []float64{0, 0.5, 1, 7} {
		for _, eps := range []float64{0.3, 0.01, 0.001} {
			checkBounds(t, points, uncertain.Vec{X: x}, eps, []float64{0.25, 0.25, 0.25, 0.25})
		}
	}
}
