package voronoitree

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/steps"
)

// tree is the second stage: a balanced tree over the points, in which each node finds the least
// δᵢ in a random sample of its sites. If that is out of range, a short list has all that the node can
// report. So a query goes below only the nodes that have a point to report, and asks O(log n) nodes
// for each. Any balanced split would do; that of a k-d tree lets a box turn most nodes away first.
type tree struct {
	sites []nearestsite.Site // in the order of the leaves
	nodes []node
	Sizes
}

// Sizes says which nodes of the second stage have a locator: those with more than Scanned sites, which is at least
// [nearestsite.MaxScanned], and at most Located. Larger ones pass a query on to all children that its range meets.
type Sizes struct{ Scanned, Located int }

// node has the sites from up to to, and so many children from the given one on.
type node struct {
	box             r2.Box
	leastOffset     float64
	from, to        int32
	child, children int32
	locator         *nearestsite.Locator // nil outside the Sizes
}

// treeBytes is a low estimate of the memory of a tree: on each depth above the leaves, locators hold all sites.
func treeBytes(sites []nearestsite.Site, sizes Sizes) (bytes int64) {
	points := 0
	for i := range sites {
		if i == 0 || sites[i].Owner != sites[i-1].Owner {
			points++
		}
	}
	for nodes := 1; nodes <= points && len(sites)/nodes > sizes.Scanned; nodes *= 4 {
		if len(sites)/nodes <= sizes.Located {
			bytes += nearestsite.BytesFor(len(sites))
		}
	}
	return bytes
}

func newTree(ctx context.Context, sites []nearestsite.Site, sizes Sizes, budget *twostage.Budget) (*tree, error) {
	var points [][]nearestsite.Site
	for from, to := 0, 1; from < len(sites); to++ {
		if to == len(sites) || sites[to].Owner != sites[from].Owner {
			points, from = append(points, sites[from:to]), to
		}
	}
	t := &tree{sites: make([]nearestsite.Site, 0, len(sites)), nodes: make([]node, 1), Sizes: sizes}
	if err := t.split(ctx, 0, points); err != nil {
		return nil, err
	}
	if err := budget.Spend(memory.Of(t.sites) + memory.Of(t.nodes)); err != nil {
		return nil, err
	}
	return t, parallel.For(ctx, budget.Jobs, len(t.nodes), func(_, i int) (err error) {
		n := &t.nodes[i]
		if size := int(n.to - n.from); size > t.Scanned && (size <= t.Located || n.children == 0) {
			n.locator, err = budget.NewLocator(ctx, slices.Clone(t.sites[n.from:n.to]))
		}
		return err
	})
}

// split fills in node i and those below it, but for their locators.
func (t *tree) split(ctx context.Context, i int32, points [][]nearestsite.Site) error {
	n, count := bound(points)
	steps.From(ctx).Add(int(count)) // The median takes linear expected time too.
	n.from = int32(len(t.sites))
	n.to = n.from + count
	if int(count) <= t.Scanned || len(points) == 1 {
		for _, point := range points {
			t.sites = append(t.sites, point...)
		}
		t.nodes[i] = n
		return ctx.Err()
	}
	// Four children halve the levels, and so the memory and the build.
	var parts [][][]nearestsite.Site
	for _, half := range halve(points) {
		parts = append(parts, halve(half)...)
	}
	n.child, n.children = int32(len(t.nodes)), int32(len(parts))
	t.nodes = append(t.nodes, make([]node, len(parts))...)
	t.nodes[i] = n
	for j, part := range parts {
		if err := t.split(ctx, n.child+int32(j), part); err != nil {
			return err
		}
	}
	return nil
}

// halve splits points at the median of their longer extent, unless there is only one.
func halve(points [][]nearestsite.Site) [][][]nearestsite.Site {
	if len(points) == 1 {
		return [][][]nearestsite.Site{points}
	}
	n, _ := bound(points)
	key := func(point *[]nearestsite.Site) float64 { return (*point)[0].At.X }
	if boxes.WiderAxis(n.box) == 1 {
		key = func(point *[]nearestsite.Site) float64 { return (*point)[0].At.Y }
	}
	middle := len(points) / 2
	median.Select(points, middle, key)
	return [][][]nearestsite.Site{points[:middle], points[middle:]}
}

func bound(points [][]nearestsite.Site) (n node, sites int32) {
	first := points[0][0]
	n = node{box: r2.Box{Min: first.At, Max: first.At}, leastOffset: first.Offset}
	for _, point := range points {
		sites += int32(len(point))
		for _, s := range point {
			n.box = boxes.Extend(n.box, s.At)
			n.leastOffset = min(n.leastOffset, s.Offset)
		}
	}
	return n, sites
}

// Report implements [twostage.SecondStage].
func (t *tree) Report(dst []int, within twostage.Range, limit int) (_ []int, steps int) {
	w := walk{tree: t, within: within, limit: limit}
	dst = w.visit(dst, &t.nodes[0])
	return dst, w.steps
}

type walk struct {
	*tree
	within       twostage.Range
	limit, steps int
}

// visit reports the points below a node.
func (w *walk) visit(dst []int, n *node) []int {
	w.steps++
	from := w.within.From
	if !w.within.Holds(from.To(boxes.Nearest(n.box, from.Query), n.leastOffset)) {
		return dst
	}
	switch {
	case n.locator != nil:
		bound, list, steps := n.locator.Shortlist(from)
		w.steps += steps
		if !w.within.Holds(bound) {
			return w.scanList(dst, n.locator, list)
		}
		if n.children == 0 { // one point with many locations
			return append(dst, int(w.sites[n.from].Owner))
		}
	case n.children == 0:
		return w.scan(dst, w.sites[n.from:n.to])
	}
	for i := n.child; i < n.child+n.children && len(dst) < w.limit; i++ {
		dst = w.visit(dst, &w.nodes[i])
	}
	return dst
}

// scanList is scan for a shortlist, in which the sites of one owner are not together.
func (w *walk) scanList(dst []int, l *nearestsite.Locator, list []int32) []int {
	w.steps += len(list)
	start := len(dst)
	for _, i := range list {
		if s := l.Site(i); w.within.Holds(s.Distance(w.within.From)) {
			dst = append(dst, int(s.Owner))
		}
	}
	slices.Sort(dst[start:])
	return dst[:start+len(slices.Compact(dst[start:]))]
}

func (w *walk) scan(dst []int, sites []nearestsite.Site) []int {
	w.steps += len(sites)
	reported := int32(-1)
	for i := range sites {
		if s := &sites[i]; s.Owner != reported && w.within.Holds(s.Distance(w.within.From)) {
			dst, reported = append(dst, int(s.Owner)), s.Owner
		}
	}
	return dst
}
