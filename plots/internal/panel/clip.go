package panel

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// border is one of the four lines around a box. These clip for drawing: a
// ring keeps its direction and may run along the border, which no overlay allows.
type border struct {
	// inward is a unit vector along an axis, and through a corner of the box.
	inward, through r2.Vec
}

func bordersOf(box r2.Box) [4]border {
	return [4]border{{r2.Vec{X: 1}, box.Min}, {r2.Vec{X: -1}, box.Max}, {r2.Vec{Y: 1}, box.Min}, {r2.Vec{Y: -1}, box.Max}}
}

func (b border) keeps(v r2.Vec) bool { return r2.Dot(b.inward, r2.Sub(v, b.through)) >= 0 }

// crossing returns where the border cuts a segment.
func (b border) crossing(from, to r2.Vec) r2.Vec {
	along := r2.Sub(to, from)
	if b.inward.X != 0 {
		return r2.Vec{X: b.through.X, Y: from.Y + along.Y*((b.through.X-from.X)/along.X)}
	}
	return r2.Vec{X: from.X + along.X*((b.through.Y-from.Y)/along.Y), Y: b.through.Y}
}

// cut returns the parts of a polyline on the inner side.
func (b border) cut(line []r2.Vec) (parts [][]r2.Vec) {
	if !slices.ContainsFunc(line, func(v r2.Vec) bool { return !b.keeps(v) }) {
		return [][]r2.Vec{line}
	}
	var part []r2.Vec
	for i, v := range line {
		if i > 0 && b.keeps(v) != b.keeps(line[i-1]) {
			part = append(part, b.crossing(line[i-1], v))
		}
		if b.keeps(v) {
			part = append(part, v)
		}
		if part != nil && (!b.keeps(v) || i == len(line)-1) {
			parts, part = append(parts, part), nil
		}
	}
	return parts
}

// clipLine returns the parts of a polyline inside a box.
func clipLine(box r2.Box, line []r2.Vec) [][]r2.Vec {
	parts := [][]r2.Vec{line}
	for _, b := range bordersOf(box) {
		var kept [][]r2.Vec
		for _, part := range parts {
			kept = append(kept, b.cut(part)...)
		}
		parts = kept
	}
	return parts
}

// clipRing returns what a ring holds of a box, by Sutherland and Hodgman's method. The result repeats its first corner.
func clipRing(box r2.Box, ring []r2.Vec) []r2.Vec {
	ring = append(slices.Clip(ring), ring[0])
	for _, b := range bordersOf(box) {
		ring = slices.Concat(b.cut(ring)...)
		if len(ring) == 0 {
			return nil
		}
		if ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
	}
	return ring
}

// runsCounterclockwise judges a ring by its area, closely enough to draw.
func runsCounterclockwise(ring []r2.Vec) bool {
	area := 0.0
	for i := 2; i < len(ring); i++ {
		area += r2.Cross(r2.Sub(ring[i-1], ring[0]), r2.Sub(ring[i], ring[0]))
	}
	return area > 0
}
