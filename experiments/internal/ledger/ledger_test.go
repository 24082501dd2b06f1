package ledger

import (
	"math"
	"testing"

	"example.com/pnn/experiments/internal/tidy"
)

// powerLaw has y = n to a power, times each of the given factors in turn.
func powerLaw(exponent float64, factors ...float64) (rows tidy.Rows) {
	for i, n := range []float64{10, 20, 40, 80} {
		rows = append(rows, tidy.Row{"n": n, "y": math.Pow(n, exponent) * factors[i%len(factors)]})
	}
	return rows
}

func TestVerdictsOfAFit(t *testing.T) {
	square := claim{checks: []check{growth("sound", "y", "n", 2), growth("control", "y", "n", 2).catches("a cubic")}}
	for _, c := range []struct {
		sound, control tidy.Rows
		want           string
	}{
		{powerLaw(2.2, 1), powerLaw(3, 1), Consistent},
		{powerLaw(1.7, 1), powerLaw(3, 1), Consistent},
		{powerLaw(1.5, 1), powerLaw(3, 1), Unstressed},
		{powerLaw(2, 1), nil, Unstressed},
		{powerLaw(2.3, 1), powerLaw(3, 1), Failed},
		{powerLaw(2.3, 1), powerLaw(2, 1), Failed},
		{powerLaw(2, 1), powerLaw(2, 1), NotTested},
		{powerLaw(2.3, 1, 5), powerLaw(3, 1), NotTested},
		{powerLaw(2, 1)[:2], powerLaw(3, 1), NotTested},
		{append(powerLaw(2, 1), tidy.Row{"n": 160.0}), powerLaw(3, 1), NotTested},
	} {
		if got := square.judge(Experiments{"sound": c.sound, "control": c.control}); got.Verdict != c.want {
			t.Errorf("%q with the control %q is %s, want %s", got.Measured, got.Power, got.Verdict, c.want)
		}
	}
}

func TestVerdictsOfAnInequality(t *testing.T) {
	below := claim{checks: []check{atMost("e", "y", "n")}}
	for factor, want := range map[float64]string{1: Held, 1.01: Failed} {
		if got := below.judge(Experiments{"e": powerLaw(1, 0.5, factor)}); got.Verdict != want {
			t.Errorf("%q is %s, want %s", got.Measured, got.Verdict, want)
		}
	}
}
