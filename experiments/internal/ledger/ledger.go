// Package ledger judges each claim of the paper by the rows of its experiments.
//
// A claim is a list of checks. Those that decide give its verdict, those of power
// show that the deciding ones can fail, and the rest only report.
package ledger

import (
	"cmp"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/tidy"
)

// The verdicts.
const (
	Certified  = "certified"
	Held       = "held"
	Consistent = "consistent"
	Unstressed = "unstressed"
	Measured   = "measured"
	NotTested  = "not tested"
	Failed     = "failed"
)

// Experiments holds, by name, the rows of the experiments that ran in full.
type Experiments map[string]tidy.Rows

// Row is a judged claim.
type Row struct {
	Name, Where, Statement   string
	Experiments              []string
	Prediction, Rule         string
	Summary                  string
	Measured, Power, Timings []string
	Plots                    []Plot
	Verdict                  string
}

// Plot names the columns of a chart that would show a measurement. X may be empty.
type Plot struct{ Experiment, X, Y string }

type claim struct {
	name, where, statement, prediction string
	checks                             []check
}

var claims = slices.Concat(diagramClaims, indexClaims, probabilityClaims, openProblems)

// Judge gives every claim its verdict.
func Judge(experiments Experiments) []Row {
	var rows []Row
	for _, c := range claims {
		rows = append(rows, c.judge(experiments))
	}
	return rows
}

// evidence is what the checks of a claim come to.
type evidence struct {
	// weakest is the weakest kind of check that decides, or remark if none does.
	weakest       role
	rules, absent []string
	// far says that some bound was not approached, and blind that a control passed.
	failed, far, blind, unsure bool
}

func (c claim) judge(experiments Experiments) Row {
	row := Row{
		Name: c.name, Where: c.where, Statement: c.statement, Prediction: c.prediction,
		Experiments: []string{}, Measured: []string{}, Power: []string{}, Timings: []string{},
	}
	var e evidence
	for _, k := range c.checks {
		row.Experiments = appendNew(row.Experiments, k.Experiment)
		outcomes := k.run(experiments)
		e.add(k, outcomes)
		row.add(k, outcomes)
	}
	row.Verdict, row.Rule = e.verdict(len(row.Measured) > 0)
	return row
}

func (e *evidence) add(k check, outcomes []outcome) {
	broken := slices.ContainsFunc(outcomes, func(o outcome) bool { return !o.passed })
	switch {
	case k.role == power:
		e.blind, e.far = e.blind || outcomes != nil && !broken, e.far || outcomes == nil
	case !k.decides():
	case outcomes == nil:
		e.absent = appendNew(e.absent, k.Experiment)
	default:
		e.weakest, e.rules, e.failed = max(e.weakest, k.role), appendNew(e.rules, k.rule), e.failed || broken
		e.unsure = e.unsure || slices.ContainsFunc(outcomes, func(o outcome) bool { return o.unsure })
		e.far = e.far || k.role == statistical && !slices.ContainsFunc(outcomes, func(o outcome) bool { return o.near })
	}
}

func (e *evidence) verdict(measured bool) (verdict, rule string) {
	rule = strings.Join(e.rules, " ")
	switch {
	case e.failed:
		return Failed, rule
	case e.absent != nil:
		return NotTested, "Trials are missing from: " + strings.Join(e.absent, ", ") + "."
	case !measured:
		return NotTested, "Its trials are missing."
	case e.blind:
		return NotTested, "A control passes too, so these trials are too few or too small to tell."
	case e.unsure:
		return NotTested, "A fit lies above the bound, but these trials are too few to tell whether it truly does."
	case e.weakest == remark:
		return Measured, "An open question has no prediction to test. The findings hold for these scenes and sizes only."
	case e.weakest == certificate:
		return Certified, rule
	case e.weakest == exact:
		return Held, rule
	case e.far:
		return Unstressed, rule
	default:
		return Consistent, rule
	}
}

func (row *Row) add(k check, outcomes []outcome) {
	if outcomes == nil {
		if k.role == power {
			row.Power = append(row.Power, k.control+": there are no trials of it")
		}
		return
	}
	row.Plots = appendNew(row.Plots, k.Plot)
	tightest := slices.MaxFunc(outcomes, byTightness)
	switch k.role {
	case power:
		result := " is caught: "
		if tightest.passed {
			result = " is not caught: "
		}
		row.Power = append(row.Power, k.control+result+tightest.finding)
	case timing:
		for _, o := range outcomes {
			row.Timings = append(row.Timings, o.finding)
		}
	default:
		for _, o := range outcomes {
			if k.decides() && !o.passed {
				o.finding += " (breaks the rule)"
				row.Summary = o.finding
			}
			row.Measured = append(row.Measured, o.finding)
		}
		row.Summary = cmp.Or(row.Summary, tightest.finding)
		if k.decides() && tightest.power != "" {
			row.Power = append(row.Power, tightest.power)
		}
	}
}

// byTightness puts last an outcome that breaks its rule, or else the one that comes nearest to it.
func byTightness(a, b outcome) int {
	switch {
	case a.passed == b.passed:
		return cmp.Compare(a.tightness, b.tightness)
	case a.passed:
		return -1
	default:
		return 1
	}
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
