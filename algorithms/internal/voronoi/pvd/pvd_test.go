package pvd

import (
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
)

// byEquation2 returns πᵢ(q), with ties given to nobody.
func byEquation2(points []uncertain.Point, i int, q uncertain.Vec) (sum float64) {
	for _, own := range uncertain.SupportOf(points[i].Distribution).Locations {
		term := own.W
		for j, p := range points {
			beyond := 0.0
			for _, l := range uncertain.SupportOf(p.Distribution).Locations {
				if j == i || r2.Norm(r2.Sub(l.At, q)) > r2.Norm(r2.Sub(own.At, q)) {
					beyond += l.W
				}
			}
			term *= beyond
		}
		sum += term
	}
	return sum
}

func TestFacesHoldTheProbabilitiesOfEquation2(t *testing.T) {
	for _, points := range boundarytest.Scenes(20, boundarytest.Pair) {
		curves, err := Trace(t.Context(), points, uncertain.Strict, boundarytest.Unlimited)
		m := boundarytest.Check(t, curves, err)
		for i := range 50 {
			q, got := boundarytest.Place(i), make([]float64, len(points))
			for _, n := range curves.Answer(nil, curves.StateAt(q)) {
				got[n.Index] = n.Probability
			}
			for j := range points {
				if want := byEquation2(points, j, q); math.Abs(got[j]-want) > 1e-14 {
					t.Fatalf("point %d has %v at %v, want %v", j, got[j], q, want)
				}
			}
		}
		p := curves.Labelling.(*probabilities)
		for b := range int32(m.Bundles()) {
			want := 0
			for _, change := range p.exactChanges(m.Bundle(b)) {
				want += change.Sign() * change.Sign()
			}
			if got := p.Changed(m.Bundle(b)); len(got) != want {
				t.Fatalf("%v change across bundle %d, but in rationals %d do", got, b, want)
			}
		}
	}
}

func TestSharesAreWithinTheirRoundings(t *testing.T) {
	points := make([]uncertain.Point, 12) // All have a location at the origin, and one of their own.
	for i := range points {
		points[i].Distribution = uncertain.Discrete{{W: 0.1 * float64(i+1)}, {At: uncertain.Vec{X: float64(i + 1)}, W: 0.7}}
	}
	p := &probabilities{weights: newWeights(sites.NewScene(points, false), uncertain.Split)}
	origin := p.NearSites(0)[0]
	want := p.exactShares(origin, nil)
	for i, share := range newTally(p.weights).shares(origin) {
		off, _ := want[i].Sub(want[i], new(big.Rat).SetFloat64(share)).Float64()
		if math.Abs(off) > share*float64(roundingsPerLocation*p.locationCount)*0x1p-53 {
			t.Errorf("the share %v is off by %v", share, off)
		}
	}
}
