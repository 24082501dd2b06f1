package generators

import (
	"cmp"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// mixtures is "discrete" with a disk around each location: a position that has k solutions.
func mixtures(p Params) []uncertain.Distribution {
	rng, scale := random.New(p.Seed, radiusStream), cmp.Or(p.Scale, 1)
	points := discrete(p)
	for i, point := range points {
		var parts uncertain.Mixture
		for _, l := range uncertain.SupportOf(point).Locations {
			part := uncertain.Disk{Center: l.At, R: scale * between(rng, 0.05, 0.25)}
			parts = append(parts, uncertain.Component{W: l.W, Distribution: part})
		}
		points[i] = parts
	}
	return points
}

func checkHistograms(p Params) error {
	k := cmp.Or(p.K, defaultK)
	if k*k > uncertain.MaxCells {
		return fmt.Errorf("k = %d gives a histogram more than %d cells", k, uncertain.MaxCells)
	}
	return anySize(k * k).check(p)
}

// histograms cuts the square around each disk of "uniform" into k × k cells. The weights
// are those of a binned posterior: they fall toward the border, with noise, and none is 0.
func histograms(p Params) []uncertain.Distribution {
	rng, k := random.New(p.Seed, shapeStream), cmp.Or(p.K, defaultK)
	hump := func(i int) float64 { return float64((i + 1) * (k - i)) }
	return fillDisks(p, scatteredDisks, func(d uncertain.Disk) uncertain.Distribution {
		side := 2 * d.R / float64(k)
		h := uncertain.Histogram{Min: r2.Sub(d.Center, uncertain.Vec{X: d.R, Y: d.R}), DX: side, DY: side}
		for row := range k {
			weights := make([]float64, k)
			for column := range weights {
				weights[column] = hump(row) * hump(column) * between(rng, 0.5, 1.5)
			}
			h.Weights = append(h.Weights, weights)
		}
		return h
	})
}
