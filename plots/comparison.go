package plots

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/compare"
)

// roundingError is drawn as 0, since it would stretch the axis over many empty decades.
const roundingError = 1e-12

// ErrorAgainstTime has a line for each method of a comparison, through its values of ε.
// Errors in sets are of another kind, so they are drawn only if there are no others.
func ErrorAgainstTime(result *compare.Result) Chart {
	queries := english.Plural(len(result.Questions.Queries), "query", "")
	chart := Chart{
		Title: fmt.Sprintf("Error against time, at %s (reference: %s)", queries, result.Reference),
		X:     Axis{Label: "mean time of a query", Log: true, Seconds: true},
		Y:     Axis{Label: "share of wrong answers", Log: true},
	}
	probabilities := slices.ContainsFunc(result.Rows, func(r compare.Row) bool { return r.Method.Probabilities })
	if probabilities {
		chart.Y.Label = "largest error (0 is below 10⁻¹²)"
	}
	for _, row := range result.Rows {
		if row.Method.Probabilities != probabilities {
			continue
		}
		name := row.Label()
		if n := len(chart.Series); n == 0 || chart.Series[n-1].Name != name {
			next := Series{Name: name, Method: row.Method.Name, Scatter: !row.Method.Approximate}
			chart.Series = append(chart.Series, next)
		}
		series := &chart.Series[len(chart.Series)-1]
		series.Samples = append(series.Samples, sampleOfRow(row))
	}
	return chart
}

func sampleOfRow(row compare.Row) Sample {
	sample := Sample{X: row.QuerySeconds, Left: row.Passes[0], Right: slices.Max(row.Passes), Partial: row.CutShort}
	switch {
	case !row.Method.Probabilities:
		sample.Y = row.MeanError
	case row.MaxError >= roundingError:
		sample.Y = row.MaxError
	}
	if row.Method.Approximate {
		sample.Label = fmt.Sprintf("ε = %.2g", row.Eps)
	}
	return sample
}
