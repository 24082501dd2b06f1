// Package sites writes each point's least and greatest distance, δᵢ and Δᵢ, in
// terms of simple distance functions, its sites, and indexes them in a k-d tree.
//
//	shape      δᵢ is the minimum over     Δᵢ is the maximum over
//	disk       |q - c| - r                |q - c| + r
//	discrete   its locations              the corners of their hull
//	polygon    its corners and sides      the corners of its hull
//
// Every edge of a diagram lies where two sites are equal: Section 2.1 has the
// disks, and Lemma 2.13 the discrete points. A [Search] finds the shapes that can
// matter to one cell, so that cells are built independently, and a [Filter] the sites of a large one.
package sites

import (
	"slices"
	"sync"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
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
		if disk, ok := DiskOf(p.Distribution); ok && mergeEqual {
			if first, ok := firstWith[disk]; ok {
				firstEqual[i] = first
				continue
			}
			firstWith[disk] = int32(i)
		}
		firstEqual[i], distinct = int32(i), append(distinct, int32(i))
	}

	s := &Scene{Points: points, Shapes: make([]Shape, len(distinct))}
	s.holders = sync.OnceValue(func() Lists { return s.ShapesBySite(s.NearSites) })
	s.tree = newKDTree(points, distinct)
	s.Sites, s.refs = make([]predicate.Site, 0, 2*len(distinct)), make([]int32, 0, 2*len(distinct))
	shapeOf, places := make([]int32, len(points)), map[uncertain.Vec]int32{}
	for i, e := range s.tree.shapes {
		shapeOf[e.point], s.Shapes[i] = int32(i), s.newShape(&points[e.point], places)
	}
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

func (s *Scene) newShape(point *uncertain.Point, places map[uncertain.Vec]int32) Shape {
	made := Shape{Kind: Discrete, near: int32(len(s.refs))}
	addSite := func(site predicate.Site) {
		site.ID = int32(len(s.Sites))
		s.Sites, s.refs = append(s.Sites, site), append(s.refs, site.ID)
	}
	addPlace := func(at uncertain.Vec) {
		if id, ok := places[at]; ok {
			s.refs = append(s.refs, id)
			return
		}
		places[at] = int32(len(s.Sites))
		addSite(predicate.Site{At: at})
	}

	var corners []uncertain.Vec
	var chains [][]Segment
	switch support := uncertain.SupportOf(point.Distribution); {
	case support.Locations != nil:
		corners = distinctPlaces(support.Locations)
		for _, corner := range corners {
			addPlace(corner)
		}
		if len(corners) > maxListed {
			chains = slices.Collect(slices.Chunk(appendSingles(nil, s.refs[made.near:]), 1))
		}
	case support.Rings != nil:
		made.Kind = Polygon
		parts := 0
		for _, ring := range support.Rings {
			isHole := !slices.Equal(ring, shape.Of(point).(shape.Polygonal).Ring(parts))
			if !isHole {
				parts++
			}
			start, own := len(s.refs), properCorners(ring, isHole)
			for i, corner := range own {
				addPlace(corner)
				addSite(predicate.Site{Kind: predicate.Side, At: corner, To: own[(i+1)%len(own)]})
			}
			if corners = append(corners, own...); len(support.Rings) > 1 || len(own) > maxListed {
				chains = append(chains, appendRing(nil, s.refs[start:]))
			}
		}
	default:
		addSite(predicate.Site{At: support.Center, Offset: -support.R})
		addSite(predicate.Site{At: support.Center, Offset: support.R})
		return Shape{Disk, made.near, made.near + 1, made.near + 2, 0}
	}
	made.far = int32(len(s.refs))
	for _, corner := range hull(corners) {
		addPlace(corner)
	}
	made.end = int32(len(s.refs))
	if chains != nil {
		s.indexes = append(s.indexes, s.newIndex(chains, s.refs[made.far:made.end:made.end]))
		made.index = int32(len(s.indexes))
	}
	return made
}

// HasIndexes reports whether any shape [Scene.IsIndexed].
func (s *Scene) HasIndexes() bool { return len(s.indexes) > 0 }

// DropIndexes frees what only the search for cells needs. No cell may be opened after it.
func (s *Scene) DropIndexes() { s.indexes, s.Graph = nil, nil }

// IsRound reports whether every shape is a disk or one place.
func (s *Scene) IsRound() bool {
	return !slices.ContainsFunc(s.Shapes, func(shape Shape) bool { return shape.end-shape.near > 2 })
}

// NearSites returns the sites of shape i whose minimum is δᵢ.
func (s *Scene) NearSites(i int32) []int32 { return s.refs[s.Shapes[i].near:s.Shapes[i].far] }

// FarSites returns the sites of shape i whose maximum is Δᵢ.
func (s *Scene) FarSites(i int32) []int32 { return s.refs[s.Shapes[i].far:s.Shapes[i].end] }

// IsCertain reports whether a shape is one place.
func (s *Scene) IsCertain(i int32) bool {
	return s.Shapes[i].Kind == Discrete && len(s.NearSites(i)) == 1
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
	return memory.Of(s.Shapes) + s.Members.Bytes() + memory.Of(s.Sites) + memory.Of(s.refs) + memory.Of(s.tree.shapes) + memory.Of(s.tree.nodes)
}
