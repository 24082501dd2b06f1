package pvindex

import (
	"context"
	"errors"
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/baseline/baselinetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func TestBoxesHoldEveryCandidateAndFewOthers(t *testing.T) {
	const n, side = 60, 32
	for _, step := range []float64{1, 0.1} {
		points := baselinetest.Lattice{Rand: random.New(1), Side: side, Step: step}.Scene(n)
		index, err := New(t.Context(), points)
		if err != nil {
			t.Fatal(err)
		}
		kept, needed := 0, 0
		for cell := range side * side {
			q := uncertain.Vec{X: step * float64(cell%side), Y: step * float64(cell/side)}
			got, want := index.Candidates(nil, q), baselinetest.Candidates(points, q)
			lacks := func(i int) bool { return !slices.Contains(got, i) }
			if !index.Covers(q) || !slices.IsSorted(got) || slices.ContainsFunc(want, lacks) {
				t.Fatalf("at %v: got %v, want all of %v", q, got, want)
			}
			kept, needed = kept+len(got), needed+len(want)
		}
		if kept > 6*needed {
			t.Errorf("the boxes list %d points where %d can be nearest", kept, needed)
		}
		if far := (uncertain.Vec{X: 2 * side * step}); index.Covers(far) {
			t.Errorf("the domain %v covers %v", index.domain, far)
		}
	}
}

// On the bisector of two certain points both can be nearest, so the box of each must keep it.
func TestATieAtACornerKeepsAPoint(t *testing.T) {
	points := []uncertain.Point{
		{Distribution: uncertain.Disk{Center: uncertain.Vec{X: -1}}},
		{Distribution: uncertain.Disk{Center: uncertain.Vec{X: 1}}},
	}
	s := subdivision{ctx: t.Context(), points: points}
	for right, want := range map[float64][]int32{0: {0, 1}, -0.125: {0}} {
		box := uncertain.Polygon{{X: -2, Y: -1}, {X: right, Y: 1}}.Bounds()
		if got := s.filter(box, []int32{0, 1}).kept; !slices.Equal(got, want) {
			t.Errorf("%v keeps %v, want %v", box, got, want)
		}
	}
}

func TestACancelledBuildGivesNoIndex(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	points := baselinetest.Lattice{Rand: random.New(1), Side: 9, Step: 1}.Scene(9)
	if _, err := New(ctx, points); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
