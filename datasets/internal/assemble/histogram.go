package assemble

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// leastFill is the least share of a grid's cells that must have a weight for a histogram to be worth its memory.
const leastFill = 1.0 / 16

// asHistogram returns the histogram whose cells of positive weight are exactly the parts of a mixture, if there is one.
func asHistogram(parts uncertain.Mixture) (uncertain.Histogram, bool) {
	cells := make([]r2.Box, len(parts))
	for i, p := range parts {
		ring, _ := p.Distribution.(uncertain.Polygon)
		if len(ring) != 4 {
			return uncertain.Histogram{}, false
		}
		// A valid polygon whose corners are those of its box is that box.
		cells[i] = ring.Bounds()
		corners := cells[i].Vertices()
		if slices.ContainsFunc(ring, func(at r2.Vec) bool { return !slices.Contains(corners, at) }) {
			return uncertain.Histogram{}, false
		}
	}
	whole, cell := parts.Bounds(), cells[0].Size()
	width, height := math.Round(whole.Size().X/cell.X), math.Round(whole.Size().Y/cell.Y)
	if width*height > min(uncertain.MaxCells, float64(len(parts))/leastFill) {
		return uncertain.Histogram{}, false
	}
	// A difference of coordinates has lost the last digits of the side, which was most likely a short decimal.
	for _, digits := range []int{9, -1} {
		h := uncertain.Histogram{Min: whole.Min, DX: rounded(whole.Size().X/width, digits),
			DY: rounded(whole.Size().Y/height, digits)}
		h.Weights = slices.Collect(slices.Chunk(make([]float64, int(width*height)), int(width)))
		if fill(h, parts, cells) {
			return h, true
		}
	}
	return uncertain.Histogram{}, false
}

func rounded(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // It is a number.
	return x
}

// fill gives each part's weight to its cell, and reports whether each has one of its own.
func fill(h uncertain.Histogram, parts uncertain.Mixture, cells []r2.Box) bool {
	for i, box := range cells {
		row, column := int(math.Round((box.Min.Y-h.Min.Y)/h.DY)), int(math.Round((box.Min.X-h.Min.X)/h.DX))
		if row >= len(h.Weights) || column >= len(h.Weights[0]) || h.Cell(row, column) != box ||
			h.Weights[row][column] != 0 {
			return false
		}
		h.Weights[row][column] = parts[i].W
	}
	return true
}
