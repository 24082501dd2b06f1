package ledger

// diagramClaims are those of Section 2, each followed by the constructions that reach it.
var diagramClaims = []claim{
	{
		name: "nonzero-neighbors", where: "Lemma 2.1",
		statement: "A point can be nearest exactly when its least distance δᵢ is below the greatest distance " +
			"Δⱼ of every other.",
		prediction: "The lemma names the points that are nearest in some possible world.",
		checks:     []check{rightAnswers("worlds")},
	},
	{
		name: "breakpoints", where: "Lemma 2.2",
		statement:  "Each curve γᵢ has at most 2n breakpoints.",
		prediction: "Breakpoints ≤ 2n.",
		checks: []check{
			atMost("breakpoints", "max_breakpoints", "breakpoint_bound"),
			atMost("breakpoints", "max_curve_vertices", "breakpoint_bound").
				catches("a count that takes crossings for breakpoints"),
		},
	},
	{
		name: "faces", where: "Corollary 2.4",
		statement:  "The arrangement of the curves γᵢ is the nonzero Voronoi diagram (NZVD).",
		prediction: "A scan gives one set throughout each face, and the sets on the two sides of an edge differ.",
		checks: []check{
			rightAnswers("faces"),
			none("faces", "needless_edges", "edges between equal sets", "edges"),
			total("faces", "faces_met", "faces", "faces had a query"),
		},
	},
	{
		name: "disk-size", where: "Theorem 2.5",
		statement:  "The NZVD of n disks has size O(n³).",
		prediction: "Exponent ≤ 3 in n.",
		checks:     []check{growth("disk-size", "size", "n", 3).per("generator")},
	},
	buildTime("disk-build", "Theorem 2.5", "disks", "cubic", "equal-radius", "quadratic"),
	{
		name: "polygon-size", where: "Theorem 2.6",
		statement:  "The NZVD of n semialgebraic regions has size O(n³).",
		prediction: "Exponent ≤ 3 in n, for quadrilaterals.",
		checks:     []check{growth("polygon-size", "size", "n", 3).per("generator", "scale")},
	},
	buildTime("polygon-build", "Theorem 2.6", "such regions", "cubic-boxes", "quadratic-squares"),
	{
		name: "cubic-boxes", where: "Beyond Theorem 2.6",
		statement:  "The NZVD of n = 3m squares can have Ω(n³) vertices.",
		prediction: "Two vertices for each of m³ triples.",
		checks:     []check{certificates("new-bounds", "cubic-boxes", "vertices")},
	},
	{
		name: "cubic", where: "Theorem 2.7",
		statement:  "The NZVD of n = 4m disks can have Ω(n³) vertices.",
		prediction: "Two vertices for each of 2m³ triples.",
		checks:     []check{certificates("lower-bounds", "cubic", "vertices")},
	},
	{
		name: "equal-radius", where: "Theorem 2.8",
		statement:  "The NZVD of n = 3m disks of equal radius can have Ω(n³) vertices.",
		prediction: "A vertex for each of m³ triples.",
		checks:     []check{certificates("lower-bounds", "equal-radius", "triples")},
	},
	{
		name: "crossings", where: "Lemma 2.9",
		statement:  "Among disjoint disks with radius ratio λ, two curves cross O(λ) times.",
		prediction: "Exponent ≤ 1 in λ, and 0 in n.",
		checks: []check{
			growth("crossings", "max_crossings", "lambda", 1).of("necklace", "disjoint"),
			growth("disjoint-size", "max_crossings", "n", 0).of("disjoint", "quadratic"),
		},
	},
	{
		name: "disjoint-size", where: "Theorem 2.10",
		statement:  "The NZVD of disjoint disks has size O(λn²): the factor n².",
		prediction: "Exponent ≤ 2 in n.",
		checks:     []check{growth("disjoint-size", "size", "n", 2).of("disjoint", "quadratic")},
	},
	{
		name: "disjoint-lambda", where: "Theorem 2.10",
		statement:  "The NZVD of disjoint disks has size O(λn²): the factor λ.",
		prediction: "Exponent ≤ 1 in λ.",
		stress:     "no scene, if our bound O(n²(1 + log λ)) is right",
		checks: []check{
			growth("crossings", "size", "lambda", 1).of("necklace", "disjoint"),
			bestFound("search-lambda", "lambda"),
		},
	},
	{
		name: "disjoint-log", where: "Beyond Theorem 2.10",
		statement:  "The NZVD of disjoint disks has size O(n²(1 + log λ)).",
		prediction: "Exponent ≤ 1 in n²(1 + log₂ λ), by an argument that is not the paper's and is not refereed.",
		stress: "a scene in which each doubling of λ adds Ω(n²) crossings; nested needs about 4 log₂ n " +
			"doublings for that",
		checks: []check{
			withinLogBound("nested").of("nested"),
			withinLogBound("crossings").of("necklace").asGuard(),
			withinLogBound("search-lambda").of("disjoint", "necklace").asGuard(),
			trend("nested", "size", "n").of("nested"),
			growth("nested", "size", "radius_ratio", 1).of("nested").
				asRemark("By the rule for the paper's O(λn²), on "),
			withinLogBound("nested").of("equal-radius").catches("a scene of overlapping disks"),
		},
	},
	{
		name: "nested", where: "Beyond Theorem 2.10",
		statement: "The NZVD of n = 3m pairwise disjoint disks can have Ω(n³) vertices, so some factor of λ is " +
			"needed.",
		prediction: "Disjoint disks, and two vertices for each of m³ triples.",
		checks: []check{
			certificates("new-bounds", "nested", "vertices"),
			certificates("broken-bounds", "nested", "vertices").catches(noiseControl),
		},
	},
	{
		name: "quadratic", where: "Theorem 2.10",
		statement:  "The NZVD of n = 2m disjoint unit disks on a line has Ω(n²) vertices.",
		prediction: "(n − 1)(n − 2) crossings, at the stated coordinates.",
		checks:     []check{certificates("lower-bounds", "quadratic", "crossings")},
	},
	{
		name: "fat-size", where: "Remark after Theorem 2.10",
		statement:  "The NZVD of disjoint, fat, convex regions with size ratio λ has size O(λn²): the factor n².",
		prediction: "Exponent ≤ 2 in n, for quadrilaterals.",
		checks:     []check{growth("disjoint-size", "size", "n", 2).of("quadratic-squares", "polygons")},
	},
	{
		name: "fat-lambda", where: "Remark after Theorem 2.10",
		statement:  "The NZVD of such regions has size O(λn²): the factor λ.",
		prediction: "Exponent ≤ 1 in λ, for quadrilaterals.",
		stress: "fat regions in which most pairs of curves cross Ω(λ) times; we know none, and for disks " +
			"there is none",
		checks: []check{
			growth("crossings", "size", "lambda", 1).where("generator", "polygons"),
			growth("crossings", "max_crossings", "lambda", 1).where("generator", "polygons"),
		},
	},
	{
		name: "quadratic-squares", where: "Beyond the remark after Theorem 2.10",
		statement:  "The NZVD of n disjoint equal squares on a line has Ω(n²) vertices.",
		prediction: "(n − 1)(n − 2) crossings, at whole coordinates.",
		checks:     []check{certificates("new-bounds", "quadratic-squares", "crossings")},
	},
	{
		name: "nzvd-space", where: "Theorem 2.11",
		statement:  "Point location in the NZVD, with the faces' sets, takes O(size) space.",
		prediction: "The answers of a plain scan; memory with exponent ≤ 1 in size.",
		checks: []check{
			growth("nzvd-location", "bytes", "diagram_size", 1).per("generator"),
			rightAnswers("nzvd-location"),
			span("nzvd-location", "query_seconds", "n").per("generator"),
		},
	},
	{
		name: "nzvd-time", where: "Theorem 2.11",
		statement: "Point location in the NZVD names the t points that can be nearest in O(log n + t) time.",
		prediction: "Beside the diagram's vertices, the worst query's steps have exponent ≤ 1 in the logarithm " +
			"of its size, and in log N.",
		checks: locationTime("nzvd-steps"),
	},
	{
		name: "nzvd-build", where: "Theorems 2.11, 2.14",
		statement: "Point location in an NZVD of size μ is built in O(μ log μ) time. The O(μ) of Theorem 2.14 " +
			"is not built.",
		prediction: "The steps for the diagram and its point location together have exponent ≤ 1 in n² log₂ n + " +
			"μ log₂ μ.",
		checks: locationBuild("nzvd-steps", "equal-radius", "cubic-pairs", "quadratic"),
	},
	{
		name: "pair-curve", where: "Lemma 2.13",
		statement:  "For discrete points, each curve γᵢⱼ is convex, with O(k) corners.",
		prediction: "No concave edge; corners ≤ 4k, as two polyhedra of k faces allow.",
		checks: []check{
			atMost("pairs", "max_corners", "corner_bound"),
			none("pairs", "concave_edges", "concave edges", "curves"),
			trend("pairs", "max_corners", "k").per("generator"),
			atMost("pairs", "max_curve_vertices", "corner_bound").catches("the whole curve γᵢ in its place"),
			none("pairs", "outer_concave_edges", "concave edges", "curves").
				catches("the face on the curve's other side"),
		},
	},
	{
		name: "discrete-size", where: "Theorem 2.14",
		statement:  "The NZVD of n discrete points with k locations each has size O(kn³).",
		prediction: "Exponent ≤ 3 in n for fixed k, ≤ 1 in k for fixed n, and ≤ 4 in n for k = n.",
		stress:     "no scene, if our bound O(n³ + kn²α(kn)) is right",
		checks:     append(discreteSize(4), bestFound("search-k", "k")),
	},
	{
		name: "discrete-tight", where: "Beyond Theorem 2.14",
		statement: "The NZVD of such points has size O(n³ + kn²α(kn)), where α is the inverse of Ackermann's " +
			"function.",
		prediction: "Exponent ≤ 1 in k, and ≤ 3 in n even for k = n, by an argument that is not the paper's and " +
			"is not refereed.",
		checks: append(discreteSize(3), growth("pvd-size", "size", "n", 3).of("quartic").catches(pvdControl)),
	},
	buildTime("discrete-build", "Theorem 2.14", "discrete points with a fixed k", "cubic-pairs", "rosette"),
	{
		name: "discrete-build-k", where: "Theorem 2.14",
		statement: "As k grows, the NZVD of discrete points is built in O(kn² log kn + size) expected time.",
		prediction: "Counted steps with exponent ≤ 1 in kn² log₂ kn + size. The theorem's O(n² log n + size) " +
			"treats k as a constant: " +
			"no method can keep it as k grows, since it must read all nk locations.",
		checks: []check{
			exponentAtMost(Plot{"build-k", "locations_budget", "build_steps"}, 1, fineSlack).per("generator"),
			trend("build-k", "build_steps", "k").per("generator"),
			trend("build-k", "size", "k").per("generator"),
			span("build-k", "steps_per_budget", "k").per("generator"),
			exponentAtMost(Plot{"build-k", "locations_budget", "labelling_steps"}, 1, fineSlack).per("generator").
				catches("a scan for each face"),
		},
	},
	{
		name: "cubic-pairs", where: "Beyond Theorem 2.14",
		statement:  "With k = 2, the NZVD of n = 3m points can have Ω(n³) vertices.",
		prediction: "Two vertices for each of m³ triples.",
		checks:     []check{certificates("new-bounds", "cubic-pairs", "vertices")},
	},
	{
		name: "rosette", where: "Beyond Theorem 2.14",
		statement:  "The NZVD of n points with at most k locations can have Ω(kn²) vertices.",
		prediction: "2k crossings for each pair of the n − 1 outer points.",
		checks:     []check{certificates("new-bounds", "rosette", "crossings")},
	},
	{
		name: "discrete-crossings", where: "Beyond Theorem 2.14",
		statement:  "Two curves of discrete points cross O(n + k) times, where the theorem's proof allows O(kn).",
		prediction: "Crossings ≤ 2n + 8k in general position, by an argument that is not the paper's.",
		checks: []check{
			atMost("discrete-crossings", "max_crossings", "crossing_bound"),
			atMost("search-k", "max_crossings", "crossing_bound"),
			atMost("discrete-crossings", "max_curve_vertices", "crossing_bound").
				catches("a count of one curve against all others"),
		},
	},
	{
		name: "guaranteed-size", where: "Cited in Section 1.2",
		statement:  "The guaranteed Voronoi diagram of n disks has size O(n).",
		prediction: "Exponent ≤ 1 in n.",
		checks:     []check{growth("linear-diagrams", "size", "n", 1).where("kind", "guaranteed").per("generator")},
	},
}

