package boundary

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/internal/random"
)

// The bisectors of a lattice overlap, and many pass through one place.
func TestCrossingsAreEstimatedLowButClosely(t *testing.T) {
	scattered, lattice, rng := make([]predicate.Site, 25), make([]predicate.Site, 25), random.New(1)
	for i := range lattice {
		scattered[i].At, lattice[i].At = r2.Vec{X: 4 * rng.Float64(), Y: 4 * rng.Float64()}, r2.Vec{X: float64(i % 5), Y: float64(i / 5)}
	}
	for _, sites := range [][]predicate.Site{scattered, lattice} {
		var arcs []arrangement.Arc
		for i := range sites {
			for j := range i {
				arcs = append(arcs, arrangement.Arc{Curve: predicate.Curve{Focus: &sites[i], Other: &sites[j]}})
			}
		}
		for _, window := range []*r2.Box{nil, new(r2.NewBox(0.5, 1, 3, 3.5))} {
			m, err := arrangement.Build(t.Context(), arcs, arrangement.Limits{MaxEdges: math.MaxInt, Window: window})
			if err != nil {
				t.Fatal(err)
			}
			edges, limits := m.EdgesInside(), Limits{MaxEdges: math.MaxInt, Window: window}
			if err := CheckCrossings(t.Context(), arcs, limits, edges); err != nil {
				t.Errorf("in %v, %d edges do not fit in their own room: %v", window, edges, err)
			}
			if err := CheckCrossings(t.Context(), arcs, limits, edges/2); !errors.Is(err, ErrTooLarge) {
				t.Errorf("in %v, %d edges in half their room give %v", window, edges, err)
			}
		}
	}
}
