package compare

import (
	"fmt"
	"maps"
	"slices"
)

// column is one figure of a row, under the name that it has in every table.
type column struct {
	name string
	// value returns nil where the figure does not apply to the method.
	value func(r *Row) any
}

var columns = append([]column{
	{"queries", func(r *Row) any { return r.Queries }},
	{"max_error", func(r *Row) any { return r.MaxError }},
	{"mean_error", func(r *Row) any { return r.MeanError }},
	{"max_excess", func(r *Row) any { return only(r.Method.Probabilities, r.MaxExcess) }},
	{"promised_error", func(r *Row) any { return only(r.Method.Probabilities, r.Eps) }},
	{"violations", func(r *Row) any { return r.Violations }},
	{"wrong_first", func(r *Row) any { return only(r.Method.Probabilities || r.Method.Guesses, r.WrongFirst) }},
	{"mean_neighbors", func(r *Row) any { return r.MeanNeighbors }},
	{"mean_nodes", func(r *Row) any { return nonzero(r.MeanNodes) }},
	{"mean_locations", func(r *Row) any { return nonzero(r.MeanLocations) }},
	{"rounds_used", func(r *Row) any { return nonzero(r.Rounds) }},
	{"m_used", func(r *Row) any { return nonzero(r.M) }},
	{"samples_used", func(r *Row) any { return nonzero(r.Samples) }},
	{"bytes", func(r *Row) any { return int(r.Bytes) }},
	{"build_seconds", func(r *Row) any { return r.BuildSeconds }},
	{"query_seconds", func(r *Row) any { return r.QuerySeconds }},
	{"median_seconds", func(r *Row) any { return r.MedianSeconds }},
	{"p99_seconds", func(r *Row) any { return r.P99Seconds }},
	{"build_low_seconds", func(r *Row) any { return slices.Min(r.Builds) }},
	{"build_high_seconds", func(r *Row) any { return slices.Max(r.Builds) }},
	{"query_low_seconds", func(r *Row) any { return slices.Min(r.Passes) }},
	{"query_high_seconds", func(r *Row) any { return slices.Max(r.Passes) }},
	{"cut_short", func(r *Row) any { return r.CutShort }},
	{"overhead_seconds", func(r *Row) any { return only(r.Command != "", r.OverheadSeconds) }},
	{"self_timed", func(r *Row) any { return only(r.Command != "", r.SelfReported) }},
	{"command", func(r *Row) any { return nonzero(r.Command) }},
	{"rounds_rule", func(r *Row) any { return nonzero(string(r.Rule)) }},
	// The tables spell true and false in their own ways. These two say what cut_short and self_timed do, alike in all.
	{"unanswered", func(r *Row) any { return r.Unanswered }},
	{"timed_by", func(r *Row) any { return only(r.Command != "", clocks[r.SelfReported]) }},
	{"reference", func(r *Row) any { return r.Reference }},
}, scoreColumns()...)

func scoreColumns() (all []column) {
	for _, s := range scores {
		all = append(all, column{s.name, func(r *Row) any {
			value, defined := r.Scores[s.name]
			return only(defined, value)
		}})
	}
	return all
}

var clocks = map[bool]string{true: "program", false: "pnn"}

func only(applies bool, value any) any {
	if !applies {
		return nil
	}
	return value
}

func nonzero[T comparable](value T) any {
	var zero T
	return only(value != zero, value)
}

// Columns lists the names in [Row.Values], in the order of a table.
func Columns() []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	return names
}

// Values returns, by column, the figures of a measured row that apply to its method.
// Each is an int, a float64, a string or a bool.
func (r Row) Values() map[string]any {
	values := map[string]any{}
	for _, c := range columns {
		if value := c.value(&r); value != nil {
			values[c.name] = value
		}
	}
	return values
}

// Label names the row's method, with its Params.
func (r Row) Label() string { return label(r.Method.Name, r.Params) }

func label(method string, params map[string]any) string {
	for _, name := range slices.Sorted(maps.Keys(params)) {
		method += fmt.Sprintf(", %s = %v", name, params[name])
	}
	return method
}

// ParamNames lists those of all rows, in the order of the alphabet.
func (r *Result) ParamNames() []string {
	return namesIn(r.Rows, func(row Row) map[string]any { return row.Params })
}

// CounterNames does likewise for the counters.
func (r *Result) CounterNames() []string {
	return namesIn(r.Rows, func(row Row) map[string]float64 { return row.Counters })
}

func namesIn[V any](rows []Row, values func(Row) map[string]V) (names []string) {
	for _, row := range rows {
		names = slices.AppendSeq(names, maps.Keys(values(row)))
	}
	slices.Sort(names)
	return slices.Compact(names)
}
