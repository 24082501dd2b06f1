package experiments

import (
	"maps"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

func TestChartsAverageSeedsAndFitEachSeries(t *testing.T) {
	e := readSpec(t, `[[experiment]]
name = "a"
seeds = 2
scenes = [{ generator = ["uniform", "disjoint"], n = [4, 1, 2] }]
[[experiment.chart]]
x = "n"
y = "vertices"
bound = "edges"
fit = true
slopes = [2]`).spec.Experiments[0]
	var rows tidy.Rows
	for _, trial := range e.Trials() {
		row, n := trial.Params, trial.Params.Number("n")
		row["vertices"], row["edges"] = n, 100*n
		if row["generator"] == "uniform" {
			row["vertices"] = n * n * (4*row.Number("seed") - 3)
		}
		rows = append(rows, row)
	}
	at := func(x, y, low, high float64) Sample { return Sample{X: x, Y: y, Low: low, High: high} }
	// The interval is SciPy's, from linregress and Student's t.
	want := []Series{
		{Name: "uniform, exponent 2.00 [0.03, 3.97]", Slope: 2, Samples: []Sample{at(1, 3, 1, 5), at(2, 12, 4, 20), at(4, 48, 16, 80)}, Scene: "uniform"},
		{Name: "disjoint, exponent 1.00 [1.00, 1.00]", Samples: []Sample{at(1, 1, 1, 1), at(2, 2, 2, 2), at(4, 4, 4, 4)}, Scene: "disjoint"},
		{Name: "edges", Bound: true, Samples: []Sample{at(1, 100, 100, 100), at(2, 200, 200, 200), at(4, 400, 400, 400)}},
	}
	charts, _ := newCharts(e, rows)
	if diff := cmp.Diff(want, charts[0].Series, cmpopts.IgnoreUnexported(Series{})); diff != "" {
		t.Errorf("series (-want +got):\n%s", diff)
	}
}

// measured returns the one experiment of a spec, and its trials with the values that measure gives them.
func measured(t *testing.T, text string, measure func(tidy.Row)) (*spec.Experiment, tidy.Rows) {
	t.Helper()
	e := readSpec(t, "[[experiment]]\nname = 'a'\n"+text).spec.Experiments[0]
	var rows tidy.Rows
	for _, trial := range e.Trials() {
		row := maps.Clone(trial.Params)
		measure(row)
		rows = append(rows, row)
	}
	return e, rows
}

func TestAChartTakesTheMiddleValueAndDrawsRoundingAtZero(t *testing.T) {
	e, rows := measured(t, `methods = "adaptive"
eps = [0.5, 0.25]
scenes = [{ generator = "uniform", n = [1, 3, 2] }]
chart = { x = "eps", y = "max_error", middle = "n" }`, func(r tidy.Row) {
		r["max_error"] = r.Number("n")*(r.Number("eps")-0.25) + 0x1p-50
	})
	charts, _ := newCharts(e, rows)
	samples := charts[0].Series[0].Samples
	if len(samples) != 2 || samples[0].Y != 0 || samples[1].Y != 0.5+0x1p-50 {
		t.Errorf("got %+v, want the errors 0 and 0.5, of n = 2", samples)
	}
}
