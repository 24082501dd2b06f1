package sites

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

func distinctPlaces(d uncertain.Discrete) []uncertain.Vec {
	places := make([]uncertain.Vec, len(d))
	for i, location := range d {
		places[i] = location.At
	}
	slices.SortFunc(places, predicate.ComparePlaces)
	return slices.Compact(places)
}

// properCorners returns the corners at which a simple polygon turns: counterclockwise, unless it is a hole.
func properCorners(polygon uncertain.Polygon, isHole bool) []uncertain.Vec {
	var corners []uncertain.Vec
	n := len(polygon)
	for i, corner := range polygon {
		if predicate.Orient(polygon[(i+n-1)%n], corner, polygon[(i+1)%n]) != 0 {
			corners = append(corners, corner)
		}
	}
	if outline.Anticlockwise(polygon) == isHole {
		slices.Reverse(corners)
	}
	return corners
}

// hull returns the corners of the convex hull of some places, counterclockwise: only they can be farthest.
func hull(places []uncertain.Vec) []uncertain.Vec {
	if len(places) < 3 {
		return places
	}
	return outline.Hull(slices.Clone(places))
}
