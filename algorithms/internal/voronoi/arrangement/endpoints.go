package arrangement

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/steps"
)

// segment is a part of an arc on one branch, from left to right.
type segment struct {
	Member
	ends [2]int32 // endpoint events, or None
}

// plan is what is known before the sweep.
type plan struct {
	endpoints []predicate.Point // the distinct ends of segments, in order
	segments  []segment         // by their left ends
	slabs     int
}

var errVertical = errors.New("a line or an asymptote is vertical")

// schedule cuts the arcs into segments and sorts their ends.
func (m *Map) schedule(ctx context.Context, jobs int) (*plan, error) {
	// Arc i runs from place 2i to place 2i+1; the places of turns come after these.
	places := make([]predicate.Point, 2*len(m.arcs))
	rises := make([][2]int8, len(m.arcs))
	err := parallel.For(ctx, jobs, len(m.arcs), func(_, i int) (err error) {
		rises[i], err = m.locateEnds(&m.arcs[i], places[2*i:2*i+2])
		return err
	})
	if err != nil {
		return nil, err
	}

	segments := make([]segment, 0, len(m.arcs))
	add := func(arc int, rise int8, from, to int32) {
		if rise > 0 {
			from, to = to, from
		}
		segments = append(segments, segment{Member{int32(arc), rise}, [2]int32{from, to}})
	}
	for i, arc := range m.arcs {
		from, to := placeIndex(arc.From, 2*i), placeIndex(arc.To, 2*i+1)
		if rises[i][0] != rises[i][1] {
			turn := int32(len(places))
			places = append(places, m.sweep.Turn(arc.Curve).Refined())
			add(i, rises[i][0], from, turn)
			from = turn
		}
		add(i, rises[i][1], from, to)
	}

	endpoints, err := m.mergeEnds(ctx, places, segments, jobs)
	if err != nil {
		return nil, err
	}
	segments, _ = distribute(segments, len(endpoints)+1, func(s *segment) int { return int(s.ends[0] - None) })
	return &plan{endpoints, segments, min(len(endpoints)/endpointsPerSlab, maxSlabs)}, nil
}

// distribute is a stable counting sort. It also returns where each of the n buckets starts, and where the last ends.
func distribute[T any](items []T, n int, bucketOf func(*T) int) (sorted []T, starts []int32) {
	sorted, starts = make([]T, len(items)), make([]int32, n+2)
	for i := range items {
		starts[bucketOf(&items[i])+2]++
	}
	for i := range n {
		starts[i+2] += starts[i+1]
	}
	for i := range items {
		next := &starts[bucketOf(&items[i])+1]
		sorted[*next] = items[i]
		*next++
	}
	return sorted, starts[:n+1]
}

func placeIndex(end predicate.Intersection, index int) int32 {
	if end.IsInfinite() {
		return None
	}
	return int32(index)
}

// locateEnds locates an arc's finite ends, and returns the Rise of its branch at each end.
func (m *Map) locateEnds(arc *Arc, places []predicate.Point) (rises [2]int8, err error) {
	for i, end := range [2]predicate.Intersection{arc.From, arc.To} {
		if end.IsInfinite() {
			if rises[i] = int8(m.sweep.RiseFarOut(arc.Curve, 2*i-1)); rises[i] == 0 {
				return rises, errVertical
			}
			continue
		}
		places[i] = end.Point().Refined()
		rises[i] = int8(m.sweep.RiseAt(arc.Curve, &places[i]))
	}
	if rises == [2]int8{} {
		return rises, errVertical
	}
	// An arc that ends just where it turns stays on one branch.
	return [2]int8{cmp.Or(rises[0], rises[1]), cmp.Or(rises[1], rises[0])}, nil
}

// end is the end of a segment, with floats that enclose it in the order of the sweep.
type end struct {
	lo, hi float64
	// of is twice its segment, and 1 more for a right end. bucket is for sortEnds.
	of, bucket int32
}

