// Package twostage joins the two stages of Section 3: find Δ(q) = min Δᵢ(q), then
// report the points with δᵢ(q) < Δ(q). It adds the points at δᵢ = Δ that the tie
// rule admits, and asks for no others where it can tell that they do not count.
package twostage

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// FirstStage finds the least Δᵢ among some points.
type FirstStage interface {
	Least(from predicate.Comparator) (delta predicate.Distance, steps int)
}

// SecondStage appends those of its points that have δᵢ in a range, each once, in any order.
// It may stop once dst has limit entries.
type SecondStage interface {
	Report(dst []int, within Range, limit int) (_ []int, steps int)
}

// Range is the distances below Bound, or up to it if Closed.
type Range struct {
	From   predicate.Comparator
	Bound  predicate.Distance
	Closed bool
}

// Holds reports whether a distance is in the range.
func (r *Range) Holds(distance predicate.Distance) bool {
	order := r.From.Compare(distance, r.Bound)
	return order < 0 || order == 0 && r.Closed
}

// Index answers NN≠0 queries. It is safe for concurrent use.
type Index struct {
	Points []uncertain.Point
	Metric uncertain.Metric
	// First have all points between them.
	First []FirstStage
	// Disks has the continuous points and Locations the others. Either may be nil.
	Disks, Locations SecondStage
}

// Nonzero overwrites dst with the points that can be nearest to q, ascending (Lemma 2.1).
// The steps are the nodes and predicates of both stages, without the final sort.
func (x *Index) Nonzero(dst []int, q uncertain.Vec, ties uncertain.Ties) (_ []int, steps int) {
	s := search{Index: x, within: Range{From: predicate.Comparator{Query: q, Metric: predicate.Metric(x.Metric)}}}
	s.findDelta()
	dst = dst[:0]
	// Nothing is nearer than a certain point at q, though a disk's δ is negative inside it.
	if from := s.within.From; from.Compare(s.within.Bound, from.To(q, 0)) > 0 {
		dst = s.report(dst, x.Disks, len(x.Points))
	}
	if x.Locations != nil {
		dst = s.addLocations(dst, ties)
	}
	slices.Sort(dst)
	return dst, s.steps
}

type search struct {
	*Index
	within Range
	steps  int
}

func (s *search) findDelta() {
	for i, stage := range s.First {
		delta, steps := stage.Least(s.within.From)
		if s.steps += steps; i == 0 || s.within.Holds(delta) {
			s.within.Bound = delta
		}
	}
}

func (s *search) report(dst []int, stage SecondStage, limit int) []int {
	if stage == nil {
		return dst
	}
	dst, steps := stage.Report(dst, s.within, limit)
	s.steps += steps
	return dst
}

// addLocations appends the discrete and certain points to the disks.
// A point with δᵢ = Δ can at best tie, and never with a disk, which is almost surely nearer than its Δᵢ.
func (s *search) addLocations(disks []int, ties uncertain.Ties) []int {
	diskAttains := slices.ContainsFunc(disks, s.attainsDelta)
	s.within.Closed = ties == uncertain.Split && !diskAttains
	found := s.report(disks, s.Locations, len(s.Points))
	if s.within.Closed || diskAttains || slices.ContainsFunc(found[len(disks):], s.attainsDelta) {
		return found
	}
	return s.addSoleArgmin(found)
}

// addSoleArgmin appends the point that attains Δ, if only one does. All that do have δᵢ = Δ.
// The limit doubles, so that a crowd of ties costs no more than the first two.
func (s *search) addSoleArgmin(found []int) []int {
	s.within.Closed = true
	for n, extra := len(found), 2; ; extra *= 2 {
		found = s.report(found[:n], s.Locations, n+extra)
		complete, argmins := len(found) < n+extra, 0
		for _, i := range found[n:] {
			if s.attainsDelta(i) {
				found[n] = i
				argmins++
			}
		}
		if argmins > 1 {
			return found[:n]
		}
		if complete {
			return found[:n+argmins]
		}
	}
}

func (s *search) attainsDelta(i int) bool {
	point := &s.Points[i]
	s.steps += max(1, len(shape.Locations(point)))
	return s.within.From.Compare(shape.Of(point).Farthest(s.within.From), s.within.Bound) == 0
}
