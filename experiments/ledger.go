package experiments

import (
	"io"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/ledger"
	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/internal/table"
)

// Claim is one row of the ledger.
type Claim struct {
	// Name suits an anchor, and no other claim has it.
	Name string `json:"name"`
	// Where is the place in the paper.
	Where     string `json:"where"`
	Statement string `json:"statement"`
	// Experiments names the sections that the verdict rests on.
	Experiments []string `json:"experiments"`
	Prediction  string   `json:"prediction"`
	// Rule says when the claim fails, or why it is not tested.
	Rule string `json:"rule"`
	// Summary is the one of Measured that says most. It is empty if nothing was measured.
	Summary string `json:"summary"`
	// Measured and Timings list the measurements. Timings never decide a verdict.
	Measured []string `json:"measured"`
	Timings  []string `json:"timings"`
	// Tests are the checks that decided the verdict, and Context is the rest of Measured, which decides nothing.
	Tests   []Test   `json:"tests"`
	Context []string `json:"context"`
	// Stress says, of an unstressed claim, what scene would come near its bound.
	Stress string `json:"stress"`
	// Power says what the rule makes of a control, which is a deliberately faulty method, or of a lower bound.
	Power []string `json:"power"`
	// Charts names the charts of the measurements, the most telling first.
	Charts []string `json:"charts"`
	// Verdict is the name of one of the [Verdicts].
	Verdict string `json:"verdict"`
}

// Test is one rule of a [Claim], with the figures that it was applied to.
type Test struct {
	Rule    string   `json:"rule"`
	Figures []string `json:"figures"`
	// Experiment names the table of trials, and Rows says which of them were judged, unless all were.
	Experiment string `json:"experiment"`
	Rows       string `json:"rows"`
	Passed     bool   `json:"passed"`
}

// Failed reports whether the measurements contradict the claim.
func (c Claim) Failed() bool { return c.Verdict == ledger.Failed }

// Finding is one sentence on what the experiments show, with its computed figures.
type Finding struct {
	// Name suits an anchor, and Topic a heading.
	Name     string `json:"name"`
	Topic    string `json:"topic"`
	Sentence string `json:"sentence"`
	// Chart names the chart that shows it, if the results have one.
	Chart string `json:"chart"`
	// Claims names the rows of the ledger behind it.
	Claims []string `json:"claims"`
}

// Verdict is what the ledger can say of a claim.
type Verdict struct{ Name, Meaning string }

// Verdicts lists them, from the strongest evidence down.
func Verdicts() []Verdict {
	return []Verdict{
		{ledger.Certified, "a construction whose every promised feature was found"},
		{ledger.Held, "an exact rule with no counterexample in the trials"},
		{ledger.Consistent, "a fit or a rate that agrees with a bound, on scenes that come close to it"},
		{ledger.Unstressed, "a fit or a rate that agrees with a bound, where no scene comes close to it"},
		{ledger.Measured, "findings without a verdict: an open question, or a bound whose structure is not built"},
		{ledger.NotTested, "trials are missing, or too weak to catch a deliberately faulty method"},
		{ledger.Failed, "the measurements break the claim's rule"},
	}
}

// judge fills in the ledger and the findings, from the experiments that ran in full.
func (r *Results) judge(s *spec.Spec, complete ledger.Experiments) {
	for _, row := range ledger.Judge(s.Ledger, complete) {
		if r.Partial && !slices.ContainsFunc(s.Selected, func(name string) bool { return slices.Contains(row.Experiments, name) }) {
			continue
		}
		c := Claim{
			Name: row.Name, Where: row.Where, Statement: row.Statement, Experiments: row.Experiments, Prediction: row.Prediction,
			Rule: row.Rule, Summary: row.Summary, Measured: row.Measured, Timings: row.Timings, Power: row.Power,
			Charts: []string{}, Verdict: row.Verdict, Tests: []Test{}, Context: row.Context, Stress: row.Stress,
		}
		for _, test := range row.Tests {
			c.Tests = append(c.Tests, Test(test))
		}
		for _, plot := range row.Plots {
			if name := r.chartOf(s, plot); name != "" && !slices.Contains(c.Charts, name) {
				c.Charts = append(c.Charts, name)
			}
		}
		r.Ledger = append(r.Ledger, c)
	}
	for _, f := range ledger.Findings(complete) {
		r.Findings = append(r.Findings, Finding{f.Name, f.Topic, f.Sentence, r.chartOf(s, f.Plot), f.Claims})
	}
}

// chartOf names the chart that shows a plot's y, against its x if there is such a chart.
func (r *Results) chartOf(s *spec.Spec, plot ledger.Plot) (name string) {
	for i, e := range s.Experiments {
		if e.Name != plot.Experiment {
			continue
		}
		for _, wanted := range e.Charts {
			charts := r.Sections[i].Charts
			drawn := slices.IndexFunc(charts, func(c Chart) bool { return wanted.Caption != "" && c.Caption == wanted.Caption })
			if drawn < 0 || !slices.Contains(wanted.Y, plot.Y) {
				continue
			}
			if wanted.X == plot.X {
				return charts[drawn].Name
			}
			if name == "" {
				name = charts[drawn].Name
			}
		}
	}
	return name
}

// WriteLedger writes the ledger as CSV.
func (r *Results) WriteLedger(w io.Writer) error {
	t := table.NewCSV(w, "where", "verdict", "statement", "experiments", "prediction", "measured", "rule", "timings", "power", "name", "context", "stress")
	for _, c := range r.Ledger {
		t.Row(c.Where, c.Verdict, c.Statement, strings.Join(c.Experiments, " "), c.Prediction,
			strings.Join(c.Measured, " | "), c.Rule, strings.Join(c.Timings, " | "), strings.Join(c.Power, " | "), c.Name,
			strings.Join(c.Context, " | "), c.Stress)
	}
	return t.Flush()
}