// mergeEnds returns the distinct places that are ends of segments, in order,
// and makes the segments refer to these.
func (m *Map) mergeEnds(ctx context.Context, places []predicate.Point, segments []segment, jobs int) ([]predicate.Point, error) {
	indexOf := func(e end) *int32 { return &segments[e.of/2].ends[e.of%2] }
	ends := make([]end, 0, 2*len(segments))
	for of := range int32(2 * len(segments)) {
		if index := *indexOf(end{of: of}); index != None {
			lo, hi := m.sweep.Span(&places[index])
			ends = append(ends, end{lo: lo, hi: hi, of: of})
		}
	}
	runs, err := sortEnds(ctx, ends, jobs)
	if err != nil {
		return nil, err
	}

	// Each run first numbers its distinct places from 0.
	distinct := make([][]int32, len(runs))
	err = parallel.For(ctx, jobs, len(runs), func(_, run int) error {
		comparisons := 0
		compare := func(a, b end) int {
			comparisons++
			return m.sweep.Compare(&places[*indexOf(a)], &places[*indexOf(b)])
		}
		var found []int32
		for rest := runs[run]; len(rest) > 0; {
			// Only ends whose spans overlap need predicates, and most of those are one place.
			group := rest[:overlapping(rest)]
			rest = rest[len(group):]
			single := !slices.ContainsFunc(group[1:], func(e end) bool { return compare(group[0], e) != 0 })
			if !single {
				slices.SortFunc(group, compare)
			}
			for i, e := range group {
				index := indexOf(e)
				if i == 0 || !single && m.sweep.Compare(&places[found[len(found)-1]], &places[*index]) != 0 {
					found = append(found, *index)
				}
				*index = int32(len(found) - 1)
			}
		}
		distinct[run] = found
		steps.From(ctx).Add(comparisons)
		return nil
	})
	if err != nil {
		return nil, err
	}
	starts := make([]int32, len(runs)+1)
	for run, found := range distinct {
		starts[run+1] = starts[run] + int32(len(found))
	}
	endpoints := make([]predicate.Point, starts[len(runs)])
	return endpoints, parallel.For(ctx, jobs, len(runs), func(_, run int) error {
		for i, index := range distinct[run] {
			endpoints[int(starts[run])+i] = places[index]
		}
		for _, e := range runs[run] {
			*indexOf(e) += starts[run]
		}
		return nil
	})
}

// overlapping returns how many sorted ends, from the first on, have spans that overlap.
func overlapping(ends []end) int {
	n := 1
	for hi := ends[0].hi; n < len(ends) && ends[n].lo <= hi; n++ {
		hi = max(hi, ends[n].hi)
	}
	return n
}

// sortEnds sorts ends by the start of their spans, and cuts them into runs between which no spans overlap.
func sortEnds(ctx context.Context, ends []end, jobs int) (runs [][]end, err error) {
	// A sample of the ends parts them into buckets, which are sorted at the same time.
	splitters := make([]float64, min(len(ends)/endpointsPerSlab, 2*maxSlabs))
	for i := range splitters {
		splitters[i] = ends[i*len(ends)/len(splitters)].lo
	}
	slices.Sort(splitters)
	for i := range ends {
		bucket, _ := slices.BinarySearch(splitters, ends[i].lo)
		ends[i].bucket = int32(bucket)
	}
	ends, starts := distribute(ends, len(splitters)+1, func(e *end) int { return int(e.bucket) })
	err = parallel.For(ctx, jobs, len(splitters)+1, func(_, i int) error {
		comparisons := 0
		slices.SortFunc(ends[starts[i]:starts[i+1]], func(a, b end) int {
			comparisons++
			return cmp.Compare(a.lo, b.lo)
		})
		steps.From(ctx).Add(comparisons + int(starts[i+1]-starts[i])*bits.Len(uint(len(splitters))))
		return nil
	})
	for n := 0; len(ends) > 0; {
		n += overlapping(ends[n:])
		if n >= endpointsPerSlab || n == len(ends) {
			runs, ends, n = append(runs, ends[:n]), ends[n:], 0
		}
	}
	return runs, err
}
