package boundary

import (
	"cmp"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// sets is the labelling of a diagram whose answers are sets. The state has a 1 for each shape in the set.
type sets struct {
	*sites.Scene
	arcs      []arrangement.Arc
	labels    []int32
	owners    sites.Lists // of each site that an arc may have as its focus
	membersAt func(uncertain.Vec) []int
	mayTie    func(uncertain.Vec) bool
	shapeOf   []int32
}

// NewSets returns the labelling for arcs whose label is the shape that enters or leaves the answer.
// membersAt answers by a scan, and mayTie tells the ties that no hidden edge marks.
func NewSets(s *sites.Scene, arcs []arrangement.Arc, labels []int32, owners sites.Lists, membersAt func(uncertain.Vec) []int, mayTie func(uncertain.Vec) bool) Labelling {
	shapeOf := make([]int32, len(s.Points))
	for shape := range int32(len(s.Shapes)) {
		for _, point := range s.Members.Of(shape) {
			shapeOf[point] = shape
		}
	}
	return &sets{s, arcs, labels, owners, membersAt, mayTie, shapeOf}
}

// AtCertainPlace tells the places of certain points, where Δ = 0 shuts out even the regions around them.
func AtCertainPlace(s *sites.Scene) func(uncertain.Vec) bool {
	places := map[uncertain.Vec]bool{}
	for shape := range int32(len(s.Shapes)) {
		if s.IsCertain(shape) {
			places[s.Sites[s.NearSites(shape)[0]].At] = true
		}
	}
	return func(q uncertain.Vec) bool { return places[q] }
}

func (s *sets) Change(dst []persistent.Entry, bundle []arrangement.Member) []persistent.Entry {
	for _, member := range bundle {
		if shape := s.labels[member.Arc]; shape != Hidden {
			dst = append(dst, persistent.Entry{Slot: shape, Bits: 1})
		}
	}
	return dst
}

func (s *sets) Visible(bundle []arrangement.Member) bool {
	var room [4]persistent.Entry
	return len(persistent.Reduce(s.Change(room[:0], bundle))) > 0
}

func (s *sets) Changed(bundle []arrangement.Member) (points []int) {
	for _, entry := range persistent.Reduce(s.Change(nil, bundle)) {
		points = s.AppendPoints(points, entry.Slot)
	}
	slices.Sort(points)
	return points
}

func (s *sets) AppendArgmin(dst []int, bundle []arrangement.Member) []int {
	for _, member := range bundle {
		if s.labels[member.Arc] == Hidden {
			continue
		}
		curve := s.arcs[member.Arc].Curve
		site := curve.Focus
		if site.Kind == predicate.Facet {
			site = curve.Other
		}
		for _, owner := range s.owners.Of(site.ID) {
			dst = s.AppendPoints(dst, owner)
		}
	}
	return dst
}

func (s *sets) StateAt(q uncertain.Vec) (state []persistent.Entry) {
	for _, point := range s.membersAt(q) {
		if shape := s.shapeOf[point]; int(s.Members.Of(shape)[0]) == point {
			state = append(state, persistent.Entry{Slot: shape, Bits: 1})
		}
	}
	return persistent.Reduce(state)
}

func (s *sets) Answer(dst []uncertain.Neighbor, state []persistent.Entry) []uncertain.Neighbor {
	start := len(dst)
	for _, entry := range state {
		for _, point := range s.Members.Of(entry.Slot) {
			dst = append(dst, uncertain.Neighbor{Index: int(point)})
		}
	}
	slices.SortFunc(dst[start:], ByIndex)
	return dst
}

// ByIndex orders neighbours as the scene does.
func ByIndex(a, b uncertain.Neighbor) int { return cmp.Compare(a.Index, b.Index) }

func (s *sets) MayTie(q uncertain.Vec) bool { return s.mayTie(q) }

func (s *sets) Bytes() int64 {
	return s.Scene.Bytes() + memory.Of(s.labels) + s.owners.Bytes() + memory.Of(s.shapeOf)
}
