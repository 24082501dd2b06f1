// Package clip joins the pieces of a subdivision's edges inside a box into polygons.
//
// Its input is rounded, so two curves that leave the box side by side may do so
// in the wrong order. Nothing here lets such a slip cost more than a sliver.
package clip

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// chain is a polyline with its face on the left.
type chain []r2.Vec

func (c chain) last() r2.Vec { return c[len(c)-1] }

// Tiling collects the boundaries of faces inside a box.
type Tiling struct {
	box    r2.Box
	chains [][]chain
}

// New returns a tiling of box without edges.
func New(box r2.Box, faces int) *Tiling { return &Tiling{box: box, chains: make([][]chain, faces)} }

// Add adds a polyline between two faces. Each of its ends must lie exactly on
// the border, or exactly at the ends of the polylines that it meets.
func (t *Tiling) Add(line []r2.Vec, left, right int) {
	line = slices.Compact(line)
	start := 0
	for i := 1; i < len(line); i++ {
		switch {
		case t.alongBorder(line[i-1], line[i]):
			start = i
		case i == len(line)-1 || t.onBorder(line[i]):
			piece := line[start : i+1]
			back := slices.Clone(piece)
			slices.Reverse(back)
			t.chains[left], t.chains[right] = append(t.chains[left], piece), append(t.chains[right], back)
			start = i
		}
	}
}

// Polygons yields each face that has area, with its pieces. It can be used once.
// locate returns the face at a place, or false on an edge.
func (t *Tiling) Polygons(locate func(r2.Vec) (int, bool)) iter.Seq2[int, [][][]r2.Vec] {
	return func(yield func(int, [][][]r2.Vec) bool) {
		border := t.cutBorder()
		areas := make([]float64, len(t.chains))
		for face, chains := range t.chains {
			for _, c := range slices.Concat(chains, border.links(chains, false)) {
				areas[face] += t.sweep(c, t.box.Min)
			}
		}
		owner := t.ownerOfCut(areas, locate)
		for face, chains := range t.chains {
			rings := join(append(chains, border.links(chains, face == owner)...))
			if polygons := t.nest(rings); len(polygons) > 0 && !yield(face, polygons) {
				return
			}
		}
	}
}

// ownerOfCut returns the face in which the border was cut open. Closed as if it
// were not, that face comes out one whole box short of its area.
func (t *Tiling) ownerOfCut(areas []float64, locate func(r2.Vec) (int, bool)) int {
	if slices.Min(areas) > -0.1 {
		// The owner fills nearly all the box, so most probes fall in it.
		const probes = 16
		size := t.box.Size()
		for i := range probes {
			// Irrational steps keep the probes off the lines of a lattice.
			_, x := math.Modf(float64(i+1) * math.Phi)
			_, y := math.Modf(float64(i+1) * math.Sqrt2)
			if face, ok := locate(r2.Add(t.box.Min, r2.Vec{X: x * size.X, Y: y * size.Y})); ok {
				areas[face] -= 1.0 / probes
			}
		}
	}
	return slices.Index(areas, slices.Min(areas))
}

// sweep returns the signed area that a line from origin sweeps along a chain, as a share of the box.
func (t *Tiling) sweep(c chain, origin r2.Vec) float64 {
	size := t.box.Size()
	var twice float64
	var previous r2.Vec
	for i, p := range c {
		here := r2.Vec{X: (p.X - origin.X) / size.X, Y: (p.Y - origin.Y) / size.Y}
		if i > 0 {
			twice += r2.Cross(previous, here)
		}
		previous = here
	}
	return twice / 2
}
