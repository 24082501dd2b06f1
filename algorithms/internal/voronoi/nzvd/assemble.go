package nzvd

import (
	"cmp"
	"slices"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/subdivision"
)

// patch is the part of the diagram of disks that lies in some cells, with numbers of its own.
//
// The chords cut a cell into pieces of faces. Its boundary is a cycle of cell edges, one to each
// neighbour or to infinity, which nodes divide: its corners, and the places where a curve is on it.
//
//	○─────○────────○   ○  a node
//	│ p₁  │   p₂   │   ●  a vertex inside the cell
//	○─────●────────○   p  a piece
//	│ p₃  │ + p₀   │   +  the focus
//	○─────○────────○
type patch struct {
	places []predicate.Point
	// edges have pieces beside them. Each end is a place, or the complement of a node.
	edges     []subdivision.Edge
	curves    []sitePair // for each edge
	pieces    unionfind.Sets
	nodes     []node     // of each cell in turn, counterclockwise
	cellEdges []cellEdge // of each cell in turn, by neighbour and then along their curve
	cells     []cellRange
	slits     []arrangement.Arc
	// firstCell is the shape whose centre is in piece 0.
	firstCell int32
}

// sitePair is a curve, by the numbers of its sites.
type sitePair struct{ focus, other int32 }

type node struct {
	// piece lies along the boundary from here to the next node.
	piece int32
	// place is its vertex, if it is one and counts in this cell, and else noPlace.
	place int32
}

const noPlace = -1

// cellEdge is an edge of the diagram of Δ, as one cell has it: from the node first, so many steps on.
type cellEdge struct {
	neighbor     int32 // its site
	first, steps int32
}

// cellRange is a cell's nodes and cell edges. An empty cell has none.
type cellRange struct{ firstNode, endNode, firstCellEdge, endCellEdge int32 }

// assembler records the events of the counter's sweep in a patch.
type assembler struct {
	*counter
	patch
	// maxEdges stops the recording of a cell that is too large by itself.
	maxEdges int

	// Chord i on the turning ray is the edge open[i], between the pieces between[i] and between[i+1].
	open, between []int32
	// An edge that the cut crosses is recorded where it starts, late in the sweep. Until
	// then it is open as atCut, and its end waits in cutEnds. The pieces there start at cutPiece.
	cutEnds  []int32
	cutPiece int32
	// The cell has the nodes from firstNode on, and corners lists those at the corners passed so far.
	firstNode int32
	corners   []int32
}

const atCut = -1

// assemble returns the patch of the cells of some shapes, and its number of edges, with those on cell edges.
func (a *assembler) assemble(first, end int32) (_ *patch, edges int) {
	p := &a.patch
	*p = patch{p.places[:0], p.edges[:0], p.curves[:0], p.pieces[:0], p.nodes[:0], p.cellEdges[:0], nil, nil, 0}
	p.cells = make([]cellRange, end-first)
	for shape := first; shape < end && edges <= a.maxEdges; shape++ {
		nodes, cellEdges := len(p.nodes), len(p.cellEdges)
		edges += a.countCell(shape)
		p.cells[shape-first] = cellRange{int32(nodes), int32(len(p.nodes)), int32(cellEdges), int32(len(p.cellEdges))}
	}
	return &patch{
		slices.Clone(p.places), slices.Clone(p.edges), slices.Clone(p.curves), slices.Clone(p.pieces),
		slices.Clone(p.nodes), slices.Clone(p.cellEdges), p.cells, p.slits, p.firstCell,
	}, edges
}

func (a *assembler) begin() {
	a.open, a.cutEnds, a.corners = a.open[:0], a.cutEnds[:0], a.corners[:0]
	a.cutPiece, a.firstNode = a.pieces.Add(), int32(len(a.nodes))
	if a.cutPiece == 0 {
		a.firstCell = a.own
	}
	a.between = append(a.between[:0], a.cutPiece)
	for range a.chords.order {
		a.open, a.cutEnds, a.between = append(a.open, atCut), append(a.cutEnds, 0), append(a.between, a.pieces.Add())
	}
}

func (a *assembler) crossed(gap, n int, at *envelope.Direction) {
	if len(a.patch.edges) > a.maxEdges {
		return
	}
	vertex := int32(len(a.places))
	a.places = append(a.places, a.chords.order[gap].conic.PointAt(at))
	for level := gap; level < gap+n; level++ {
		if a.closeEdge(level, vertex); level+1 < gap+n {
			a.between[level+1] = a.pieces.Add()
		}
		a.openEdge(level, vertex)
	}
}

