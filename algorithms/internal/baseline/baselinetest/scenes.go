// Package baselinetest makes the scenes on which the baselines are compared with their twins.
package baselinetest

import (
	"math/rand/v2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Lattice draws places on a grid, where distances tie. With a step of 0.1 they nearly tie.
type Lattice struct {
	*rand.Rand
	Side int
	Step float64
}

// Place returns a place of the grid.
func (l Lattice) Place() uncertain.Vec {
	return uncertain.Vec{X: l.Step * float64(l.IntN(l.Side)), Y: l.Step * float64(l.IntN(l.Side))}
}

// Near returns a place at most reach steps from another, each way.
func (l Lattice) Near(center uncertain.Vec, reach int) uncertain.Vec {
	offset := func() float64 { return l.Step * float64(l.IntN(2*reach+1)-reach) }
	return uncertain.Vec{X: center.X + offset(), Y: center.Y + offset()}
}

// Discrete returns a point of k locations with weights from 1 to 3.
func (l Lattice) Discrete(k, reach int) uncertain.Discrete {
	center, locations := l.Place(), make(uncertain.Discrete, k)
	for i := range locations {
		locations[i] = uncertain.Location{At: l.Near(center, reach), W: float64(1 + l.IntN(3))}
	}
	return locations
}

// Scene returns n disks, certain points and discrete points.
func (l Lattice) Scene(n int) []uncertain.Point {
	points := make([]uncertain.Point, n)
	for i := range points {
		points[i].Distribution = uncertain.Disk{Center: l.Place(), R: l.Step * float64(l.IntN(3))}
		if i%3 == 0 {
			points[i].Distribution = l.Discrete(3, 2)
		}
	}
	return points
}

// Candidates returns the points with δ ≤ Δ at q, by comparing all pairs.
func Candidates(points []uncertain.Point, q uncertain.Vec) (candidates []int) {
	from := predicate.Comparator{Query: q}
	for i := range points {
		near, beaten := shape.Of(&points[i]).Nearest(from), false
		for j := 0; j < len(points) && !beaten; j++ {
			beaten = from.Compare(shape.Of(&points[j]).Farthest(from), near) < 0
		}
		if !beaten {
			candidates = append(candidates, i)
		}
	}
	return candidates
}

// Probabilities is Eq. (2) under strict ties, term by term.
func Probabilities(points []uncertain.Discrete, q uncertain.Vec) []float64 {
	probabilities := make([]float64, len(points))
	for i, own := range points {
		for _, location := range own {
			term := location.W / own.TotalWeight()
			for j, other := range points {
				if j != i {
					term *= shareBeyond(other, q, location.At)
				}
			}
			probabilities[i] += term
		}
	}
	return probabilities
}

func shareBeyond(point uncertain.Discrete, q, place uncertain.Vec) (share float64) {
	for _, location := range point {
		if predicate.CompareDistances(q, location.At, place) > 0 {
			share += location.W
		}
	}
	return share / point.TotalWeight()
}
