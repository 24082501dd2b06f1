package external

import (
	"example.com/pnn/algorithms/estimate"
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

func featuresOf(scene datasets.Scene) []string { return nil }
