package experiments

import (
	"cmp"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/experiments/internal/tidy"
)

// lineLayout decides which trials make a line of a chart, and which a marker.
type lineLayout struct {
	spec.Chart
	e *spec.Experiment
	// params tell markers apart: one gathers the trials that differ only in their seed, unless that is the axis.
	params []string
	// along is the parameter that a line runs through, or "" if x is measured.
	along string
}

// line is the trials of one series, and the columns that tell it from the others.
type line struct {
	rows tidy.Rows
	by   []string
}

// memberColumn holds the name of a file that shares its line, or its row of a table, with others.
const memberColumn = "member_file"

func newLineLayout(e *spec.Experiment, c spec.Chart) lineLayout {
	l := lineLayout{Chart: c, e: e}
	l.params = slices.DeleteFunc(e.Params(), func(column string) bool { return column == "seed" && c.X != "seed" })
	switch {
	case c.X == "n" || c.X == "points":
		l.along = "n"
		l.params = append(l.params, "n", memberColumn)
	case slices.Contains(l.params, c.X):
		l.along = c.X
	}
	return l
}

func (l lineLayout) placeFiles(rows tidy.Rows) tidy.Rows {
	if l.along != "n" {
		return rows
	}
	gather := !slices.Contains(slices.Concat(l.By, l.Per), "file")
	rows = sizeFiles(l.e, rows, gather)
	// A series for each method on each file would fill the legend, so labels name the files instead.
	alone := rows.With("file").Where(memberColumn, "")
	if gather && len(alone.Groups("file")) > 1 && len(alone.Groups(settingsOf(l.e)...)) > 1 {
		for _, row := range alone {
			row[memberColumn], row["file"] = row["file"], looseFiles
		}
	}
	return rows
}

// looseFiles stands for files that have no pattern or family in common.
const looseFiles = "files"

// labelEachFileOnce leaves a file's name on its highest marker only.
func labelEachFileOnce(all []Series, files []string) {
	highest := map[string]*Sample{}
	for _, series := range all {
		for i, s := range series.Samples {
			if !slices.Contains(files, s.Label) {
				continue
			}
			series.Samples[i].Label = ""
			if highest[s.Label] == nil || s.Y > highest[s.Label].Y {
				highest[s.Label] = &series.Samples[i]
			}
		}
	}
	for file, s := range highest {
		s.Label = filepath.Base(file)
	}
}

// sizeFiles gives a file its number of points as n. With gather, the files of one pattern or family get its name.
func sizeFiles(e *spec.Experiment, rows tidy.Rows, gather bool) tidy.Rows {
	rows = slices.Clone(rows)
	for i, row := range rows {
		if !row.Has("file") {
			continue
		}
		row = maps.Clone(row)
		rows[i], row["n"] = row, row["points"]
		shared := cmp.Or(row.Text("family"), e.Pattern(row.Text("file")))
		if shared != "" && gather {
			row[memberColumn], row["file"] = row["file"], shared
		}
	}
	return rows
}

func (l lineLayout) lines(rows tidy.Rows) (lines []line) {
	parts := []tidy.Rows{rows}
	if l.along == "" && l.By == nil {
		// An outside method's line runs through its own parameter, and a built-in one's through ε.
		parts = splitOutside(rows, l.e.MethodParams())
	}
	for _, part := range parts {
		by := l.lineColumns(part)
		if len(parts) > 1 && !slices.Contains(by, "method") {
			by = slices.Insert(by, 0, "method")
		}
		for _, group := range part.Groups(by...) {
			lines = append(lines, line{group, by})
		}
	}
	return lines
}

func splitOutside(rows tidy.Rows, params []string) []tidy.Rows {
	var parts [2]tidy.Rows
	for _, row := range rows {
		if slices.ContainsFunc(params, row.Has) {
			parts[1] = append(parts[1], row)
		} else {
			parts[0] = append(parts[0], row)
		}
	}
	return slices.DeleteFunc(parts[:], func(part tidy.Rows) bool { return part == nil })
}

// lineColumns returns the columns that tell lines apart.
func (l lineLayout) lineColumns(rows tidy.Rows) []string {
	varied := without(rows.Varied(l.params), l.along, memberColumn)
	if l.By != nil {
		// Whatever by leaves out, a line has one method, and at each value of its parameter one marker.
		by := slices.Concat(l.By, rows.VariedWithin(l.By, []string{"method", "file"}))
		if l.along != "" {
			by = append(by, rows.VariedWithin(append(slices.Clone(by), l.along), varied)...)
		}
		return by
	}
	// Along a measured x, a line runs through the last amount. Any others get lines of their own.
	for i, column := range slices.Backward(varied) {
		if l.along == "" && len(texts(rows, column)) > 1 && isAmount(rows.With(column)[0][column]) {
			return slices.Delete(varied, i, i+1)
		}
	}
	return varied
}

func isAmount(value any) bool {
	_, isNumber := value.(float64)
	return isNumber
}

