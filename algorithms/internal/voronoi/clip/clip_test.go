package clip

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

func area(t *Tiling, polygons [][][]r2.Vec) (share float64) {
	for _, polygon := range polygons {
		for _, ring := range polygon {
			share += t.sweep(ring, ring[0])
		}
	}
	return share
}

func covers(polygons [][][]r2.Vec, p r2.Vec) (times int) {
	for _, polygon := range polygons {
		for i, ring := range polygon {
			if encloses(ring, p) {
				times += 1 - 2*min(i, 1)
			}
		}
	}
	return times
}

// Random colourings of a grid have holes, pieces that touch at corners, and edges along the border.
func TestGridsOfColours(t *testing.T) {
	const side, colours = 7, 3
	for seed := range uint64(300) {
		rng := random.New(seed)
		var grid [side + 2][side + 2]int
		rarity := 1 + rng.IntN(30)
		for i := range len(grid) * len(grid) {
			if rng.IntN(rarity) == 0 {
				grid[i/len(grid)][i%len(grid)] = rng.IntN(colours)
			}
		}
		at := func(x, y int) r2.Vec { return r2.Vec{X: float64(x), Y: float64(y)} }
		tiling := New(r2.Box{Min: at(1, 1), Max: at(side+1, side+1)}, colours)
		for a := 1; a <= side+1; a++ {
			for b := 1; b <= side; b++ {
				if left, right := grid[a-1][b], grid[a][b]; left != right {
					tiling.Add([]r2.Vec{at(a, b), at(a, b+1)}, left, right)
				}
				if left, right := grid[b][a], grid[b][a-1]; left != right {
					tiling.Add([]r2.Vec{at(b, a), at(b+1, a)}, left, right)
				}
			}
		}
		var found [colours][][][]r2.Vec
		for face, polygons := range tiling.Polygons(func(p r2.Vec) (int, bool) { return grid[int(p.X)][int(p.Y)], true }) {
			found[face] = polygons
		}
		for cell := range side * side {
			x, y := 1+cell/side, 1+cell%side
			for face, polygons := range found {
				times := covers(polygons, r2.Add(at(x, y), r2.Vec{X: 0.5, Y: 0.5}))
				if mine := grid[x][y] == face; mine && times != 1 || !mine && times != 0 {
					t.Fatalf("seed %d: colour %d covers cell %d,%d of colour %d %d times", seed, face, x, y, grid[x][y], times)
				}
			}
		}
	}
}

func TestSwappedCrossingsCostOnlyASliver(t *testing.T) {
	for name, ends := range map[string][2]r2.Vec{
		"on a side":      {{X: 0.5 + 1e-15, Y: 1}, {X: 0.5, Y: 1}},
		"round a corner": {{X: 1, Y: 1 - 1e-15}, {X: 1 - 1e-15, Y: 1}},
	} {
		// Face 1 is a sliver between two lines that rounding has crossed.
		tiling := New(r2.Box{Max: r2.Vec{X: 1, Y: 1}}, 3)
		tiling.Add([]r2.Vec{{X: 0.5}, ends[0]}, 0, 1)
		tiling.Add([]r2.Vec{{X: 0.5}, ends[1]}, 1, 2)
		left := (0.5 + ends[0].X) / 2
		want := []float64{left, 0, 1 - left}
		got := make([]float64, 3)
		for face, polygons := range tiling.Polygons(nil) {
			got[face] = area(tiling, polygons)
		}
		for face := range want {
			if math.Abs(got[face]-want[face]) > 1e-12 {
				t.Errorf("%s: the areas are %v, want %v", name, got, want)
			}
		}
	}
}
