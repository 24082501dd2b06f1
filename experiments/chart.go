package experiments

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/experiments/internal/tidy"
)

// Chart holds the numbers of one picture.
type Chart struct {
	// Name suits a file.
	Name, Title, Caption string
	XLabel, YLabel       string
	LogX, LogY           bool
	// XSeconds and YSeconds say that the axis is a time.
	XSeconds, YSeconds bool
	Series             []Series
	// Group, if not empty, is the same for charts that are to have the same axes and caption.
	Group string
}

// Series is one line of a [Chart].
type Series struct {
	Name    string
	Samples []Sample
	// Bound marks what theory allows or promises, as opposed to a measurement.
	// Of then names the one series that it is for, if it is not for all.
	Bound bool
	Of    string
	// Scatter says that the samples have no order to be joined in.
	Scatter bool
	// Slope, if not 0, is the exponent that theory expects.
	Slope float64
	// Method and Scene name what the series measures, if that is one thing.
	Method, Scene string

	fit *fit
}

// Sample is a mean over seeds, with the least and the greatest Y among them.
type Sample struct {
	X, Y, Low, High float64
	// Left and Right are the range of X over the repeats, if it is a time that was repeated.
	Left, Right float64
	// Label gives the ε of a marker, where no axis does.
	Label string
	// Partial says that a budget cut the trial short.
	Partial bool
}

type fit struct {
	stats.Estimate
	series, x, y string
}

// newCharts leaves out a chart that has nothing to show.
func newCharts(e *spec.Experiment, rows tidy.Rows) []Chart {
	var charts []Chart
	for i, wanted := range e.Charts {
		name, parts := fmt.Sprintf("%s.%d", e.Name, i+1), []tidy.Rows{rows}
		if wanted.Per != "" {
			parts = rows.With(wanted.Per).Groups(wanted.Per)
		}
		for j, part := range parts {
			part, middle := atMiddle(part, wanted.Middle)
			chart := newChart(e, wanted, part)
			// At a single x there is no trend to show in each part.
			if len(chart.Series) == 0 || wanted.Per != "" && len(part.Groups(wanted.X)) == 1 {
				continue
			}
			if chart.Name = name; wanted.Per != "" {
				chart.Name, chart.Group = fmt.Sprintf("%s.%d", name, j+1), name
				chart.Title += ": " + part[0].Label([]string{wanted.Per})
			}
			if middle != "" {
				chart.Title += ", " + middle
			}
			charts = append(charts, chart)
		}
	}
	return charts
}

// atMiddle keeps the rows that have the middle value of a column, or none, and describes that value.
func atMiddle(rows tidy.Rows, column string) (tidy.Rows, string) {
	values := slices.Compact(slices.Sorted(slices.Values(rows.With(column).Numbers(column))))
	if len(values) == 0 {
		return rows, ""
	}
	middle := tidy.Row{column: values[len(values)/2]}
	return rows.Where(column, middle.Text(column), ""), middle.Label([]string{column})
}

func newChart(e *spec.Experiment, c spec.Chart, rows tidy.Rows) Chart {
	chart := Chart{
		Title:  cmp.Or(c.Title, e.Title),
		XLabel: axisLabel(c.X), YLabel: cmp.Or(c.YLabel, axisLabel(c.Y...)),
		LogX: !slices.Contains(c.Linear, "x"), LogY: !slices.Contains(c.Linear, "y"),
		XSeconds: tidy.IsTiming(c.X), YSeconds: !slices.ContainsFunc(c.Y, func(y string) bool { return !tidy.IsTiming(y) }),
	}
	if c.Floor > 0 {
		chart.YLabel += fmt.Sprintf(" (0 is below %s)", strconv.FormatFloat(c.Floor, 'f', -1, 64))
	}
	chart.Caption = cmp.Or(c.Caption, fmt.Sprintf("The chart shows %s against %s.", chart.YLabel, chart.XLabel))
	// A sample gathers the trials that differ only in their seed, unless that is the axis.
	params := slices.DeleteFunc(e.Params(), func(column string) bool { return column == "seed" && c.X != "seed" })
	rows = rows.With(c.X, cmp.Or(c.Having, c.X))
	by := c.By
	if by == nil {
		by = seriesColumns(rows, params, c.X)
	}
	names := map[string]string{}
	for _, y := range c.Y {
		for _, group := range rows.With(y).Groups(by...) {
			series := Series{Name: group[0].Label(by), Samples: samples(group, params, c.X, y, c.Floor), Scatter: c.X == "seed"}
			if len(c.Y) > 1 {
				series.Name = join(series.Name, ": ", axisLabel(y))
			} else {
				series.Method, series.Scene = subjectOf(group, by)
			}
			if i := len(chart.Series); i < len(c.Slopes) {
				series.Slope = c.Slopes[i]
			}
			if exponent, ok := group.Exponent(c.X, y); ok && c.Fit {
				series.fit = &fit{exponent, series.Name, c.X, y}
				series.Name = join(series.Name, ", ", "exponent "+exponent.String())
			}
			if c.Bound != "" || series.Slope != 0 {
				series.Name = cmp.Or(series.Name, "measured")
			}
			chart.Series, names[group[0].Key(by)] = append(chart.Series, series), series.Name
		}
	}
	if c.Bound != "" {
		chart.Series = append(chart.Series, bounds(rows.With(c.Bound), by, params, c, names)...)
	}
	return chart
}

