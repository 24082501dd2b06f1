package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/dustin/go-humanize"
)

// row sets one of our jobs against another job, if it has one.
type row struct {
	name       string
	ours, peer job
	// timeRatio and memoryRatio are the most that ours may take of the peer's. Zero sets no target.
	timeRatio, memoryRatio float64
	// measure, if not nil, replaces wall time on both sides.
	measure func(report) float64
	// limits are the targets of ours alone, and seconds is that of a whole command.
	limits  []limit
	seconds float64
	// agree, if not nil, checks that the two sides have solved the same problem.
	agree func(ours, peer report) error
	// timeout, if positive, replaces that of its group.
	timeout time.Duration
}

// limit is the most that some measure of a job may be.
type limit struct {
	title   string
	unit    string
	most    float64
	measure func(report) float64
}

func peakMemory(most float64) limit {
	return limit{"its peak memory", "B", most, func(r report) float64 { return float64(r.PeakBytes) }}
}

func cpuSeconds(r report) float64 { return r.CPUSeconds }

func secondsPerVertex(r report) float64 { return r.Seconds / float64(r.Counts.Vertices) }

// job is one timed process. Its command line is the program, the number of
// runs, the scene's file, the queries' file if it has one, and the parameter's words.
type job struct {
	title string
	// program is a driver in bench/peers, a key of goJobs, pnnProgram or pnnRefusing.
	program   string
	runs      int
	scene     scene
	queries   int
	parameter string
}

// group is the rows of one table.
type group struct {
	title string
	rows  []row
	table func([]result) string
	// timeout stops each job, and makes its row a miss.
	timeout time.Duration
}

var groups = []group{
	{"Beside other libraries, and at scale", peerRows, func(r []result) string { return ratioTable(r) + "\n" + fallbackTable(r) }, 2 * time.Minute},
	{"Diagrams of other shapes", countRows, ratioTable, time.Minute},
	{"Queries", slices.Concat(queryRows, shapeRows), ratioTable, time.Minute},
	{"Other methods", methodRows, ratioTable, time.Minute},
	{"Building, drawing and storing", slices.Concat(diagramRows, drawingRows, indexRows, storeRows), ratioTable, time.Minute},
	{"Whole commands", commandRows, commandTable, time.Minute},
	{"Hard scenes", cliffRows, cliffTable, 5 * cliffSeconds * time.Second},
}

func allRows() (rows []row) {
	for _, g := range groups {
		rows = slices.Concat(rows, g.rows)
	}
	return rows
}

const (
	// spiralM is m(ρ, ε) for the scene and the ε below: the locations that spiral search retrieves.
	spiralM      = "28"
	eps          = 0.01
	locationsPer = 5
	storedRounds = 500

	manyQueries, someQueries, fewQueries = 100_000, 5000, 400
	// slowQueries is for a method that takes milliseconds.
	slowQueries = 20

	// tinyDisks shrinks those of the ring until about one can be nearest, so that the search is timed and not its output.
	tinyDisks = 1e-6
)

var (
	disks           = scene{generator: "uniform", n: 100_000}
	millionDisks    = scene{generator: "uniform", n: 1_000_000}
	someDisks       = scene{generator: "uniform", n: 10_000}
	fewDisks        = scene{generator: "uniform", n: 2000}
	drawnDisks      = scene{generator: "uniform", n: 20_000}
	gaussians       = scene{generator: "gaussians", n: 100_000}
	cubic           = scene{generator: "cubic", n: 400, degree: 3}
	fewDiscrete     = scene{generator: "discrete", n: 15, k: 4, degree: 4}
	manyDiscrete    = scene{generator: "discrete", n: 200_000, k: locationsPer}
	crowdedDiscrete = scene{generator: "discrete", n: 2000, k: 8, scale: 3}

	countDisks = job{"count the NZVD of 10⁵ disks", "count", 3, disks, 0, "nzvd"}
	hierarchy  = job{"CGAL: Apollonius hierarchy", "apollonius.cpp", 3, disks, 0, ""}
	nonzero    = job{"`nonzero`, 10⁵ disks", "query", 5, disks, manyQueries, "nonzero"}
	adaptive   = job{"`adaptive`, n = 200,000, k = 5", "query", 5, manyDiscrete, manyQueries, "adaptive"}
	spiral     = job{"`spiral`, n = 200,000, k = 5", "query", 5, manyDiscrete, manyQueries, "spiral"}
	nanoflann  = job{"nanoflann: 28 nearest", "nanoflann.cpp", 5, manyDiscrete, manyQueries, spiralM}

	exactDisks     = ask("`exact`, 10⁵ disks", disks, "exact")
	exactGaussians = ask("`exact`, 10⁵ Gaussians", gaussians, "exact")
)

