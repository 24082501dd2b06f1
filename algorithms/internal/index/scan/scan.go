// Package scan answers set queries exactly, by looking at every point.
package scan

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Nonzero is [Scope.Nonzero] for the one nearest point.
func Nonzero(dst []int, points []uncertain.Point, q uncertain.Vec, metric uncertain.Metric, ties uncertain.Ties) []int {
	return Nearest.Nonzero(dst, points, q, metric, ties)
}

// Nonzero appends the points with a positive probability of being in the scope at q, in ascending
// order. By Lemma 2.1, those are the points whose δ is below the K-th least Δ of the others that surely exist.
func (s Scope) Nonzero(dst []int, points []uncertain.Point, q uncertain.Vec, metric uncertain.Metric, ties uncertain.Ties) []int {
	from := predicate.Comparator{Query: q, Metric: predicate.Metric(metric)}
	var room [usualRanks]ranked
	least := room[:0]
	for i := range points {
		p := &points[i]
		own, full := shape.Of(p), len(least) > s.K
		if i == s.Except || p.Exists() < 1 {
			continue
		}
		if full && shape.HasInnerDisk(own) && endsBeyond(from, own, least[s.K].distance) {
			continue
		}
		if far := own.Farthest(from); !full || from.Compare(far, least[s.K].distance) <= 0 {
			least = keepLeast(least, s.K+1, from, ranked{far, i, !shape.HasLocationAt(p, from, far)})
		}
	}
	var indexRoom [usualRanks]int
	firstK := indexRoom[:0]
	for _, r := range least[:min(s.K, len(least))] {
		firstK = append(firstK, r.index)
	}
	slices.Sort(firstK)

	for i := range points {
		rival := s.K - 1
		if len(firstK) > 0 && firstK[0] == i {
			rival, firstK = s.K, firstK[1:]
		}
		if i == s.Except {
			continue
		}
		own := shape.Of(&points[i])
		if shape.HasInnerDisk(own) && rival < len(least) && !s.Limited() &&
			startsWithin(from, own, least[rival].distance) {
			dst = append(dst, i)
			continue
		}
		near := own.Nearest(from)
		if rival < len(least) && !precedes(from, near, &points[i], &least[rival], ties) {
			continue
		}
		if order := s.CompareLimit(from, near); order < 0 || order == 0 && shape.HasLocationAt(&points[i], from, near) {
			dst = append(dst, i)
		}
	}
	return dst
}

// endsBeyond reports whether [shape.InnerDisk] shows that a point's Δ exceeds d.
func endsBeyond(from predicate.Comparator, s shape.Shape, d predicate.Distance) bool {
	center, radius := shape.InnerDisk(s)
	return from.To(center, radius).Below() > d.Above()
}

// startsWithin reports whether that disk shows that its δ is below d, and d positive.
func startsWithin(from predicate.Comparator, s shape.Shape, d predicate.Distance) bool {
	center, radius := shape.InnerDisk(s)
	return max(0, from.To(center, -radius).Above()) < d.Below()
}

// precedes reports whether p, whose δ is near, can come before a rival with the given Δ.
func precedes(from predicate.Comparator, near predicate.Distance, p *uncertain.Point, rival *ranked, ties uncertain.Ties) bool {
	switch order := from.Compare(near, rival.distance); {
	case order == 0: // At best a tie, and only between two locations.
		return ties == uncertain.Split && !rival.continuous && shape.HasLocationAt(p, from, near)
	case order < 0: // Nothing is nearer than a certain point at q, though δ may be negative.
		return from.Compare(rival.distance, from.To(from.Query, 0)) > 0
	default:
		return false
	}
}

// LeastFarthest appends the points that give Δ(q), in ascending order. Only those that surely exist can.
func LeastFarthest(dst []int, points []uncertain.Point, q uncertain.Vec, metric uncertain.Metric) []int {
	from := predicate.Comparator{Query: q, Metric: predicate.Metric(metric)}
	start := len(dst)
	var delta predicate.Distance
	for i := range points {
		if points[i].Exists() < 1 {
			continue
		}
		own, order := shape.Of(&points[i]).Farthest(from), -1
		if len(dst) > start {
			order = from.Compare(own, delta)
		}
		if order < 0 {
			dst, delta = dst[:start], own
		}
		if order <= 0 {
			dst = append(dst, i)
		}
	}
	return dst
}
