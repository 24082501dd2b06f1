package main

import (
	"math"
	"math/rand/v2"

	"example.com/pnn/algorithms/uncertain"
)

// track is the fixes of an animal by satellite: short steps, and long thin ellipses that overlap heavily.
var track = addScene("track", func(n int, rng *rand.Rand) shapes {
	var at uncertain.Vec
	return each(n, func(int) uncertain.Distribution {
		at = uncertain.Vec{X: at.X + 0.5 + rng.NormFloat64(), Y: at.Y + rng.NormFloat64()}
		major := 3 * math.Exp(rng.NormFloat64())
		minor := major * between(rng, 0.03, 0.3)
		return uncertain.Ellipse{Center: at, SemiMajor: major, SemiMinor: minor, Angle: between(rng, -30, 30)}
	})
})

var drawingRows = []row{
	{
		name: "track", peer: countDisks, measure: cpuSeconds, timeRatio: 1.5,
		ours: command("`pnn diagram`, a track of 200 ellipses to PNG, in processor time",
			scene{generator: track, n: 200}, "diagram SCENE -o OUT.png"),
	},
	{
		name: "likeliest", peer: countDisks, measure: cpuSeconds, timeRatio: 2,
		ours: command("`pnn diagram --color likeliest`, 100 ellipses to PNG, in processor time",
			scene{generator: "ellipses", n: 100}, "diagram SCENE --color likeliest -o OUT.png"),
	},
}
