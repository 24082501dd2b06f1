package generators

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// track is the fixes of a tagged animal: ellipses along a correlated random walk. Their semi-major axes
// are from 0.25 to 2 by default, and a step is at most 0.2, so each overlaps dozens of others.
func track(p Params) []uncertain.Distribution {
	const (
		longestStep = 0.2
		turning     = 0.08 // the standard deviation of a change of heading, in whole turns
	)
	p.Lambda, p.Scale = cmp.Or(p.Lambda, 8), 4*cmp.Or(p.Scale, 1)
	return fillEllipses(p, func(p Params) []uncertain.Disk {
		rng := random.New(p.Seed, centerStream)
		disks := make([]uncertain.Disk, p.N)
		var at uncertain.Vec
		heading := rng.Float64()
		for i, r := range radii(p) {
			disks[i] = uncertain.Disk{Center: at, R: r}
			heading += mul(turning, bell(rng))
			at = r2.Add(at, scaled(between(rng, 0, longestStep), direction(heading)))
		}
		return disks
	})
}
