package distsweep

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/quadrature"
)

const (
	// baseTolerance is the error estimate accepted in one piece of an integral.
	// Few pieces come near it, so their sum stays within the promised 1e-9.
	baseTolerance = 2e-11
	// bracketTolerance is the error bound below which a piece needs no quadrature.
	// It takes 10⁵ such pieces to use up what quadratureAllowance leaves of 1e-9.
	bracketTolerance = 0x1p-48
	// estimateWeight discounts the rule's error estimate, which for these smooth
	// pieces is far above its error, against the sum's check, which is a real error.
	estimateWeight = 0x1p-6
	// quadratureAllowance covers the error of distances, and errors that cancel in the sum.
	quadratureAllowance = 5e-10
	// negligible is an S that is not worth giving out: it is below the allowance for rounding.
	negligible = 1e-14
	// maxSplits bounds the work between two cuts, where rounding keeps the error
	// from falling. Halving down to one float at both ends takes about 110.
	maxSplits = 400
	// spareError is what rules that trade accuracy for speed may use of the 5e-10 that quadratureAllowance leaves.
	spareError = 3e-10
	// A short rule gains a digit for about nodesPerDigit nodes, and a sweep has about shortRulePieces of them.
	nodesPerDigit, shortRulePieces = 1.1, 64
)

// continuous is the part of a sweep that concerns continuous points.
// Radii are measured from the end of the present stage, which for the nearest point is Δ.
type continuous struct {
	regions []region
	// order lists the regions as the circle meets them; it has met the first active.
	order  []*region
	active int
	// ends are those of the stages.
	ends []end
	// cuts are the radii at which a cdf has a kink; the circle has passed those before nextCut.
	cuts    []float64
	nextCut int
	radius  float64
	// survival is the regions' part of S, or all of it for several places.
	survival float64
	// composite says that some candidate has several parts, or may not exist.
	composite bool
	// dense says that the cuts are only some of the kinks.
	dense bool
	// steep says that an active region's cdf is steep.
	steep bool

	enough, tolerance float64
	// quadratureError sums the errors of the pieces, and decrease is the most that a cdf has fallen.
	quadratureError, decrease float64
	// rounding and cdfError are the greatest that the cdfs of one stage estimate, and have found.
	rounding, cdfError float64
	splits             int

	parts   []shape.Part
	samples []*sample
}

func (c *continuous) forgetRegions() {
	c.regions, c.order, c.cuts = c.regions[:0], c.order[:0], c.cuts[:0]
	c.active, c.nextCut, c.survival, c.steep, c.quadratureError, c.decrease = 0, 0, 1, false, 0, 0
	c.rounding, c.cdfError, c.composite = 0, 0, false
}

func (c *continuous) observedError() (sum float64) {
	for _, r := range c.order[:c.active] {
		sum += r.observedError()
	}
	return sum
}

func (s *Sweep) satisfied() bool {
	return s.Finished || s.remaining() <= max(s.enough-s.Error(), negligible, s.scope.Tail)
}

// advance grows the circle to the given radius, unless it is satisfied sooner.
func (s *Sweep) advance(to float64) {
	for s.radius < to && !s.satisfied() {
		for s.cuts[s.nextCut] <= s.radius {
			s.nextCut++
		}
		s.activate()
		if s.composite && !s.counting {
			s.retire()
		}
		s.splits = 0
		if end := min(to, s.cuts[s.nextCut]); s.dense {
			s.integrateByCDFs(end)
		} else {
			s.integrate(end)
		}
	}
}

// activate adds the regions that the circle has reached.
func (s *Sweep) activate() {
	for s.active < len(s.order) && s.order[s.active].start <= s.radius {
		r := s.order[s.active]
		if !r.met {
			s.Locations++
		}
		r.met, s.steep = true, s.steep || r.steep
		s.active++
	}
}

// retire moves the factor of each region that is wholly inside the circle, but may not exist, to the discrete points'.
func (s *Sweep) retire() {
	done := func(r *region) bool { return r.last <= s.radius && r.optional && !r.steep }
	if !slices.ContainsFunc(s.order[:s.active], done) {
		return
	}
	kept := s.active
	s.survival = 1
	for _, r := range slices.Backward(s.order[:s.active]) {
		if done(r) {
			s.discreteSurvival *= 1 - r.cdf[0]
			s.cdfError = max(s.cdfError, r.observedError())
			r.retired = true
		} else {
			s.survival *= 1 - r.cdf[0]
			kept--
			s.order[kept] = r
		}
	}
	s.order, s.active = slices.Delete(s.order, 0, kept), s.active-kept
}

// advanceByTail moves the circle by what its radius lost in rounding. A sliver
// that touches the circle can have 1e-8 of its mass within that.
func (s *Sweep) advanceByTail(tail float64) {
	for _, r := range s.order[:s.active] {
		r.cdf[1] = r.atSum(s.radius, tail)
	}
	s.acceptBracket(s.bracket())
}

