package ordinary

import (
	"context"

	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// These only save work.
const (
	// A run has up to maxRun shapes, and a scene at least minRuns runs, if it can.
	maxRun, minRuns = 64, 256
	// A scene is left to the exact builders if one shape in trialShare, and at least minTrials, have nothing ordinary.
	trialShare, minTrials = 128, 8
)

type tracer interface {
	startRun(first int32)
	takeSteps() int
}

// forShapes traces every shape, and visits the tracer whenever it has found something ordinary.
// Each task is a run of neighbouring shapes. The runs do not depend on the number of jobs.
func forShapes[T tracer](ctx context.Context, s *sites.Scene, jobs int,
	newTracer func() T, trace func(t T, shape int32, found func()), visit func(worker int, t T),
) error {
	n, counter := len(s.Shapes), steps.From(ctx)
	tracers := make([]T, parallel.Workers(jobs))
	for i := range tracers {
		tracers[i] = newTracer()
	}

	trials, rng, isPromising := max(n/trialShare, minTrials), random.New(0), n <= minTrials
	for i := 0; i < trials && !isPromising && ctx.Err() == nil; i++ {
		shape := int32(i*n/trials + rng.IntN(n/trials))
		tracers[0].startRun(shape)
		trace(tracers[0], shape, func() { isPromising = true })
	}
	counter.Add(tracers[0].takeSteps())
	if !isPromising {
		return ctx.Err()
	}

	size, meter := max(1, min(n/minRuns, maxRun)), progress.Start(ctx, n)
	return parallel.For(ctx, jobs, (n+size-1)/size, func(worker, run int) error {
		t, first, end := tracers[worker], run*size, min(run*size+size, n)
		found := func() { visit(worker, t) }
		t.startRun(int32(first))
		for shape := first; shape < end; shape++ {
			trace(t, int32(shape), found)
		}
		counter.Add(t.takeSteps())
		meter.Add(end - first)
		return nil
	})
}
