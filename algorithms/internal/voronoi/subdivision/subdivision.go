// Package subdivision holds a finished diagram, in flat arrays, whichever way it was built.
// [Sweep] makes one from the arcs of any kind of diagram.
package subdivision

import (
	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Infinity is the end of an edge that has none.
const Infinity = -1

// Edge runs in the direction of its curve.
type Edge struct {
	// From and To are vertices, Infinity, or below that, places on the border of the window.
	From, To int32
	// Left and Right are faces.
	Left, Right int32
}

// Subdivision is the vertices, edges and faces in the plane, or in the interior of a window.
type Subdivision struct {
	Vertices []*predicate.Point
	Edges    []Edge
	Faces    int
	// Stubs are the vertices with one edge. There are some only where the arcs of some cells were left out.
	Stubs []Stub
	Details

	exits []*predicate.Point // where edges reach the border
}

// Stub is a vertex where an arc on a curve starts or ends alone.
type Stub struct {
	Vertex int32
	Curve  predicate.Curve
	IsEnd  bool
}

// Details is what a builder knows about a subdivision. It is safe for concurrent use.
type Details interface {
	// Curve returns the curve on which an edge lies.
	Curve(edge int32) predicate.Curve
	// Changed returns, sorted, the points whose part in the answer changes across an edge.
	Changed(edge int32) []int
	// AppendArgmin appends the points whose Δᵢ is Δ along an edge, next to one of its vertices.
	AppendArgmin(dst []int, edge, vertex int32) []int
	// InTwoShapes reports whether two sites give least distances, but not of one shape.
	InTwoShapes(a, b *predicate.Site) bool
	// AppendAnswer appends a face's answer, in the order of the scene, and counts the stored entries that it reads.
	AppendAnswer(dst []uncertain.Neighbor, face int32) (_ []uncertain.Neighbor, read int)
	// Sizes returns the length of each face's answer.
	Sizes() []int32
	// Locate finds a place, which must be inside the window.
	Locate(q uncertain.Vec) Location
	// Check checks the answers against each other and against a scan of the scene.
	Check() error
	// Held returns the memory that it holds so far.
	Held() int64
}

// Location tells where a place is.
type Location struct {
	// Face holds the place, unless that is OnEdge, which includes the vertices.
	Face   int32
	OnEdge bool
	// MayTie tells that the place may have an answer of its own, as on an edge or a slit.
	MayTie bool
	// Steps counts the comparisons made.
	Steps int
}

// Place returns the place of an edge's end, or nil at infinity.
func (s *Subdivision) Place(end int32) *predicate.Point {
	switch {
	case end > Infinity:
		return s.Vertices[end]
	case end < Infinity:
		return s.exits[Infinity-1-end]
	default:
		return nil
	}
}

// Components returns the connected sets of vertices, with infinity numbered last.
func (s *Subdivision) Components() unionfind.Sets {
	joined := unionfind.New(len(s.Vertices) + 1)
	for _, e := range s.Edges {
		joined.Join(s.Node(e.From), s.Node(e.To))
	}
	return joined
}

// Node returns the number of an edge's end in [Subdivision.Components].
func (s *Subdivision) Node(end int32) int32 {
	if end <= Infinity {
		return int32(len(s.Vertices))
	}
	return end
}

// addExit returns the end that stands for a place on the border.
func (s *Subdivision) addExit(place *predicate.Point) int32 {
	s.exits = append(s.exits, place)
	return Infinity - int32(len(s.exits))
}

// Bytes returns the memory that it holds so far.
func (s *Subdivision) Bytes() int64 {
	return memory.Of(s.Vertices) + memory.Of(s.Edges) + memory.Of(s.exits) + s.Held()
}
