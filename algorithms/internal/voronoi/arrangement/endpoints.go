package arrangement

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/parallel"
)

// segment is a part of an arc on one branch, from left to right.
type segment struct {
	Member
	ends [2]int32 // endpoint events, or None
}

// plan is what is known before the sweep.
type plan struct {
	endpoints   []predicate.Point // the distinct ends of segments, in order
	segments    []segment         // by their left ends
	comparisons int               // made in sorting the ends
}

var errVertical = errors.New("a line or an asymptote is vertical")

// schedule cuts the arcs into segments and sorts their ends.
func (m *Map) schedule(ctx context.Context, jobs int) (plan, error) {
	// Arc i runs from place 2i to place 2i+1; the places of turns come after these.
	places := make([]predicate.Point, 2*len(m.arcs))
	rises := make([][2]int8, len(m.arcs))
	err := parallel.For(ctx, jobs, len(m.arcs), func(_, i int) (err error) {
		rises[i], err = m.locateEnds(&m.arcs[i], places[2*i:2*i+2])
		return err
	})
	if err != nil {
		return plan{}, err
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

	endpoints, comparisons := m.mergeEnds(places, segments)
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Or(cmp.Compare(a.ends[0], b.ends[0]), cmp.Compare(a.Arc, b.Arc)) })
	return plan{endpoints, segments, comparisons}, ctx.Err()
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

// mergeEnds returns the distinct places that are ends of segments, in order,
// and makes the segments refer to these.
func (m *Map) mergeEnds(places []predicate.Point, segments []segment) (endpoints []predicate.Point, comparisons int) {
	type end struct {
		lo, hi float64
		index  *int32
	}
	ends := make([]end, 0, 2*len(segments))
	for i := range segments {
		for side, index := range segments[i].ends {
			if index != None {
				lo, hi := m.sweep.Span(&places[index])
				ends = append(ends, end{lo, hi, &segments[i].ends[side]})
			}
		}
	}
	slices.SortFunc(ends, func(a, b end) int {
		comparisons++
		return cmp.Compare(a.lo, b.lo)
	})

	compare := func(a, b end) int {
		comparisons++
		return m.sweep.Compare(&places[*a.index], &places[*b.index])
	}
	for len(ends) > 0 {
		// Only ends whose spans overlap need predicates, and most of those are one place.
		n := 1
		for hi := ends[0].hi; n < len(ends) && ends[n].lo <= hi; n++ {
			hi = max(hi, ends[n].hi)
		}
		group := ends[:n]
		ends = ends[n:]
		single := !slices.ContainsFunc(group[1:], func(e end) bool { return compare(group[0], e) != 0 })
		if !single {
			slices.SortFunc(group, compare)
		}
		for i, e := range group {
			place := &places[*e.index]
			if i == 0 || !single && m.sweep.Compare(&endpoints[len(endpoints)-1], place) != 0 {
				endpoints = append(endpoints, *place)
			}
			*e.index = int32(len(endpoints) - 1)
		}
	}
	return endpoints, comparisons
}
