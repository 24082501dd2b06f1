package measure

import (
	"cmp"

	"example.com/pnn/experiments/internal/tidy"
)

var labels = map[string]string{
	"n":          "uncertain points n",
	"points":     "uncertain points n",
	"k":          "locations of each point k",
	"locations":  "locations N",
	"lambda":     "radius ratio λ",
	"rho":        "spread of weights ρ",
	"scale":      "scale of the regions",
	"clustering": "density of clusters, against the scene's",
	"noise":      "noise in each coordinate",
	"rounds":     "rounds s",
	"m":          "locations taken m",
	"nearest":    "nearest points K",
	"samples":    "samples of each point",

	"size":          "vertices + edges + faces",
	"size_bound":    "all bisectors, 2L² + 1",
	"diagram_size":  "vertices + edges + faces",
	"crowding":      "nonzero neighbours at a point's centre",
	"count_seconds": "time to count the diagram (s)",

	"max_error":      "largest error",
	"promised_error": "promised error",
	"mean_neighbors": "points in an answer",
	"mean_nodes":     "index nodes visited by a query",
	"mean_locations": "locations or regions used by a query",
	"rounds_used":    "rounds s",
	"m_used":         "m(ρ, ε)",
	"bytes":          "memory (bytes)",
	"build_seconds":  "time to build (s)",
	"query_seconds":  "mean time of a query (s)",
	"median_seconds": "median time of a query (s)",
	"p99_seconds":    "99th percentile of query time (s)",

	"unanswered":          "queries left unanswered",
	"total_variation":     "total variation distance",
	"kendall_tau":         "Kendall’s τ",
	"top_precision":       "precision of the first K",
	"threshold_precision": "precision at the threshold",
	"threshold_recall":    "recall at the threshold",
	"window":              "faces of the window, at most",
	"mean_candidates":     "points that can be nearest",
}

// Label describes a column for an axis or a legend.
func Label(column string) string {
	return cmp.Or(labels[column], claimLabels[column], tidy.Symbol(column))
}
