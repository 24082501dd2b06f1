package ledger

import "slices"

// partitionExponent is log₄ 3, which Willard's partition tree proves.
const partitionExponent = 0.793

// indexClaims are those of Section 3. Where pnn's structure is simpler than the paper's, the row names the bound
// that it tests.
var indexClaims = []claim{
	{
		name: "two-stages", where: "Theorems 3.1, 3.2",
		statement: "Two stages answer a query: find Δ(q), then report the points with δᵢ below it. This holds " +
			"for L1 and L∞ too.",
		prediction: "The answers of a plain scan.",
		checks:     []check{rightAnswers("index"), rightAnswers("metrics").per("metric")},
	},
	{
		name: "index-space", where: "Theorems 3.1, 3.2",
		statement: "A two-stage index needs only O(n polylog n) space.",
		prediction: "For the k-d tree, memory with exponent ≤ 1 in n. The next rows have the structures with " +
			"proved query times.",
		checks: []check{
			growth("index", "bytes", "n", 1).of("uniform", "discrete"),
			trend("index", "build_seconds", "n").of("uniform", "discrete"),
		},
	},
	{
		name: "disk-index-search", where: "Theorem 3.1",
		statement:  "Among n disks, a query takes O(log n + t) time: the term log n.",
		prediction: "For conflict-lists, whose bound is an expectation, the mean steps have exponent ≤ 1 in log n.",
		checks: slices.Concat(
			polylogarithmic("index-expected", "mean_search_steps", 1, "mean_bucket_steps", "conflict-lists"),
			[]check{rightAnswers("index-expected")},
		),
	},
	{
		name: "disk-index-output", where: "Theorem 3.1",
		statement: "Among n disks, a query that reports t of them takes O(log n + t) time: the term t.",
		prediction: "For conflict-lists, the mean steps have exponent ≤ 1 in t at a fixed n. " +
			"At a fixed large t, their share for log n has exponent ≤ 1 in log n, where t log n would give 2.",
		checks: []check{
			linearInOutput("spread_steps"),
			logarithmic("index-crowded", "mean_search_steps", 1).by("conflict-lists").asGuard(),
			rightAnswers("index-output"),
			linearInOutput("pair_steps").catches("Lemma 2.1 on all pairs of the answer"),
			logarithmic("index-crowded", "mean_bucket_steps", 1).by("conflict-lists").catches(bucketsControl),
		},
	},
	{
		name: "disk-index-build", where: "Theorem 3.1",
		statement:  "The index for disks takes O(n polylog n) space and expected time to build.",
		prediction: "For conflict-lists, the memory and the steps for each disk grow more slowly than √n.",
		checks:     nearLinearBuild("index-expected", "conflict-lists"),
	},
	{
		name: "disk-index", where: "Theorem 3.1",
		statement: "For disks, O(n log n) space gives O(log² n + t log³ n) time at every query, and not only " +
			"in expectation.",
		prediction: "For voronoi-tree, the worst query's steps have exponent ≤ 3 in log n while t is small.",
		stress: "a scene in which a query asks every level of the tree, and meets a cell with many sides on " +
			"every level of each",
		checks: slices.Concat(
			polylogarithmic("index-disks", "worst_steps", 3, "bucket_steps", "voronoi-tree"),
			nearLinearBuild("index-disks", "voronoi-tree"),
			[]check{
				growth("index-disks", "bytes", "n", 1).by("voronoi-tree").per("generator"),
				rightAnswers("index-disks"),
				logarithmic("index-disks", "worst_steps", 3).by("nonzero").per("generator").catches("the k-d tree"),
			},
		),
	},
	{
		name: "index-or-diagram", where: "Remark (i) after Theorem 3.1",
		statement: "The index of Theorem 3.1 has the better bound, O(n polylog n) space for O(n³), but the " +
			"NZVD is more practical.",
		prediction: "None.",
		unjudged:   "The remark gives no bound of its own.",
		checks: []check{
			span("index-or-diagram", "bytes_each", "n").per("generator", "method"),
			span("index-or-diagram", "mean_steps", "n").per("generator", "method"),
			span("index-or-diagram", "query_seconds", "n").per("generator", "method"),
			span("index-or-diagram", "build_seconds", "n").per("generator", "method"),
		},
	},
	{
		name: "rectilinear-index", where: "Remark (ii) after Theorem 3.1",
		statement:  "Under L1 and L∞, a query takes O(log² n + t) time.",
		prediction: "For voronoi-tree, the worst query's steps have exponent ≤ 2 in log n.",
		checks: append(
			polylogarithmic("index-rectilinear", "worst_steps", 2, "bucket_steps", "voronoi-tree", "metric"),
			rightAnswers("index-rectilinear"),
		),
	},
	{
		name: "rectilinear-space", where: "Remark (ii) after Theorem 3.1",
		statement:  "Under L1 and L∞, the index takes O(n log² n) space.",
		prediction: "voronoi-tree needs only O(n log n), so its memory for each disk is held to exponent ≤ 1 in log n.",
		checks: append(
			[]check{
				logarithmic("index-rectilinear", "bytes_each", 1).per("metric", "generator"),
				logarithmic("nzvd-steps", "bytes_each", 1).of("quadratic").catches(diagramControl),
			},
			nearLinearBuild("index-rectilinear", "voronoi-tree", "metric")...,
		),
	},
	{
		name: "partition-index", where: "Theorem 3.2",
		statement: "For discrete points, near-linear space gives sublinear queries: O(√N log³ N + t) in the paper, " +
			"and O(N^0.793) for a small t in partition-tree.",
		prediction: "The worst query's steps have exponent ≤ log₄ 3 in N. The paper's √N needs an optimal " +
			"partition, which is not built.",
		checks: []check{
			sublinear("worst_steps"),
			rightAnswers("index-partition"),
			sublinear("scan_steps").catches("a scan"),
		},
	},
	{
		name: "partition-build", where: "Theorem 3.2",
		statement: "The smaller index for discrete points takes O(N log³ N) space, and O(N log³ N) expected " +
			"time to build.",
		prediction: "For partition-tree, the memory and the steps for each location have exponent ≤ 3 in log N. " +
			"Its proved time has one more logarithm.",
		stress: "far more points than can be run, since each of the three levels first needs many depths " +
			"above its leaves",
		checks: append(
			[]check{
				logarithmic("index-partition", "bytes_each", 3).by("partition-tree").per("generator"),
				logarithmic("index-partition", "steps_each", 3).by("partition-tree").per("generator"),
			},
			nearLinearBuild("index-partition", "partition-tree")...,
		),
	},
	{
		name: "discrete-index", where: "Theorem 3.2",
		statement:  "For discrete points, a larger index answers in O(log⁴ N + t) time.",
		prediction: "For voronoi-tree, the worst query's steps have exponent ≤ 4 in log N.",
		stress:     "none while t is small, since voronoi-tree is proved to take only O(log³ N) steps then",
		checks: append(
			polylogarithmic("index-discrete", "worst_steps", 4, "bucket_steps", "voronoi-tree"),
			rightAnswers("index-discrete"),
		),
	},
	{
		name: "discrete-index-build", where: "Theorem 3.2",
		statement: "The larger index for discrete points takes O(N² log² N) space, and O(N² log³ N) expected " +
			"time to build.",
		prediction: "For voronoi-tree, memory and steps with exponent ≤ 2 in N.",
		stress: "points whose diagram of Δ has quadratic size; the ring makes the build quadratic, but not " +
			"the memory",
		checks: []check{
			growth("index-discrete", "bytes", "locations", 2).by("voronoi-tree").per("generator"),
			growth("index-discrete", "build_steps", "locations", 2).by("voronoi-tree").per("generator"),
			growth("pvd-steps", "bytes", "locations", 2).of("quartic").catches(pvdControl),
			growth("pvd-steps", "build_steps", "locations", 2).of("quartic").catches(pvdControl),
		},
	},
}

