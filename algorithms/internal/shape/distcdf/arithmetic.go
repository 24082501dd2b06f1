package distcdf

import (
	"math/big"

	"example.com/pnn/algorithms/uncertain"
)

// arithmetic rounds its results to so many bits. It never changes an operand.
type arithmetic uint

const (
	// unrounded is exact for the polynomials used here: a difference of floats has
	// at most 2,100 bits, and a radius under 4,400. Only bits in use cost time.
	unrounded arithmetic = 1 << 15
	// floatLike is for a result that is about to become a float.
	floatLike arithmetic = 64
)

// bigVec is a vector, or the complex number x + iy.
type bigVec struct{ x, y *big.Float }

func (c arithmetic) result() *big.Float             { return new(big.Float).SetPrec(uint(c)) }
func (c arithmetic) neg(a *big.Float) *big.Float    { return c.result().Neg(a) }
func (c arithmetic) add(a, b *big.Float) *big.Float { return c.result().Add(a, b) }
func (c arithmetic) sub(a, b *big.Float) *big.Float { return c.result().Sub(a, b) }
func (c arithmetic) mul(a, b *big.Float) *big.Float { return c.result().Mul(a, b) }
func (c arithmetic) quo(a, b *big.Float) *big.Float { return c.result().Quo(a, b) }
func (c arithmetic) sqrt(a *big.Float) *big.Float   { return c.result().Sqrt(c.result().Set(a)) }
func (c arithmetic) dot(a, b bigVec) *big.Float     { return c.add(c.mul(a.x, b.x), c.mul(a.y, b.y)) }
func (c arithmetic) cross(a, b bigVec) *big.Float   { return c.sub(c.mul(a.x, b.y), c.mul(a.y, b.x)) }

// times multiplies complex numbers.
func (c arithmetic) times(a, b bigVec) bigVec {
	return bigVec{c.sub(c.mul(a.x, b.x), c.mul(a.y, b.y)), c.add(c.mul(a.x, b.y), c.mul(a.y, b.x))}
}

// difference returns a - b exactly.
func difference(a, b uncertain.Vec) bigVec {
	return bigVec{unrounded.sub(big.NewFloat(a.X), big.NewFloat(b.X)), unrounded.sub(big.NewFloat(a.Y), big.NewFloat(b.Y))}
}

func toFloat(a *big.Float) float64 {
	f, _ := a.Float64()
	return f
}
