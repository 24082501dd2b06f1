package experiments

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/table"
	"example.com/pnn/internal/units"
)

// Table is a table for a reader, with its cells as text: the mean ± sd over the seeds, and which is the best.
type Table = table.Pivot

// summary is a table of means over the seeds.
type summary struct {
	spec.Table
	e *spec.Experiment
	// groups are the parameters of the scene that the spec did not place. Each of their values has its own rows.
	groups []string
	// fixed are the parameters that have one value throughout.
	fixed         []string
	trials        tidy.Rows
	rows, columns []tidy.Rows
	// cells has for each row the columns of the first value, then those of the next.
	cells [][]summaryCell
}

type summaryCell struct {
	stats.Summary
	text string
	// cutShort cells take no part in the comparison.
	cutShort bool
	// standing is best, tied or empty.
	standing string
}

// The standings, and the marks of notes.
const (
	best, tied        = "best", "tied"
	tiedMark, cutMark = "†", "‡"
)

// mostUsualColumns is the number of sizes that the usual table sets side by side.
const mostUsualColumns = 6

// usualTable shows a measure's main columns and any counters, against n if most scenes have most of its values.
func usualTable(e *spec.Experiment, rows tidy.Rows) spec.Table {
	t := spec.Table{Name: "summary", Values: append(e.MainColumns(), e.Counters...)}
	for _, value := range t.Values {
		t.Best = append(t.Best, map[bool]string{true: "min", false: "none"}[value == "query_seconds"])
	}
	others := without(e.Params(), "n", "seed")
	sizes := len(texts(rows, "n"))
	if sizes < 2 || sizes > mostUsualColumns || len(rows.With("n")) < len(rows) {
		return t
	}
	if cells := len(rows.Groups(append(others, "n")...)); 3*cells >= 2*sizes*len(rows.Groups(others...)) {
		t.Columns = []string{"n"}
	}
	return t
}

const sceneColumn = "scene"

func newSummary(e *spec.Experiment, t spec.Table, trials tidy.Rows) summary {
	named := slices.Concat(t.Rows, t.Columns)
	trials = sizeFiles(e, trials, slices.Contains(named, "n") && !slices.Contains(named, "file"))
	params := append(e.Params(), memberColumn)
	if len(trials.With("file")) > 0 && len(trials.With("generator")) > 0 {
		// One column names both kinds of scene.
		params = slices.Insert(params, slices.Index(params, "file"), sceneColumn)
		for i, row := range trials {
			trials[i] = maps.Clone(row)
			trials[i][sceneColumn] = cmp.Or(row.Text("file"), row.Text("generator"))
		}
	}
	trials = slices.DeleteFunc(trials, func(r tidy.Row) bool { return !slices.ContainsFunc(t.Values, r.Has) })
	s := summary{Table: t, e: e, trials: trials}
	if len(trials) == 0 {
		return s
	}
	s.placeParameters(params)
	s.rows, s.columns = ordered(trials, slices.Concat(s.groups, s.Rows)), ordered(trials, s.Columns)
	for _, row := range s.rows {
		byColumn := map[string]tidy.Rows{}
		for _, cell := range row.Groups(s.Columns...) {
			byColumn[cell[0].Key(s.Columns)] = cell
		}
		var cells []summaryCell
		for _, value := range s.Values {
			for _, column := range s.columns {
				cells = append(cells, summarize(byColumn[column[0].Key(s.Columns)], value))
			}
		}
		s.cells = append(s.cells, cells)
	}
	for v := range s.Values {
		s.writeCells(v)
		s.rankCells(v)
	}
	return s
}

// mostLabels is the number of parameters that name a row, where the spec names none.
const mostLabels = 3

// placeParameters finds a place for each parameter that varies, so that a mean is over seeds alone.
func (s *summary) placeParameters(params []string) {
	placed := slices.Concat(s.Rows, s.Columns)
	s.Rows, s.Columns = slices.Clone(s.Rows), slices.Clone(s.Columns)
	// One trial stands for all its seeds.
	var trials tidy.Rows
	for _, seeds := range s.trials.Groups(without(params, "seed")...) {
		trials = append(trials, seeds[0])
	}
	for _, column := range params {
		// Sizes do not tell a reader which scene is which.
		known := without(placed, "n", "seed")
		if column == memberColumn {
			known = without(placed, "seed")
		}
		switch {
		case column == "seed" || slices.Contains(placed, column):
			continue
		case len(trials.VariedWithin(known, []string{column})) == 0 && (column != "method" || s.Rows != nil):
			inAll := isSetting(s.e, column) || len(trials.With(column)) == len(trials)
			if inAll && len(texts(trials, column)) == 1 && column != memberColumn {
				s.fixed = append(s.fixed, column)
			}
			continue
		case isSetting(s.e, column):
			s.Rows = append(s.Rows, column)
		case slices.Contains(s.Columns, "n") && len(trials.VariedWithin([]string{"n"}, []string{column})) == 0:
			s.Columns = append(s.Columns, column)
		default:
			s.groups = append(s.groups, column)
		}
		placed = append(placed, column)
	}
	if s.Rows != nil {
		return
	}
	if slices.Contains(s.groups, "n") {
		s.groups = append(without(s.groups, "n"), "n")
	}
	split := max(0, len(s.groups)-mostLabels)
	s.groups, s.Rows = s.groups[:split], s.groups[split:]
	if len(s.Rows) == 0 && s.fixed != nil {
		s.Rows, s.fixed = s.fixed[:1], s.fixed[1:]
	}
}

