package arrangement

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// strand is the segments that cross the sweep line together, on top of one another.
type strand struct {
	branch   predicate.Branch
	segments []int32
	bundle   int32 // None until its members are written down
	slot     *slot
}

type sweeper struct {
	*Map
	plan
	status    status
	crossings crossings
	finder    predicate.IntersectionFinder
	faces     unionfind.Sets
	steps     int       // comparisons, beside those of the status and the queue
	started   int       // segments so far
	ending    []*strand // for each endpoint event, a strand that ends there, if one has begun
	passing   []*slot   // scratch: the slots through the current vertex
	leaving   []*strand // scratch: the strands that leave it
}

func newSweeper(m *Map, p plan) *sweeper {
	m.history.nodes = make([]version, 1)
	return &sweeper{
		Map: m, plan: p, steps: p.comparisons, status: status{history: &m.history}, crossings: crossings{sweep: m.sweep},
		finder: predicate.IntersectionFinder{Sweep: m.sweep}, faces: unionfind.New(1), ending: make([]*strand, len(p.endpoints)),
	}
}

func (s *sweeper) run(ctx context.Context, maxEdges int) error {
	defer func() { steps.From(ctx).Add(s.status.steps + s.crossings.steps + s.steps) }()
	meter := progress.Start(ctx, len(s.endpoints))
	s.startFarLeft()
	for endpoint := 0; endpoint < len(s.endpoints) || len(s.crossings.heap) > 0; {
		if len(s.Edges) > maxEdges {
			return ErrTooLarge
		}
		if len(s.Vertices)%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if first := s.crossings.first(); endpoint == len(s.endpoints) || first != nil && s.sweep.Compare(&first.crossing, &s.endpoints[endpoint]) < 0 {
			s.pass(first.crossing, None, first, first.above)
			continue
		}
		var known *slot
		if strand := s.ending[endpoint]; strand != nil {
			known, s.ending[endpoint] = strand.slot, nil
		}
		s.pass(s.endpoints[endpoint], int32(endpoint), known, known)
		endpoint++
		meter.Add(1)
	}

	number, count := s.faces.Number()
	for i := range s.Edges {
		edge := &s.Edges[i]
		edge.Below, edge.Above = number[edge.Below], number[edge.Above]
	}
	s.Faces = count
	s.Vertices, s.Edges, s.history.nodes = memory.Trim(s.Vertices), memory.Trim(s.Edges), memory.Trim(s.history.nodes)
	return nil
}

func (s *sweeper) startFarLeft() {
	s.start(None)
	s.mergeOverlaps(func(a, b *strand) int { return s.sweep.OrderFarLeft(a.branch, b.branch) })
	top := int32(0)
	if len(s.leaving) > 0 {
		top = s.faces.Add()
	}
	s.leave(None, nil, nil, 0, top)
}

// pass moves the sweep over a vertex, which is the given endpoint event or else a mere crossing.
// The slots from low to high, if any, are known to pass through it.
func (s *sweeper) pass(place predicate.Point, endpoint int32, low, high *slot) {
	vertex := int32(len(s.Vertices))
	s.Vertices = memory.Append(s.Vertices, place)
	s.steps++
	p := &s.Vertices[vertex]

	below, above := s.findPassing(p, low, high)
	s.leaving = s.leaving[:0]
	for _, slot := range slices.Backward(s.passing) { // Crossing reverses the order.
		s.Edges[slot.edge].Right = vertex
		if endpoint == None || s.dropEnded(slot.strand, endpoint) {
			s.leaving = append(s.leaving, slot.strand)
		}
	}
	if endpoint != None {
		s.start(endpoint)
	}
	s.mergeOverlaps(func(a, b *strand) int { return s.sweep.OrderAfter(p, a.branch, b.branch) })

	var bottom, top int32
	switch {
	case len(s.passing) > 0:
		bottom, top = s.Edges[s.passing[0].edge].Below, s.Edges[s.passing[len(s.passing)-1].edge].Above
	case below != nil:
		bottom, top = s.Edges[below.edge].Above, s.Edges[below.edge].Above
	}
	s.leave(vertex, below, above, bottom, top)
}

// findPassing fills s.passing, and returns the slots just below and above p.
func (s *sweeper) findPassing(p *predicate.Point, low, high *slot) (below, above *slot) {
	side := func(at *slot) int { return s.sweep.Side(p, at.strand.branch) }
	s.passing = s.passing[:0]
	if low == nil {
		if low, below, above = s.status.find(side); low == nil {
			return below, above
		}
		high = low
	}
	for low.below != nil && side(low.below) == 0 {
		low = low.below
	}
	for high.above != nil && side(high.above) == 0 {
		high = high.above
	}
	for at := low; at != high.above; at = at.above {
		s.passing = append(s.passing, at)
	}
	return low.below, high.above
}

