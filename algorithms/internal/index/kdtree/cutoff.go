package kdtree

import (
	"container/heap"
	"math"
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
	// optional are the nearest points that may not exist, and evidence is the sum of theirs.
	optional farthestFirst
	evidence float64
}

// Reset forgets all points, and returns the cutoff.
func (c *Cutoff) Reset(scope scan.Scope, spread float64) float64 {
	c.Scope, c.spread, c.distance, c.least = scope, spread, scope.Within+spread, c.least[:0]
	c.optional, c.evidence = c.optional[:0], 0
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

// AddOptional is Add for a point, or one location of it, that is there only with the given probability.
// Such points lower the cutoff once they leave at most the scope's Tail to all that are farther.
//
// If N of them exist, that is at most K Pr[N < K]. By Chernoff's bound, Pr[N < K] ≤ ∏(1 - e + ez) / z^(K-1)
// for any z in [0, 1], and each point's evidence is minus the logarithm of its factor.
func (c *Cutoff) AddOptional(far, exists float64) float64 {
	if exists == 1 {
		return c.Add(far)
	}
	if c.Tail == 0 || far >= c.distance {
		return c.distance
	}
	needed, z := math.Log(float64(c.K)/c.Tail), 0.0
	if others := float64(c.K - 1); others > 0 {
		z = others / (others + needed)
		needed -= others * math.Log(z)
	}
	own := optionalPoint{far, -math.Log1p(-exists * (1 - z))}
	c.optional = append(c.optional, own)
	heap.Fix(&c.optional, len(c.optional)-1)
	for c.evidence += own.evidence; c.evidence-c.optional[0].evidence >= needed; heap.Pop(&c.optional) {
		c.evidence -= c.optional[0].evidence
	}
	if c.evidence >= needed {
		c.distance = min(c.distance, c.optional[0].far+2*c.spread)
	}
	return c.distance
}

type optionalPoint struct{ far, evidence float64 }

// farthestFirst is a heap. Its Push and Pop carry no value, which would be allocated.
type farthestFirst []optionalPoint

func (h *farthestFirst) Len() int           { return len(*h) }
func (h *farthestFirst) Less(i, j int) bool { return (*h)[i].far > (*h)[j].far }
func (h *farthestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *farthestFirst) Push(any)           {}

func (h *farthestFirst) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
