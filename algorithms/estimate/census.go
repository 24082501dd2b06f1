package estimate

import (
	"math"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// census holds what the methods' parameters depend on.
type census struct {
	// points is n. items counts locations and continuous points: N for a discrete scene.
	points, continuous, items int
	// mostLocations is k.
	mostLocations int
	// lightest and heaviest are the extreme probabilities of a location.
	lightest, heaviest float64
	presence
}

func takeCensus(points []uncertain.Point) census {
	c := census{points: len(points), mostLocations: 1, lightest: 1, presence: presence{noOptional: 1}}
	for i := range points {
		c.add(points[i].Exists())
		d := shape.Locations(&points[i])
		c.items += max(len(d), 1)
		switch {
		case d != nil:
			c.mostLocations = max(c.mostLocations, len(d))
			total := d.TotalWeight()
			for _, location := range d {
				c.lightest, c.heaviest = min(c.lightest, location.W/total), max(c.heaviest, location.W/total)
			}
		case shape.IsContinuous(&points[i]):
			c.continuous++
		default:
			c.heaviest = 1
		}
	}
	return c
}

// spread returns ρ, kept finite.
func (c *census) spread() float64 { return min(c.heaviest/c.lightest, math.MaxFloat64) }

// usualLocations guesses how many locations leave at most eps unassigned: each
// takes about 1/k of what is left, and after 8k some point is probably used up. A further place takes k more.
// It affects only speed. The cap keeps a few points with a huge k from slowing every query.
func (c *census) usualLocations(eps float64, places int) int {
	_, exponent := math.Frexp(eps + 0x1p-12)
	return min(2+c.items*(1-exponent)*5/(8*c.points), 200) + (places-1)*min(c.mostLocations, 200)
}
