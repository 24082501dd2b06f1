package predicate

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// This file compares and subtracts distances of which one or both are to an
// ellipse, after their estimates have failed. Their squares are roots of quartics.

// bracket returns distances below and above l that are to no ellipse. They
// are as close as the ellipse is small, however far away it is.
func (c Comparator) bracket(l Distance) (low, high Distance) {
	if l.rim == 0 {
		return l, l
	}
	excess, bound := l.ellipse().excess(c.Query, l.rim)
	return c.To(l.a, excess-bound-underflowError), c.To(l.a, excess+bound+underflowError)
}

func (c Comparator) compareRims(x, y Distance) int {
	if x == y {
		return 0
	}
	xLow, xHigh := c.bracket(x)
	yLow, yHigh := c.bracket(y)
	switch zero := c.To(c.Query, 0); {
	// A distance to a rim is positive, and so needs no square to pass one that is not.
	case c.Compare(xHigh, yLow) < 0 || c.Compare(xHigh, zero) <= 0:
		return -1
	case c.Compare(xLow, yHigh) > 0 || c.Compare(yHigh, zero) <= 0:
		return 1
	}
	fallback.Record()
	if x.rim == y.rim && x.b == y.b && c.congruent(x, y) {
		return 0
	}
	a, b := c.newRimInterval(x), c.newRimInterval(y)
	if b.low.Cmp(a.low) < 0 {
		a.low = b.low
	}
	if b.high.Cmp(a.high) > 0 {
		a.high = b.high
	}
	return a.square.Cmp(b.square, a.low.Mul(a.low), a.high.Mul(a.high))
}

// congruent reports whether a turn or reflection about the query takes one ellipse
// to another with the same semi-axes. That is the usual cause of a tie.
func (c Comparator) congruent(x, y Distance) bool {
	s, t := squaresOf[exact.Number](x.ellipse(), c.Query), squaresOf[exact.Number](y.ellipse(), c.Query)
	return s.x.Mul(t.scale).Cmp(t.x.Mul(s.scale)) == 0 && s.y.Mul(t.scale).Cmp(t.y.Mul(s.scale)) == 0
}

// squared returns the square of a distance.
func (c Comparator) squared(l Distance) exact.Root {
	if l.rim == 0 {
		numerator, denominator := distanceAsFraction[exact.Number](c, l)
		return exact.RootOf(exact.Fraction{Num: numerator.Mul(numerator), Den: denominator.Mul(denominator)})
	}
	s := squaresOf[exact.Number](l.ellipse(), c.Query)
	if square, ok := symmetricSquare(s, l.rim); ok {
		return exact.RootOf(exact.Fraction{Num: square.Num, Den: square.Den.Mul(s.scale)})
	}
	if l.rim == nearestRim {
		return exact.LeastRoot(normalsQuartic(s))
	}
	return exact.GreatestRoot(normalsQuartic(s))
}

// symmetricSquare gives the square of δ or Δ, times scale, for a circle, a segment or a query on an axis.
func symmetricSquare(s ellipseSquares[exact.Number], rim int8) (_ exact.Fraction, ok bool) {
	// toTip is (√along ∓ √semiAxis)².
	toTip := func(along, semiAxis exact.Number) exact.Number {
		return along.Add(semiAxis).Add(along.Mul(semiAxis).Sqrt().Mul(exact.Of[exact.Number](2 * float64(rim))))
	}
	var zero exact.Number
	focal := s.a.Sub(s.b)
	switch {
	case focal.Cmp(zero) == 0:
		return exact.Whole(toTip(s.x.Add(s.y), s.a)), true
	case s.b.Cmp(zero) == 0 && rim == nearestRim && s.x.Cmp(s.a) <= 0:
		return exact.Whole(s.y), true
	case s.b.Cmp(zero) == 0 || s.y.Cmp(zero) == 0:
		return exact.Whole(toTip(s.x, s.a).Add(s.y)), true
	case s.x.Cmp(zero) != 0:
		return exact.Fraction{}, false
	case rim == farthestRim && s.b.Mul(s.y).Cmp(focal.Mul(focal)) < 0: // Within the evolute, two feet leave the minor axis.
		return exact.Fraction{Num: s.a.Mul(focal.Add(s.y)), Den: focal}, true
	}
	return exact.Whole(toTip(s.y, s.b)), true
}

