// Package montecarlo counts Monte-Carlo rounds (Theorem 4.3) for any scope, and for a query that is drawn too.
//
// Places are vectors in space. In the plane z is 0, and every comparison is exact. On the
// sphere they are unit vectors, whose chords have the order of their arcs, and are compared as rounded.
package montecarlo

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// Tally counts how often each of some points is in a scope. Call Reset first.
type Tally struct {
	// Wins has each point's rounds, and Unmatched counts the rounds with no point within the limit.
	Wins      []float64
	Unmatched int

	scope  scan.Scope
	ties   uncertain.Ties
	planar bool

	q r3.Vec
	// kept are the K nearest of this round so far, ascending, and all that tie with the last.
	kept []drawn
	// cutoff is a distance beyond which no place can join them.
	cutoff float64
}

type drawn struct {
	at       r3.Vec
	distance float64
	point    int
}

const (
	// A distance is off by at most 4u (u = 2⁻⁵³), and two by 8u. This is 64u.
	relativeMargin = 0x1p-47
	// A square that underflowed is off by 2⁻¹⁰⁷⁴, and its root by 2⁻⁵³⁷.
	underflowMargin = 0x1p-500
)

// widen returns a distance that, as rounded, none as short as the given one exceeds.
func widen(distance float64) float64 { return distance*(1+relativeMargin) + underflowMargin }

func distance(a, b r3.Vec) float64 { return math.Sqrt(r3.Norm2(r3.Sub(a, b))) }

// InSpace returns a place of the plane as a vector in space.
func InSpace(at uncertain.Vec) r3.Vec { return r3.Vec{X: at.X, Y: at.Y} }

func inPlane(at r3.Vec) uncertain.Vec { return uncertain.Vec{X: at.X, Y: at.Y} }

// Reset starts a count for so many points. On the sphere the scope's limit is a chord.
func (t *Tally) Reset(points int, scope scan.Scope, ties uncertain.Ties, planar bool) {
	t.Wins, t.Unmatched = append(t.Wins[:0], make([]float64, points)...), 0
	t.scope, t.ties, t.planar = scope, ties, planar
}

// Begin starts a round with the query at q.
func (t *Tally) Begin(q r3.Vec) { t.q, t.kept, t.cutoff = q, t.kept[:0], widen(t.scope.Within) }

// Offer says where a point lies in this round.
func (t *Tally) Offer(point int, at r3.Vec) {
	d := drawn{at, distance(at, t.q), point}
	if d.distance > t.cutoff || widen(d.distance) >= t.scope.Within && t.beyondLimit(&d) {
		return
	}
	kept, k := append(t.kept, d), t.scope.K
	for i := len(kept) - 1; i > 0 && t.compare(&d, &kept[i-1]) < 0; i-- {
		kept[i], kept[i-1] = kept[i-1], d
	}
	for len(kept) > k && t.compare(&kept[k-1], &kept[len(kept)-1]) < 0 {
		kept = kept[:len(kept)-1]
	}
	if t.kept = kept; len(kept) >= k {
		t.cutoff = widen(kept[k-1].distance)
	}
}

func (t *Tally) beyondLimit(d *drawn) bool {
	if !t.planar {
		return d.distance > t.scope.Within
	}
	from := predicate.Comparator{Query: inPlane(t.q)}
	return t.scope.CompareLimit(from, from.To(inPlane(d.at), 0)) > 0
}

func (t *Tally) compare(a, b *drawn) int {
	if t.planar && a.distance <= widen(b.distance) && b.distance <= widen(a.distance) {
		return predicate.CompareDistances(inPlane(t.q), inPlane(a.at), inPlane(b.at))
	}
	return cmp.Compare(a.distance, b.distance)
}

// End gives out the round's K places. Points that tie for the last ones share them, or under strict ties get none.
func (t *Tally) End() {
	kept, k := t.kept, t.scope.K
	if len(kept) == 0 {
		t.Unmatched++
	}
	if len(kept) > k {
		ahead := k - 1
		for ahead > 0 && t.compare(&kept[ahead-1], &kept[k]) == 0 {
			ahead--
		}
		if t.ties == uncertain.Split {
			for _, d := range kept[ahead:] {
				t.Wins[d.point] += float64(k-ahead) / float64(len(kept)-ahead)
			}
		}
		kept = kept[:ahead]
	}
	for i := range kept {
		t.Wins[kept[i].point]++
	}
}
