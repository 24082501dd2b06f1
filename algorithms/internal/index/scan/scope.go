package scan

import (
	"math"
	"slices"
	"sort"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Scope asks which points are among the K nearest, and no farther than Within.
// The point with the index Except takes no part.
type Scope struct {
	K      int
	Within float64
	Except int
	// Tail, if positive, lets a search among points that may not exist leave out
	// far ones, whose probabilities of being in the scope sum to at most this.
	Tail float64
}

// Nobody is the [Scope].Except that leaves no point out.
const Nobody = -1

// Nearest is the paper's question: which one point is nearest?
var Nearest = Scope{K: 1, Within: math.Inf(1), Except: Nobody}

// Limited reports whether Within is finite.
func (s Scope) Limited() bool { return s.Within <= math.MaxFloat64 }

// CompareLimit returns the sign of d - Within.
func (s Scope) CompareLimit(from predicate.Comparator, d predicate.Distance) int {
	if !s.Limited() {
		return -1
	}
	return from.Compare(d, from.To(from.Query, s.Within))
}

// Settle parts candidates into those that are in the scope wherever all points lie, which it
// appends to sure, and the others, which it appends to open. A point is sure if it always exists, nearer
// than the (K+1)-th least δ. The open points then compete for the K - len(sure) places that are left.
func (s Scope) Settle(sure, open, candidates []int, points []uncertain.Point, from predicate.Comparator) (_, _ []int) {
	var room [usualRanks]ranked
	least := room[:0]
	for _, i := range candidates {
		least = keepLeast(least, s.K+1, from, ranked{distance: shape.Of(&points[i]).Nearest(from)})
	}
	for _, i := range candidates {
		far := shape.Of(&points[i]).Farthest(from)
		ahead := len(least) <= s.K || from.Compare(far, least[s.K].distance) < 0
		if ahead && s.CompareLimit(from, far) <= 0 && points[i].Exists() == 1 {
			sure = append(sure, i)
		} else {
			open = append(open, i)
		}
	}
	return sure, open
}

// ranked is a point's δ or Δ.
type ranked struct {
	distance predicate.Distance
	index    int
	// continuous says that the point is never quite as far as its Δ, and so comes first among equals.
	continuous bool
}

// usualRanks is the length up to which a list of the least distances lives on the stack.
const usualRanks = 12

// keepLeast adds r to an ascending list of the k least so far.
func keepLeast(least []ranked, k int, from predicate.Comparator, r ranked) []ranked {
	precedes := func(at int) bool {
		order := from.Compare(r.distance, least[at].distance)
		return order < 0 || order == 0 && r.continuous && !least[at].continuous
	}
	if len(least) == k {
		if !precedes(k - 1) {
			return least
		}
		least = least[:k-1]
	}
	return slices.Insert(least, sort.Search(len(least), precedes), r)
}