// isSetting reports whether a parameter is a method's, and not part of the question that it answers.
func isSetting(e *spec.Experiment, column string) bool {
	return slices.Contains(settingsOf(e), column)
}

// ordered groups the rows by some columns. Sizes ascend, and other values keep the order of the spec.
func ordered(rows tidy.Rows, columns []string) []tidy.Rows {
	ranks := map[[2]string]float64{}
	for _, column := range columns {
		for i, group := range rows.Groups(column) {
			rank := float64(i)
			if column == "n" {
				rank = group[0].Number(column)
			}
			ranks[[2]string{column, group[0].Text(column)}] = rank
		}
	}
	groups := rows.Groups(columns...)
	slices.SortStableFunc(groups, func(a, b tidy.Rows) int {
		return slices.CompareFunc(columns, columns, func(column, _ string) int {
			return cmp.Compare(ranks[[2]string{column, a[0].Text(column)}], ranks[[2]string{column, b[0].Text(column)}])
		})
	})
	return groups
}

// summarize describes a column over trials that differ only in their seed. Its Count is 0 if none has the column.
func summarize(seeds tidy.Rows, column string) summaryCell {
	seeds = seeds.With(column)
	if len(seeds) == 0 {
		return summaryCell{}
	}
	s := stats.Summarize(withoutRounding(seeds, column, 0))
	s.Fixed = !tidy.IsTiming(column) && !seeds[0].Has("seed")
	if low, high, repeated := timeRange(seeds, column); repeated {
		s.Low, s.High = low, high
	}
	return summaryCell{Summary: s, cutShort: isCutShort(seeds)}
}

// cellsOf returns the cells of one value in one row.
func (s *summary) cellsOf(row, value int) []summaryCell {
	return s.cells[row][value*len(s.columns):][:len(s.columns)]
}

// unit is the same for all cells of a value.
func (s *summary) unit(value int) units.Unit {
	least, most := math.Inf(1), 0.0
	for row := range s.rows {
		for _, cell := range s.cellsOf(row, value) {
			if cell.Mean > 0 {
				least, most = min(least, cell.Mean), max(most, cell.Mean)
			}
		}
	}
	return unitFor(s.Values[value], least, most)
}

func unitFor(column string, least, most float64) units.Unit {
	switch {
	case tidy.IsTiming(column):
		return units.For(units.Time, least, most)
	case slices.Contains(strings.Split(column, "_"), "bytes"):
		return units.For(units.Memory, least, most)
	}
	return units.Unit{Size: 1}
}

func (s *summary) writeCells(value int) {
	size := s.unit(value).Size
	for row := range s.rows {
		cells := s.cellsOf(row, value)
		for i, cell := range cells {
			if cell.Count > 0 {
				cells[i].text = units.WithSpread(cell.Mean/size, cell.SD/size)
			}
		}
	}
}

// rankCells compares the cells of each column within each group, or those of each row.
func (s *summary) rankCells(value int) {
	if s.Best == nil || s.Best[value] == "none" {
		return
	}
	rivals := map[string][]*summaryCell{}
	for row, trials := range s.rows {
		cells := s.cellsOf(row, value)
		for column, cell := range cells {
			key := fmt.Sprint(column, " ", trials[0].Key(s.groups))
			if s.BestInRow {
				key = fmt.Sprint(row)
			}
			if cell.Count > 0 && !cell.cutShort {
				rivals[key] = append(rivals[key], &cells[column])
			}
		}
	}
	for _, cells := range rivals {
		markBest(cells, s.Best[value] == "max")
	}
}

// markBest marks the best cell if it stands clear of all others, and else those that cannot be told from it.
// Where the noise is unknown, it marks nothing.
func markBest(cells []*summaryCell, greatest bool) {
	if len(cells) < 2 || slices.ContainsFunc(cells, func(c *summaryCell) bool { return !c.HasSpread() }) {
		return
	}
	byMean := func(a, b *summaryCell) int { return cmp.Compare(a.Mean, b.Mean) }
	first := slices.MinFunc(cells, byMean)
	if greatest {
		first = slices.MaxFunc(cells, byMean)
	}
	first.standing = best
	for _, cell := range cells {
		if cell != first && (cell.text == first.text || !cell.Differs(first.Summary)) {
			cell.standing, first.standing = tied, tied
		}
	}
}
