package montecarlo

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// Two places on one circle are rounded off it. This fails if relativeMargin is zero,
// and at the scale whose squares underflow, if underflowMargin is.
func TestARoundGoesToThePlaceThatIsExactlyNearer(t *testing.T) {
	rng := random.New(1)
	var tally Tally
	for _, radius := range []float64{1.01, 1.1 * 0x1p-535} {
		for range 2000 {
			var places [2]uncertain.Vec
			tally.Reset(len(places), scan.Nearest, uncertain.Split, true)
			tally.Begin(InSpace(uncertain.Vec{}))
			for i := range places {
				sin, cos := math.Sincos(rng.Float64())
				places[i] = uncertain.Vec{X: radius * cos, Y: radius * sin}
				tally.Offer(i, InSpace(places[i]))
			}
			tally.End()
			if want := float64(1-predicate.CompareDistances(uncertain.Vec{}, places[0], places[1])) / 2; tally.Wins[0] != want {
				t.Fatalf("of %v, the first wins %v, want %v", places, tally.Wins[0], want)
			}
		}
	}
}
