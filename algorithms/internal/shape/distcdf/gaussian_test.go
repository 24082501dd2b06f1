package distcdf

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"example.com/pnn/internal/random"
)

// The twin has the library's sine and exponential, and far more nodes.
func TestGaussianRuleHasEnoughNodes(t *testing.T) {
	rng, worst := random.New(1), 0.0
	for range 8000 {
		d := []float64{rng.Float64(), 2 * rng.Float64(), math.Pow(10, 12*rng.Float64()-6)}[rng.IntN(3)]
		u := 1 - rng.Float64()*(1+min(d, 1))
		falloff := math.Pow(maxSigmas*rng.Float64(), 2) / 2
		theta, _, beta := crossing(d, u)
		rho := d + u
		along := func(f func(squared, bulge float64) float64) float64 {
			return rho / -math.Expm1(-falloff) / math.Pi * quad.Fixed(func(angle float64) float64 {
				bulge := 2 * d * math.Pow(math.Sin(angle/2), 2)
				return f(u*u+2*rho*bulge, bulge)
			}, 0, theta, 64, nil, 0)
		}
		wantCDF := beta/math.Pi + along(func(squared, bulge float64) float64 { return -math.Expm1(-falloff*squared) / squared * (u + bulge) })
		wantDensity := 2 * falloff * along(func(squared, _ float64) float64 { return math.Exp(-falloff * squared) })
		cdf, density := gaussianAt(d, u, falloff)
		if worst = max(worst, math.Abs(cdf-wantCDF), math.Abs(density-wantDensity)/10); !(worst < 3e-12) {
			t.Fatalf("d = %v, u = %v, falloff = %v: got %v and %v, want %v and %v", d, u, falloff, cdf, density, wantCDF, wantDensity)
		}
	}
	t.Logf("worst error %.2g", worst)
}
