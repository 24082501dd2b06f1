package exact

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// evaluation is one expression in each arithmetic, and in floats long enough to stand for the truth.
type evaluation struct {
	ball    Ball
	precise DoubleDouble
	number  Number
	long    *big.Float
}

const longBits = 1 << 13

func leaf(x float64) evaluation {
	return evaluation{Of[Ball](x), Of[DoubleDouble](x), Of[Number](x), new(big.Float).SetPrec(longBits).SetFloat64(x)}
}

func drawExpression(t *rapid.T, floats *rapid.Generator[float64], depth int) evaluation {
	if depth == 0 {
		return leaf(floats.Draw(t, "leaf"))
	}
	a, b, z := drawExpression(t, floats, depth-1), drawExpression(t, floats, depth-1), new(big.Float)
	switch op := rapid.IntRange(0, 3).Draw(t, "operation"); {
	case op == 0:
		return evaluation{a.ball.Mul(b.ball), a.precise.Mul(b.precise), a.number.Mul(b.number), z.Mul(a.long, b.long)}
	case op == 1:
		return evaluation{a.ball.Sub(b.ball), a.precise.Sub(b.precise), a.number.Sub(b.number), z.Sub(a.long, b.long)}
	case op == 2 && a.number.sign() > 0:
		return evaluation{a.ball.Sqrt(), a.precise.Sqrt(), a.number.Sqrt(), z.Sqrt(a.long)}
	default:
		return evaluation{a.ball.Add(b.ball), a.precise.Add(b.precise), a.number.Add(b.number), z.Add(a.long, b.long)}
	}
}

func holds(ball Ball, x Number) bool {
	if !(math.Abs(ball.Mid)+ball.Rad <= math.MaxFloat64) {
		return true // Overflow promises nothing but its sign, if it gives one.
	}
	off := x.Sub(Of[Number](ball.Mid))
	return off.Cmp(Of[Number](ball.Rad)) <= 0 && off.Cmp(Of[Number](-ball.Rad)) >= 0
}

func TestBallsHoldTheExactValue(t *testing.T) {
	for name, floats := range map[string]*rapid.Generator[float64]{
		"ordinary":  rapid.Float64Range(-10, 10),
		"whole":     rapid.Map(rapid.IntRange(-4, 9), func(i int) float64 { return float64(i) }),
		"underflow": rapid.Map(rapid.Float64Range(-9, 9), func(x float64) float64 { return x * 0x1.1p-530 }),
		"any":       rapid.Float64(),
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			e := drawExpression(t, floats, 3)
			if sign, ok := e.ball.Sign(); !holds(e.ball, e.number) || ok && sign != e.number.sign() {
				t.Fatalf("%v does not hold %.20g", e.ball, e.long)
			}
			if !math.IsInf(e.precise.head, 0) && !math.IsNaN(e.precise.head) && !holds(e.precise.tail, e.number.Sub(Of[Number](e.precise.head))) {
				t.Fatalf("%v does not hold %.40g", e.precise, e.long)
			}
			divisor := leaf(floats.Filter(func(x float64) bool { return x != 0 }).Draw(t, "divisor"))
			if q := e.ball.Div(divisor.ball); math.Abs(q.Mid)+q.Rad <= math.MaxFloat64 {
				off := e.number.Sub(Of[Number](q.Mid).Mul(divisor.number))
				bound := Of[Number](q.Rad).Mul(divisor.number)
				if off.Mul(off).Cmp(bound.Mul(bound)) > 0 {
					t.Fatalf("%v does not hold %.20g / %v", q, e.long, divisor.ball)
				}
			}
		}))
	}
}

func TestNumbersAgreeWithLongFloats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := drawExpression(t, rapid.Map(rapid.IntRange(-8, 40), func(i int) float64 { return float64(i) / 4 }), 4)
		want, _ := e.long.Float64()
		if math.Abs(want) < 1e-300 {
			want = 0
		}
		got := Quotient(e.number, Pow2(0))
		if math.Abs(got.Mid-want) > got.Rad || e.number.sign() != big.NewFloat(want).Sign() {
			t.Fatalf("got %v with sign %d, want %v", got, e.number.sign(), want)
		}
	})
}

func TestHiddenZeros(t *testing.T) {
	n := Of[Number]
	root := func(x float64) Number { return n(x).Sqrt() }
	for name, zero := range map[string]Number{
		"√2·√3 - √6":            root(2).Mul(root(3)).Sub(root(6)),
		"√8 - 2√2":              root(8).Sub(n(2).Mul(root(2))),
		"√(5 + 2√6) - √2 - √3":  n(5).Add(n(2).Mul(root(6))).Sqrt().Sub(root(2)).Sub(root(3)),
		"√(2⁻¹⁰⁷³)² - 2·2⁻¹⁰⁷⁴": root(0x1p-1073).Mul(root(0x1p-1073)).Sub(n(2).Mul(n(0x1p-1074))),
	} {
		if zero.sign() != 0 || zero.Add(Pow2(-5000)).sign() != 1 || zero.Sub(Pow2(-5000)).sign() != -1 {
			t.Errorf("%s is not just zero", name)
		}
	}
}

func TestBallsProveTheZerosOfALattice(t *testing.T) {
	n := Of[Ball]
	if sign, ok := n(3).Mul(n(3)).Add(n(16)).Sqrt().Div(n(2)).Sub(n(2.5)).Sign(); sign != 0 || !ok {
		t.Errorf("got %d, %v", sign, ok)
	}
	if _, ok := n(0.1).Mul(n(3)).Sub(n(0.1).Mul(n(3))).Sign(); ok {
		t.Error("a rounded zero is taken for certain")
	}
}

func TestWideHasTwiceThePrecision(t *testing.T) {
	root := Of[DoubleDouble](2).Sqrt()
	if left := root.Mul(root).Sub(Of[DoubleDouble](2)).Ball(); math.Abs(left.Mid)+left.Rad > 0x1p-100 {
		t.Errorf("√2·√2 - 2 is %v", left)
	}
}