// ask takes many short runs, of which one is likely to have the machine to itself.
func ask(title string, s scene, parameter string) job {
	return job{title, "query", 25, s, someQueries, parameter}
}

var peerRows = []row{
	{name: "nzvd", ours: countDisks, peer: hierarchy, timeRatio: 1},
	{
		name: "apollonius", ours: job{"count the Apollonius diagram of 10⁵ disks", "count", 3, disks, 0, "apollonius"},
		peer: hierarchy, agree: sameVertices,
	},
	{
		name: "million", ours: job{"count the NZVD of 10⁶ disks", "count", 1, millionDisks, 0, "nzvd"}, peer: countDisks, timeRatio: 13,
		limits: []limit{peakMemory(1e9)},
	},
	{name: "cubic", ours: job{"count `cubic`, n = 400", "count", 1, cubic, 0, "nzvd"}, peer: countDisks, timeRatio: 6},
	{
		name: "pvd", ours: job{"build the PVD, n = 15, k = 4", "build", 1, fewDiscrete, 0, "pvd"},
		peer:      job{"CGAL: arrangement of the bisectors", "arrangement.cpp", 1, fewDiscrete, 0, ""},
		timeRatio: 0.1, memoryRatio: 0.1, agree: fewerFaces,
	},
	{
		name: "nonzero", ours: nonzero, peer: job{"CGAL: nearest site", "apollonius.cpp", 5, disks, manyQueries, ""},
		timeRatio: 0.25, agree: eachQuery(holdsNearestSite),
	},
	{name: "spiral", ours: spiral, peer: nanoflann, timeRatio: 1, agree: eachQuery(ownsNearestLocations)},
	{name: "adaptive", ours: adaptive, peer: nanoflann, timeRatio: 1, agree: eachQuery(holdsNearestLocation)},
	{
		name: "gonum", ours: spiral, peer: job{"gonum k-d tree: 28 nearest", "kdtree", 2, manyDiscrete, manyQueries, spiralM},
		agree: eachQuery(ownsNearestLocations),
	},
	{
		name: "stored", timeRatio: 1, agree: eachQuery(sameWinners),
		ours: job{"`montecarlo-stored`, 500 rounds of 2,000 disks", "query", 5, fewDisks, fewQueries, fmt.Sprint("montecarlo-stored,Rounds=", storedRounds)},
		peer: job{
			"nanoflann: the nearest in each round", "nanoflann.cpp", 5,
			scene{generator: fewDisks.generator, n: fewDisks.n, rounds: storedRounds}, fewQueries, fmt.Sprint("1 ", storedRounds),
		},
	},
	{
		name: "exact", ours: exactDisks, peer: job{"SciPy: cKDTree and `quad`", "quadrature.py", 1, disks, someQueries, ""},
		timeRatio: 0.03, agree: eachQuery(sameProbabilities),
	},
}

