package distsweep

import (
	"cmp"
	"math"
	"slices"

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
		if s.competeFor(s.scope.K - len(s.sure)); s.Finished {
			return
		}
	}
	s.items = s.items[:0]
	for _, i := range candidates {
		if shape.IsContinuous(&s.points[i]) {
			s.addRegion(i)
		} else {
			s.items = kdtree.AppendItems(s.items, i, &s.points[i], uncertain.L2)
		}
	}
	hits := search.Order(s.items, s.q)
	if len(s.regions) == 0 {
		s.Meet(s.items, hits, math.MaxInt, enough)
		return
	}

	// The sweep goes in stages, from one Δᵢ to the next. Each cdf that rises in a stage has that
	// stage's end within its range, which makes the end the best origin. The nearest point needs one stage.
	s.enough = enough
	ends, previous := s.orderEnds(from, candidates), (*predicate.Distance)(nil)
	for len(ends) > 0 {
		origin := &ends[0].distance
		hits = s.sweepStage(from, previous, *origin, hits)
		if s.satisfied() {
			return
		}
		for previous = origin; len(ends) > 0 && from.Compare(ends[0].distance, *origin) == 0; ends = ends[1:] {
			s.pass(ends[0].region)
		}
	}
	s.Finished = true
}

// end is a point's Δᵢ, or the greatest distance.
type end struct {
	distance predicate.Distance
	region   *region // nil but for a continuous point
}

// orderEnds returns the ends of the stages, ascending.
func (s *Sweep) orderEnds(from predicate.Comparator, candidates []int) []end {
	s.ends = s.ends[:0]
	add := func(e end) {
		if s.counting || len(s.ends) == 0 {
			s.ends = append(s.ends, e)
		} else if from.Compare(e.distance, s.ends[0].distance) < 0 {
			s.ends[0] = e
		}
	}
	regions := s.regions
	for _, i := range candidates {
		e := end{distance: shape.EndOfCDF(&s.points[i], from)}
		if len(regions) > 0 && regions[0].owner == i {
			e.region, regions = &regions[0], regions[1:]
		}
		if s.scope.CompareLimit(from, e.distance) < 0 {
			add(e)
		}
	}
	if s.scope.Limited() {
		add(end{distance: from.To(s.q, s.scope.Within)})
	}
	slices.SortFunc(s.ends, func(a, b end) int { return from.Compare(a.distance, b.distance) })
	return s.ends
}

// pass notes that a region, if any, is inside the circle.
func (s *Sweep) pass(r *region) {
	if r != nil {
		r.passed = true
		s.free--
		s.Finished = s.free <= 0
	}
}

// sweepStage grows the circle from previous, if any, to origin. It returns the hits beyond.
func (s *Sweep) sweepStage(from predicate.Comparator, previous *predicate.Distance, origin predicate.Distance, hits []kdtree.Hit) []kdtree.Hit {
	tolerance := s.planCuts(from, origin) * distcdf.Precision
	if previous != nil {
		// However short, a stage takes a step, in which the cdfs that end with it reach 1.
		s.radius = max(s.radius, min(from.Gap(*previous, origin, tolerance), -math.SmallestNonzeroFloat64))
		s.activate()
	}
	for len(hits) > 0 && !s.Finished {
		distance := from.To(s.items[hits[0].Item].At, 0)
		if from.Compare(distance, origin) > 0 {
			break
		}
		if s.advance(min(from.Gap(distance, origin, tolerance), 0)); s.satisfied() {
			return hits
		}
		if s.steep {
			s.advanceByTail(from.Gap(from.To(s.items[hits[0].Item].At, -s.radius), origin, 0))
		}
		hits = hits[s.meetNext(s.items, hits):]
	}
	s.advance(0)
	return hits
}

// addRegion reuses the memory of earlier queries' profiles.
func (s *Sweep) addRegion(owner int) {
	s.regions = memory.Resize(s.regions, len(s.regions)+1)
	r := &s.regions[len(s.regions)-1]
	r.owner, r.won, r.cdf[0], r.met, r.passed = owner, 0, 0, false, false
}

// planCuts measures the regions from origin, and orders them and their kinks. It returns the least width of a region.
func (s *Sweep) planCuts(from predicate.Comparator, origin predicate.Distance) float64 {
	s.cdfError = max(s.cdfError, s.observedError())
	s.order, s.cuts, s.active, s.nextCut = s.order[:0], s.cuts[:0], 0, 0
	width, rounding := math.Inf(1), 0.0
	for i := range s.regions {
		r := &s.regions[i]
		if r.passed {
			continue
		}
		if shape.Of(&s.points[r.owner]).(shape.Continuous).ResetCDF(&r.Profile, from, origin); r.Start < 0 {
			s.order, s.cuts = append(s.order, r), r.AppendCuts(s.cuts)
			width = min(width, r.Width)
			rounding += r.RoundingError
		}
	}
	slices.SortFunc(s.order, func(a, b *region) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.owner-b.owner) })
	s.cuts = slices.DeleteFunc(s.cuts, func(t float64) bool { return t >= 0 })
	s.cuts = append(s.cuts, 0)
	slices.Sort(s.cuts)
	s.cuts = slices.Compact(s.cuts)
	s.radius, s.tolerance, s.rounding = s.cuts[0], baseTolerance+rounding, max(s.rounding, quadratureAllowance+rounding)
	return width
}