// integrate grows the circle to end, with no cut on the way. It halves the step
// until the error estimate is small and the shares add up to what S loses; the
// second test catches a peak that falls between the nodes.
func (s *Sweep) integrate(end float64) {
	active := s.order[:s.active]
	for _, r := range active {
		r.cdf[1], _ = r.at(end)
		if !r.steep { // A steep cdf may have been moved ahead by a tail.
			s.decrease = max(s.decrease, -r.rise())
		}
	}
	survival, bound := s.bracket()
	if bound <= bracketTolerance {
		s.acceptBracket(survival, bound)
		s.radius = end
		return
	}
	if s.composite && s.tryShortRule(end, survival, bound) {
		return
	}
	discrepancy, estimate := s.applyRule(quadrature.Smooth(), end, survival)
	if !(max(discrepancy, estimate*estimateWeight) <= s.tolerance) {
		middle := (s.radius + end) / 2
		if bound > s.tolerance*estimateWeight && s.splits < maxSplits && s.radius < middle && middle < end {
			s.splits++
			s.integrate(middle)
			if !s.satisfied() {
				s.integrate(end)
			}
			return
		}
		discrepancy += estimate
	}
	if discrepancy < bound {
		s.acceptSums(survival, discrepancy)
	} else {
		s.acceptBracket(survival, bound)
	}
	s.radius = end
}

// tryShortRule serves points that may not exist, among which S falls through many orders of magnitude.
// The less a piece's bracket leaves open, the fewer nodes it needs.
func (s *Sweep) tryShortRule(end, survival, bound float64) bool {
	tolerance := s.spareTolerance(shortRulePieces)
	size := max(int(nodesPerDigit*math.Log10(bound/tolerance))+2, 2)
	if size >= quadrature.Size {
		return false
	}
	discrepancy, _ := s.applyRule(quadrature.SmoothOfSize(size), end, survival)
	if !(discrepancy <= tolerance) {
		return false
	}
	s.acceptSums(survival, discrepancy)
	s.radius = end
	return true
}

// spareTolerance shares what is left of spareError among so many pieces, so that no number of pieces uses it up.
func (s *Sweep) spareTolerance(pieces float64) float64 {
	return max((spareError-s.quadratureError)/pieces, bracketTolerance)
}

// acceptSums gives each active region its integral over the piece.
func (s *Sweep) acceptSums(survival, discrepancy float64) {
	for _, r := range s.order[:s.active] {
		r.won += s.discreteSurvival * r.sum.Value
		r.cdf[0] = r.cdf[1]
	}
	s.survival = survival
	s.quadratureError += discrepancy
}

// bracket bounds the shares of a piece without the densities. As ∏(1 - Gⱼ) only
// falls, the share of region i lies between the rise of Gᵢ times that product at
// either end. It returns the survival at the end, and the error of taking the means.
func (s *Sweep) bracket() (survival, bound float64) {
	if s.counting {
		return s.bracketCounting()
	}
	active := s.order[:s.active]
	before, after := 1.0, 1.0
	for _, r := range active {
		r.others = [2]float64{before, after}
		before, after = before*(1-r.cdf[0]), after*(1-r.cdf[1])
	}
	survival, before, after = after, 1, 1
	for i := len(active) - 1; i >= 0; i-- {
		r := active[i]
		r.others = [2]float64{r.others[0] * before, r.others[1] * after}
		before, after = before*(1-r.cdf[0]), after*(1-r.cdf[1])
		bound += math.Abs(r.rise()) * r.othersError()
	}
	return survival, s.discreteSurvival * bound
}

func (s *Sweep) acceptBracket(survival, bound float64) {
	for _, r := range s.order[:s.active] {
		r.won += s.discreteSurvival * r.rise() * r.meanOthers()
		r.cdf[0] = r.cdf[1]
	}
	s.survival = survival
	s.quadratureError += bound
}

// applyRule integrates gᵢ∏(1 - Gⱼ), j ≠ i, for each active region i (Eq. (1)).
// It returns by how much the shares miss what S loses, and the rule's own estimate of its error.
func (s *Sweep) applyRule(rule []quadrature.SmoothNode, end, survival float64) (discrepancy, estimate float64) {
	active, length := s.order[:s.active], end-s.radius
	for i, r := range active {
		r.sum, r.mass = quadrature.Sum{}, 0
		r.repeats = i > 0 && r.whole != nil && active[i-1].whole != nil && r.whole.Same(&active[i-1].whole.Profile)
		for _, p := range r.live {
			p.stretch = p.W * length / p.Unit()
		}
	}
	for n := range rule {
		t, product := s.radius+length*rule[n].X, 1.0
		var cdf, density float64
		for _, r := range active {
			if p := r.whole; p == nil {
				cdf, density = r.at(t)
			} else if !r.repeats {
				cdf, density = p.At(t)
				density *= p.stretch
			}
			r.outside, r.density, r.earlier = 1-cdf, density, product
			r.mass += rule[n].W * r.density
			product *= r.outside
		}
		if s.counting {
			s.addNodeCounting(&rule[n])
			continue
		}
		product = 1
		for i := len(active) - 1; i >= 0; i-- {
			active[i].sum.Add(&rule[n], active[i].density*active[i].earlier*product)
			product *= active[i].outside
		}
	}
	total := 0.0
	for _, r := range active {
		total, estimate = total+r.sum.Value, estimate+r.sum.ErrorEstimate()
	}
	unseen, unseenError := s.addUnseenMass(len(rule) < quadrature.Size)
	discrepancy = math.Abs(total+unseen-(s.survival-survival)) + unseenError
	return s.discreteSurvival * discrepancy, s.discreteSurvival * estimate
}

// addUnseenMass brackets the part of each steep cdf's rise, or of all, that the rule missed.
// Where the circle touches a sliver, the density has a peak narrower than any node can see.
func (s *Sweep) addUnseenMass(all bool) (total, bound float64) {
	for _, r := range s.order[:s.active] {
		if r.steep || all {
			unseen := r.rise() - r.mass
			r.sum.Value += unseen * r.meanOthers()
			total, bound = total+unseen*r.meanOthers(), bound+math.Abs(unseen)*r.othersError()
		}
	}
	return total, bound
}