const (
	bucketsControl = "an index of √n buckets"
	diagramControl = "the NZVD in its place"
)

// scattered lists the scenes on which the buckets take √n steps, and no more.
var scattered = []string{"uniform", "lattice", "discrete"}

// polylogarithmic tests y = O(log^bound N) for a method, and shows that a column of √n buckets breaks the rules.
func polylogarithmic(experiment, y string, bound float64, buckets, method string, also ...string) []check {
	groups := append(also, "generator")
	return []check{
		logarithmic(experiment, y, bound).by(method).per(groups...),
		belowRoot(experiment, y, "items").by(method).per(groups...),
		belowRoot(experiment, buckets, "items").by(method).of(scattered...).catches(bucketsControl),
	}
}

// nearLinearBuild tests that a method takes O(N polylog N) space and steps to build.
func nearLinearBuild(experiment, method string, also ...string) (checks []check) {
	for _, y := range []string{"bytes_each", "steps_each"} {
		checks = append(checks,
			belowRoot(experiment, y, "items").by(method).per(append(also, "generator")...),
			belowRoot("nzvd-steps", y, "items").of("quadratic").catches(diagramControl))
	}
	return checks
}

func linearInOutput(y string) check {
	return exponentAtMost(Plot{"index-output", "mean_neighbors", y}, 1, fineSlack).by("conflict-lists")
}

// sublinear puts its limit half way from the proved exponent to that of a scan.
func sublinear(y string) check {
	plot := Plot{"index-partition", "locations", y}
	return exponentAtMost(plot, partitionExponent, (1-partitionExponent)/2).by("partition-tree").per("generator")
}
