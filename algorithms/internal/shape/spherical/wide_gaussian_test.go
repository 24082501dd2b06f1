package spherical

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
)

// From the centre, a circle near the antipode is equally near it all the way round, and must not take tiny panels.
func TestAWideGaussianFromItsCentre(t *testing.T) {
	kind, _, _, _ := newGaussian(uncertain.Gaussian{R: halfTurn, Sigma: sphere.Radius})
	for _, offset := range []float64{0, 1e-13} {
		q := uncertain.Vec{X: offset}
		view := View{q: q, frame: sphere.NewFrame(q)}
		angles := kind.onRay(&view).(*onRay).angles
		for _, u := range []float64{0.1, 2, math.Pi - 1e-9, math.Nextafter(math.Pi, 0)} {
			want := math.Expm1(-u*u/2) / math.Expm1(-math.Pi*math.Pi/2)
			if got, _ := angles.at(u); !(math.Abs(got-want) <= ruleError) {
				t.Errorf("%v° from the centre, the cdf at %v is %v, want %v", offset, u, got, want)
			}
		}
	}
}
