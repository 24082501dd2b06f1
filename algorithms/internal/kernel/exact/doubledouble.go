package exact

import "math"

// DoubleDouble is a [Ball] of twice the precision: a float, plus a ball for what that leaves over.
// It locates ill-conditioned roots and orders close ones, without the allocations of a [Number].
type DoubleDouble struct {
	head float64
	tail Ball
}

// doubleDoubleSum returns a + b + rest. Knuth's two-sum loses nothing.
func doubleDoubleSum(a, b float64, rest Ball) DoubleDouble {
	twoSum := func(a, b float64) (sum, lost float64) {
		sum = a + b
		part := sum - a
		return sum, (a - (sum - part)) + (b - part)
	}
	head, lost := twoSum(a, b)
	rest = rest.Add(Ball{Mid: lost})
	head, rest.Mid = twoSum(head, rest.Mid)
	return DoubleDouble{head, rest}
}

// Ball rounds a to a ball.
func (a DoubleDouble) Ball() Ball { return Ball{Mid: a.head}.Add(a.tail) }

// Of implements [Real].
func (DoubleDouble) Of(x float64) DoubleDouble { return DoubleDouble{head: x} }

// Neg implements [Real].
func (a DoubleDouble) Neg() DoubleDouble { return DoubleDouble{-a.head, a.tail.Neg()} }

// Add implements [Real].
func (a DoubleDouble) Add(b DoubleDouble) DoubleDouble {
	return doubleDoubleSum(a.head, b.head, a.tail.Add(b.tail))
}

// Sub implements [Real].
func (a DoubleDouble) Sub(b DoubleDouble) DoubleDouble { return a.Add(b.Neg()) }

// Mul implements [Real].
func (a DoubleDouble) Mul(b DoubleDouble) DoubleDouble {
	product := float64(a.head * b.head)
	if !(math.Abs(product) > tiny) { // Its error need not be a float.
		return DoubleDouble{tail: a.Ball().Mul(b.Ball())}
	}
	rest := a.tail.Mul(b.Ball()).Add(b.tail.Mul(Ball{Mid: a.head}))
	return doubleDoubleSum(product, math.FMA(a.head, b.head, -product), rest)
}

// Sqrt implements [Real], by √a = r + (a - r²) / (r + √a) for a rough root r.
func (a DoubleDouble) Sqrt() DoubleDouble {
	rough := a.Ball().Sqrt()
	if rough.Mid == 0 {
		return DoubleDouble{tail: rough}
	}
	r := DoubleDouble{head: rough.Mid}
	return doubleDoubleSum(r.head, 0, a.Sub(r.Mul(r)).Ball().Div(rough.Add(Ball{Mid: r.head})))
}

// Sign implements [Real].
func (a DoubleDouble) Sign() (int, bool) { return a.Ball().Sign() }
