package experiments

import (
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/tidy"
)

// dot is a method's value in one case.
type dot struct {
	method string
	summaryCell
}

// dotRow is one row of a dot chart. A needed one is drawn even if there are too many.
type dotRow struct {
	name   string
	dots   []dot
	needed bool
}

// mostDotRows is about what fits beside the text of a finding.
const mostDotRows = 24

// dotChart has a row for each case, and a series for each method.
func dotChart(title, column string, rows []dotRow) Chart {
	chart := Chart{Title: title, XLabel: axisLabel(column), XSeconds: tidy.IsTiming(column)}
	chart.Caption = "Each marker is a mean over the seeds, and its bar is their range."
	stride := 1 + (len(rows)-1)/mostDotRows
	for i, row := range rows {
		if i%stride != 0 && !row.needed {
			continue
		}
		y := float64(len(chart.Rows))
		chart.Rows = append(chart.Rows, row.name)
		for _, dot := range row.dots {
			k := slices.IndexFunc(chart.Series, func(s Series) bool { return s.Method == dot.method })
			if k < 0 {
				k = len(chart.Series)
				chart.Series = append(chart.Series, Series{Method: dot.method, Scatter: true})
			}
			if !strings.Contains(row.name+",", dot.method+",") {
				chart.Series[k].Name = dot.method
			}
			sample := Sample{X: dot.Mean, Y: y, Left: dot.Low, Right: dot.High, Partial: dot.cutShort}
			chart.Series[k].Samples = append(chart.Series[k].Samples, sample)
		}
	}
	if len(chart.Rows) < len(rows) {
		chart.Title += fmt.Sprintf(", in %d of %d rows", len(chart.Rows), len(rows))
	}
	chart.chooseScales([]string{"y"})
	return chart
}
