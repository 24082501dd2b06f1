// Package voronoitree answers NN≠0 queries in polylogarithmic time for each point
// reported: Theorem 3.1, its remark on L1 and L∞, and the larger structure of Theorem 3.2.
//
//	              first stage, Δ(q)                   second stage, δᵢ(q) < Δ(q)
//	disks         the diagram of Δ, by nearestsite    a tree with the diagram of min δᵢ in each node
//	discrete      the diagram of Δ, by a sweep        the same tree, over all locations
//	L1 and L∞     a rangetree                         a rangetree
//
// docs/indexes.md proves the bounds.
package voronoitree

import (
	"context"
	"math"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/rangetree"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/unsupported"
)

// New indexes a valid scene.
func New(ctx context.Context, points []uncertain.Point, metric uncertain.Metric, budget *twostage.Budget) (*twostage.Index, error) {
	if metric == uncertain.L2 {
		return NewWith(ctx, points, budget, NewDeltaMap, Sizes{nearestsite.MaxScanned, math.MaxInt})
	}
	scene, err := twostage.NewScene(points)
	if err != nil {
		return nil, err
	}
	if len(scene.Discrete) > 0 {
		return nil, unsupported.Errorf("under %v Section 3 covers only disks, and point %q has several locations: use nonzero", metric, points[scene.Discrete[0].Owner].ID)
	}
	expected := rangetree.BytesFor(len(scene.Far)) + rangetree.BytesFor(len(scene.Near)) +
		rangetree.BytesFor(len(scene.Locations))
	if err := budget.Expect(expected); err != nil {
		return nil, err
	}
	first, err := rangetree.New(ctx, scene.Far, metric, budget)
	if err != nil {
		return nil, err
	}
	x := &twostage.Index{Points: points, Metric: metric, First: []twostage.FirstStage{first}}
	return x, x.AddSecondStages(scene, func(sites []nearestsite.Site) (twostage.SecondStage, error) {
		return rangetree.New(ctx, sites, metric, budget)
	})
}

// NewWith indexes a valid scene under L2, with the given first stage for its discrete points.
func NewWith(ctx context.Context, points []uncertain.Point, budget *twostage.Budget,
	discrete twostage.DiscreteStage, sizes Sizes,
) (*twostage.Index, error) {
	scene, err := twostage.NewScene(points)
	if err != nil {
		return nil, err
	}
	expected := nearestsite.BytesFor(len(scene.Far)) + treeBytes(scene.Near, sizes) + treeBytes(scene.Locations, sizes)
	if err := budget.Expect(expected); err != nil {
		return nil, err
	}
	x := &twostage.Index{Points: points}
	err = x.AddFirstStages(ctx, scene, budget, discrete, func() (twostage.FirstStage, error) {
		return budget.NewLocator(ctx, scene.Far)
	})
	if err != nil {
		return nil, err
	}
	return x, x.AddSecondStages(scene, func(sites []nearestsite.Site) (twostage.SecondStage, error) {
		return newTree(ctx, sites, sizes, budget)
	})
}
