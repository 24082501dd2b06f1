package measure

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/steps"
	"example.com/pnn/internal/unsupported"
)

// buildSteps counts the operations that build an NZVD, beside the n² log n + size of Theorems 2.5, 2.6 and 2.14.
func buildSteps(ctx context.Context, b *Bench, _ tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	counting, counter := steps.With(ctx)
	d, err := diagram.Build(counting, points, b.diagramOptions(nil))
	if err != nil {
		return nil, err
	}
	n, items, size := float64(len(points)), float64(itemsOf(points)), float64(sizeOf(d.Counts()))
	budget, taken := n*n*math.Log2(n)+size, float64(counter.Total())
	labelling, err := labelByScans(ctx, points, d.Counts().Faces)
	return tidy.Row{
		"size": size, "build_steps": taken, "build_budget": budget, "steps_per_budget": taken / budget,
		"locations_budget": n*items*math.Log2(items) + size, "labelling_steps": labelling,
	}, err
}

// labelByScans is the control that finds each face's set by Lemma 2.1. A scan costs the same wherever it asks.
func labelByScans(ctx context.Context, points []uncertain.Point, faces int) (taken float64, err error) {
	scan, err := estimate.New(ctx, "scan", points, estimate.Options{})
	var answer estimate.Answer
	for face := 0; face < faces && err == nil; face++ {
		answer, err = scan.Query(answer.Neighbors, points[face%len(points)].Distribution.Bounds().Max)
		taken, err = taken+stepsOf(answer), cmp.Or(err, ctx.Err())
	}
	return taken, err
}

const (
	// centralShrink draws queries to the middle of a scene, where all points of a ring are almost equally near.
	centralShrink = 0.01
	// scanStride is the share of the queries that are checked, since a scan costs more than all the rest.
	scanStride = 10
)

// hardQueries returns the trial's queries, and their images near the middle of the scene.
func (b *Bench) hardQueries(ctx context.Context, points []uncertain.Point) (spread, central []uncertain.Vec, _ error) {
	if err := b.loadQueries(ctx); err != nil {
		return nil, nil, err
	}
	middle := uncertain.Bounds(points).Center()
	for _, q := range b.queries {
		d := r2.Sub(q, middle)
		// The conversions forbid a fused multiply-add, which only some processors have.
		central = append(central, r2.Add(middle, uncertain.Vec{X: float64(centralShrink * d.X), Y: float64(centralShrink * d.Y)}))
	}
	return b.queries, central, nil
}

// itemsOf returns N, the number of locations, or else of regions.
func itemsOf(points []uncertain.Point) int { return max(len(points), countLocations(points)) }

// logSize returns log₂ N. It is at least 1, to serve as a divisor.
func logSize(points []uncertain.Point) float64 { return math.Log2(float64(max(2, itemsOf(points)))) }

func stepsOf(a estimate.Answer) float64 { return float64(a.Nodes + a.Locations) }

// searchShare is the share of a query's steps that log N has to pay for, in a bound of log N + t.
// So the steps are O(log N + t) exactly if that share of them is O(log N).
func searchShare(a estimate.Answer, logN float64) float64 {
	return logN / (logN + float64(len(a.Neighbors)))
}

// buildRow describes a structure that was built in so many steps.
func buildRow(points []uncertain.Point, bytes, taken int64) tidy.Row {
	items := float64(itemsOf(points))
	return tidy.Row{
		"items": items, "log_size": logSize(points), "bytes": float64(bytes), "bytes_each": float64(bytes) / items,
		"build_steps": float64(taken), "steps_each": float64(taken) / items,
	}
}

// querySteps counts the operations of a method that names the nonzero neighbours, and those of a scan.
func querySteps(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	points, err := b.planar()
	if err != nil {
		return nil, err
	}
	spread, central, err := b.hardQueries(ctx, points)
	if err != nil {
		return nil, err
	}
	start, options := time.Now(), b.estimateOptions(params)
	counting, counter := steps.With(ctx)
	method, err := estimate.New(counting, params.Text("method"), points, options)
	if err != nil {
		return nil, err
	}
	row := buildRow(points, method.Info().Bytes, counter.Total())
	row["build_seconds"] = time.Since(start).Seconds()
	err = countQueries(ctx, row, points, options, spread, central, func(q uncertain.Vec) (estimate.Answer, error) {
		answer, err := method.Query(nil, q)
		if err == nil && !answer.Complete {
			err = unsupported.Errorf("%s does not name all points that can be nearest", method.Info().Method.Name)
		}
		return answer, err
	})
	if err != nil {
		return nil, err
	}
	if row["query_seconds"], err = b.timeQueries(method, spread); err != nil {
		return nil, err
	}
	row["central_seconds"], err = b.timeQueries(method, central)
	return row, err
}

// errNoFace says that a query lies on an edge of a diagram, which has no answer for it.
var errNoFace = errors.New("the query is in no face")

// countQueries adds to row the steps of a method, and those of the controls at the same queries.
func countQueries(ctx context.Context, row tidy.Row, points []uncertain.Point, options estimate.Options,
	spread, central []uncertain.Vec, ask func(uncertain.Vec) (estimate.Answer, error)) error {
	scan, err := estimate.New(ctx, "scan", points, options)
	if err != nil {
		return err
	}
	add := func(column string, value float64) { row[column] = row.Number(column) + value }
	raise := func(column string, value float64) { row[column] = max(row.Number(column), value) }
	control, logN, asked := newBuckets(points), logSize(points), 0
	row["violations"] = 0.0
	for i, q := range slices.Concat(spread, central) {
		answer, err := ask(q)
		if errors.Is(err, errNoFace) {
			continue
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		share, inBuckets := searchShare(answer, logN), float64(control.search(q))
		add("mean_steps", stepsOf(answer))
		add("mean_neighbors", float64(len(answer.Neighbors)))
		if i < len(spread) { // The central queries are nearly one, and their luck would swamp an expectation.
			part := 1 / float64(len(spread))
			add("spread_steps", part*stepsOf(answer))
			add("mean_search_steps", part*share*stepsOf(answer))
			add("mean_bucket_steps", part*share*inBuckets)
		}
		raise("worst_steps", share*stepsOf(answer))
		raise("bucket_steps", share*inBuckets)
		asked++
		if asked%scanStride != 1 {
			continue
		}
		truth, err := scan.Query(nil, q)
		if err != nil {
			return err
		}
		if !samePoints(answer.Neighbors, truth.Neighbors) {
			add("violations", 1)
		}
		add("queries", 1)
		add("pair_steps", float64(checkAllPairs(points, truth.Neighbors, q)))
		raise("scan_steps", share*stepsOf(truth))
	}
	if asked == 0 {
		return unsupported.Errorf("no query lies inside a face")
	}
	for _, column := range []string{"mean_steps", "mean_neighbors"} {
		row[column] = row.Number(column) / float64(asked)
	}
	row["pair_steps"] = row.Number("pair_steps") / row.Number("queries")
	return nil
}

func samePoints(a, b []uncertain.Neighbor) bool {
	return slices.EqualFunc(a, b, func(x, y uncertain.Neighbor) bool { return x.Index == y.Index })
}

func (b *Bench) timeQueries(method estimate.Estimator, queries []uncertain.Vec) (float64, error) {
	if !b.Timed {
		return 0, nil
	}
	var answer estimate.Answer
	seconds, err := b.clock(func() (err error) {
		for i := 0; i < len(queries) && err == nil; i++ {
			answer, err = method.Query(answer.Neighbors, queries[i])
		}
		return err
	})
	return seconds / float64(len(queries)), err
}
