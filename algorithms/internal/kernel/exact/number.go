package exact

import (
	"cmp"
	"math"
	"math/big"
)

// Number is a real number built from floats by +, -, × and √, held exactly.
// Numbers are immutable, and the zero value is 0.
//
// It is either dyadic, or a + b√c, where a, b and c use only radicals that come
// before √c in the order of compareRadicals. The radicals need not be
// independent: Sign is right whether or not they are.
type Number struct {
	plain dyadic
	surd  *surd
}

type surd struct {
	a, b Number
	root *radical
}

type radical struct {
	square Number
	depth  int // of nesting, from 1
}

// Of implements [Real].
func (Number) Of(x float64) Number { return Number{plain: dyadicOf(x)} }

// Pow2 returns 2^exp, for exponents beyond those of floats too.
func Pow2(exp int) Number { return Number{plain: dyadic{one.mantissa, exp}} }

var one = dyadicOf(1)

func join(a, b Number, root *radical) Number {
	if b.surd == nil && b.plain.sign() == 0 {
		return a
	}
	return Number{surd: &surd{a, b, root}}
}

// Neg implements [Real].
func (x Number) Neg() Number {
	if x.surd == nil {
		return Number{plain: x.plain.neg()}
	}
	return join(x.surd.a.Neg(), x.surd.b.Neg(), x.surd.root)
}

// Sub implements [Real].
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Add implements [Real].
func (x Number) Add(y Number) Number {
	s, t := x.surd, y.surd
	switch order := compareRadicals(s, t); {
	case order > 0:
		return join(s.a.Add(y), s.b, s.root)
	case order < 0:
		return join(x.Add(t.a), t.b, t.root)
	case s == nil:
		return Number{plain: x.plain.add(y.plain)}
	default:
		return join(s.a.Add(t.a), s.b.Add(t.b), s.root)
	}
}

// Mul implements [Real].
func (x Number) Mul(y Number) Number {
	s, t := x.surd, y.surd
	switch order := compareRadicals(s, t); {
	case order > 0:
		return join(s.a.Mul(y), s.b.Mul(y), s.root)
	case order < 0:
		return join(x.Mul(t.a), x.Mul(t.b), t.root)
	case s == nil:
		return Number{plain: x.plain.mul(y.plain)}
	default:
		return join(s.a.Mul(t.a).Add(s.b.Mul(t.b).Mul(s.root.square)), s.a.Mul(t.b).Add(s.b.Mul(t.a)), s.root)
	}
}

// Sqrt implements [Real].
func (x Number) Sqrt() Number {
	if x.sign() == 0 {
		return Number{}
	}
	depth := 1
	if x.surd != nil {
		depth += x.surd.root.depth
	} else if root, ok := x.plain.sqrt(); ok {
		return Number{plain: root}
	}
	return join(Number{}, Pow2(0), &radical{x, depth})
}

// Sign implements [Real]. It is always certain.
func (x Number) Sign() (int, bool) { return x.sign(), true }

// Cmp returns the sign of x - y.
func (x Number) Cmp(y Number) int { return x.Sub(y).sign() }

func (x Number) sign() int {
	if x.surd == nil {
		return x.plain.sign()
	}
	a, b := x.surd.a.sign(), x.surd.b.sign()
	if a*b >= 0 {
		return cmp.Or(a, b)
	}
	return a * x.surd.norm().sign()
}

// norm returns (a + b√c)(a - b√c), which has one radical fewer.
func (s *surd) norm() Number { return s.a.Mul(s.a).Sub(s.b.Mul(s.b).Mul(s.root.square)) }

// compareRadicals orders the outermost radicals of two numbers by depth and
// then by form, so that a root taken twice is recognised as one radical.
func compareRadicals(s, t *surd) int {
	switch {
	case s == t:
		return 0
	case t == nil:
		return 1
	case s == nil:
		return -1
	case s.root == t.root:
		return 0
	case s.root.depth != t.root.depth:
		return cmp.Compare(s.root.depth, t.root.depth)
	}
	return compareForms(s.root.square, t.root.square)
}

func compareForms(x, y Number) int {
	if order := compareRadicals(x.surd, y.surd); order != 0 {
		return order
	}
	if x.surd == nil {
		return x.plain.add(y.plain.neg()).sign()
	}
	if order := compareForms(x.surd.b, y.surd.b); order != 0 {
		return order
	}
	return compareForms(x.surd.a, y.surd.a)
}

// Quotient returns x / y to the precision of a float. y must not be zero.
func Quotient(x, y Number) Ball {
	quotient := x.approximate()
	mid, _ := quotient.Quo(quotient, y.approximate()).Float64()
	return Ball{mid, math.Abs(mid)*0x1p-52 + 0x1p-1074}
}

// workingPrecision leaves 64 good bits after 2⁶⁰ roundings.
const workingPrecision = 128

// approximate returns x with a small relative error: where a and b√c would
// cancel, it divides the exact norm by their difference instead.
func (x Number) approximate() *big.Float {
	if x.surd == nil {
		return x.plain.float(workingPrecision)
	}
	a, b := x.surd.a.approximate(), x.surd.root.square.approximate()
	b.Mul(b.Sqrt(b), x.surd.b.approximate())
	if a.Sign()*b.Sign() >= 0 {
		return a.Add(a, b)
	}
	return a.Quo(x.surd.norm().approximate(), a.Sub(a, b))
}
