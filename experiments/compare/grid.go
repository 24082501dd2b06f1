package compare

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/sphere"
)

// grid cuts a box into about gridQueries cells, row by row, with a query in each.
type grid struct {
	box           r2.Box
	columns, rows int
	geographic    bool
}

func newGrid(box r2.Box, geographic bool) grid {
	const fewest = 16
	size := box.Size()
	columns := min(max(math.Sqrt(gridQueries*(size.X/size.Y)), fewest), gridQueries/fewest)
	return grid{box, int(columns), gridQueries / int(columns), geographic}
}

// A query stands a little off the middle of its cell, lest a whole row lie on the bisector of a symmetric scene.
const offsetX, offsetY = 0.5 + 0.01/math.Pi, 0.5 + 0.01/math.E

func (g grid) places() []uncertain.Vec {
	size, places := g.box.Size(), make([]uncertain.Vec, g.columns*g.rows)
	allowed := square(uncertain.Vec{}, 2*uncertain.MaxMagnitude)
	for i := range places {
		at := uncertain.Vec{
			X: g.box.Min.X + size.X*(float64(i%g.columns)+offsetX)/float64(g.columns),
			Y: g.box.Min.Y + size.Y*(float64(i/g.columns)+offsetY)/float64(g.rows),
		}
		if g.geographic {
			at.X = sphere.Longitude(at.X)
		}
		places[i] = boxes.Nearest(allowed, at)
	}
	return places
}

// find returns the cell of a place, and the three others that meet at its nearest corner.
func (g grid) find(at uncertain.Vec) (cell int, others [3]int, inside bool) {
	offset, size := r2.Sub(at, g.box.Min), g.box.Size()
	if g.geographic {
		offset.X -= 360 * math.Floor(offset.X/360)
	}
	if !(0 <= offset.X && offset.X <= size.X && 0 <= offset.Y && offset.Y <= size.Y) {
		return 0, others, false
	}
	column, besideColumn := twoNearest(offset.X/size.X, g.columns)
	row, besideRow := twoNearest(offset.Y/size.Y, g.rows)
	index := func(column, row int) int { return row*g.columns + column }
	others = [3]int{index(besideColumn, row), index(column, besideRow), index(besideColumn, besideRow)}
	return index(column, row), others, true
}

func twoNearest(share float64, count int) (own, beside int) {
	at := share * float64(count)
	own = min(int(at), count-1)
	if at-float64(own) < 0.5 {
		return own, max(own-1, 0)
	}
	return own, min(own+1, count-1)
}

// fillGaps gives each cell whose value is NaN that of a nearest cell that has one.
func (g grid) fillGaps(values []float64) {
	cells := g.columns * g.rows
	var queue []int
	for i, value := range values[:cells] {
		if !math.IsNaN(value) {
			queue = append(queue, i)
		}
	}
	for at := 0; at < len(queue); at++ {
		i := queue[at]
		left, right := i-min(i%g.columns, 1), i+min((i+1)%g.columns, 1) // i itself, at the end of a row
		for _, next := range [4]int{i - g.columns, i + g.columns, left, right} {
			if 0 <= next && next < cells && math.IsNaN(values[next]) {
				values[next], queue = values[i], append(queue, next)
			}
		}
	}
}
