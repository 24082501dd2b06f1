package kdtree

import (
	"slices"

	"example.com/pnn/algorithms/internal/index/scan"
)

// Cutoff is the distance beyond which a point cannot be in a scope: the K-th least Δᵢ
// so far, or the scope's own limit. If the query may move by spread, a point
// can gain that much on the limit, and twice as much on another point.
type Cutoff struct {
	scan.Scope
	spread, distance float64
	least            []float64 // ascending
}

// Reset forgets all points, and returns the cutoff.
func (c *Cutoff) Reset(scope scan.Scope, spread float64) float64 {
	c.Scope, c.spread, c.distance, c.least = scope, spread, scope.Within+spread, c.least[:0]
	return c.distance
}

// Add takes a bound on the Δᵢ of a further point, and returns the cutoff.
func (c *Cutoff) Add(far float64) float64 {
	if far < c.distance {
		c.insert(far)
	}
	return c.distance
}

func (c *Cutoff) insert(far float64) {
	if c.K > 1 {
		at, _ := slices.BinarySearch(c.least, far)
		if c.least = slices.Insert(c.least, at, far); len(c.least) < c.K {
			return
		}
		c.least, far = c.least[:c.K], c.least[c.K-1]
	}
	c.distance = min(c.distance, far+2*c.spread)
}