func (l lineLayout) series(of line, y string) Series {
	series := Series{Name: of.rows[0].Label(of.by), Samples: l.samples(of.rows, y), Scatter: l.X == "seed"}
	// Unrelated files, and those of one size, have no order.
	sameSize := of.rows[0].Has(memberColumn) && len(of.rows.Groups("n")) < len(series.Samples)
	if sameSize || of.rows[0].Text("file") == looseFiles {
		series.Scatter = true
	}
	if len(l.Y) > 1 {
		series.Name = join(series.Name, ": ", axisLabel(y))
	} else {
		series.Method, series.Scene = subjectOf(of.rows, of.by)
	}
	if !l.Fit {
		return series
	}
	if exponent, ok := stats.Exponent(of.rows.Numbers(l.X), withoutRounding(of.rows, y, 0)); ok {
		series.fit = &fit{exponent, series.Name, l.X, y}
		series.Name = join(series.Name, ", ", "exponent "+exponent.String())
	}
	return series
}

// subjectOf names the method of a series, unless its scene is what sets it apart or it has none.
func subjectOf(series tidy.Rows, by []string) (method, scene string) {
	only := func(column string) string {
		if len(series.Varied([]string{column})) > 0 {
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

// bounds returns one series for all lines if they agree wherever they share an x.
// Names holds the name of each line's measured series.
func (l lineLayout) bounds(rows tidy.Rows, lines []line, names []string) (all []Series) {
	rows = rows.With(l.Bound)
	if len(rows.Groups(l.X, l.Bound)) == len(rows.Groups(l.X)) {
		lines, names = []line{{rows: rows}}, []string{""}
	}
	for i, of := range lines {
		samples := l.samples(of.rows.With(l.Bound), l.Bound)
		for j, s := range samples {
			samples[j] = Sample{X: s.X, Y: s.Y, Low: s.Low, High: s.High}
		}
		slices.SortStableFunc(samples, func(a, b Sample) int { return cmp.Compare(a.X, b.X) })
		if len(samples) > 0 {
			all = append(all, Series{Name: axisLabel(l.Bound), Samples: slices.Compact(samples), Bound: true, Of: names[i]})
		}
	}
	return all
}

// rounding is the size below which an error is that of floating point alone.
// Drawn as it is, it would squeeze all true errors into a corner of a log axis.
const rounding = 1e-12

// withoutRounding returns a column, with 0 for each value below floor and each error that is only rounding.
func withoutRounding(rows tidy.Rows, column string, floor float64) []float64 {
	if strings.HasSuffix(column, "_error") || column == "total_variation" || column == "max_excess" {
		floor = max(floor, rounding)
	}
	values := rows.Numbers(column)
	for i, value := range values {
		if math.Abs(value) < floor {
			values[i] = 0
		}
	}
	return values
}

// samples are in the order of x or, if x was measured, in that of the parameters behind it.
func (l lineLayout) samples(rows tidy.Rows, y string) (all []Sample) {
	order := l.params
	if l.along != "" {
		order = []string{l.along}
	}
	groups := rows.Groups(l.params...)
	slices.SortStableFunc(groups, func(a, b tidy.Rows) int {
		return slices.CompareFunc(order, order, func(column, _ string) int {
			return cmp.Compare(a[0].Number(column), b[0].Number(column))
		})
	})
	var labelled []string
	if tidy.IsTiming(l.X) {
		labelled = append(rows.Varied(l.e.MethodParams()), "eps")[:1]
	} else if len(rows) > 0 && rows[0]["file"] == looseFiles {
		labelled = []string{memberColumn}
	}
	for _, seeds := range groups {
		ys := withoutRounding(seeds, y, l.Floor)
		s := Sample{X: stat.Mean(seeds.Numbers(l.X), nil), Y: stat.Mean(ys, nil), Low: slices.Min(ys), High: slices.Max(ys)}
		if low, high, repeated := timeRange(seeds, y); repeated {
			s.Low, s.High = low, high
		}
		s.Left, s.Right, _ = timeRange(seeds, l.X)
		s.Label, s.Partial = seeds[0].Label(labelled), isCutShort(seeds)
		all = append(all, s)
	}
	return all
}

func isCutShort(rows tidy.Rows) bool {
	return slices.ContainsFunc(rows, func(r tidy.Row) bool { return r["cut_short"] == true })
}

// timeRange returns the range of a time over the seeds and their repeats.
func timeRange(seeds tidy.Rows, column string) (low, high float64, repeated bool) {
	stem := strings.TrimSuffix(column, "_seconds")
	unrepeated := func(r tidy.Row) bool { return !r.Has(stem + "_low_seconds") }
	if !tidy.IsTiming(column) || slices.ContainsFunc(seeds, unrepeated) {
		return 0, 0, false
	}
	return slices.Min(seeds.Numbers(stem + "_low_seconds")), slices.Max(seeds.Numbers(stem + "_high_seconds")), true
}
