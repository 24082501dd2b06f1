package pvd

import (
	"math/big"
	"slices"

	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/uncertain"
)

// exactChanges returns, in rationals, how each shape's probability changes upward across a bundle.
func (p *probabilities) exactChanges(bundle []arrangement.Member) map[int32]*big.Rat {
	changes := map[int32]*big.Rat{}
	for _, member := range bundle {
		nearer := map[int32]bool{}
		for _, site := range p.swaps[member.Arc].nearer {
			nearer[site] = !nearer[site]
		}
		// lead adds or subtracts what the holders of a site gain by being nearer than another.
		lead := func(site, other int32, combine func(z, x, y *big.Rat) *big.Rat) {
			ahead := p.exactShares(site, nearer)
			nearer[other] = true
			behind := p.exactShares(site, nearer)
			delete(nearer, other)
			for i, holder := range p.holders.Of(site) {
				if changes[holder] == nil {
					changes[holder] = new(big.Rat)
				}
				combine(changes[holder], changes[holder], new(big.Rat).Sub(ahead[i], behind[i]))
			}
		}
		curve := p.arcs[member.Arc].Curve
		loser, winner := curve.Focus.ID, curve.Other.ID
		if member.Rise < 0 {
			loser, winner = winner, loser
		}
		lead(winner, loser, (*big.Rat).Add)
		lead(loser, winner, (*big.Rat).Sub)
	}
	return changes
}

// odds are whole numbers in proportion to a shape's probabilities of being at a site, beyond it, and anywhere.
type odds struct{ at, beyond, total *big.Int }

func (p *probabilities) oddsOf(shape, site int32, nearer map[int32]bool) odds {
	var at, beyond, total, weight big.Rat
	for _, l := range p.locations[shape] {
		if total.Add(&total, weight.SetFloat64(l.weight)); l.site == site {
			at.Add(&at, &weight)
		} else if !nearer[l.site] {
			beyond.Add(&beyond, &weight)
		}
	}
	exists := new(big.Rat).SetFloat64(p.exists[shape])
	absent := new(big.Rat).Sub(&total, weight.Mul(exists, &total))
	at.Mul(&at, exists)
	beyond.Add(absent, beyond.Mul(&beyond, exists))
	// The denominators are powers of two, so the largest is common to all.
	common := new(big.Rat).SetInt(slices.MaxFunc([]*big.Int{at.Denom(), beyond.Denom(), total.Denom()}, (*big.Int).Cmp))
	whole := func(x *big.Rat) *big.Int { return x.Mul(x, common).Num() }
	return odds{whole(&at), whole(&beyond), whole(&total)}
}

// exactShares is tally.shares in rationals.
func (p *probabilities) exactShares(site int32, nearer map[int32]bool) (shares []*big.Rat) {
	holders := p.holders.Of(site)
	involved := slices.Clone(holders)
	for other := range nearer {
		involved = append(involved, p.holders.Of(other)...)
	}
	slices.Sort(involved)
	var held []odds
	others, total := big.NewInt(1), big.NewInt(1)
	for _, shape := range slices.Compact(involved) {
		o := p.oddsOf(shape, site, nearer)
		if total.Mul(total, o.total); o.at.Sign() > 0 {
			held = append(held, o)
		} else {
			others.Mul(others, o.beyond)
		}
	}
	common := new(big.Rat).SetFrac(others, total)
	known := map[string]*big.Rat{}
	for i, o := range held {
		key := o.at.String() + " " + o.beyond.String()
		if known[key] == nil {
			share := p.exactTieFactor(slices.Concat(held[:i], held[i+1:]))
			known[key] = share.Mul(share, common).Mul(share, new(big.Rat).SetInt(o.at))
		}
		shares = append(shares, known[key])
	}
	return shares
}

// exactTieFactor is tally.tieFactor, times the rivals' totals.
func (p *probabilities) exactTieFactor(rivals []odds) *big.Rat {
	terms := []*big.Int{big.NewInt(1)}
	var carried big.Int
	for _, o := range rivals {
		if p.ties == uncertain.Split {
			terms = append(terms, new(big.Int))
		}
		for i, term := range slices.Backward(terms) {
			if term.Mul(term, o.beyond); i > 0 {
				term.Add(term, carried.Mul(terms[i-1], o.at))
			}
		}
	}
	sum := new(big.Rat)
	for i, term := range terms {
		sum.Add(sum, new(big.Rat).SetFrac(term, big.NewInt(int64(i+1))))
	}
	return sum
}
