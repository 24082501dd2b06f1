// Package rectilinear traces the nonzero Voronoi diagram of disks under the L1 or L∞
// metric, where they are diamonds or squares (the remarks after Theorem 3.1).
//
// Here the cells of Δ overlap in whole regions of ties, so it does without them. As in
// Lemma 2.2, γᵢ is the envelope of the curves γᵢⱼ = {δᵢ = Δⱼ} about the centre of Pᵢ.
package rectilinear

import (
	"context"
	"math"
	"math/bits"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/steps"
)

// gradients are those of the four faces of a metric's cone, counterclockwise.
var gradients = map[uncertain.Metric][4]uncertain.Vec{
	uncertain.LInf: {{X: 1}, {Y: 1}, {X: -1}, {Y: -1}},
	uncertain.L1:   {{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}},
}

// Trace returns the curves γᵢ.
func Trace(ctx context.Context, points []uncertain.Point, metric uncertain.Metric, ties uncertain.Ties, limits boundary.Limits) (boundary.Curves, error) {
	return traceSome(ctx, sites.NewScene(points, true), func(int32) bool { return true }, metric, ties, limits)
}

// traceSome returns the curves of the shapes that matter.
func traceSome(ctx context.Context, s *sites.Scene, matters func(shape int32) bool,
	metric uncertain.Metric, ties uncertain.Ties, limits boundary.Limits,
) (boundary.Curves, error) {
	cones := make([]facets, 2*len(s.Shapes))
	for shape := range int32(len(s.Shapes)) {
		far := &s.Sites[s.FarSites(shape)[0]]
		cones[2*shape].set(metric, far.At, -far.Offset, far.ID)
		cones[2*shape+1].set(metric, far.At, far.Offset, far.ID)
	}
	rivals, counter := newTree(cones), steps.From(ctx)
	counter.Add(len(rivals))
	arcs, labels, err := boundary.Collect(ctx, len(s.Shapes), limits, func() boundary.Tracer[int32] {
		b := &tracer{Scene: s, rivals: rivals, cones: cones, ties: ties}
		return func(dst []boundary.Arc[int32], shape int32) []boundary.Arc[int32] {
			if matters(shape) {
				dst = b.trace(dst, shape)
				counter.Add(b.TakeSteps())
			}
			return dst
		}
	})
	nonzeroAt := func(q uncertain.Vec) []int { return scan.Nonzero(nil, s.Points, q, metric, ties) }
	return boundary.Curves{Arcs: arcs, Labelling: boundary.NewSets(s, arcs, labels, s.ShapesBySite(s.FarSites), nonzeroAt, onCertainRidge(s, metric))}, err
}

// facets are the faces of one cone. Its value is the greatest of theirs.
type facets [4]predicate.Site

func (f *facets) set(metric uncertain.Metric, center uncertain.Vec, offset float64, id int32) {
	for i, gradient := range gradients[metric] {
		f[i] = predicate.Site{Kind: predicate.Facet, At: center, To: gradient, Offset: offset, ID: id}
	}
}

// tracer builds γᵢ about the centre of one shape after another.
type tracer struct {
	*sites.Scene
	boundary.Collector
	rivals tree
	cones  []facets // for each shape, the least distance and the greatest
	ties   uncertain.Ties

	shape  int32
	gamma  envelope.Envelope
	ridges []envelope.Ray // ridge i is between faces i and i+1; only made if γᵢ may jump

	rival, lead envelope.Envelope // scratch
	queue       sites.Queue       // of groups, by how far their facets lead at the centre
}

func (b *tracer) trace(dst []boundary.Arc[int32], shape int32) []boundary.Arc[int32] {
	if b.IsCertain(shape) && b.ties == uncertain.Strict && len(b.Members.Of(shape)) > 1 {
		return dst
	}
	b.shape, b.Arcs, b.ridges = shape, dst, b.ridges[:0]
	b.Reset()
	b.findGamma()
	b.TraceRegion(b.gamma, b.lead.Whole(envelope.AtFocus), b.ridges, shape)
	return b.Arcs
}

const (
	// cutoffFactor is above 2√2. Where a rival excludes the shape, at distance ρ in the plane, each
	// facet has changed by at most √2·ρ. So none of the rival's led by more than twice that.
	cutoffFactor = 3
	// minTested only saves work: testing a smaller group of rivals costs more than it spares.
	minTested = 6
)

