package distsweep

import (
	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
)

// lastExponent ends the integral of a large tie where it has fallen to e⁻⁴⁵ < 3e-20.
const lastExponent = 45

// meetTie passes several locations at one distance, and returns their number.
func (s *Sweep) meetTie(items []kdtree.Item, hits []kdtree.Hit) int {
	count := s.gatherTie(items, hits)
	unassigned := s.remaining()
	s.chances = s.chances[:0]
	for _, slot := range s.tied {
		t := &s.tallies[slot]
		before := t.rest
		t.inTie = false
		s.deduct(t, t.tiedWeight, &items[hits[0].Item])
		c := chance{in: min(t.tiedWeight/before, 1), out: min(t.rest/before, 1)}
		s.chances = append(s.chances, c)
		s.discreteSurvival *= c.out
	}
	if s.ties == uncertain.Strict {
		s.unawarded += unassigned - s.remaining() - s.awardAlone(unassigned)
	} else {
		s.awardShares(unassigned)
	}
	return count
}

// gatherTie lists the points with a location at the distance of the first hit, and returns the number of those locations.
func (s *Sweep) gatherTie(items []kdtree.Item, hits []kdtree.Hit) (count int) {
	s.tied = s.tied[:0]
	for more := true; more; count++ {
		item := &items[hits[count].Item]
		slot := s.slot(item)
		t := &s.tallies[slot]
		if !t.inTie {
			t.inTie, t.tiedWeight = true, 0
			s.tied = append(s.tied, slot)
		}
		t.tiedWeight += item.W
		t.left--
		more = hits[count].Tied
	}
	s.Locations += count
	return count
}

// chance is a point's probability of being in a tie or beyond it, given that it is not nearer.
type chance struct{ in, out float64 }

// awardAlone gives each point the chance that no other is in the tie (Eq. (2)), and returns their sum.
func (s *Sweep) awardAlone(unassigned float64) (awarded float64) {
	sure, othersOut := 0, 1.0
	for i, slot := range s.tied {
		if s.tallies[slot].left == 0 {
			sure++
		} else {
			othersOut *= s.chances[i].out
		}
	}
	for i, slot := range s.tied {
		t, c := &s.tallies[slot], s.chances[i]
		var share float64
		switch {
		case sure == 0:
			share = unassigned * c.in * (othersOut / c.out)
		case sure == 1 && t.left == 0:
			share = unassigned * c.in * othersOut
		default:
			continue
		}
		t.won, t.canWin, awarded = t.won+share, true, awarded+share
	}
	return awarded
}

// awardShares gives each point its mean share of the tie. With K others in it
// the share is 1/(1+K) = ∫(1-x)^K dx over [0, 1], whose mean is ∫∏(1 - inⱼx) dx.
//
// A Gauss rule is exact for that polynomial. In a large tie it falls as fast as
// exp(-x∑inⱼ), so a rule of fixed size on the part above e⁻⁴⁵ is as good.
func (s *Sweep) awardShares(unassigned float64) {
	expected := 0.0
	for i, slot := range s.tied {
		expected += s.chances[i].in
		s.tallies[slot].canWin = true
	}
	end := lastExponent / max(expected-1, lastExponent)
	for _, node := range quadrature.Rule(min((len(s.tied)+1)/2, quadrature.MaxNodes)) {
		x := node.X * end
		all := unassigned * node.W * end
		for _, c := range s.chances {
			all *= 1 - c.in*x
		}
		for i, c := range s.chances {
			s.tallies[s.tied[i]].won += c.in * all / (1 - c.in*x)
		}
	}
}
