package experiments

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/table"
)

func (s *summary) hasCell(wanted func(summaryCell) bool) bool {
	return slices.ContainsFunc(s.cells, func(row []summaryCell) bool { return slices.ContainsFunc(row, wanted) })
}

// warnings describes what the spec asked of the table to no effect.
func (s *summary) warnings() (warnings []string) {
	for _, column := range slices.Concat(s.Values, s.Rows, s.Columns) {
		if len(s.trials.With(column)) == 0 && (len(s.trials) > 0 || slices.Contains(s.Values, column)) {
			warnings = append(warnings, "no trial has a value of "+column)
		}
	}
	wanted := slices.ContainsFunc(s.Best, func(word string) bool { return word != "none" })
	if wanted && len(s.trials) > 0 && !s.hasCell(func(c summaryCell) bool { return c.standing != "" }) {
		warnings = append(warnings,
			"best marks nothing: it needs two cells to compare, and several seeds or repeats to know their noise")
	}
	return warnings
}

func (s *summary) notes() (notes []string) {
	note := func(applies bool, text string) {
		if applies {
			notes = append(notes, text)
		}
	}
	least, most := math.MaxInt, 1
	for _, cell := range slices.Concat(s.cells...) {
		if cell.Count > 0 && !cell.Fixed {
			least, most = min(least, cell.Count), max(most, cell.Count)
		}
	}
	note(most > 1, fmt.Sprintf("Mean ± sd over %s seeds.", span(fmt.Sprint(least), fmt.Sprint(most))))
	note(most == 1 && least == 1, "One trial each, so no spread.")
	note(s.hasCell(func(c summaryCell) bool { return c.standing == best }), "Bold is the best, by more than the noise.")
	note(s.hasCell(func(c summaryCell) bool { return c.standing == tied }), tiedMark+" Within the noise of the best.")
	note(s.hasCell(func(c summaryCell) bool { return c.cutShort }), cutMark+" Cut short by the budget, and not compared.")
	var fixed []string
	for _, column := range s.fixed {
		fixed = append(fixed, s.trials.With(column)[0].Label([]string{column}))
	}
	note(fixed != nil, "Throughout: "+strings.Join(fixed, ", ")+".")
	mixed := mixedTimings(s.trials)
	note(mixed != "" && slices.ContainsFunc(s.Values, tidy.IsTiming), mixed)
	return notes
}

// longestPath is the length past which a table names a file without its folder, if that tells it from the others.
const longestPath = 30

// shortenPaths returns a function that does so in a text.
func shortenPaths(trials tidy.Rows) func(string) string {
	paths := append(texts(trials, "file"), texts(trials, memberColumn)...)
	var pairs []string
	names := map[string]bool{}
	for _, path := range paths {
		names[filepath.Base(path)] = true
		if len(path) > longestPath {
			pairs = append(pairs, path, filepath.Base(path))
		}
	}
	if len(names) < len(paths) {
		pairs = nil
	}
	return strings.NewReplacer(pairs...).Replace
}

func columnName(column string) string {
	if column == memberColumn {
		return "file"
	}
	return column
}

// pivot returns the table for a reader.
func (s *summary) pivot(name string) Table {
	p := Table{Name: name, Notes: s.notes(), Width: s.Width, Bare: s.Bare}
	shorten := shortenPaths(s.trials)
	for _, column := range s.Rows {
		p.Labels = append(p.Labels, tidy.Symbol(columnName(column)))
	}
	for v, value := range s.Values {
		quantity := strings.TrimSuffix(axisLabel(value), " (bytes)")
		if unit := s.unit(v); unit.Name != "" {
			quantity += " (" + unit.Name + ")"
		}
		for _, column := range s.columns {
			label := shorten(column[0].Label(s.Columns))
			if label == "" && s.Columns != nil {
				label = "no " + tidy.Symbol(s.Columns[0])
			}
			p.Columns = append(p.Columns, table.Heading{Quantity: quantity, Label: label})
		}
	}
	for i, trials := range s.rows {
		row := table.PivotRow{Group: shorten(nameBy(s.e, trials[0], s.groups))}
		for _, column := range s.Rows {
			row.Labels = append(row.Labels, shorten(trials[0].Text(column)))
		}
		for _, cell := range s.cells[i] {
			shown := table.Cell{Text: cell.text, Best: cell.standing == best}
			if cell.standing == tied {
				shown.Marks = tiedMark
			} else if cell.cutShort {
				shown.Marks = cutMark
			}
			row.Cells = append(row.Cells, shown)
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// unrounded returns the same table for a program, in seconds and bytes.
func (s *summary) unrounded(name string) resultTable {
	labels := slices.Concat(s.groups, s.Rows)
	t := resultTable{name: name, header: slices.Clone(labels)}
	for _, value := range s.Values {
		for _, column := range s.columns {
			for _, figure := range []string{"mean", "sd", "seeds", "mark"} {
				t.header = append(t.header, join(join(value, " ", column[0].Key(s.Columns)), " ", figure))
			}
		}
	}
	for i, trials := range s.rows {
		var row []any
		for _, column := range labels {
			row = append(row, trials[0][column])
		}
		for _, cell := range s.cells[i] {
			figures := []any{cell.Mean, cell.SD, cell.Count, cell.standing}
			switch {
			case cell.Count == 0:
				figures[0], figures[1] = nil, nil
			case cell.Count == 1 && !cell.Fixed:
				figures[1] = nil
			}
			if cell.cutShort {
				figures[3] = "cut short"
			}
			row = append(row, figures...)
		}
		t.rows = append(t.rows, row)
	}
	return t
}
