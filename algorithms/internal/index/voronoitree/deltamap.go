package voronoitree

import (
	"context"
	"errors"
	"math"

	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/steps"
)

// deltaMap is the first stage for discrete points: the diagram of Δ, in each face of which
// Δ is the distance to one location. Δ is continuous, so on an edge or a vertex any
// face beside it gives the value.
type deltaMap struct {
	*arrangement.Map
	farthest []uncertain.Vec // for each face
}

// peakBytesPerArc is about what an arc and its edge take while they are swept, garbage included.
const peakBytesPerArc = 850

// The label of an arc tells on which side of it its focus gives Δ.
const (
	onLeft int32 = iota
	onRight
)

// NewDeltaMap is a [twostage.DiscreteStage], with queries in O(log N) expected time.
func NewDeltaMap(ctx context.Context, discrete []twostage.Places, budget *twostage.Budget) (twostage.FirstStage, error) {
	points := make([]uncertain.Point, len(discrete))
	for i, places := range discrete {
		locations := make(uncertain.Discrete, len(places.At))
		for j, at := range places.At {
			locations[j] = uncertain.Location{At: at, W: 1}
		}
		points[i].Distribution = locations
	}
	scene := sites.NewScene(points, true)
	maxArcs := int(min((budget.MaxBytes-budget.Spent())/peakBytesPerArc, math.MaxInt32/8))
	arcs, sides, err := traceRegions(ctx, scene, boundary.Limits{Jobs: budget.Jobs, MaxArcs: maxArcs})
	var m *arrangement.Map
	if err == nil {
		m, err = arrangement.Build(ctx, arcs, arrangement.Limits{Jobs: budget.Jobs, MaxEdges: maxArcs})
	}
	if errors.Is(err, boundary.ErrTooLarge) || errors.Is(err, arrangement.ErrTooLarge) {
		return nil, twostage.ErrTooLarge
	}
	if err != nil {
		return nil, err
	}

	d := &deltaMap{m, make([]uncertain.Vec, m.Faces)}
	for _, edge := range m.Edges { // There are some, since no one location is farthest everywhere.
		for _, member := range m.Bundle(edge.Bundle) {
			face := edge.Below
			if (member.Rise > 0) == (sides[member.Arc] == onRight) {
				face = edge.Above
			}
			d.farthest[face] = arcs[member.Arc].Curve.Focus.At
		}
	}
	return d, budget.Spend(m.Bytes() + memory.Of(d.farthest) + memory.Of(scene.Sites))
}

// traceRegions returns the boundary of the region in which each location gives Δ: it is
// the farthest of some point that has it, and no other point lies wholly nearer.
func traceRegions(ctx context.Context, scene *sites.Scene, limits boundary.Limits) ([]arrangement.Arc, []int32, error) {
	owners, counter := scene.ShapesBySite(scene.FarSites), steps.From(ctx)
	return boundary.Collect(ctx, len(scene.Sites), limits, func() boundary.Tracer[int32] {
		cell := apollonius.NewCell(scene)
		var inner, farthest envelope.Envelope
		return func(dst []boundary.Arc[int32], site int32) []boundary.Arc[int32] {
			defer func() { counter.Add(cell.TakeSteps()) }()
			if len(owners.Of(site)) == 0 || !cell.Open(site) {
				return dst
			}
			inner = inner.Whole(envelope.AtInfinity)
			for _, owner := range owners.Of(site) {
				farthest = cell.Containing(farthest, owner)
				inner = cell.Nearer(inner, farthest)
			}
			cell.Arcs = dst
			comparison := cell.Compare(inner, cell.Boundary)
			cell.Trace(comparison, onLeft, envelope.SecondIfFarther)
			cell.Trace(comparison, onRight, envelope.FirstIfNearer)
			return cell.Arcs
		}
	})
}

// Least implements [twostage.FirstStage].
func (d *deltaMap) Least(from predicate.Comparator) (predicate.Distance, int) {
	at := d.Locate(from.Query)
	return from.To(d.farthest[at.Face], 0), at.Steps
}
