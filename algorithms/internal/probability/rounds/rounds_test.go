package rounds

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

// The places are on a lattice, so ties are common and squares of distances are exact.
func TestEachRoundMatchesAScan(t *testing.T) {
	const count, side = 11, 8
	rng := random.New(1)
	place := func() r2.Vec { return r2.Vec{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side))} }
	for _, points := range []int{1, 2, 7, 33, 200} {
		q, want := r2.Scale(0.5, r2.Add(place(), place())), make([][]int32, count)
		stored := New(points, count, r2.NewBox(0, 0, side, side))
		for round := range count {
			least := math.Inf(1)
			for point := range points {
				at, exists := place(), rng.IntN(4) > 0
				stored.Set(round, point, at, exists)
				switch square := r2.Norm2(r2.Sub(at, q)); {
				case exists && square < least:
					least, want[round] = square, []int32{int32(point)}
				case exists && square == least:
					want[round] = append(want[round], int32(point))
				}
			}
		}
		var builder Builder
		for round := range count {
			builder.Index(stored, round)
		}
		var got [][]int32
		new(Search).Each(stored, q, func(owners []int32) { got = append(got, slices.Sorted(slices.Values(owners))) })
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("among %d points at %v, the winners are %v, want %v", points, q, got, want)
		}
	}
}
