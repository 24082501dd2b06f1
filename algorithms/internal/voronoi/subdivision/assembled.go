package subdivision

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Labels relates edges to answers, through a state, as a boundary.Labelling does for arcs.
type Labels interface {
	Curve(edge int32) predicate.Curve
	Changed(edge int32) []int
	AppendArgmin(dst []int, edge int32) []int
	// Change appends the change of state across an edge.
	Change(dst []persistent.Entry, edge int32) []persistent.Entry
	// FirstState returns the state of face 0.
	FirstState() []persistent.Entry
	// Slits returns arcs that mark the ties inside faces.
	Slits() []arrangement.Arc

	InTwoShapes(a, b *predicate.Site) bool
	StateAt(q uncertain.Vec) []persistent.Entry
	Answer(dst []uncertain.Neighbor, state []persistent.Entry) []uncertain.Neighbor
	MayTie(q uncertain.Vec) bool
	Bytes() int64
}

// assembled is the details of a subdivision whose edges were found without a sweep
// of the plane. The answers and the point location are each made on first use.
type assembled struct {
	Labels
	of      *Subdivision
	states  func() *persistent.Store
	locator func() *locator
	held    atomic.Int64 // by these two, and by the vertices
}

// Assembled returns the subdivision with the given parts. No two edges may cross.
func Assembled(vertices []*predicate.Point, edges []Edge, faces int, labels Labels) *Subdivision {
	s := &Subdivision{Vertices: vertices, Edges: edges, Faces: faces}
	d := &assembled{Labels: labels, of: s}
	d.held.Store(int64(len(vertices)) * memory.Of(make([]predicate.Point, 1)))
	s.Details, d.states, d.locator = d, sync.OnceValue(d.storeStates), sync.OnceValue(d.newLocator)
	return s
}

func (d *assembled) storeStates() *persistent.Store {
	joined, tree := unionfind.New(d.of.Faces), make([]persistent.Link, 0, d.of.Faces-1)
	for i, e := range d.of.Edges {
		if joined.Join(e.Left, e.Right) {
			tree = append(tree, persistent.Link{A: e.Left, B: e.Right, Difference: int32(i)})
		}
	}
	states := persistent.New(d.of.Faces, tree, 0, d.FirstState(), d.Change)
	d.held.Add(states.Bytes())
	return states
}

func (d *assembled) AppendArgmin(dst []int, edge, _ int32) []int {
	return d.Labels.AppendArgmin(dst, edge)
}

func (d *assembled) AppendAnswer(dst []uncertain.Neighbor, face int32) (_ []uncertain.Neighbor, read int) {
	state := stateBuffers.Get().(*[]persistent.Entry)
	defer stateBuffers.Put(state)
	*state = d.states().Read(*state, face)
	return d.Answer(dst, persistent.Reduce(*state)), len(*state)
}

func (d *assembled) Sizes() []int32 { return d.states().Sizes(pointsInSlot(d.Answer)) }

// locator is the arrangement of the edges, and after them the slits.
type locator struct {
	*arrangement.Map
	faceOf  []int32 // for each face of the arrangement
	touched []bool  // for each of its vertices, whether it is on an edge
	// fault tells that the edges do not bound the faces that they name.
	fault error
}

func (d *assembled) newLocator() *locator {
	arcs := make([]arrangement.Arc, len(d.of.Edges), len(d.of.Edges)+len(d.Slits()))
	definition := func(end int32) (m predicate.Intersection) {
		if place := d.of.Place(end); place != nil {
			m = place.Intersection
		}
		return m
	}
	for i, e := range d.of.Edges {
		arcs[i] = arrangement.Arc{Curve: d.Curve(int32(i)), From: definition(e.From), To: definition(e.To)}
	}
	// With no limit and no deadline there is no error.
	m, _ := arrangement.Build(context.Background(), append(arcs, d.Slits()...), arrangement.Limits{MaxEdges: math.MaxInt})
	l := &locator{Map: m, faceOf: slices.Repeat([]int32{arrangement.None}, m.Faces), touched: make([]bool, len(m.Vertices))}

	joined := unionfind.New(m.Faces)
	for i, e := range m.Edges {
		if _, ok := d.edgeAlong(m, int32(i)); !ok {
			joined.Join(e.Below, e.Above)
		}
	}
	name := func(part, face int32) {
		part = joined.Find(part)
		if l.faceOf[part] != arrangement.None && l.faceOf[part] != face {
			l.fault = fmt.Errorf("no edge parts the faces %d and %d", l.faceOf[part], face)
		}
		l.faceOf[part] = face
	}
	for i, e := range m.Edges {
		if member, ok := d.edgeAlong(m, int32(i)); ok {
			if member.Rise < 0 {
				e.Below, e.Above = e.Above, e.Below
			}
			name(e.Below, d.of.Edges[member.Arc].Left)
			name(e.Above, d.of.Edges[member.Arc].Right)
			for _, end := range [2]int32{e.Left, e.Right} {
				if end != arrangement.None {
					l.touched[end] = true
				}
			}
		}
	}
	for part := range int32(m.Faces) {
		l.faceOf[part] = max(l.faceOf[joined.Find(part)], 0) // Without edges there is only face 0.
	}
	d.held.Add(m.Bytes() + memory.Of(l.faceOf) + memory.Of(l.touched))
	return l
}

// edgeAlong returns the edge of which an edge of the locator is a part, unless that is only part of a slit.
func (d *assembled) edgeAlong(m *arrangement.Map, part int32) (arrangement.Member, bool) {
	for _, member := range m.Bundle(m.Edges[part].Bundle) {
		if int(member.Arc) < len(d.of.Edges) {
			return member, true
		}
	}
	return arrangement.Member{}, false
}

func (d *assembled) Locate(q uncertain.Vec) Location {
	l := d.locator()
	at := l.Locate(q)
	onVertex, onArc := at.Vertex != arrangement.None, at.Edge != arrangement.None
	onEdge := onVertex && l.touched[at.Vertex]
	if onArc && !onEdge {
		_, onEdge = d.edgeAlong(l.Map, at.Edge)
	}
	return Location{Face: l.faceOf[at.Face], OnEdge: onEdge, MayTie: onVertex || onArc || d.MayTie(q), Steps: at.Steps}
}

func (d *assembled) Check() error {
	var changes []persistent.Entry
	for v, edges := range d.of.Incidence() {
		for _, e := range edges {
			changes = d.Change(changes, e)
		}
		if changes = persistent.Reduce(changes); len(changes) > 0 {
			return fmt.Errorf("the changes around vertex %d do not cancel", v)
		}
	}
	l := d.locator()
	return errors.Join(l.fault, probe(l.Map, func(q r2.Vec) error {
		if at := d.Locate(q); !at.MayTie && !slices.Equal(d.states().Vector(nil, at.Face), d.StateAt(q)) {
			return fmt.Errorf("face %d has the wrong answer", at.Face)
		}
		return nil
	}))
}

func (d *assembled) Held() int64 { return d.Bytes() + d.held.Load() }
