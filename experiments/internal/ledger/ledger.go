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
	Tests                    []Test
	Context                  []string
	Stress                   string
	Plots                    []Plot
	Verdict                  string
}

// Test is one deciding check of a [Row], with the figures that it was applied to.
type Test struct {
	Rule             string
	Figures          []string
	Experiment, Rows string
	Passed           bool
}

// Plot names the columns of a chart that would show a measurement. X may be empty.
type Plot struct{ Experiment, X, Y string }

type claim struct {
	name, where, statement, prediction string
	checks                             []check
	// stress names a scene that would come near the bound, and unjudged says why no check decides.
	stress, unjudged string
}

var claims = slices.Concat(diagramClaims, indexClaims, probabilityClaims, openProblems)

// Judge gives every claim of an [Edition] its verdict.
func Judge(edition int, experiments Experiments) []Row {
	var rows []Row
	for _, c := range claimsOf(edition) {
		rows = append(rows, c.judge(experiments))
	}
	return rows
}

// evidence is what the checks of a claim come to.
type evidence struct {
	// weakest is the weakest kind of check that decides, or remark if none does.
	weakest       role
	rules, absent []string
	// distant names the quantities that no scene drives near their bounds.
	distant []string
	// blind says that a control passed.
	failed, blind, unsure bool
}

func (c claim) judge(experiments Experiments) Row {
	row := Row{
		Name: c.name, Where: c.where, Statement: c.statement, Prediction: c.prediction,
		Experiments: []string{}, Measured: []string{}, Power: []string{}, Timings: []string{},
		Tests: []Test{}, Context: []string{},
	}
	var e evidence
	for _, k := range c.checks {
		row.Experiments = appendNew(row.Experiments, k.Experiment)
		outcomes := k.run(experiments)
		e.add(k, outcomes)
		row.add(k, outcomes, k.describeRows(experiments))
	}
	row.Verdict, row.Rule = e.verdict(len(row.Measured) > 0)
	switch row.Verdict {
	case Measured:
		row.Rule = cmp.Or(c.unjudged, "An open question has no prediction to test.") + " " + row.Rule
	case Unstressed:
		row.Stress = "What would stress it: " + cmp.Or(c.stress, strings.Join(e.distant, "; ")) + "."
	}
	return row
}

func (e *evidence) add(k check, outcomes []outcome) {
	broken := slices.ContainsFunc(outcomes, func(o outcome) bool { return !o.passed })
	switch {
	case k.role == power:
		e.blind = e.blind || outcomes != nil && !broken
		if outcomes == nil {
			e.distant = appendNew(e.distant, "trials of its control, in "+k.Experiment)
		}
	case !k.decides():
	case outcomes == nil:
		e.absent = appendNew(e.absent, k.Experiment)
	default:
		e.weakest, e.rules, e.failed = max(e.weakest, k.role), appendNew(e.rules, k.rule), e.failed || broken
		e.unsure = e.unsure || slices.ContainsFunc(outcomes, func(o outcome) bool { return o.unsure })
		if k.role == statistical && !k.guard && !slices.ContainsFunc(outcomes, func(o outcome) bool { return o.near }) {
			e.distant = appendNew(e.distant, "a scene that brings the figure for "+name(k.Y)+" close to its bound")
		}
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
		return Measured, "The findings hold for these scenes and sizes only."
	case e.weakest == certificate:
		return Certified, rule
	case e.weakest == exact:
		return Held, rule
	case e.distant != nil:
		return Unstressed, rule
	default:
		return Consistent, rule
	}
}

func (row *Row) add(k check, outcomes []outcome, rows string) {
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
	case remark:
		for _, o := range outcomes {
			row.Measured, row.Context = append(row.Measured, k.note+o.finding), append(row.Context, k.note+o.finding)
		}
		row.Summary = cmp.Or(row.Summary, k.note+tightest.finding)
	default:
		test := Test{Rule: k.rule, Experiment: k.Experiment, Rows: rows, Passed: tightest.passed}
		row.Summary = cmp.Or(row.Summary, tightest.finding)
		for _, o := range outcomes {
			if !o.passed {
				o.finding += " (breaks the rule)"
				row.Summary = o.finding
			}
			test.Figures = append(test.Figures, o.finding)
		}
		row.Measured, row.Tests = append(row.Measured, test.Figures...), append(row.Tests, test)
		if tightest.power != "" && !k.guard {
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