var queryRows = []row{
	{name: "verifier", ours: ask("`verifier`, 10⁵ disks", disks, "verifier"), peer: exactDisks, timeRatio: 0.3, agree: eachQuery(within(eps))},
	{
		name: "verifier-gaussians", ours: ask("`verifier`, 10⁵ Gaussians", gaussians, "verifier"), peer: exactGaussians,
		timeRatio: 0.3, agree: eachQuery(within(eps)),
	},
	{name: "gaussians", ours: exactGaussians, peer: exactDisks, timeRatio: 4},
	{name: "ellipses", ours: ask("`exact`, 10⁵ uniform ellipses", scene{generator: "ellipses", n: disks.n}, "exact"), peer: exactDisks, timeRatio: 10},
	{
		name: "sphere", ours: ask("`exact`, 10⁵ caps on the sphere", scene{generator: disks.generator, n: disks.n, onGlobe: true}, "exact"),
		peer: exactDisks, agree: eachQuery(within(eps)),
	},
	{name: "nearest", ours: ask("`exact`, the 10 nearest of 10⁵ disks", disks, "exact,Nearest=10"), peer: exactDisks, timeRatio: 20, agree: eachQuery(holdsAll)},
	{
		name: "voronoi-tree", timeRatio: 6,
		ours: ask("`voronoi-tree`, ring of 30,000", scene{generator: "ring", n: 30_000, scale: tinyDisks}, "voronoi-tree"),
		peer: ask("the same, ring of 300", scene{generator: "ring", n: 300, scale: tinyDisks}, "voronoi-tree"),
	},
}

// methodRows have no targets.
var methodRows = []row{
	{name: "adaptive-disks", ours: ask("`adaptive`, 10⁵ disks", disks, "adaptive"), peer: exactDisks, agree: eachQuery(within(eps))},
	{name: "adaptive-gaussians", ours: ask("`adaptive`, 10⁵ Gaussians", gaussians, "adaptive"), peer: exactGaussians, agree: eachQuery(within(eps))},
	{name: "polygons", ours: ask("`exact`, 10⁴ quadrilaterals", scene{generator: "polygons", n: someDisks.n}, "exact"), peer: exactDisks},
	{name: "expected", ours: ask("`expected`, 10⁵ disks", disks, "expected"), peer: exactDisks},
	{name: "montecarlo", ours: job{"`montecarlo`, 10⁵ disks", "query", 3, disks, slowQueries, "montecarlo"}, peer: exactDisks},
	{name: "discretize", ours: job{"`discretize`, 10⁵ disks", "query", 1, disks, slowQueries, "discretize"}, peer: exactDisks},
	{name: "scan", ours: job{"`scan`, 10⁵ disks", "query", 3, disks, slowQueries, "scan"}, peer: nonzero},
	{name: "rtree", ours: ask("`rtree`, 10⁵ disks", disks, "rtree"), peer: exactDisks, agree: eachQuery(sameProbabilities)},
	{name: "pv-index", ours: job{"`pv-index`, 10⁵ disks", "query", 3, disks, manyQueries, "pv-index"}, peer: nonzero, agree: eachQuery(sameProbabilities)},
	{
		name: "clustered", agree: eachQuery(sameProbabilities),
		ours: job{"`clustered`, 2,000 samples of 2,000 disks", "query", 5, fewDisks, fewQueries, "clustered,Samples=2000"},
		peer: job{"`discretize`, the same samples", "query", 5, fewDisks, fewQueries, "discretize,Samples=2000"},
	},
}

var bytesPerVertex = limit{"its memory for each vertex", "B", 250, func(r report) float64 { return float64(r.Bytes) / float64(r.Counts.Vertices) }}

