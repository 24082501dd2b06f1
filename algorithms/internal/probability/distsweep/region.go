package distsweep

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/internal/memory"
)

// region is the state of a point with a density. Its cdf is the sum of its parts', by weight.
type region struct {
	owner int
	won   float64
	parts []part
	// live are the parts that the circle may cross in this stage, from the radius start. The last of all ends at last.
	live        []*part
	start, last float64
	// whole is the one part of a point that is simple and sure, which most are.
	whole *part
	// repeats says that it has the cdf of the region before it.
	repeats bool
	steep   bool
	// inside is the probability of the parts and locations that the circle has passed.
	inside float64
	// tally is the slot of its locations, if it is a mixture that has any.
	tally int
	// pending counts the ends that the circle has yet to pass. After them the point is inside, unless it is optional.
	pending  int
	optional bool
	// met says that the circle has reached it, and retired that its cdf has stopped rising.
	met, retired bool

	// At the start and the end of a piece: Gᵢ, and ∏(1 - Gⱼ) over j ≠ i.
	cdf, others [2]float64
	// sum integrates Eq. (1) over the piece, and mass integrates gᵢ alone.
	sum  quadrature.Sum
	mass float64
	// At one node: 1 - G, g, and the product of 1 - G over earlier regions.
	outside, density, earlier float64
}

const noTally = -1

type part struct {
	distcdf.Profile
	shape.Part
	// measured says that it has had a profile, and passed that it is inside the circle.
	measured, passed bool
	// near is its δ, which a second stage finds.
	near    predicate.Distance
	hasNear bool
	// stretch scales the density by the weight, and to a piece of length 1.
	stretch float64
}

// reset keeps the memory of earlier queries' profiles.
func (r *region) reset(owner int, parts []shape.Part) {
	*r = region{owner: owner, parts: memory.Resize(r.parts, len(parts)), live: r.live[:0], tally: noTally}
	for i := range parts {
		p := &r.parts[i]
		p.Part, p.measured, p.passed, p.hasNear = parts[i], false, false, false
	}
	if len(parts) == 1 && parts[0].W == 1 {
		r.whole = &r.parts[0]
	}
}

// measure takes origin as the radius 0. It returns the least width of a part that is not passed, or 0 if one is steep.
func (r *region) measure(from predicate.Comparator, origin predicate.Distance) (width float64) {
	r.live, r.start, r.steep, width = r.live[:0], math.Inf(1), false, math.Inf(1)
	r.last = math.Inf(-1)
	if r.inside > 0 || r.tally != noTally {
		r.start = math.Inf(-1)
	}
	for i := range r.parts {
		p := &r.parts[i]
		if p.passed {
			continue
		}
		p.measure(from, origin)
		width, r.last = min(width, p.Width), max(r.last, p.End)
		if p.Steep {
			width = 0
		}
		if p.Start < 0 {
			r.live, r.start, r.steep = append(r.live, p), min(r.start, p.Start), r.steep || p.Steep
		}
	}
	return width
}

// measure spares a part that lies beyond origin all profiles but its first, which has told its width.
func (p *part) measure(from predicate.Comparator, origin predicate.Distance) {
	if p.measured && !p.hasNear {
		p.near, p.hasNear = p.Nearest(from), true
	}
	if p.measured && from.Compare(p.near, origin) > 0 {
		p.Start, p.End = math.Inf(1), math.Inf(1)
		return
	}
	p.ResetCDF(&p.Profile, from, origin)
	p.measured = true
}

// at returns the cdf, and the density for the piece in hand.
func (r *region) at(t float64) (cdf, density float64) {
	cdf = r.inside
	for _, p := range r.live {
		own, slope := p.At(t)
		cdf += p.W * own
		if slope != 0 { // The stretch of a tiny part may be infinite where it is flat.
			density += slope * p.stretch
		}
	}
	return min(cdf, 1), density
}

// atSum is [distcdf.Profile.AtSum].
func (r *region) atSum(t, tail float64) float64 {
	cdf := r.inside
	for _, p := range r.live {
		cdf += p.W * p.AtSum(t, tail)
	}
	return min(cdf, 1)
}

func (r *region) observedError() (sum float64) {
	for _, p := range r.live {
		sum += p.W * p.ObservedError()
	}
	return sum
}

func (r *region) rise() float64        { return r.cdf[1] - r.cdf[0] }
func (r *region) meanOthers() float64  { return (r.others[0] + r.others[1]) / 2 }
func (r *region) othersError() float64 { return math.Abs(r.others[0]-r.others[1]) / 2 }
