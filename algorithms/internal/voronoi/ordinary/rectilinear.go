package ordinary

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/floatconic"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

// Rectilinear is the curve γᵢ of one disk after another, under the L1 or L∞ metric.
//
// Here γᵢ itself is the boundary of a cell: that of δᵢ among the others' Δⱼ. It has
// a sector for each facet of δᵢ, and γⱼ crosses it where δⱼ = δᵢ.
type Rectilinear struct {
	sector
	Shape int32
	// Breakpoints counts the corners of the curve, and Crossed has a shape for each crossing with its curve.
	Breakpoints int
	Crossed     []int32

	gradients [4]r2.Vec
	ridges    [4]direction // ridge m is where facet m starts
	stretch   float64
	center    r2.Vec
	radius    float64
	// leads has how far each facet of one cone is above δᵢ at the centre, and size bounds their terms.
	leads      [4]float64
	size       float64
	candidates []int32 // the shapes that may matter in the present sector
	keys       []float64
}

// Curves calls visit for each ordinary curve, in parallel.
// The gradients are those of the metric's facets, counterclockwise.
func Curves(ctx context.Context, s *sites.Scene, gradients [4]r2.Vec, jobs int,
	visit func(worker int, curve *Rectilinear),
) error {
	newCurve := func() *Rectilinear { return newRectilinear(s, gradients) }
	// A curve is unbounded unless, for each facet, some Δⱼ has that facet below that of δᵢ. This only saves work.
	least := [4]float64{math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)}
	for shape := range int32(len(s.Shapes)) {
		for m, gradient := range gradients {
			far := &s.Sites[s.FarSites(shape)[0]]
			least[m] = min(least[m], far.Offset-r2.Dot(gradient, far.At))
		}
	}
	trace := func(r *Rectilinear, shape int32, found func()) {
		far, isBounded := r.farSite(shape), true
		for m, gradient := range gradients {
			isBounded = isBounded && least[m] < -far.Offset-r2.Dot(gradient, far.At)
		}
		if isBounded && !s.IsCertain(shape) && r.trace(shape) {
			found()
		}
	}
	return forShapes(ctx, s, jobs, newCurve, trace, visit)
}

func newRectilinear(s *sites.Scene, gradients [4]r2.Vec) *Rectilinear {
	// A Euclidean distance is at most stretch times the metric's.
	stretch := math.Sqrt2 / length(gradients[0]) * cutoffMargin
	r := &Rectilinear{sector: sector{Scene: s, nearby: s.NewNearby(stretch)}, gradients: gradients, stretch: stretch}
	for m := range r.ridges {
		r.ridges[m] = unit(r2.Add(gradients[(m+3)%4], gradients[m]))
	}
	return r
}

// trace follows a shape's curve, and reports whether that is ordinary.
func (r *Rectilinear) trace(shape int32) bool {
	far := r.farSite(shape)
	r.Shape, r.center, r.radius = shape, far.At, far.Offset
	r.Breakpoints, r.Crossed, r.Undecided = 0, r.Crossed[:0], false
	r.startShape(shape)
	for m := 0; m < len(r.ridges) && !r.Undecided; m++ {
		r.traceSector(m)
	}
	return !r.Undecided
}

func (r *Rectilinear) farSite(shape int32) *predicate.Site { return &r.Sites[r.FarSites(shape)[0]] }

func (r *Rectilinear) traceSector(m int) {
	r.curves, r.candidates = r.curves[:0], r.candidates[:0]
	r.slabs = append(r.slabs[:0], slab{&r.horizon, nil, r.ridges[m], r.ridges[(m+1)%4]})
	lead := 4 * r.extent() // A gradient is no longer than √2.
	cutoff := r.stretch * lead
	for i := 0; !r.Undecided && r.nearby.Has(i, cutoff); i++ {
		shape := r.nearby.Shapes[i].ID
		if !r.mayPass(shape, m, -1, lead) {
			continue
		}
		r.candidates = append(r.candidates, shape)
		if r.mayPass(shape, m, 1, lead) && r.clip(r.listFacets(shape, m)) {
			lead = r.maxLead(m)
			cutoff = r.stretch * lead
		}
	}
	r.finishClipping(cutoff)
	r.Breakpoints += len(r.slabs)

	r.keys = r.keys[:0]
	for _, shape := range r.candidates {
		if !r.Undecided && r.mayPass(shape, m, -1, lead) && len(r.listFacets(shape, m)) > 0 {
			r.addCrossings(shape)
		}
	}
	r.CheckDistinct(r.keys)
}

// maxLead returns the most by which a cone that is equal to δᵢ somewhere in
// the sector can be greater at the centre: twice the sector's extent, in the metric.
func (r *Rectilinear) maxLead(m int) float64 {
	extent := 0.0
	for i := range r.slabs {
		b := &r.slabs[i]
		extent = max(extent, r2.Dot(r.gradients[m], b.from)/max(b.outer.MinInverseRadius(b.from), 0))
		extent = max(extent, r2.Dot(r.gradients[m], b.to)/max(b.outer.MinInverseRadius(b.to), 0))
	}
	return 2 * extent * cutoffMargin
}

// mayPass sets the leads of a shape's greatest distance, if sign is 1, or of its least,
// if sign is -1. It reports false if facet m passes that distance nowhere in the sector.
func (r *Rectilinear) mayPass(shape int32, m int, sign, maxLead float64) bool {
	far := r.farSite(shape)
	step, offset := r2.Sub(r.center, far.At), sign*far.Offset+r.radius
	first, second := r2.Dot(r.gradients[0], step), r2.Dot(r.gradients[1], step)
	r.leads = [4]float64{offset + first, offset + second, offset - first, offset - second}
	r.size = math.Abs(step.X) + math.Abs(step.Y) + math.Abs(offset)
	// A parallel facet that leads does so everywhere.
	margin := r.size * floatconic.Tolerance
	if r.leads[m] > margin || offset+max(math.Abs(first), math.Abs(second)) > maxLead+margin {
		return false
	}
	r.Undecided = r.Undecided || r.leads[m] >= -margin
	return true
}

// listFacets returns the lines beyond all of which facet m passes the cone whose leads are set.
func (r *Rectilinear) listFacets(shape int32, m int) []*curve {
	r.listed = r.listed[:0]
	for turn := 1; turn < 4; turn++ {
		n := (m + turn) % 4
		line := r.newCurve(int32(n), shape)
		if r.exists(line.SetLine(r2.Sub(r.gradients[m], r.gradients[n]), r.leads[n], r.size)) {
			r.listed = append(r.listed, line)
		}
	}
	return r.listed
}

// addCrossings adds the places where the farthest of r.listed crosses the sector's boundary.
func (r *Rectilinear) addCrossings(shape int32) {
	var split floatconic.Split
	for i := range r.slabs {
		b := &r.slabs[i]
		if r.anyBeyond(r.listed, b) {
			continue
		}
		r.pieces = r.pieces[:0]
		r.addFarthest(r.listed[0], r.listed[1:], b.from, b.to, false)
		for _, p := range r.pieces {
			r.Compare(&split, &p.Conic, &b.outer.Conic, p.from, p.to)
			for part := 1; part < split.Parts; part++ {
				r.keys, r.Crossed = append(r.keys, floatconic.Key(split.Ends[part])), append(r.Crossed, shape)
			}
		}
	}
}
