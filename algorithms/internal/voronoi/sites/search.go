package sites

import (
	"math"
	"math/bits"

	"example.com/pnn/algorithms/uncertain"
)

// Region is a star-shaped region about a disk, which shrinks as shapes are added.
// A shape's near and far gaps are its least and greatest distance from the
// disk's centre, less the disk's radius.
type Region interface {
	// Add takes in a shape, and returns a gap beyond which no shape matters.
	Add(shape int32) (cutoff float64)
	// MayMatter reports whether any shape may, given that none is nearer than a cone.
	MayMatter(center uncertain.Vec, offset float64) bool
}

// Search walks a tree outward from a place. It keeps its memory between walks.
type Search struct {
	// Steps counts the bounds tested, and the levels of the heap passed.
	Steps int

	scene   *Scene
	tree    *kdTree
	queue   Queue
	reached []Queued
}

// NewSearch returns a search for one goroutine.
func (s *Scene) NewSearch() Search { return Search{scene: s, tree: &s.tree} }

// OverlapsAnother reports whether floats prove that a disk overlaps a shape other than own.
func (s *Scene) OverlapsAnother(disk uncertain.Disk, own int32) bool {
	return s.tree.overlapsAnother(1, disk, own)
}

// Queued is a node of a tree, or for a negative ID the shape ^ID, with a lower bound on a gap.
type Queued struct {
	Gap float64
	ID  int32
}

// overlapsAnother reports whether the bounds show, below node i, that a disk overlaps any shape but its own.
func (t kdTree) overlapsAnother(i int, disk uncertain.Disk, own int32) bool {
	node := &t.nodes[i]
	switch base, offset, overlap := node.Gaps(disk.Center, disk.R); {
	case overlap:
		return node.from != own || node.to != own+1
	case base+offset > 0:
		return false
	case !t.isLeaf(i):
		return t.overlapsAnother(2*i, disk, own) || t.overlapsAnother(2*i+1, disk, own)
	}
	for shape := node.from; shape < node.to; shape++ {
		if _, _, overlap := t.shapes[shape].Gaps(disk.Center, disk.R); overlap && shape != own {
			return true
		}
	}
	return false
}

// Around adds to r the shapes whose far gaps are within its cutoff, least first, and
// appends to dst those whose near gaps are. It may leave out some that overlap the disk.
func (s *Search) Around(dst []int32, disk uncertain.Disk, r Region) []int32 {
	cutoff := math.Inf(1)
	s.queue, s.reached = append(s.queue[:0], Queued{math.Inf(-1), 1}), s.reached[:0]
	for len(s.queue) > 0 && s.queue[0].Gap <= cutoff {
		s.Steps += bits.Len(uint(len(s.queue)))
		id := s.queue.Pop().ID
		if id < 0 {
			cutoff = r.Add(^id)
			continue
		}
		node := &s.tree.nodes[id]
		// A long or unbounded region has a wide cutoff, but only in a few directions.
		if base, offset, _ := node.Gaps(disk.Center, disk.R); base+disk.R > node.Outer-node.Inner && !r.MayMatter(node.Center, offset) {
			continue
		}
		if s.tree.isLeaf(int(id)) {
			s.openLeaf(node, disk, cutoff)
			continue
		}
		for child := 2 * id; child < 2*id+2; child++ {
			if base, offset, _ := s.tree.nodes[child].Gaps(disk.Center, disk.R); base+offset <= cutoff {
				s.queue.Push(Queued{base + offset, child})
			}
		}
	}
	for _, p := range s.reached {
		if p.Gap <= cutoff {
			dst = append(dst, ^p.ID)
		}
	}
	return dst
}

func (s *Search) openLeaf(leaf *node, disk uncertain.Disk, cutoff float64) {
	s.Steps += int(leaf.to - leaf.from)
	for i := leaf.from; i < leaf.to; i++ {
		b := &s.tree.shapes[i]
		base, offset, _ := b.Gaps(disk.Center, disk.R)
		if base+offset > cutoff {
			continue
		}
		s.reached = append(s.reached, Queued{base + offset, ^i})
		far := base + b.FarOffset()
		if len(s.scene.FarSites(i)) > farSitesTried {
			far = max(far, s.scene.farGapAtLeast(i, disk))
		}
		if far <= cutoff {
			s.queue.Push(Queued{far, ^i})
		}
	}
}

// Queue is a binary heap, least gap first. It is written out because container/heap would allocate for each item.
type Queue []Queued

// Push adds an item.
func (q *Queue) Push(item Queued) {
	queue := append(*q, item)
	i := len(*q)
	for ; i > 0 && item.Gap < queue[(i-1)/2].Gap; i = (i - 1) / 2 {
		queue[i] = queue[(i-1)/2]
	}
	queue[i], *q = item, queue
}

// Pop takes away the first item.
func (q *Queue) Pop() Queued {
	queue := *q
	first, last, i := queue[0], queue[len(queue)-1], 0
	for child := 1; child < len(queue)-1; i, child = child, 2*child+1 {
		if queue[child+1].Gap < queue[child].Gap {
			child++
		}
		if !(queue[child].Gap < last.Gap) {
			break
		}
		queue[i] = queue[child]
	}
	queue[i], *q = last, queue[:len(queue)-1]
	return first
}

// farSitesTried only saves work.
const farSitesTried = 4

// farGapAtLeast bounds a shape's far gap by a few of its far sites, spread around it. Its centre alone would
// put a wide shape before the small ones that settle a cell, and each cell would then read all its sites.
func (s *Scene) farGapAtLeast(shape int32, disk uncertain.Disk) float64 {
	// The margins are far above the roundings of a distance and of the difference, also near underflow.
	const relative, absolute = 0x1p-40, 0x1p-1070
	far, farthest := s.FarSites(shape), 0.0
	for i := 0; i < len(far); i += (len(far) + farSitesTried - 1) / farSitesTried {
		at := s.Sites[far[i]].At
		farthest = max(farthest, math.Hypot(at.X-disk.Center.X, at.Y-disk.Center.Y))
	}
	return farthest*(1-relative) - disk.R*(1+relative) - absolute
}
