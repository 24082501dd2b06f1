package spec

import (
	"slices"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
)

// categories are the columns that no axis can show.
var categories = []string{
	familyColumn, fileColumn, "generator", "disjoint", "kind", "metric", "ties", "reference", "method", "all_queries",
	"cut_short", "command", "self_timed", "rounds_rule", "timed_by", "workload", "per_query",
}

// IsCategory reports whether a column holds names and not amounts.
func IsCategory(column string) bool { return slices.Contains(categories, column) }

func amounts(columns []string) []string { return slices.DeleteFunc(slices.Clone(columns), IsCategory) }

func readCharts(t *tomltree.Table, e *Experiment) []Chart {
	if !t.Has("chart") {
		return defaultCharts(e)
	}
	column := oneOf("column", amounts(append(e.Params(), e.Measured()...))...)
	var charts []Chart
	for _, t := range t.Tables("chart") {
		t.Allow("title", "caption", "x", "y", "y_label", "by", "bound", "linear", "fit", "slopes", "per", "middle", "having", "floor")
		positive(t, "floor")
		if !t.Has("x") || !t.Has("y") {
			t.Failf("", "a chart needs x and y")
		}
		for _, key := range []string{"x", "y", "bound", "having"} {
			column(t, key)
		}
		oneOf("parameter", e.Params()...)(t, "by")
		oneOf("parameter", e.Params()...)(t, "per")
		oneOf("parameter", amounts(e.Params())...)(t, "middle")
		oneOf("axis", "x", "y")(t, "linear")
		c := Chart{
			Title: prose(t, "title"), Caption: prose(t, "caption"),
			X: tomltree.One(t, "x", ""), Y: tomltree.All[string](t, "y"), YLabel: prose(t, "y_label"),
			By: tomltree.All[string](t, "by"), Bound: tomltree.One(t, "bound", ""), Linear: tomltree.All[string](t, "linear"),
			Fit: tomltree.One(t, "fit", false), Slopes: tomltree.All[float64](t, "slopes"),
			Per: tomltree.One(t, "per", ""), Middle: tomltree.One(t, "middle", ""),
			Having: tomltree.One(t, "having", ""), Floor: tomltree.One(t, "floor", 0.0),
		}
		if c.Slopes != nil && c.Linear != nil {
			t.Failf("slopes", "slopes need two logarithmic axes")
		}
		charts = append(charts, c)
	}
	return charts
}

// defaultCharts draws the measure's main columns against the first amount that
// varies, and estimators' error against their time.
func defaultCharts(e *Experiment) []Chart {
	var rows tidy.Rows
	for _, trial := range e.Trials() {
		rows = append(rows, trial.Params)
	}
	x := "points"
	for _, column := range amounts(e.Params()) {
		if column != seedColumn && len(rows.With(column).Groups(column)) > 1 {
			x = column
			break
		}
	}
	var charts []Chart
	for _, y := range measure.Lookup(e.Measure).Main {
		if slices.Contains(e.Measured(), y) {
			charts = append(charts, Chart{X: x, Y: []string{y}, Fit: x == "n"})
		}
	}
	if slices.Contains(e.Measured(), "query_seconds") {
		charts = append(charts, Chart{X: "query_seconds", Y: []string{"max_error"}})
	}
	return charts
}
