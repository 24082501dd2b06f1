// Package rangetree is both stages of Section 3 under L1 and L∞ (the remark after Theorem 3.1).
//
// Two lines through q, along the axes for L1 and the diagonals for L∞, cut the plane
// into quadrants. In each the distance is linear, so the sites there have one order of
// nearness, whatever q is. What is left is a three-sided range query: a range tree on
// one coordinate, whose nodes hold priority search trees on the other.
//
// That takes O(n log n) space, and O(log² n + t) time for t sites reported.
package rangetree

import (
	"context"
	"slices"
	"sort"
	"unsafe"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/steps"
)

// Tree indexes sites. It is safe for concurrent use.
type Tree struct {
	sites     []nearestsite.Site
	axes      [2]uncertain.Vec
	sorted    [2][]int32 // the sites along each axis
	quadrants [4]quadrant
}

// quadrant holds the sites with their ranks along both axes, which bits 0 and 1 of its
// number reverse. Those in the quadrant of a query are then a prefix along each.
type quadrant struct {
	entries []entry // along the first axis
	// heaps[j-1] holds the j & -j runs of entries that end with the j-th, as in a Fenwick tree.
	heaps []heap
}

// runLength is how many entries are quicker to scan than to search.
const runLength = 16

type entry struct {
	site, rank int32 // the rank is along the second axis
	// key orders the sites by nearness. In a heap it gives way to the least rank in the upper child.
	key int32
}

// heap is a priority search tree: its nearest entry, then the lower and the upper half of the others.
type heap []entry

func (h heap) children() (lower, upper heap) { return h[1 : (len(h)+1)/2], h[(len(h)+1)/2:] }

// New indexes one site or more, under L1 or L∞. It keeps them.
func New(ctx context.Context, sites []nearestsite.Site, metric uncertain.Metric, budget *twostage.Budget) (*Tree, error) {
	// The distance is scale·(|first axis · step| + |second axis · step|).
	t, scale := &Tree{sites: sites, axes: [2]uncertain.Vec{{X: 1}, {Y: 1}}}, 1.0
	if metric == uncertain.LInf {
		t.axes, scale = [2]uncertain.Vec{{X: 1, Y: 1}, {X: 1, Y: -1}}, 0.5
	}
	if err := budget.Spend(memory.Of(sites) + BytesFor(len(sites))); err != nil {
		return nil, err
	}
	for i, axis := range t.axes {
		t.sorted[i] = t.sortAlong(ctx, axis, 0)
	}
	return t, parallel.For(ctx, budget.Jobs, len(t.quadrants), func(_, number int) error {
		var gradient uncertain.Vec
		for i, axis := range t.axes { // The distance grows away from q, so toward the lower ranks.
			gradient = r2.Add(gradient, r2.Scale(scale*float64(2*(number>>i&1)-1), axis))
		}
		return t.buildQuadrant(ctx, number, t.sortAlong(ctx, gradient, 1))
	})
}

// BytesFor returns the memory of a tree of so many sites, without theirs.
func BytesFor(sites int) int64 {
	entries, runs := sites, sites/runLength
	for j := 1; j <= runs; j++ {
		entries += j & -j * runLength
	}
	return 4*(int64(entries)*int64(unsafe.Sizeof(entry{}))+int64(runs)*int64(unsafe.Sizeof(heap{}))) + 2*4*int64(sites)
}

// sortAlong orders the sites by axis · At + weight · Offset, or in no order once ctx has ended.
func (t *Tree) sortAlong(ctx context.Context, axis uncertain.Vec, weight float64) []int32 {
	order := make([]int32, len(t.sites))
	for i := range order {
		order[i] = int32(i)
	}
	comparisons := 0
	slices.SortFunc(order, func(i, j int32) int {
		if comparisons++; ctx.Err() != nil {
			return 0
		}
		a, b := &t.sites[i], &t.sites[j]
		return predicate.CompareAlong(axis, a.At, weight*a.Offset, b.At, weight*b.Offset)
	})
	steps.From(ctx).Add(comparisons)
	return order
}

