package voronoitree

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/stagetest"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestTreeMatchesScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := twostagetest.Draw(t, false)
		each := []int{1, 4, 150}[l.IntN(3)]
		sites := stagetest.Sites(l, 1+l.IntN(300/each), each)
		built, err := newTree(context.Background(), sites, Sizes{nearestsite.MaxScanned, 50 << l.IntN(4)}, &twostage.Budget{Jobs: 1, MaxBytes: math.MaxInt64})
		if err != nil {
			t.Fatal(err)
		}
		for range 5 {
			stagetest.CheckReport(t, l, built, sites, predicate.Comparator{Query: l.Query()})
		}
	})
}
