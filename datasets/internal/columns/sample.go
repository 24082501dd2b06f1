package columns

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/units"
)

// Sampled reads a cell of the sample roughly, whatever its decimal mark.
func Sampled(cell string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return v, err == nil && !math.IsNaN(v)
}

func isValue(cell string) bool { return sheet.IsNumber(cell) && !sheet.IsNaN(cell) }

// overlap reports whether some row has a number in both columns.
func (c *Set) overlap(a, b int) bool {
	return slices.ContainsFunc(c.Sample, func(cells []string) bool { return isValue(cells[a]) && isValue(cells[b]) })
}

// holdsWords reports whether a column has text and no number.
func (c *Set) holdsWords(column int) bool {
	return !c.overlap(column, column) &&
		slices.ContainsFunc(c.Sample, func(cells []string) bool { return isWord(cells[column]) })
}

// agree reports whether two columns say the same in every row, each in its own unit.
func (c *Set) agree(a, b int) bool {
	const rounding = 1e-9 // of a conversion between units
	from, to := units.Named[c.Names[b].unit], units.Named[c.Names[a].unit]
	if c.Names[a].unit != c.Names[b].unit && !from.Convertible(to) {
		return false
	}
	return c.overlap(a, b) && !slices.ContainsFunc(c.Sample, func(cells []string) bool {
		x, hasX := Sampled(cells[a])
		y, hasY := Sampled(cells[b])
		if !hasX || !hasY {
			return cells[a] != cells[b]
		}
		return !(math.Abs(x-from.In(to).Of(y)) <= rounding*math.Abs(x))
	})
}

// SampleRows is the number of rows that may help to choose the columns.
const SampleRows = 1000

func isWord(cell string) bool { return !sheet.IsNumber(cell) && !sheet.IsMissing(cell) }

func (c *Set) isFilled(column int) bool {
	return slices.ContainsFunc(c.Sample, func(cells []string) bool { return cells[column] != "" })
}

func (c *Set) tellsRowsApart(column int) bool {
	seen := map[string]bool{"": true}
	for _, cells := range c.Sample {
		if seen[cells[column]] {
			return false
		}
		seen[cells[column]] = true
	}
	return true
}

// span returns the least and the greatest number of a column. Without any, the least is the greater.
func (c *Set) span(column int) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, cells := range c.Sample {
		if v, ok := Sampled(cells[column]); ok {
			least, greatest = min(least, v), max(greatest, v)
		}
	}
	return least, greatest
}
