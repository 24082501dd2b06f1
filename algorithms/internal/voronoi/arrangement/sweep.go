package arrangement

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/steps"
)

// strand is the segments that cross the sweep line together, on top of one another.
type strand struct {
	branch   predicate.Branch
	segments []int32
	bundle   int32 // None until its members are written down
	slot     *slot
}

func (m *Map) newStrand(p *plan, segment int) *strand {
	return &strand{branch: m.branchOf(p.segments[segment].Member), segments: []int32{int32(segment)}, bundle: None}
}

// sweeper sweeps one slab, whose parts it numbers from 0.
type sweeper struct {
	*plan
	of       *Map
	sweep    predicate.Sweep
	from, to *border

	vertices []predicate.Point
	edges    []Edge
	faces    unionfind.Sets
	members  []Member
	bundles  []int32
	history  history
	open     []int32 // the edges that reach the end of the slab, from the bottom up

	status    status
	crossings crossings
	finder    predicate.IntersectionFinder
	steps     int       // comparisons, beside those of the status and the queue
	started   int       // segments so far
	ending    []*strand // for each endpoint event, a strand that ends there, if one has begun
	passing   []*slot   // scratch: the slots through the current vertex
	leaving   []*strand // scratch: the strands that leave it
}

func newSweeper(m *Map, p *plan, from, to *border) *sweeper {
	s := &sweeper{
		plan: p, of: m, sweep: m.sweep, from: from, to: to,
		faces: unionfind.New(1), bundles: []int32{0}, history: history{nodes: make([]version, 1)},
		crossings: crossings{sweep: m.sweep}, finder: predicate.IntersectionFinder{Sweep: m.sweep},
		started: from.segment, ending: make([]*strand, to.endpoint-from.endpoint),
	}
	s.status.history = &s.history
	return s
}

// verticesPerCheck only saves work.
const verticesPerCheck = 256

func (s *sweeper) run(ctx context.Context, shared *budget) error {
	defer func() { steps.From(ctx).Add(s.status.steps + s.crossings.steps + s.steps) }()
	if s.from.line.Focus == nil {
		s.startFarLeft()
	} else {
		s.startAtBorder()
	}
	for endpoint, counted := s.from.endpoint, len(s.from.strands); ; {
		first := s.crossings.first()
		isDone := endpoint == s.to.endpoint && (first == nil || s.to.line.Focus != nil && first.crossing.SideOf(s.to.line) > 0)
		if isDone || len(s.vertices)%verticesPerCheck == 0 || len(s.edges)-counted > shared.maxEdges {
			if shared.edges.Add(int64(len(s.edges)-counted)) > int64(shared.maxEdges) {
				return ErrTooLarge
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			counted = len(s.edges)
		}
		switch {
		case isDone:
			s.open, s.history.nodes = s.status.edges(), memory.Trim(s.history.nodes)
			s.vertices, s.edges = memory.Trim(s.vertices), memory.Trim(s.edges)
			return nil
		case endpoint == s.to.endpoint || first != nil && s.sweep.Compare(&first.crossing, &s.endpoints[endpoint]) < 0:
			s.pass(first.crossing, None, first, first.above)
		default:
			var known *slot
			if strand := s.ending[endpoint-s.from.endpoint]; strand != nil {
				known, s.ending[endpoint-s.from.endpoint] = strand.slot, nil
			}
			s.pass(s.endpoints[endpoint], int32(endpoint), known, known)
			endpoint++
			shared.meter.Add(1)
		}
	}
}

// startAtBorder gives each strand that crosses the border an edge, with a new face above it.
func (s *sweeper) startAtBorder() {
	var below *slot
	for i, t := range s.from.strands {
		s.edges = append(s.edges, Edge{None, None, int32(i), s.faces.Add(), s.bundleOf(t)})
		t.slot = s.status.insert(t, int32(i), below, nil)
		s.findCrossing(below, &s.from.places[i])
		below = t.slot
	}
	s.status.commit()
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
	vertex := int32(len(s.vertices))
	s.vertices = memory.Append(s.vertices, place)
	s.steps++
	p := &s.vertices[vertex]

	below, above := s.findPassing(p, low, high)
	s.leaving = s.leaving[:0]
	for _, slot := range slices.Backward(s.passing) { // Crossing reverses the order.
		s.edges[slot.edge].Right = vertex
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
		bottom, top = s.edges[s.passing[0].edge].Below, s.edges[s.passing[len(s.passing)-1].edge].Above
	case below != nil:
		bottom, top = s.edges[below.edge].Above, s.edges[below.edge].Above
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
		s.leaving = append(s.leaving, s.of.newStrand(s.plan, s.started))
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
	var place *predicate.Point
	if vertex != None {
		place = &s.vertices[vertex]
	}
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
		edge := int32(len(s.edges))
		s.edges = memory.Append(s.edges, Edge{vertex, None, bottom, upper, s.bundleOf(t)})
		if i < len(s.passing) {
			t.slot = s.passing[i]
			s.status.replace(t.slot, t, edge)
		} else {
			t.slot = s.status.insert(t, edge, below, above)
		}
		s.findCrossing(below, place)
		below, bottom = t.slot, upper
	}
	s.findCrossing(below, place)
	s.status.commit()
}

// bundleOf returns a strand's bundle, which it writes down if the strand has changed.
func (s *sweeper) bundleOf(t *strand) int32 {
	if t.bundle == None {
		s.steps += len(t.segments)
		for _, i := range t.segments {
			s.members = append(s.members, s.segments[i].Member)
			if end := s.segments[i].ends[1]; end != None && int(end) < s.to.endpoint {
				s.ending[int(end)-s.from.endpoint] = t
			}
		}
		t.bundle, t.branch = int32(len(s.bundles)-1), s.of.branchOf(s.segments[t.segments[0]].Member)
		s.bundles = append(s.bundles, int32(len(s.members)))
	}
	return t.bundle
}

// findCrossing schedules the next crossing after a place of a slot's strand with the one above.
// One that lies beyond the end of either is left out, or cancelled when that ends.
func (s *sweeper) findCrossing(at *slot, after *predicate.Point) {
	if at == nil {
		return
	}
	s.steps++
	if at.above != nil {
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
