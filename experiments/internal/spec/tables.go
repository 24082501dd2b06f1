package spec

import (
	"slices"
	"strconv"

	"example.com/pnn/experiments/internal/tomltree"
)

// reservedTableNames are those of the other tables that an experiment may have.
var reservedTableNames = []string{"quickest", "skipped", "queries"}

func readTables(t *tomltree.Table, e *Experiment) (tables []Table) {
	for i, t := range t.Tables("table") {
		table := readTable(t, e, strconv.Itoa(i+1))
		if slices.ContainsFunc(tables, func(other Table) bool { return other.Name == table.Name }) {
			t.Failf("name", "two tables are named %q", table.Name)
		}
		tables = append(tables, table)
	}
	return tables
}

func readTable(t *tomltree.Table, e *Experiment, name string) Table {
	t.Allow("name", "rows", "columns", "value", "best", "best_in", "width", "bare")
	// The n of a file is its number of points.
	parameter := oneOf("parameter", union(e.Params(), []string{"n"})...)
	parameter(t, "rows")
	parameter(t, "columns")
	columnCheck(e, "column", amounts(e, slices.Concat(e.Params(), e.Measured())))(t, "value")
	oneOf("best", "min", "max", "none")(t, "best")
	oneOf("best_in", "column", "row")(t, "best_in")
	table := Table{
		Name: tomltree.One(t, "name", name),
		Rows: tomltree.All[string](t, "rows"), Columns: tomltree.All[string](t, "columns"),
		Values: tomltree.All[string](t, "value"), Best: tomltree.All[string](t, "best"),
		BestInRow: tomltree.One(t, "best_in", "") == "row", Width: readWidth(t), Bare: tomltree.One(t, "bare", false),
	}
	if table.Values == nil {
		table.Values = e.MainColumns()
	}
	if len(table.Best) == 1 {
		table.Best = slices.Repeat(table.Best, len(table.Values))
	}
	named := slices.Concat(table.Rows, table.Columns, table.Values)
	slices.Sort(named)
	switch {
	case !namePattern.MatchString(table.Name):
		t.Failf("name", "a table's name is that of its files, and has at most 64 small letters, digits, - and _")
	case slices.Contains(reservedTableNames, table.Name):
		t.Failf("name", "the name %q is kept for another table of the report", table.Name)
	case len(slices.Compact(named)) < len(named):
		t.Failf("", "the table names a column twice among its rows, columns and value")
	case table.Best != nil && len(table.Best) != len(table.Values):
		t.Failf("best", "best needs one word, or one for each of the %d values", len(table.Values))
	case t.Has("best_in") && table.Best == nil:
		t.Failf("best_in", "best_in has no effect without best")
	case table.BestInRow && table.Columns == nil:
		t.Failf("best_in", `best_in = "row" has no effect without columns`)
	}
	return table
}
