package plots

import (
	"math"
	"testing"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/plots/internal/style"
)

func TestOneScaleShowsEveryPanelsLargestError(t *testing.T) {
	panels := func(largest ...float64) []compare.ErrorPanel {
		all := make([]compare.ErrorPanel, len(largest))
		for i := range all {
			all[i].Row.Method.Probabilities, all[i].Row.MaxError = true, largest[i]
		}
		return all
	}
	for _, c := range []struct {
		largest   []float64
		low, high float64
	}{{[]float64{0.083, 0.049, 1e-16}, 0.001, 0.1}, {[]float64{0.3, 0.002}, 0.00005, 0.5}, {[]float64{1e-16}, 0, 0}} {
		if s := newErrorScale(panels(c.largest...)); math.Abs(s.low-c.low) > 1e-15 || math.Abs(s.high-c.high) > 1e-15 {
			t.Errorf("%v get the scale %+v", c.largest, s)
		}
	}
	s := errorScale{low: 0.001, high: 0.1}
	if s.color(1e-16, true) != style.Paper || s.color(1e-9, true) == style.Paper || s.color(0.1, true) != style.Ramp(1) {
		t.Error("only rounding errors may be blank, and the largest is darkest")
	}
}
