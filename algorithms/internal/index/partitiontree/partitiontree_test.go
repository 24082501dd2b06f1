package partitiontree

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// drawTree has tiny leaves, which put all three levels to work in a small scene.
func drawTree(t *rapid.T) (twostagetest.Layout, []uncertain.Point, *tree) {
	l := twostagetest.Draw(t, false)
	var points []uncertain.Point
	var discrete []twostage.Places
	for n := 1 + l.IntN(25); len(points) < n; {
		point := []uncertain.Point{{Distribution: l.Discrete(9)}}
		if scene, _ := twostage.NewScene(point); len(scene.Discrete) > 0 {
			points, discrete = append(points, point...), append(discrete, scene.Discrete...)
		}
	}
	built, err := build(context.Background(), discrete, &twostage.Budget{Jobs: 1, MaxBytes: math.MaxInt64}, 1+l.IntN(6))
	if err != nil {
		t.Fatal(err)
	}
	return l, points, built
}

func TestLeastMatchesScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, points, built := drawTree(t)
		for range 20 {
			from := predicate.Comparator{Query: l.Query()}
			got, _ := built.Least(from)
			order := 1
			for i := range points {
				order = min(order, from.Compare(shape.Of(&points[i]).Farthest(from), got))
			}
			if order != 0 {
				t.Fatalf("%v: at %v, Δ - %v has the sign %d", l, from.Query, got.Float(), order)
			}
		}
	})
}

// These two facts give the exponent log₄ 3.
func TestQueriesSplitThreeQuartersAtMost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, _, built := drawTree(t)
		for range 5 {
			s := search{tree: built, from: predicate.Comparator{Query: l.Query()}}
			for _, roots := range built.roots {
				for i := range roots {
					s.checkQuarters(t, &roots[i])
				}
			}
		}
	})
}

func (s *search) checkQuarters(t *rapid.T, n *node) {
	split := 0
	for i := range n.children {
		child := &n.children[i]
		if s.extremeHolds(child.upper, 1) && !s.extremeHolds(child.lower, -1) {
			if split++; split > 3 || child.size() > (n.size()+3)/4 {
				t.Fatalf("%v splits %d children of a node of %d pieces, and one has %d", s.from.Query, split, n.size(), child.size())
			}
		}
		s.checkQuarters(t, child)
	}
	for i := range n.next {
		s.checkQuarters(t, &n.next[i])
	}
}

// size returns the number of pieces below a node.
func (n *node) size() int {
	if n.locator != nil {
		return n.locator.Len()
	}
	total := len(n.pieces)
	below := n.next
	if below == nil {
		below = n.children
	}
	for i := range below {
		total += below[i].size()
	}
	return total
}
