package conflictlists

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/stagetest"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestListsMatchScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := twostagetest.Draw(t, false)
		sites := stagetest.Sites(l, 1+l.IntN(300), 1+l.IntN(3))
		if l.IntN(2) == 0 { // those of Δ
			for i := range sites {
				sites[i].Offset *= -1
			}
		}
		built, err := newLists(context.Background(), slices.Clone(sites), &twostage.Budget{Jobs: 1, MaxBytes: math.MaxInt64})
		if err != nil {
			t.Fatal(err)
		}
		for range 10 {
			from := predicate.Comparator{Query: l.Query()}
			stagetest.CheckReport(t, l, built, sites, from)
			got, _ := built[0].Least(from)
			if want, _ := sites.Least(from); from.Compare(got, want) != 0 {
				t.Fatalf("%v: at %v the least is %v, want %v", l, from.Query, got.Float(), want.Float())
			}
		}
	})
}
