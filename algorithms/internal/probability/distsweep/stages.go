package distsweep

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// Run sweeps over points of any kind, until it has finished or S and the error together
// are at most enough. The candidates must include all that can be in the scope.
func (s *Sweep) Run(search *kdtree.Search, candidates []int, enough float64) {
	from := predicate.Comparator{Query: s.q}
	if s.counting {
		s.sure, s.open = s.scope.Settle(s.sure, s.open[:0], candidates, s.points, from)
		candidates, s.Locations = s.open, len(s.sure)
		s.competeFor(s.scope.K - len(s.sure))
		if s.Finished {
			return
		}
	}
	s.addCandidates(candidates)
	hits := search.Order(s.items, s.q)
	if len(s.regions) == 0 {
		s.Meet(s.items, hits, math.MaxInt, enough)
		return
	}

	// The sweep goes in stages, from one Δᵢ to the next. Each cdf that rises in a stage has that stage's end
	// within its range, or near it, which makes the end the best origin. The nearest of sure points needs one stage.
	s.enough = enough
	ends, previous := s.orderEnds(from, candidates), (*predicate.Distance)(nil)
	for len(ends) > 0 {
		origin := s.beginStage(from, ends)
		hits = s.sweepStage(from, previous, *origin, hits)
		if s.satisfied() {
			return
		}
		for previous = origin; len(ends) > 0 && from.Compare(ends[0].distance, *origin) <= 0; ends = ends[1:] {
			s.pass(&ends[0])
		}
	}
	s.Finished = true
}

// addCandidates makes a region of each point with a density, and items of all locations.
func (s *Sweep) addCandidates(candidates []int) {
	s.items = s.items[:0]
	for _, i := range candidates {
		p := &s.points[i]
		s.parts = shape.AppendContinuousParts(s.parts[:0], p)
		s.composite = s.composite || p.Exists() < 1 || len(s.parts) > 1
		if len(s.parts) == 0 {
			s.items = kdtree.AppendItems(s.items, i, p, uncertain.L2)
		} else {
			s.regions = memory.Resize(s.regions, len(s.regions)+1)
			s.regions[len(s.regions)-1].reset(i, s.parts)
		}
	}
	for i := range s.regions {
		r := &s.regions[i]
		r.optional = s.points[r.owner].Exists() < 1
		for _, location := range shape.AppendDiscretePart(nil, &s.points[r.owner]) {
			// The count never runs out, since it is the region that is passed.
			item := kdtree.Item{At: location.At, W: location.W, Owner: int32(r.owner), Count: math.MaxInt32}
			s.items, r.tally, r.whole = append(s.items, item), s.slot(&item), nil
			s.tallies[r.tally].region, s.composite, s.counting = r, true, true
		}
	}
}

// end is the greatest distance of a point, of a part of one, or of the scope.
type end struct {
	distance predicate.Distance
	// region is nil but for a point with a density, and part is nil but for the end of one.
	region *region
	part   *part
}

// orderEnds returns the ends of the stages, ascending.
func (s *Sweep) orderEnds(from predicate.Comparator, candidates []int) []end {
	s.ends = s.ends[:0]
	add := func(e end) {
		if e.region != nil {
			e.region.pending++
		}
		switch {
		case s.scope.CompareLimit(from, e.distance) > 0:
		case s.counting || s.composite || len(s.ends) == 0:
			s.ends = append(s.ends, e)
		case from.Compare(e.distance, s.ends[0].distance) < 0:
			s.ends[0] = e
		}
	}
	regions := s.regions
	for _, i := range candidates {
		if len(regions) == 0 || regions[0].owner != i {
			add(end{distance: shape.Of(&s.points[i]).Farthest(from)})
			continue
		}
		r := &regions[0]
		regions = regions[1:]
		for at := range r.parts {
			add(end{r.parts[at].EndOfCDF(from), r, &r.parts[at]})
		}
		if r.tally != noTally {
			add(end{distance: shape.Of(&s.points[i]).Farthest(from), region: r})
		}
	}
	if s.scope.Limited() {
		add(end{distance: from.To(s.q, s.scope.Within)})
	}
	slices.SortFunc(s.ends, func(a, b end) int { return from.Compare(a.distance, b.distance) })
	return s.ends
}

