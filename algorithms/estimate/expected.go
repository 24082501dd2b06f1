package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/uncertain"
)

// answerExpected names the points whose computed mean distance is least. A
// point that cannot be nearest has a greater mean than the one that sets Δ.
func answerExpected(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	nonzero, _ := w.search.Nonzero(tree, q, uncertain.Split)
	w.Locations = len(nonzero)
	if len(nonzero) == 1 {
		w.list(nonzero)
		return
	}
	from := predicate.Comparator{Query: q}
	origin, size := shape.EndOfCDF(&s.points[nonzero[0]], from), 0.0
	for _, i := range nonzero {
		extent := s.points[i].Distribution.Bounds().Size()
		size = max(size, extent.X, extent.Y)
	}
	least := math.Inf(1)
	for _, i := range nonzero {
		mean := w.meanDistance(from, origin, &s.points[i], size*distcdf.Precision)
		if mean < least {
			least, w.Neighbors = mean, w.Neighbors[:0]
		}
		if mean == least {
			w.Neighbors = append(w.Neighbors, uncertain.Neighbor{Index: i})
		}
	}
}

// meanDistance returns the mean distance to p, less origin.
func (w *workspace) meanDistance(from predicate.Comparator, origin predicate.Distance, p *uncertain.Point, tolerance float64) float64 {
	w.terms = w.terms[:0]
	w.locations = shape.AppendDiscretePart(w.locations[:0], p)
	for _, location := range w.locations {
		w.terms = append(w.terms, location.W*from.Gap(from.To(location.At, 0), origin, tolerance))
	}
	w.parts = shape.AppendContinuousParts(w.parts[:0], p)
	for _, part := range w.parts {
		end := part.EndOfCDF(from)
		part.ResetCDF(&w.profile, from, end)
		w.terms = append(w.terms, part.W*w.lessIntegral(from.Gap(end, origin, tolerance)))
	}
	slices.Sort(w.terms) // so that mirror images round alike
	return floats.Sum(w.terms)
}

// lessIntegral subtracts the integral of w.profile's cdf, by which a mean distance is below the greatest.
func (w *workspace) lessIntegral(length float64) float64 {
	w.numbers = w.profile.AppendCuts(w.numbers[:0])
	slices.Sort(w.numbers)
	cuts := slices.Compact(w.numbers)
	for i, to := range cuts[1:] {
		length -= w.profile.Integral(cuts[i], to)
	}
	return length
}
