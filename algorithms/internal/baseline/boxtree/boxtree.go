// Package boxtree keeps boxes in an R-tree, and finds the points that can be nearest
// by branch and prune (after Cheng, Kalashnikov and Prabhakar, 2004).
package boxtree

import (
	"github.com/peterstace/simplefeatures/rtree"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// The library's nodes have four entries of six words and a count, in a size class of 208 bytes.
const fanOut, nodeBytes = 4, 208

// Tree is a bulk-loaded R-tree of numbered boxes.
type Tree struct {
	tree  *rtree.RTree
	count int
}

// New indexes box(i) for each i below count.
func New(count int, box func(i int) r2.Box) Tree {
	items := make([]rtree.BulkItem, count)
	for i := range items {
		items[i] = rtree.BulkItem{Box: convert(box(i)), RecordID: i}
	}
	return Tree{rtree.BulkLoad(items), count}
}

func convert(b r2.Box) rtree.Box {
	return rtree.Box{MinX: b.Min.X, MinY: b.Min.Y, MaxX: b.Max.X, MaxY: b.Max.Y}
}

// Bytes returns the memory held.
func (t Tree) Bytes() int64 { return nodeBytes * nodes(t.count) }

// nodes follows the library's bulk load, which halves up to two nodes' worth of boxes, and quarters more.
func nodes(boxes int) int64 {
	switch {
	case boxes <= fanOut:
		return 1
	case boxes <= 2*fanOut:
		return 3
	}
	quarter, larger := boxes/fanOut, int64(boxes%fanOut)
	return 1 + (fanOut-larger)*nodes(quarter) + larger*nodes(quarter+1)
}

// AppendHolding appends the numbers of the closed boxes that hold q, in no order.
func (t Tree) AppendHolding(dst []int, q uncertain.Vec) []int {
	_ = t.tree.RangeSearch(convert(r2.Box{Min: q, Max: q}), func(i int) error { // fails only if this function does
		dst = append(dst, i)
		return nil
	})
	return dst
}
