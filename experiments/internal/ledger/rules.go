package ledger

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/experiments/internal/tidy"
)

const (
	// slack allows for lower-order terms and logarithms, which bend a fit at any size that can be run.
	slack = 0.25
	// fineSlack allows for one logarithm, where slack would let a control pass.
	fineSlack = 0.15
	// logSlack is half the way to the next power of the logarithm.
	logSlack = 0.5
	// rootLimit lies between the exponent of √N and that of log³ N, which is 0.3 at N = 20,000.
	rootLimit = 0.4
	// nearShare is how far below its bound an exponent may lie and still stress it, as a share
	// of the bound. Lower-order terms hold the certified cubic constructions near 2.6.
	nearShare = 0.2
	// vacuous is the bound on the error of a probability that a constant guess of 1/2 meets.
	vacuous = 0.5
	// rounding covers sums and products in float64.
	rounding = 1e-12
)

// growth tests an upper bound y = O(x^bound), one-sidedly: slower growth is no fault.
func growth(experiment, y, x string, bound float64) check {
	return exponentAtMost(Plot{experiment, x, y}, bound, slack)
}

// logarithmic tests y = O(log^bound N), by the exponent of y in log N. A power of N has no such exponent:
// its fit grows with the sizes.
func logarithmic(experiment, y string, bound float64) check {
	return exponentAtMost(Plot{experiment, "log_size", y}, bound, logSlack)
}

// belowRoot guards a polylogarithmic bound. At sizes that can be run, √x fits a low power of log x, and would pass for one.
func belowRoot(experiment, y, x string) check {
	k := exponentAtMost(Plot{experiment, x, y}, 0, rootLimit).asGuard()
	k.rule = fmt.Sprintf("Fails if the 95%% interval of the exponent of %s in %s lies wholly above %v, as that of a square root does.",
		name(y), name(x), rootLimit)
	return k
}

func exponentAtMost(p Plot, bound, allowance float64) check {
	return check{
		Plot: p, role: statistical, columns: []string{p.X, p.Y},
		rule: fmt.Sprintf("Fails if the 95%% interval of the exponent of %s in %s lies wholly above %.3g: the bound %v, and %.2g for lower-order terms.",
			name(p.Y), name(p.X), bound+allowance, bound, allowance),
		judge: func(rows tidy.Rows) outcome {
			finding, exponent := fit(rows, p.Y, p.X)
			if finding == "" {
				return outcome{}
			}
			return outcome{
				finding: fmt.Sprintf("%s; the limit is %.3g", finding, bound+allowance), passed: exponent.Low <= bound+allowance,
				unsure: exponent.Value > bound+allowance,
				near:   exponent.Value >= bound-nearShare*math.Abs(bound)-rounding, tightness: exponent.Value,
				power: fmt.Sprintf("%s: the rule rejects any bound below exponent %.2f in %s", name(p.Y), exponent.Low-allowance, name(p.X)),
			}
		},
	}
}

// none requires that a count of faults be 0 in every trial.
func none(experiment, faults, faultsName, among string) check {
	return check{
		Plot: Plot{Experiment: experiment, Y: faults}, role: exact, columns: []string{faults, among},
		rule: "Fails if there are any " + faultsName + ".",
		judge: func(rows tidy.Rows) outcome {
			if rows.Sum(among) == 0 {
				return outcome{}
			}
			return outcome{
				finding: fmt.Sprintf("%s %s in %s %s", number(rows.Sum(faults)), faultsName, number(rows.Sum(among)), among),
				passed:  rows.Sum(faults) == 0, tightness: rows.Sum(faults),
			}
		},
	}
}

// rightAnswers requires that a method agree with its reference at every query.
func rightAnswers(experiment string) check {
	return none(experiment, "violations", "wrong answers", "queries")
}

// atMost requires y ≤ bound in every trial, and quotes the tightest.
func atMost(experiment, y, bound string) check {
	return check{
		Plot: Plot{Experiment: experiment, Y: y}, role: exact, columns: []string{y, bound},
		rule:  fmt.Sprintf("Fails if %s > %s in any trial.", name(y), name(bound)),
		judge: func(rows tidy.Rows) outcome { return tightestTrial(rows, y, bound) },
	}
}

// errorAtMost is atMost for the error of a probability. It heeds a vacuous bound only if that is broken.
func errorAtMost(experiment, y, bound string) check {
	which := name(bound) + " below ½, since a constant guess meets any larger bound"
	return atMost(experiment, y, bound).keeping(which, func(r tidy.Row) bool {
		return r.Number(bound) < vacuous || r.Number(y) > r.Number(bound) || !r.Has(y)
	})
}

