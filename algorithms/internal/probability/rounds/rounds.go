// Package rounds stores the rounds of Section 4.2, each a place for every point, and
// finds the nearest place in each. A round has a k-d tree where the paper has a Voronoi diagram.
//
// A query searches every tree once, so its time is mostly spent waiting for memory. The
// trees are therefore small, with no pointers or boxes, and all have one shape: a query
// goes down several of them in step, and the processor fetches their nodes side by side.
package rounds

import (
	"math"
	"unsafe"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

// maxLeaf places fill a few cache lines.
const maxLeaf = 8

// Rounds is a complete k-d tree for each round, in heap order: node 1 is the root,
// and node i has the children 2i and 2i+1. Splits are at medians.
type Rounds struct {
	points, count, depth int
	// Each slice has the first round's entries, then the second's, and so on.
	places []uncertain.Vec // in the order of the leaves, once indexed
	owners []int32
	splits []float64
	// axes has each node's axis, for all rounds: they are draws from one scene, and so alike in shape.
	axes []uint8
	// bounds holds every place.
	bounds r2.Box
}

func depthFor(points int) (depth int) {
	for maxLeaf<<depth < points {
		depth++
	}
	return depth
}

// Bytes returns the memory of so many rounds of so many points. It may pass an int64.
func Bytes(points, count int) float64 {
	const perPlace, perSplit = unsafe.Sizeof(uncertain.Vec{}) + unsafe.Sizeof(int32(0)), unsafe.Sizeof(float64(0))
	leaves := float64(int(1) << depthFor(points))
	return float64(count)*(float64(points)*float64(perPlace)+leaves*float64(perSplit)) + leaves
}

// New makes room for rounds whose places lie within bounds. Set them all, and then
// Index round 0 before the others.
func New(points, count int, bounds r2.Box) *Rounds {
	depth := depthFor(points)
	return &Rounds{
		points: points, count: count, depth: depth, bounds: bounds,
		places: make([]uncertain.Vec, count*points), owners: make([]int32, count*points),
		splits: make([]float64, count<<depth), axes: make([]uint8, 1<<depth),
	}
}

// absent is the owner of a place whose point does not exist in that round. The place
// still shapes the tree, which keeps the rounds alike, and is then moved to infinity.
const absent = -1

// Set places a point in a round, and says whether it exists there.
func (r *Rounds) Set(round, point int, at uncertain.Vec, exists bool) {
	i := round*r.points + point
	r.places[i], r.owners[i] = at, int32(point)
	if !exists {
		r.owners[i] = absent
	}
}

type entry struct {
	at    [2]float64
	owner int32
}

// Builder is the scratch space of one goroutine that indexes rounds.
type Builder struct{ entries []entry }

// Index builds the tree of one round.
func (b *Builder) Index(r *Rounds, round int) {
	places, owners := r.places[round*r.points:][:r.points], r.owners[round*r.points:][:r.points]
	b.entries = b.entries[:0]
	for i, at := range places {
		b.entries = append(b.entries, entry{[2]float64{at.X, at.Y}, owners[i]})
	}
	b.split(r, round, 1, 0)
	for i, e := range b.entries {
		places[i], owners[i] = uncertain.Vec{X: e.at[0], Y: e.at[1]}, e.owner
		if e.owner == absent {
			places[i].X = math.Inf(1)
		}
	}
}

var coordinates = [2]func(*entry) float64{
	func(e *entry) float64 { return e.at[0] },
	func(e *entry) float64 { return e.at[1] },
}

func (b *Builder) split(r *Rounds, round, node, level int) {
	if level == r.depth {
		return
	}
	from, to := r.span(node, level)
	if round == 0 {
		r.axes[node] = widerAxis(b.entries[from:to])
	}
	_, middle := r.span(2*node, level+1)
	median.Select(b.entries[from:to], middle-from, coordinates[r.axes[node]])
	r.splits[round<<r.depth+node] = b.entries[middle].at[r.axes[node]]
	b.split(r, round, 2*node, level+1)
	b.split(r, round, 2*node+1, level+1)
}

func widerAxis(entries []entry) uint8 {
	box := boxes.Empty()
	for _, e := range entries {
		box = boxes.Extend(box, r2.Vec{X: e.at[0], Y: e.at[1]})
	}
	return uint8(boxes.WiderAxis(box))
}

// span returns the range of a round's places under a node, which is on the given level.
func (r *Rounds) span(node, level int) (from, to int) {
	place, count := int64(node-1<<level), int64(r.points)
	return int(place * count >> level), int((place + 1) * count >> level)
}
