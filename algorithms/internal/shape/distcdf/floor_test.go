package distcdf

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// stepsAgainst counts the steps, across the range of a profile with the origin 0, at which
// f moves against the sign that direction gives for the step.
func stepsAgainst(p *Profile, f func(t, cdf, density float64) float64, direction func(from, to float64) float64) (count int) {
	const steps, slack = 64, 1e-7
	var from, before float64
	for step := 1; step < steps; step++ {
		t := p.Start + (p.End-p.Start)*float64(step)/steps
		cdf, density := p.At(t)
		value := f(t, cdf, density)
		if step > 1 && direction(from, t)*(value-before) < -slack*before {
			count++
		}
		from, before = t, value
	}
	return count
}

func TestDensityOfSquaredDistancePeaksAtTheMode(t *testing.T) {
	var from predicate.Comparator
	var p Profile
	flat := func(t, _, density float64) float64 { return density / t }
	about := func(mode float64) func(from, to float64) float64 {
		return func(from, to float64) float64 {
			return (math.Copysign(1, mode-from) + math.Copysign(1, mode-to)) / 2
		}
	}
	for _, d := range []float64{0, 0.3, 1, 1 + 1e-9, 1.01, 1.5, 4, 1000} {
		p.ResetDisk(from, from.To(from.Query, 0), uncertain.Vec{X: 2 * d}, 2)
		mode, known := p.Mode()
		if against := stepsAgainst(&p, flat, about(mode)); !known || against > 0 {
			t.Errorf("%v radii away: the mode is %v (known: %v), and %d steps go the wrong way", d, mode, known, against)
		}
		if stepsAgainst(&p, flat, about(mode+3)) == 0 && d > 0 {
			t.Errorf("%v radii away, a wrong mode passes", d)
		}
	}
}

func TestDensityOverCDFFallsIfLogConcave(t *testing.T) {
	var from predicate.Comparator
	var p Profile
	rng, origin := random.New(1), from.To(from.Query, 0)
	against := func() int {
		const leastCDF = 1e-3 // below which the cdf's absolute error would show
		slope := func(_, cdf, density float64) float64 {
			if cdf < leastCDF {
				return math.Inf(1)
			}
			return max(density/cdf, leastCDF)
		}
		return stepsAgainst(&p, slope, func(_, _ float64) float64 { return -1 })
	}
	for trial := range 300 {
		e := uncertain.Ellipse{
			Center: uncertain.Vec{X: 3 * rng.Float64() * rng.Float64()}, SemiMajor: 1, SemiMinor: math.Pow(0.01, float64(trial%3)*rng.Float64()/2),
			Angle: 180 * rng.Float64(), Cutoff: 4 * float64(trial%2) * rng.Float64(),
		}
		if p.ResetEllipse(from, origin, e); !p.LogConcave() || against() > 0 {
			t.Fatalf("%+v: log-concave is %v, and g/G rises at %d steps", e, p.LogConcave(), against())
		}
	}
}
