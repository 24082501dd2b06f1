package ledger

// openProblems are those of the Conclusions.
var openProblems = []claim{
	open("i", "When is the NZVD near-linear in size?",
		trend("overlap", "vertices_per_point", "crowding"),
		span("overlap", "vertices_per_point", "scale"),
		span("disk-size", "vertices_per_point", "n").of("uniform"),
		span("radius-spread", "vertices_per_point", "lambda"),
		span("clustering", "vertices_per_point", "clustering"),
		survives("noise").per("generator", "n"),
	),
	open("ii", "Is there a simple index of linear size that answers in sublinear time?",
		trend("index", "mean_nodes", "n").per("generator"),
		overtakes("index-disks", "voronoi-tree", "central_seconds"),
		overtakes("index-disks", "voronoi-tree", "query_seconds"),
		overtakes("index-discrete", "voronoi-tree", "central_seconds"),
		overtakes("index-discrete", "voronoi-tree", "query_seconds"),
		overtakes("index-partition", "partition-tree", "central_seconds"),
		overtakes("index-partition", "partition-tree", "query_seconds"),
	),
	open("iii", "Does spiral search extend to continuous points, such as Gaussians, with sublinear queries?",
		span("gaussians-n", "mean_locations", "n").where("method", "adaptive").per("method"),
		none("gaussians-n", "violations", "errors above ε", "queries").where("method", "adaptive").per("method").asRemark(""),
		span("gaussians-overlap", "mean_locations", "scale").per("method"),
		span("gaussians-n", "query_seconds", "n").per("method"),
		span("gaussians-overlap", "query_seconds", "scale").per("method"),
	),
}

func open(number, question string, findings ...check) claim {
	return claim{name: "open-" + number, where: "Open problem (" + number + ")", statement: question, prediction: "None.", checks: findings}
}