func tightestTrial(rows tidy.Rows, y, bound string) outcome {
	share := func(r tidy.Row) float64 { return r.Number(y) / r.Number(bound) }
	tightest := slices.MaxFunc(rows, func(a, b tidy.Row) int { return cmp.Compare(share(a), share(b)) })
	value, limit := tightest.Number(y), tightest.Number(bound)
	return outcome{
		finding: fmt.Sprintf("the tightest of %d trials has %s = %s, where %s = %s", len(rows), name(y), number(value), name(bound), number(limit)),
		passed:  value <= limit, tightness: share(tightest),
	}
}

// neverTooHigh requires that no estimate lie above the truth.
func neverTooHigh(experiment, excess string) check {
	return check{
		Plot: Plot{Experiment: experiment, Y: excess}, role: exact, columns: []string{excess, "queries"},
		rule: fmt.Sprintf("Fails if an estimate is too high by more than %v, which covers rounding.", rounding),
		judge: func(rows tidy.Rows) outcome {
			most := slices.Max(rows.Numbers(excess))
			return outcome{finding: fmt.Sprintf("in %s queries, π̂ − π is at most %s", number(rows.Sum("queries")), number(most)), passed: most <= rounding}
		},
	}
}

// certificates requires that each diagram hold all that its proof promises.
func certificates(experiment, generator, unit string) check {
	return check{
		Plot: Plot{Experiment: experiment, Y: "certified"}, role: certificate, columns: []string{"promised", "certified", "holds"},
		rule: "Fails unless all the promised " + unit + " are found in the computed diagram, at every size.",
		judge: func(rows tidy.Rows) outcome {
			broken := slices.IndexFunc(rows, isBroken)
			shown, verdict := greatest(rows, "promised"), fmt.Sprintf("the proof holds at all %d sizes", len(rows))
			if broken >= 0 {
				shown, verdict = rows[broken], "the proof does not hold"
			}
			return outcome{passed: broken < 0, finding: fmt.Sprintf("%s; at %s, %s of %s %s", verdict, shown.Label([]string{"n", "k"}),
				number(shown.Number("certified")), number(shown.Number("promised")), unit)}
		},
	}.where("generator", generator)
}

func isBroken(r tidy.Row) bool { return r["holds"] != true || r["certified"] != r["promised"] }

// failureRate tests that at most a share δ of the runs have an error y above a limit anywhere. The limit is
// what the theorem's proof gives for the queries that were asked, which is below ε. Older trials have only ε.
func failureRate(experiment, y string) check {
	limit := func(r tidy.Row) float64 { return cmp.Or(r.Number("sharp_error"), r.Number("eps")) }
	return check{
		Plot: Plot{Experiment: experiment, Y: y}, role: statistical, columns: []string{y, "queries", "delta", "eps"},
		rule: "A run is off if it errs anywhere by more than ε, or than Hoeffding's bound for its rounds and queries. " +
			"Fails if the exact 95% binomial interval of the rate of such runs lies wholly above δ.",
		judge: func(rows tidy.Rows) outcome {
			off, limits := 0, 0.0
			for _, r := range rows {
				limits += limit(r)
				if r.Number(y) > limit(r) {
					off++
				}
			}
			rate, first, worst := stats.Rate(off, len(rows)), rows[0], slices.Max(rows.Numbers(y))
			return outcome{
				finding: fmt.Sprintf("%d of %d runs err by more than about %s at any of about %s queries: rate %.3f [%.3f, %.3f], where δ = %s; the largest error is %s, where ε = %s",
					off, len(rows), number(limits/float64(len(rows))), number(math.Round(mean(rows, "queries"))),
					rate.Value, rate.Low, rate.High, first.Text("delta"), number(worst), first.Text("eps")),
				passed: rate.Low <= first.Number("delta"), near: 2*worst >= first.Number("eps"), tightness: worst,
			}
		},
	}
}

// misleads requires that dropping light locations do the harm that the remark foretells.
func misleads(experiment string) check {
	return check{
		Plot: Plot{Experiment: experiment, Y: "p2_dropped"}, role: certificate, columns: []string{"dropping_error", "twice_eps", "reversed"},
		rule: "Fails unless, in every trial, the error exceeds 2ε and the two points change places.",
		judge: func(rows tidy.Rows) outcome {
			least, reversed := math.Inf(1), len(rows.Where("reversed", "true"))
			for _, r := range rows {
				least = min(least, 2*r.Number("dropping_error")/r.Number("twice_eps"))
			}
			return outcome{
				finding: fmt.Sprintf("the least error is %.2fε, and the ranking is reversed in %d of %d trials", least, reversed, len(rows)),
				passed:  least > 2 && reversed == len(rows),
			}
		},
	}
}
