package diagram

import (
	"context"
	"errors"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/nzvd"
	"example.com/pnn/algorithms/internal/voronoi/pvd"
	"example.com/pnn/algorithms/internal/voronoi/rectilinear"
	"example.com/pnn/algorithms/internal/voronoi/subdivision"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/progress"
)

// Count returns the size of a diagram. For the whole Euclidean NZVD of disks, with ties
// split, and for their Apollonius diagram, it needs only O(n) memory and has no limit on size.
// For any other whole NZVD, MaxBytes limits only the parts that are degenerate, unbounded or very crowded.
func Count(ctx context.Context, points []uncertain.Point, options Options) (Counts, error) {
	j, err := newJob(ctx, points, options)
	if err != nil {
		return Counts{}, err
	}
	counts, err := j.count(ctx)
	return counts, j.finish(ctx, err)
}

// Build returns a diagram. The points must not change while it is in use.
func Build(ctx context.Context, points []uncertain.Point, options Options) (*Diagram, error) {
	j, err := newJob(ctx, points, options)
	if err != nil {
		return nil, err
	}
	s, err := j.build(ctx)
	if err := j.finish(ctx, err); err != nil {
		return nil, err
	}
	return &Diagram{j.frame, j.Kind, s, sync.OnceValue(s.Incidence), sync.OnceValue(s.Sizes)}, nil
}

// job is a scene that is ready to trace.
type job struct {
	Options
	frame
	points []uncertain.Point
}

func newJob(ctx context.Context, points []uncertain.Point, options Options) (j job, err error) {
	if j.Options, err = options.checked(points); err == nil {
		j.points, j.frame, err = prepare(ctx, points, j.Options)
	}
	return j, err
}

// finish returns the error that the caller is to see.
func (j *job) finish(ctx context.Context, err error) error {
	switch {
	case errors.Is(err, boundary.ErrTooLarge) || errors.Is(err, arrangement.ErrTooLarge):
		return &TooLargeError{j.Kind, j.MaxBytes}
	case err != nil:
		return err
	}
	progress.Finish(ctx)
	return ctx.Err()
}

func (j *job) count(ctx context.Context) (c Counts, err error) {
	switch {
	case j.isNZVDOfDisks():
		c.Vertices, c.Edges, c.Faces, err = nzvd.CountDisks(ctx, j.points, j.Jobs)
	case j.Kind == Apollonius && j.isWholeAndRound():
		c.Vertices, c.Edges, c.Faces, err = apollonius.Count(ctx, j.points, j.Jobs)
	case j.Kind == NZVD && j.Window == nil && j.Metric == uncertain.L2:
		c.Vertices, c.Edges, c.Faces, err = nzvd.Count(ctx, j.points, j.Ties, j.limits(nil), j.sweeper(nil))
	case j.Kind == NZVD && j.Window == nil:
		c.Vertices, c.Edges, c.Faces, err = rectilinear.Count(ctx, j.points, j.Metric, j.Ties, j.limits(nil), j.sweeper(nil))
	default:
		var s *subdivision.Subdivision
		if s, err = j.sweep(ctx, nil); err == nil {
			c = countsOf(s)
		}
	}
	return c, err
}

func (j *job) isWholeAndRound() bool {
	return j.Window == nil && j.Metric == uncertain.L2 && !slices.ContainsFunc(j.points, func(p uncertain.Point) bool { return !isRound(p) })
}

// isNZVDOfDisks reports whether a ray that turns around each cell finds the whole diagram.
func (j *job) isNZVDOfDisks() bool {
	// The tie rules differ on whole regions only where certain points coincide.
	return j.Kind == NZVD && j.isWholeAndRound() && (j.Ties == uncertain.Split || !slices.ContainsFunc(j.points, isDiscrete))
}

func (j *job) build(ctx context.Context) (*subdivision.Subdivision, error) {
	if j.isNZVDOfDisks() && !j.Locating {
		return nzvd.BuildDisks(ctx, j.points, j.Jobs, int(min(j.MaxBytes/bytesPerAssembledEdge, maxParts)))
	}
	if j.isNZVDOfDisks() { // Counting foresees the edges far sooner than a sweep does.
		if err := nzvd.CheckRoom(ctx, j.points, j.Jobs, j.maxEdges(0)); err != nil {
			return nil, err
		}
	}
	near := j.scaledWindow()
	if near == nil {
		box := uncertain.Bounds(j.points)
		side := max(1, r2.Norm(box.Min)*minWindowShare)
		near = &r2.Box{Min: box.Min, Max: r2.Add(box.Min, uncertain.Vec{X: side, Y: side})}
	}
	return j.sweep(ctx, near)
}

// tracingShare is about the share of tracing in the time of a build by one sweep.
const tracingShare = 0.4

// sweep is [subdivision.Sweep] of the job's curves.
func (j *job) sweep(ctx context.Context, near *r2.Box) (*subdivision.Subdivision, error) {
	curves, err := j.trace(progress.Part(ctx, 0, tracingShare))
	if err != nil {
		return nil, err
	}
	return j.sweeper(near)(progress.Part(ctx, tracingShare, 0.99), curves)
}

func (j *job) sweeper(near *r2.Box) subdivision.Sweeper {
	return func(ctx context.Context, curves boundary.Curves) (*subdivision.Subdivision, error) {
		window, arcs := j.scaledWindow(), len(curves.Arcs)
		if j.Kind == PVD || j.Metric != uncertain.L2 {
			if err := boundary.CheckCrossings(ctx, curves.Arcs, j.limits(window), j.maxEdges(arcs)); err != nil {
				return nil, err
			}
		}
		return subdivision.Sweep(ctx, curves, j.sweepLimits(arcs, window), near)
	}
}

func (j *job) trace(ctx context.Context) (boundary.Curves, error) {
	switch limits := j.limits(j.scaledWindow()); {
	case j.Kind == PVD:
		return pvd.Trace(ctx, j.points, j.Ties, limits)
	case j.Kind == Guaranteed:
		return nzvd.TraceGuaranteed(ctx, j.points, limits)
	case j.Kind == Apollonius:
		return apollonius.Trace(ctx, j.points, limits)
	case j.Metric != uncertain.L2:
		return rectilinear.Trace(ctx, j.points, j.Metric, j.Ties, limits)
	default:
		return nzvd.Trace(ctx, j.points, j.Ties, limits)
	}
}
