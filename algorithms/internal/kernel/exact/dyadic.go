package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// dyadic is mantissa · 2^exp. Floats are dyadic, and sums and products of
// dyadics need no greatest common divisor. Dyadics are immutable, so copies
// share their digits; the zero value is 0.
type dyadic struct {
	mantissa big.Int
	exp      int
}

func dyadicOf(x float64) (d dyadic) {
	if x == 0 {
		return d
	}
	fraction, exp := math.Frexp(x)
	whole := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(whole))
	d.mantissa.SetInt64(whole >> zeros)
	d.exp = exp - 53 + zeros
	return d
}

func (a dyadic) sign() int { return a.mantissa.Sign() }

func (a dyadic) neg() dyadic {
	a.mantissa.Neg(&a.mantissa) // In place, this leaves the shared digits alone.
	return a
}

func (a dyadic) add(b dyadic) (sum dyadic) {
	switch {
	case a.sign() == 0:
		return b
	case b.sign() == 0:
		return a
	case a.exp < b.exp:
		a, b = b, a
	}
	shift := uint(a.exp - b.exp)
	words := max(len(a.mantissa.Bits())+int(shift/bits.UintSize)+1, len(b.mantissa.Bits())) + 1
	sum.mantissa.SetBits(make([]big.Word, 0, words))
	sum.mantissa.Add(sum.mantissa.Lsh(&a.mantissa, shift), &b.mantissa)
	sum.exp = b.exp
	return sum
}

func (a dyadic) mul(b dyadic) (product dyadic) {
	if a.sign() != 0 && b.sign() != 0 {
		product.mantissa.Mul(&a.mantissa, &b.mantissa)
		product.exp = a.exp + b.exp
	}
	return product
}

// sqrt returns the square root of a positive a, if that is dyadic.
func (a dyadic) sqrt() (root dyadic, ok bool) {
	zeros := int(a.mantissa.TrailingZeroBits())
	if (a.exp+zeros)%2 != 0 || a.mantissa.Bit(zeros+1)|a.mantissa.Bit(zeros+2) != 0 { // Odd squares are 1 modulo 8.
		return root, false
	}
	var odd, square big.Int
	root.mantissa.Sqrt(odd.Rsh(&a.mantissa, uint(zeros)))
	root.exp = (a.exp + zeros) / 2
	return root, square.Mul(&root.mantissa, &root.mantissa).Cmp(&odd) == 0
}

func (a dyadic) float(precision uint) *big.Float {
	f := new(big.Float).SetPrec(precision)
	return f.SetMantExp(f.SetInt(&a.mantissa), a.exp)
}
