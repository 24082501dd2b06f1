package pvd

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// probabilities is the labelling of the PVD. The state holds the bits of each positive share.
type probabilities struct {
	*weights
	arcs  []arrangement.Arc
	swaps []swap
}

func (p *probabilities) Change(dst []persistent.Entry, bundle []arrangement.Member) []persistent.Entry {
	for _, member := range bundle {
		for _, c := range p.swaps[member.Arc].changes {
			dst = append(dst, persistent.Entry{Slot: c.slot, Bits: math.Float64bits(c.before) ^ math.Float64bits(c.after)})
		}
	}
	return dst
}

// isPlain reports whether a bundle only swaps one location of a point with one
// of another. That moves a positive probability between them, however small.
func (p *probabilities) isPlain(bundle []arrangement.Member) bool {
	if len(bundle) > 1 {
		return false
	}
	changes := p.swaps[bundle[0].Arc].changes
	return len(changes) == 2 && changes[0].before > 0 && changes[1].after > 0
}

func (p *probabilities) Visible(bundle []arrangement.Member) bool {
	return p.isPlain(bundle) || len(p.changedShapes(bundle, 1)) > 0
}

func (p *probabilities) Changed(bundle []arrangement.Member) (points []int) {
	for _, shape := range p.changedShapes(bundle, len(p.Shapes)) {
		points = p.AppendPoints(points, shape)
	}
	slices.Sort(points)
	return points
}

// roundingsPerLocation bounds a share's roundings, for each location in the scene: two sums
// of weights, and for its point a quotient, three for its existence, a product, and up to four in the tie factor.
const roundingsPerLocation = 11

// changedShapes returns shapes whose probability changes across a bundle: all, or at least enough.
// Changes on overlapping bisectors, or at shared sites, can cancel.
func (p *probabilities) changedShapes(bundle []arrangement.Member, enough int) (changed []int32) {
	balances := map[int32]predicate.Balance{}
	for _, member := range bundle {
		for _, c := range p.swaps[member.Arc].changes {
			shape := p.holders.Items[c.slot]
			balances[shape] = balances[shape].Plus(member.Rise, c.before, c.after)
		}
	}
	var undecided []int32
	for shape, b := range balances {
		if sign, certain := b.Sign(roundingsPerLocation * p.locationCount); sign != 0 || p.isPlain(bundle) {
			changed = append(changed, shape)
		} else if !certain {
			undecided = append(undecided, shape)
		}
	}
	if len(undecided) > 0 && len(changed) < enough {
		exact := p.exactChanges(bundle)
		changed = append(changed, slices.DeleteFunc(undecided, func(shape int32) bool { return exact[shape].Sign() == 0 })...)
	}
	return changed
}

func (p *probabilities) AppendArgmin(dst []int, _ []arrangement.Member) []int { return dst }

func (p *probabilities) StateAt(q uncertain.Vec) (state []persistent.Entry) {
	order, all := make([]int32, len(p.Sites)), make([]int32, len(p.Shapes))
	for i := range order {
		order[i] = int32(i)
	}
	for i := range all {
		all[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return predicate.CompareDistances(q, p.Sites[a].At, p.Sites[b].At) })
	t := newTally(p.weights)
	t.reset(all)
	for _, site := range order {
		holders := p.holders.Of(site)
		for i, share := range t.shares(site) {
			state = append(state, persistent.Entry{Slot: p.holders.Starts[site] + int32(i), Bits: math.Float64bits(share)})
		}
		if t.toggle(site); slices.ContainsFunc(holders, func(shape int32) bool { return t.remaining[shape] == 0 }) {
			break
		}
	}
	return persistent.Reduce(state)
}

func (p *probabilities) Answer(dst []uncertain.Neighbor, state []persistent.Entry) []uncertain.Neighbor {
	start := len(dst)
	for _, entry := range state {
		point := p.Members.Of(p.holders.Items[entry.Slot])[0]
		dst = append(dst, uncertain.Neighbor{Index: int(point), Probability: math.Float64frombits(entry.Bits)})
	}
	shares := dst[start:]
	slices.SortFunc(shares, boundary.ByIndex)
	dst = dst[:start]
	for _, share := range shares {
		if last := len(dst) - 1; last >= start && dst[last].Index == share.Index {
			dst[last].Probability = min(1, dst[last].Probability+share.Probability)
		} else {
			dst = append(dst, share)
		}
	}
	return dst
}

func (*probabilities) MayTie(uncertain.Vec) bool { return false }

func (p *probabilities) Bytes() int64 {
	bytes := p.Scene.Bytes() + memory.Of(p.swaps) + p.holders.Bytes() + memory.Of(p.locations) + 2*memory.Of(p.totals)
	for _, locations := range p.locations {
		bytes += memory.Of(locations)
	}
	for i, s := range p.swaps {
		// The pieces of one span share one list of nearer sites.
		if bytes += memory.Of(s.changes); i == 0 || p.arcs[i-1].Curve != p.arcs[i].Curve {
			bytes += memory.Of(s.nearer)
		}
	}
	return bytes
}
