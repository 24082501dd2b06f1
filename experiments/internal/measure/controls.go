package measure

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

// This file has controls: methods that are a little worse than a theorem allows, and which its rule must reject.

// buckets is an index of one level: √n buckets of √n boxes. On scattered points a query takes Θ(√n) steps.
type buckets []bucket

type bucket struct {
	around r2.Box
	boxes  []r2.Box
}

// newBuckets cuts the scene into strips, and each strip into buckets.
func newBuckets(points []uncertain.Point) (all buckets) {
	items := make([]r2.Box, len(points))
	for i, p := range points {
		items[i] = p.Distribution.Bounds()
	}
	size := int(math.Ceil(math.Sqrt(float64(len(items)))))
	slices.SortStableFunc(items, func(a, b r2.Box) int { return cmp.Compare(a.Min.X, b.Min.X) })
	for strip := range slices.Chunk(items, size*int(math.Ceil(math.Sqrt(float64(size))))) {
		slices.SortStableFunc(strip, func(a, b r2.Box) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
		for part := range slices.Chunk(strip, size) {
			around := boxes.Empty()
			for _, box := range part {
				around = boxes.Union(around, box)
			}
			all = append(all, bucket{around, part})
		}
	}
	return all
}

// search opens buckets, the nearest first, until the rest lie beyond a bound on Δ(q). It returns its steps.
func (all buckets) search(q uncertain.Vec) (steps int) {
	near := func(b bucket) float64 { return r2.Norm2(r2.Sub(boxes.Nearest(b.around, q), q)) }
	byDistance := func(a, b bucket) int { return cmp.Compare(near(a), near(b)) }
	delta := math.Inf(1)
	for _, b := range slices.SortedFunc(slices.Values(all), byDistance) {
		if near(b) > delta {
			break
		}
		for _, box := range b.boxes {
			steps++
			farthest := r2.Vec{X: max(q.X-box.Min.X, box.Max.X-q.X), Y: max(q.Y-box.Min.Y, box.Max.Y-q.Y)}
			delta = min(delta, r2.Norm2(farthest))
		}
	}
	return len(all) + steps
}

// checkAllPairs applies Lemma 2.1 to the boxes of an answer as it is written, to every two points. It returns its
// steps.
func checkAllPairs(points []uncertain.Point, answer []uncertain.Neighbor, q uncertain.Vec) (steps int) {
	near, far := make([]float64, len(answer)), make([]float64, len(answer))
	for i, neighbor := range answer {
		box := points[neighbor.Index].Distribution.Bounds()
		near[i] = r2.Norm(r2.Sub(boxes.Nearest(box, q), q))
		far[i] = near[i] + r2.Norm(box.Size())
	}
	for i := range near {
		for j := 0; j < len(far) && near[i] <= far[j]; j++ {
			steps++
		}
	}
	return steps
}

// slabPieces cuts the bounded edges of a diagram by a vertical line through every vertex, as the simplest
// point location does, and counts the pieces.
func slabPieces(d *diagram.Diagram) (pieces int) {
	xs := make([]float64, d.Counts().Vertices)
	for v := range xs {
		xs[v] = d.Vertex(v).At.X
	}
	cuts := slices.Compact(slices.Sorted(slices.Values(xs)))
	for e := range d.Counts().Edges {
		if edge := d.Edge(e); edge.From != diagram.Infinity && edge.To != diagram.Infinity {
			from, to := sort.SearchFloat64s(cuts, xs[edge.From]), sort.SearchFloat64s(cuts, xs[edge.To])
			pieces += max(from-to, to-from)
		}
	}
	return pieces
}
