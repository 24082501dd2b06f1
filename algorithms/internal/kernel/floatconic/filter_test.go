package floatconic

import (
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

// cone is the curve |q| + lead = |q - step|.
type cone struct {
	step r2.Vec
	lead float64
}

func long(x float64) *big.Float { return new(big.Float).SetPrec(400).SetFloat64(x) }

func dot(a, b r2.Vec) *big.Float {
	x, y := long(a.X), long(a.Y)
	return x.Add(x.Mul(x, long(b.X)), y.Mul(y, long(b.Y)))
}

func (c cone) inverseRadius(u r2.Vec) *big.Float {
	length, along, d := dot(u, u), dot(c.step, u), dot(c.step, c.step)
	along.Add(along.Quo(along, length.Sqrt(length)), long(c.lead))
	return along.Quo(along, d.Sub(d, dot(r2.Vec{X: c.lead}, r2.Vec{X: c.lead})))
}

// On a lattice of tenths, ranges end a rounding away from roots, and curves nearly touch.
func TestWhatIsDecidedHoldsForTheExactConics(t *testing.T) {
	rng := random.New(1)
	tenths := func(n int) float64 { return float64(rng.IntN(2*n+1)-n) / 10 }
	place := func() r2.Vec { return r2.Vec{X: tenths(5), Y: tenths(5)} }
	turned := func(d Direction, angle float64) Direction { return r2.Rotate(d, angle, r2.Vec{}) }
	var withParts [4]int
	for range 20_000 {
		a, b, from, to := cone{place(), tenths(3)}, cone{place(), tenths(3)}, r2.Unit(place()), r2.Unit(place())
		var p, q Conic
		if p.SetCone(a.step, a.lead) <= 0 || q.SetCone(b.step, b.lead) <= 0 || !(r2.Cross(from, to) > 0.01) {
			continue
		}
		var f Filter
		var s Split
		f.Compare(&s, &p, &q, from, to)
		withParts[s.Parts]++
		if f.Undecided != (s.Parts == 0) || f.IsBeyond(&p, &q, from, to) && (s.Parts != 1 || s.IsNearer(0)) {
			t.Fatalf("%v and %v from %v to %v: %+v, %+v", a, b, from, to, f, s)
		}
		for i := range s.Parts {
			first, last := turned(s.Ends[i], Tolerance), turned(s.Ends[i+1], -Tolerance)
			probes := []Direction{first, last, r2.Add(first, last)}
			if i == 0 {
				probes = append(probes, turned(from, -Tolerance))
			}
			if i == s.Parts-1 {
				probes = append(probes, turned(to, Tolerance))
			}
			for _, u := range probes {
				if order := a.inverseRadius(u).Cmp(b.inverseRadius(u)); order == 0 || order > 0 != s.IsNearer(i) {
					t.Fatalf("%v and %v compare as %d in direction %v, but the split is %+v", a, b, order, u, s)
				}
			}
		}
	}
	if min(withParts[0], withParts[1], withParts[2], withParts[3]) < 20 {
		t.Errorf("the comparisons with 0 to 3 parts number %v", withParts)
	}
}

func TestNearlyTouchingIsUndecided(t *testing.T) {
	var p, q Conic
	// In tenths these disks touch, and in floats they miss by a rounding.
	if sign := p.SetCone(r2.Vec{X: 0.1 + 0.2, Y: 0.4}, 0.5); sign != 0 {
		t.Errorf("got the sign %d", sign)
	}
	// One curve is a rounding inside the other, in the direction of the x-axis.
	p.SetCone(r2.Vec{X: 0.3}, 0)
	q.SetCone(r2.Vec{X: 0.1 + 0.2 + 0.1}, 0.1+1e-15)
	var f Filter
	var s Split
	from, to := r2.Unit(r2.Vec{X: 1, Y: -1}), r2.Unit(r2.Vec{X: 1, Y: 1})
	if f.Compare(&s, &p, &q, from, to); !f.Undecided || f.IsBeyond(&p, &q, from, to) {
		t.Errorf("got %+v", s)
	}
}

func TestEqualRootsAreNotDistinct(t *testing.T) {
	for _, n := range []int{3, 30} {
		var keys []float64
		for i := range n {
			keys = append(keys, Key(Direction{X: math.Cos(float64(i)), Y: math.Sin(float64(i))}))
		}
		var apart, near Filter
		near.CheckDistinct(append([]float64{keys[n-1] + Tolerance}, keys...))
		apart.CheckDistinct(keys)
		if apart.Undecided || !near.Undecided {
			t.Errorf("%d keys: %+v, %+v", n, apart, near)
		}
	}
}
