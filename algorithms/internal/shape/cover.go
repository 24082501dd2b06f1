package shape

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// coverMargin widens a rounded distance to a corner, which is off by at most 5u (u = 2⁻⁵³).
// It is 64u. Without it a corner could lie outside the cover.
const coverMargin = 0x1p-47

// cover is a ball about the middle of a shape's bounds. It grows by floats
// alone, since the farthest corners often tie and it does not matter which wins.
type cover struct {
	from   predicate.Comparator
	radius float64
}

func newCover(bounds r2.Box, metric uncertain.Metric) cover {
	return cover{from: predicate.Comparator{Query: r2.Scale(0.5, r2.Add(bounds.Min, bounds.Max)), Metric: predicate.Metric(metric)}}
}

func (c *cover) add(places ...uncertain.Vec) {
	for _, at := range places {
		c.radius = max(c.radius, c.from.To(at, 0).Float())
	}
}

// addBall costs one more rounding.
func (c *cover) addBall(center uncertain.Vec, radius float64) {
	c.radius = max(c.radius, c.from.To(center, radius).Float())
}

func (c *cover) ball() (center uncertain.Vec, radius float64, tight bool) {
	// The step covers a radius so small that the product underflows.
	return c.from.Query, math.Nextafter(c.radius*(1+coverMargin), math.Inf(1)), false
}