func (a *assembler) closeEdge(level int, end int32) {
	if edge := a.open[level]; edge == atCut {
		a.cutEnds[level] = end
	} else {
		a.patch.edges[edge].To = end
	}
}

func (a *assembler) openEdge(level int, start int32) {
	a.open[level] = int32(len(a.patch.edges))
	a.patch.edges = append(a.patch.edges, subdivision.Edge{From: start, Left: a.between[level], Right: a.between[level+1]})
	a.patch.curves = append(a.patch.curves, sitePair{a.Focus.ID, a.chords.order[level].conic.Other.ID})
}

func (a *assembler) touched(contacts []*boundaryContact, isVertex bool, starts int) {
	at := &contacts[0].at
	isCorner := a.passCorners(at)
	here := node{place: noPlace}
	if isCorner {
		a.corners = append(a.corners, int32(len(a.nodes)))
	}
	if isVertex {
		here.place = int32(len(a.places))
		a.places = append(a.places, a.Boundary[len(a.corners)].Conic.PointAt(at))
	}
	// A chord that goes on where the counter starts no edge only grazes the boundary.
	if grazes := contacts[0].after > 0 && starts == 0; !grazes {
		end := ^int32(len(a.nodes))
		for _, contact := range contacts {
			if last := len(a.open) - 1; contact.before > 0 {
				a.closeEdge(last, end)
				a.open, a.between = a.open[:last], a.between[:last+1]
			}
		}
		for level := len(a.open); level < len(a.chords.order); level++ {
			a.open, a.between = append(a.open, 0), append(a.between, a.pieces.Add())
			a.openEdge(level, end)
		}
	}
	here.piece = a.between[len(a.open)]
	a.nodes = append(a.nodes, here)
}

// passCorners makes nodes of the corners before a direction, and reports whether the next is in that direction.
func (a *assembler) passCorners(until *envelope.Direction) bool {
	for len(a.corners)+1 < len(a.Boundary) {
		if order := a.Boundary[len(a.corners)+1].From.Compare(until); order >= 0 {
			return order == 0
		}
		a.corners = append(a.corners, int32(len(a.nodes)))
		a.nodes = append(a.nodes, node{a.between[len(a.open)], noPlace})
	}
	return false
}

func (a *assembler) end() {
	if len(a.patch.edges) > a.maxEdges {
		return
	}
	a.passCorners(&predicate.Last)
	for level, edge := range a.open {
		a.patch.edges[edge].To = a.cutEnds[level]
	}
	for i, piece := range a.between {
		a.pieces.Join(piece, a.cutPiece+int32(i))
	}
	a.recordCellEdges()
	a.recordSlits()
}

func (a *assembler) recordCellEdges() {
	start := len(a.cellEdges)
	for i, first := range a.corners {
		if conic := a.Boundary[i+1].Conic; envelope.IsCurve(conic) {
			next := a.corners[(i+1)%len(a.corners)]
			if next <= first {
				next += int32(len(a.nodes)) - a.firstNode
			}
			a.cellEdges = append(a.cellEdges, cellEdge{conic.Other.ID, first, next - first})
		}
	}
	slices.SortFunc(a.cellEdges[start:], func(v, w cellEdge) int {
		if v.neighbor != w.neighbor {
			return cmp.Compare(v.neighbor, w.neighbor)
		}
		return cmp.Or(cmp.Compare(a.lapOf(v), a.lapOf(w)), cmp.Compare(v.first, w.first))
	})
}

// lapOf returns 1 if a cell edge's curve passes the cut on its way there from infinity, and else 0.
func (a *assembler) lapOf(w cellEdge) int {
	corner, _ := slices.BinarySearch(a.corners, w.first)
	piece := &a.Boundary[corner+1]
	if start := envelope.Entering(piece.Conic, envelope.AtInfinity); piece.From.Compare(&start) < 0 {
		return 1
	}
	return 0
}

// recordSlits keeps the rays along which a disk that touches the cell's own ties with it.
func (a *assembler) recordSlits() {
	a.Arcs = a.Arcs[:0]
	a.TraceSlits(a.Whole(envelope.AtFocus))
	for _, slit := range a.Arcs {
		a.slits = append(a.slits, slit.Arc)
	}
}
