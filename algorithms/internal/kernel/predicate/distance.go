package predicate

import (
	"cmp"
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
)

// Metric is a way to measure distance, numbered as uncertain.Metric is.
type Metric int

// The Euclidean, sum and maximum metrics.
const (
	L2 Metric = iota
	L1
	LInf
)

const (
	// distanceError is relative to distance + |add|. The differences cost u. Under L1
	// their sum costs u more, under L2 the squares, sum and root 2u more, and
	// math.Hypot under 4u more. With u for adding add, that is at most 6u.
	distanceError = 0x1p-50
	// leastSafeRoot is the least Euclidean distance to take from a sum of squares.
	// The sum is then at least 2⁻⁹⁰⁰, and the 2⁻¹⁰⁷⁴ lost to underflow is far below u of it.
	leastSafeRoot = 0x1p-450
)

// Comparator measures distances from a query, and compares them exactly.
type Comparator struct {
	Query  Vec
	Metric Metric
}

// Distance is the distance from a query to the line through a and b, or to the
// place a if b is the same, plus add. If rim is not 0 it is instead δ or Δ of the
// ellipse with the centre a, the semi-axes b and the angle add.
type Distance struct {
	a, b     Vec
	add      float64
	estimate exact.Ball
	rim      int8
}

// Float returns the distance, rounded.
func (l Distance) Float() float64 { return l.estimate.Mid }

// To returns the distance to p, plus add.
func (c Comparator) To(p Vec, add float64) Distance {
	dx, dy := math.Abs(p.X-c.Query.X), math.Abs(p.Y-c.Query.Y)
	var distance float64
	switch c.Metric {
	case L1:
		distance = dx + dy
	case LInf:
		distance = max(dx, dy)
	default:
		if distance = math.Sqrt(dx*dx + dy*dy); distance < leastSafeRoot {
			distance = math.Hypot(dx, dy)
		}
	}
	return Distance{p, p, add, exact.Ball{Mid: distance + add, Rad: (distance+math.Abs(add))*distanceError + underflowError}, 0}
}

// ToSegment returns the distance to the nearest place between a and b.
func (c Comparator) ToSegment(a, b Vec) Distance {
	head, tail := c.tangent(a, b)
	switch {
	case dotSign(a, c.Query, head, tail) >= 0:
		return c.To(a, 0)
	case dotSign(b, c.Query, head, tail) <= 0:
		return c.To(b, 0)
	}
	l := Distance{a: a, b: b}
	numerator, denominator := distanceAsFraction[exact.Ball](c, l)
	l.estimate = numerator.Div(denominator)
	return l
}

// Compare returns the sign of x - y.
func (c Comparator) Compare(x, y Distance) int {
	// Rounding is monotone, so the rounded gap passes the rounded radii only if the true one does.
	if sign := signBeyond(x.estimate.Mid-y.estimate.Mid, x.estimate.Rad+y.estimate.Rad); sign != 0 {
		return sign
	}
	if x.rim != 0 || y.rim != 0 {
		return c.compareRims(x, y)
	}
	if x.a == y.a && x.b == y.b {
		return cmp.Compare(x.add, y.add)
	}
	if c.Metric == L2 && x.a == x.b && y.a == y.b && x.add == y.add {
		return CompareDistances(c.Query, x.a, y.a)
	}
	gap, _ := gapAsFraction[exact.Ball](c, x, y)
	if sign, ok := gap.Sign(); ok {
		return sign
	}
	fallback.Record()
	exactGap, _ := gapAsFraction[exact.Number](c, x, y)
	sign, _ := exactGap.Sign()
	return sign
}

// Gap returns x - y within tolerance, or to the precision of a float, however
// long x and y are.
func (c Comparator) Gap(x, y Distance, tolerance float64) float64 {
	if x.estimate.Rad+y.estimate.Rad <= tolerance {
		return x.estimate.Mid - y.estimate.Mid
	}
	if x.rim != 0 || y.rim != 0 {
		return c.gapOfRims(x, y, tolerance)
	}
	if x.a == y.a && x.b == y.b {
		return x.add - y.add
	}
	fallback.Record()
	return exact.Quotient(gapAsFraction[exact.Number](c, x, y)).Mid
}

// tangent returns head - tail, the normal of the line from c.Query to the place
// where a growing ball of the metric first touches the line through a and b.
func (c Comparator) tangent(a, b Vec) (head, tail Vec) {
	if c.Metric == L2 {
		return b, a
	}
	if c.Metric == LInf {
		return coordinateSigns(b, a), Vec{}
	}
	return longerAxis(b, a), Vec{}
}

func coordinateSigns(a, b Vec) Vec {
	return Vec{X: float64(cmp.Compare(a.X, b.X)), Y: float64(cmp.Compare(a.Y, b.Y))}
}

// longerAxis returns the unit vector along which a - b reaches farthest.
func longerAxis(a, b Vec) Vec {
	signs := coordinateSigns(a, b)
	if dotSign(a, b, Vec{X: signs.X, Y: -signs.Y}, Vec{}) >= 0 {
		return Vec{X: signs.X}
	}
	return Vec{Y: signs.Y}
}

// distanceAsFraction gives a positive denominator.
func distanceAsFraction[T exact.Real[T]](c Comparator, l Distance) (numerator, denominator T) {
	q, a, b := c.Query, l.a, l.b
	if a == b {
		switch c.Metric {
		case L1:
			numerator = dotOfDifferences[T](a, q, coordinateSigns(a, q), Vec{})
		case LInf:
			numerator = dotOfDifferences[T](a, q, longerAxis(a, q), Vec{})
		default:
			numerator = dotOfDifferences[T](a, q, a, q).Sqrt()
		}
		return numerator.Add(exact.Of[T](l.add)), exact.Of[T](1)
	}
	numerator = dotOfDifferences[T](b, a, Vec{X: q.Y, Y: -q.X}, Vec{X: a.Y, Y: -a.X})
	if Orient(a, b, q) < 0 {
		numerator = numerator.Neg()
	}
	head, tail := c.tangent(a, b)
	if denominator = dotOfDifferences[T](b, a, head, tail); c.Metric == L2 {
		denominator = denominator.Sqrt()
	}
	return numerator, denominator
}

func gapAsFraction[T exact.Real[T]](c Comparator, x, y Distance) (numerator, denominator T) {
	xTop, xBottom := distanceAsFraction[T](c, x)
	yTop, yBottom := distanceAsFraction[T](c, y)
	return xTop.Mul(yBottom).Sub(yTop.Mul(xBottom)), xBottom.Mul(yBottom)
}
