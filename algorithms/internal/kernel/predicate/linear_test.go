package predicate

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/pnn/internal/fallback"
	"example.com/pnn/internal/random"
)

func rationalGap(a, b float64) *big.Rat {
	return new(big.Rat).Sub(new(big.Rat).SetFloat64(a), new(big.Rat).SetFloat64(b))
}

func rationalSquaredDistance(a, b Vec) *big.Rat {
	x, y := rationalGap(a.X, b.X), rationalGap(a.Y, b.Y)
	return x.Add(x.Mul(x, x), y.Mul(y, y))
}

func TestLinearPredicatesMatchRationals(t *testing.T) {
	rng := random.New(1)
	for range 6000 {
		step := []float64{1, 0.1, 0x1p-537 / 3, 0x1p-1070, 1e149, 1e300}[rng.IntN(6)]
		var p [3]Vec
		for i := range p {
			if p[i] = (Vec{X: float64(rng.IntN(5)) * step, Y: float64(rng.IntN(5)) * step}); rng.IntN(5) == 0 {
				p[i].X = math.Nextafter(p[i].X, -1)
			}
		}
		a, b, c := p[0], p[1], p[2]
		if got, want := Orient(a, b, c), rationalCross(a, b, c).Sign(); got != want {
			t.Fatalf("Orient(%v) = %d, want %d", p, got, want)
		}
		want := rationalSquaredDistance(a, b).Cmp(rationalSquaredDistance(a, c))
		if got := CompareDistances(a, b, c); got != want {
			t.Fatalf("CompareDistances(%v) = %d, want %d", p, got, want)
		}
		if got := AppendNearest(nil, a, p[1:]); !slices.Equal(got, [][]int{{0}, {0, 1}, {1}}[want+1]) {
			t.Fatalf("AppendNearest(%v) = %v, but the order is %d", p, got, want)
		}
	}
}

func TestInPolygonOnALattice(t *testing.T) {
	corners := []Vec{{X: 1}, {X: 3}, {X: 5}, {X: 5, Y: 4}, {X: 3, Y: 2}, {X: 1, Y: 4}}
	for y, row := range []string{
		".ooooo.",
		".o###o.",
		".o#o#o.",
		".oo.oo.",
		".o...o.",
	} {
		for x := range row {
			if got := ".o#"[1+InPolygon(Vec{X: float64(x), Y: float64(y)}, corners)]; got != row[x] {
				t.Errorf("(%d, %d) is %c, want %c", x, y, got, row[x])
			}
		}
	}
}

func TestWhichDecisionsFallBack(t *testing.T) {
	from := Comparator{}
	for name, c := range map[string]struct {
		decide    func() int
		sign      int
		fallbacks uint64
	}{
		"lattice line":  {func() int { return Orient(Vec{}, Vec{X: 1, Y: 2}, Vec{X: 3, Y: 6}) }, 0, 0},
		"rounded line":  {func() int { return Orient(Vec{}, Vec{X: 0.1, Y: 0.1}, Vec{X: 0.3, Y: 0.3}) }, 0, 1},
		"distant query": {func() int { return CompareDistances(Vec{X: 1e100}, Vec{X: 1}, Vec{X: 2}) }, 1, 0},
		"3-4-5":         {func() int { return from.Compare(from.To(Vec{X: 3, Y: 4}, 1), from.To(Vec{X: 7}, -1)) }, 0, 0},
		"foot of a side": {func() int {
			return from.Compare(from.ToSegment(Vec{X: 2}, Vec{Y: 2}), from.To(Vec{X: -1, Y: 1}, 0))
		}, 0, 1},
	} {
		before := fallback.Count()
		if sign := c.decide(); sign != c.sign || fallback.Count()-before != c.fallbacks {
			t.Errorf("%s: sign %d after %d fallbacks, want %d after %d", name, sign, fallback.Count()-before, c.sign, c.fallbacks)
		}
	}
}
