package experiments

import (
	"slices"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/measure"
)

// queryTable has a row for each query of the trials that kept them, after the trial's parameters.
func (s Section) queryTable() (t resultTable, kept bool) {
	// The size of the scene is the first thing measured.
	params := slices.Clone(s.Columns[:max(0, slices.Index(s.Columns, "points"))])
	params = slices.DeleteFunc(params, func(column string) bool { return column == "per_query" })
	t = resultTable{name: s.Name + ".queries", header: slices.Concat(params, compare.QueryColumns())}
	for _, row := range s.Rows {
		var trial []any
		for _, column := range params {
			trial = append(trial, row[column])
		}
		for _, cells := range measure.QueryResults(row) {
			t.rows = append(t.rows, slices.Concat(trial, cells))
		}
	}
	return t, t.rows != nil
}
