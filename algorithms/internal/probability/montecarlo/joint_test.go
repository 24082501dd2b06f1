package montecarlo

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// Two small points that cannot win lie between the query and a large one that does.
func TestJointLooksPastSmallPoints(t *testing.T) {
	source := func(center, radius, drawn float64) Source {
		return Source{Center: r3.Vec{X: center}, Radius: radius, Draw: func(*random.Source) r3.Vec { return r3.Vec{X: drawn} }}
	}
	points := []Source{source(0, 11, 10.5), source(1, 0, 1), source(2, 0, 2), source(12, 0, 12)}
	var tally Tally
	tally.Reset(len(points), scan.Nearest, uncertain.Split, true)
	tally.Joint(source(0, 10, 10), points, 1, nil)
	if !slices.Equal(tally.Wins, []float64{1, 0, 0, 0}) {
		t.Errorf("the wins are %v", tally.Wins)
	}
}
