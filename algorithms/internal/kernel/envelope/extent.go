package envelope

import "math"

// Extent returns a distance from the focus within which a cell boundary lies, or infinity.
func Extent(e Envelope) float64 {
	if e.Is(AtFocus) {
		return math.Inf(-1)
	}
	// No curve is an ellipse, so an arc is farthest at an end.
	lowest := math.Inf(1)
	for i := range e {
		if e[i].Conic == AtInfinity {
			return math.Inf(1)
		}
		if i == 0 {
			continue
		}
		// A boundary is continuous, except under the L1 and L∞ metrics.
		for _, conic := range [2]*Conic{e[i-1].Conic, e[i].Conic} {
			if conic != AtFocus {
				lowest = min(lowest, conic.MinInverseRadius(e[i].From))
			}
		}
	}
	if !(lowest > 0) {
		return math.Inf(1)
	}
	return 1 / lowest // MinInverseRadius leaves room for this rounding, and a caller's product.
}
