// Package cluster answers exactly on many locations of each point, and looks at
// single locations only where it must (after Kriegel, Kunath and Renz, 2007).
//
// Each point's locations are grouped in clusters, each with a box. If a cluster's range of
// distances from the query meets that of no other point's cluster, all its locations
// compare alike with theirs. One of them, with the weight of all, then gives the same Eq. (2).
package cluster

import (
	"cmp"
	"math"
	"slices"
	"unsafe"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/median"
	"example.com/pnn/algorithms/internal/kernel/squared"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/memory"
)

// minSize is the least size of a cluster that is worth halving.
const minSize = 8

// Point is a discrete point whose locations are in the order of its clusters.
type Point struct {
	// Equally likely locations keep only their places, and others are in weighted.
	places   []uncertain.Vec
	weighted uncertain.Discrete
	clusters []cluster
}

type cluster struct {
	box      r2.Box
	weight   float64
	from, to int32
}

// maxSize balances the clusters that a query sorts against the locations that it opens in vain.
func maxSize(locations int) int { return max(int(math.Sqrt(float64(locations))), minSize) }

// SampleBytes bounds the memory of a point made by [OfSamples].
func SampleBytes(samples int) int64 {
	clusters := 2*samples/maxSize(samples) + 1
	return int64(samples)*int64(unsafe.Sizeof(uncertain.Vec{})) + int64(clusters)*int64(unsafe.Sizeof(cluster{}))
}

// Bytes returns the memory held.
func (p *Point) Bytes() int64 {
	return int64(unsafe.Sizeof(*p) + uintptr(len(p.places))*unsafe.Sizeof(uncertain.Vec{}) +
		uintptr(len(p.weighted))*unsafe.Sizeof(uncertain.Location{}) + uintptr(len(p.clusters))*unsafe.Sizeof(cluster{}))
}

// OfSamples clusters equally likely places, which it keeps and reorders.
func OfSamples(places []uncertain.Vec) Point {
	p := Point{places: places}
	p.split(0, len(places), maxSize(len(places)), p.bound(0, len(places)).box)
	return p
}

// OfLocations clusters a copy of a discrete point's locations.
func OfLocations(locations uncertain.Discrete) Point {
	p, total := Point{weighted: slices.Clone(locations)}, locations.TotalWeight()
	for i := range p.weighted {
		// The sum of a cluster must not overflow, nor a weight vanish.
		p.weighted[i].W = max(p.weighted[i].W/total, math.SmallestNonzeroFloat64)
	}
	p.split(0, len(locations), maxSize(len(locations)), locations.Bounds())
	return p
}

func (p *Point) location(i int) uncertain.Location {
	if p.places != nil {
		return uncertain.Location{At: p.places[i], W: 1}
	}
	return p.weighted[i]
}

// split halves some locations, across the longer side of a box around them, until there are at most size.
func (p *Point) split(from, to, size int, box r2.Box) {
	if to-from <= size {
		p.clusters = append(p.clusters, p.bound(from, to))
		return
	}
	middle, low, high := (from+to)/2, box, box
	upright := boxes.WiderAxis(box) == 1
	if p.places != nil {
		median.Select(p.places[from:to], middle-from, func(at *uncertain.Vec) float64 { return coordinate(*at, upright) })
	} else {
		median.Select(p.weighted[from:to], middle-from, func(l *uncertain.Location) float64 { return coordinate(l.At, upright) })
	}
	if at := p.location(middle).At; upright {
		low.Max.Y, high.Min.Y = at.Y, at.Y
	} else {
		low.Max.X, high.Min.X = at.X, at.X
	}
	p.split(from, middle, size, low)
	p.split(middle, to, size, high)
}

func coordinate(at uncertain.Vec, upright bool) float64 {
	if upright {
		return at.Y
	}
	return at.X
}

func (p *Point) bound(from, to int) cluster {
	c := cluster{box: boxes.Empty(), from: int32(from), to: int32(to)}
	for i := from; i < to; i++ {
		l := p.location(i)
		c.box = boxes.Extend(c.box, l.At)
		c.weight += l.W
	}
	return c
}

// Search is the scratch space of one goroutine's queries.
type Search struct {
	spans   []span
	reduced []uncertain.Discrete
}

// span is a cluster's range of squared distances. far has the margin for rounding,
// which puts it strictly beyond the square of any place that is as near as one of the cluster's.
type span struct {
	near, far float64
	*cluster
	candidate int
}

// Reduce returns the candidates with as few locations as give the same probabilities
// at q. They must include all with δ ≤ Δ. The result is valid until the next query.
func (s *Search) Reduce(points []Point, candidates []int, q uncertain.Vec) []uncertain.Discrete {
	delta := math.Inf(1)
	s.spans = s.spans[:0]
	for at, i := range candidates {
		farthest := 0.0
		for c := range points[i].clusters {
			own := &points[i].clusters[c]
			far := squared.Above(squared.Farthest(q, &own.box))
			s.spans = append(s.spans, span{squared.Nearest(q, &own.box), far, own, at})
			farthest = max(farthest, far)
		}
		delta = min(delta, farthest)
	}
	s.reduced = memory.Resize(s.reduced, len(candidates))
	for at := range s.reduced {
		s.reduced[at] = s.reduced[at][:0]
	}
	within := s.spans[:0]
	for _, c := range s.spans {
		if c.near <= delta {
			within = append(within, c)
		} else {
			s.addClosed(&points[candidates[c.candidate]], c)
		}
	}
	slices.SortFunc(within, func(a, b span) int { return cmp.Compare(a.near, b.near) })

	var passed reach
	nextOther := 0
	for at, c := range within {
		for nextOther = max(nextOther, at); nextOther < len(within) && within[nextOther].candidate == c.candidate; {
			nextOther++
		}
		p := &points[candidates[c.candidate]]
		if passed.ofOthers(c.candidate) > c.near || nextOther < len(within) && within[nextOther].near < c.far {
			s.addOpened(p, c, q, delta)
		} else {
			s.addClosed(p, c)
		}
		passed.add(c)
	}
	return s.reduced
}

// reach is the greatest far of some spans, which is that of leader, and the greatest of any other candidate.
type reach struct {
	greatest, other float64
	leader          int
}

func (r *reach) ofOthers(candidate int) float64 {
	if candidate == r.leader {
		return r.other
	}
	return r.greatest
}

func (r *reach) add(c span) {
	if c.far > r.greatest {
		*r = reach{c.far, r.ofOthers(c.candidate), c.candidate}
	} else if c.candidate != r.leader {
		r.other = max(r.other, c.far)
	}
}

func (s *Search) addClosed(p *Point, c span) {
	s.reduced[c.candidate] = append(s.reduced[c.candidate], uncertain.Location{At: p.location(int(c.from)).At, W: c.weight})
}

// addOpened adds a cluster's locations, and one for all of them whose squares are beyond delta.
func (s *Search) addOpened(p *Point, c span, q uncertain.Vec, delta float64) {
	locations := s.reduced[c.candidate]
	var beyond uncertain.Location
	for i := int(c.from); i < int(c.to); i++ {
		if l := p.location(i); squared.Distance(q, l.At) <= delta {
			locations = append(locations, l)
		} else {
			beyond = uncertain.Location{At: l.At, W: beyond.W + l.W}
		}
	}
	if beyond.W > 0 {
		locations = append(locations, beyond)
	}
	s.reduced[c.candidate] = locations
}
