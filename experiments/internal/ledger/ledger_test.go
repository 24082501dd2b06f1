package ledger

import (
	"maps"
	"math"
	"slices"
	"strings"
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

func TestASquareRootPassesForALogarithmOnlyWithoutItsGuard(t *testing.T) {
	var rows tidy.Rows
	for _, n := range []float64{300, 1000, 3000, 10000, 30000} {
		rows = append(rows, tidy.Row{"n": n, "log_size": math.Log2(n), "y": math.Sqrt(n)})
	}
	c := claim{checks: []check{logarithmic("e", "y", 4)}}
	alone := c.judge(Experiments{"e": rows}).Verdict
	c.checks = append(c.checks, belowRoot("e", "y", "n"))
	if guarded := c.judge(Experiments{"e": rows}).Verdict; alone != Consistent || guarded != Failed {
		t.Errorf("√n is %s, and with the guard %s", alone, guarded)
	}
}

func TestARowSaysWhichTrialsItJudged(t *testing.T) {
	rows := tidy.Rows{{"y": 0.1, "eps": 0.2}, {"y": 0.1, "eps": 0.5}}
	c := claim{checks: []check{errorAtMost("e", "y", "eps"), atMost("e", "eps", "y").asRemark("Aside: ")}}
	row := c.judge(Experiments{"e": rows})
	if row.Verdict != Held || len(row.Tests) != 1 || !strings.HasPrefix(row.Tests[0].Rows, "1 of its 2 rows: those with ε below ½") {
		t.Errorf("%s, by %+v", row.Verdict, row.Tests)
	}
	if len(row.Context) != 1 || !strings.HasPrefix(row.Context[0], "Aside: ") {
		t.Errorf("the context is %q", row.Context)
	}
}

func TestTheFirstEditionNamesOnlyPresentClaims(t *testing.T) {
	for _, name := range slices.AppendSeq(slices.Clone(addedClaims), maps.Keys(firstChecks)) {
		if !slices.ContainsFunc(claims, func(c claim) bool { return c.name == name }) {
			t.Errorf("there is no claim %s", name)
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
