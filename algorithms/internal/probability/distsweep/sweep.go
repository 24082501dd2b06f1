// Package distsweep computes the probabilities πᵢ(q) by growing a circle about the query q:
//
//	πᵢ(q) = ∫ gᵢ(r) ∏(1 - Gⱼ(r)) dr     for a continuous point, Eq. (1)
//	πᵢ(q) = Σ wᵢₛ ∏(1 - Gⱼ(d(pᵢₛ, q)))   for a discrete one, Eq. (2)
//
// The products are over j ≠ i. The sweep ends at Δ(q) = min Δⱼ(q) (Lemma 2.1).
// Stopped after m locations, it is the spiral search of Lemma 4.6 and Theorem 4.7.
//
// When the circle has radius r, no point has been met with probability
// S(r) = ∏(1 - Gⱼ(r)). Whatever S loses as the circle grows goes to the points
// that it passes, so S is exactly the probability still to be given out.
//
// For the K nearest, the product becomes the chance that fewer than K others are
// inside the circle, and S the expected number of the K places that are still free.
//
// The cdf of a point that may not exist rises only to the probability that it does, so S may never reach 0.
package distsweep

import (
	"math"
	"slices"
	"sort"

	"example.com/pnn/algorithms/internal/container/slots"
	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Sweep is one query's state, and scratch space for the next. Call Reset first.
type Sweep struct {
	// Locations counts the locations and regions met so far.
	Locations int
	// Finished says that nothing is left to give out: K points are surely inside
	// the circle, or it has reached the greatest distance.
	Finished bool

	points []uncertain.Point
	q      uncertain.Vec
	ties   uncertain.Ties
	scope  scan.Scope
	// sure are the points that need no sweep, and open the other candidates.
	sure, open []int

	// discreteSurvival is the discrete points' part of S.
	discreteSurvival float64
	// unawarded is the probability of the ties that went to nobody.
	unawarded float64

	tallies []tally
	slots   slots.Table
	tied    []int    // the tallies with a location in the present tie
	chances []chance // and their chances

	items   []kdtree.Item
	winners []uncertain.Neighbor

	continuous
	several
}

// tally is the state of a discrete point that the circle has met.
type tally struct {
	owner int32
	// left counts its locations outside the circle, and rest is their probability.
	left int32
	rest float64
	// recountBelow is the rest at which subtraction has cost too many digits.
	recountBelow float64
	won          float64
	// canWin is decided by counting, since won may underflow.
	canWin bool
	// tiedWeight is the weight of its locations in the present tie.
	tiedWeight float64
	inTie      bool
	// region, if not nil, is the rest of a mixture. It counts the locations in its cdf, and takes what they win.
	region *region
}

const (
	// A rest is summed afresh when it has fallen by keptDigits, so subtraction costs at most 12 bits.
	keptDigits = 0x1p-12
	// leastRest stands for a positive probability that underflowed.
	leastRest = 0x1p-1000
	// locationRounding allows 8 roundings of numbers below 1 for each location, and
	// weightRounding 512 for the sums that scale the weights.
	locationRounding, weightRounding = 0x1p-50, 0x1p-44
	// Up to shortList neighbours, counting ranks is quicker than sorting.
	shortList = 48
)

// Reset starts a sweep for the point nearest to q. The owners of items index points.
func (s *Sweep) Reset(points []uncertain.Point, q uncertain.Vec, ties uncertain.Ties) {
	s.ResetIn(points, q, ties, scan.Nearest)
}

// ResetIn is [Sweep.Reset] for any scope. The caller leaves out the excepted point.
func (s *Sweep) ResetIn(points []uncertain.Point, q uncertain.Vec, ties uncertain.Ties, scope scan.Scope) {
	s.points, s.q, s.ties, s.scope = points, q, ties, scope
	s.Locations, s.Finished, s.discreteSurvival, s.tallies = 0, false, 1, s.tallies[:0]
	s.unawarded, s.sure = 0, s.sure[:0]
	s.slots.Reset()
	s.forgetRegions()
	s.competeFor(scope.K)
}

// remaining returns S.
func (s *Sweep) remaining() float64 { return s.discreteSurvival * s.survival }

// Unassigned returns the probability that points could still win.
func (s *Sweep) Unassigned() float64 {
	if s.Finished {
		return 0
	}
	return s.remaining()
}

// Unmatched returns the probability that no point is inside the circle.
func (s *Sweep) Unmatched() float64 {
	if len(s.sure) > 0 {
		return 0
	}
	none := 1.0
	for i := range s.tallies {
		if t := &s.tallies[i]; t.region == nil {
			none *= t.rest
		}
	}
	for i := range s.regions {
		none *= 1 - s.regions[i].cdf[0]
	}
	return none
}

// Error returns the allowance in each probability for rounding, quadrature and the points left out.
func (s *Sweep) Error() float64 {
	return Rounding(s.Locations) + s.rounding + s.quadratureError + s.scope.Tail
}

// Rounding returns the allowance for rounding in a probability that so many
// locations went into.
func Rounding(locations int) float64 { return weightRounding + float64(locations)*locationRounding }

// CheckedError checks a sweep that has stopped, and returns [Sweep.Error] or the
// greatest discrepancy that it finds. The answer's probabilities, S and the ties
// that went to nobody must add up to K, and each cdf must rise and pass its own check.
func (s *Sweep) CheckedError(answer []uncertain.Neighbor) float64 {
	total := s.remaining() + s.unawarded
	for i := range answer {
		total += answer[i].Probability
	}
	if bound := max(s.Error(), math.Abs(total-float64(s.scope.K)), s.decrease, s.cdfError, s.observedError()); bound < 1 {
		return bound
	}
	return 1 // also for NaN
}

// Meet passes hits in order, ties together. It stops when it has finished, when
// it has met at least most locations, or when S and the error together are at
// most enough. It reports false if the hits ran out first.
func (s *Sweep) Meet(items []kdtree.Item, hits []kdtree.Hit, most int, enough float64) bool {
	within := s.withinLimit(items, hits)
	for rest := within; len(rest) > 0; {
		rest = rest[s.meetNext(items, rest):]
		if s.Finished || s.Locations >= most || s.remaining()+s.Error() <= enough {
			return true
		}
	}
	s.Finished = len(within) < len(hits) || len(hits) == len(items)
	return s.Finished
}

// withinLimit drops the hits beyond the greatest distance.
func (s *Sweep) withinLimit(items []kdtree.Item, hits []kdtree.Hit) []kdtree.Hit {
	if !s.scope.Limited() {
		return hits
	}
	from := predicate.Comparator{Query: s.q}
	return hits[:sort.Search(len(hits), func(i int) bool { return s.scope.CompareLimit(from, from.To(items[hits[i].Item].At, 0)) > 0 })]
}

// meetNext passes the locations at the distance of the first hit, and returns their number.
func (s *Sweep) meetNext(items []kdtree.Item, hits []kdtree.Hit) int {
	if s.counting {
		return s.meetCounting(items, hits)
	}
	if hits[0].Tied {
		return s.meetTie(items, hits)
	}
	item := &items[hits[0].Item]
	t := &s.tallies[s.slot(item)]
	others := s.discreteSurvival / t.rest
	t.won += item.W * others * s.survival
	t.canWin = true
	t.left--
	s.deduct(t, item.W, item)
	s.discreteSurvival = others * t.rest
	s.Locations++
	return 1
}

func (s *Sweep) slot(item *kdtree.Item) int {
	slot := s.slots.Slot(item.Owner)
	if slot == len(s.tallies) {
		s.tallies = append(s.tallies, tally{owner: item.Owner, left: item.Count, rest: 1, recountBelow: keptDigits})
	}
	return slot
}

// deduct takes weight from a point's rest, when the circle has passed the item last.
func (s *Sweep) deduct(t *tally, weight float64, last *kdtree.Item) {
	if r := t.region; r != nil {
		r.inside += weight
		r.cdf[0] = min(r.cdf[0]+weight, 1)
		t.rest = 1 - r.cdf[0]
		return
	}
	t.rest -= weight
	if t.rest < t.recountBelow || t.left == 0 {
		s.recount(t, last.At)
	}
}

func (s *Sweep) recount(t *tally, passed uncertain.Vec) {
	t.rest = 0
	if t.left == 0 {
		s.free--
		s.Finished = s.free <= 0
		return
	}
	p := &s.points[t.owner]
	d := shape.Locations(p)
	for _, location := range d {
		if predicate.CompareDistances(s.q, location.At, passed) > 0 {
			t.rest += location.W
		}
	}
	if t.rest > 0 {
		t.rest /= d.TotalWeight()
	}
	t.rest = max(p.Exists()*t.rest+(1-p.Exists()), leastRest)
	t.recountBelow = t.rest * keptDigits
}

// AppendNeighbors appends the points that have won anything, in the order of the scene.
func (s *Sweep) AppendNeighbors(dst []uncertain.Neighbor) []uncertain.Neighbor {
	s.winners = s.winners[:0]
	for i := range s.tallies {
		if t := &s.tallies[i]; t.canWin && t.region == nil {
			s.winners = append(s.winners, uncertain.Neighbor{Index: int(t.owner), Probability: min(t.won, 1)})
		}
	}
	for _, i := range s.sure {
		s.winners = append(s.winners, uncertain.Neighbor{Index: i, Probability: 1})
	}
	for i := range s.regions {
		r := &s.regions[i]
		won := r.won
		if r.tally != noTally {
			won += s.tallies[r.tally].won
		}
		if won > 0 {
			s.winners = append(s.winners, uncertain.Neighbor{Index: r.owner, Probability: min(won, 1)})
		}
	}
	return appendByIndex(dst, s.winners)
}

// appendByIndex sorts a short list by counting ranks, which mispredicts no branch.
func appendByIndex(dst, neighbors []uncertain.Neighbor) []uncertain.Neighbor {
	start := len(dst)
	dst = append(dst, neighbors...)
	sorted := dst[start:]
	if len(neighbors) > shortList {
		slices.SortFunc(sorted, func(a, b uncertain.Neighbor) int { return a.Index - b.Index })
		return dst
	}
	for _, neighbor := range neighbors {
		rank := uint64(0)
		for i := range neighbors {
			rank += uint64(neighbors[i].Index-neighbor.Index) >> 63
		}
		sorted[rank] = neighbor
	}
	return dst
}