const (
	noiseControl = "the construction with noise"
	slabsControl = "point location by vertical slabs"
	pvdControl   = "the PVD in its place"
)

func withinLogBound(experiment string) check {
	return exponentAtMost(Plot{experiment, "disjoint_budget", "size"}, 1, fineSlack)
}

// discreteSize tests a bound that is cubic in n and linear in k, and has the given exponent where k = n.
func discreteSize(joint float64) []check {
	return []check{
		growth("discrete-joint", "size", "n", joint).per("generator"),
		growth("discrete-size", "size", "n", 3).per("generator", "scale"),
		growth("discrete-k", "size", "k", 1).per("generator"),
		growth("pvd-k", "size", "k", 1).catches(pvdControl),
	}
}

// locationTime tests O(log n + t) for a diagram. The logarithm of its size is O(log n), and has fewer lower-order
// terms.
func locationTime(experiment string) []check {
	return []check{
		exponentAtMost(Plot{experiment, "log_diagram", "location_steps"}, 1, logSlack).per("generator"),
		logarithmic(experiment, "worst_steps", 1).per("generator").asGuard(),
		belowRoot(experiment, "worst_steps", "size").per("generator"),
		rightAnswers(experiment),
		belowRoot(experiment, "bucket_steps", "size").of(scattered...).catches(bucketsControl),
		logarithmic(experiment, "scan_steps", 1).per("generator").catches("a scan"),
	}
}

// locationBuild tests the steps that build a diagram with its point location, on the scenes that reach the bound.
func locationBuild(experiment string, generators ...string) []check {
	linear := func(y string) check {
		return exponentAtMost(Plot{experiment, "preprocessing_budget", y}, 1, fineSlack).of(generators...)
	}
	return []check{linear("build_steps"), linear("slab_pieces").catches(slabsControl)}
}

func buildTime(name, where, of string, generators ...string) claim {
	linear := func(y string) check {
		return exponentAtMost(Plot{"build-steps", "build_budget", y}, 1, fineSlack).of(generators...)
	}
	return claim{
		name: name, where: where,
		statement: "The NZVD of " + of + " is built in O(n² log n + size) expected time.",
		prediction: "Counted steps with exponent ≤ 1 in n² log₂ n + size. pnn sorts or sweeps its events, " +
			"which can cost one more logarithm than the paper's algorithm, and a fit cannot tell the two apart.",
		checks: []check{
			linear("build_steps"),
			span("build-steps", "steps_per_budget", "n").of(generators...),
			linear("labelling_steps").catches("a scan for each face"),
		},
	}
}
