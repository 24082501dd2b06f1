package estimate

import (
	"cmp"
	"fmt"
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/uncertain"
)

// MinDistance returns δᵢ(q), the least distance from q to a place where p can be, rounded.
// It is 0 if q is such a place. To compare these exactly, use the method nonzero.
func MinDistance(p uncertain.Point, q uncertain.Vec, metric uncertain.Metric) (float64, error) {
	return extremeDistance(shape.Shape.Nearest, p, q, metric)
}

// MaxDistance returns Δᵢ(q), the greatest distance from q to a place where p can be, rounded.
func MaxDistance(p uncertain.Point, q uncertain.Vec, metric uncertain.Metric) (float64, error) {
	return extremeDistance(shape.Shape.Farthest, p, q, metric)
}

func extremeDistance(extreme func(shape.Shape, predicate.Comparator) predicate.Distance, p uncertain.Point, q uncertain.Vec, metric uncertain.Metric) (float64, error) {
	_, err := Options{Metric: metric}.withDefaults()
	if err := cmp.Or(err, p.Validate(), checkQuery(q), shape.CheckMetric([]uncertain.Point{p}, metric)); err != nil {
		return 0, err
	}
	from := predicate.Comparator{Query: q, Metric: predicate.Metric(metric)}
	// With no tolerance, Gap keeps the digits of a distance that nearly cancels, as beside a rim.
	return max(from.Gap(extreme(shape.Of(&p), from), from.To(q, 0), 0), 0), nil
}

// DistanceCDF returns G(r), the probability that p exists and lies within Euclidean
// distance r of q, and its derivative g(r). A discrete or certain point has no
// density, and gets 0.
func DistanceCDF(p uncertain.Point, q uncertain.Vec, r float64) (cdf, density float64, err error) {
	if math.IsNaN(r) || math.IsInf(r, 0) {
		return 0, 0, fmt.Errorf("the distance %v is not a finite number", r)
	}
	if err := cmp.Or(p.Validate(), checkQuery(q)); err != nil {
		return 0, 0, err
	}
	from := predicate.Comparator{Query: q}
	radius := from.To(q, r)
	var profile distcdf.Profile
	for _, part := range shape.AppendContinuousParts(nil, &p) {
		part.ResetCDF(&profile, from, radius)
		own, slope := profile.At(0)
		cdf, density = cdf+part.W*own, density+part.W*slope/profile.Unit()
	}
	for _, location := range shape.AppendDiscretePart(nil, &p) {
		if from.Compare(from.To(location.At, 0), radius) <= 0 {
			cdf += location.W
		}
	}
	return min(cdf, 1), density, nil
}
