package diagram

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// Trace returns the parts of edge e inside view, in order from From to To, as
// polylines within tolerance of the curve. Each end of a part lies exactly on
// the border of view or of the window, or is exactly the At of the edge's vertex.
func (d *Diagram) Trace(e int, view r2.Box, tolerance float64) (parts [][]uncertain.Vec) {
	t := d.newTracer(view, tolerance, func(from, to uncertain.Vec, goesOn bool) {
		if !goesOn {
			parts = append(parts, []uncertain.Vec{from})
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], to)
	})
	t.trace(e)
	return parts
}

// Chords visits the sides of the polylines that [Diagram.Trace] gives for the edges
// from first up to end, with the faces to their left and right. It allocates nothing for them.
func (d *Diagram) Chords(first, end int, view r2.Box, tolerance float64, visit func(from, to uncertain.Vec, left, right int)) {
	var left, right int
	t := d.newTracer(view, tolerance, func(from, to uncertain.Vec, _ bool) { visit(from, to, left, right) })
	for e := first; e < end; e++ {
		left, right = int(d.subdivision.Edges[e].Left), int(d.subdivision.Edges[e].Right)
		t.trace(e)
	}
}

// withinWindow returns the part of a view that the diagram covers.
func (d *Diagram) withinWindow(view r2.Box) r2.Box {
	if w := d.window; w != nil {
		view.Min = uncertain.Vec{X: max(view.Min.X, w.Min.X), Y: max(view.Min.Y, w.Min.Y)}
		view.Max = uncertain.Vec{X: min(view.Max.X, w.Max.X), Y: min(view.Max.Y, w.Max.Y)}
	}
	return view
}

func (d *Diagram) newTracer(view r2.Box, tolerance float64, emit func(from, to uncertain.Vec, goesOn bool)) tracer {
	view = d.withinWindow(view)
	return tracer{Diagram: d, view: view, tolerance: max(tolerance, 1e-9*r2.Norm(view.Size())), emit: emit}
}

func (t *tracer) trace(e int) {
	if t.view.Min.X > t.view.Max.X || t.view.Min.Y > t.view.Max.Y {
		return
	}
	t.shape, t.drawing = t.subdivision.Curve(int32(e)).Shape(), false

	// The curve is a graph over its parameter, so beyond the parameters of the view it is out of sight.
	low, high := math.Inf(1), math.Inf(-1)
	for _, corner := range [4]uncertain.Vec{t.view.Min, {X: t.view.Max.X, Y: t.view.Min.Y}, t.view.Max, {X: t.view.Min.X, Y: t.view.Max.Y}} {
		parameter := t.shape.Parameter(r2.Scale(float64(t.scale), corner))
		low, high = min(low, parameter), max(high, parameter)
	}
	low, high = low-(high-low)/8, high+(high-low)/8
	end := func(end int32, outOfSight float64) knot {
		if place := t.subdivision.Place(end); place != nil {
			if parameter := t.shape.Parameter(place.At); low <= parameter && parameter <= high {
				return knot{parameter, t.placeOf(end, place)}
			} else if !math.IsNaN(parameter) {
				outOfSight = min(max(parameter, low), high)
			}
		}
		return t.knot(outOfSight)
	}
	t.flatten(end(t.subdivision.Edges[e].From, low), end(t.subdivision.Edges[e].To, high), 0)
}

// placeOf rounds the end of an edge. One on the border of the window stays exactly on it.
func (d *Diagram) placeOf(end int32, place *predicate.Point) uncertain.Vec {
	at := d.scale.undo(place.At)
	if end > Infinity {
		return at
	}
	w := d.window
	switch min(at.X-w.Min.X, w.Max.X-at.X, at.Y-w.Min.Y, w.Max.Y-at.Y) {
	case at.X - w.Min.X:
		at.X = w.Min.X
	case w.Max.X - at.X:
		at.X = w.Max.X
	case at.Y - w.Min.Y:
		at.Y = w.Min.Y
	default:
		at.Y = w.Max.Y
	}
	return at
}

// knot is a place on a curve, in the scene's own coordinates.
type knot struct {
	parameter float64
	at        uncertain.Vec
}

// tracer cuts one edge after another into chords.
type tracer struct {
	*Diagram
	view      r2.Box
	tolerance float64
	// emit takes a chord, which either goes on from the last one or starts a part.
	emit func(from, to uncertain.Vec, goesOn bool)

	shape   predicate.Shape
	drawing bool // whether the last part goes on
}

func (t *tracer) knot(parameter float64) knot {
	return knot{parameter, t.scale.undo(t.shape.At(parameter))}
}

// maxDepth ends the halving where floats cannot resolve the tolerance.
const maxDepth = 64

func (t *tracer) flatten(a, b knot, depth int) {
	// A convex arc strays from its chord at most twice as far as at its middle parameter.
	middle := t.knot(a.parameter/2 + b.parameter/2)
	stray := 2 * distanceToSegment(middle.at, a.at, b.at)
	if min(a.at.X, b.at.X)-stray > t.view.Max.X || max(a.at.X, b.at.X)+stray < t.view.Min.X ||
		min(a.at.Y, b.at.Y)-stray > t.view.Max.Y || max(a.at.Y, b.at.Y)+stray < t.view.Min.Y {
		t.drawing = false
		return
	}
	noise := 0x1p-48 * (math.Abs(middle.at.X) + math.Abs(middle.at.Y) + r2.Norm(t.scale.undo(t.shape.Focus)))
	if stray > max(t.tolerance, noise) && depth < maxDepth && a.parameter < middle.parameter && middle.parameter < b.parameter {
		t.flatten(a, middle, depth+1)
		t.flatten(middle, b, depth+1)
		return
	}
	from, to, visible := clipSegment(a.at, b.at, t.view)
	if visible {
		t.emit(from, to, t.drawing && from == a.at)
	}
	t.drawing = visible && to == b.at
}

func distanceToSegment(p, a, b uncertain.Vec) float64 {
	length := r2.Norm(r2.Sub(b, a))
	if length == 0 {
		return r2.Norm(r2.Sub(p, a))
	}
	unit, offset := r2.Scale(1/length, r2.Sub(b, a)), r2.Sub(p, a)
	along := r2.Dot(unit, offset)
	return math.Hypot(r2.Cross(unit, offset), max(0, -along, along-length))
}

// clipSegment cuts a segment to a box. An end that it moves lies exactly on the border.
func clipSegment(a, b uncertain.Vec, box r2.Box) (_, _ uncertain.Vec, visible bool) {
	flip := func(v uncertain.Vec) uncertain.Vec { return uncertain.Vec{X: v.Y, Y: v.X} }
	for range 2 { // Cut in x, then in y.
		if !(max(a.X, b.X) >= box.Min.X && min(a.X, b.X) <= box.Max.X) {
			return a, b, false
		}
		a, b = flip(moveInto(a, b, box.Min.X, box.Max.X)), flip(moveInto(b, a, box.Min.X, box.Max.X))
		box = r2.Box{Min: flip(box.Min), Max: flip(box.Max)}
	}
	return a, b, true
}

// moveInto slides a toward b until its x is between low and high.
func moveInto(a, b uncertain.Vec, low, high float64) uncertain.Vec {
	x := min(max(a.X, low), high)
	if x == a.X {
		return a
	}
	y := b.Y + (a.Y-b.Y)*((x-b.X)/(a.X-b.X))
	return uncertain.Vec{X: x, Y: min(max(y, min(a.Y, b.Y)), max(a.Y, b.Y))}
}
