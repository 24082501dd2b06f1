package snapround

import (
	"cmp"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
)

// snap bends segments through the centre of every hot pixel that they meet: one with an end or a crossing.
// It does the same to the pieces, until none meets a hot pixel but at its ends. Any two then coincide or do not cross.
// The segments must form rings.
func snap(segments []segment) (pieces []segment) {
	hot := hotPixels(segments)
	pixels := newIndex(len(hot), func(i int) rtree.Box { return segment{hot[i], hot[i]}.box() })
	var bend func(s segment)
	bend = func(s segment) {
		var met []point
		pixels.search(s.box(), func(i int) {
			if p := hot[i]; p != s.from && p != s.to && s.meetsPixel(p) {
				met = append(met, p)
			}
		})
		if met == nil {
			pieces = append(pieces, s)
			return
		}
		// A segment meets pixels in the order of their distances from its start, in each coordinate.
		slices.SortFunc(met, func(p, q point) int { return cmp.Compare(stepsBetween(s.from, p), stepsBetween(s.from, q)) })
		for _, p := range append(met, s.to) {
			bend(segment{s.from, p})
			s.from = p
		}
	}
	for _, s := range segments {
		bend(s)
	}
	return pieces
}

func stepsBetween(p, q point) int64 { return max(p.x-q.x, q.x-p.x) + max(p.y-q.y, q.y-p.y) }

func hotPixels(segments []segment) (hot []point) {
	boxes := newIndex(len(segments), func(i int) rtree.Box { return segments[i].box() })
	for i, s := range segments {
		hot = append(hot, s.from)
		boxes.search(s.box(), func(j int) {
			if j < i {
				if p, ok := s.crossing(segments[j]); ok {
					hot = append(hot, p)
				}
			}
		})
	}
	slices.SortFunc(hot, comparePoints)
	return slices.Compact(hot)
}
