package apollonius

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/steps"
)

// Trace returns the boundaries of the regions in which each Δᵢ is least.
func Trace(ctx context.Context, points []uncertain.Point, limits boundary.Limits) (boundary.Curves, error) {
	argminAt := func(q uncertain.Vec) []int { return scan.LeastFarthest(nil, points, q, uncertain.L2) }
	return TraceCells(ctx, points, NoCurves, limits, argminAt, func(r *Regions) func() { return r.traceOwners })
}

// TraceCells returns the arcs of a diagram whose answers are sets, which membersAt
// finds by a scan. Each worker calls newTracer once, and then its result for every
// cell that is not empty, to collect the arcs in that cell.
func TraceCells(ctx context.Context, points []uncertain.Point, wanted Curves, limits boundary.Limits,
	membersAt func(uncertain.Vec) []int, newTracer func(*Regions) func(),
) (boundary.Curves, error) {
	s, err := NewScene(ctx, points, wanted)
	if err != nil {
		return boundary.Curves{}, err
	}
	return TraceSome(ctx, s, boundary.GivingDelta(s, limits.Window), limits, membersAt, newTracer)
}

// TraceSome is [TraceCells] for the cells of the sites that matter. It drops the scene's indexes.
func TraceSome(ctx context.Context, s *sites.Scene, matters func(site int32) bool, limits boundary.Limits,
	membersAt func(uncertain.Vec) []int, newTracer func(*Regions) func(),
) (boundary.Curves, error) {
	owners, counter := s.ShapesBySite(s.FarSites), steps.From(ctx)
	arcs, labels, err := boundary.Collect(ctx, len(s.Sites), limits, func() boundary.Tracer[int32] {
		r := &Regions{Cell: NewCell(s)}
		trace := newTracer(r)
		return func(dst []boundary.Arc[int32], site int32) []boundary.Arc[int32] {
			if r.Arcs = dst; len(owners.Of(site)) > 0 && matters(site) && r.Open(site, owners.Of(site)) {
				trace()
				r.traceHidden()
			}
			counter.Add(r.TakeSteps())
			return r.Arcs
		}
	})
	s.DropIndexes()
	return boundary.Curves{Arcs: arcs, Labelling: boundary.NewSets(s, arcs, labels, owners, membersAt, boundary.AtCertainPlace(s))}, err
}

// Regions is an open cell, with the part of it in which its site gives each owner's Δᵢ.
type Regions struct {
	*Cell
	Owners []int32
	// Farthest holds each owner's farthest-site boundary, beyond which the site is its farthest.
	Farthest []envelope.Envelope
	// Inner is the nearest of them. The site gives Δ between it and the cell boundary.
	Inner envelope.Envelope
}

// Open reports whether a site gives Δ anywhere. It finds the cell boundary only in the directions in which
// the site is ever an owner's farthest, which for one of many corners are few, and leaves it AtFocus in the others.
func (r *Regions) Open(site int32, owners []int32) bool {
	r.focusOn(site)
	r.Owners = owners
	r.Farthest, r.Inner = slices.Grow(r.Farthest[:0], len(r.Owners))[:len(r.Owners)], r.Inner.Whole(envelope.AtInfinity)
	for i, owner := range r.Owners {
		r.Farthest[i] = r.Containing(r.Farthest[i], owner)
		r.Inner = r.Nearer(r.Inner, r.Farthest[i])
	}
	r.Boundary = r.Compare(r.Inner, r.Boundary).Select(r.Boundary, func(s *envelope.Interval) *envelope.Conic {
		return envelope.If(s.Sign > 0, envelope.AtInfinity)
	})
	r.inner = r.Inner
	if r.Inner.Is(envelope.AtFocus) {
		r.inner = nil
	}
	return r.findBoundary() && r.Compare(r.Boundary, r.Inner).AnyFarther()
}

// traceHidden collects, as hidden edges, the boundary of each owner's region and the slits.
func (r *Regions) traceHidden() {
	once := func(pick func(*envelope.Interval) *envelope.Conic) func(*envelope.Interval) *envelope.Conic {
		return func(s *envelope.Interval) *envelope.Conic { // The cell on the other side has the same arc.
			conic := pick(s)
			return envelope.If(len(r.Owners) > 1 || envelope.IsCurve(conic) && conic.Other.ID > r.Focus.ID, conic)
		}
	}
	for _, farthest := range r.Farthest {
		c := r.Compare(farthest, r.Boundary)
		r.Trace(c, boundary.Hidden, once(envelope.SecondIfFarther))
		r.Trace(c, boundary.Hidden, once(envelope.FirstIfNearer))
	}
	r.TraceSlits(r.Inner)
}

// TraceSlits traces the hidden arcs along the slits, from an inner boundary out to that of the cell.
func (c *Cell) TraceSlits(innerBoundary envelope.Envelope) {
	for _, line := range c.Slits {
		inward, outward := c.Rays(line)
		for _, ray := range []*envelope.Ray{&inward, &outward} {
			_, outer := c.Boundary.Around(&ray.Direction)
			_, inner := innerBoundary.Around(&ray.Direction)
			c.TraceRay(ray, outer, inner, boundary.Hidden)
		}
	}
}

func (r *Regions) traceOwners() {
	for i, owner := range r.Owners {
		r.TraceRegion(r.Boundary, r.Farthest[i], nil, owner)
	}
}
