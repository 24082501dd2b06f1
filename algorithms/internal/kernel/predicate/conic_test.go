package predicate

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
	"example.com/pnn/internal/random"
)

// coneTriples yields curves about one focus. Where spread is small, the other two sites nearly coincide.
func coneTriples(spread, shift float64, visit func(p, q *PolarConic)) {
	rng := random.New(math.Float64bits(spread))
	for range 300 {
		focus := &Site{At: Vec{X: shift + rng.Float64(), Y: rng.Float64()}, Offset: rng.Float64() / 4}
		a := &Site{At: Vec{X: shift + 2*rng.Float64(), Y: 2 * rng.Float64()}, Offset: (rng.Float64() - 0.5) / 2}
		b := &Site{At: Vec{X: a.At.X + spread*rng.NormFloat64(), Y: a.At.Y + spread*rng.NormFloat64()}, Offset: a.Offset + spread*rng.Float64()}
		if rng.IntN(3) == 0 {
			a.Offset, b.Offset = focus.Offset, focus.Offset
		}
		var p, q PolarConic
		if p.Set(Curve{focus, a}) > 0 && q.Set(Curve{focus, b}) > 0 {
			visit(&p, &q)
		}
	}
}

func TestFloatStagesAgreeWithExactOnes(t *testing.T) {
	for _, spread := range []float64{1, 1e-5, 1e-11, 1e-15} {
		for _, shift := range []float64{0, 1e6} {
			coneTriples(spread, shift, func(p, q *PolarConic) {
				var r Relation
				r.Relate(p, q)
				m := Intersection{p.Curve, q.Curve}
				if want := 1 + signOf(differenceOf[exact.Number](m).discriminant()); r.Sign != 0 && r.Count != want {
					t.Fatalf("%v and %v have %d roots, not %d", p, q, want, r.Count)
				}
				for _, root := range r.Roots[:r.Count] {
					checkRoot(t, root)
				}
			})
		}
	}
}

func checkRoot(t *testing.T, root Direction) {
	t.Helper()
	m := root.Intersection()
	u := enteringDirection[exact.Number](m.A, m.B)
	length := u.dot(u).Sqrt()
	angle := pseudoAngle(exact.Quotient(u.x, length).Mid, exact.Quotient(u.y, length).Mid)
	if angle < root.lo || angle > root.hi {
		t.Fatalf("%v is outside %+v", angle, root)
	}
	if root.entering.MinInverseRadius(root) <= 0 {
		return
	}
	place := m.Point()
	at := solve[exact.Number](m)
	v := at.from(place.At)
	if off := max(math.Abs(exact.Quotient(v.x, at.w).Mid), math.Abs(exact.Quotient(v.y, at.w).Mid)); off > place.Error {
		t.Fatalf("%+v is off by %v", place, off)
	}
}

func TestFloatsDecideOrdinaryCurves(t *testing.T) {
	before := fallback.Count()
	coneTriples(1, 0, func(p, q *PolarConic) { new(Relation).Relate(p, q) })
	if used := fallback.Count() - before; used > 3 {
		t.Errorf("%d decisions needed exact arithmetic", used)
	}
	coneTriples(1e-15, 0, func(p, q *PolarConic) { new(Relation).Relate(p, q) })
	if fallback.Count()-before < 100 {
		t.Error("floats decided what they cannot resolve")
	}
}

func sinusoidOf[T exact.Real[T]](c [3]float64) sinusoid[T] {
	return sinusoid[T]{vectorOf[T](Vec{X: c[0], Y: c[1]}), exact.Of[T](c[2])}
}

// Small whole coefficients give common roots and double roots, and tenths nearly do.
func TestSignAtRootAgreesWithTheRootItself(t *testing.T) {
	rng, zeros := random.New(1), 0
	for i := range 8000 {
		unit := []float64{1, 0.1}[i%2]
		var a, b [3]float64
		for j := range a {
			a[j], b[j] = unit*float64(rng.IntN(7)-3), unit*float64(rng.IntN(7)-3)
		}
		s, other := sinusoidOf[exact.Number](a), sinusoidOf[exact.Number](b)
		length := other.e.dot(other.e)
		if signOf(length) == 0 || signOf(other.discriminant()) < 0 {
			continue
		}
		want := signOf(s.e.dot(other.root(other.discriminant().Sqrt())).Add(s.f.Mul(length)))
		if want == 0 {
			zeros++
		}
		if got, ok := s.signAtRootOf(other); !ok || got != want {
			t.Fatalf("%v at the root of %v: got %d, %v, want %d", a, b, got, ok, want)
		}
		if got, ok := sinusoidOf[exact.Ball](a).signAtRootOf(sinusoidOf[exact.Ball](b)); ok && got != want || !ok && unit == 1 {
			t.Fatalf("%v at the root of %v: balls give %d, %v, want %d", a, b, got, ok, want)
		}
		if got, ok := sinusoidOf[exact.DoubleDouble](a).signAtRootOf(sinusoidOf[exact.DoubleDouble](b)); ok && got != want {
			t.Fatalf("%v at the root of %v: precise balls give %d, want %d", a, b, got, want)
		}
	}
	if zeros < 100 {
		t.Errorf("only %d common roots were tried", zeros)
	}
}
