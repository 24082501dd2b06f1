package subdivision

import (
	"context"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// swept is the details of a subdivision that comes from an arrangement. That also has
// the hidden edges, across which nothing changes. The diagram is what is left without them.
type swept struct {
	boundary.Labelling
	arrangement *arrangement.Map
	states      *persistent.Store // of the arrangement's faces

	parts   []int32 // for each edge, one of its edges in the arrangement
	faces   []int32 // for each face, one of its faces in the arrangement
	faceOf  []int32 // for each face of the arrangement, or None outside the window
	shown   []bool  // for each bundle of the arrangement, whether it is on an edge
	touched []bool  // for each vertex of the arrangement, whether it is on an edge

	// endBundles has the bundle at the end of an edge, where that is not the bundle of its part:
	// along one line, Δ can pass from one point to another without a vertex.
	endBundles map[edgeEnd]int32
}

type edgeEnd struct{ edge, vertex int32 }

// A Sweeper is [Sweep] within some limits, without the answers.
type Sweeper func(context.Context, boundary.Curves) (*Subdivision, error)

// Sweep returns the subdivision that some curves make. Its answers are stored
// only if near is given: a box by the scene, or else the window, in which to scan for the first.
func Sweep(ctx context.Context, curves boundary.Curves, limits arrangement.Limits, near *r2.Box) (*Subdivision, error) {
	m, err := arrangement.Build(ctx, curves.Arcs, limits)
	if err != nil {
		return nil, err
	}
	d := &swept{Labelling: curves.Labelling, arrangement: m, endBundles: map[edgeEnd]int32{}}
	if err := d.findShown(ctx, limits.Jobs); err != nil {
		return nil, err
	}
	d.mergeFaces()
	s := &Subdivision{Faces: len(d.faces), Details: d}
	if err := d.mergeEdges(ctx, s, limits.Jobs); err != nil {
		return nil, err
	}
	steps.From(ctx).Add(m.Bundles() + len(m.Edges))
	if near != nil {
		err = d.storeStates(ctx, *near)
	}
	return s, err
}

// storeStates finds the state of one face from the scene, and those of the others from their neighbours.
func (d *swept) storeStates(ctx context.Context, near r2.Box) error {
	m := d.arrangement
	joined, tree := unionfind.New(m.Faces), make([]persistent.Link, 0, m.Faces-1)
	for _, e := range m.Edges {
		if m.Inside(e) && joined.Join(e.Below, e.Above) {
			tree = append(tree, persistent.Link{A: e.Below, B: e.Above, Difference: e.Bundle})
		}
	}
	// A random place has no tie, unless the box is only a few floats wide, which no window is.
	rng := random.New(0)
	for size := near.Size(); ctx.Err() == nil; size = r2.Scale(1.5, size) {
		for range 64 {
			probe := uncertain.Vec{X: near.Min.X + size.X*rng.Float64(), Y: near.Min.Y + size.Y*rng.Float64()}
			if face, ok := d.inside(probe); ok {
				d.states = persistent.New(m.Faces, tree, face, d.StateAt(probe), d.change)
				steps.From(ctx).Add(d.states.Steps())
				return ctx.Err()
			}
		}
	}
	return ctx.Err()
}

func (d *swept) change(dst []persistent.Entry, bundle int32) []persistent.Entry {
	return d.Change(dst, d.arrangement.Bundle(bundle))
}

func (d *swept) bundle(edge int32) []arrangement.Member {
	return d.arrangement.Bundle(d.arrangement.Edges[d.parts[edge]].Bundle)
}

func (d *swept) Curve(edge int32) predicate.Curve { return d.arrangement.Branch(d.parts[edge]).Curve }

func (d *swept) Changed(edge int32) []int { return d.Labelling.Changed(d.bundle(edge)) }

func (d *swept) AppendArgmin(dst []int, edge, vertex int32) []int {
	if bundle, ok := d.endBundles[edgeEnd{edge, vertex}]; ok {
		return d.Labelling.AppendArgmin(dst, d.arrangement.Bundle(bundle))
	}
	return d.Labelling.AppendArgmin(dst, d.bundle(edge))
}

var stateBuffers = sync.Pool{New: func() any { return new([]persistent.Entry) }}

func (d *swept) AppendAnswer(dst []uncertain.Neighbor, face int32) (_ []uncertain.Neighbor, read int) {
	state := stateBuffers.Get().(*[]persistent.Entry)
	defer stateBuffers.Put(state)
	*state = d.states.Read(*state, d.faces[face])
	return d.Answer(dst, persistent.Reduce(*state)), len(*state)
}

func (d *swept) Sizes() []int32 {
	ofParts, sizes := d.states.Sizes(pointsInSlot(d.Answer)), make([]int32, len(d.faces))
	for face, part := range d.faces {
		sizes[face] = ofParts[part]
	}
	return sizes
}

// pointsInSlot returns the points that a slot of the state puts in the answer, as the first of them and their number.
func pointsInSlot(answer func([]uncertain.Neighbor, []persistent.Entry) []uncertain.Neighbor) func(slot int32) persistent.Group {
	return func(slot int32) persistent.Group {
		points := answer(nil, []persistent.Entry{{Slot: slot, Bits: 1}})
		return persistent.Group{Number: int32(points[0].Index), Weight: int32(len(points))}
	}
}

func (d *swept) Locate(q uncertain.Vec) Location {
	at := d.arrangement.Locate(q)
	onVertex, onEdge := at.Vertex != arrangement.None, at.Edge != arrangement.None
	return Location{
		Face:   d.faceOf[at.Face],
		OnEdge: onVertex && d.touched[at.Vertex] || onEdge && d.shown[d.arrangement.Edges[at.Edge].Bundle],
		MayTie: onVertex || onEdge || d.MayTie(q),
		Steps:  at.Steps,
	}
}

// inside returns the arrangement's face that holds a place, and reports whether that is in the window and has no tie.
func (d *swept) inside(q uncertain.Vec) (face int32, ok bool) {
	at := d.arrangement.Locate(q)
	return at.Face, at.Edge == arrangement.None && at.Vertex == arrangement.None && !d.arrangement.Outside(at.Face) && !d.MayTie(q)
}

func (d *swept) Held() int64 {
	return d.Bytes() + d.arrangement.Bytes() + d.states.Bytes() +
		memory.Of(d.parts) + memory.Of(d.faces) + memory.Of(d.faceOf) + memory.Of(d.shown) + memory.Of(d.touched)
}
