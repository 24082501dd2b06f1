// Package boundary is what the builders of all diagrams share: they trace, one
// site at a time and in parallel, the arcs across which the answer changes, such
// as those of the curves γᵢ = {δᵢ = Δ}.
//
// Each arc is labelled with the change that crossing it makes, as an exclusive or.
// So a region may be traced piece by piece: the arcs between its pieces cancel.
// And neighbouring faces differ by one label, which Theorem 2.11 needs.
//
// Arcs that change nothing are hidden edges. They mark every other place with a
// tie, so that a place on no arc has the answer of all places around it.
package boundary

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
)

// Curves is the arcs of a diagram, and what they mean.
type Curves struct {
	Arcs []arrangement.Arc
	Labelling
}

// Labelling relates arcs to answers, through a state: a sparse vector that is the same all over a face.
type Labelling interface {
	// Change appends the change of state across some arcs that run together.
	Change(dst []persistent.Entry, bundle []arrangement.Member) []persistent.Entry
	// Changed returns, sorted, the points whose part in the answer changes across these arcs.
	Changed(bundle []arrangement.Member) []int
	// Visible reports whether there are any.
	Visible(bundle []arrangement.Member) bool
	// AppendArgmin appends the points whose Δᵢ is Δ along these arcs.
	AppendArgmin(dst []int, bundle []arrangement.Member) []int
	// InTwoShapes reports whether two sites give least distances, but not of one shape.
	InTwoShapes(a, b *predicate.Site) bool
	// StateAt finds the state at a place that has no tie, from the scene alone.
	StateAt(q uncertain.Vec) []persistent.Entry
	// Answer appends the answer for a state, in the order of the scene.
	Answer(dst []uncertain.Neighbor, state []persistent.Entry) []uncertain.Neighbor
	// Bytes returns the memory that it holds.
	Bytes() int64
	// MayTie reports whether q may have a tie that no hidden edge marks.
	MayTie(q uncertain.Vec) bool
}

// Limits bound the work.
type Limits struct {
	Jobs int
	// MaxArcs arcs, each of one edge, fill the room, and so do MaxEdges edges without their arcs.
	// If MaxEdges is 0, edges are not foreseen.
	MaxArcs, MaxEdges int
	// Window, if not nil, is where the arcs are wanted. Most of those that miss it are dropped.
	Window *r2.Box
}

// ErrTooLarge reports that the limits have been passed, or plainly will be.
var ErrTooLarge = errors.New("too many arcs")

// Arc is an arc with what it changes.
type Arc[L any] struct {
	Arc   arrangement.Arc
	Label L
}

// Tracer appends the arcs of one site or shape. It may stop early once they are more than the limit.
type Tracer[L any] func(dst []Arc[L], task int32) []Arc[L]

// Collect runs n tasks, with a tracer for each worker, and returns their arcs in order.
func Collect[L any](ctx context.Context, n int, limits Limits, newTracer func() Tracer[L]) ([]arrangement.Arc, []L, error) {
	workers := parallel.Workers(limits.Jobs)
	tracers, buffers := make([]Tracer[L], workers), make([][]Arc[L], workers)
	results := make([][]Arc[L], n)
	var total atomic.Int64
	meter := progress.Start(ctx, n)
	done := make([]bool, n)
	run := func(worker, task int) {
		if done[task] {
			return
		}
		if tracers[worker] == nil {
			tracers[worker] = newTracer()
		}
		arcs := tracers[worker](buffers[worker][:0], int32(task))
		if len(arcs) <= limits.MaxArcs { // Otherwise the tracer may have stopped early.
			arcs = slices.DeleteFunc(arcs, func(a Arc[L]) bool { return a.Arc.Misses(limits.Window) })
		}
		buffers[worker], results[task], done[task] = arcs, slices.Clone(arcs), true
		total.Add(int64(len(arcs)))
		meter.Add(1)
	}

	err := CheckSample(ctx, limits.Jobs, n, limits.MaxArcs, func(worker, task int) int {
		run(worker, task)
		return roomFor(ctx, results[task], n, limits)
	})
	if err != nil {
		return nil, nil, err
	}
	err = parallel.For(ctx, limits.Jobs, n, func(worker, task int) error {
		if run(worker, task); total.Load() > int64(limits.MaxArcs) {
			return ErrTooLarge
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, nil, err
	}

	starts := make([]int, n+1)
	for task, result := range results {
		starts[task+1] = starts[task] + len(result)
	}
	arcs, labels := make([]arrangement.Arc, starts[n]), make([]L, starts[n])
	return arcs, labels, parallel.For(ctx, limits.Jobs, n, func(_, task int) error {
		for i, item := range results[task] {
			arcs[starts[task]+i], labels[starts[task]+i] = item.Arc, item.Label
		}
		return nil
	})
}
