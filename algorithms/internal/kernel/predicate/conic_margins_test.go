package predicate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/exact"
	"example.com/pnn/internal/fallback"
	"example.com/pnn/internal/random"
)

// These tests hold each float stage to its stated bound, on input where the bound is needed:
// near a zero, displaced by all the error that is allowed, and where squares underflow.

// hardInput draws numbers at one scale.
type hardInput struct {
	uniform func() float64
	scale   float64
}

func forHardInput(n int, exponents []int, visit func(h hardInput)) {
	rng := random.New(uint64(n))
	for i := range n {
		visit(hardInput{rng.Float64, math.Ldexp(1, exponents[i%len(exponents)])})
	}
}

func (h hardInput) signed() float64 { return (2*h.uniform() - 1) * (1 + h.uniform()) / 2 }
func (h hardInput) length() float64 { return h.signed() * h.scale }
func (h hardInput) vec() Vec        { return Vec{X: h.length(), Y: h.length()} }

// small has an exponent that is uniform down to -bits.
func (h hardInput) small(bits float64) float64 {
	return math.Copysign(math.Exp2(-bits*h.uniform()), h.signed())
}

// point returns a place, half the time with an At that is off by nearly all its Error.
func (h hardInput) point(at Vec) *Point {
	if h.signed() < 0 {
		return &Point{At: at}
	}
	site, off := &Site{At: at}, h.scale*0x1p-20
	m := Intersection{Across(site, Vec{}, Vec{X: 1}), Across(site, Vec{}, Vec{Y: 1})}
	return &Point{m, r2.Add(at, Vec{X: math.Copysign(off, h.signed()), Y: math.Copysign(off, h.signed())}), 1.01 * off}
}

// loosen moves a conic's coefficients, and widens its error bound to match.
func (h hardInput) loosen(p *PolarConic) {
	off := p.size() * 0x1p-24
	p.x, p.y, p.constant = p.x+off*h.signed(), p.y+off*h.signed(), p.constant+off*h.signed()
	p.errorBound += 3 * off
}

func number(x float64) exact.Number   { return exact.Of[exact.Number](x) }
func abs(x exact.Number) exact.Number { return negatedIf(signOf(x) < 0, x) }

// between reports whether lo ≤ x/w ≤ hi, for a positive w.
func between(lo float64, x, w exact.Number, hi float64) bool {
	return number(lo).Mul(w).Cmp(x) <= 0 && x.Cmp(number(hi).Mul(w)) <= 0
}

func TestConicCoefficientsAreWithinTheirBound(t *testing.T) {
	forHardInput(1500, []int{0, 0, -535}, func(h hardInput) {
		focus, other := &Site{At: h.vec()}, &Site{At: h.vec()}
		focus.Offset = r2.Norm(r2.Sub(other.At, focus.At)) * (1 + h.small(70)) // The disks nearly touch.
		var p PolarConic
		g := conicOf[exact.Number](Curve{focus, other})
		if sign := p.Set(Curve{focus, other}); sign != signOf(g.d) {
			t.Fatalf("%v and %v have sign %d", focus, other, sign)
		} else if sign <= 0 {
			return
		}
		off := func(got float64, want exact.Number) exact.Number { return abs(number(got).Mul(g.d).Sub(want)) }
		if !between(0, off(p.x, g.a.x).Add(off(p.y, g.a.y)).Add(off(p.constant, g.c)), g.d, p.errorBound-p.size()*0x1p-49) {
			t.Fatalf("%+v is off by more than its bound", p)
		}
	})
}

// checkDirection checks that a root's pseudo-angle, and the inverse radius there, are within their bounds.
func checkDirection(t *testing.T, d Direction) {
	t.Helper()
	u, cut := enteringDirection[exact.Number](d.entering.Curve, d.leaving.Curve), vectorOf[exact.Number](Vec{X: 1, Y: cutSlope})
	x, y := cut.dot(u), cut.cross(u)
	w := abs(x).Add(abs(y))
	if !between(d.lo, w.Add(w).Add(negatedIf(signOf(y) >= 0, w.Add(x))), w, d.hi) {
		t.Fatalf("the root is outside %+v", d)
	}
	g, length := conicOf[exact.Number](d.entering.Curve), u.dot(u).Sqrt()
	cos, sin := exact.Quotient(u.x, length).Mid, exact.Quotient(u.y, length).Mid
	if (d.cos != 0 || d.sin != 0) && max(math.Abs(cos-float64(d.cos)), math.Abs(sin-float64(d.sin))) > 0x1p-23 {
		t.Fatalf("the unit vector of %+v is (%v, %v)", d, cos, sin)
	}
	got := d.entering.MinInverseRadius(d)
	if want := exact.Quotient(g.a.dot(u).Add(g.c.Mul(length)), g.d.Mul(length)).Mid; got+math.Abs(got)*0x1p-50 > want {
		t.Fatalf("the inverse radius %v is not safely above %v", want, got)
	}
}

