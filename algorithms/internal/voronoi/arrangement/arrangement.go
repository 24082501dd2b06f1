// Package arrangement builds the arrangement of arcs of lines and conics, such as
// A(Γ) of the curves γᵢ (Theorem 2.5), by a Bentley–Ottmann sweep over endpoint and
// crossing events. It locates places in it in logarithmic time (Theorems 2.11 and 4.2).
//
// Arcs may cross, touch, overlap and end on one another in any way. Two arcs of
// conics may cross only if they share a focus, and arcs about different foci
// must be kept apart by others, as the boundaries of Voronoi cells do.
package arrangement

import (
	"context"
	"errors"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
)

// Arc is a part of a curve, in the curve's direction.
type Arc struct {
	Curve    predicate.Curve
	From, To predicate.Intersection
}

// Member is a part of an arc that lies on one branch.
type Member struct {
	Arc  int32
	Rise int8
}

// None stands for a missing vertex or edge.
const None = -1

// Edge is a part of a branch between two vertices, or None for infinity.
type Edge struct {
	Left, Right  int32 // vertices
	Below, Above int32 // faces
	Bundle       int32 // the arcs that run along it
}

// Map is the arrangement of some arcs. It is safe for concurrent use.
type Map struct {
	Vertices []predicate.Point // in the order of the sweep
	Edges    []Edge            // in the order of their left ends
	Faces    int

	arcs    []Arc // those given, and then the sides of the window
	given   int
	outside []bool // for each face, if there is a window
	sweep   predicate.Sweep
	members []Member
	bundles []int32 // where each starts in members, and where the last ends
	slabs   []slab
}

// ErrTooLarge reports a map with more edges than were allowed.
var ErrTooLarge = errors.New("too many edges")

// Limits bound the work.
type Limits struct {
	Jobs, MaxEdges int
	// Window, if not nil, has its sides added to the arcs. Only within it need these be kept apart.
	Window *r2.Box
}

// Build returns the arrangement of arcs.
func Build(ctx context.Context, arcs []Arc, limits Limits) (*Map, error) {
	given := len(arcs)
	if limits.Window != nil {
		arcs = slices.Concat(arcs, borderOf(*limits.Window))
	}
	// Any shear will do that is not the slope of a line or an asymptote.
	for shear := 0.6180339887498949; ; shear *= 0.9 {
		m := &Map{arcs: arcs, given: given, sweep: predicate.Sweep{Shear: shear}, bundles: []int32{0}}
		plan, err := m.schedule(ctx, limits.Jobs)
		if errors.Is(err, errVertical) {
			continue
		}
		if err == nil {
			err = m.sweepSlabs(ctx, plan, limits)
		}
		if err == nil && limits.Window != nil {
			m.findOutside()
		}
		return m, err
	}
}

// Bundles returns the number of bundles.
func (m *Map) Bundles() int { return len(m.bundles) - 1 }

// Bundle returns the arcs of a bundle.
func (m *Map) Bundle(b int32) []Member { return m.members[m.bundles[b]:m.bundles[b+1]] }

// Branch returns the branch on which an edge lies.
func (m *Map) Branch(edge int32) predicate.Branch {
	return m.branchOf(m.Bundle(m.Edges[edge].Bundle)[0])
}

func (m *Map) branchOf(member Member) predicate.Branch {
	return predicate.Branch{Curve: m.arcs[member.Arc].Curve, Rise: member.Rise}
}

// Location tells where a place is. Face holds it or is beside it.
// Vertex and Edge are None unless the place is on them.
type Location struct {
	Face, Edge, Vertex int32
	// Steps counts the vertices and edges that the place was compared with.
	Steps int
}

// Locate finds a place.
func (m *Map) Locate(q predicate.Vec) Location {
	place, at := &predicate.Point{At: q}, Location{Edge: None, Vertex: None}
	passed, found := sort.Find(len(m.Vertices), func(v int) int {
		at.Steps++
		return m.sweep.Compare(place, &m.Vertices[v])
	})
	if found {
		at.Vertex = int32(passed)
		passed++
	}
	in := &m.slabs[sort.Search(len(m.slabs), func(i int) bool { return int(m.slabs[i].firstVertex) > passed })-1]
	time := int32(passed) - in.firstVertex
	for node := in.roots[time]; node != 0; at.Steps++ {
		links := in.nodes[node].at(time)
		edge := in.edge(links[edgeLink])
		switch m.sweep.Side(place, m.Branch(edge)) {
		case 1:
			at.Face, node = m.Edges[edge].Above, links[upperLink]
		case -1:
			at.Face, node = m.Edges[edge].Below, links[lowerLink]
		default:
			at.Face, at.Edge = m.Edges[edge].Above, edge
			return at
		}
	}
	return at
}

// Bytes returns the memory that the map holds, its arcs included.
func (m *Map) Bytes() int64 {
	bytes := memory.Of(m.Vertices) + memory.Of(m.Edges) + memory.Of(m.arcs)
	bytes += memory.Of(m.members) + memory.Of(m.bundles) + memory.Of(m.outside)
	for _, s := range m.slabs {
		bytes += memory.Of(s.nodes) + memory.Of(s.roots) + memory.Of(s.inherited)
	}
	return bytes
}
