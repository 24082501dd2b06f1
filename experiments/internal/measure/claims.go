package measure

import (
	"slices"

	"example.com/pnn/lowerbounds"
)

// claimMeasures each serve a claim of the paper.
var claimMeasures = []Measure{
	{
		Name: "certificate", take: certificate, Generators: lowerbounds.Names(),
		Columns: columns("vertices", "edges", "faces", "size", "promised", "certified", "certified_share", "holds"),
		Main:    []string{"certified", "vertices"},
	},
	{
		Name: "curves", take: curves,
		Columns: columns(curveColumns...),
		Main:    []string{"max_breakpoints", "max_crossings"},
	},
	{
		Name: "pairs", take: pairs,
		Columns: columns("curves", "max_corners", "corner_bound", "concave_edges", "max_curve_vertices", "outer_concave_edges"),
		Main:    []string{"max_corners"},
	},
	{
		Name: "worlds", take: worlds, keys: []string{"queries", "query_file"},
		Columns: columns("worlds", "queries", "mean_neighbors", "violations"),
	},
	{
		Name: "sampling", take: sampling, Needs: "samples", seeded: true, keys: []string{"samples", "queries", "query_file"},
		Columns: columns("queries", "max_error", "cdf_error", "error_bound", "violations",
			"tightest_error", "tightest_bound", "spoiled_error", "spoiled_bound"),
		Main: []string{"max_error"},
	},
	{
		Name: "dropping", take: dropping, Generators: []string{"light-weights"},
		Columns: columns("p1", "p2", "p1_dropped", "p2_dropped", "dropping_error", "twice_eps", "reversed", "adaptive_error"),
		Main:    []string{"dropping_error"},
	},
	{
		Name: "faces", take: faces, keys: []string{"queries", "query_file"},
		Columns: columns("queries", "violations", "edges", "needless_edges", "faces", "faces_met"),
		Main:    []string{"faces_met"},
	},
	{
		Name: "search", take: search, Needs: "rounds", seeded: true, keys: []string{"rounds"},
		Columns: columns(slices.Concat([]string{"first_vertices"}, curveColumns, []string{"scene_file"})...),
		Main:    []string{"vertices"},
	},
	{
		Name: "build-steps", take: buildSteps,
		Columns: columns("size", "build_steps", "build_budget", "steps_per_budget", "labelling_steps", "locations_budget"),
		Main:    []string{"build_steps"},
	},
	{
		Name: "query-steps", take: querySteps, Needs: "methods", keys: []string{"methods", "queries", "query_file", "metric", "ties"},
		Columns: columns(slices.Concat(stepColumns, []string{"build_seconds", "query_seconds", "central_seconds"}, costColumns)...),
		Main:    []string{"worst_steps"},
	},
	{
		Name: "location-steps", take: locationSteps, keys: []string{"kind"},
		Columns: columns(slices.Concat([]string{"size", "size_bound", "log_diagram", "location_steps", "preprocessing_budget", "slab_pieces"},
			stepColumns, costColumns)...),
		Main: []string{"location_steps"},
	},
	{
		Name: "nearest-steps", take: nearestSteps, Needs: "methods", keys: []string{"methods", "queries", "query_file", "eps", "rounds", "m"},
		Columns: columns("log_size", "queries", "violations", "voronoi_steps", "tree_steps"),
		Main:    []string{"voronoi_steps", "tree_steps"},
	},
	{
		Name: "guarantee", take: guarantee, Needs: "methods",
		keys:    []string{"methods", "reference", "queries", "query_file", "all_queries", "eps", "delta", "rounds", "m"},
		Columns: columns("queries", "max_error", "max_excess", "promised_error", "sharp_error", "rounds_used", "m_used", "spoiled_error", "spoiled_excess"),
		Main:    []string{"max_error", "spoiled_error"},
	},
}

var (
	curveColumns = []string{
		"vertices", "size", "max_breakpoints", "breakpoint_bound", "max_crossings", "crossing_bound",
		"max_curve_vertices", "radius_ratio", "disjoint_budget",
	}
	stepColumns = []string{
		"log_size", "queries", "violations", "mean_neighbors", "mean_steps", "worst_steps", "scan_steps", "bytes", "bytes_each",
	}
	costColumns = []string{"items", "build_steps", "steps_each", "spread_steps", "mean_search_steps", "bucket_steps", "mean_bucket_steps", "pair_steps"}
)

// claimLabels describes their columns.
var claimLabels = map[string]string{
	"certified_share":  "share of the promise found",
	"promised":         "promised by the proof",
	"max_breakpoints":  "most breakpoints on one curve",
	"breakpoint_bound": "2n",
	"max_crossings":    "most crossings of two curves",
	"max_corners":      "most corners on one curve",
	"corner_bound":     "4k",
	"crossing_bound":   "2n + 8k",
	"faces_met":        "faces that a query met",
	"first_vertices":   "vertices before the search",
	"build_steps":      "steps of the build",
	"build_budget":     "n² log₂ n + size",
	"steps_per_budget": "steps / (n² log₂ n + size)",
	"labelling_steps":  "steps to label each face by a scan",
	"bytes_each":       "memory for each disk or location (bytes)",
	"log_size":         "log₂ N",
	"mean_steps":       "mean steps of a query",
	"worst_steps":      "steps of the worst query, less its output's share",
	"scan_steps":       "steps of a scan",
	"voronoi_steps":    "a Voronoi diagram, which no method uses",
	"tree_steps":       "k-d tree",
	"central_seconds":  "mean time of a query near the centre (s)",
	"sharp_error":      "Hoeffding's bound for these queries",
	"spoiled_error":    "control",
	"tightest_error":   "error at the tightest query",
	"tightest_bound":   "αn",
	"error_bound":      "αn",
	"p1":               "P₁",
	"p2":               "P₂",
	"p2_dropped":       "P₂, with light locations dropped",
	"twice_eps":        "2ε",

	"max_curve_vertices":   "most vertices on one curve",
	"radius_ratio":         "radius ratio λ",
	"disjoint_budget":      "n²(1 + log₂ λ)",
	"locations_budget":     "kn² log₂ kn + size",
	"items":                "disks or locations N",
	"steps_each":           "steps of the build for each disk or location",
	"mean_search_steps":    "mean steps of a query, less its output's share",
	"bucket_steps":         "control: √n buckets",
	"mean_bucket_steps":    "control: √n buckets",
	"pair_steps":           "control: all pairs of the answer",
	"preprocessing_budget": "the bound on the build",
	"spread_steps":         "mean steps of a random query",
	"log_diagram":          "log₂ of the diagram's size",
	"location_steps":       "steps to locate the worst query",
	"slab_pieces":          "control: pieces of edges in slabs",
}
