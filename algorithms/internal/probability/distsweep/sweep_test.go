package distsweep

import (
	"math"
	"math/big"
	"testing"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/uncertain"
)

// sweepAll sweeps about the origin, with every point as a candidate.
func sweepAll(distributions ...uncertain.Distribution) (*Sweep, []uncertain.Neighbor) {
	var points []uncertain.Point
	var all []int
	for i, d := range distributions {
		points, all = append(points, uncertain.Point{Distribution: d}), append(all, i)
	}
	s := new(Sweep)
	s.Reset(points, uncertain.Vec{}, uncertain.Split)
	s.Run(new(kdtree.Search), all, 0)
	return s, s.AppendNeighbors(nil)
}

func TestBoundIsNeverBelowADiscrepancy(t *testing.T) {
	s, answer := sweepAll(uncertain.Disk{R: 1}, uncertain.Disk{R: 2})
	if bound := s.CheckedError(answer); bound > 1e-9 {
		t.Fatalf("a right answer has the bound %v", bound)
	}
	answer[0].Probability -= 0.25
	if bound := s.CheckedError(answer); bound < 0.25-1e-12 {
		t.Errorf("an answer that is 0.25 short has the bound %v", bound)
	}
	answer[0].Probability = math.NaN()
	if bound := s.CheckedError(answer); bound != 1 {
		t.Errorf("NaN has the bound %v", bound)
	}
}

// The sum is right here, so only the allowance covers the rounding of the distances.
func TestAllowanceCoversRoundedDistances(t *testing.T) {
	const r = 0.0005 // just large enough for floats to measure the distances
	disk := uncertain.Disk{Center: uncertain.Vec{X: 1}, R: r}
	_, atOne := sweepAll(disk, uncertain.Disk{Center: uncertain.Vec{Y: 1}})
	for i := range 200 {
		y, x := math.Sincos(float64(i))
		s, answer := sweepAll(disk, uncertain.Disk{Center: uncertain.Vec{X: x, Y: y}})
		exactX, exactY := new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y)
		square := exactX.Add(exactX.Mul(exactX, exactX), exactY.Mul(exactY, exactY))
		excess, _ := square.Sub(square, big.NewRat(1, 1)).Float64()
		// The disk's density is 2/πr at its centre.
		if want := atOne[0].Probability + excess/2*2/(math.Pi*r); math.Abs(answer[0].Probability-want) > s.Error() {
			t.Fatalf("at %v, %v: got %v within %v, want %v", x, y, answer[0].Probability, s.Error(), want)
		}
	}
}

func TestAllowanceCoversRoundedWeights(t *testing.T) {
	thirds := uncertain.Discrete{{At: uncertain.Vec{X: 1}, W: 1}, {At: uncertain.Vec{X: 3}, W: 2}}
	s, answer := sweepAll(thirds, uncertain.Disk{Center: uncertain.Vec{X: 2}})
	got := new(big.Rat).SetFloat64(answer[0].Probability)
	if miss, _ := got.Sub(got, big.NewRat(1, 3)).Float64(); math.Abs(miss) > s.Error() {
		t.Errorf("off by %v, with the bound %v", miss, s.Error())
	}
}
