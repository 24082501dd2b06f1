package spherical

import "math"

// A level rises with the angle from the pole. mark is a place on a curve, with its level and that level's slope.
type mark struct{ x, level, slope float64 }

const (
	// maxSteps is enough for bisection alone to reach the precision of a float.
	maxSteps = 64
	// After a Newton step below this share of a piece, the next would be below rounding.
	settled = 0x1p-30
	// A level is flat where it is critical, so that place need only be known to the root of a float's precision.
	criticalPrecision = 0x1p-32
	// At an ellipse's tip the cdf moves in proportion to that place, so it is found nearly to rounding.
	endPrecision = 0x1p-44
)

// crossing returns where a level that is monotone from a to b has the given value. It starts from the parabola with the
// slope of the flatter end, which is right for a straight side in the plane, and goes on by Newton's method within a bracket.
// The slope may change wholly within the share bend of the piece.
func crossing(a, b mark, value, bend float64, at func(x float64) mark) float64 {
	if math.Abs(b.slope) < math.Abs(a.slope) {
		a, b = b, a
	}
	span, rise := b.x-a.x, b.level-a.level
	linear, want := a.slope*span/rise, (value-a.level)/rise
	share := 2 * want / (linear + math.Sqrt(max(linear*linear+4*(1-linear)*want, 0)))
	if !(share > 0) {
		return a.x
	}
	x := a.x + min(share, 1)*span
	for range maxSteps {
		m := at(x)
		if m.level == value {
			break
		}
		if (m.level-value)*rise < 0 {
			a = m
		} else {
			b = m
		}
		next := x - (m.level-value)/m.slope
		if !((next-a.x)*(next-b.x) <= 0) {
			x = (a.x + b.x) / 2
			continue
		}
		step := next - x
		if x = next; math.Abs(step) <= settled*math.Sqrt(bend)*math.Abs(span) {
			break
		}
	}
	return x
}

// critical returns where the slope is 0 between two marks with opposite slopes, by the Illinois method.
func critical(a, b mark, at func(x float64) mark) mark {
	tolerance, slopeA := criticalPrecision*math.Abs(b.x-a.x), a.slope
	for range maxSteps {
		m := at(b.x - (b.x-a.x)*(b.slope/(b.slope-slopeA)))
		if m.slope == 0 || math.Abs(m.x-b.x) <= tolerance*criticalPrecision || math.Abs(a.x-b.x) <= tolerance {
			return m
		}
		if opposite(m.slope, b.slope) {
			a, slopeA = b, b.slope
		} else {
			slopeA /= 2
		}
		b = m
	}
	return b
}

// criticalBetween returns the one critical place from a to b. The slope has the given sign at a and
// the other at b, where it is not computed: it may be zero there, and rounding could give it either sign.
func criticalBetween(a, b, sign float64, at func(x float64) mark) mark {
	before, after := mark{x: a}, mark{x: b}
	for {
		m := at((before.x + after.x) / 2)
		if m.slope == 0 || after.x-before.x <= endPrecision {
			return m
		}
		if m.slope*sign > 0 {
			before = m
		} else {
			after = m
		}
		if opposite(before.slope, after.slope) {
			return critical(before, after, at)
		}
	}
}

func opposite(a, b float64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }
