package distcdf

import "math"

// This file has the functions that the Gaussians evaluate at every node. Each is
// a polynomial with no branch, division or call, so that successive nodes overlap in the processor.

const (
	// With decaySteps pieces to the unit, six terms give meanDecay to 1e-14.
	decaySteps = 16
	// decayPieces is a power of two, so that a mask keeps an index in range. They reach past the greatest falloff, 40.5.
	decayPieces = 1024
)

// decayTable holds a polynomial for each piece, in the share of the way through it.
var decayTable = func() (table [decayPieces][6]float64) {
	// The ends are among the nodes, so that the pieces join.
	var nodes [6]float64
	for i := range nodes {
		nodes[i] = (1 - math.Cos(math.Pi*float64(i)/5)) / 2
	}
	for piece := range table {
		c := &table[piece]
		for i, node := range nodes {
			if x := (float64(piece) + node) / decaySteps; x > 0 {
				c[i] = -math.Expm1(-x) / x
			} else {
				c[i] = 1
			}
		}
		// Björck and Pereyra: divided differences, and then Newton's form multiplied out.
		for k := 1; k < len(c); k++ {
			for i := len(c) - 1; i >= k; i-- {
				c[i] = (c[i] - c[i-1]) / (nodes[i] - nodes[i-k])
			}
		}
		for k := len(c) - 2; k >= 0; k-- {
			for i := k; i < len(c)-1; i++ {
				c[i] -= nodes[k] * c[i+1]
			}
		}
	}
	return table
}()

// meanDecay returns (1 - e⁻ˣ) / x at x = steps / decaySteps, for 0 ≤ x < 64.
func meanDecay(steps float64) float64 {
	piece := int(steps)
	c, s := &decayTable[piece&(decayPieces-1)], steps-float64(piece)
	return c[0] + s*(c[1]+s*(c[2]+s*(c[3]+s*(c[4]+s*c[5]))))
}

// peakOf returns the density at the centre of the unit disk, over the uniform one, if it falls as exp(-falloff s²).
func peakOf(falloff float64) float64 { return 1 / meanDecay(falloff*decaySteps) }

// versine returns 1 - cos x for x in [0, π], to nearly all digits even for a small x. It is 2 sin²(x/2).
func versine(x float64) float64 {
	y := x * x / 4
	z := y * y
	even := 1 + z*(1.0/120+z*(1.0/362880+z*(1.0/6227020800+z*(1.0/355687428096000))))
	odd := 1.0/6 + z*(1.0/5040+z*(1.0/39916800+z*(1.0/1307674368000+z*(1.0/121645100408832000))))
	sinc := even - y*odd
	return 2 * y * sinc * sinc
}

// sineAndVersine returns sin x too. Near π the root that would give it from the versine loses its digits.
func sineAndVersine(x float64) (sin, bulge float64) {
	bulge = versine(x)
	if x < 3 {
		return sineOf(bulge), bulge
	}
	return sineOf(versine(math.Pi - x)), bulge
}

// sineOf returns sin x for x in [0, π], given its versine.
func sineOf(bulge float64) float64 { return math.Sqrt(math.Abs(bulge * (2 - bulge))) }
