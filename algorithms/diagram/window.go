package diagram

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// minWindowShare, of its coordinates, leaves a window over a hundred floats each way, so that some are on no edge.
	minWindowShare = 0x1p-44
	// maxWindowMagnitude leaves room for a margin around the largest scenes, and keeps squared distances finite.
	maxWindowMagnitude = 1000 * uncertain.MaxMagnitude
)

func checkWindow(w *r2.Box) error {
	if w == nil {
		return nil
	}
	x, y := max(math.Abs(w.Min.X), math.Abs(w.Max.X)), max(math.Abs(w.Min.Y), math.Abs(w.Max.Y))
	switch size := w.Size(); {
	case !(max(x, y) <= maxWindowMagnitude):
		return fmt.Errorf("the window needs finite coordinates of size at most %v", maxWindowMagnitude)
	case size.X <= 0 || size.Y <= 0:
		return errors.New("the window needs a positive width and height")
	case min(size.X-x*minWindowShare, size.Y-y*minWindowShare) < math.SmallestNonzeroFloat64/minWindowShare:
		return errors.New("the window is too small for floats to tell its places apart")
	}
	return nil
}

// isWithin reports whether a place is in the interior of a window. Nil is the whole plane.
func isWithin(q uncertain.Vec, w *r2.Box) bool {
	return w == nil || w.Min.X < q.X && q.X < w.Max.X && w.Min.Y < q.Y && q.Y < w.Max.Y
}

// nearWindow returns, in order, all points with δᵢ ≤ Δ somewhere in a window, and a few more.
// No other point bears on an answer there (Lemma 2.1), so inside the window these have the scene's own diagram.
// The shapes may yet move by the tolerance.
func nearWindow(ctx context.Context, points []uncertain.Point, window r2.Box, metric uncertain.Metric, tolerance float64) ([]int, error) {
	s := selection{points: points, tolerance: tolerance, kept: make([]bool, len(points))}
	all := make([]int32, len(points))
	for i := range all {
		all[i], s.kept[i] = int32(i), window.Contains(points[i].Distribution.Bounds().Center())
	}
	if err := s.visit(ctx, boundary.NewPart(window, predicate.Metric(metric)), all); err != nil {
		return nil, err
	}
	var near []int
	for i, kept := range s.kept {
		if kept {
			near = append(near, i)
		}
	}
	return near, nil
}

// selection halves a window again and again, with ever fewer points that may matter in each part.
type selection struct {
	points    []uncertain.Point
	tolerance float64
	kept      []bool
}

// fineShare is the radius, as a share of Δ, at which a part is halved no more.
// It only shares the work between choosing points and tracing them.
const fineShare = 1.0 / 16

func (s *selection) visit(ctx context.Context, part boundary.Part, candidates []int32) error {
	if err := ctx.Err(); err != nil || !slices.ContainsFunc(candidates, func(i int32) bool { return !s.kept[i] }) {
		return err
	}
	reach := math.Inf(1)
	for _, i := range candidates {
		if p := &s.points[i]; p.Exists() == 1 {
			reach = min(reach, shape.Of(p).Farthest(part.From).Above())
		}
	}
	limit, last := boundary.SumAbove(reach, 2*boundary.SumAbove(part.Radius, s.tolerance)), part.Within(fineShare*reach)
	var near []int32
	for _, i := range candidates {
		if shape.Of(&s.points[i]).Nearest(part.From).Below() <= limit {
			near, s.kept[i] = append(near, i), s.kept[i] || last
		}
	}
	for _, half := range part.Halves() {
		if err := s.visit(ctx, half, near); err != nil {
			return err
		}
	}
	return nil
}