func checkRelation(t *testing.T, h hardInput, a, b Curve) {
	t.Helper()
	var p, q PolarConic
	if p.Set(a) <= 0 || q.Set(b) <= 0 {
		return
	}
	if h.signed() < 0 {
		h.loosen(&p)
	}
	var r, within Relation
	r.Relate(&p, &q)
	if want := 1 + signOf(differenceOf[exact.Number](Intersection{a, b}).discriminant()); r.Sign != 0 && r.Count != want {
		t.Fatalf("%v and %v have %d roots, not %d", p, q, want, r.Count)
	}
	for _, root := range r.Roots[:r.Count] {
		checkDirection(t, root)
		if within.RelateWithin(&p, &q, &root, &root); within.Count != r.Count {
			t.Fatalf("%v and %v lose a root when only its direction is asked for", p, q)
		}
		for _, ends := range [2][2]*Direction{{&First, &root}, {&root, &Last}} {
			if within.RelateWithin(&p, &q, ends[0], ends[1]); !within.EqualAt(&root) {
				t.Fatalf("%v and %v lose a root at the end of the directions asked for", p, q)
			}
		}
	}
}

func TestRootsAreWithinTheirBounds(t *testing.T) {
	forHardInput(400, []int{0, 0, 0, 535}, func(h hardInput) {
		// Two disks that nearly touch from inside have nearly tangent conics.
		focus, a, b := &Site{At: r2.Scale(4, h.vec())}, &Site{At: h.vec()}, &Site{At: h.vec()}
		b.Offset = r2.Norm(r2.Sub(a.At, b.At)) * (1 + h.small(60))
		checkRelation(t, h, Curve{focus, a}, Curve{focus, b})
	})
	forHardInput(150, []int{0}, func(h hardInput) {
		focus, size := &Site{At: h.vec()}, h.small(90)
		checkRelation(t, h, Curve{focus, &Site{At: r2.Scale(size, h.vec())}}, Curve{focus, &Site{At: r2.Scale(size, h.vec()), Offset: size / 8}})
		side := &Site{Kind: Side, At: h.vec(), To: h.vec()}
		checkRelation(t, h, Curve{focus, side}, Curve{focus, &Site{At: side.At}})
	})
}

func TestCrossingOfBisectorsIsWithinItsBound(t *testing.T) {
	forHardInput(4000, []int{0, 0, 0, -355}, func(h hardInput) {
		a, b, c, d := h.vec(), h.vec(), h.vec(), h.vec()
		switch choice := h.uniform(); {
		case choice < 0.6: // nearly parallel
			d = r2.Add(c, r2.Scale(h.signed(), r2.Sub(b, a)))
		case choice < 0.8: // far from the origin
			far := r2.Scale(1e6, h.vec())
			a, b, c, d = r2.Add(a, far), r2.Add(b, far), r2.Add(c, far), r2.Add(d, far)
		}
		m := Intersection{Curve{&Site{At: a}, &Site{At: b}}, Curve{&Site{At: c}, &Site{At: d}}}
		if p, ok := m.pointOfBisectors(); ok {
			at := solve[exact.Number](m)
			if off := at.from(p.At); !between(0, abs(off.x), abs(at.w), p.Error) || !between(0, abs(off.y), abs(at.w), p.Error) {
				t.Fatalf("%+v is off by more than its bound", p)
			}
		}
	})
}

func TestSideAndSlopeNearZero(t *testing.T) {
	sweep := Sweep{Shear: 0.618}
	forHardInput(900, []int{0, 0, -530}, func(h hardInput) {
		at, focus, other := h.vec(), &Site{At: h.vec()}, &Site{At: h.vec()}
		curve, p, toPoint := Curve{focus, other}, h.point(at), r2.Sub(at, focus.At)
		other.Offset = r2.Norm(toPoint) - r2.Norm(r2.Sub(at, other.At))
		if got, want := p.SideOf(curve), signOf(p.exactly().value(curve, p.Intersection)); got != want {
			t.Fatalf("%+v is on side %d, not %d", p, want, got)
		}
		other.At.Y = focus.At.Y + sweep.Shear*(other.At.X-focus.At.X) + other.Offset*(r2.Dot(toPoint, sweep.upward())/r2.Norm(toPoint))
		if got, want := sweep.RiseAt(curve, p), signOf(upwardSlope(sweep, p.exactly(), curve, p.Intersection)); got != want {
			t.Fatalf("the slope at %+v has sign %d, not %d", p, want, got)
		}
	})
}

