package spec

import (
	"slices"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
	"example.com/pnn/internal/units"
)

// categories are the columns that no axis can show.
var categories = []string{
	familyColumn, fileColumn, "generator", "disjoint", "kind", "metric", "ties", "reference", "method", "all_queries",
	"cut_short", "command", "self_timed", "rounds_rule", "timed_by", "workload", "per_query",
}

// IsCategory reports whether a column holds names and not amounts.
func IsCategory(column string) bool { return slices.Contains(categories, column) }

// swept returns the values of each parameter, as rows of one column.
func swept(e *Experiment) tidy.Rows {
	grids := []Grid{e.Grid, e.OwnGrid}
	for _, scene := range e.Scenes {
		grids = append(grids, scene.Grid, scene.OwnGrid)
	}
	var rows tidy.Rows
	for _, grid := range grids {
		for column, values := range grid {
			for _, value := range values {
				rows = append(rows, tidy.Row{column: value})
			}
		}
	}
	return rows
}

// amounts keeps the columns that an axis can show. An outside program's parameter is one if its values are numbers.
func amounts(e *Experiment, columns []string) []string {
	values := swept(e)
	return slices.DeleteFunc(slices.Clone(columns), func(column string) bool {
		return IsCategory(column) || slices.ContainsFunc(values.With(column), func(r tidy.Row) bool {
			_, isNumber := r[column].(float64)
			return !isNumber
		})
	})
}

// columnCheck allows some of an experiment's columns. An outside method's counters are known only once it has run,
// so with one it allows any name that is no other column.
func columnCheck(e *Experiment, what string, allowed []string) func(*tomltree.Table, string) {
	known := slices.Concat(e.Params(), e.Measured(), categories)
	return func(t *tomltree.Table, key string) {
		for _, name := range tomltree.All[string](t, key) {
			switch {
			case slices.Contains(allowed, name):
			case slices.Contains(known, name) && what == "column":
				t.Failf(key, "%s needs a column of numbers, and %s is none here", key, name)
			case e.Outside == nil || slices.Contains(known, name) || name == "":
				t.OneOf(key, what, name, allowed)
			}
		}
	}
}

func readWidth(t *tomltree.Table) float64 {
	if !t.Has("width") {
		return 0
	}
	width, err := units.Length(tomltree.One(t, "width", ""))
	if err == nil {
		err = units.CheckWidth(width)
	}
	if err != nil {
		t.Failf("width", "%w", err)
	}
	return width
}

func readCharts(t *tomltree.Table, e *Experiment) []Chart {
	if !t.Has("chart") {
		return usualCharts(e)
	}
	column := columnCheck(e, "column", amounts(e, slices.Concat(e.Params(), e.Measured())))
	var charts []Chart
	for _, t := range t.Tables("chart") {
		t.Allow("title", "caption", "x", "y", "y_label", "by", "bound", "linear", "fit", "slopes", "per", "middle",
			"having", "floor", "width", "bare")
		positive(t, "floor")
		if !t.Has("x") || !t.Has("y") {
			t.Failf("", "a chart needs x and y")
		}
		// The n of a file is its number of points.
		if tomltree.One(t, "x", "") != "n" {
			column(t, "x")
		}
		for _, key := range []string{"y", "bound", "having"} {
			column(t, key)
		}
		columnCheck(e, "parameter", e.Params())(t, "by")
		oneOf("parameter", e.Params()...)(t, "per")
		oneOf("parameter", amounts(e, e.Params())...)(t, "middle")
		oneOf("axis", "x", "y")(t, "linear")
		c := Chart{
			Title: prose(t, "title"), Caption: prose(t, "caption"),
			X: tomltree.One(t, "x", ""), Y: tomltree.All[string](t, "y"), YLabel: prose(t, "y_label"),
			By: tomltree.All[string](t, "by"), Bound: tomltree.One(t, "bound", ""), Linear: tomltree.All[string](t, "linear"),
			Fit: tomltree.One(t, "fit", false), Slopes: tomltree.All[float64](t, "slopes"),
			Per: tomltree.All[string](t, "per"), Middle: tomltree.One(t, "middle", ""),
			Having: tomltree.One(t, "having", ""), Floor: tomltree.One(t, "floor", 0.0),
			Width: readWidth(t), Bare: tomltree.One(t, "bare", false),
		}
		if c.Slopes != nil && c.Linear != nil {
			t.Failf("slopes", "slopes need two logarithmic axes")
		}
		charts = append(charts, c)
	}
	return charts
}

// MainColumns returns the columns that the usual charts and table show.
func (e *Experiment) MainColumns() []string {
	return slices.DeleteFunc(slices.Clone(measure.Lookup(e.Measure).Main), func(column string) bool {
		return !slices.Contains(e.Measured(), column)
	})
}

// usualCharts draws the measure's main columns against the first amount that
// varies, and estimators' error against their time.
func usualCharts(e *Experiment) (charts []Chart) {
	values := swept(e)
	varies := func(column string) bool { return len(values.With(column).Groups(column)) > 1 }
	candidates := slices.DeleteFunc(amounts(e, e.Params()), func(c string) bool { return c == seedColumn || !varies(c) })
	xs := append(candidates, "points")[:1]
	// Files lack a generator's parameters, and are compared by their sizes.
	hasFiles := len(values.With(fileColumn)) > 0
	if hasFiles && len(e.Scenes) > 1 && xs[0] != "n" && xs[0] != "points" {
		xs = append(xs, "points")
	}
	add := func(x string) {
		for _, y := range e.MainColumns() {
			charts = append(charts, Chart{X: x, Y: []string{y}, Fit: x == "n", Usual: true})
		}
	}
	add(xs[0])
	if slices.Contains(e.Measured(), "query_seconds") && slices.Contains(e.Measured(), "max_error") {
		charts = append(charts, Chart{X: "query_seconds", Y: []string{"max_error"}, Usual: true})
	}
	if len(xs) > 1 {
		add(xs[1])
	}
	return charts
}
