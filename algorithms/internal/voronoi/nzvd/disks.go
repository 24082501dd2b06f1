package nzvd

import (
	"slices"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// disks implements subdivision.Labels. An edge on γᵢ in the cell of Pⱼ has the sites of Δⱼ and
// of δᵢ. If both are certain points, it is on γⱼ too. No other curves of disks overlap.
type disks struct {
	*sites.Scene
	sets    boundary.Labelling // for what does not depend on the edges
	shapeOf []int32            // for each site

	curves    []sitePair // for each edge
	slits     []arrangement.Arc
	firstCell int32 // the shape whose centre is in face 0
}

func newDisks(s *sites.Scene) *disks {
	shapeOf := make([]int32, len(s.Sites))
	for shape := range int32(len(s.Shapes)) {
		shapeOf[s.NearSites(shape)[0]], shapeOf[s.FarSites(shape)[0]] = shape, shape
	}
	nonzeroAt := func(q uncertain.Vec) []int { return scan.Nonzero(nil, s.Points, q, uncertain.L2, uncertain.Split) }
	return &disks{Scene: s, shapeOf: shapeOf, sets: boundary.NewSets(s, nil, nil, sites.Lists{}, nonzeroAt, boundary.AtCertainPlace(s))}
}

func (d *disks) Curve(edge int32) predicate.Curve {
	return predicate.Curve{Focus: &d.Sites[d.curves[edge].focus], Other: &d.Sites[d.curves[edge].other]}
}

// isMutual reports whether a curve is the bisector of two certain points.
func (d *disks) isMutual(c sitePair) bool {
	return d.Sites[c.other].Offset == 0 && d.Sites[c.focus].Offset == 0
}

func (d *disks) Change(dst []persistent.Entry, edge int32) []persistent.Entry {
	c := d.curves[edge]
	if d.isMutual(c) {
		dst = append(dst, persistent.Entry{Slot: d.shapeOf[c.focus], Bits: 1})
	}
	return append(dst, persistent.Entry{Slot: d.shapeOf[c.other], Bits: 1})
}

func (d *disks) Changed(edge int32) (points []int) {
	var room [2]persistent.Entry
	for _, entry := range d.Change(room[:0], edge) {
		points = d.AppendPoints(points, entry.Slot)
	}
	slices.Sort(points)
	return points
}

func (d *disks) AppendArgmin(dst []int, edge int32) []int {
	c := d.curves[edge]
	if d.isMutual(c) {
		dst = d.AppendPoints(dst, d.shapeOf[c.other])
	}
	return d.AppendPoints(dst, d.shapeOf[c.focus])
}

// FirstState returns the disks that meet the first cell's. One that only touches it ties on a slit, and can be nearest all around.
func (d *disks) FirstState() (state []persistent.Entry) {
	focus := &d.Sites[d.FarSites(d.firstCell)[0]]
	from := predicate.Comparator{Query: focus.At}
	for shape := range int32(len(d.Shapes)) {
		if near := &d.Sites[d.NearSites(shape)[0]]; from.Compare(from.To(near.At, near.Offset), from.To(focus.At, focus.Offset)) <= 0 {
			state = append(state, persistent.Entry{Slot: shape, Bits: 1})
		}
	}
	return state
}

func (d *disks) Slits() []arrangement.Arc                   { return d.slits }
func (d *disks) StateAt(q uncertain.Vec) []persistent.Entry { return d.sets.StateAt(q) }
func (d *disks) MayTie(q uncertain.Vec) bool                { return d.sets.MayTie(q) }

func (d *disks) Answer(dst []uncertain.Neighbor, state []persistent.Entry) []uncertain.Neighbor {
	return d.sets.Answer(dst, state)
}

func (d *disks) Bytes() int64 {
	return d.sets.Bytes() + memory.Of(d.shapeOf) + memory.Of(d.curves) + memory.Of(d.slits)
}
