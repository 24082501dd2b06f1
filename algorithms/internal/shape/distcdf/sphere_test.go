package distcdf

import (
	"math"
	"testing"
)

type cdfFunc func(t float64) float64

func (f cdfFunc) At(t float64) (cdf, density float64) { return f(t), 1 }
func (cdfFunc) AppendKinks(dst []float64) []float64   { return dst }

func TestAWrongCDFFromAnotherSpaceIsCaught(t *testing.T) {
	for name, c := range map[string]struct {
		cdf  cdfFunc
		want float64
	}{
		"right":           {func(t float64) float64 { return t }, 0},
		"starts above 0":  {func(t float64) float64 { return max(t, 1e-8) }, 1},
		"ends below 1":    {func(t float64) float64 { return t * (1 - 1e-8) }, 1},
		"passes 1":        {func(t float64) float64 { return t + 4*t*(1-t) }, 1},
		"is not a number": {func(t float64) float64 { return t + 0*math.Log(math.Abs(t-0.5)) }, 1},
	} {
		var p Profile
		p.ResetOther(&Other{CDF: c.cdf}, Range{End: 1, Width: 1, RoundingError: 1e-12}, 1)
		cdf, _ := p.At(0.5)
		if got := p.ObservedError(); got != c.want || math.IsNaN(cdf) {
			t.Errorf("a cdf that %s gives %v, with the error %v", name, cdf, got)
		}
	}
}
