package nzvd

import (
	"testing"

	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/uncertain"
)

func TestCurvesBoundTheSetsOfLemma21(t *testing.T) {
	for _, points := range boundarytest.Scenes(30, boundarytest.Disk, boundarytest.Pair, boundarytest.Triangle) {
		for _, ties := range []uncertain.Ties{uncertain.Split, uncertain.Strict} {
			curves, err := Trace(t.Context(), points, ties, boundarytest.Unlimited)
			boundarytest.Check(t, curves, err)
		}
		curves, err := TraceGuaranteed(t.Context(), points, boundarytest.Unlimited)
		boundarytest.Check(t, curves, err)
	}
}

func TestCountAgreesWithTheArrangement(t *testing.T) {
	for _, points := range boundarytest.Scenes(40, boundarytest.Disk) {
		curves, err := Trace(t.Context(), points, uncertain.Split, boundarytest.Unlimited)
		want := boundarytest.Faces(curves, boundarytest.Check(t, curves, err))
		_, _, faces, err := CountDisks(t.Context(), points, 2)
		if err != nil || faces != want {
			t.Errorf("got %d faces and %v, want %d", faces, err, want)
		}
	}
}
