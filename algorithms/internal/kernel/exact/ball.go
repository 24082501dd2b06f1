package exact

import "math"

// Ball is a real number known to lie within Rad of Mid.
//
// Each operation adds the rounding error that it really made, so arithmetic
// that happens to be exact, as on a lattice, keeps Rad = 0 and can prove a zero.
// Overflow makes Rad infinite or NaN, and then no sign is certain.
type Ball struct{ Mid, Rad float64 }

const (
	// inflate covers the rounding of a radius: at most 7 operations on
	// non-negative terms, each short by a factor 1 - 2⁻⁵³, fused or not.
	inflate = 1 + 0x1p-49
	// Above tiny, the error of a product is itself a float (2⁻¹⁰⁷⁴ · 2¹⁰⁶ < tiny),
	// and a term lost to underflow is far smaller than what inflate adds.
	tiny = 0x1p-900
)

// Of implements [Real].
func (Ball) Of(x float64) Ball { return Ball{Mid: x} }

// Neg implements [Real].
func (a Ball) Neg() Ball { return Ball{-a.Mid, a.Rad} }

// Add implements [Real], with Knuth's two-sum for the error.
func (a Ball) Add(b Ball) Ball {
	sum := a.Mid + b.Mid
	part := sum - a.Mid
	return Ball{sum, (a.Rad + b.Rad + math.Abs((a.Mid-(sum-part))+(b.Mid-part))) * inflate}
}

// Sub implements [Real].
func (a Ball) Sub(b Ball) Ball {
	diff := a.Mid - b.Mid
	part := diff - a.Mid
	return Ball{diff, (a.Rad + b.Rad + math.Abs((a.Mid-(diff-part))-(b.Mid+part))) * inflate}
}

// Mul implements [Real].
func (a Ball) Mul(b Ball) Ball {
	// The conversion stops the compiler from fusing the product into a later sum.
	product := float64(a.Mid * b.Mid)
	rad := (math.Abs(a.Mid)*b.Rad + (math.Abs(b.Mid)+b.Rad)*a.Rad + math.Abs(math.FMA(a.Mid, b.Mid, -product))) * inflate
	if rad < tiny && a != (Ball{}) && b != (Ball{}) && (math.Abs(product) < tiny || a.Rad+b.Rad > 0) {
		rad = 2 * tiny
	}
	return Ball{product, rad}
}

// Sqrt implements [Real].
func (a Ball) Sqrt() Ball {
	if a == (Ball{}) {
		return a
	}
	if a.Mid <= a.Rad || a.Mid < tiny {
		return Ball{0, math.Sqrt(math.Abs(a.Mid)+a.Rad) * inflate}
	}
	// |√x - root| = |x - root²| / (√x + root) ≤ |x - root²| / root.
	root := math.Sqrt(a.Mid)
	off := a.Rad + math.Abs(math.FMA(root, root, -a.Mid))
	if off == 0 {
		return Ball{Mid: root}
	}
	return Ball{root, off/root*inflate + tiny}
}

// Div returns a / b, with an infinite radius if b may be zero.
func (a Ball) Div(b Ball) Ball {
	least := math.Abs(b.Mid) - b.Rad
	if !(least > 0) {
		return Ball{0, math.Inf(1)}
	}
	quotient := a.Mid / b.Mid
	size := math.Abs(quotient)
	if a == (Ball{}) || a.Rad+b.Rad == 0 && math.Abs(a.Mid) > tiny && math.FMA(quotient, b.Mid, -a.Mid) == 0 {
		return Ball{Mid: quotient}
	}
	return Ball{quotient, ((a.Rad+size*b.Rad+0x1p-1022)/least+size*0x1p-53)*inflate + tiny}
}

// Sign implements [Real].
func (a Ball) Sign() (int, bool) {
	switch {
	case a.Mid > a.Rad:
		return 1, true
	case -a.Mid > a.Rad:
		return -1, true
	default:
		return 0, a == Ball{}
	}
}

// Lo returns a float that is not above the true value.
func (a Ball) Lo() float64 { return -a.Neg().Hi() }

// Hi returns a float that is not below the true value.
func (a Ball) Hi() float64 {
	if a.Rad == 0 {
		return a.Mid
	}
	hi := a.Mid + (a.Rad*inflate + math.Abs(a.Mid)*0x1p-52)
	if math.IsNaN(hi) {
		return math.Inf(1)
	}
	return hi
}
