package apollonius

import (
	"testing"

	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
)

func TestRegionsAreThoseOfTheLeastGreatestDistance(t *testing.T) {
	for _, points := range boundarytest.Scenes(45, boundarytest.Disk, boundarytest.Pair, boundarytest.Triangle) {
		curves, err := Trace(t.Context(), points, boundarytest.Unlimited)
		boundarytest.Check(t, curves, err)
	}
}

func TestCountAgreesWithTheArrangement(t *testing.T) {
	for _, points := range boundarytest.Scenes(60, boundarytest.Disk) {
		curves, err := Trace(t.Context(), points, boundarytest.Unlimited)
		want := boundarytest.Faces(curves, boundarytest.Check(t, curves, err))
		if _, _, faces, err := Count(t.Context(), points, 2); err != nil || faces != want {
			t.Errorf("got %d faces and %v, want %d", faces, err, want)
		}
	}
}