func (t *Tree) buildQuadrant(ctx context.Context, number int, byNearness []int32) error {
	n := len(t.sites)
	bySite, entries := make([]entry, n), make([]entry, n)
	rankAlong := func(axis, i int) int {
		if number>>axis&1 == 1 {
			return n - 1 - i
		}
		return i
	}
	for i := range n {
		bySite[i].site, bySite[byNearness[i]].key, bySite[t.sorted[1][i]].rank = int32(i), int32(i), int32(rankAlong(1, i))
	}
	for i, site := range t.sorted[0] {
		entries[rankAlong(0, i)] = bySite[site]
	}
	heaps, work := make([]heap, n/runLength), n
	for j := 1; j <= len(heaps); j++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		h := make(heap, j&-j*runLength)
		copy(h, entries[j*runLength-len(h):])
		slices.SortFunc(h, func(a, b entry) int {
			work++
			return int(a.rank - b.rank)
		})
		work += h.arrange()
		heaps[j-1] = h
	}
	steps.From(ctx).Add(work)
	t.quadrants[number] = quadrant{entries, heaps}
	return nil
}

// arrange makes a heap of entries that are sorted by rank, and returns how many it looked at.
func (h heap) arrange() int {
	if len(h) < 2 {
		return 0
	}
	nearest := 0
	for i := range h {
		if h[i].key < h[nearest].key {
			nearest = i
		}
	}
	root := h[nearest]
	copy(h[1:], h[:nearest])
	lower, upper := h.children()
	h[0] = entry{root.site, root.rank, upper[0].rank}
	return len(h) + lower.arrange() + upper.arrange()
}

// Least implements [twostage.FirstStage].
func (t *Tree) Least(from predicate.Comparator) (predicate.Distance, int) {
	s := search{Tree: t, within: twostage.Range{From: from, Bound: t.sites[0].Distance(from)}, shrinks: true, limit: 1}
	s.run(nil)
	return s.within.Bound, s.steps
}

// Report implements [twostage.SecondStage].
func (t *Tree) Report(dst []int, within twostage.Range, limit int) (_ []int, steps int) {
	s := search{Tree: t, within: within, limit: limit}
	dst = s.run(dst)
	return dst, s.steps
}

// search reports the sites in a range, or else shrinks the range to the nearest.
type search struct {
	*Tree
	within       twostage.Range
	shrinks      bool
	limit, steps int
}

func (s *search) run(dst []int) []int {
	var before [2]int
	for i, axis := range s.axes {
		before[i] = sort.Search(len(s.sites), func(j int) bool {
			s.steps++
			return predicate.CompareAlong(axis, s.sites[s.sorted[i][j]].At, 0, s.within.From.Query, 0) >= 0
		})
	}
	for number := range s.quadrants {
		q, prefix := &s.quadrants[number], before
		for i := range prefix {
			if number>>i&1 == 1 {
				prefix[i] = len(s.sites) - before[i]
			}
		}
		runs := prefix[0] / runLength
		for i := runs * runLength; i < prefix[0]; i++ {
			dst = s.visitPrefix(dst, q.entries[i:i+1], int32(prefix[1]))
		}
		for j := runs; j > 0; j &= j - 1 {
			dst = s.visitPrefix(dst, q.heaps[j-1], int32(prefix[1]))
		}
	}
	return dst
}

// visitPrefix visits the entries of a heap whose rank is below end.
func (s *search) visitPrefix(dst []int, h heap, end int32) []int {
	for len(h) > 0 {
		s.steps++
		if h[0].rank < end {
			dst = s.visitAll(dst, h[:1])
		}
		lower, upper := h.children()
		if len(upper) > 0 && h[0].key < end {
			dst, h = s.visitAll(dst, lower), upper
		} else {
			h = lower
		}
	}
	return dst
}

// visitAll visits a heap that lies wholly in the quadrant, so that its root is its nearest.
func (s *search) visitAll(dst []int, h heap) []int {
	if len(h) == 0 || len(dst) >= s.limit {
		return dst
	}
	s.steps++
	site := &s.sites[h[0].site]
	distance := site.Distance(s.within.From)
	if !s.within.Holds(distance) {
		return dst
	}
	if s.shrinks {
		s.within.Bound = distance
		return dst
	}
	lower, upper := h.children()
	return s.visitAll(s.visitAll(append(dst, int(site.Owner)), lower), upper)
}
