package kdtree

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// candidate brackets a point's least distance δ, and bounds its greatest, Δ,
// from below. The last stays infinite for a point that is seen not to attain Δ.
type candidate struct {
	owner                     int
	nearLow, nearHigh, farLow float64
}

// Candidates returns, ascending, the points with δ ≤ Δ, and perhaps a few more.
func (s *Search) Candidates(t *Tree, q uncertain.Vec) []int {
	return s.CandidatesIn(t, q, scan.Nearest, 0)
}

// CandidatesIn returns, ascending, the points that could be in the scope
// at some place within spread of q, and perhaps a few more.
func (s *Search) CandidatesIn(t *Tree, q uncertain.Vec, scope scan.Scope, spread float64) []int {
	s.gather(t, q, scope, spread)
	return s.set
}

// Nonzero returns, ascending, exactly the points that can be nearest to q.
// It leaves all of [Search.Candidates] in candidates.
func (s *Search) Nonzero(t *Tree, q uncertain.Vec, ties uncertain.Ties) (nonzero, candidates []int) {
	return s.NonzeroIn(t, q, ties, scan.Nearest)
}

// NonzeroIn is [Search.Nonzero] for any scope. It leaves no tail out.
func (s *Search) NonzeroIn(t *Tree, q uncertain.Vec, ties uncertain.Ties, scope scan.Scope) (nonzero, candidates []int) {
	scope.Tail = 0
	if settled := s.gather(t, q, scope, 0); settled && scope.K == 1 && !scope.Limited() {
		return s.set, s.set
	}
	s.subscene = s.subscene[:0]
	for _, i := range s.set {
		s.subscene = append(s.subscene, t.points[i])
	}
	scope.Except = scan.Nobody // It is no candidate.
	s.subset = scope.Nonzero(s.subset[:0], s.subscene, q, t.metric, ties)
	for at, i := range s.subset {
		s.subset[at] = s.set[i]
	}
	return s.subset, s.set
}

// gather puts the candidates in s.set. For the one nearest point, it reports whether
// floats prove that all of them can be that. It ends the second stage of Section 3.
func (s *Search) gather(t *Tree, q uncertain.Vec, scope scan.Scope, spread float64) (settled bool) {
	deltaHigh := s.collect(t, q, scope, spread)
	deltaLow, argmins := deltaHigh, 0
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		if c.nearLow <= deltaHigh {
			kept = append(kept, c)
			deltaLow = min(deltaLow, c.farLow)
			argmins += oneIf(c.farLow <= deltaHigh)
		}
	}
	s.set, settled = s.set[:0], deltaLow > 0
	for _, c := range kept {
		s.set = append(s.set, c.owner)
		// A point that alone attains Δ can be nearest, even if its δ is Δ too.
		settled = settled && (c.nearHigh < deltaLow || argmins == 1 && c.farLow <= deltaHigh)
	}
	slices.Sort(s.set)
	if t.optional { // Each location of such a point is a candidate of its own.
		s.set = slices.Compact(s.set)
	}
	return settled
}

// collect is the first stage: it returns a bound on Δ. On the way it notes each
// point that comes within the bound so far, which saves a second walk.
func (s *Search) collect(t *Tree, q uncertain.Vec, scope scan.Scope, spread float64) (delta float64) {
	p := newKeyFunction(q, t.hull, t.metric)
	s.candidates, s.progress = s.candidates[:0], s.progress[:0]
	if scope.Limited() {
		scope.Within = p.lengthBound(q, scope.Within)
	}
	delta = s.cutoff.Reset(scope, spread)
	var w walk
	w.start(t, q)
	nodes := t.depth
	for w.size > 0 {
		i := w.pop()
		n := &t.nodes[i]
		nodes++
		if p.keyOfOffset(p.boxX(&n.box), p.boxY(&n.box)) > p.limit(delta+n.maxR) {
			continue
		}
		if i < len(t.splits) {
			w.pushChildren(i)
			continue
		}
		from, to := t.span(i, t.depth)
		delta = s.collectLeaf(t, &p, t.Items[from:to], delta)
	}
	s.Nodes = nodes
	return delta
}

