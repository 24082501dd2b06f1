package measure

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/unsupported"
)

// sampling tests Lemma 4.4. Its proof uses the cdfs at one query only, so each
// query is held to its own α, which is stricter than the largest over the plane.
func sampling(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(points, func(p uncertain.Point) bool { return locationsOf(p) != nil }) {
		return nil, unsupported.Errorf("only continuous points are sampled")
	}
	if err := b.loadQueries(ctx); err != nil {
		return nil, err
	}
	if bytes := 100 * int64(len(points)) * int64(params.Int("samples")); bytes > b.memoryLimit() {
		return nil, &estimate.TooLargeError{Method: "sampling", Instead: "a smaller sample", Bytes: bytes, MaxBytes: b.memoryLimit()}
	}
	samples, err := estimate.Discretize(points, params.Int("samples"), seedOf(params))
	if err != nil {
		return nil, err
	}
	truth, err := b.probabilities(ctx, "exact", points, nil, b.queries)
	if err != nil {
		return nil, err
	}
	estimates, err := b.probabilities(ctx, "exact", samples, nil, b.queries)
	if err != nil {
		return nil, err
	}
	fewer, err := estimate.Discretize(points, (params.Int("samples")+controlDraws-1)/controlDraws, seedOf(params))
	if err != nil {
		return nil, err
	}
	control, err := b.probabilities(ctx, "exact", fewer, nil, b.queries)
	if err != nil {
		return nil, err
	}
	var maxError, maxAlpha float64
	var tightest, tightestControl errorAndBound
	violations, n := 0, float64(len(points))
	for i, q := range b.queries {
		alpha, err := cdfError(ctx, points, samples, q)
		if err != nil {
			return nil, err
		}
		moved := largestDifference(truth[i], estimates[i])
		if moved > alpha*n {
			violations++
		}
		maxError, maxAlpha = max(maxError, moved), max(maxAlpha, alpha)
		tightest.keepTighter(moved, alpha*n)
		tightestControl.keepTighter(largestDifference(truth[i], control[i]), alpha*n)
	}
	return tidy.Row{
		"queries": len(b.queries), "max_error": maxError, "cdf_error": maxAlpha, "error_bound": maxAlpha * n, "violations": violations,
		"tightest_error": tightest.error, "tightest_bound": tightest.bound,
		"spoiled_error": tightestControl.error, "spoiled_bound": tightestControl.bound,
	}, nil
}

// errorAndBound are those of one query.
type errorAndBound struct{ error, bound float64 }

func (e *errorAndBound) keepTighter(err, bound float64) {
	if err*e.bound >= e.error*bound {
		*e = errorAndBound{err, bound}
	}
}

// cdfError returns the largest gap between any point's cdf of distance from q
// and its sample's. The sample's is a staircase, so that gap is at a step.
func cdfError(ctx context.Context, points, samples []uncertain.Point, q uncertain.Vec) (alpha float64, _ error) {
	for i, p := range points {
		var distances []float64
		for _, l := range locationsOf(samples[i]) {
			distances = append(distances, r2.Norm(r2.Sub(l.At, q)))
		}
		slices.Sort(distances)
		step := 1 / float64(len(distances))
		for below, r := range distances {
			cdf, _, err := estimate.DistanceCDF(p, q, r)
			if err != nil {
				return 0, err
			}
			alpha = max(alpha, cdf-float64(below)*step, float64(below+1)*step-cdf)
		}
	}
	return alpha, ctx.Err()
}

// probabilities returns each query's answer by point.
func (b *Bench) probabilities(ctx context.Context, method string, points []uncertain.Point, params tidy.Row, queries []uncertain.Vec) ([]map[int]float64, error) {
	estimator, err := estimate.New(ctx, method, points, b.estimateOptions(params))
	if err != nil {
		return nil, err
	}
	answers := make([]map[int]float64, len(queries))
	for i, q := range queries {
		answer, err := estimator.Query(nil, q)
		if err != nil {
			return nil, err
		}
		answers[i] = map[int]float64{}
		for _, neighbor := range answer.Neighbors {
			answers[i][neighbor.Index] = neighbor.Probability
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return answers, nil
}

func largestDifference(a, b map[int]float64) (largest float64) {
	for _, keys := range []map[int]float64{a, b} {
		for i := range keys {
			largest = max(largest, math.Abs(a[i]-b[i]))
		}
	}
	return largest
}
