package plots

import (
	"context"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/compare"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/paper"
)

// errorMapExample is for the gallery. It has no budget, and so is the same on every machine.
var errorMapExample = paper.Figure{Name: "error-map", Title: "Where each method errs", Draw: drawErrorMapExample}

func drawErrorMapExample(ctx context.Context) (*canvas.Page, string, error) {
	points, err := generators.Generate("discrete", generators.Params{N: 5, K: 3, Seed: 3, Scale: 0.7})
	if err != nil {
		return nil, "", err
	}
	c := compare.Comparison{
		Places: compare.Places{Count: 100}, Methods: []string{"spiral", "montecarlo", "expected"},
		Options: estimate.Options{M: 6, Rounds: 200},
	}
	questions, err := c.Ask(ctx, datasets.Scene{Points: points})
	if err != nil {
		return nil, "", err
	}
	result, err := c.Run(ctx, questions)
	if err != nil {
		return nil, "", err
	}
	errorMap, err := c.ErrorMap(ctx, result)
	if err != nil {
		return nil, "", err
	}
	figure, err := ErrorDrawing{Map: errorMap}.Figure(ctx)
	if err != nil {
		return nil, "", err
	}
	return figure.page, "The exact PVD of five points with three locations each, under the error " +
		"of spiral search with the 6 nearest locations, of Monte Carlo with 200 rounds, and of the guess by " +
		"expected distance.", nil
}
