package boxtree

import (
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/baseline/baselinetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func checkCandidates(t *testing.T, tree *Supports, q uncertain.Vec) (kept int) {
	t.Helper()
	got := tree.Candidates(nil, q)
	if !slices.IsSorted(got) || len(slices.Compact(slices.Clone(got))) < len(got) {
		t.Fatalf("at %v, %v do not ascend", q, got)
	}
	for _, i := range baselinetest.Candidates(tree.points, q) {
		if !slices.Contains(got, i) {
			t.Fatalf("at %v, %v lack point %d, %v", q, got, i, tree.points[i].Distribution)
		}
	}
	return len(got)
}

// The smaller scene is searched nearest first, and the larger by windows.
func TestCandidatesHoldThoseOfAllPairs(t *testing.T) {
	const queries = 150
	for _, n := range []int{minWindowed - 1, 3 * minWindowed} {
		for _, step := range []float64{1, 0.1} {
			lattice := baselinetest.Lattice{Rand: random.New(1), Side: 60, Step: step}
			tree, kept := OfSupports(lattice.Scene(n)), 0
			for range queries {
				kept += checkCandidates(t, &tree, lattice.Near(lattice.Place(), 15))
			}
			if kept > queries*n/8 {
				t.Errorf("a query keeps %d of %d points", kept/queries, n)
			}
		}
	}
}

// (pr - qs)² + (ps + qr)² = (pr + qs)² + (ps - qr)², but the two sums round differently.
// At the tiny scale they underflow too.
func TestTheMarginKeepsEquallyFarPoints(t *testing.T) {
	rng := random.New(1)
	for _, scale := range []float64{1, 0x1p-570} {
		for range 300 {
			whole := func() float64 { return float64(1 + rng.IntN(1<<20)) }
			p, q, r, s := whole(), whole(), whole(), whole()
			certain := func(x, y float64) uncertain.Point {
				return uncertain.Point{Distribution: uncertain.Disk{Center: uncertain.Vec{X: scale * x, Y: scale * y}}}
			}
			tree := OfSupports([]uncertain.Point{certain(p*r-q*s, p*s+q*r), certain(p*r+q*s, p*s-q*r)})
			checkCandidates(t, &tree, uncertain.Vec{})
		}
	}
}
