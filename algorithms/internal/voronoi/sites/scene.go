// Package sites writes each point's least and greatest distance, δᵢ and Δᵢ, in
// terms of simple distance functions, its sites, and indexes them in a k-d tree.
//
//	shape      δᵢ is the minimum over     Δᵢ is the maximum over
//	disk       |q - c| - r                |q - c| + r
//	discrete   its locations              the corners of their hull
//	polygon    its corners and sides      the corners of its hull
//	mixture    those of all its parts     its disks, and the corners of the hull of the rest
//
// A point that may not exist bounds no other's distance, so it has no sites for Δᵢ.
//
// Every edge of a diagram lies where two sites are equal: Section 2.1 has the
// disks, and Lemma 2.13 the discrete points. A [Search] finds the shapes that can
// matter to one cell, so that cells are built independently, and a [Filter] the sites of a large one.
package sites

import (
	"slices"
	"sync"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Kind says which sites make up a shape.
type Kind uint8

// The kinds of shape.
const (
	Disk     Kind = iota // a disk of positive radius
	Discrete             // one location or more
	Polygon
	Mixture // of parts that may overlap, not all discrete
)

// Shape is the support of a point, or of several that are the same disk or certain point.
type Shape struct {
	Kind Kind
	// Its sites are Scene.refs[near:far], which give the least distance, and
	// Scene.refs[far:end], which give the greatest. A polygon's near sites are
	// its corners, ring by ring with the inside on the left, each followed by the side from it.
	near, far, end int32
	index          int32 // counted from 1 in Scene.indexes, or 0 for none
}

// Scene is the points as shapes and sites. Equal sites are one site.
type Scene struct {
	Points  []uncertain.Point
	Shapes  []Shape
	Members Lists // each shape's points
	Sites   []predicate.Site
	// Graph, if not nil, spares the cells of disks their search.
	Graph *Graph
	// BuildSteps counts the sites made, and the members of every node of a tree.
	BuildSteps int

	// all has the shapes, and after them the parts of mixtures, which have only near sites.
	all     []Shape
	parts   map[int32][]Part
	refs    []int32
	tree    kdTree
	indexes []*index
	holders func() Lists // of each near site, found on first use
}

// Graph has lists of shapes for the site of each cell.
type Graph struct {
	// Neighbors are those across its arcs, and its own for an arc at infinity. An empty cell has none.
	Neighbors Lists
	// Touching, if made, has those without a cell whose greatest distance ties with the site's along a slit.
	Touching Lists
	// Candidates, if made, has those whose curves are wanted in the cell, apart from the Unlisted.
	Candidates Lists
	Unlisted   Unlisted
}

// Unlisted says for which candidates a cell still has to search.
type Unlisted uint8

// The choices of unlisted candidates.
const (
	NoneUnlisted    Unlisted = iota
	MeetingUnlisted          // those that meet the cell's disk
	AllUnlisted
)

// Lists is many short lists in one array.
type Lists struct{ Starts, Items []int32 }

// Of returns list i. Without items, every list is empty.
func (l Lists) Of(i int32) []int32 {
	if len(l.Items) == 0 {
		return nil
	}
	return l.Items[l.Starts[i]:l.Starts[i+1]]
}

// Bytes returns the memory that the lists hold.
func (l Lists) Bytes() int64 { return memory.Of(l.Starts) + memory.Of(l.Items) }

// NewLists makes n lists from the pairs that each gives. It calls each twice.
func NewLists(n int, each func(add func(list, item int32))) Lists {
	starts := make([]int32, n+2)
	each(func(list, _ int32) { starts[list+2]++ })
	for i := range n {
		starts[i+2] += starts[i+1]
	}
	items := make([]int32, starts[n+1])
	each(func(list, item int32) {
		items[starts[list+1]] = item
		starts[list+1]++
	})
	return Lists{starts[:n+1], items}
}

// DiskOf returns the support of a distribution, if that is a disk or one place.
func DiskOf(d uncertain.Distribution) (uncertain.Disk, bool) {
	support := uncertain.SupportOf(d)
	if locations := support.Locations; locations != nil {
		at := locations[0].At
		return uncertain.Disk{Center: at}, !slices.ContainsFunc(locations, func(l uncertain.Location) bool { return l.At != at })
	}
	return uncertain.Disk{Center: support.Center, R: support.R}, support.Rings == nil
}

// NewScene makes the shapes, in the order of the tree, so that neighbours in the plane are neighbours in memory.
func NewScene(points []uncertain.Point, mergeEqual bool) *Scene {
	firstEqual := make([]int32, len(points))
	var distinct []int32
	firstWith := make(map[uncertain.Disk]int32, len(points))
	for i, p := range points {
		if disk, ok := DiskOf(p.Distribution); ok && mergeEqual && p.Exists() == 1 {
			if first, ok := firstWith[disk]; ok {
				firstEqual[i] = first
				continue
			}
			firstWith[disk] = int32(i)
		}
		firstEqual[i], distinct = int32(i), append(distinct, int32(i))
	}

	s := &Scene{Points: points, all: make([]Shape, len(distinct)), parts: map[int32][]Part{}}
	s.holders = sync.OnceValue(func() Lists { return s.ShapesBySite(s.NearSites) })
	s.tree = newKDTree(points, distinct)
	s.Sites, s.refs = make([]predicate.Site, 0, 2*len(distinct)), make([]int32, 0, 2*len(distinct))
	shapeOf, made := make([]int32, len(points)), newMaker(s)
	for i, e := range s.tree.shapes {
		shapeOf[e.point] = int32(i)
		made.addShape(int32(i), points[e.point].Distribution)
	}
	s.Shapes = s.all[:len(distinct)]
	s.BuildSteps += len(s.refs)
	for _, node := range s.tree.nodes {
		s.BuildSteps += int(node.to - node.from)
	}
	s.Members = NewLists(len(s.Shapes), func(add func(list, item int32)) {
		for point, first := range firstEqual {
			add(shapeOf[first], int32(point))
		}
	})
	return s
}

// HasIndexes reports whether any shape [Scene.IsIndexed].
func (s *Scene) HasIndexes() bool { return len(s.indexes) > 0 }

// DropIndexes frees what only the search for cells needs. No cell may be opened after it.
func (s *Scene) DropIndexes() { s.indexes, s.Graph = nil, nil }

// IsRound reports whether every shape is a disk or one place, and surely exists.
func (s *Scene) IsRound() bool {
	return !slices.ContainsFunc(s.Shapes, func(shape Shape) bool {
		return shape.Kind == Mixture || shape.far != shape.near+1 || shape.end != shape.far+1
	})
}

// NearSites returns the sites of shape i whose minimum is δᵢ.
func (s *Scene) NearSites(i int32) []int32 { return s.refs[s.all[i].near:s.all[i].far] }

// FarSites returns the sites of shape i whose maximum is Δᵢ.
func (s *Scene) FarSites(i int32) []int32 { return s.refs[s.all[i].far:s.all[i].end] }

// KindOf returns the kind of a shape, or of a part.
func (s *Scene) KindOf(i int32) Kind { return s.all[i].Kind }

// Parts returns those of a mixture.
func (s *Scene) Parts(i int32) []Part { return s.parts[i] }

// HasLocation reports whether a shape is with positive probability exactly at a site, which is one of its own.
func (s *Scene) HasLocation(i, site int32) bool {
	return s.KindOf(i) == Discrete || slices.ContainsFunc(s.parts[i], func(p Part) bool {
		return s.KindOf(p.Shape) == Discrete && slices.Contains(s.NearSites(p.Shape), site)
	})
}

// IsCertain reports whether a shape is one place, and surely exists.
func (s *Scene) IsCertain(i int32) bool {
	return s.Shapes[i].Kind == Discrete && len(s.NearSites(i)) == 1 && len(s.FarSites(i)) == 1
}

// ShapesBySite returns the shapes that have each site among those that sitesOf gives.
func (s *Scene) ShapesBySite(sitesOf func(int32) []int32) Lists {
	return NewLists(len(s.Sites), func(add func(list, item int32)) {
		for i := range int32(len(s.Shapes)) {
			for _, site := range sitesOf(i) {
				add(site, i)
			}
		}
	})
}

// InTwoShapes reports whether two sites give least distances, but not of one shape.
func (s *Scene) InTwoShapes(a, b *predicate.Site) bool {
	if a.Kind > predicate.Side || b.Kind > predicate.Side {
		return false
	}
	ofA, ofB := s.holders().Of(a.ID), s.holders().Of(b.ID)
	return !slices.ContainsFunc(ofA, func(shape int32) bool { return slices.Contains(ofB, shape) })
}

// AppendPoints appends a shape's points.
func (s *Scene) AppendPoints(dst []int, i int32) []int {
	for _, point := range s.Members.Of(i) {
		dst = append(dst, int(point))
	}
	return dst
}

// Bytes returns the memory that the scene holds.
func (s *Scene) Bytes() int64 {
	return memory.Of(s.all) + s.Members.Bytes() + memory.Of(s.Sites) + memory.Of(s.refs) + memory.Of(s.tree.shapes) + memory.Of(s.tree.nodes)
}