// subjectOf names the method of a series, unless its scene is what sets it apart or it has none.
func subjectOf(series tidy.Rows, by []string) (method, scene string) {
	only := func(column string) string {
		if len(series.Groups(column)) > 1 {
			return ""
		}
		return series[0].Text(column)
	}
	method, scene = only("method"), cmp.Or(only("generator"), only("file"))
	if !slices.Contains(by, "method") && (slices.Contains(by, "generator") || slices.Contains(by, "file")) {
		method = ""
	}
	return method, scene
}

// seriesColumns returns the parameters that tell lines apart. Along a measured
// x, a line runs through the amounts of a sweep, so only names tell it from another.
func seriesColumns(rows tidy.Rows, params []string, x string) []string {
	varied := rows.Varied(params)
	if slices.Contains(params, x) {
		return slices.DeleteFunc(varied, func(column string) bool { return column == x })
	}
	// The line follows the last amount; any others get lines of their own.
	for i, column := range slices.Backward(varied) {
		if !spec.IsCategory(column) && len(rows.With(column).Groups(column)) > 1 {
			return slices.Delete(varied, i, i+1)
		}
	}
	return varied
}

// bounds returns one series for all groups if they agree wherever they share an x.
// Names holds the name of each group's measured series.
func bounds(rows tidy.Rows, by, params []string, c spec.Chart, names map[string]string) []Series {
	if len(rows.Groups(c.X, c.Bound)) == len(rows.Groups(c.X)) {
		by, names = nil, nil
	}
	var all []Series
	for _, group := range rows.Groups(by...) {
		line := samples(group, params, c.X, c.Bound, c.Floor)
		for i, s := range line {
			line[i] = Sample{X: s.X, Y: s.Y, Low: s.Low, High: s.High}
		}
		slices.SortStableFunc(line, func(a, b Sample) int { return cmp.Compare(a.X, b.X) })
		all = append(all, Series{Name: axisLabel(c.Bound), Samples: slices.Compact(line), Bound: true, Of: names[group[0].Key(by)]})
	}
	return all
}

// rounding is the size below which an error is that of floating point alone.
// Drawn as it is, it would squeeze all true errors into a corner of a log axis.
const rounding = 1e-12

// samples are in the order of x or, if x was measured, in that of the parameters behind it.
func samples(rows tidy.Rows, params []string, x, y string, floor float64) []Sample {
	order := params
	if slices.Contains(params, x) {
		order = []string{x}
	}
	groups := rows.Groups(params...)
	slices.SortStableFunc(groups, func(a, b tidy.Rows) int {
		return slices.CompareFunc(order, order, func(column, _ string) int { return cmp.Compare(a[0].Number(column), b[0].Number(column)) })
	})
	var all []Sample
	for _, seeds := range groups {
		ys := seeds.Numbers(y)
		for i, value := range ys {
			if strings.HasSuffix(y, "_error") && value < rounding || math.Abs(value) < floor {
				ys[i] = 0
			}
		}
		s := Sample{X: stat.Mean(seeds.Numbers(x), nil), Y: stat.Mean(ys, nil), Low: slices.Min(ys), High: slices.Max(ys)}
		if low, high, repeated := timeRange(seeds, y); repeated {
			s.Low, s.High = low, high
		}
		s.Left, s.Right, _ = timeRange(seeds, x)
		if !slices.Contains(params, x) && slices.Contains(params, "eps") && tidy.IsTiming(x) {
			s.Label = seeds[0].Label([]string{"eps"})
		}
		s.Partial = len(seeds.Where("cut_short", "true")) > 0
		all = append(all, s)
	}
	return all
}

// timeRange returns the range of a time over the seeds and their repeats.
func timeRange(seeds tidy.Rows, column string) (low, high float64, repeated bool) {
	stem := strings.TrimSuffix(column, "_seconds")
	if !seeds[0].Has(stem + "_low_seconds") {
		return 0, 0, false
	}
	return slices.Min(seeds.Numbers(stem + "_low_seconds")), slices.Max(seeds.Numbers(stem + "_high_seconds")), true
}

// axisLabel gives a time no unit, since each tick has its own.
func axisLabel(columns ...string) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = strings.TrimSuffix(measure.Label(column), " (s)")
	}
	return strings.Join(labels, "; ")
}

func join(first, separator, second string) string {
	return strings.TrimPrefix(first+separator+second, separator)
}
