package arrangement

import (
	"errors"
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
)

// randomLines returns n lines in general position.
func randomLines(n int) (arcs []Arc) {
	rng := random.New(uint64(n))
	site := func() *predicate.Site { return &predicate.Site{At: predicate.Vec{X: rng.Float64(), Y: rng.Float64()}} }
	for range n {
		arcs = append(arcs, Arc{Curve: predicate.Curve{Focus: site(), Other: site()}})
	}
	return arcs
}

func depth(h *history, node, time int32) int {
	if node == 0 {
		return 0
	}
	links := h.nodes[node].at(time)
	return 1 + max(depth(h, links[lowerLink], time), depth(h, links[upperLink], time))
}

func TestLocationIsLogarithmicInLinearSpace(t *testing.T) {
	const n = 200
	m, err := Build(t.Context(), randomLines(n), Limits{MaxEdges: math.MaxInt})
	if err != nil {
		t.Fatal(err)
	}
	if len(m.Vertices) != n*(n-1)/2 || len(m.Edges) != n*n || m.Faces != 1+n*(n+1)/2 {
		t.Errorf("got %d vertices, %d edges and %d faces", len(m.Vertices), len(m.Edges), m.Faces)
	}
	if len(m.slabs[0].nodes) > 2*len(m.Edges) {
		t.Errorf("%d nodes for %d edges", len(m.slabs[0].nodes), len(m.Edges))
	}
	for time := 0; time < len(m.slabs[0].roots); time += 500 {
		if got := depth(&m.slabs[0].history, m.slabs[0].roots[time], int32(time)); float64(got) > 3*math.Log2(n) {
			t.Errorf("the tree at time %d is %d deep", time, got)
		}
	}
}

func TestTooManyEdges(t *testing.T) {
	if _, err := Build(t.Context(), randomLines(40), Limits{MaxEdges: 1000}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
