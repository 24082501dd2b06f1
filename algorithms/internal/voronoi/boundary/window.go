package boundary

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

// Part is a box in a window that is halved again and again, to find what matters in it.
type Part struct {
	r2.Box
	// From measures from the centre. No distance in the box differs by more than Radius from that.
	From   predicate.Comparator
	Radius float64

	halvings int
}

// maxHalvings ends the descent at a certain point, where Δ is 0.
const maxHalvings = 48

// NewPart returns a whole window as a part.
func NewPart(box r2.Box, metric predicate.Metric) Part {
	p := Part{Box: box, From: predicate.Comparator{Query: box.Center(), Metric: metric}}
	for _, corner := range box.Vertices() {
		p.Radius = max(p.Radius, p.From.To(corner, 0).Above())
	}
	return p
}

// Within reports whether a part is no larger than a radius, or else is not to be halved.
func (p *Part) Within(radius float64) bool { return p.Radius <= radius || p.halvings == maxHalvings }

// Halves cuts across the longer side.
func (p *Part) Halves() [2]Part {
	first, second, center := p.Box, p.Box, p.From.Query
	if size := p.Size(); size.X > size.Y {
		first.Max.X, second.Min.X = center.X, center.X
	} else {
		first.Max.Y, second.Min.Y = center.Y, center.Y
	}
	halves := [2]Part{NewPart(first, p.From.Metric), NewPart(second, p.From.Metric)}
	halves[0].halvings, halves[1].halvings = p.halvings+1, p.halvings+1
	return halves
}

// SumAbove returns a float that is not below a + b.
func SumAbove(a, b float64) float64 { return math.Nextafter(a+b, math.Inf(1)) }

// GivingDelta returns a test that every site passes that gives Δ somewhere in a closed window, and few
// others. The cells of the rest have no arc there. Nil is the whole plane.
func GivingDelta(s *sites.Scene, window *r2.Box) func(site int32) bool {
	if window == nil {
		return func(int32) bool { return true }
	}
	var all []farSite
	for shape := range int32(len(s.Shapes)) {
		for _, site := range s.FarSites(shape) {
			all = append(all, farSite{shape, site})
		}
	}
	r := deltaSearch{s, make([]bool, len(s.Sites)), make([]span, len(s.Sites)), make([]span, len(s.Shapes))}
	r.visit(NewPart(*window, predicate.L2), all)
	return func(site int32) bool { return r.kept[site] }
}

// fineShare is the radius, as a share of Δ, at which a part is halved no more. It only shares the work between this search and tracing.
const fineShare = 1.0 / 32

type farSite struct{ shape, site int32 }

// span bounds a distance from the centre of the current part.
type span struct{ below, above float64 }

type deltaSearch struct {
	*sites.Scene
	kept             []bool
	toSite, farthest []span // for each site, and for each shape
}

// visit takes all sites that may give Δ in a part, and with each the others that may give its shape's Δᵢ.
func (r *deltaSearch) visit(part Part, candidates []farSite) {
	if !slices.ContainsFunc(candidates, func(c farSite) bool { return !r.kept[c.site] }) {
		return
	}
	for _, c := range candidates {
		r.farthest[c.shape] = span{}
	}
	for _, c := range candidates {
		distance, farthest := part.From.To(r.Sites[c.site].At, r.Sites[c.site].Offset), &r.farthest[c.shape]
		own := span{distance.Below(), distance.Above()}
		r.toSite[c.site], *farthest = own, span{max(farthest.below, own.below), max(farthest.above, own.above)}
	}
	delta := math.Inf(1)
	for _, c := range candidates {
		delta = min(delta, r.farthest[c.shape].above)
	}
	var near []farSite
	limit, last := SumAbove(delta, 2*part.Radius), part.Within(fineShare*delta)
	for _, c := range candidates {
		if own, farthest := r.toSite[c.site], r.farthest[c.shape]; farthest.below <= limit && farthest.below <= SumAbove(own.above, 2*part.Radius) {
			if near = append(near, c); last || own.above == delta {
				r.kept[c.site] = true
			}
		}
	}
	for _, half := range part.Halves() {
		r.visit(half, near)
	}
}