func (s *Search) collectLeaf(t *Tree, p *keyFunction, items []Item, delta float64) float64 {
	for i := range items {
		item := &items[i]
		key := p.keyOfOffset(item.At.X-p.origin.X, item.At.Y-p.origin.Y)
		if key > p.limit(delta+item.R) || int(item.Owner) == s.cutoff.Except {
			continue
		}
		length := p.length(key)
		far, errorBound := length+item.R, margin(length+item.R+p.errorScale)
		own := candidate{int(item.Owner), length - item.R - errorBound, length - item.R + errorBound, math.Inf(1)}
		if t.optional && t.points[item.Owner].Exists() < 1 { // It sets no Δ, and only predicates decide for it.
			own.nearHigh = math.Inf(1)
			s.candidates = append(s.candidates, own)
			delta = s.cutoff.AddOptional(far+errorBound, item.W)
			continue
		}
		var c *candidate
		if item.Count > 1 {
			if c, far = s.addLocation(t, p, item, own, length); far < 0 {
				continue
			}
		} else {
			s.candidates = append(s.candidates, own)
			if c = &s.candidates[len(s.candidates)-1]; item.Count == cover {
				polygonal, ok := shape.Of(&t.points[item.Owner]).(shape.Polygonal)
				if !ok { // All that is known is that the point is in the ball.
					c.nearHigh, c.farLow = far+errorBound, c.nearLow
					delta = s.cutoff.Add(far + errorBound)
					continue
				}
				var corner float64
				corner, far = p.cornerRange(polygonal)
				c.nearHigh = corner + margin(corner+p.errorScale)
			}
		}
		errorBound = margin(far + p.errorScale)
		c.farLow = far - errorBound
		delta = s.cutoff.Add(far + errorBound)
	}
	return delta
}

// locationsMet tracks the locations of a discrete point that the walk has met.
type locationsMet struct {
	candidate, count int32
	farthest         float64
	lookedUp         bool
}

// addLocation merges a location into its owner's candidate. It returns the
// owner's greatest length if that has just become known, and else -1.
//
// The walk sees all locations of a point that attains Δ, so it need not look any
// up, which would miss the cache. It looks up a few, to have a bound early.
func (s *Search) addLocation(t *Tree, p *keyFunction, item *Item, own candidate, length float64) (*candidate, float64) {
	if len(s.progress) == 0 {
		s.slots.Reset()
	}
	slot := s.slots.Slot(item.Owner)
	if slot == len(s.progress) {
		lookUp := slot < s.cutoff.K || slot&(slot+1) == 0
		s.progress = append(s.progress, locationsMet{int32(len(s.candidates)), 1, length, lookUp})
		s.candidates = append(s.candidates, own)
		if !lookUp {
			return nil, -1
		}
		return &s.candidates[len(s.candidates)-1], p.farthestLocation(shape.Locations(&t.points[item.Owner]))
	}
	met := &s.progress[slot]
	c := &s.candidates[met.candidate]
	c.nearLow, c.nearHigh = min(c.nearLow, own.nearLow), min(c.nearHigh, own.nearHigh)
	met.count++
	met.farthest = max(met.farthest, length)
	if met.count < item.Count || met.lookedUp {
		return nil, -1
	}
	return c, met.farthest
}

// cornerRange returns the least and greatest length to a shape's corners.
func (p *keyFunction) cornerRange(s shape.Polygonal) (near, far float64) {
	near = math.Inf(1)
	for i, ring := 0, s.Ring(0); ring != nil; i, ring = i+1, s.Ring(i+1) {
		for _, corner := range ring {
			key := p.key(corner)
			near, far = min(near, key), max(far, key)
		}
	}
	return p.length(near), p.length(far)
}

func (p *keyFunction) farthestLocation(locations uncertain.Discrete) float64 {
	far := 0.0
	for _, location := range locations {
		far = max(far, p.key(location.At))
	}
	return p.length(far)
}
