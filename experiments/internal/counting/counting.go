// Package counting turns an outside estimator's running totals into figures for its queries.
package counting

import (
	"maps"

	"example.com/pnn/algorithms/estimate"
)

// counted is an external.Counter.
type counted interface {
	Counters() (build, queries map[string]float64)
}

// Start returns a function that gives the figures of an estimator's build, and its means over
// the so many queries that are asked from now on. That gives nil unless the estimator has figures.
func Start(estimator estimate.Estimator) (means func(queries int) map[string]float64) {
	totals := FromNow(estimator)
	return func(queries int) map[string]float64 {
		figures := totals()
		for name := range figures {
			figures[name] /= float64(queries)
		}
		maps.Copy(figures, OfBuild(estimator))
		if len(figures) == 0 {
			return nil
		}
		return figures
	}
}

// OfBuild returns the figures of an estimator's build.
func OfBuild(estimator estimate.Estimator) (build map[string]float64) {
	if counter, ok := estimator.(counted); ok {
		build, _ = counter.Counters()
	}
	return build
}

// FromNow returns a function that gives what the totals of an estimator's queries have gained.
func FromNow(estimator estimate.Estimator) func() map[string]float64 {
	totals := func() map[string]float64 {
		copied := map[string]float64{}
		if counter, ok := estimator.(counted); ok {
			_, queries := counter.Counters()
			maps.Copy(copied, queries)
		}
		return copied
	}
	before := totals()
	return func() map[string]float64 {
		gains := totals()
		for name := range gains {
			gains[name] -= before[name]
		}
		return gains
	}
}
