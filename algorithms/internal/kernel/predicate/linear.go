package predicate

import (
	"cmp"
	"math"

	"example.com/pnn/algorithms/internal/kernel/exact"
)

// The error bounds of the float filters, to first order in u. Each is rounded up
// to a power of two, which covers the higher orders and the rounding of the bound itself.
const (
	// productsError is relative to |x| + |y|, for a sum x + y of two products of
	// differences. Two differences, the product and the sum cost u each: 4u.
	productsError = 0x1p-50
	// bisectorError is relative to the sum of |a - b| (|a - q| + |b - q|) over both
	// coordinates. It takes u for a - b, u for a - q and b - q together, and u each
	// for their sum, the product and the last sum: 5u.
	bisectorError = 0x1p-50
	// squaresRatioError is the relative gap that proves the order of two squared
	// distances. Each is off by 4u, as for productsError, and applying the bound
	// rounds twice more: 10u.
	squaresRatioError = 0x1p-49
	// underflowError is the absolute error that relative bounds miss. A subnormal
	// product loses up to 2⁻¹⁰⁷⁵, and a filter has only a few. It is far above
	// their sum so as to be a normal float, since subnormal arithmetic is slow.
	underflowError = 0x1p-1000
)

// ComparePlaces orders places by x, and then by y.
func ComparePlaces(a, b Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

// Orient returns 1 if a, b, c turn left, -1 if they turn right, and 0 if they are collinear.
func Orient(a, b, c Vec) int {
	if b == c { // Common, and the one repeat whose zero floats cannot prove.
		return 0
	}
	return dotSign(b, a, Vec{X: c.Y, Y: -c.X}, Vec{X: a.Y, Y: -a.X})
}

// dotSign returns the sign of (a - b) · (c - d).
func dotSign(a, b, c, d Vec) int {
	x, y := (a.X-b.X)*(c.X-d.X), (a.Y-b.Y)*(c.Y-d.Y)
	if sign := signBeyond(x+y, (math.Abs(x)+math.Abs(y))*productsError+underflowError); sign != 0 {
		return sign
	}
	return decide(dotOfDifferences[exact.Ball](a, b, c, d), func() exact.Number { return dotOfDifferences[exact.Number](a, b, c, d) })
}

// CompareDistances returns the sign of |q - a| - |q - b|.
func CompareDistances(q, a, b Vec) int {
	// The form (a - b) · ((a - q) + (b - q)) keeps its accuracy for a distant q.
	dx, ax, bx := a.X-b.X, a.X-q.X, b.X-q.X
	dy, ay, by := a.Y-b.Y, a.Y-q.Y, b.Y-q.Y
	size := math.Abs(dx)*(math.Abs(ax)+math.Abs(bx)) + math.Abs(dy)*(math.Abs(ay)+math.Abs(by))
	if sign := signBeyond(dx*(ax+bx)+dy*(ay+by), size*bisectorError+underflowError); sign != 0 || a == b {
		return sign
	}
	return decide(squaresDifference[exact.Ball](q, a, b), func() exact.Number { return squaresDifference[exact.Number](q, a, b) })
}

// AppendNearest appends the indexes of the places nearest to q, ascending.
func AppendNearest(dst []int, q Vec, places []Vec) []int {
	// The bits of floats that are not negative sort as the floats do, and min on
	// integers mispredicts no branch.
	least, second, nearest := uint64(math.MaxUint64), uint64(math.MaxUint64), 0
	for i, p := range places {
		squared := math.Float64bits((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y))
		if squared < least {
			nearest = i
		}
		least, second = min(least, squared), min(second, max(least, squared))
	}
	if math.Float64frombits(least)*(1+squaresRatioError)+underflowError < math.Float64frombits(second) {
		return append(dst, nearest)
	}
	start := len(dst)
	for i, p := range places {
		order := -1
		if i > 0 {
			order = CompareDistances(q, p, places[dst[start]])
		}
		if order < 0 {
			dst = dst[:start]
		}
		if order <= 0 {
			dst = append(dst, i)
		}
	}
	return dst
}

// InPolygon returns 1 if q is inside a simple polygon, 0 if it is on the
// boundary, and -1 if it is outside.
func InPolygon(q Vec, corners []Vec) int {
	side := -1
	a := corners[len(corners)-1]
	for _, b := range corners {
		if min(a.Y, b.Y) <= q.Y && q.Y <= max(a.Y, b.Y) {
			if crosses, holds := CrossesRay(q, a, b); holds {
				return 0
			} else if crosses {
				side = -side
			}
		}
		a = b
	}
	return side
}

// CrossesRay reports whether a segment crosses the ray to the right of q, or else holds q. An end on the ray counts as below it.
func CrossesRay(q, a, b Vec) (crosses, holds bool) {
	if q.Y < min(a.Y, b.Y) || q.Y > max(a.Y, b.Y) || q.X > max(a.X, b.X) {
		return false, false
	}
	turn := Orient(a, b, q)
	if turn == 0 && min(a.X, b.X) <= q.X {
		return false, true
	}
	rises := b.Y > q.Y
	return rises != (a.Y > q.Y) && rises == (turn > 0), false
}

// signBeyond returns the sign of value if its size passes bound, and else 0.
func signBeyond(value, bound float64) int {
	switch {
	case value > bound:
		return 1
	case value < -bound:
		return -1
	default:
		return 0
	}
}

func floatDifference[T exact.Real[T]](a, b float64) T { return exact.Of[T](a).Sub(exact.Of[T](b)) }

func dotOfDifferences[T exact.Real[T]](a, b, c, d Vec) T {
	x := floatDifference[T](a.X, b.X).Mul(floatDifference[T](c.X, d.X))
	return x.Add(floatDifference[T](a.Y, b.Y).Mul(floatDifference[T](c.Y, d.Y)))
}

func squaresDifference[T exact.Real[T]](q, a, b Vec) T {
	return dotOfDifferences[T](a, q, a, q).Sub(dotOfDifferences[T](b, q, b, q))
}
