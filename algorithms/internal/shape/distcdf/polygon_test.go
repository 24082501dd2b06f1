package distcdf

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// framed is a square with a triangular hole, of area 36 - 4.
var framed = [][]uncertain.Vec{
	{{X: 0, Y: 0}, {X: 6, Y: 0}, {X: 6, Y: 6}, {X: 0, Y: 6}},
	{{X: 1, Y: 1}, {X: 3, Y: 3}, {X: 5, Y: 1}},
}

func TestHoleHasNoMass(t *testing.T) {
	from := predicate.Comparator{Query: uncertain.Vec{X: 3, Y: 3}}
	var p Profile
	p.ResetRings(from, from.To(from.Query, 0), framed)
	// The hole takes a quarter of each small circle about its apex.
	if cdf, _ := p.At(2); math.Abs(cdf-3*math.Pi/32) > 1e-14 {
		t.Errorf("got %v, want 3π/32", cdf)
	}
}

// The two share no formula for crossings or angles. The circles pass through corners or touch sides.
func TestFloatsAgreeWithHigherPrecision(t *testing.T) {
	rng := random.New(1)
	for range 300 {
		from := predicate.Comparator{Query: uncertain.Vec{X: float64(rng.IntN(20))/2 - 2, Y: float64(rng.IntN(20))/2 - 2}}
		ring := framed[rng.IntN(2)]
		origin := from.To(ring[rng.IntN(len(ring))], 0)
		var rounded, thin Profile
		rounded.ResetRings(from, origin, framed)
		thin.shape, thin.Range = newThinPolygon(from, origin, framed)
		// At ±1e-200 a corner is nearer to the circle than any precision in use can tell.
		for _, at := range append(rounded.AppendCuts(nil), 0, 1e-200, -1e-200) {
			got, _ := rounded.At(at)
			if want, _ := thin.At(at); !(math.Abs(got-want) <= rounded.RoundingError) {
				t.Fatalf("from %v at %v: %v in floats, and %v in higher precision", from.Query, at, got, want)
			}
		}
	}
}

func TestCrossingOffItsCircleIsObserved(t *testing.T) {
	from := predicate.Comparator{}
	var p Profile
	p.ResetRings(from, from.To(from.Query, 0), framed)
	if p.polygon.crossing(uncertain.Vec{X: 0.6}, 0.5); p.ObservedError() < 0.1 {
		t.Errorf("the observed error is only %v", p.ObservedError())
	}
}
