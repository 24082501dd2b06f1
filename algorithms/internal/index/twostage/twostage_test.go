package twostage_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/stagetest"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// farthestOf is the first stage of one point.
type farthestOf struct{ *uncertain.Point }

func (f farthestOf) Least(from predicate.Comparator) (predicate.Distance, int) {
	return shape.Of(f.Point).Farthest(from), 1
}

// With scans for stages, only the rules for ties are under test.
func TestStagesFollowLemma21(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := twostagetest.Draw(t, false)
		x := twostage.Index{Points: make([]uncertain.Point, 1+l.IntN(12))}
		for i := range x.Points {
			x.Points[i].Distribution = []uncertain.Distribution{l.Disk(), l.Discrete(3), l.Discrete(2)}[l.IntN(3)]
			x.First = append(x.First, farthestOf{&x.Points[i]})
		}
		scene, err := twostage.NewScene(x.Points)
		if err != nil {
			t.Fatal(err)
		}
		x.Disks, x.Locations = stagetest.Scan(scene.Near), stagetest.Scan(scene.Locations)
		for range 40 {
			q, ties := l.Query(), []uncertain.Ties{uncertain.Split, uncertain.Strict}[l.IntN(2)]
			got, _ := x.Nonzero(nil, q, ties)
			if want := scan.Nonzero(nil, x.Points, q, uncertain.L2, ties); !slices.Equal(got, want) {
				t.Fatalf("%v, %v: at %v got %v, want %v", l, ties, q, got, want)
			}
		}
	})
}

func TestBudgetAllowsItsLimitAndNoMore(t *testing.T) {
	budget := twostage.Budget{MaxBytes: 10}
	if budget.Spend(4) != nil || budget.Spend(6) != nil || budget.Spend(1) == nil {
		t.Error("a limit of 10 bytes must allow 10, and refuse 11")
	}
}
