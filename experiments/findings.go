package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/units"
)

// draft is a finding on one experiment, with the chart that shows what it names.
type draft struct {
	name, topic string
	sentences   []string
	chart       Chart
}

func (d *draft) say(format string, args ...any) {
	d.sentences = append(d.sentences, fmt.Sprintf(format, args...))
}

// sweepFindings sums up any experiment.
func sweepFindings(e *spec.Experiment, rows tidy.Rows) (drafts []draft) {
	quickest, ranked := findQuickest(e, rows)
	if ranked {
		drafts = append(drafts, quickest)
	}
	compared := len(rows.With("method", "max_error")) > 0
	for i, column := range e.MainColumns() {
		switch {
		case len(rows.With(column)) == 0:
		case column == "max_error" && compared:
			drafts = append(drafts, findErrors(e, rows.With(column)))
		case i == 0 || column == "query_seconds" && !ranked:
			drafts = append(drafts, findRange(e, rows.With(column), column))
		}
	}
	return drafts
}

func findErrors(e *spec.Experiment, rows tidy.Rows) draft {
	c := newCases(e, rows, questionColumns(e))
	d := draft{name: "errors", topic: "How large the errors are", sentences: []string{c.coverage()}}
	var errors, broken, partial []string
	var dots []dotRow
	for _, trials := range rows.Groups("method") {
		method := trials[0].Text("method")
		worst := slices.Max(withoutRounding(trials, "max_error", 0))
		errors = append(errors, fmt.Sprintf("%s for %s", amount("max_error", worst), method))
		if violations := trials.Sum("violations"); violations > 0 {
			broken = append(broken, fmt.Sprintf("%s at %s of %s queries",
				method, humanize.Commaf(violations), humanize.Commaf(trials.Sum("queries"))))
		}
		if ran := len(trials.Groups(questionColumns(e)...)); ran < len(c.all) {
			partial = append(partial, fmt.Sprintf("%s on %d", method, ran))
		}
		settings := slices.DeleteFunc(trials.Varied(e.Params()), func(column string) bool { return !isSetting(e, column) })
		for i, setting := range trials.Groups(settings...) {
			largest := dot{method: method}
			largest.Mean = slices.Max(withoutRounding(setting, "max_error", 0))
			needed := i == 0 || largest.Mean == worst && worst > 0
			dots = append(dots, dotRow{join(method, ", ", setting[0].Label(settings)), []dot{largest}, needed})
		}
	}
	d.say("Over all settings and seeds, the largest error is %s.", english.WordSeries(errors, "and"))
	if len(rows.With("promised_error")) < len(rows) {
		d.say("For a method without probabilities, 1 is a wrong answer.")
	}
	if broken != nil {
		d.say("A promise was broken by %s.", english.WordSeries(broken, "and"))
	} else if len(rows.With("violations")) > 0 {
		d.say("No method broke a promise.")
	}
	if partial != nil {
		d.say("Not every method ran on all %d: %s.", len(c.all), english.WordSeries(partial, "and"))
	}
	d.chart = dotChart("The largest error of each setting", "max_error", dots)
	d.chart.Caption = "Each marker is the largest error over all scenes and seeds."
	return d
}

// findRange says how far a column's means range, and how they grow with n.
func findRange(e *spec.Experiment, rows tidy.Rows, column string) draft {
	params := without(e.Params(), "seed")
	c, quantity := newCases(e, rows, params), axisLabel(column)
	d := draft{name: strings.ReplaceAll(column, "_", "-"), topic: "The range of " + quantity}
	d.say("%s", c.coverage())
	var dots []dotRow
	least, most := 0, 0
	for i, one := range c.all {
		dots = append(dots, dotRow{name: one.name, dots: []dot{{one.rows[0].Text("method"), summarize(one.rows, column)}}})
		if dots[i].dots[0].Mean < dots[least].dots[0].Mean {
			least = i
		}
		if dots[i].dots[0].Mean > dots[most].dots[0].Mean {
			most = i
		}
	}
	dots[least].needed, dots[most].needed = true, true
	low, high := amount(column, dots[least].dots[0].Mean), amount(column, dots[most].dots[0].Mean)
	if least == most {
		d.say("The mean over the seeds is %s.", low)
	} else {
		d.say("The mean over the seeds runs from %s (%s) to %s (%s).", low, dots[least].name, high, dots[most].name)
	}
	var growths []string
	for _, sizes := range newCases(e, rows, without(params, "n")).all {
		if exponent, ok := sizes.rows.Exponent("points", column); ok && sizes.rows[0].Has("n") {
			growths = append(growths, fmt.Sprintf("as n^%.2f (%s)", exponent.Value, sizes.name))
		}
	}
	if growths != nil {
		d.say("It scales %s.", shortList(growths))
	}
	d.chart = dotChart(d.topic, column, dots)
	if tidy.IsTiming(column) {
		d.chart.Note = mixedTimings(rows)
	}
	return d
}

// amount writes a value of a column with its unit.
func amount(column string, value float64) string {
	if tidy.IsTiming(column) {
		return units.Seconds(value)
	}
	unit := unitFor(column, value, value)
	return strings.TrimSpace(units.WithSpread(value/unit.Size, 0) + " " + unit.Name)
}