// findGamma takes in the rivals that can exclude the shape, nearest first.
func (b *tracer) findGamma() {
	b.gamma, b.queue = b.gamma.Whole(envelope.AtInfinity), b.queue[:0]
	b.enqueue(0)
	for cutoff := math.Inf(1); len(b.queue) > 0 && b.queue[0].Gap <= cutoff; {
		i := int(b.queue.Pop().ID)
		group := &b.rivals[i]
		holdsOwn := group.from <= b.shape && b.shape < group.to
		if group.size() > 1 {
			if holdsOwn || group.size() < minTested || b.Compare(b.gamma, b.excludedBy(group.least, false)).AnyFarther() {
				first, second := b.rivals.children(i)
				b.enqueue(first)
				b.enqueue(second)
			}
		} else if !holdsOwn {
			tiePasses := b.ties == uncertain.Split && b.IsCertain(b.shape) && b.IsCertain(group.from)
			if c := b.Compare(b.gamma, b.excludedBy(group.least, tiePasses)); c.AnyFarther() {
				b.gamma = c.Select(b.gamma, envelope.Nearer)
				cutoff = cutoffFactor * envelope.Extent(b.gamma)
			}
		}
	}
}

// enqueue queues a group of rivals, unless all overlap the shape: then they lead on every facet, and never exclude it.
func (b *tracer) enqueue(node int) {
	b.Steps += 1 + bits.Len(uint(len(b.queue)))
	least, most := math.Inf(1), math.Inf(-1)
	for m, far := range b.rivals[node].least {
		lead := predicate.MinLead(far, &b.cones[2*b.shape][m])
		least, most = min(least, lead), max(most, lead)
	}
	if least <= 0 {
		b.queue.Push(sites.Queued{Gap: most, ID: int32(node)})
	}
}

// excludedBy returns the envelope beyond which the shape's least distance passes
// every face of a rival's greatest distance, or only equals it unless a tie passes.
func (b *tracer) excludedBy(far [4]*predicate.Site, tiePasses bool) envelope.Envelope {
	near := &b.cones[2*b.shape]
	b.rival = b.rival.Whole(envelope.AtFocus)
	for m := range far {
		b.lead = b.lead.Whole(envelope.AtInfinity)
		sign := 0 // of how far face m is ahead at the centre, the same for every n
		for step := 1; step < 4; step++ {
			conic := b.NewConic()
			if sign = conic.Set(predicate.Curve{Focus: &near[(m+step)%4], Other: far[m]}); sign <= 0 {
				break
			}
			b.lead = b.Nearer(b.lead, b.Whole(conic))
		}
		if sign == 0 && tiePasses { // Face m is equal to the shape's own, wherever that counts.
			b.findRidges()
			b.lead = b.lead.Sector(b.ridges[(m+3)%4].Direction, b.ridges[m].Direction, envelope.AtInfinity, envelope.AtFocus)
		} else if sign <= 0 {
			continue
		}
		b.rival = b.Farther(b.rival, b.lead)
	}
	return b.rival
}

func (b *tracer) findRidges() {
	near := &b.cones[2*b.shape]
	for i := len(b.ridges); i < 4; i++ {
		ridge, _ := b.Rays(predicate.Curve{Focus: &near[(i+1)%4], Other: &near[i]})
		b.ridges = append(b.ridges, ridge)
	}
}

// onCertainRidge tells places that may be on a ridge of a certain point, where
// it can tie along a spike of no width. Equal sums round alike, so none is missed.
func onCertainRidge(s *sites.Scene, metric uncertain.Metric) func(uncertain.Vec) bool {
	ridges := func(v uncertain.Vec) (float64, float64) {
		if metric == uncertain.L1 {
			return v.X, v.Y
		}
		return v.X + v.Y, v.X - v.Y
	}
	firsts, seconds := map[float64]bool{}, map[float64]bool{}
	for shape := range int32(len(s.Shapes)) {
		if s.IsCertain(shape) {
			first, second := ridges(s.Sites[s.NearSites(shape)[0]].At)
			firsts[first], seconds[second] = true, true
		}
	}
	return func(q uncertain.Vec) bool {
		first, second := ridges(q)
		return firsts[first] || seconds[second]
	}
}
