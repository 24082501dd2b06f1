package arrangement

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// PlaceOn returns a place inside an edge, about span from the vertex of an unbounded one, and the unit normal to its upper side.
func (m *Map) PlaceOn(edge int32, span float64) (on, normal r2.Vec) {
	branch := m.Branch(edge)
	shape := branch.Shape()
	from, to := m.Edges[edge].Left, m.Edges[edge].Right
	if branch.Rise > 0 {
		from, to = to, from
	}
	var parameter float64
	switch {
	case from != None && to != None:
		parameter = shape.Parameter(m.Vertices[from].At)/2 + shape.Parameter(m.Vertices[to].At)/2
	case from != None:
		parameter = shape.Parameter(m.Vertices[from].At)
		parameter += span + math.Abs(parameter)
	case to != None:
		parameter = shape.Parameter(m.Vertices[to].At)
		parameter -= span + math.Abs(parameter)
	}
	on = shape.At(parameter)
	tangent := r2.Sub(shape.At(parameter+span*0x1p-20+math.Abs(parameter)*0x1p-20), on)
	if branch.IsLine() {
		tangent = r2.Vec{X: -shape.Axis.Y, Y: shape.Axis.X}
	}
	return on, r2.Scale(float64(branch.Rise), r2.Unit(r2.Vec{X: tangent.Y, Y: -tangent.X}))
}
