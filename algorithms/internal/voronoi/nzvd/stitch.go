package nzvd

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"
	"sync/atomic"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/internal/voronoi/subdivision"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// BuildDisks builds the nonzero Voronoi diagram of disks, with ties split, or returns [boundary.ErrTooLarge].
//
// The sweep that counts a cell also cuts it into pieces of faces. Two cells see the same
// nodes on the cell edge between them, in opposite orders, so stitching the cells together needs no geometry.
func BuildDisks(ctx context.Context, points []uncertain.Point, jobs, maxEdges int) (*subdivision.Subdivision, error) {
	scene, err := apollonius.NewScene(ctx, points, apollonius.AllCurves)
	if err != nil {
		return nil, err
	}
	s := &stitcher{disks: newDisks(scene)}
	if err := checkRoom(ctx, s.Scene, jobs, maxEdges); err != nil {
		return nil, err
	}
	edges, err := s.assemble(progress.Part(ctx, 0, 0.9), jobs, maxEdges)
	if err != nil {
		return nil, err
	}
	s.DropIndexes()
	s.number(edges)
	if err := s.stitch(ctx); err != nil {
		return nil, err
	}
	steps.From(ctx).Add(edges + len(s.nodes))
	return s.finish(ctx, jobs)
}

// CheckRoom returns [boundary.ErrTooLarge] if a sample of cells shows that the diagram of disks has more than maxEdges edges.
func CheckRoom(ctx context.Context, points []uncertain.Point, jobs, maxEdges int) error {
	return checkRoom(ctx, sites.NewScene(points, true), jobs, maxEdges)
}

// stitcher joins patches. Each has the same number of cells, but for the last.
type stitcher struct {
	*disks
	cellsPerPatch int32
	patches       []*patch
	offsets       []offsets // for each patch, and for the end

	pieces, nodes unionfind.Sets
	edges         []subdivision.Edge // those of the patches, and then those on cellEdges
}

// offsets turn a patch's numbers into the diagram's.
type offsets struct{ place, edge, piece, node int32 }

// checkRoom counts in a sample of cells, to refuse at once what would not fit.
func checkRoom(ctx context.Context, s *sites.Scene, jobs, maxEdges int) error {
	counters := make([]*counter, parallel.Workers(jobs))
	return boundary.CheckSample(ctx, jobs, len(s.Shapes), maxEdges, func(worker, shape int) int {
		if counters[worker] == nil {
			counters[worker] = newCounter(ctx, s)
		}
		return counters[worker].countCell(int32(shape))
	})
}

// assemble makes the patches, and returns the number of edges.
func (s *stitcher) assemble(ctx context.Context, jobs, maxEdges int) (edges int, err error) {
	// Patches are large enough to need few allocations, and many enough to share out.
	cells := int32(len(s.Shapes))
	s.cellsPerPatch = max(1, min(cells/64, 64))
	s.patches = make([]*patch, (cells-1)/s.cellsPerPatch+1)
	assemblers, meter := make([]*assembler, parallel.Workers(jobs)), progress.Start(ctx, len(s.patches))
	var total atomic.Int64
	err = parallel.For(ctx, jobs, len(s.patches), func(worker, i int) error {
		a := assemblers[worker]
		if a == nil {
			a = &assembler{counter: newCounter(ctx, s.Scene)}
			assemblers[worker], a.observer = a, a
		}
		first := int32(i) * s.cellsPerPatch
		a.maxEdges = maxEdges - int(total.Load())
		patch, edges := a.assemble(first, min(first+s.cellsPerPatch, cells))
		if s.patches[i] = patch; total.Add(int64(edges)) > int64(maxEdges) {
			return boundary.ErrTooLarge
		}
		meter.Add(1)
		return nil
	})
	return int(total.Load()), err
}

// number gives the patches' parts their numbers in the diagram.
func (s *stitcher) number(edges int) {
	var o offsets
	for _, p := range s.patches {
		s.offsets = append(s.offsets, o)
		o.place, o.edge = o.place+int32(len(p.places)), o.edge+int32(len(p.edges))
		o.piece, o.node = o.piece+int32(len(p.pieces)), o.node+int32(len(p.nodes))
	}
	s.offsets = append(s.offsets, o)
	s.pieces, s.nodes = make(unionfind.Sets, 0, o.piece), unionfind.New(int(o.node))
	for i, p := range s.patches {
		for _, parent := range p.pieces {
			s.pieces = append(s.pieces, s.offsets[i].piece+parent)
		}
		if s.offsets[i].piece == 0 && len(p.pieces) > 0 {
			s.firstCell = p.firstCell
		}
		p.pieces, s.slits = nil, append(s.slits, p.slits...)
	}
	s.edges, s.curves = make([]subdivision.Edge, o.edge, edges), make([]sitePair, o.edge, edges)
}

