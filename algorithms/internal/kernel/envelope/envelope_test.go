package envelope

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
)

// γ, the nearest of n curves δ = Δⱼ, has at most 2n breakpoints, each on γ and within its extent.
func TestEnvelopeOfLemma22(t *testing.T) {
	rng := random.New(1)
	for n := 1; n < 60; n++ {
		var w Scratch
		focus, gamma := &predicate.Site{Offset: -0.5}, Envelope{}.Whole(AtInfinity)
		others := make([]predicate.Site, n)
		for j := range others {
			sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
			radius := 3 * rng.Float64()
			others[j] = predicate.Site{At: r2.Scale(8-radius+rng.Float64()/8, r2.Vec{X: cos, Y: sin}), Offset: radius}
			conic := w.NewConic()
			if conic.Set(predicate.Curve{Focus: focus, Other: &others[j]}) <= 0 {
				t.Fatalf("disk %d overlaps the focus", j)
			}
			gamma = w.Nearer(gamma, w.Whole(conic))
		}
		spans := w.Spans(gamma)
		if len(spans) == 0 || len(gamma)-1 > 2*n {
			t.Fatalf("%d curves give %d arcs and %d breakpoints", n, len(spans), len(gamma)-1)
		}
		for _, span := range spans {
			end := span.Conic.IntersectionAt(&span.To)
			if end.IsInfinite() {
				continue
			}
			p := end.Point()
			for j := range others {
				if p.SideOf(predicate.Curve{Focus: focus, Other: &others[j]}) > 0 || r2.Norm(p.At)-2*p.Error > Extent(gamma) {
					t.Fatalf("the breakpoint %v is beyond curve %d, or the extent %v", p.At, j, Extent(gamma))
				}
			}
		}
	}
}
