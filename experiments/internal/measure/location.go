package measure

import (
	"context"
	"math"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/steps"
	"example.com/pnn/internal/unsupported"
)

// locationSteps counts the build and the queries of the methods nzvd and pvd (Theorems 2.11 and 4.2).
// Random places would fall in the few large faces, so it asks beside vertices.
func locationSteps(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	options := b.diagramOptions(params)
	options.Locating = true
	counting, counter := steps.With(ctx)
	d, err := diagram.Build(counting, points, options)
	if err != nil {
		return nil, err
	}
	places := aroundVertices(d)
	if len(places) == 0 {
		return nil, unsupported.Errorf("the diagram has no vertex to ask at")
	}
	queries := make([]uncertain.Vec, min(len(places), locationQueries))
	for i := range queries {
		queries[i] = places[i*len(places)/len(queries)]
	}
	row := buildRow(points, d.Bytes(), counter.Total())
	size, n := float64(sizeOf(d.Counts())), float64(len(points))
	row["size"], row["log_diagram"], row["slab_pieces"] = size, math.Log2(size), slabPieces(d)
	row["preprocessing_budget"] = n*n*math.Log2(n) + size*math.Log2(size)
	if options.Kind == diagram.PVD {
		locations := float64(countLocations(points))
		row["preprocessing_budget"] = math.Pow(locations, 4) * math.Log2(locations)
		row["size_bound"] = pvdSizeBound(points)
	}
	worst := 0
	ask := func(q uncertain.Vec) (estimate.Answer, error) {
		neighbors, taken, inFace := d.CountedAnswer(nil, q)
		if !inFace {
			return estimate.Answer{}, errNoFace
		}
		worst = max(worst, d.LocationSteps(q))
		return estimate.Answer{Neighbors: neighbors, Nodes: taken}, nil
	}
	err = countQueries(ctx, row, points, estimate.Options{}, queries, nil, ask)
	row["location_steps"] = worst
	return row, err
}

// locationQueries is the same for all diagrams, so that the worst of them is as deep in the tail of each.
const locationQueries = 2000
