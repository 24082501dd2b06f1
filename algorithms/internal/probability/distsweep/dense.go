package distsweep

import (
	"math"

	"example.com/pnn/internal/memory"
)

// A long outline or a histogram has thousands of kinks, each slight, and a Gauss rule between every two would take
// time quadratic in their number. Such a dense stage ignores them. It integrates ∫ ∏(1 - Gⱼ) dGᵢ from values of the
// cdfs alone, which are smoother than the densities and miss no mass, and halves its steps until they agree.
const (
	// A stage is dense above denseCuts kinks, if that is above denseCutsEach for each region.
	denseCuts, denseCutsEach = 256, 16
	// There are about denseSteps steps before any is halved, and finalSteps in the end.
	denseSteps, finalSteps = 32, 1024
	// Halving a step divides a smooth function's error by 16. That from slight kinks falls by
	// about 8, but has either sign, so that in the sum over all steps it counts for far less.
	denseErrorWeight = 1.0 / 16
	// Two rules may agree by chance, so a step's discrepancy counts as at least this share of its parent's.
	inherited = 1.0 / 32
)

// thinCuts keeps some of the cuts, which lie thick where the kinks do, and the start of each region.
func (s *Sweep) thinCuts() {
	stride, kept := len(s.cuts)/denseSteps, s.cuts[:0]
	for i := 0; i < len(s.cuts); i += stride {
		kept = append(kept, s.cuts[i])
	}
	for _, r := range s.order {
		start := 0.0
		for _, p := range r.live {
			start = min(start, p.Start)
		}
		kept = append(kept, start)
	}
	s.cuts = kept
}

// sample is the state at one radius: for each active region, Gᵢ and ∏(1 - Gⱼ) over j ≠ i.
type sample struct {
	radius, survival float64
	cdf, others      []float64
}

// sampleAt fills the sample in the given slot, whose memory is kept.
func (s *Sweep) sampleAt(slot int, radius float64) *sample {
	for slot >= len(s.samples) {
		s.samples = append(s.samples, new(sample))
	}
	active, at := s.order[:s.active], s.samples[slot]
	at.radius, at.cdf, at.others = radius, memory.Resize(at.cdf, len(active)), memory.Resize(at.others, len(active))
	for _, r := range active {
		r.cdf[1] = r.cdf[0]
		if radius > s.radius {
			r.cdf[1], _ = r.at(radius)
		}
	}
	at.survival, _ = s.bracket()
	for i, r := range active {
		at.cdf[i], at.others[i] = r.cdf[1], r.others[1]
	}
	return at
}

// simpson integrates the share of region i from a to c, with both factors taken for parabolas through a, b and c.
func simpson(i int, a, b, c *sample) float64 {
	trapezoid := func(from, to *sample) float64 {
		return (to.cdf[i] - from.cdf[i]) * (from.others[i] + to.others[i]) / 2
	}
	return (4*(trapezoid(a, b)+trapezoid(b, c)) - trapezoid(a, c)) / 3
}

// integrateByCDFs grows the circle to end in a dense stage.
func (s *Sweep) integrateByCDFs(end float64) {
	s.refine(3, s.sampleAt(0, s.radius), s.sampleAt(1, (s.radius+end)/2), s.sampleAt(2, end), math.Inf(1))
}

// refine grows the circle from a to e, with c halfway. The slots of samples from free on are not in use.
func (s *Sweep) refine(free int, a, c, e *sample, parentDiscrepancy float64) {
	b, d := s.sampleAt(free, (a.radius+c.radius)/2), s.sampleAt(free+1, (c.radius+e.radius)/2)
	active := s.order[:s.active]
	discrepancy, bracket := 0.0, 0.0
	for i, r := range active {
		r.sum.Value = simpson(i, a, b, c) + simpson(i, c, d, e)
		discrepancy += math.Abs(r.sum.Value - simpson(i, a, c, e))
		bracket += math.Abs((e.cdf[i] - a.cdf[i]) * (a.others[i] - e.others[i]))
	}
	estimate := s.discreteSurvival * min(bracket, max(discrepancy, inherited*parentDiscrepancy)*denseErrorWeight)
	// A share of the cdfs' own rounding is allowed too, which no halving removes.
	rounding := (s.tolerance - baseTolerance) * s.discreteSurvival * math.Abs(a.survival-e.survival)
	tolerance := s.spareTolerance(finalSteps) + rounding/float64(s.scope.K)
	if estimate > tolerance && a.radius < b.radius && d.radius < e.radius {
		s.refine(free+2, a, b, c, discrepancy)
		if !s.satisfied() {
			s.refine(free+2, c, d, e, discrepancy)
		}
		return
	}
	for i, r := range active {
		s.decrease = max(s.decrease, a.cdf[i]-e.cdf[i])
		r.cdf[1] = e.cdf[i]
	}
	s.acceptSums(e.survival, estimate)
	s.radius = e.radius
}
