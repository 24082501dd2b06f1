package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/internal/units"
)

func (c *compareCommand) printComparison(result *compare.Result) error {
	records := make([]record, len(result.Rows))
	for i, row := range result.Rows {
		records[i] = fullRecord(row)
		if !c.json && isTerminal(c.stdout) {
			records[i] = c.briefRecord(row)
		}
		for _, name := range result.ParamNames() {
			records[i] = records[i].with(name, row.Params[name])
		}
		for _, name := range result.CounterNames() {
			var cell any
			if count, has := row.Counters[name]; has {
				cell = count
			}
			records[i] = records[i].with(name, cell)
		}
	}
	if !c.json {
		return c.printRecords(records...)
	}
	q, places := result.Questions, c.comparison.Places
	var workload any
	if !places.Everywhere && places.Given == nil {
		workload = cmp.Or(places.Workload, compare.Uniform)
	}
	return c.printJSON(record{
		{"reference", result.Reference}, {"queries", len(q.Queries)},
		{"everywhere", places.Everywhere}, {"missed_cells", q.Missed},
		{"local", q.Local}, {"budget_seconds", result.Budget.Seconds()},
		{"workload", workload}, {"rows", records}, {"left_out", append([]compare.Omission{}, result.Omissions...)},
	})
}

// with adds a field. If the record has it already, as it may an outside method's rule, a value fills it.
func (r record) with(name string, value any) record {
	i := slices.IndexFunc(r, func(f field) bool { return f.name == name })
	if i < 0 {
		return append(r, field{name, value})
	}
	if value != nil {
		r[i].value = value
	}
	return r
}

// fullRecord has the columns of a sweep's table. Before them come those on whose order and zeros scripts rely.
func fullRecord(r compare.Row) record {
	full := record{
		{"method", r.Method.Name}, {"eps", r.Eps}, {"max_error", nil}, {"mean_error", nil}, {"violations", nil},
		{"wrong_first", 0}, {"rounds", r.Rounds}, {"rule", r.Rule}, {"m", r.M}, {"samples", r.Samples},
	}
	for _, name := range []string{
		"bytes", "build_seconds", "query_seconds", "median_seconds", "p99_seconds", "queries", "cut_short",
		"build_low_seconds", "build_high_seconds", "query_low_seconds", "query_high_seconds",
	} {
		full = full.with(name, nil)
	}
	full = append(full, record{{"overhead_seconds", 0}, {"self_timed", false}, {"command", ""}}...)
	values := r.Values()
	for _, name := range compare.Columns() {
		full = full.with(name, values[name])
	}
	return full
}

// briefRecord rounds and adds units, to fit a terminal.
func (c *compareCommand) briefRecord(r compare.Row) record {
	short := func(v float64) string { return fmt.Sprintf("%.2g", v) }
	seconds, query := units.Seconds, units.Seconds(r.QuerySeconds)
	if len(r.Passes) > 1 {
		query += fmt.Sprintf(" (%s to %s)", seconds(r.Passes[0]), seconds(slices.Max(r.Passes)))
	}
	using := ""
	switch {
	case r.Command != "":
		using = "protocol + " + seconds(r.OverheadSeconds)
	case r.Rounds > 0:
		using = fmt.Sprintf("%d rounds (%s)", r.Rounds, r.Rule)
	case r.M > 0:
		using = fmt.Sprintf("m = %d", r.M)
	case r.Samples > 0:
		using = fmt.Sprintf("%d samples", r.Samples)
	}
	if r.CutShort {
		using = strings.TrimPrefix(using+"; only "+english.Plural(r.Queries, "query", ""), "; ")
	}
	brief := record{
		{"method", r.Method.Name}, {"eps", short(r.Eps)},
		{"max error", short(r.MaxError)}, {"mean error", short(r.MeanError)}, {"violations", r.Violations},
		{"build", seconds(r.BuildSeconds)}, {"query", query},
		{"median", seconds(r.MedianSeconds)}, {"p99", seconds(r.P99Seconds)},
		{"memory", humanize.Bytes(uint64(r.Bytes))}, {"using", using},
	}
	score := func(heading, column string) {
		brief = brief.with(heading, nil)
		if value, defined := r.Scores[column]; defined {
			brief = brief.with(heading, fmt.Sprintf("%.3g", value))
		}
	}
	if c.comparison.Top > 0 {
		score("top precision", "top_precision")
	}
	if c.comparison.Threshold > 0 {
		score("threshold precision", "threshold_precision")
		score("threshold recall", "threshold_recall")
	}
	return brief
}
