package main

import (
	"math"
	"math/rand/v2"

	"example.com/pnn/algorithms/uncertain"
)

// track is the fixes by satellite of an animal that keeps to its home: short steps,
// and long thin ellipses that overlap heavily. A few are far longer than the rest.
var track = addScene("track", func(n int, rng *rand.Rand) shapes {
	var at uncertain.Vec
	return each(n, func(int) uncertain.Distribution {
		at = uncertain.Vec{X: 0.98*at.X + 2*rng.NormFloat64(), Y: 0.98*at.Y + 2*rng.NormFloat64()}
		major := 8 * math.Exp(1.5*rng.NormFloat64())
		minor := min(major, math.Exp(rng.NormFloat64()))
		return uncertain.Ellipse{Center: at, SemiMajor: major, SemiMinor: minor, Angle: between(rng, -30, 30)}
	})
})

var drawingRows = []row{
	{
		name: "track", peer: countDisks, measure: cpuSeconds, timeRatio: 1.5,
		ours: command("`pnn diagram`, a track of 1,000 ellipses to PNG, in processor time",
			scene{generator: track, n: 1000}, "diagram SCENE -o OUT.png"),
	},
	{
		name: "likeliest", peer: countDisks, measure: cpuSeconds, timeRatio: 2,
		ours: command("`pnn diagram --color likeliest`, 100 ellipses to PNG, in processor time",
			scene{generator: "ellipses", n: 100}, "diagram SCENE --color likeliest -o OUT.png"),
	},
}