var diagramRows = []row{
	{
		name: "build", ours: job{"build the NZVD of 10⁴ disks", "build", 5, someDisks, 0, "nzvd"},
		peer: job{"count it", "count", 5, someDisks, 0, "nzvd"}, timeRatio: 4, limits: []limit{bytesPerVertex}, agree: sameCounts,
	},
	{
		name: "build-large", ours: job{"build that of 10⁵, in the default memory", "build", 1, disks, 0, "nzvd"},
		peer: countDisks, limits: []limit{bytesPerVertex}, agree: sameCounts,
	},
	{
		name: "png", ours: job{"`pnn diagram`, 20,000 disks to PNG", pnnProgram, 3, drawnDisks, 0, "diagram SCENE -o OUT.png"},
		peer: job{"`pnn diagram`, counting them", pnnProgram, 3, drawnDisks, 0, "diagram SCENE"}, timeRatio: 8,
	},
	{
		name: "window", timeRatio: 0.3,
		ours: job{"`pnn diagram --local`, 10 × 10 of 10⁵ disks to PNG", pnnProgram, 3, disks, 0, "diagram SCENE --local --view 150,150,160,160 -o OUT.png"},
		peer: job{"`pnn diagram`, counting them all", pnnProgram, 3, disks, 0, "diagram SCENE"},
	},
	{
		name: "svg", ours: command("`pnn diagram`, 10⁴ disks to SVG", someDisks, "diagram SCENE -o OUT.svg"),
		limits: []limit{{"its file", "B", 5e6, func(r report) float64 { return float64(r.Bytes) }}},
	},
}

var commandRows = []row{
	{name: "self", ours: command("`pnn query --self --eps 0.02`, 10⁴ disks", someDisks, "query SCENE --self --eps 0.02"), seconds: 30, agree: answersEachPoint},
	{name: "world", ours: command("`pnn diagram`, 10⁴ caps all over the globe to PNG", scene{generator: world, n: 10_000}, "diagram SCENE -o OUT.png"), seconds: 10},
	{
		name: "refusal", seconds: 2,
		ours: job{"`pnn diagram` refuses the NZVD of 10⁵ disks in 100 MiB", pnnRefusing, 2, disks, 0, "diagram SCENE --max-memory 100MiB -o OUT.geojson"},
	},
	{
		name: "refusal-pvd", seconds: 2,
		ours: job{"`pnn diagram` refuses the PVD, n = 2,000, k = 8", pnnRefusing, 2, crowdedDiscrete, 0, "diagram SCENE --kind pvd"},
	},
	{name: "compare", ours: command("`pnn compare`, n = 2,000, k = 8, `--scale 3`", crowdedDiscrete, "compare SCENE"), seconds: 15},
	{name: "benchmark", ours: command("`pnn benchmark`", scene{}, "benchmark QUICK --out OUT"), seconds: 210, timeout: 4 * time.Minute},
}

func command(title string, s scene, line string) job { return job{title, pnnProgram, 1, s, 0, line} }

// A hard scene may take cliffSeconds of processor time at its larger size, and tenfoldCost
// times as long for each tenfold growth of its input and output.
const cliffSeconds, tenfoldCost = 3, 15

var cliffRows = []row{
	cliff("ovals", "ovals", 20, 200, "count", "nzvd"),
	cliff("buffers", "buffers", 10, 100, "count", "nzvd"),
	cliff("coasts", "coasts", 1000, 10_000, "count", "nzvd"),
	cliff("line", "line", 100, 1000, "count", "nzvd"),
	cliff("road-apollonius", "road", 1000, 10_000, "count", "apollonius"),
	cliff("road-guaranteed", "road", 1000, 10_000, "count", "guaranteed"),
	cliff("ring-apollonius", "ring", 1000, 4000, "count", "apollonius"),
	cliff("heap-linf", "heap", 100, 1000, "count", `nzvd,Metric="linf"`),
	cliff("stacks-png", "stacks", 200, 2000, pnnProgram, "diagram SCENE -o OUT.png"),
}

// cliff sets a job on a large scene against itself on a small one.
func cliff(name, generator string, small, large int, program, parameter string) row {
	at := func(n int) job {
		return job{name + ", " + humanize.Comma(int64(n)), program, 5, scene{generator: generator, n: n}, 0, parameter}
	}
	return row{name: name, ours: at(large), peer: at(small)}
}
