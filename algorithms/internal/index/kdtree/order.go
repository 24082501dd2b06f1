package kdtree

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// Hit is a location in a list ordered by distance.
type Hit struct {
	key float64
	// Item is an index into the items searched.
	Item int32
	// Tied says that the next hit is exactly as far away.
	Tied bool
}

// Order returns all of the given locations, in exact order of distance from q.
func (s *Search) Order(items []Item, q uncertain.Vec) []Hit {
	s.hits = s.hits[:0]
	if len(items) == 0 {
		return s.hits
	}
	p := newKeyFunction(q, bound(items).box, uncertain.L2)
	for i := range items {
		offset := r2.Sub(items[i].At, p.origin)
		s.hits = append(s.hits, Hit{key: p.euclideanKey(offset.X, offset.Y), Item: int32(i)})
	}
	s.sortHits()
	s.settle(items, q)
	return s.hits
}

// sortHits sorts by key. Squared distances of scattered places are about evenly
// spread, so dealing them into buckets leaves little for an insertion sort.
func (s *Search) sortHits() {
	const crowded = 32
	hits := s.hits
	greatest := 0x1p-900
	for i := range hits {
		if hits[i].key > greatest {
			greatest = hits[i].key
		}
	}
	count := 2 * len(hits)
	scale := float64(count) / greatest
	s.buckets = slices.Grow(s.buckets[:0], count+1)[:count+1]
	starts := s.buckets
	clear(starts)
	for i := range hits {
		starts[int(hits[i].key*scale)]++
	}
	var total, sizes int32
	for b, size := range starts {
		starts[b] = total
		total, sizes = total+size, sizes|size
	}
	sorted := slices.Grow(s.spare[:0], len(hits))[:len(hits)]
	for _, hit := range hits {
		start := &starts[int(hit.key*scale)]
		sorted[*start] = hit
		*start++
	}
	s.hits, s.spare = sorted, hits
	if sizes >= crowded {
		slices.SortFunc(sorted, func(a, b Hit) int { return cmp.Compare(a.key, b.key) })
		return
	}
	for i := 1; i < len(sorted); i++ {
		for j := i; j > 0 && sorted[j].key < sorted[j-1].key; j-- {
			sorted[j], sorted[j-1] = sorted[j-1], sorted[j]
		}
	}
}

// settle orders, by predicates, each run of hits whose keys are too close to
// trust, and gives the whole run its greatest key.
func (s *Search) settle(items []Item, q uncertain.Vec) {
	hits := s.hits
	for start, end := 0, 1; end <= len(hits); start, end = end, end+1 {
		for end < len(hits) && hits[end].key <= keyBound(hits[end-1].key) {
			end++
		}
		if end-start > 1 {
			settleRun(hits[start:end], items, q)
		}
	}
}

func settleRun(run []Hit, items []Item, q uncertain.Vec) {
	greatest := run[len(run)-1].key
	slices.SortFunc(run, func(a, b Hit) int {
		// Ties go in an order that does not depend on the shape of the tree, and so nor does rounding.
		x, y := &items[a.Item], &items[b.Item]
		return cmp.Or(predicate.CompareDistances(q, x.At, y.At), cmp.Compare(x.Owner, y.Owner), cmp.Compare(x.W, y.W))
	})
	for i := range run {
		run[i].key = greatest
		run[i].Tied = i+1 < len(run) && predicate.CompareDistances(q, items[run[i].Item].At, items[run[i+1].Item].At) == 0
	}
}
