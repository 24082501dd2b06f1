// Package snapround turns rings that may cross, touch and overlap into polygons that are
// valid under the OGC's Simple Features, with coordinates of 15 decimal digits.
//
// It is for writing files. The sides are first made to meet only at their ends, by iterated snap
// rounding (Halperin and Packer, 2002), and the polygons are then read off the winding numbers.
// All of that is done in whole numbers, exactly.
package snapround

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// digits is the most that keeps polygons valid as floats. Each corner stays half a step from every
	// other side, and the nearest floats move the two by at most 10¹⁵ · 2⁻⁵³ = 0.11 steps each.
	digits = 15
	// maxDecimals keeps the step and its inverse normal floats.
	maxDecimals = 307
	// exactDecimals is the largest power of ten that is a float.
	exactDecimals = 22
)

// Grid is the places whose coordinates have so many decimals, which may be fewer than none.
type Grid struct{ decimals int }

// NewGrid returns the finest grid for coordinates up to a finite size.
func NewGrid(size float64) Grid {
	g := Grid{maxDecimals}
	for size*math.Pow10(g.decimals) > math.Pow10(digits) {
		g.decimals--
	}
	return g
}

// Polygons returns the region around which rings wind counterclockwise more often than clockwise.
// What is thinner than a step of the grid may vanish. A polygon is a counterclockwise
// ring and then its clockwise holes, and no ring repeats its first corner.
func (g Grid) Polygons(rings [][]r2.Vec) (polygons [][][]r2.Vec) {
	var sides []segment
	for _, ring := range rings {
		for i, corner := range ring {
			if side := (segment{g.round(corner), g.round(ring[(i+1)%len(ring)])}); side.from != side.to {
				sides = append(sides, side)
			}
		}
	}
	for _, polygon := range nest(newGraph(snap(sides)).outlines()) {
		placed := make([][]r2.Vec, len(polygon))
		for i, ring := range polygon {
			placed[i] = make([]r2.Vec, len(ring))
			for j, corner := range ring {
				placed[i][j] = r2.Vec{X: g.float(corner.x), Y: g.float(corner.y)}
			}
		}
		polygons = append(polygons, placed)
	}
	return polygons
}

func (g Grid) round(v r2.Vec) point {
	scale := math.Pow10(g.decimals)
	return point{int64(math.Round(v.X * scale)), int64(math.Round(v.Y * scale))}
}

// float returns the float nearest to so many steps.
func (g Grid) float(steps int64) float64 {
	if 0 <= g.decimals && g.decimals <= exactDecimals {
		return float64(steps) / math.Pow10(g.decimals)
	}
	x, _ := strconv.ParseFloat(strconv.FormatInt(steps, 10)+"e"+strconv.Itoa(-g.decimals), 64) // It is in range.
	return x
}
