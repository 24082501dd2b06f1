package subregion

import (
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Part of a cdf's rise across a subregion may be known to be even: uniform in the
// squared distance, below a floor that the shape gives, or in the order that splits a tie.
// At its earliest the rest of the rise comes first, and at its latest last. A rise
// whose density only grows is at its earliest if all of it is even, and one whose density
// only falls at its latest. A point does best at its earliest with the others at their
// latest, and worst the other way round. Along the even parts the others' product is
// convex, so its mean is at most that of its ends, and at least its value halfway:
//
//	high = (riseᵢ - earliestᵢ) inner + earliestᵢ (inner + early) / 2
//	low  = (riseᵢ - latestᵢ) outer + latestᵢ late
//
// Where nearly all of each rise is even, the gap falls as the square of the number of cuts.

// factors are a point's 1 - G, or a product of those: at the inner end, after only
// the even part, before only half of the even part, and at the outer end.
type factors struct{ inner, early, late, outer float64 }

func (a factors) times(b factors) factors {
	return factors{a.inner * b.inner, a.early * b.early, a.late * b.late, a.outer * b.outer}
}

// evenPart is that of a rise at its earliest, and at its latest.
type evenPart struct{ earliest, latest float64 }

// term is a candidate's part in one subregion.
type term struct {
	// own are its factors, and before the product of those of earlier candidates.
	own, before factors
	even        evenPart
}

func (v *Verifier) add(s subregion) {
	v.subregions = append(v.subregions, s)
	v.shares = memory.Resize(v.shares, len(v.shares)+v.count)
	clear(v.shares[len(v.shares)-v.count:])
	v.replace(len(v.subregions)-1, s)
}

// replace puts s at an index, and its shares in the totals.
func (v *Verifier) replace(index int, s subregion) {
	v.subregions[index] = s
	v.findEvenParts(&s)
	terms, inner, outer := v.terms, v.row(s.inner), v.row(s.outer)
	shares, totals := v.shares[index*v.count:][:len(terms)], v.totals[:len(terms)]
	all := factors{1, 1, 1, 1}
	for i := range terms {
		t, a, b := &terms[i], inner[i].outside, outer[i].outside
		own := factors{a, a - t.even.latest, b + t.even.earliest/2, b}
		t.own, t.before = own, all
		all = all.times(own)
	}
	unshared := s.tie && v.ties == uncertain.Strict
	if unshared {
		v.unawarded += all.inner - all.outer
	}
	after := factors{1, 1, 1, 1}
	for i := len(terms) - 1; i >= 0; i-- {
		t := &terms[i]
		others := t.before.times(after)
		after = after.times(t.own)
		rise := t.own.inner - t.own.outer
		share := bounds{
			low:  rise*others.outer + t.even.latest*(others.late-others.outer),
			high: rise*others.inner - t.even.earliest*(others.inner-others.early)/2,
		}
		if unshared {
			share.high = share.low
			v.unawarded -= share.low
		}
		if -rise > v.decrease {
			v.decrease = -rise
		}
		totals[i] = bounds{totals[i].low + (share.low - shares[i].low), totals[i].high + (share.high - shares[i].high)}
		shares[i] = share
	}
}

func (v *Verifier) findEvenParts(s *subregion) {
	inner, outer := v.row(s.inner), v.row(s.outer)
	if split := s.tie && v.ties == uncertain.Split; split || len(v.regions) < v.count {
		for i := range v.terms {
			even := 0.0
			if split {
				even = inner[i].outside - outer[i].outside
			}
			v.terms[i].even = evenPart{even, even}
		}
	}
	area := (s.outer.t - s.inner.t) * v.relativeRadius((s.inner.t+s.outer.t)/2)
	for i := range v.regions {
		r := &v.regions[i]
		a, b, floor := inner[r.candidate], outer[r.candidate], 0.0
		rise, rises, falls := a.outside-b.outside, oneIf(s.outer.t <= r.risesUntil), oneIf(s.inner.t >= r.fallsFrom)
		if r.unimodal {
			// Where a disk holds the query, flat is 0 at its start and greatest just after.
			floor = [2]float64{min(a.flat, b.flat), b.flat}[falls]
		} else if r.logConcave && rise > 0 {
			floor = max(b.flat*(1-a.outside)/(1-b.outside), 0)
		}
		// The floor comes first in the product, since the area of a subregion over a tiny unit may overflow.
		parts := [2]float64{min(floor*area/r.Unit(), rise), rise}
		v.terms[r.candidate].even = evenPart{parts[rises], parts[falls]}
	}
}

// oneIf compiles to no branch, which here could not be predicted.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
