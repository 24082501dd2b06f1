package main

import (
	"math"
	"math/rand/v2"

	"example.com/pnn/algorithms/uncertain"
)

// shores is two jagged outlines of n corners that overlap.
var shores = addScene("shores", func(n int, rng *rand.Rand) shapes {
	return each(2, func(i int) uncertain.Distribution {
		center := uncertain.Vec{X: 0.5 * float64(i), Y: 0.3 * float64(i)}
		return outline(n, center, 1, func(angle float64) float64 { return 1 + 0.2*math.Sin(7*angle) + 0.01*rng.Float64() })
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

var shapeRows = []row{
	tenfold("shores", "`exact`, two jagged outlines of 10⁴ corners", scene{generator: shores}),
	tenfold("shores-globe", "the same on the sphere", scene{generator: shores, onGlobe: true}),
	tenfold("holes", "`exact`, two squares with 10⁴ holes", scene{generator: holes}),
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
