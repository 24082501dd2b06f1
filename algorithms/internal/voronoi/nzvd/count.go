package nzvd

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/ordinary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/internal/voronoi/subdivision"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// Count counts the nonzero Voronoi diagram of any shapes. It counts the ordinary cells one by one, and
// keeps only where curves cross their boundaries. The other cells are traced exactly, and swept together.
//
// Euler's formula gives the faces. For that the curves are joined from cell to cell: one near
// site's curve passes from one given cell to another at most once, so three sites name the place.
func Count(ctx context.Context, points []uncertain.Point, ties uncertain.Ties,
	limits boundary.Limits, sweep subdivision.Sweeper,
) (vertices, edges, faces int, err error) {
	s, err := apollonius.NewScene(ctx, points, apollonius.AllCurves)
	if err != nil {
		return 0, 0, 0, err
	}
	cells, err := countOrdinary(progress.Part(ctx, 0, 0.6), s, limits.Jobs)
	if err != nil {
		return 0, 0, 0, err
	}
	isLeft := func(site int32) bool { return !cells.isOrdinary[site] }
	curves, err := traceSome(progress.Part(ctx, 0.6, 0.75), s, isLeft, ties, limits)
	if err != nil {
		return 0, 0, 0, err
	}
	rest, err := sweep(progress.Part(ctx, 0.75, 0.99), curves)
	if err != nil {
		return 0, 0, 0, err
	}
	components, err := cells.join(ctx, rest)

	vertices, edges = int(cells.vertices.Load())+len(rest.Vertices), int(cells.edges.Load())+len(rest.Edges)
	for _, stub := range rest.Stubs {
		if stub.IsEnd { // The ordinary cell beyond has counted it.
			vertices--
		}
	}
	return vertices, edges, edges - vertices + components, err
}

// port is a place where a near site's curve crosses the boundary of an ordinary cell, or a cut in it.
type port struct {
	site, across int32
	// component numbers the arcs that are connected to it within the cell.
	component int32
}

// ordinaryCells is what remains of the ordinary cells once they are counted.
type ordinaryCells struct {
	*sites.Scene
	// For each site: whether it has an ordinary cell or an empty one, and that cell's ports, entries first.
	// There are as many entries as exits.
	isOrdinary []bool
	ports      [][]port

	vertices, edges, components atomic.Int64
}

func countOrdinary(ctx context.Context, s *sites.Scene, jobs int) (*ordinaryCells, error) {
	o := &ordinaryCells{Scene: s, isOrdinary: make([]bool, len(s.Sites)), ports: make([][]port, len(s.Sites))}
	return o, ordinary.Cells(ctx, s, jobs, o.add)
}

func (o *ordinaryCells) add(_ int, cell *ordinary.Cell) {
	site := cell.Site()
	o.isOrdinary[site] = true
	if len(cell.Arcs) == 0 {
		return
	}
	vertices, edges := cell.Size()
	o.vertices.Add(int64(vertices))
	o.edges.Add(int64(edges))
	numbers, count := cell.Joined.Number()
	first := int32(o.components.Add(int64(count))) - int32(count)

	entries := 0
	for _, arc := range cell.Arcs {
		if arc.Entry != ordinary.Breakpoint {
			entries++
		}
	}
	ports := make([]port, 0, 2*entries)
	for i, arc := range cell.Arcs {
		if arc.Entry != ordinary.Breakpoint {
			ports = append(ports, port{arc.Site, arc.Entry, first + numbers[i]})
		}
	}
	for i, arc := range cell.Arcs {
		if arc.Exit != ordinary.Breakpoint {
			ports = append(ports, port{arc.Site, arc.Exit, first + numbers[i]})
		}
	}
	o.ports[site] = ports
}

var errUnmatched = errors.New("internal error: a curve leaves one cell and does not enter the next")

// join returns the number of components of the whole diagram, with infinity, given that of the other cells.
func (o *ordinaryCells) join(ctx context.Context, rest *subdivision.Subdivision) (components int, err error) {
	joined := rest.Components()
	offset := int32(len(joined))
	joined = slices.Grow(joined, int(o.components.Load()))
	for range o.components.Load() {
		joined.Add()
	}
	steps.From(ctx).Add(len(o.ports) + int(o.edges.Load()))
	stubs, unmatched := stubsByCurve(rest), len(rest.Stubs)
	for cell, ports := range o.ports {
		for i, p := range ports {
			isExit := i >= len(ports)/2
			var other int32
			switch {
			case !ordinary.IsCut(p.across) && !o.isOrdinary[p.across]:
				other = o.stubAt(stubs[sitePair{p.across, p.site}], rest, int32(cell), !isExit)
				unmatched--
			case isExit:
				other = o.entryAt(int32(cell), p, offset)
			default:
				continue
			}
			if other < 0 {
				return 0, errUnmatched
			}
			joined.Join(offset+p.component, other)
		}
	}
	if unmatched != 0 {
		return 0, errUnmatched
	}
	return joined.Count(), nil
}

func stubsByCurve(s *subdivision.Subdivision) map[sitePair][]subdivision.Stub {
	stubs := map[sitePair][]subdivision.Stub{}
	for _, stub := range s.Stubs {
		curve := sitePair{stub.Curve.Focus.ID, stub.Curve.Other.ID}
		stubs[curve] = append(stubs[curve], stub)
	}
	return stubs
}

// stubAt returns the vertex of that one of a curve's stubs which is on the boundary of a cell, or -1.
func (o *ordinaryCells) stubAt(stubs []subdivision.Stub, rest *subdivision.Subdivision, cell int32, isEnd bool) int32 {
	for _, stub := range stubs {
		between := predicate.Curve{Focus: stub.Curve.Focus, Other: &o.Sites[cell]}
		if stub.IsEnd == isEnd && rest.Vertices[stub.Vertex].SideOf(between) == 0 {
			return stub.Vertex
		}
	}
	return -1
}

// entryAt returns offset plus the component that goes on from an exit of a cell, or -1.
func (o *ordinaryCells) entryAt(cell int32, exit port, offset int32) int32 {
	next, back := exit.across, cell
	if ordinary.IsCut(exit.across) {
		next, back = cell, exit.across
	}
	for _, entry := range o.ports[next][:len(o.ports[next])/2] {
		if entry.site == exit.site && entry.across == back {
			return offset + entry.component
		}
	}
	return -1
}
