package boundary

import (
	"context"
	"math"
	"sync"

	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/random"
)

const (
	// SampleStride is such that one task in so many is run to estimate the size of all, or fewer.
	SampleStride = 32
	// maxSample tasks give that size to a few percent, in a small part of a second.
	maxSample = 1024
	// standardErrors is the number of standard errors by which an estimate must pass a limit.
	standardErrors = 3
	// A first sample, of this share of the tasks but at least leastSample, must pass the limit by firstSampleMargin.
	firstSampleShare, leastSample, firstSampleMargin = 8, 16, 2
	// maxSkew ends the sweep of one task at so many times its share of the edges. Most sites have no cell, or a small one.
	maxSkew = 32
	// maxSampledEdges also ends it, after a small part of a second.
	maxSampledEdges = 50_000
)

// CheckSample returns [ErrTooLarge] if the sizes of a sample of n tasks show that all together pass a limit.
// It decides no topology: it only spares a build from finding that out the slow way.
func CheckSample(ctx context.Context, jobs, n, limit int, sizeOf func(worker, task int) int) error {
	// A scene that is far too large shows it in a few tasks.
	tasks := sampleSize(n)
	if few := tasks / firstSampleShare; few >= leastSample {
		if _, err := estimateSize(ctx, jobs, n, few, firstSampleMargin*float64(limit), sizeOf); err != nil {
			return err
		}
	}
	// While the tasks look too large but not significantly so, more are run.
	for ; 0 < tasks && tasks <= n/2; tasks *= 2 {
		if size, err := estimateSize(ctx, jobs, n, tasks, float64(limit), sizeOf); err != nil || size <= float64(limit) {
			return err
		}
	}
	return nil
}

func sampleSize(n int) int { return min(n/SampleStride, maxSample) }

// estimateSize runs one task at random from each of so many equal ranges, since a fixed stride could meet only
// sites that have no cell. It returns the size of all n, or [ErrTooLarge] once that passes the limit significantly.
func estimateSize(ctx context.Context, jobs, n, tasks int, limit float64, sizeOf func(worker, task int) int) (float64, error) {
	chosen, rng := make([]int, tasks), random.New(0)
	for i := range chosen {
		chosen[i] = i*n/tasks + rng.IntN(n/tasks)
	}
	var mutex sync.Mutex
	var sum, squares, largest float64
	err := parallel.For(ctx, jobs, tasks, func(worker, i int) error {
		size := float64(sizeOf(worker, chosen[i]))
		mutex.Lock()
		defer mutex.Unlock()
		sum, squares, largest = sum+size, squares+size*size, max(largest, size)
		// The tasks still to come count as 0, and so does the largest, which may be an outlier.
		rest := sum - largest
		uncertainty := standardErrors * math.Sqrt(max(0, squares-largest*largest-rest*rest/float64(tasks)))
		if max(rest-uncertainty, rest/2)*float64(n)/float64(tasks) > limit || sum > limit {
			return ErrTooLarge
		}
		return nil
	})
	return sum * float64(n) / float64(tasks), err
}

// roomFor returns the room, in arcs, that one of n tasks takes at least, with the edges into which its arcs cut each other.
func roomFor[L any](ctx context.Context, traced []Arc[L], n int, limits Limits) int {
	m := len(traced)
	// Conics with one focus cross at most twice.
	if limits.MaxEdges == 0 || m > limits.MaxArcs || 2*m*m <= limits.MaxEdges/n {
		return m
	}
	arcs := make([]arrangement.Arc, m)
	for i := range arcs {
		arcs[i] = traced[i].Arc
	}
	edges := min(limits.MaxEdges/n*maxSkew, maxSampledEdges) + m
	if swept, err := arrangement.Build(progress.With(ctx, nil), arcs, arrangement.Limits{Jobs: 1, MaxEdges: edges, Window: limits.Window}); err == nil {
		edges = swept.EdgesInside()
	} else if ctx.Err() != nil || limits.Window != nil {
		return m
	}
	return m + int(float64(max(edges-m, 0))/float64(limits.MaxEdges)*float64(limits.MaxArcs))
}
