package experiments

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	// Width is the printed one in points, or 0 for the usual. Bare leaves the title out of the picture.
	Width float64
	Bare  bool
	// Note belongs in the picture: it says that the timings are not all from one machine.
	Note string
	// LeftOut names the methods and scenes that have no value of x.
	LeftOut []string
	// Rows, if not nil, names the values 0, 1, … of y.
	Rows []string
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

// mostLines is about what colours, markers and dashes tell apart.
const mostLines = 40

// newCharts leaves out a chart that has nothing to show. It warns of that, and of each key that had no effect.
func newCharts(e *spec.Experiment, rows tidy.Rows) (charts []Chart, warnings []string) {
	for i, wanted := range e.Charts {
		name, first := fmt.Sprintf("%s.%d", e.Name, i+1), len(charts)
		for j, part := range splitPer(e, rows, wanted.Per) {
			trials, middle := atMiddle(part.rows, wanted.Middle)
			chart := newChart(e, wanted, trials)
			if len(chart.Series) == 0 {
				continue
			}
			chart.Name = name
			if wanted.Per != nil {
				chart.Name, chart.Group = fmt.Sprintf("%s.%d", name, j+1), name
				chart.Title += ": " + part.name
			}
			if middle != "" {
				chart.Title += ", " + middle
			}
			charts = append(charts, chart)
			if len(chart.Series) > mostLines {
				warnings = append(warnings, fmt.Sprintf("chart %s has %d lines, too many to tell apart: give it per or middle",
					chart.Name, len(chart.Series)))
			}
		}
		if len(rows) == 0 || wanted.Usual {
			continue
		}
		for _, warning := range idleKeys(wanted, charts[first:], rows) {
			warnings = append(warnings, fmt.Sprintf("chart %s: %s", name, warning))
		}
	}
	return charts, warnings
}

// splitPer groups the rows by some parameters. A method without one of them, as exact is without ε, is in each group.
func splitPer(e *spec.Experiment, rows tidy.Rows, per []string) (parts []sceneCase) {
	settings := slices.DeleteFunc(slices.Clone(per), func(column string) bool { return !isSetting(e, column) })
	for _, group := range rows.With(settings...).Groups(per...) {
		part := sceneCase{rows: rows, name: nameBy(e, group[0], per)}
		for _, column := range per {
			values := []string{group[0].Text(column)}
			if slices.Contains(settings, column) {
				values = append(values, "")
			}
			part.rows = part.rows.Where(column, values...)
		}
		parts = append(parts, part)
	}
	return parts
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
	layout := newLineLayout(e, c)
	rows = layout.placeFiles(rows)
	if c.Having != "" {
		rows = rows.With(c.Having)
	}
	all := rows
	rows = rows.With(c.X)
	chart := Chart{
		Title: cmp.Or(c.Title, e.Title), Width: c.Width, Bare: c.Bare,
		XLabel: axisLabel(c.X), YLabel: cmp.Or(c.YLabel, axisLabel(c.Y...)),
		XSeconds: tidy.IsTiming(c.X), YSeconds: !slices.ContainsFunc(c.Y, func(y string) bool { return !tidy.IsTiming(y) }),
		LeftOut: leftOut(all, rows),
	}
	if c.Floor > 0 {
		chart.YLabel += fmt.Sprintf(" (0 is below %s)", strconv.FormatFloat(c.Floor, 'f', -1, 64))
	}
	chart.Caption = cmp.Or(c.Caption, fmt.Sprintf("The chart shows %s against %s.", chart.YLabel, chart.XLabel))
	if chart.XSeconds || slices.ContainsFunc(c.Y, tidy.IsTiming) {
		chart.Note = mixedTimings(rows)
	}
	lines := layout.lines(rows)
	names := make([]string, len(lines))
	for _, y := range c.Y {
		for i, l := range lines {
			l.rows = l.rows.With(y)
			if len(l.rows) == 0 {
				continue
			}
			series := layout.series(l, y)
			if k := len(chart.Series); k < len(c.Slopes) {
				series.Slope = c.Slopes[k]
			}
			if c.Bound != "" || series.Slope != 0 {
				series.Name = cmp.Or(series.Name, "measured")
			}
			chart.Series, names[i] = append(chart.Series, series), series.Name
		}
	}
	labelEachFileOnce(chart.Series, texts(rows.Where("file", looseFiles), memberColumn))
	if c.Bound != "" {
		chart.Series = append(chart.Series, layout.bounds(rows, lines, names)...)
	}
	chart.chooseScales(c.Linear)
	return chart
}

// chooseScales makes an axis logarithmic, unless it is listed as linear or has a negative value.
func (c *Chart) chooseScales(linear []string) {
	c.LogX, c.LogY = !slices.Contains(linear, "x"), !slices.Contains(linear, "y")
	for _, series := range c.Series {
		for _, s := range series.Samples {
			c.LogX, c.LogY = c.LogX && s.X >= 0, c.LogY && min(s.Y, s.Low) >= 0
		}
	}
	for i := range c.Series {
		if !c.LogX || !c.LogY {
			c.Series[i].Slope = 0
		}
	}
}

// leftOut names the methods and scenes of which no row is drawn.
func leftOut(all, drawn tidy.Rows) (names []string) {
	if len(all) == len(drawn) {
		return nil
	}
	for _, column := range []string{"method", "file", "generator"} {
		shown := texts(drawn, column)
		for _, name := range texts(all, column) {
			if !slices.Contains(shown, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// texts returns the different values of a column, in order of first appearance.
func texts(rows tidy.Rows, column string) (values []string) {
	listed := map[any]bool{nil: true}
	for _, row := range rows {
		if value := row[column]; !listed[value] {
			listed[value], values = true, append(values, row.Text(column))
		}
	}
	return values
}

// mixedTimings says so if the rows were not all measured by one version of pnn on one kind of machine.
func mixedTimings(rows tidy.Rows) string {
	machines := strings.Split(strings.Join(texts(rows, "machine"), "; "), "; ")
	slices.Sort(machines)
	if count := len(slices.Compact(machines)); count > 1 {
		return fmt.Sprintf("The timings come from %d different machines or versions of pnn.", count)
	}
	return ""
}

// distinguishTitles adds to the titles that charts share what tells those charts apart.
func distinguishTitles(sections []Section) {
	for _, detail := range []func(Section, Chart) string{
		func(s Section, _ Chart) string { return " (" + s.Name + ")" },
		func(_ Section, c Chart) string { return ": " + c.YLabel + " against " + c.XLabel },
		func(_ Section, c Chart) string { return " (" + c.Name + ")" },
	} {
		details := map[string][]string{}
		for _, s := range sections {
			for _, c := range s.Charts {
				details[c.Title] = append(details[c.Title], detail(s, c))
			}
		}
		for _, s := range sections {
			for i, c := range s.Charts {
				own := detail(s, c)
				if slices.ContainsFunc(details[c.Title], func(other string) bool { return other != own }) {
					s.Charts[i].Title += own
				}
			}
		}
	}
}

// axisLabel gives a time no unit, since each tick has its own.
func axisLabel(columns ...string) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = strings.TrimSuffix(measure.Label(column), " (s)")
	}
	return strings.Join(labels, "; ")
}

// join puts a separator between two texts, unless one is empty.
func join(first, separator, second string) string {
	if first == "" || second == "" {
		return first + second
	}
	return first + separator + second
}
