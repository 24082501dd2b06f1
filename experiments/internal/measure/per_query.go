package measure

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/tidy"
)

// A trial stores the results of its queries as two texts, which are no columns. Each has the
// queries between semicolons. The first has their cells between commas, and the second their times.
const perQueryCells, perQuerySeconds = "per_query_cells", "per_query_seconds"

func storeQueryResults(row tidy.Row, results []compare.QueryResult) {
	if len(results) == 0 {
		return
	}
	cells, seconds := make([]string, len(results)), make([]string, len(results))
	for i, q := range results {
		cells[i] = fmt.Sprintf("%d,%v,%v,%v,%d", q.Query, q.At.X, q.At.Y, q.Error, q.Candidates)
		seconds[i] = fmt.Sprint(q.Seconds)
	}
	row[perQueryCells], row[perQuerySeconds] = strings.Join(cells, ";"), strings.Join(seconds, ";")
}

// QueryResults returns the queries that a trial kept, by [compare.QueryColumns]. A missing number is nil.
func QueryResults(row tidy.Row) (results [][]any) {
	if !row.Has(perQueryCells) {
		return nil
	}
	seconds := strings.Split(row.Text(perQuerySeconds), ";")
	for i, text := range strings.Split(row.Text(perQueryCells), ";") {
		if i < len(seconds) {
			text += "," + seconds[i]
		}
		cells, fields := make([]any, len(compare.QueryColumns())), strings.Split(text, ",")
		for k := range min(len(cells), len(fields)) {
			if number, err := strconv.ParseFloat(fields[k], 64); err == nil {
				cells[k] = number
			}
		}
		results = append(results, cells)
	}
	return results
}
