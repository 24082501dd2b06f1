package kdtree

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/uncertain"
)

// Nearest returns the m locations nearest to q or more, in exact order, and
// never only some of those at one distance. The tree must hold only locations.
//
// A heap of the best m would cost a mispredicted branch at each step. Instead
// this guesses a radius from the density near q, and sorts all that is within it.
func (s *Search) Nearest(t *Tree, q uncertain.Vec, m int) []Hit {
	m = min(m, len(t.Items))
	p := newKeyFunction(q, t.hull, uncertain.L2)
	var w walk
	guess := t.guessLimit(w.start(t, q), m)
	s.Nodes = t.depth
	for attempt, keep := 0, m; ; attempt++ {
		again := w
		limit := s.within(&again, &p, guess, keep)
		if len(s.hits) >= m {
			s.sortHits()
			s.settle(t.Items, q)
			if len(s.hits) < len(t.Items) {
				s.dropBorder(limit)
			}
			if len(s.hits) >= m {
				return s.hits
			}
			keep = min(2*keep, len(t.Items))
		}
		if guess *= 3; attempt > 0 {
			guess = math.Inf(1)
		}
	}
}

// guessLimit returns a key within which there are probably a few more than m items.
func (t *Tree) guessLimit(leaf, m int) float64 {
	i, level := leaf, t.depth
	for level > 0 && len(t.Items)>>level < 2*m {
		i, level = i/2, level-1
	}
	share := (float64(m) + 1.75*math.Sqrt(float64(m)) + 1) / float64(len(t.Items)>>level)
	size := t.nodes[i].box.Size()
	alongLine := share * max(size.X, size.Y) / 2
	return max(share*size.X*size.Y/math.Pi, alongLine*alongLine)
}

// within puts the items whose keys are at most limit in s.hits. If they grow far
// more than keep, it lowers the limit. It returns the limit that held in the end.
func (s *Search) within(w *walk, p *keyFunction, limit float64, keep int) float64 {
	t := w.tree
	s.hits = s.hits[:0]
	crowd := 3*keep + maxLeafItems
	var batch [12]int
	for w.size > 0 {
		leaves := batch[:]
		if math.IsInf(limit, 1) {
			leaves = batch[:1] // Any leaf will lower the limit.
		}
		leaves = s.nextLeaves(leaves, w, p, limit)
		s.warm += t.touch(leaves)
		for _, leaf := range leaves {
			from, to := t.span(leaf, t.depth)
			s.hits = p.appendWithin(s.hits, t.Items[from:to], from, limit)
		}
		if len(s.hits) >= crowd {
			s.sortHits()
			limit = min(limit, keyBound(keyBound(keyBound(s.hits[keep-1].key))))
			for s.hits[len(s.hits)-1].key > limit {
				s.hits = s.hits[:len(s.hits)-1]
			}
			crowd = max(crowd, 2*len(s.hits))
		}
	}
	return limit
}

// nextLeaves walks on until it has filled leaves with ones that come within limit.
func (s *Search) nextLeaves(leaves []int, w *walk, p *keyFunction, limit float64) []int {
	t, found := w.tree, 0
	for w.size > 0 && found < len(leaves) {
		i := w.pop()
		s.Nodes++
		if box := &t.nodes[i].box; p.euclideanKey(p.boxX(box), p.boxY(box)) > limit {
			continue
		}
		if i < len(t.splits) {
			w.pushChildren(i)
		} else {
			leaves[found] = i
			found++
		}
	}
	return leaves[:found]
}

// touch reads from the cache lines of some leaves, in a loop so short that the
// processor fetches them side by side. Go has no other way to prefetch.
func (t *Tree) touch(leaves []int) (sum int32) {
	for _, leaf := range leaves {
		from, to := t.span(leaf, t.depth)
		for i := from; i < from+maxLeafItems; i += 2 {
			sum += t.Items[min(i, to-1)].Count
		}
	}
	return sum
}

// appendWithin writes every item and counts only those within limit, which needs no branch.
func (p *keyFunction) appendWithin(hits []Hit, items []Item, first int, limit float64) []Hit {
	count := len(hits)
	hits = slices.Grow(hits, len(items))[:count+len(items)]
	own := *p
	for i := range items {
		key := own.euclideanKey(items[i].At.X-own.origin.X, items[i].At.Y-own.origin.Y)
		hits[count] = Hit{key: key, Item: int32(first + i)}
		count += oneIf(key <= limit)
	}
	return hits[:count]
}

// dropBorder drops the hits that an item beyond limit might precede or tie with.
func (s *Search) dropBorder(limit float64) {
	for len(s.hits) > 0 && keyBound(s.hits[len(s.hits)-1].key) > limit {
		s.hits = s.hits[:len(s.hits)-1]
	}
}
