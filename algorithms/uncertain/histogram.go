package uncertain

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// MaxCells limits the cells of a histogram, as many as 256 by 256. A query takes time in proportion to them.
const MaxCells = 1 << 16

// Histogram is uniform within each cell of a grid. A cell's probability is its weight
// divided by the sum of the weights, and one of weight 0 is outside the support.
type Histogram struct {
	// Min is the least corner, and DX and DY are the sides of a cell. See [Histogram.Cell].
	Min    Vec
	DX, DY float64
	// Weights has rows of one length. The first row has the least y.
	Weights [][]float64
}

// Cell returns a cell's box. By definition the i-th line of the grid is at Min.X + i·DX,
// with the product and then the sum rounded, so that cells share their sides exactly.
func (h Histogram) Cell(row, column int) r2.Box {
	return r2.Box{Min: h.corner(row, column), Max: h.corner(row+1, column+1)}
}

func (h Histogram) corner(row, column int) Vec {
	return Vec{X: h.Min.X + float64(float64(column)*h.DX), Y: h.Min.Y + float64(float64(row)*h.DY)}
}

func (h Histogram) size() (rows, columns int) {
	if len(h.Weights) == 0 {
		return 0, 0
	}
	return len(h.Weights), len(h.Weights[0])
}

// Bounds implements [Distribution]. It is the whole grid.
func (h Histogram) Bounds() r2.Box { return r2.Box{Min: h.Min, Max: h.corner(h.size())} }

func (h Histogram) validate() error {
	if err := h.checkWeights(); err != nil {
		return err
	}
	rows, columns := h.size()
	far := h.corner(rows, columns)
	if err := checkNumbers(h.Min.X, h.Min.Y, h.DX, h.DY, far.X, far.Y); err != nil {
		return err
	}
	if h.DX <= 0 || h.DY <= 0 {
		return fmt.Errorf("the sides of the histogram's cells, %v and %v, are not both positive", h.DX, h.DY)
	}
	for i := range max(rows, columns) {
		if size := h.Cell(min(i, rows-1), min(i, columns-1)).Size(); size.X == 0 || size.Y == 0 {
			return fmt.Errorf("cells of %v by %v are too small for floats to tell their sides apart", h.DX, h.DY)
		}
	}
	return nil
}

func (h Histogram) checkWeights() error {
	rows, columns := h.size()
	positive := false
	for i, row := range h.Weights {
		if len(row) != columns {
			return fmt.Errorf("the histogram is ragged: row %d has %d weights, and the first has %d",
				i+1, len(row), columns)
		}
		if err := checkNumbers(row...); err != nil {
			return err
		}
		for _, w := range row {
			if w < 0 {
				return fmt.Errorf("the weight %v in row %d of the histogram is negative", w, i+1)
			}
			positive = positive || w > 0
		}
	}
	switch {
	case rows*columns == 0:
		return errors.New("the histogram has no cells")
	case rows*columns > MaxCells:
		return fmt.Errorf("the histogram has %d cells, past the limit of %d", rows*columns, MaxCells)
	case !positive:
		return errors.New("all weights of the histogram are 0")
	}
	return nil
}

// cells returns the same distribution, as a mixture of boxes.
func (h Histogram) cells() (cells Mixture) {
	for i, row := range h.Weights {
		for j, w := range row {
			if w > 0 {
				cells = append(cells, Component{w, polygonOf(h.Cell(i, j))})
			}
		}
	}
	return cells
}

// transform keeps the grid only under a map that scales and shifts it.
func (h Histogram) transform(move func(Vec) Vec, factor float64) Distribution {
	moved := Histogram{Min: move(h.Min), DX: h.DX * factor, DY: h.DY * factor}
	for _, row := range h.Weights {
		moved.Weights = append(moved.Weights, slices.Clone(row))
	}
	before, after := polygonOf(h.Bounds()), polygonOf(moved.Bounds())
	noise := (r2.Norm(after[0]) + r2.Norm(after[2]) + math.Abs(factor)*r2.Norm(h.Min)) * similarityError
	for i, corner := range before {
		if !(r2.Norm(r2.Sub(move(corner), after[i])) <= noise) {
			return h.cells().transform(move, factor)
		}
	}
	return moved
}
