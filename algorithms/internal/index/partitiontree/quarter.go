package partitiontree

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/pnn/algorithms/internal/container/median"
)

// quarter cuts sorted dual points by two lines into four parts, each with at most a quarter
// of them, rounded up, and a fifth with the copies of their median. Each of the four lies in
// its own closed quadrant, so points on a line may go to either side.
func (b *builder) quarter(ctx context.Context, duals []dual) [][]dual {
	median := duals[len(duals)/2]
	from, _ := slices.BinarySearchFunc(duals, median, byHalfPlane)
	to, _ := slices.BinarySearchFunc(duals, dual{halfPlane: median.halfPlane + 1}, byHalfPlane)
	left, right := duals[:from], duals[to:]
	if len(left) > 0 && len(right) > 0 {
		hamSandwich(left, right, b.orienter(ctx), b.rng)
	}
	return [][]dual{left[:len(left)/2], left[len(left)/2:], right[:len(right)/2], right[len(right)/2:], duals[from:to]}
}

// guidedRounds is how many rounds nearly always find the cut. Later pivots are random, which bounds the expected time.
const guidedRounds = 8

// hamSandwich reorders two sets, one wholly left of the other, so that one line has
// the first half of each on or below it, and the second half on or above it.
//
// Through each left point goes one line that halves the right set. Two such lines cross only
// on the right, so on the left they are ordered, and a quickselect among them finds the one that
// halves the left set too. That takes O(n log n) expected time.
func hamSandwich(left, right []dual, orient func(f, g, h int32) int, rng *rand.Rand) {
	half := len(left) / 2
	lo, hi := 0, len(left) // The points before lo are below the cut, and those from hi on above it.
	pivot := left[half].halfPlane
	for round := 1; ; round++ {
		selectNth(right, len(right)/2, rng, func(a, b dual) int { return orient(pivot, b.halfPlane, a.halfPlane) })
		partner := right[len(right)/2].halfPlane
		heightOf := func(d dual) int { return orient(pivot, partner, d.halfPlane) }
		// The pivot is between the lines that set lo and hi, so its line is too.
		below, notAbove := median.Partition(left[lo:hi], heightOf)
		switch {
		case half < lo+below:
			hi = lo + below
		case half >= lo+notAbove:
			lo += notAbove
		default:
			return
		}
		if round < guidedRounds {
			selectNth(left[lo:hi], half-lo, rng, func(a, b dual) int { return orient(partner, a.halfPlane, b.halfPlane) })
			pivot = left[half].halfPlane
		} else {
			pivot = left[lo+rng.IntN(hi-lo)].halfPlane
		}
	}
}

// selectNth puts items[n] where sorting would, with none greater before it and none less after it.
func selectNth(items []dual, n int, rng *rand.Rand, compare func(a, b dual) int) {
	for len(items) > 1 {
		pivot := items[rng.IntN(len(items))]
		less, notGreater := median.Partition(items, func(d dual) int { return compare(d, pivot) })
		switch {
		case n < less:
			items = items[:less]
		case n >= notGreater:
			items, n = items[notGreater:], n-notGreater
		default:
			return
		}
	}
}
