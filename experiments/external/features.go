package external

import (
	"maps"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

// nearestFeature is that of answering for the K nearest.
const nearestFeature = "nearest"

// Declarer is an estimator that takes more than those of the first release did. One that is not
// is never given what it might misread.
type Declarer interface {
	// Takes is asked about "mixture", "histogram" and "exists", if the scene has such points.
	// [Serve] also asks about "nearest", if the options have a K above 1.
	Takes(feature string) bool
}

func declares(estimator estimate.Estimator, feature string) bool {
	declarer, ok := estimator.(Declarer)
	return ok && declarer.Takes(feature)
}

// featuresOf lists what a scene has that no released estimator has met, in alphabetical order.
func featuresOf(scene datasets.Scene) []string {
	has := map[string]bool{}
	for _, p := range scene.Points {
		located, exists := uncertain.Existence(p.Distribution)
		if exists < 1 {
			has["exists"] = true
		}
		parts, isMixture := located.(uncertain.Mixture)
		if isMixture {
			has["mixture"] = true
		}
		for _, part := range append(slices.Clip(parts), uncertain.Component{Distribution: located}) {
			if _, isHistogram := part.Distribution.(uncertain.Histogram); isHistogram {
				has["histogram"] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(has))
}
