package kdtree

import (
	"context"
	"fmt"
	"math"
	"unsafe"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/parallel"
)

const (
	maxLeafItems = 32
	// A tree deeper than sharedLevels + 4 is split that far by one goroutine, and
	// its subtrees are then built in parallel.
	sharedLevels = 3
)

// Tree is a complete k-d tree in heap order: node 1 is the root, and node i has
// the children 2i and 2i+1. Splits are at medians, so duplicates do no harm.
type Tree struct {
	// Items are in the order of the leaves.
	Items  []Item
	points []uncertain.Point
	metric uncertain.Metric
	depth  int
	nodes  []node
	splits []split // one for each inner node; small, to keep the descent in cache
	hull   r2.Box  // holds every item's At and every point that a ball only covers
	// optional says that some point may not exist.
	optional bool
}

// node bounds the places and the radii of its items.
type node struct {
	box  r2.Box
	maxR float64
}

type split struct {
	at   float64
	axis int
}

// New indexes a valid scene.
func New(ctx context.Context, points []uncertain.Point, metric uncertain.Metric, jobs int) (*Tree, error) {
	count := CountItems(points)
	if count > math.MaxInt32 {
		return nil, fmt.Errorf("the scene has %d locations, past the limit of %d", count, math.MaxInt32)
	}
	items, optional := make([]Item, 0, count), false
	for i := range points {
		items = AppendItems(items, i, &points[i], metric)
		optional = optional || points[i].Exists() < 1
	}
	t := newTree(items)
	t.points, t.metric, t.optional = points, metric, optional
	if t.depth <= sharedLevels+4 {
		t.build(1, 0, t.depth)
	} else {
		t.build(1, 0, sharedLevels-1)
		err := parallel.For(ctx, jobs, 1<<sharedLevels, func(_, i int) error {
			t.build(1<<sharedLevels+i, sharedLevels, t.depth)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	t.hull = t.nodes[1].box
	for i := range items {
		if items[i].Count == cover {
			t.hull = boxes.Union(t.hull, points[items[i].Owner].Distribution.Bounds())
		}
	}
	return t, nil
}

// Bytes returns the memory of a tree of so many items.
func Bytes(items int) int64 {
	perLeaf := int64(2*unsafe.Sizeof(node{}) + unsafe.Sizeof(split{}))
	return int64(unsafe.Sizeof(Tree{})) + int64(items)*int64(unsafe.Sizeof(Item{})) + perLeaf<<depthFor(items)
}

func depthFor(items int) (depth int) {
	for maxLeafItems<<depth < items {
		depth++
	}
	return depth
}

func newTree(items []Item) *Tree {
	depth := depthFor(len(items))
	return &Tree{Items: items, depth: depth, nodes: make([]node, 2<<depth), splits: make([]split, 1<<depth)}
}

// span returns the range of Items under node i, which is on the given level.
func (t *Tree) span(i, level int) (from, to int) {
	place, count := int64(i-1<<level), int64(len(t.Items))
	return int(place * count >> level), int((place + 1) * count >> level)
}

// build fills in node i and those below it, down to lastLevel.
func (t *Tree) build(i, level, lastLevel int) {
	from, to := t.span(i, level)
	items := t.Items[from:to]
	t.nodes[i] = bound(items)
	if level == t.depth {
		return
	}
	axis := boxes.WiderAxis(t.nodes[i].box)
	_, middle := t.span(2*i, level+1)
	median.Select(items, middle-from, coordinates[axis])
	t.splits[i] = split{coordinates[axis](&t.Items[middle]), axis}
	if level < lastLevel {
		t.build(2*i, level+1, lastLevel)
		t.build(2*i+1, level+1, lastLevel)
	}
}

func bound(items []Item) node {
	n := node{box: r2.Box{Min: items[0].At, Max: items[0].At}}
	for i := range items {
		// These branches are seldom taken, and beat min and max, which mind NaN.
		item := &items[i]
		if item.At.X < n.box.Min.X {
			n.box.Min.X = item.At.X
		} else if item.At.X > n.box.Max.X {
			n.box.Max.X = item.At.X
		}
		if item.At.Y < n.box.Min.Y {
			n.box.Min.Y = item.At.Y
		} else if item.At.Y > n.box.Max.Y {
			n.box.Max.Y = item.At.Y
		}
		if item.R > n.maxR {
			n.maxR = item.R
		}
	}
	return n
}

// coordinates give an item's place along each axis.
var coordinates = [2]func(*Item) float64{
	func(item *Item) float64 { return item.At.X },
	func(item *Item) float64 { return item.At.Y },
}
