package outline

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Hull returns the proper corners of the convex hull, counterclockwise, by Andrew's monotone chain. It reorders places.
func Hull(places []r2.Vec) []r2.Vec {
	slices.SortFunc(places, predicate.ComparePlaces)
	places = slices.Compact(places)
	var hull []r2.Vec
	for range 2 {
		start := len(hull)
		for _, p := range places {
			for len(hull) >= start+2 && predicate.Orient(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(places)
	}
	return hull
}
