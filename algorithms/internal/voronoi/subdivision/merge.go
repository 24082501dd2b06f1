package subdivision

import (
	"context"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/internal/parallel"
)

// findShown tells the visible edges in the arrangement from the hidden edges.
func (d *swept) findShown(ctx context.Context, jobs int) error {
	d.shown = make([]bool, d.arrangement.Bundles())
	return parallel.For(ctx, jobs, len(d.shown), func(_, i int) error {
		d.shown[i] = !d.arrangement.OnBorder(int32(i)) && d.Visible(d.arrangement.Bundle(int32(i)))
		return nil
	})
}

func (d *swept) shows(e arrangement.Edge) bool { return d.shown[e.Bundle] && d.arrangement.Inside(e) }

// mergeFaces joins the arrangement's faces across hidden edges.
func (d *swept) mergeFaces() {
	m := d.arrangement
	faces := unionfind.New(m.Faces)
	for _, e := range m.Edges {
		if !d.shown[e.Bundle] && m.Inside(e) {
			faces.Join(e.Below, e.Above)
		}
	}
	d.faceOf = make([]int32, m.Faces)
	for part := range int32(m.Faces) {
		switch first := faces.Find(part); {
		case m.Outside(part):
			d.faceOf[part] = arrangement.None
		case first == part:
			d.faceOf[part], d.faces = int32(len(d.faces)), append(d.faces, part)
		default:
			d.faceOf[part] = d.faceOf[first]
		}
	}
}

// junction is the shown edges at a vertex of the arrangement.
type junction struct {
	degree int32
	edges  [2]int32 // the first two
	end    int32    // of the edges that end here, unless passed
	// passed marks a junction that is no vertex: a boundary goes through on one curve, if at all.
	passed, onBorder bool
}

// edgesPerTask only saves work.
const edgesPerTask = 1024

// mergeEdges finds the vertices, and joins the arrangement's edges between them.
func (d *swept) mergeEdges(ctx context.Context, s *Subdivision, jobs int) error {
	m := d.arrangement
	junctions, ends := d.findJunctions(s)
	s.Edges, d.parts = make([]Edge, 0, ends/2), make([]int32, 0, ends/2)
	taken := make([]bool, len(m.Edges))
	// follow goes on from an edge of the arrangement through one of its ends, as far as the edge does.
	follow := func(part, end int32) int32 {
		bundle := m.Edges[part].Bundle
		for end != arrangement.None && junctions[end].passed {
			part = junctions[end].edges[0] + junctions[end].edges[1] - part
			taken[part], end = true, m.Edges[part].Left+m.Edges[part].Right-end
		}
		if end == arrangement.None {
			return Infinity
		}
		if last := m.Edges[part].Bundle; last != bundle {
			d.endBundles[edgeEnd{int32(len(s.Edges)), junctions[end].end}] = last
		}
		return junctions[end].end
	}
	for i, e := range m.Edges {
		if part := int32(i); d.shows(e) && !taken[part] {
			s.Edges = append(s.Edges, Edge{From: follow(part, e.Left), To: follow(part, e.Right)})
			d.parts = append(d.parts, part)
		}
	}
	// An edge runs in the direction of its curve.
	return parallel.For(ctx, jobs, (len(s.Edges)+edgesPerTask-1)/edgesPerTask, func(_, task int) error {
		for i := task * edgesPerTask; i < min((task+1)*edgesPerTask, len(s.Edges)); i++ {
			edge, part := &s.Edges[i], m.Edges[d.parts[i]]
			edge.Left, edge.Right = d.faceOf[part.Above], d.faceOf[part.Below]
			if m.Branch(d.parts[i]).Rise > 0 {
				*edge = Edge{edge.To, edge.From, edge.Right, edge.Left}
			}
		}
		return nil
	})
}

// findJunctions numbers the vertices, and also returns the number of ends that edges have.
func (d *swept) findJunctions(s *Subdivision) (junctions []junction, ends int) {
	m := d.arrangement
	junctions = make([]junction, len(m.Vertices))
	for i, e := range m.Edges {
		for _, end := range [2]int32{e.Left, e.Right} {
			if d.shows(e) {
				ends++
			}
			if end == arrangement.None {
				continue
			}
			if j := &junctions[end]; d.shows(e) {
				j.edges[min(j.degree, 1)] = int32(i)
				j.degree++
			} else if !m.Inside(e) {
				j.onBorder = true
			}
		}
	}
	d.touched, s.Vertices = make([]bool, len(junctions)), make([]*predicate.Point, 0, len(junctions))
	for i := range junctions {
		j := &junctions[i]
		switch d.touched[i] = j.degree > 0; {
		case j.degree > 0 && j.onBorder:
			j.end = s.addExit(&m.Vertices[i])
		case j.degree == 0 || j.degree == 2 && predicate.SameCurve(m.Branch(j.edges[0]).Curve, m.Branch(j.edges[1]).Curve):
			j.passed = true
			ends -= int(j.degree)
		default:
			j.end, s.Vertices = int32(len(s.Vertices)), append(s.Vertices, &m.Vertices[i])
			if j.degree == 1 {
				branch, isLeft := m.Branch(j.edges[0]), m.Edges[j.edges[0]].Left == int32(i)
				s.Stubs = append(s.Stubs, Stub{j.end, branch.Curve, isLeft == (branch.Rise > 0)})
			}
		}
	}
	return junctions, ends
}
