package boundary

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/random"
)

const (
	// sampledArcs, each against all others, cost a few percent of a sweep.
	sampledArcs = 128
	// resolution is the angle, and the share of their coordinates, within which two lines or places count as one.
	// It is far above rounding, so that the estimate errs low.
	resolution = 1e-9
)

// CheckCrossings returns [ErrTooLarge] if a sample shows that straight arcs cut each other into more than
// maxEdges edges, inside the window if there is one. Like [CheckSample], it decides no topology.
func CheckCrossings(ctx context.Context, arcs []arrangement.Arc, limits Limits, maxEdges int) error {
	n := float64(len(arcs))
	if limits.MaxEdges == 0 || n*n <= float64(maxEdges) {
		return nil
	}
	lines := make([]line, len(arcs))
	err := parallel.For(ctx, limits.Jobs, len(arcs), func(_, i int) error {
		lines[i] = lineOf(&arcs[i], limits.Window)
		return nil
	})
	if err != nil {
		return err
	}
	edges, chosen, rng := make([]float64, sampledArcs), make([]int, sampledArcs), random.New(0)
	for i := range chosen {
		chosen[i] = rng.IntN(len(lines))
	}
	err = parallel.For(ctx, limits.Jobs, sampledArcs, func(_, i int) error {
		edges[i] = lines[chosen[i]].edgesAmong(lines)
		return nil
	})
	if mean, deviation := stat.MeanStdDev(edges, nil); n*(mean-standardErrors*stat.StdErr(deviation, sampledArcs)) > float64(maxEdges) {
		return ErrTooLarge
	}
	return err
}

// line is the places origin + t · run with from ≤ t ≤ to, in floats.
type line struct {
	origin, run r2.Vec
	from, to    float64
}

func lineOf(arc *arrangement.Arc, window *r2.Box) line {
	shape := arc.Curve.Shape()
	parameter := func(end predicate.Intersection, sign int) float64 {
		if end.IsInfinite() {
			return math.Inf(sign)
		}
		return shape.Parameter(end.Point().At)
	}
	l := line{shape.At(0), r2.Vec{X: -shape.Axis.Y, Y: shape.Axis.X}, parameter(arc.From, -1), parameter(arc.To, 1)}
	if window != nil {
		low, high := r2.Sub(window.Min, l.origin), r2.Sub(window.Max, l.origin)
		for _, t := range [2][2]float64{{low.X / l.run.X, high.X / l.run.X}, {low.Y / l.run.Y, high.Y / l.run.Y}} {
			l.from, l.to = max(l.from, min(t[0], t[1])), min(l.to, max(t[0], t[1]))
		}
	}
	return l
}

// edgesAmong returns the number of edges along a line, which it shares equally with all that overlap it.
func (l *line) edgesAmong(lines []line) float64 {
	if !(l.from < l.to) {
		return 0
	}
	var cuts []float64
	size, overlapping := r2.Norm(l.origin), 0.0
	for i := range lines {
		other := &lines[i]
		offset, sine := r2.Sub(other.origin, l.origin), r2.Cross(l.run, other.run)
		if math.Abs(sine) > resolution {
			if t := r2.Cross(offset, other.run) / sine; l.from < t && t < l.to {
				if u := r2.Cross(offset, l.run) / sine; other.from <= u && u <= other.to {
					cuts = append(cuts, t)
				}
			}
		} else if along := r2.Dot(offset, l.run); math.Abs(r2.Cross(offset, l.run)) <= resolution*(size+math.Abs(along)) {
			way := r2.Dot(l.run, other.run)
			if a, b := along+way*other.from, along+way*other.to; min(a, b) < l.to && max(a, b) > l.from {
				overlapping++
			}
		}
	}
	slices.Sort(cuts)
	edges, last := 0.0, l.from
	for _, t := range append(cuts, l.to) {
		if t-last >= resolution*(size+min(math.Abs(t), math.Abs(last))) && t > last {
			edges++
		}
		last = t
	}
	return edges / max(overlapping, 1)
}
