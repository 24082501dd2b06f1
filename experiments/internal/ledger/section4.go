package ledger

// probabilityClaims are those of Section 4.
var probabilityClaims = []claim{
	{
		name: "pvd-size", where: "Lemma 4.1",
		statement:  "The probabilistic Voronoi diagram (PVD) of N = nk locations has size O(N⁴).",
		prediction: "Size ≤ 2L² + 1, that of an arrangement of the L = C(N,2) bisectors.",
		checks: []check{
			atMost("pvd-k", "size", "size_bound"),
			atMost("pvd-size", "size", "size_bound"),
			trend("pvd-size", "size", "n").per("generator"),
			catchingUp("pvd-k", "size", "k", "size_bound"),
			atMost("pvd-steps", "slab_pieces", "size_bound").catches(slabsControl),
			trend("pvd-size", "count_seconds", "size").per("generator"),
		},
	},
	{
		name: "quartic", where: "Lemma 4.1",
		statement:  "With k = 2, the PVD can have Ω(n⁴) faces.",
		prediction: "1 + C(n,2) + (3n − 1)·C(n,3)/4 faces in the unit disk, with different vectors on neighbours.",
		checks:     []check{certificates("lower-bounds", "quartic", "faces")},
	},
	{
		name: "quartic-k", where: "Beyond Lemma 4.1",
		statement:  "For any k, the PVD can have Ω(n⁴k⁴) faces, so the bound O(N⁴) is reached in k too.",
		prediction: "1 + L + C(L,2) − T faces in the unit disk, for its L bisectors and T places where three meet.",
		checks: []check{
			certificates("quartic-k", "quartic", "faces"),
			certificates("broken-bounds", "quartic", "faces").catches(noiseControl),
		},
	},
	{
		name: "pvd-build", where: "Theorem 4.2",
		statement:  "The PVD and its point location are built in O(N⁴ log N) time.",
		prediction: "Counted steps with exponent ≤ 1 in N⁴ log₂ N.",
		checks:     locationBuild("pvd-steps", "quartic"),
	},
	{
		name: "pvd-space", where: "Theorem 4.2",
		statement:  "Point location in the PVD, with the faces' probabilities, takes O(N⁴) space.",
		prediction: "The probabilities of the direct sum; memory with exponent ≤ 1 in size.",
		checks: []check{
			growth("pvd-location", "bytes", "diagram_size", 1),
			rightAnswers("pvd-location"),
			span("pvd-location", "query_seconds", "n"),
		},
	},
	{
		name: "pvd-time", where: "Theorem 4.2",
		statement: "Point location in the PVD gives the t positive probabilities in O(log N + t) time.",
		prediction: "Beside the diagram's vertices, the worst query's steps have exponent ≤ 1 in the logarithm " +
			"of its size, and in log N.",
		checks: locationTime("pvd-steps"),
	},
	{
		name: "montecarlo", where: "Theorem 4.3",
		statement: "For discrete points, Monte Carlo with s = O(ε⁻² log(N/δ)) rounds is within ε at every " +
			"query at once, with probability 1 − δ.",
		prediction: "Failure rate ≤ δ over the whole plane; error with exponent ≤ −0.5 in the rounds s.",
		checks: []check{
			failureRate("montecarlo-plane", "max_error").where("all_queries", "true"),
			growth("montecarlo-rounds", "max_error", "rounds_used", -0.5),
			failureRate("montecarlo-plane", "max_error").where("all_queries", "false").
				asRemark("With the fewer rounds that promise ε at one query only, and nothing over the whole plane, "),
			failureRate("montecarlo-plane", "spoiled_error").where("all_queries", "true").
				catches("a tenth of the rounds"),
		},
	},
	nearestTime("montecarlo-time", "Theorem 4.3", "montecarlo-stored",
		"Each Monte-Carlo round finds its nearest point in O(log n) time."),
	{
		name: "sampling", where: "Lemma 4.4",
		statement:  "Replacing each density by a sample with cdf error α moves a probability by at most αn.",
		prediction: "Error ≤ αn, with α measured at each query.",
		checks: []check{
			errorAtMost("sampling", "tightest_error", "tightest_bound").asRemark(""),
			none("sampling", "violations", "errors above αn", "queries"),
			trend("sampling", "max_error", "samples").per("generator", "n"),
			errorAtMost("sampling", "spoiled_error", "spoiled_bound").
				catches("a tenth of the samples, with the α of all,"),
		},
	},
	{
		name: "montecarlo-continuous", where: "Theorem 4.5",
		statement: "For continuous points too, Monte Carlo is within ε at every query at once, with probability 1 − δ.",
		prediction: "Failure rate ≤ δ, on random queries, which cannot cover the whole plane. The paper's " +
			"rounds put ε " +
			"about 20 standard deviations out, so runs are held to the much smaller error that those rounds " +
			"give for these queries.",
		stress: "no scene, since the paper's rounds keep every error far below ε; only fewer rounds would come near it",
		checks: []check{
			failureRate("montecarlo-continuous", "max_error").per("generator"),
			failureRate("montecarlo-continuous", "spoiled_error").per("generator").catches("a tenth of the rounds"),
		},
	},
	{
		name: "spiral", where: "Lemma 4.6, Theorem 4.7",
		statement:  "Spiral search over the m(ρ, ε) nearest locations gives π̂ ≤ π ≤ π̂ + ε.",
		prediction: "Both inequalities, in every cell of the plane.",
		checks: []check{
			errorAtMost("spiral-plane", "max_error", "promised_error").by("spiral"),
			neverTooHigh("spiral-plane", "max_excess").by("spiral"),
			errorAtMost("spiral-m", "max_error", "promised_error").per("rho"),
			errorAtMost("spiral-plane", "spoiled_error", "promised_error").by("spiral").catches("half of m"),
			neverTooHigh("spiral-plane", "spoiled_excess").by("spiral").catches("Monte Carlo in its place"),
			span("spiral-rho", "mean_locations", "rho").per("method"),
			span("spiral-rho", "query_seconds", "rho").per("method"),
		},
	},
	{
		name: "estimator-space", where: "Theorems 4.3, 4.5, 4.7",
		statement: "Stored rounds take O(sn) space, and the index of spiral search O(N).",
		prediction: "At a fixed ε, memory with exponent ≤ 1 in n. Their builds, O(sn log n) and O(N log N), " +
			"count no steps, and are only timed.",
		checks: []check{
			exponentAtMost(Plot{"estimator-builds", "n", "bytes"}, 1, fineSlack).per("method", "generator"),
			trend("estimator-builds", "build_seconds", "n").per("method", "generator"),
			exponentAtMost(Plot{"pvd-steps", "n", "bytes"}, 1, fineSlack).per("generator").catches(pvdControl),
		},
	},
	nearestTime("spiral-time", "Theorem 4.7", "spiral", "Spiral search finds its m locations in O(m + log N) time.",
		trend("spiral-rho", "mean_nodes", "m_used").by("spiral")),
	{
		name: "light-weights", where: "Remark (i) after Theorem 4.7",
		statement:  "Dropping the locations lighter than ε/k can err by more than 2ε, and reverse a ranking.",
		prediction: "Error > 2ε, and P₂ overtakes P₁.",
		checks:     []check{misleads("light-weights")},
	},
}

// nearestTime reports what a method does, since it searches a k-d tree where the theorem has a structure that is
// not built.
func nearestTime(name, where, method, statement string, more ...check) claim {
	return claim{
		name: name, where: where, statement: statement,
		prediction: "None: " + method + " searches a k-d tree, which has no bound below O(N), " +
			"and does not keep this one inside a ring.",
		unjudged: "The theorem's structure is not built, so this row does not test it.",
		checks: append([]check{
			trend("nearest-steps", "tree_steps", "locations").by(method).per("generator"),
			span("nearest-steps", "tree_steps", "locations").by(method).per("generator"),
		}, more...),
	}
}