// pass notes that the circle has passed an end.
func (s *Sweep) pass(e *end) {
	r := e.region
	if r == nil {
		return
	}
	if e.part != nil {
		e.part.passed = true
		r.inside += e.part.W
	}
	r.pending--
	if r.pending == 0 && !r.optional {
		s.free--
		s.Finished = s.free <= 0
	}
}

// maxStageWidths is how far past a part's end its origin may lie. That costs eight bits, of the
// fifteen that a float has beyond [distcdf.Precision].
const maxStageWidths = 256

// beginStage measures the regions from the end of the next stage, and returns that. Among
// composite points there are many ends, and it takes the farthest that keeps the digits of all.
func (s *Sweep) beginStage(from predicate.Comparator, ends []end) *predicate.Distance {
	s.cdfError = max(s.cdfError, s.observedError())
	width := s.measure(from, ends[0].distance)
	if !s.composite || width == 0 {
		return &ends[0].distance
	}
	last := sort.Search(len(ends)-1, func(i int) bool {
		return from.Gap(ends[i+1].distance, ends[0].distance, width) > maxStageWidths*width
	})
	if last > 0 {
		s.measure(from, ends[last].distance)
	}
	return &ends[last].distance
}

// measure orders the regions that the circle crosses on its way to origin, and returns their least width.
func (s *Sweep) measure(from predicate.Comparator, origin predicate.Distance) float64 {
	s.order, s.active = s.order[:0], 0
	width := math.Inf(1)
	for i := range s.regions {
		if r := &s.regions[i]; (r.pending > 0 || r.optional) && !r.retired {
			width = min(width, r.measure(from, origin))
			if r.start < 0 {
				s.order = append(s.order, r)
			}
		}
	}
	slices.SortFunc(s.order, func(a, b *region) int { return cmp.Or(cmp.Compare(a.start, b.start), a.owner-b.owner) })
	return width
}

// sweepStage grows the circle from previous, if any, to origin. It returns the hits beyond.
func (s *Sweep) sweepStage(from predicate.Comparator, previous *predicate.Distance, origin predicate.Distance,
	hits []kdtree.Hit,
) []kdtree.Hit {
	tolerance := s.planCuts() * distcdf.Precision
	if previous != nil {
		// However short, a stage takes a step, in which the cdfs that end with it reach 1.
		s.radius = max(s.radius, min(from.Gap(*previous, origin, tolerance), -math.SmallestNonzeroFloat64))
	}
	if previous != nil || s.composite {
		s.activate()
	}
	for len(hits) > 0 && !s.Finished {
		distance := from.To(s.items[hits[0].Item].At, 0)
		if from.Compare(distance, origin) > 0 {
			break
		}
		s.advance(min(from.Gap(distance, origin, tolerance), 0))
		if s.satisfied() {
			return hits
		}
		if s.steep {
			s.advanceByTail(from.Gap(from.To(s.items[hits[0].Item].At, -s.radius), origin, 0))
		}
		hits = hits[s.meetNext(s.items, hits):]
	}
	s.advance(0)
	if s.steep && !s.satisfied() && s.scope.CompareLimit(from, origin) == 0 {
		s.advanceByTail(0) // A sliver that touches the limit then notes what rounding may have cost.
	}
	return hits
}

// planCuts orders the kinks of the cdfs. It returns the least width of a part that the circle crosses.
func (s *Sweep) planCuts() float64 {
	s.cuts, s.nextCut = s.cuts[:0], 0
	width, rounding, steep := math.Inf(1), 0.0, false
	for _, r := range s.order {
		steep = steep || r.steep
		for _, p := range r.live {
			s.cuts = p.AppendCuts(s.cuts)
			width = min(width, p.Width)
			rounding += p.W * p.RoundingError
		}
	}
	s.cuts = slices.DeleteFunc(s.cuts, func(t float64) bool { return t >= 0 })
	s.dense = !steep && len(s.cuts) > max(denseCuts, denseCutsEach*len(s.order))
	if s.dense {
		s.thinCuts()
	}
	s.cuts = append(s.cuts, 0)
	slices.Sort(s.cuts)
	s.cuts = slices.Compact(s.cuts)
	s.radius, s.tolerance, s.rounding = s.cuts[0], baseTolerance+rounding, max(s.rounding, quadratureAllowance+rounding)
	return width
}