// side is a cell, or some of its cell edges.
type side struct {
	*patch
	offsets
	cellRange
	cellEdges []cellEdge
}

func (s *stitcher) sideOf(shape int32) side {
	i := shape / s.cellsPerPatch
	p := s.patches[i]
	cell := p.cells[shape-i*s.cellsPerPatch]
	return side{p, s.offsets[i], cell, p.cellEdges[cell.firstCellEdge:cell.endCellEdge]}
}

// toward returns the cell edges to a neighbour, of those that are left.
func (c *side) toward(neighbor int32) []cellEdge {
	first := sort.Search(len(c.cellEdges), func(i int) bool { return c.cellEdges[i].neighbor >= neighbor })
	end := first
	for end < len(c.cellEdges) && c.cellEdges[end].neighbor == neighbor {
		end++
	}
	return c.cellEdges[first:end]
}

// at returns the node so many steps along a cell edge, and the piece that follows it.
func (c *side) at(w cellEdge, step int32) (node, piece int32) {
	if node = w.first + step; node >= c.endNode {
		node -= c.endNode - c.firstNode
	}
	return c.node + node, c.piece + c.nodes[node].piece
}

// stitch goes along every cell edge once: from the side of the larger disk, or else of the earlier one.
func (s *stitcher) stitch(ctx context.Context) error {
	for shape := range int32(len(s.Shapes)) {
		if shape%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		own, focus := s.sideOf(shape), &s.Sites[s.FarSites(shape)[0]]
		for rest := own.cellEdges; len(rest) > 0; {
			neighbor := &s.Sites[rest[0].neighbor]
			cellEdges := own.toward(neighbor.ID)
			rest = rest[len(cellEdges):]
			if cmp.Or(cmp.Compare(neighbor.Offset, focus.Offset), cmp.Compare(focus.ID, neighbor.ID)) > 0 {
				continue
			}
			other := s.sideOf(s.shapeOf[neighbor.ID])
			backs := other.toward(focus.ID)
			for i, w := range cellEdges {
				if len(backs) != len(cellEdges) || backs[len(backs)-1-i].steps != w.steps {
					return fmt.Errorf("internal error: the cells of the disks at %v and %v do not match", focus.At, neighbor.At)
				}
				s.join(&own, &other, w, backs[len(backs)-1-i], sitePair{focus.ID, neighbor.ID})
			}
		}
	}
	return nil
}

// join joins the two sides of a cell edge. That of a certain point is its curve, and so is made of edges.
func (s *stitcher) join(own, other *side, w, back cellEdge, curve sitePair) {
	isCurve := s.Sites[curve.other].Offset == 0
	from, left := own.at(w, 0)
	twin, _ := other.at(back, w.steps)
	s.nodes.Join(from, twin)
	for step := int32(1); step <= w.steps; step++ {
		to, next := own.at(w, step)
		twin, right := other.at(back, w.steps-step)
		if s.nodes.Join(to, twin); isCurve {
			s.edges, s.curves = append(s.edges, subdivision.Edge{From: ^from, To: ^to, Left: left, Right: right}), append(s.curves, curve)
		} else {
			s.pieces.Join(left, right)
		}
		from, left = to, next
	}
}

// finish gives the edges their vertices and faces.
func (s *stitcher) finish(ctx context.Context, jobs int) (*subdivision.Subdivision, error) {
	faceOf, faces := s.pieces.Number()
	classOf, classes := s.nodes.Number()
	// Edges end only at nodes that are a vertex in one cell, or are at infinity.
	vertexOf := slices.Repeat([]int32{subdivision.Infinity}, classes)
	for i, p := range s.patches {
		for j, node := range p.nodes {
			if node.place != noPlace {
				vertexOf[classOf[int(s.offsets[i].node)+j]] = s.offsets[i].place + node.place
			}
		}
	}
	translate := func(dst, edges []subdivision.Edge, o offsets) {
		vertex := func(end int32) int32 {
			if end < 0 {
				return vertexOf[classOf[o.node+^end]]
			}
			return o.place + end
		}
		for i, e := range edges {
			dst[i] = subdivision.Edge{From: vertex(e.From), To: vertex(e.To), Left: faceOf[o.piece+e.Left], Right: faceOf[o.piece+e.Right]}
		}
	}
	total := s.offsets[len(s.patches)]
	translate(s.edges[total.edge:], s.edges[total.edge:], offsets{})
	vertices := make([]*predicate.Point, total.place)
	err := parallel.For(ctx, jobs, len(s.patches), func(_, i int) error {
		p, o := s.patches[i], s.offsets[i]
		translate(s.edges[o.edge:], p.edges, o)
		copy(s.curves[o.edge:], p.curves)
		for j := range p.places {
			vertices[int(o.place)+j] = &p.places[j]
		}
		return nil
	})
	return subdivision.Assembled(vertices, s.edges, faces, s.disks), err
}