func TestSweepOrderNearZero(t *testing.T) {
	sweep := Sweep{Shear: 0.618}
	key := func(v Vec) exact.Number {
		return vectorOf[exact.Number](v).dot(vectorOf[exact.Number](sweep.forward()))
	}
	forHardInput(12000, []int{0, 0, -1060}, func(h hardInput) {
		a := r2.Scale(h.small(4), h.vec()) // Of another size than b, so that differences are rounded.
		b := r2.Add(a, r2.Scale(h.length(), sweep.upward()))
		p, q := h.point(a), h.point(b)
		if got := sweep.compareRoughly(p, q); got != 0 && got != key(a).Cmp(key(b)) {
			t.Fatalf("%+v and %+v are in the wrong order", p, q)
		}
		if lo, hi := sweep.Span(p); !between(lo, key(a), number(1), hi) {
			t.Fatalf("%+v is outside [%v, %v]", p, lo, hi)
		}
	})
}

// The limits that only save work must let ordinary input through.
func TestOrdinaryInputNeedsNoLaterStage(t *testing.T) {
	before, finder := fallback.Count(), IntersectionFinder{}
	forHardInput(100, []int{0}, func(h hardInput) {
		focus, side := &Site{At: h.vec()}, &Site{Kind: Side, At: Vec{X: h.length(), Y: 5}, To: Vec{X: 5, Y: h.length()}}
		var p, q PolarConic
		if p.Set(Curve{focus, side}) <= 0 || q.Set(Curve{focus, &Site{At: side.At}}) <= 0 {
			t.Fatal("the focus is behind the side")
		}
		var r Relation
		if r.Relate(&p, &q); r.Count != 1 || r.Roots[0] == newDirection(&p, &q) {
			t.Fatal("floats did not find a tangency")
		}
		m := Intersection{Curve{focus, &Site{At: Vec{X: 3}, Offset: h.length()}}, Curve{focus, &Site{At: Vec{Y: 3}}}}
		finder.intersections(nil, m, nil)
	})
	if used := fallback.Count() - before; used > 0 || len(finder.hard) > 0 {
		t.Errorf("%d exact decisions, %d hard pairs", used, len(finder.hard))
	}
	curve := Curve{&Site{At: Vec{X: 0.1}}, &Site{At: Vec{Y: 0.7}, Offset: 0.2}}
	if testing.AllocsPerRun(1, func() { curve.Shape() }) > 0 {
		t.Error("an ordinary curve's shape needs exact arithmetic")
	}
	m := Intersection{A: Curve{Focus: &Site{At: Vec{X: 1e9}}}}
	for _, p := range []Point{{m, Vec{X: 1e9 + 1}, 1e-7}, {m, Vec{}, 0.1}} {
		if !p.isRefined() {
			t.Errorf("%+v is to be refined", p)
		}
	}
}

func TestConeBoundsNeverPruneATouchingDisk(t *testing.T) {
	forHardInput(600, []int{0, -535}, func(h hardInput) {
		center, from, radius := h.vec(), h.vec(), math.Abs(h.length())/8
		distance := step[exact.Number](center, from)
		away := distance.dot(distance).Sqrt()
		own := NewConeBound(center, radius, radius)
		outer, inner := own.RadiiAbout(Vec{})
		touching := math.Abs(r2.Norm(r2.Sub(center, from)) - radius)
		near, far := away.Sub(number(radius)).Sub(number(touching)), away.Add(number(radius)).Sub(number(touching))
		for _, b := range []ConeBound{own, NewConeBound(Vec{}, outer, inner)} {
			base, offset, overlap := b.Gaps(from, touching)
			if overlap && signOf(near) >= 0 || !overlap && number(base+offset).Cmp(near) > 0 || number(base+b.Inner).Cmp(far) > 0 {
				t.Fatalf("%+v gives %v, %v, %v from %v", b, base, offset, overlap, from)
			}
		}
	})
}

func TestConeBoundAllowsForItsRoundedCentre(t *testing.T) {
	const x, ulp = 0x1p30, 0x1p-22
	corner, from := Vec{X: x, Y: x + ulp}, Vec{X: x + 1, Y: x + 1} // The other corner is its mirror image.
	b := NewConeBound(Vec{X: x, Y: x}, ulp, -ulp)
	if base, _, _ := b.Gaps(from, 0); base+b.FarOffset() > r2.Norm(r2.Sub(from, corner)) {
		t.Errorf("%v is above the greatest distance", base+b.FarOffset())
	}
}

func TestBalanceOfEqualProductsIsUndecided(t *testing.T) {
	forHardInput(300, []int{0, -350}, func(h hardInput) {
		a, b, c := h.uniform()*h.scale, h.uniform()*h.scale, h.uniform()*h.scale
		x, y := a*b*c*0.3, 0.3*b*c*a
		if sign, _ := (Balance{}).Plus(1, x, y).Sign(3); sign != 0 {
			t.Fatalf("%v and %v differ only by rounding, but have sign %d", x, y, sign)
		}
	})
	if sign, certain := (Balance{}).Plus(-1, 0.25, 0.5).Sign(3); sign != -1 || !certain {
		t.Errorf("a plain change has sign %d, %v", sign, certain)
	}
}
