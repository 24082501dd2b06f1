package predicate

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

// forNearTies tries a predicate on triples that tie but for the rounding of their coordinates.
// tie makes one from three random places, and also returns one of the two products that cancel.
//
// At ordinary sizes a filter needs its relative bound. It needs underflowError where
// that product is halfway between two subnormal floats, so that the two may round apart.
func forNearTies(t *testing.T, tie func(a, b, c Vec) ([3]Vec, float64), check func(t *testing.T, a, b, c Vec)) {
	for name, scale := range map[string]func(product float64) float64{
		"rounding":  func(float64) float64 { return 1 },
		"underflow": func(product float64) float64 { return math.Sqrt(1.5/math.Abs(product)) * 0x1p-537 },
	} {
		t.Run(name, func(t *testing.T) {
			rng := random.New(1)
			place := func() Vec { return Vec{X: rng.NormFloat64(), Y: rng.NormFloat64()} }
			for range 1000 {
				p, product := tie(place(), place(), place())
				k := scale(product)
				check(t, r2.Scale(k, p[0]), r2.Scale(k, p[1]), r2.Scale(k, p[2]))
			}
		})
	}
}

func TestOrientOfNearlyCollinearPlaces(t *testing.T) {
	forNearTies(t, func(a, b, along Vec) ([3]Vec, float64) {
		c := r2.Add(a, r2.Scale(along.X, r2.Sub(b, a)))
		return [3]Vec{a, b, c}, (b.X - a.X) * (c.Y - a.Y)
	}, func(t *testing.T, a, b, c Vec) {
		if got, want := Orient(a, b, c), rationalCross(a, b, c).Sign(); got != want {
			t.Fatalf("Orient(%v, %v, %v) = %d, want %d", a, b, c, got, want)
		}
	})
}

func rationalCross(a, b, c Vec) *big.Rat {
	left, right := rationalGap(b.X, a.X), rationalGap(b.Y, a.Y)
	return left.Sub(left.Mul(left, rationalGap(c.Y, a.Y)), right.Mul(right, rationalGap(c.X, a.X)))
}

func nearlyEquidistant(q, a, angle Vec) ([3]Vec, float64) {
	b := r2.Rotate(a, angle.X, q)
	return [3]Vec{q, a, b}, (a.X - b.X) * (a.X + b.X - 2*q.X)
}

func TestCompareDistancesNearABisector(t *testing.T) {
	forNearTies(t, nearlyEquidistant, func(t *testing.T, q, a, b Vec) {
		if got, want := CompareDistances(q, a, b), rationalSquaredDistance(q, a).Cmp(rationalSquaredDistance(q, b)); got != want {
			t.Fatalf("CompareDistances(%v, %v, %v) = %d, want %d", q, a, b, got, want)
		}
	})
}

func TestAppendNearestNearABisector(t *testing.T) {
	forNearTies(t, nearlyEquidistant, func(t *testing.T, q, a, b Vec) {
		want := [][]int{{0}, {0, 1}, {1}}[1+rationalSquaredDistance(q, a).Cmp(rationalSquaredDistance(q, b))]
		if got := AppendNearest(nil, q, []Vec{a, b}); !slices.Equal(got, want) {
			t.Fatalf("AppendNearest(%v, %v, %v) = %v, want %v", q, a, b, got, want)
		}
	})
}

// squaredNorm returns the square of a distance, which is rational under every metric.
func squaredNorm(metric Metric, a, b Vec) *big.Rat {
	x, y := rationalGap(a.X, b.X), rationalGap(a.Y, b.Y)
	x, y = x.Abs(x), y.Abs(y)
	switch {
	case metric == L2:
		return rationalSquaredDistance(a, b)
	case metric == L1:
		x.Add(x, y)
	case x.Cmp(y) < 0:
		x = y
	}
	return x.Mul(x, x)
}

// encloses reports whether a distance's estimate holds √square + add.
func encloses(d Distance, square *big.Rat) bool {
	mid, rad := rationalGap(d.estimate.Mid, d.add), rationalGap(d.estimate.Rad, 0)
	lo, hi := new(big.Rat).Sub(mid, rad), new(big.Rat).Add(mid, rad)
	return (lo.Sign() <= 0 || lo.Mul(lo, lo).Cmp(square) <= 0) && hi.Sign() >= 0 && hi.Mul(hi, hi).Cmp(square) >= 0
}

// Compare and Gap trust these enclosures.
func TestEstimatesEncloseTheirDistances(t *testing.T) {
	for name, scale := range map[string]float64{"rounding": 1, "subnormal squares": 0x1p-530, "subnormal distances": 0x1p-1060} {
		t.Run(name, func(t *testing.T) {
			rng := random.New(1)
			place := func() Vec { return Vec{X: rng.NormFloat64() * scale, Y: rng.NormFloat64() * scale} }
			for i := range 300 {
				from, p, add := Comparator{place(), Metric(i % 3)}, place(), place().X*[]float64{0, 1, 1e6}[rng.IntN(3)]
				if d := from.To(p, add); !encloses(d, squaredNorm(from.Metric, from.Query, p)) {
					t.Fatalf("from %+v to %v, plus %v, is not in %+v", from, p, add, d.estimate)
				}
			}
		})
	}
}

// A side and its reverse are equally far, but their estimates round differently.
func TestCompareSeesThroughTheRoundingOfSides(t *testing.T) {
	rng, differing := random.New(1), 0
	place := func() Vec { return Vec{X: rng.NormFloat64(), Y: rng.NormFloat64()} }
	for i := range 1500 {
		from, a, b := Comparator{place(), Metric(i % 3)}, place(), place()
		x, y := from.ToSegment(a, b), from.ToSegment(b, a)
		if x.Float() != y.Float() {
			differing++
		}
		if got := from.Compare(x, y); got != 0 {
			t.Fatalf("from %+v, the side %v, %v and its reverse compare as %d", from, a, b, got)
		}
	}
	if differing < 100 {
		t.Errorf("only %d pairs of estimates differed", differing)
	}
}
