package rangetree

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/stagetest"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestTreeMatchesScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := twostagetest.Draw(t, false)
		sites, metric := stagetest.Sites(l, 1+l.IntN(150), 1), []uncertain.Metric{uncertain.L1, uncertain.LInf}[l.IntN(2)]
		budget := &twostage.Budget{Jobs: 1, MaxBytes: math.MaxInt64}
		tree, err := New(context.Background(), sites, metric, budget)
		if err != nil {
			t.Fatal(err)
		}
		if held := tree.held(); held != budget.Spent() {
			t.Fatalf("the tree holds %d bytes, and declared %d", held, budget.Spent())
		}
		for range 5 {
			from := predicate.Comparator{Query: l.Query(), Metric: predicate.Metric(metric)}
			got, _ := tree.Least(from)
			if want, _ := sites.Least(from); from.Compare(got, want) != 0 {
				t.Fatalf("%v: at %v the least is %v, want %v", l, from.Query, got.Float(), want.Float())
			}
			stagetest.CheckReport(t, l, tree, sites, from)
		}
	})
}

func (t *Tree) held() int64 {
	bytes := memory.Of(t.sites) + memory.Of(t.sorted[0]) + memory.Of(t.sorted[1])
	for _, q := range t.quadrants {
		bytes += memory.Of(q.entries) + memory.Of(q.heaps)
		for _, h := range q.heaps {
			bytes += memory.Of(h)
		}
	}
	return bytes
}
