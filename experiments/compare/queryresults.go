package compare

import (
	"io"
	"slices"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/table"
)

// QueryResult is the outcome of one query.
type QueryResult struct {
	// Query counts from 1, in the order of the queries. At is in the coordinates of the scene as it was given.
	Query int
	At    uncertain.Vec
	// Error is as in [Row], and Candidates counts the points of the exact answer.
	Error      float64
	Candidates int
	Seconds    float64
}

// QueryColumns names the fields of a [QueryResult] in a table.
func QueryColumns() []string { return []string{"query", "x", "y", "error", "candidates", "seconds"} }

// WritePerQuery writes, as CSV, the result of each query in each row. The comparison must have had PerQuery.
func (r *Result) WritePerQuery(w io.Writer) error {
	params := r.ParamNames()
	out := table.NewCSV(w, slices.Concat([]string{"method", "eps"}, QueryColumns(), params)...)
	for _, row := range r.Rows {
		for _, q := range row.PerQuery {
			cells := []any{row.Method.Name, row.Eps, q.Query, q.At.X, q.At.Y, q.Error, q.Candidates, q.Seconds}
			for _, name := range params {
				cells = append(cells, row.Params[name])
			}
			out.Row(cells...)
		}
	}
	return out.Flush()
}
