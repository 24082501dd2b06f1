package main

import "slices"

var countRows = slices.Concat(
	countAtScale("discrete", "discrete points, k = 4", scene{generator: "discrete", k: 4, scale: 0.5}, "nzvd"),
	countAtScale("quadrilaterals", "quadrilaterals", scene{generator: "polygons"}, "nzvd"),
	countAtScale("linf", "disks in L∞", scene{generator: "uniform"}, `nzvd,Metric="linf"`),
	[]row{{
		name: "pvd-cores", timeRatio: 0.6, agree: sameCounts,
		ours: job{"count the PVD, n = 1,000, k = 3", "count", 2, sparseDiscrete, 0, "pvd"},
		peer: job{"the same, on one core", "count-on-one-core", 2, sparseDiscrete, 0, "pvd"},
	}},
)

var sparseDiscrete = scene{generator: "discrete", n: 1000, k: 3, scale: 0.3}

// countAtScale sets the count of 10⁴ points against that of disks, and the count of 10⁵ against that.
func countAtScale(name, what string, s scene, parameter string) []row {
	some, many := s, s
	some.n, many.n = someDisks.n, disks.n
	forEachVertex := job{"count the NZVD of 10⁴ " + what + ", for each vertex", "count", 5, some, 0, parameter}
	whole := forEachVertex
	whole.title = "10⁴ of them"
	return []row{
		{
			name: name, ours: forEachVertex, peer: job{"10⁴ disks", "count", 5, someDisks, 0, "nzvd"},
			measure: secondsPerVertex, timeRatio: 5, limits: []limit{peakMemory(100e6)},
		},
		{
			name: name + "-large", ours: job{"count that of 10⁵", "count", 1, many, 0, parameter}, peer: whole,
			timeRatio: 13, limits: []limit{peakMemory(1e9)},
		},
	}
}