// normalsQuartic has the squared lengths D of the normals from the query as its real roots. The circle
// of squared radius D touches the ellipse if the pencil of the two has a double root, that is, if
//
//	t³ + (D + a + b - x - y) t² + ((a + b) D + ab - bx - ay) t + abD
//
// has discriminant 0. Off the axes the double root is real and gives the foot, so no real D is spurious.
func normalsQuartic(s ellipseSquares[exact.Number]) exact.Polynomial {
	sum, product := s.a.Add(s.b), s.a.Mul(s.b)
	c2 := exact.Polynomial{sum.Sub(s.x).Sub(s.y), s.scale}
	c1 := exact.Polynomial{product.Sub(s.b.Mul(s.x)).Sub(s.a.Mul(s.y)), sum.Mul(s.scale)}
	c0 := exact.Polynomial{{}, product.Mul(s.scale)}
	term := func(coefficient float64, factors ...exact.Polynomial) exact.Polynomial {
		p := exact.Polynomial{exact.Of[exact.Number](coefficient)}
		for _, factor := range factors {
			p = p.Mul(factor)
		}
		return p
	}
	return term(1, c2, c2, c1, c1).Add(term(-4, c1, c1, c1)).Add(term(-4, c2, c2, c2, c0)).Add(term(-27, c0, c0)).Add(term(18, c2, c1, c0))
}

// rimInterval holds a positive distance, with low < distance ≤ high.
type rimInterval struct {
	square    exact.Root
	low, high exact.Number
}

func (c Comparator) newRimInterval(l Distance) rimInterval {
	low := max(math.Nextafter(l.estimate.Lo(), 0), 0)
	high := min(l.estimate.Hi(), math.MaxFloat64)
	return rimInterval{c.squared(l), exact.Of[exact.Number](low), exact.Of[exact.Number](high)}
}

func (r *rimInterval) halve() {
	middle := r.low.Add(r.high).Mul(exact.Pow2(-1))
	if r.square.CmpFraction(exact.Whole(middle.Mul(middle))) > 0 {
		r.low = middle
	} else {
		r.high = middle
	}
}

// gapBits is how many bits of a gap must be known before it is rounded to a float.
const gapBits = 55

func (c Comparator) gapOfRims(x, y Distance, tolerance float64) float64 {
	xLow, xHigh := c.bracket(x)
	yLow, yHigh := c.bracket(y)
	if (xHigh.add-xLow.add)+(yHigh.add-yLow.add) <= tolerance/2 {
		return c.Gap(xLow, yLow, tolerance/2)
	}
	if c.Compare(x, y) == 0 {
		return 0
	}
	fallback.Record()
	nextX, nextY := c.approach(x), c.approach(y)
	for {
		a, aError := nextX()
		b, bError := nextY()
		gap, denominator := a.Num.Mul(b.Den).Sub(b.Num.Mul(a.Den)), a.Den.Mul(b.Den)
		least := aError.Add(bError).Mul(denominator).Mul(exact.Pow2(gapBits))
		if least.Cmp(gap) <= 0 || least.Cmp(gap.Neg()) <= 0 {
			return exact.Quotient(gap, denominator).Mid
		}
	}
}

// approach returns ever closer approximations of a distance, each with a bound on its error.
func (c Comparator) approach(l Distance) func() (exact.Fraction, exact.Number) {
	if l.rim == 0 {
		numerator, denominator := distanceAsFraction[exact.Number](c, l)
		return func() (exact.Fraction, exact.Number) {
			return exact.Fraction{Num: numerator, Den: denominator}, exact.Number{}
		}
	}
	interval := c.newRimInterval(l)
	return func() (exact.Fraction, exact.Number) {
		interval.halve()
		return exact.Whole(interval.high), interval.high.Sub(interval.low)
	}
}
