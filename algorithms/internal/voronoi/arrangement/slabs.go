package arrangement

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// Vertical lines cut a large arrangement into slabs, which are swept at the same time. A slab starts with
// the strands that the one before ends with, in the same order, so joining them needs no geometry.
// The slabs depend on the arcs alone, and the parts are numbered as by one sweep.
const endpointsPerSlab, maxSlabs = 2048, 32

// border is where a slab starts: far to the left, or on a vertical line through no vertex.
type border struct {
	line predicate.Curve
	// endpoint and segment are the first beyond it.
	endpoint, segment int
	// strands cross it, from the bottom up, at places.
	strands []*strand
	places  []predicate.Point
}

// slab is what point location keeps of one.
type slab struct {
	history
	firstVertex int32
	// Its first edges come from earlier slabs. The others are numbered from firstEdge on.
	inherited []int32
	firstEdge int32
}

// edge turns the slab's number of an edge into the map's.
func (s *slab) edge(own int32) int32 {
	if int(own) < len(s.inherited) {
		return s.inherited[own]
	}
	return s.firstEdge + own - int32(len(s.inherited))
}

// sweepSlabs finds the map's vertices, edges and faces.
func (m *Map) sweepSlabs(ctx context.Context, p *plan, limits Limits) error {
	borders, err := m.findBorders(ctx, p, limits.Jobs)
	if err != nil {
		return err
	}
	sweepers := make([]*sweeper, len(borders))
	shared := &budget{maxEdges: limits.MaxEdges, meter: progress.Start(ctx, len(p.endpoints))}
	err = parallel.For(ctx, limits.Jobs, len(borders), func(_, i int) error {
		end := &border{endpoint: len(p.endpoints)}
		if i+1 < len(borders) {
			end = borders[i+1]
		}
		sweepers[i] = newSweeper(m, p, borders[i], end)
		return sweepers[i].run(ctx, shared)
	})
	if err != nil {
		return err
	}
	return m.joinSlabs(ctx, sweepers, limits.Jobs)
}

// budget is what the sweeps of all slabs share.
type budget struct {
	edges    atomic.Int64
	maxEdges int
	meter    *progress.Meter
}

func (m *Map) findBorders(ctx context.Context, p *plan, jobs int) ([]*border, error) {
	borders := make([]*border, max(1, p.slabs))
	borders[0] = &border{}
	if len(borders) == 1 {
		return borders, nil
	}
	err := parallel.For(ctx, jobs, len(borders)-1, func(_, i int) error {
		borders[i+1] = m.borderBefore(ctx, p, (i+1)*len(p.endpoints)/len(borders))
		return nil
	})
	return slices.DeleteFunc(borders, func(b *border) bool { return b == nil }), err
}

// borderBefore returns a border just before an endpoint event, or nil if its line would pass through a vertex.
func (m *Map) borderBefore(ctx context.Context, p *plan, endpoint int) *border {
	_, low := m.sweep.Span(&p.endpoints[endpoint-1])
	high, _ := m.sweep.Span(&p.endpoints[endpoint])
	value := low + (high-low)/math.E // Halfway might be a place of symmetry.
	if !(low < value && value < high) {
		return nil
	}
	b := &border{line: m.sweep.Vertical(value), endpoint: endpoint}
	b.segment = sort.Search(len(p.segments), func(i int) bool { return int(p.segments[i].ends[0]) >= endpoint })

	type crossing struct {
		*strand
		place predicate.Point
	}
	var crossings []*crossing
	for i, segment := range p.segments[:b.segment] {
		if end := segment.ends[1]; end == None || int(end) >= endpoint {
			t := m.newStrand(p, i)
			crossings = append(crossings, &crossing{t, m.sweep.CrossingOf(t.branch, b.line)})
		}
	}
	comparisons := 0
	defer func() { steps.From(ctx).Add(comparisons) }()
	order := func(c, d *crossing) int {
		comparisons++
		return m.sweep.Side(&c.place, d.branch)
	}
	slices.SortStableFunc(crossings, order)
	for i, c := range crossings {
		if i == 0 || order(c, crossings[i-1]) != 0 {
			b.strands, b.places = append(b.strands, c.strand), append(b.places, c.place)
			continue
		}
		last := b.strands[len(b.strands)-1]
		if m.sweep.OrderAfter(&c.place, c.branch, last.branch) != 0 {
			return nil
		}
		last.segments = append(last.segments, c.segments...)
	}
	return b
}

// joinSlabs numbers the parts of all slabs, and continues each edge and face across the borders.
func (m *Map) joinSlabs(ctx context.Context, sweepers []*sweeper, jobs int) error {
	type offsets struct{ face, bundle int32 }
	starts := make([]offsets, len(sweepers))
	var faces unionfind.Sets
	var vertices, edges int32
	m.slabs = make([]slab, len(sweepers))
	for i, s := range sweepers {
		m.slabs[i] = slab{history: s.history, firstVertex: vertices, firstEdge: edges}
		starts[i] = offsets{int32(len(faces)), int32(m.Bundles())}
		for _, parent := range s.faces {
			faces = append(faces, starts[i].face+parent)
		}
		for _, end := range s.bundles[1:] {
			m.bundles = append(m.bundles, int32(len(m.members))+end)
		}
		m.members = append(m.members, s.members...)
		if i > 0 {
			if len(sweepers[i-1].open) != len(s.from.strands) {
				return errors.New("internal error: two slabs of a sweep do not match")
			}
			faces.Join(starts[i-1].face, starts[i].face) // the lowest
			for own, open := range sweepers[i-1].open {
				m.slabs[i].inherited = append(m.slabs[i].inherited, m.slabs[i-1].edge(open))
				faces.Join(starts[i-1].face+sweepers[i-1].edges[open].Above, starts[i].face+s.edges[own].Above)
			}
		}
		vertices, edges = vertices+int32(len(s.vertices)), edges+int32(len(s.edges)-len(m.slabs[i].inherited))
	}

	faceOf, count := faces.Number()
	m.Vertices, m.Edges, m.Faces = make([]predicate.Point, vertices), make([]Edge, edges), count
	m.members, m.bundles = memory.Trim(m.members), memory.Trim(m.bundles)
	err := parallel.For(ctx, jobs, len(sweepers), func(_, i int) error {
		s, own, start := sweepers[i], &m.slabs[i], starts[i]
		copy(m.Vertices[own.firstVertex:], s.vertices)
		for j, e := range s.edges[len(own.inherited):] {
			e.Left, e.Right = own.vertex(e.Left), own.vertex(e.Right)
			e.Below, e.Above = faceOf[start.face+e.Below], faceOf[start.face+e.Above]
			e.Bundle += start.bundle
			m.Edges[int(own.firstEdge)+j] = e
		}
		return nil
	})
	for i, s := range sweepers {
		for own, edge := range m.slabs[i].inherited {
			m.Edges[edge].Right = m.slabs[i].vertex(s.edges[own].Right)
		}
	}
	return err
}

// vertex turns the slab's number of a vertex, or None, into the map's.
func (s *slab) vertex(own int32) int32 {
	if own == None {
		return None
	}
	return s.firstVertex + own
}
