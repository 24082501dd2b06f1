package ledger

import "slices"

// Edition numbers the present rules. Trials that were stored under the first, which had no number,
// lack the columns of many checks. They keep the rules that they were measured for, and so their verdicts.
const Edition = 2

// addedClaims are those that the first edition lacks.
var addedClaims = []string{
	"disjoint-log", "nested", "nzvd-build", "discrete-tight", "discrete-build-k", "disk-index-search",
	"disk-index-output", "disk-index-build", "index-or-diagram", "rectilinear-space", "partition-build",
	"discrete-index-build", "quartic-k", "pvd-build", "estimator-space",
}

// firstChecks has the first edition's checks, for the claims whose deciding checks have changed.
var firstChecks = map[string][]check{
	"nzvd-time": firstQueryChecks("nzvd-steps", "nzvd", 1),
	"pvd-time":  firstQueryChecks("pvd-steps", "pvd", 1),
	"discrete-size": {
		growth("discrete-size", "size", "n", 3).per("generator", "scale"),
		growth("discrete-k", "size", "k", 1).per("generator"),
	},
	"disk-index": append(firstQueryChecks("index-disks", "voronoi-tree", 3),
		growth("index-disks", "bytes", "n", 1).by("voronoi-tree").per("generator")),
	"rectilinear-index": firstQueryChecks("index-rectilinear", "voronoi-tree", 2, "metric"),
	"partition-index": {
		exponentAtMost(Plot{"index-partition", "locations", "worst_steps"}, partitionExponent, fineSlack).
			by("partition-tree").per("generator"),
		logarithmic("index-partition", "bytes_each", 3).by("partition-tree").per("generator"),
		rightAnswers("index-partition"),
	},
	"discrete-index": append(firstQueryChecks("index-discrete", "voronoi-tree", 4),
		growth("index-discrete", "bytes", "locations", 2).by("voronoi-tree").per("generator")),
	"montecarlo-time": firstNearestChecks("montecarlo-stored"),
	"spiral-time":     firstNearestChecks("spiral"),
}

func firstQueryChecks(experiment, method string, bound float64, also ...string) []check {
	groups := append(also, "generator")
	return []check{
		logarithmic(experiment, "worst_steps", bound).by(method).per(groups...),
		rightAnswers(experiment),
		logarithmic(experiment, "scan_steps", bound).by(method).per(groups...).catches("a scan"),
	}
}

// firstNearestChecks judge a Voronoi diagram of the locations, which no method uses.
func firstNearestChecks(method string) []check {
	return []check{
		logarithmic("nearest-steps", "voronoi_steps", 1).by(method).per("generator"),
		logarithmic("nearest-steps", "tree_steps", 1).by(method).per("generator").catches("the method's own k-d tree"),
	}
}

// claimsOf returns the claims of an edition.
func claimsOf(edition int) (list []claim) {
	if edition >= Edition {
		return claims
	}
	for _, c := range claims {
		if checks, changed := firstChecks[c.name]; changed {
			c.checks = checks
			c.prediction = "These trials are judged by the weaker rules of the release that stored them."
		}
		if !slices.Contains(addedClaims, c.name) {
			list = append(list, c)
		}
	}
	return list
}
