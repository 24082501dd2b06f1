package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// shores is two jagged outlines of n corners that overlap.
var shores = addScene("shores", func(n int, rng *rand.Rand) shapes {
	return each(2, func(i int) uncertain.Distribution {
		center := uncertain.Vec{X: 0.5 * float64(i), Y: 0.3 * float64(i)}
		corners := outline(n, uncertain.Vec{}, 1, func(angle float64) float64 { return 1 + 0.2*math.Sin(7*angle) })
		for j, corner := range corners {
			corners[j] = r2.Add(center, r2.Add(corner, r2.Scale(0.01*rng.Float64(), r2.Unit(corner))))
		}
		return corners
	})
})

// holes is two squares that overlap, each with about n triangular holes.
var holes = addScene("holes", func(n int, rng *rand.Rand) shapes {
	side := int(math.Round(math.Sqrt(float64(n))))
	step := 2 / float64(side)
	return each(2, func(i int) uncertain.Distribution {
		x, y := 0.5*float64(i)-1, 0.3*float64(i)-1
		rings := []uncertain.Polygon{{{X: x, Y: y}, {X: x + 2, Y: y}, {X: x + 2, Y: y + 2}, {X: x, Y: y + 2}}}
		for j := range side * side {
			center := uncertain.Vec{X: x + step*(float64(j%side)+0.5), Y: y + step*(float64(j/side)+0.5)}
			rings = append(rings, outline(3, center, 1, func(float64) float64 { return step * between(rng, 0.1, 0.4) }))
		}
		return uncertain.Region{rings}
	})
})

// unitSquares scatters squares, one for each unit of area. Each is a histogram of so many
// cells to a side, with random weights, or for 0 a quadrilateral. The places are the same for all.
func unitSquares(cells int) scene {
	generate := func(n int, rng *rand.Rand) shapes {
		weights := random.New(seed + 1)
		return each(n, func(int) uncertain.Distribution {
			c := scene{n: n}.query(rng)
			if cells == 0 {
				return uncertain.Polygon{c, {X: c.X + 1, Y: c.Y}, {X: c.X + 1, Y: c.Y + 1}, {X: c.X, Y: c.Y + 1}}
			}
			h := uncertain.Histogram{Min: c, DX: 1 / float64(cells), DY: 1 / float64(cells)}
			h.Weights = make([][]float64, cells)
			for i := range cells * cells {
				h.Weights[i/cells] = append(h.Weights[i/cells], weights.Float64())
			}
			return h
		})
	}
	return scene{generator: addScene(fmt.Sprint("squares-", cells), generate), n: 100}
}

// smallDisks scatters disks that each exist with the given probability.
func smallDisks(exists float64) scene {
	generate := func(n int, rng *rand.Rand) shapes {
		return each(n, func(int) uncertain.Distribution {
			located := uncertain.Disk{Center: scene{n: n}.query(rng), R: between(rng, 0.1, 0.5)}
			return uncertain.WithExistence(located, exists)
		})
	}
	return scene{generator: addScene(fmt.Sprint("disks-exist-", exists), generate), n: 100_000}
}

func exactQueries(title string, s scene, queries int) job {
	return job{title, "query", 3, s, queries, "exact"}
}

var shapeRows = []row{
	tenfold("shores", "`exact`, two jagged outlines of 10⁴ corners", scene{generator: shores}),
	tenfold("shores-globe", "the same on the sphere", scene{generator: shores, onGlobe: true}),
	tenfold("holes", "`exact`, two squares with 10⁴ holes", scene{generator: holes}),
	{
		name: "histograms", timeRatio: 200,
		ours: exactQueries("`exact` among histograms of 32 × 32 cells", unitSquares(32), 20),
		peer: exactQueries("quadrilaterals of their size", unitSquares(0), 20),
	}, {
		name: "histogram-cells", timeRatio: 10,
		ours: exactQueries("the same with 64 × 64 cells", unitSquares(64), 20),
		peer: exactQueries("32 × 32 cells", unitSquares(32), 20),
	}, {
		name: "existence", timeRatio: 30,
		ours: exactQueries("`exact` among 10⁵ disks that exist with probability 0.5", smallDisks(0.5), 1000),
		peer: exactQueries("disks that surely do", smallDisks(1), 1000),
	},
}

// tenfold sets one query among shapes of size 10⁴ against one among shapes of size 10³.
func tenfold(name, title string, s scene) row {
	s.at = uncertain.Vec{X: 0.2, Y: 0.1}
	large, small := s, s
	large.n, small.n = 10_000, 1000
	return row{
		name: name, timeRatio: tenfoldCost,
		ours: job{title, "query", 3, large, 1, "exact"}, peer: job{"a tenth as many", "query", 5, small, 1, "exact"},
	}
}
