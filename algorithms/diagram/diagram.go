// Package diagram builds exact Voronoi diagrams of uncertain points.
//
// A face is a maximal connected open region with one answer. Slits of no width
// and isolated points are left out, and curves that overlap count once.
// All topology is decided by exact predicates; coordinates are only for drawing.
// Ellipses alone are approximated, by polygons: see [Options.ToleranceFor].
package diagram

import (
	"fmt"
	"slices"

	"example.com/pnn/algorithms/internal/voronoi/subdivision"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Counts is the size of a diagram.
type Counts struct{ Vertices, Edges, Faces int }

// Infinity stands for the missing vertex of an edge that is unbounded, or that reaches the border of the window.
const Infinity = -1

// Vertex is a place where three or more edges meet, or where a boundary passes
// from one line or conic to another.
type Vertex struct {
	// At is within Error of the true place in each coordinate.
	At    uncertain.Vec
	Error float64
	// Near lists the points whose curves pass through the vertex, and Far those
	// whose greatest distance shapes these curves. Both are sorted.
	Near, Far []int
	Kind      VertexKind
}

// VertexKind says what happens at a vertex.
type VertexKind string

const (
	// Crossing is where three or more edges of the NZVD meet, and any vertex of the PVD.
	Crossing VertexKind = "crossing"
	// Junction is where three or more edges of the Apollonius or the guaranteed diagram meet.
	Junction VertexKind = "junction"
	// Breakpoint is where a boundary passes from the distance of one point to that of another (Lemma 2.2).
	Breakpoint VertexKind = "breakpoint"
	// Corner is where it passes only to another location, corner, side or part of the same
	// point. Those of an ellipse belong to its polygon, and their number follows the tolerance.
	Corner VertexKind = "corner"
)

// Edge is a maximal piece of boundary with no vertex inside.
type Edge struct {
	// From and To are vertices, or Infinity.
	From, To int
	// Left and Right are the faces beside the edge, looking from From to To.
	Left, Right int
	// Points lists, sorted, the points whose part in the answer changes across the edge.
	Points []int
}

// Diagram is an exact planar subdivision. Its vertices, edges and faces are
// numbered from 0, the same for any number of jobs. It is safe for concurrent use.
type Diagram struct {
	frame
	kind        Kind
	subdivision *subdivision.Subdivision
	incidence   func() [][]int32 // the edges at each vertex, found on first use
	sizes       func() []int32   // of the faces' answers, likewise
}

// Counts returns the size of the diagram.
func (d *Diagram) Counts() Counts { return countsOf(d.subdivision) }

func countsOf(s *subdivision.Subdivision) Counts {
	return Counts{len(s.Vertices), len(s.Edges), s.Faces}
}

// Tolerance returns [Options.ToleranceFor] the diagram's scene: 0 if the diagram is exact.
func (d *Diagram) Tolerance() float64 { return d.tolerance }

// Bytes returns the memory that the diagram holds, with its point location and its faces' answers once it has them.
func (d *Diagram) Bytes() int64 { return d.subdivision.Bytes() + memory.Of(d.indexes) }

// Vertex returns vertex v.
func (d *Diagram) Vertex(v int) Vertex {
	place := d.subdivision.Vertices[v]
	var near, far []int
	for _, e := range d.incidence()[v] {
		near, far = append(near, d.subdivision.Changed(e)...), d.subdivision.AppendArgmin(far, e, int32(v))
	}
	return Vertex{d.scale.undo(place.At), d.scale.undoError(place.Error), d.given(near), d.given(far), d.kindOf(int32(v))}
}

func (d *Diagram) kindOf(v int32) VertexKind {
	s, edges := d.subdivision, d.incidence()[v]
	switch {
	case d.kind == PVD || d.kind == NZVD && len(edges) > 2:
		return Crossing
	case len(edges) > 2:
		return Junction
	case d.kind == Apollonius:
		return Corner
	}
	giveDelta := func(e int32) []int { return d.given(s.AppendArgmin(nil, e, v)) }
	// The guaranteed region of a point may pass from one rival's curve to another's.
	a, b := s.Curve(edges[0]).Other, s.Curve(edges[1]).Other
	if !slices.Equal(giveDelta(edges[0]), giveDelta(edges[1])) || d.kind == Guaranteed && s.InTwoShapes(a, b) {
		return Breakpoint
	}
	return Corner
}

// Edge returns edge e.
func (d *Diagram) Edge(e int) Edge {
	edge := d.subdivision.Edges[e]
	return Edge{max(int(edge.From), Infinity), max(int(edge.To), Infinity), int(edge.Left), int(edge.Right), d.given(d.subdivision.Changed(int32(e)))}
}

// Face returns the answer inside face f, in the order of the scene. Only the PVD gives probabilities.
func (d *Diagram) Face(f int) []uncertain.Neighbor { return d.AppendFace(nil, f) }

// FaceSize returns the length of the answer inside face f. After the first call it takes constant time.
func (d *Diagram) FaceSize(f int) int { return int(d.sizes()[f]) }

// AppendFace appends the answer that [Diagram.Face] returns.
func (d *Diagram) AppendFace(dst []uncertain.Neighbor, f int) []uncertain.Neighbor {
	dst, _ = d.appendFace(dst, int32(f))
	return dst
}

func (d *Diagram) appendFace(dst []uncertain.Neighbor, face int32) (_ []uncertain.Neighbor, read int) {
	start := len(dst)
	if dst, read = d.subdivision.AppendAnswer(dst, face); d.indexes != nil {
		for i := start; i < len(dst); i++ {
			dst[i].Index = d.indexes[dst[i].Index]
		}
	}
	return dst, read
}

// Locate returns the face that holds q, in logarithmic time. It reports false if q is on an edge
// or a vertex, is not inside the window, or is beyond the range of floats at the scene's scale.
func (d *Diagram) Locate(q uncertain.Vec) (face int, ok bool) {
	if at := d.locate(q); !at.OnEdge {
		return int(at.Face), true
	}
	return 0, false
}

// LocationSteps returns the number of vertices and edges with which [Diagram.Locate] compares q:
// a measure of its time that is the same on every machine.
func (d *Diagram) LocationSteps(q uncertain.Vec) int { return d.locate(q).Steps }

// Answer appends the answer at q to dst, in the order of the scene. It reports false where
// Locate does, and wherever else a tie may give q an answer of its own, as on a slit.
func (d *Diagram) Answer(dst []uncertain.Neighbor, q uncertain.Vec) ([]uncertain.Neighbor, bool) {
	dst, _, ok := d.CountedAnswer(dst, q)
	return dst, ok
}

// CountedAnswer is [Diagram.Answer], and also counts its steps: those of [Diagram.LocationSteps],
// and the stored entries that it reads. Theorems 2.11 and 4.2 bound these by O(log n + t).
func (d *Diagram) CountedAnswer(dst []uncertain.Neighbor, q uncertain.Vec) (_ []uncertain.Neighbor, steps int, ok bool) {
	at := d.locate(q)
	if at.MayTie {
		return dst, at.Steps, false
	}
	dst, read := d.appendFace(dst, at.Face)
	return dst, at.Steps + read, true
}

func (d *Diagram) locate(q uncertain.Vec) subdivision.Location {
	if scaled, ok := d.scale.apply(q); ok && isWithin(q, d.window) {
		return d.subdivision.Locate(scaled)
	}
	return subdivision.Location{OnEdge: true, MayTie: true}
}

// Validate checks the subdivision, and reports the first fault. It checks that
// edges end on their own curves, that every face's boundary closes, Euler's formula,
// that the changes of answer around every vertex cancel, and that faces
// spread over the diagram have the answer that a scan of the scene gives.
func (d *Diagram) Validate() error {
	if err := d.subdivision.Validate(); err != nil {
		return fmt.Errorf("the diagram is not valid: %w", err)
	}
	return nil
}
