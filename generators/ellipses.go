package generators

import (
	"cmp"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// defaultAxisRatio is the longest that an ellipse is, in widths, if Params.Fatness is not given.
const defaultAxisRatio = 3

// ellipses puts an ellipse in each disk of a scattered or a packed scene.
func ellipses(p Params) []uncertain.Distribution {
	if p.Disjoint {
		return fillEllipses(p, packedDisks)
	}
	return fillEllipses(p, scatteredDisks)
}

// fillEllipses turns each ellipse at random. The logarithm of its axis ratio is uniform, up to that of Params.Fatness.
func fillEllipses(p Params, layout func(Params) []uncertain.Disk) []uncertain.Distribution {
	rng, ratio := random.New(p.Seed, shapeStream), cmp.Or(p.Fatness, defaultAxisRatio)
	return fillDisks(p, layout, func(d uncertain.Disk) uncertain.Distribution {
		minor := min(d.R/power(ratio, rng.Float64()), d.R)
		return uncertain.Ellipse{Center: d.Center, SemiMajor: d.R, SemiMinor: minor, Angle: between(rng, 0, 180)}
	})
}
