// Package batch answers a stream of queries on one scene, in parallel and in order, as pnn query does.
//
// A [Question] makes a [Batch], of places or of uncertain points, and [Batch.Run] passes its answers to a [Writer].
package batch

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/internal/unsupported"
)

// ErrContinuousQuery is in the error for a continuous query to a method that only names points.
var ErrContinuousQuery = unsupported.Errorf("takes only discrete and certain queries")

// Question is what is asked at every query of a batch.
type Question struct {
	Scene   datasets.Scene
	Options estimate.Options
	// Threshold and Top are those of [estimate.Answer.Select].
	Threshold float64
	Top       int
}

func (q Question) selects() bool { return q.Threshold > 0 || q.Top > 0 }

// EstimatorOptions returns the Options with the threshold at which a method may stop refining.
func (q Question) EstimatorOptions() estimate.Options {
	if q.Top == 0 { // A ranking needs more than settling the threshold.
		q.Options.Threshold = q.Threshold
	}
	return q.Options
}

// Batch is a question with its queries, and a method to answer them.
type Batch struct {
	// Info says what the answers promise.
	Info estimate.Info
	// Sampled counts the queries that are continuous, and so are answered by Monte-Carlo rounds.
	Sampled int

	question  Question
	queries   iter.Seq2[datasets.Query, error]
	uncertain bool
	// ask answers a query, and sets its Promise. It uses buffer as [estimate.Estimator] does.
	ask func(buffer []uncertain.Neighbor, a *Answer) (estimate.Answer, error)
}

// Answer is a query with its selected neighbours.
type Answer struct {
	// Number counts the queries from 1.
	Number int
	datasets.Query
	Choices []estimate.Choice
	// Unmatched is that of [estimate.Answer].
	Unmatched float64
	// Bound is the greatest error of any probability, and Promise what the method allows itself.
	Bound, Promise float64
	// Unlisted says that a point with estimate 0 could pass the selection.
	Unlisted bool
	// Truncated says that an exact method left out far points that can be nearest, since too
	// few surely exist to bound its search. Their probabilities sum to at most Bound.
	Truncated bool

	// maySettle says that the method keeps its promise too by deciding the selection.
	maySettle bool
	err       error
}

// BreaksPromise reports whether the error may be larger than the method allows itself.
func (a *Answer) BreaksPromise() bool {
	undecided := a.Unlisted || slices.ContainsFunc(a.Choices, func(c estimate.Choice) bool { return c.Undecided })
	return a.Bound > a.Promise && (undecided || !a.maySettle)
}

// AtPlaces asks at places. Build the estimator on the scene, with [Question.EstimatorOptions].
func (q Question) AtPlaces(estimator estimate.Estimator, places iter.Seq2[datasets.Query, error]) *Batch {
	info := estimator.Info()
	maySettle := info.Method.Settles && q.EstimatorOptions().Threshold > 0
	ask := func(buffer []uncertain.Neighbor, a *Answer) (estimate.Answer, error) {
		a.Promise, a.maySettle = info.Eps, maySettle
		return estimator.Query(buffer, a.At)
	}
	return &Batch{Info: info, question: q, queries: places, ask: ask}
}

// ForPoints asks for each of some points that are not of the scene, wherever it really is.
// They must be in the scene's space and unit.
func (q Question) ForPoints(ctx context.Context, method string, points []uncertain.Point) (*Batch, error) {
	return q.match(ctx, method, points, false)
}

// ForSelf asks for each point of the scene, among the others.
func (q Question) ForSelf(ctx context.Context, method string) (*Batch, error) {
	return q.match(ctx, method, q.Scene.Points, true)
}

func (q Question) match(ctx context.Context, method string, points []uncertain.Point, self bool) (*Batch, error) {
	matcher, err := datasets.NewMatcher(ctx, method, q.Scene, q.EstimatorOptions())
	if err != nil {
		return nil, err
	}
	b := &Batch{Info: matcher.Info(), question: q, queries: middles(points, q.Scene.Geographic), uncertain: true}
	for _, p := range points {
		if isContinuous(p) {
			b.Sampled++
		}
	}
	promise := b.Info.Eps
	b.ask = func(buffer []uncertain.Neighbor, a *Answer) (answer estimate.Answer, err error) {
		query := points[a.Number-1]
		if self {
			answer, err = matcher.QuerySelf(buffer, a.Number-1)
		} else {
			answer, err = matcher.Query(buffer, query)
		}
		a.Promise = promise
		if isContinuous(query) { // Its bound is the promise itself.
			a.Promise = answer.Under
		}
		return answer, err
	}
	if b.Sampled == 0 {
		return b, nil
	}
	if !b.Info.Method.Can(estimate.Probabilities) {
		return nil, fmt.Errorf("%s %w, and %d are continuous", method, ErrContinuousQuery, b.Sampled)
	}
	b.Info = withSampling(b.Info, q.Options)
	return b, nil
}

func isContinuous(p uncertain.Point) bool {
	return uncertain.SupportOf(p.Distribution).Locations == nil
}

// withSampling returns info with what sampled answers promise. Under chosen rounds, each has an error of its own.
func withSampling(info estimate.Info, o estimate.Options) estimate.Info {
	info.Method.Approximate = true
	info.Eps, info.Delta = cmp.Or(o.Eps, estimate.DefaultEps), cmp.Or(o.Delta, estimate.DefaultDelta)
	if o.Rounds > 0 {
		info.Eps, info.Rounds, info.Rule = 0, o.Rounds, estimate.Chosen
	}
	return info
}

// middles names each point, and places it at the middle of its centre, corners or locations.
func middles(points []uncertain.Point, geographic bool) iter.Seq2[datasets.Query, error] {
	return func(yield func(datasets.Query, error) bool) {
		for _, p := range points {
			places := uncertain.PlacesOf(p.Distribution)
			middle := places[0]
			if len(places) > 1 && geographic {
				middle, _ = sphere.Enclose(places)
			} else if len(places) > 1 {
				middle = boxes.Around(places...).Center()
			}
			if !yield(datasets.Query{ID: p.ID, At: middle}, nil) {
				return
			}
		}
	}
}