// dropEnded takes the segments that end at an endpoint event from a strand, and reports whether any is left.
func (s *sweeper) dropEnded(t *strand, endpoint int32) bool {
	before := len(t.segments)
	t.segments = slices.DeleteFunc(t.segments, func(i int32) bool { return s.segments[i].ends[1] == endpoint })
	if len(t.segments) < before {
		t.bundle = None
	}
	return len(t.segments) > 0
}

// start adds a strand to s.leaving for each segment that begins at an endpoint event.
func (s *sweeper) start(endpoint int32) {
	for ; s.started < len(s.segments) && s.segments[s.started].ends[0] == endpoint; s.started++ {
		branch := s.branchOf(s.segments[s.started].Member)
		s.leaving = append(s.leaving, &strand{branch: branch, segments: []int32{int32(s.started)}, bundle: None})
	}
}

// mergeOverlaps sorts s.leaving from the bottom up, and makes one strand of those that overlap.
func (s *sweeper) mergeOverlaps(order func(a, b *strand) int) {
	tied := false
	slices.SortFunc(s.leaving, func(a, b *strand) int {
		s.steps++
		sign := order(a, b)
		tied = tied || sign == 0
		return sign
	})
	if !tied {
		return
	}
	kept := s.leaving[:1]
	for _, t := range s.leaving[1:] {
		if last := kept[len(kept)-1]; order(last, t) == 0 {
			last.segments, last.bundle = append(last.segments, t.segments...), None
		} else {
			kept = append(kept, t)
		}
	}
	s.leaving = kept
}

// leave puts s.leaving in place of s.passing, as new edges from a vertex, between two faces.
func (s *sweeper) leave(vertex int32, below, above *slot, bottom, top int32) {
	for _, spare := range s.passing[min(len(s.passing), len(s.leaving)):] {
		s.crossings.cancel(spare)
		s.status.remove(spare)
	}
	if len(s.leaving) == 0 {
		s.faces.Join(bottom, top)
	}
	for i, t := range s.leaving {
		upper := top
		if i < len(s.leaving)-1 {
			upper = s.faces.Add()
		}
		edge := int32(len(s.Edges))
		s.Edges = memory.Append(s.Edges, Edge{vertex, None, bottom, upper, s.bundleOf(t)})
		if i < len(s.passing) {
			t.slot = s.passing[i]
			s.status.replace(t.slot, t, edge)
		} else {
			t.slot = s.status.insert(t, edge, below, above)
		}
		s.findCrossing(below, vertex)
		below, bottom = t.slot, upper
	}
	s.findCrossing(below, vertex)
	s.status.commit()
}

// bundleOf returns a strand's bundle, which it writes down if the strand has changed.
func (s *sweeper) bundleOf(t *strand) int32 {
	if t.bundle == None {
		s.steps += len(t.segments)
		for _, i := range t.segments {
			s.members = append(s.members, s.segments[i].Member)
			if end := s.segments[i].ends[1]; end != None {
				s.ending[end] = t
			}
		}
		t.bundle, t.branch = int32(s.Bundles()), s.branchOf(s.segments[t.segments[0]].Member)
		s.bundles = append(s.bundles, int32(len(s.members)))
	}
	return t.bundle
}

// findCrossing schedules the next crossing after a vertex of a slot's strand with the one above.
// One that lies beyond the end of either is left out, or cancelled when that ends.
func (s *sweeper) findCrossing(at *slot, vertex int32) {
	if at == nil {
		return
	}
	if s.steps++; at.above != nil {
		var after *predicate.Point
		if vertex != None {
			after = &s.Vertices[vertex]
		}
		if place, ok := s.finder.Next(at.strand.branch, at.above.strand.branch, after, s.firstEnd(at.strand, at.above.strand)); ok {
			s.crossings.set(at, place)
			return
		}
	}
	s.crossings.cancel(at)
}

// firstEnd returns an endpoint event by which two strands will be looked at again, or nil.
func (s *sweeper) firstEnd(a, b *strand) *predicate.Point {
	end, other := s.segments[a.segments[0]].ends[1], s.segments[b.segments[0]].ends[1]
	if end == None || other != None && other < end {
		end = other
	}
	if end == None {
		return nil
	}
	return &s.endpoints[end]
}
