package estimate

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/shape/spherical"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/internal/unsupported"
)

// NewOnSphere is [New] for points on the Earth. Places, queries and the window are longitude
// and latitude in degrees, radii are in kilometres, and distance is along great circles.
//
// A disk is a spherical cap, uniform by area. A Gaussian or an ellipse lies in the azimuthal
// equidistant plane about its own centre. A polygon is uniform by area, and its sides are straight
// in longitude and latitude, the short way round. The methods that build a diagram work in
// one projection of the whole scene, and share its distortion. The others project nothing.
func NewOnSphere(ctx context.Context, method string, points []uncertain.Point, options Options) (Estimator, error) {
	m, err := Lookup(method)
	if err != nil {
		return nil, err
	}
	if m.Diagram {
		return newMapEstimator(ctx, m, points, options)
	}
	return orNil(newSphereEstimator(ctx, m, points, options))
}

// coarseEps is the error that exact promises on the sphere among polygons, regions or ellipses.
const coarseEps = 1e-6

// sphereEstimator runs a method on the candidates of each query, as that query sees them.
type sphereEstimator struct {
	scene  *spherical.Scene
	points []uncertain.Point
	plan   *Plan
	info   Info
}

func newSphereEstimator(ctx context.Context, asked Method, points []uncertain.Point, options Options) (*sphereEstimator, error) {
	m := asked
	if direct, err := Lookup(m.Direct); err == nil {
		m = direct
	}
	if options.Metric != uncertain.L2 {
		return nil, advice.Errorf("%w: read the scene with {Planar}, to take longitude and latitude as x and y",
			unsupported.Errorf("the globe has no %v metric", options.Metric))
	}
	if err := asked.Check(Sphere | options.Needs()); err != nil {
		return nil, err
	}
	scene, err := spherical.NewScene(ctx, points, !m.unindexed)
	if err != nil {
		return nil, err
	}
	everywhere := options.AllQueries && m.Randomized
	if everywhere && options.Delta >= 0 && options.Delta < 1 {
		// Bisectors are great circles, which cross twice and so make twice the cells.
		options.Delta = cmp.Or(options.Delta, DefaultDelta) / 2
	}
	options.Jobs = 1 // a view is small, and queries already run side by side
	plan, err := m.plan(points, options, func([]uncertain.Point) error { return nil })
	if err != nil {
		return nil, err
	}
	if err := asked.CheckPoints(points); err != nil {
		return nil, err
	}
	if everywhere && plan.census.continuous > 0 {
		return nil, unsupported.Errorf("on the globe, continuous points are drawn anew for each query, so no number of rounds holds for all queries at once")
	}
	e := &sphereEstimator{scene, points, plan, plan.Info()}
	e.info.Method, e.info.Bytes = asked, scene.Bytes()
	if m.Probabilities && scene.Coarse() {
		e.info.Eps = max(e.info.Eps, coarseEps)
	}
	if everywhere {
		e.info.Delta *= 2
	}
	return e, nil
}

func (e *sphereEstimator) Info() Info { return e.info }

var views = sync.Pool{New: func() any { return new(spherical.View) }}

func (e *sphereEstimator) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (Answer, error) {
	return e.queryWithout(buffer, q, scan.Nobody)
}

func (e *sphereEstimator) queryWithout(buffer []uncertain.Neighbor, q uncertain.Vec, except int) (Answer, error) {
	if err := sphere.Check(q); err != nil {
		return Answer{}, err
	}
	view := views.Get().(*spherical.View)
	defer views.Put(view)
	scope := e.plan.scope
	scope.Except = except
	others := e.plan.census.without(e.points, except)
	if others.bounds(scope) && !e.info.Method.Approximate { // It lists every point that can be nearest.
		scope.Tail = 0
	}
	view.Candidates(e.scene, q, scope, 0)
	if len(view.Indexes) == 0 {
		return Answer{Neighbors: buffer[:0], Unmatched: 1, Complete: true, Nodes: view.Nodes}, nil
	}
	view.See(e.scene)
	local, err := e.plan.build(context.Background(), &scene{Plan: e.plan, points: view.Points, indexes: view.Indexes})
	if err != nil {
		return Answer{}, err
	}
	answer, err := local.Query(buffer, uncertain.Vec{})
	if err != nil {
		return Answer{}, err
	}
	answer.Nodes = view.Nodes
	if scope.Tail > 0 && len(view.Indexes) < others.sure+others.optional {
		answer.Complete, answer.Under, answer.Over = false, max(answer.Under, tail), max(answer.Over, tail)
	}
	e.plan.settleUnmatched(&answer, e.points, except)
	return answer, nil
}

// mapEstimator locates queries in a diagram of the projected scene.
type mapEstimator struct {
	Estimator
	frame sphere.Frame
	// beyond answers the queries that lie where the map is too distorted.
	beyond *sphereEstimator
}

func newMapEstimator(ctx context.Context, m Method, points []uncertain.Point, options Options) (Estimator, error) {
	beyond, err := newSphereEstimator(ctx, m, points, options)
	if err != nil {
		return nil, err
	}
	center, _, err := uncertain.FitPlane(points)
	if err != nil {
		return nil, unsupported.Errorf("%v, or use the method %s", err, m.Direct)
	}
	images, err := uncertain.Flatten(points, center)
	if err != nil {
		return nil, err
	}
	frame := sphere.NewFrame(center)
	if window := options.Window; window != nil {
		if err := cmp.Or(sphere.Check(window.Min), sphere.Check(window.Max)); err != nil {
			return nil, fmt.Errorf("the window is in longitudes and latitudes: %w", err)
		}
		options.Window = new(frame.ForwardBox(*window))
	}
	flat, err := New(ctx, m.Name, images, options)
	if err != nil {
		return nil, err
	}
	return &mapEstimator{flat, frame, beyond}, nil
}

func (e *mapEstimator) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (Answer, error) {
	if sphere.Check(q) != nil || sphere.Stretch(e.frame.Distance(q)) > sphere.MaxDistortion {
		return e.beyond.Query(buffer, q)
	}
	return e.Estimator.Query(buffer, e.frame.Forward(q))
}
