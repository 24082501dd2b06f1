package main

var indexRows = []row{
	{
		name: "partition-tree", timeRatio: 15,
		ours: job{"build `partition-tree`, n = 10⁴, k = 4", "index", 3, discreteOf(10_000), 0, "partition-tree"},
		peer: job{"the same, n = 10³", "index", 5, discreteOf(1000), 0, "partition-tree"},
	},
}

func discreteOf(n int) scene { return scene{generator: "discrete", n: n, k: 4} }
