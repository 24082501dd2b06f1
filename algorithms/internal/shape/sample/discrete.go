package sample

import (
	"math"
	"sort"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

type discrete struct {
	locations  uncertain.Discrete
	cumulative []float64
}

// Discrete prepares a discrete point.
func (s *Scratch) Discrete(locations uncertain.Discrete) Distribution {
	d := &s.discrete
	d.locations, d.cumulative = locations, d.cumulative[:0]
	for _, location := range locations {
		d.cumulative = append(d.cumulative, location.W)
	}
	accumulate(d.cumulative)
	return d
}

func (*discrete) Bytes() int64 { return 0 }

func (d *discrete) Draw(source *random.Source) uncertain.Vec {
	return d.locations[pick(d.cumulative, source.Float64())].At
}

// shortList is the length up to which counting beats a binary search.
const shortList = 16

// pick returns the first index whose cumulative probability exceeds u.
func pick(cumulative []float64, u float64) int {
	if len(cumulative) > shortList {
		return sort.Search(len(cumulative)-1, func(i int) bool { return cumulative[i] > u })
	}
	// Counting sign bits mispredicts no branch.
	index := len(cumulative) - 1
	for _, sum := range cumulative[:index] {
		index -= int(math.Float64bits(u-sum) >> 63)
	}
	return index
}
