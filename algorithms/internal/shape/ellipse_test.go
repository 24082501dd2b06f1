package shape

import (
	"flag"
	"math"
	"math/big"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

var extremeTrials = flag.Int("ellipse.trials", 150, "how many ellipses to compare with bisection")

const (
	twinBits = 400
	// offAxis moves a query off the axes, where Lagrange's condition has a pole. No distance changes by more.
	offAxis = 0x1p-150
	// twinError is far above that, and far below the gap between two floats.
	twinError = 0x1p-120
)

func long(x float64) *big.Float        { return big.NewFloat(x).SetPrec(twinBits) }
func plus(a, b *big.Float) *big.Float  { return new(big.Float).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }
func norm2(a, b *big.Float) *big.Float { return plus(times(a, a), times(b, b)) }

// extremeByBisection is the twin. From the origin, the nearest (sign -1) and the farthest (sign 1)
// place of the ellipse each have one Lagrange multiplier t in a range where the constraint is monotone.
func extremeByBisection(e uncertain.Ellipse, sign float64) *big.Float {
	cos, sin, cx, cy := long(e.Axis().X), long(e.Axis().Y), long(e.Center.X), long(e.Center.Y)
	length := new(big.Float).Sqrt(norm2(cos, sin))
	x := plus(new(big.Float).Abs(over(plus(times(cx, cos), times(cy, sin)), length)), long(offAxis))
	y := plus(new(big.Float).Abs(over(minus(times(cy, cos), times(cx, sin)), length)), long(offAxis))
	a, b := long(e.SemiMajor), long(e.SemiMinor)
	scaled := func(t *big.Float) (u, v *big.Float) {
		return over(x, minus(t, times(long(sign), times(a, a)))), over(y, minus(t, times(long(sign), times(b, b))))
	}
	low := times(long(max(sign, 0)), times(a, a))
	high := plus(low, times(a, plus(x, y)))
	for range twinBits - 50 {
		middle := times(plus(low, high), long(0.5))
		if u, v := scaled(middle); norm2(times(a, u), times(b, v)).Cmp(long(1)) > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return times(high, new(big.Float).Sqrt(norm2(scaled(high))))
}

// The floats on either side of δ and Δ are too close for the filter, so exact arithmetic decides.
func TestEllipseExtremesToTheLastBit(t *testing.T) {
	rng, from, ties := random.New(1), predicate.Comparator{}, 0
	for range *extremeTrials {
		e := uncertain.Ellipse{
			Center:    uncertain.Vec{X: float64(rng.IntN(9) - 4), Y: float64(rng.IntN(9) - 4)},
			SemiMajor: float64(1 + rng.IntN(5)), Angle: []float64{0, 90, 45, 180 * rng.Float64()}[rng.IntN(4)],
		}
		e.SemiMinor = e.SemiMajor * []float64{0.5, 0.6, 0.001, 1 - 1e-15, rng.Float64()}[rng.IntN(5)]
		e.Center.X *= []float64{1, 1, rng.Float64(), 1e-9, 1e6}[rng.IntN(5)]
		mirror := e
		mirror.Center.Y, mirror.Angle = -e.Center.Y, -e.Angle
		s, image := Of(&uncertain.Point{Distribution: e}), Of(&uncertain.Point{Distribution: mirror})
		for _, c := range []struct {
			sign          float64
			got, mirrored predicate.Distance
		}{{least, s.Nearest(from), image.Nearest(from)}, {greatest, s.Farthest(from), image.Farthest(from)}} {
			if from.Compare(c.got, c.mirrored) != 0 {
				t.Errorf("%+v, sign %v: its mirror image has another distance", e, c.sign)
			}
			want := extremeByBisection(e, c.sign)
			rounded, _ := want.Float64()
			if rounded < twinError { // The origin is in the ellipse.
				if from.Compare(c.got, from.To(from.Query, 0)) > 0 {
					t.Errorf("%+v holds the origin, but δ is %v", e, c.got.Float())
				}
				continue
			}
			for _, r := range []float64{math.Nextafter(rounded, 0), rounded, math.Nextafter(rounded, math.Inf(1))} {
				gap, _ := minus(want, long(r)).Float64()
				order := int(math.Copysign(1, gap))
				if math.Abs(gap) < twinError {
					order = 0
					ties++
				}
				if got := from.Compare(c.got, from.To(uncertain.Vec{Y: r}, 0)); got != order {
					t.Errorf("%+v, sign %v, against %v: got %d, want %d", e, c.sign, r, got, order)
				}
			}
		}
	}
	if ties == 0 {
		t.Error("no trial had a tie")
	}
}
