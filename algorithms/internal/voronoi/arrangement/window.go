package arrangement

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Misses reports whether an arc plainly has no place in a window. Nil is the whole plane.
func (a *Arc) Misses(window *r2.Box) bool {
	return window != nil && predicate.PlainlyMisses(a.Curve, a.From, a.To, *window)
}

// borderOf returns the sides of a window, with the window on their left.
func borderOf(window r2.Box) []Arc {
	corners, sides := make([]predicate.Site, 4), make([]Arc, 4)
	for i, corner := range window.Vertices() {
		corners[i].At = corner
		line := predicate.Across(&corners[i], predicate.Vec{}, predicate.BoxNormals[i])
		sides[i] = Arc{line, predicate.FocusOf(&corners[i]), predicate.FocusOf(&corners[(i+1)%4])}
	}
	return sides
}

// OnBorder reports whether a bundle runs along the border of the window. Its arcs are then not all the caller's.
func (m *Map) OnBorder(bundle int32) bool { return m.borderIn(bundle) >= 0 }

func (m *Map) borderIn(bundle int32) int {
	return slices.IndexFunc(m.Bundle(bundle), func(member Member) bool { return int(member.Arc) >= m.given })
}

// Outside reports whether a face lies outside the window.
func (m *Map) Outside(face int32) bool { return m.outside != nil && m.outside[face] }

// Inside reports whether an edge lies in the window's interior.
func (m *Map) Inside(e Edge) bool { return !m.Outside(e.Below) && !m.Outside(e.Above) }

// EdgesInside counts the edges in the window's interior.
func (m *Map) EdgesInside() (n int) {
	for _, e := range m.Edges {
		if m.Inside(e) {
			n++
		}
	}
	return n
}

// findOutside marks the faces that cannot be reached from inside the window without crossing its border.
func (m *Map) findOutside() {
	joined, inner := unionfind.New(m.Faces), int32(None)
	for _, e := range m.Edges {
		switch i := m.borderIn(e.Bundle); {
		case i < 0:
			joined.Join(e.Below, e.Above)
		case m.Bundle(e.Bundle)[i].Rise > 0:
			inner = e.Below
		default:
			inner = e.Above
		}
	}
	m.outside = make([]bool, m.Faces)
	for face := range int32(m.Faces) {
		m.outside[face] = joined.Find(face) != joined.Find(inner)
	}
}
