// Package nzvd traces and counts the nonzero Voronoi diagram, under the Euclidean metric.
//
// Point i can be nearest where δᵢ < Δⱼ for every j ≠ i (Lemma 2.1), so the diagram is the
// arrangement of the curves γᵢ = {δᵢ = Δ} (Corollary 2.4). It has size O(n³) for disks
// (Theorem 2.5) and for regions of constant complexity (Theorem 2.6), and O(kn³) for
// discrete points of k locations (Theorem 2.14).
//
// The paper builds each γᵢ about Pᵢ. Here they are built piece by piece in the cells of
// Δ, where all share the cell's focus, and so any two conics cross at most twice:
//
//	              γ₂
//	   ┌──────────●─────┐  cell boundary
//	γ₁ ●──────────┼─────●
//	   │    +     │     │  +  the focus, the site that gives Δ
//	   └──────────●─────┘  ●  a breakpoint of γᵢ (Lemma 2.2)
//
// Pᵢ cannot be nearest on the focus's side of γᵢ.
package nzvd

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
)

// Trace returns the curves γᵢ.
func Trace(ctx context.Context, points []uncertain.Point, ties uncertain.Ties, limits boundary.Limits) (boundary.Curves, error) {
	s, err := apollonius.NewScene(ctx, points, apollonius.AllCurves)
	if err != nil {
		return boundary.Curves{}, err
	}
	return traceSome(ctx, s, boundary.GivingDelta(s, limits.Window), ties, limits)
}

// traceSome returns the curves in the cells of the sites that matter.
func traceSome(ctx context.Context, s *sites.Scene, matters func(site int32) bool,
	ties uncertain.Ties, limits boundary.Limits,
) (boundary.Curves, error) {
	nonzeroAt := func(q uncertain.Vec) []int { return scan.Nonzero(nil, s.Points, q, uncertain.L2, ties) }
	return apollonius.TraceSome(ctx, s, matters, limits, nonzeroAt, func(r *apollonius.Regions) func() {
		return (&tracer{Regions: r, ties: ties}).nonzero
	})
}

// TraceGuaranteed returns the boundaries of the regions in which one point is certainly nearest.
func TraceGuaranteed(ctx context.Context, points []uncertain.Point, limits boundary.Limits) (boundary.Curves, error) {
	guaranteedAt := func(q uncertain.Vec) []int {
		if found := scan.Nonzero(nil, points, q, uncertain.L2, uncertain.Split); len(found) == 1 && points[found[0]].Exists() == 1 {
			return found
		}
		return nil
	}
	return apollonius.TraceCells(ctx, points, apollonius.NearestCurves, limits, guaranteedAt, func(r *apollonius.Regions) func() {
		return (&tracer{Regions: r, ties: uncertain.Split}).guaranteed
	})
}

// tracer collects the arcs in one cell after another.
type tracer struct {
	*apollonius.Regions
	ties uncertain.Ties

	gamma, outer, tieLost envelope.Envelope // scratch
}

// nonzero collects the boundary of each shape's exclusion region: the part of the cell where it cannot be nearest.
func (t *tracer) nonzero() {
	for _, shape := range t.Candidates {
		if len(t.Owners) == 1 && shape == t.Owners[0] && !t.IsCertain(shape) {
			continue // Its least distance is below its greatest.
		}
		var touch apollonius.Contact
		if t.gamma, touch = t.Intersecting(t.gamma, shape); touch.AtFocus {
			t.gamma = t.Nearer(t.gamma, t.Boundary)
			t.TraceRegion(t.gamma, t.losingTie(shape), touch.Jumps, shape)
			continue
		}
		// Where the region ends at the cell boundary, it goes on beyond, unless the shape
		// lies on the site across it. Then γᵢ runs along the cell boundary.
		t.gamma = t.Compare(t.gamma, t.Boundary).Select(t.gamma, envelope.FirstIfWithin)
		t.Trace(t.Compare(t.Inner, t.gamma), shape, envelope.SecondIfFarther)
	}
}

// losingTie returns the envelope beyond which a shape that lies on the focus loses its tie there.
func (t *tracer) losingTie(shape int32) envelope.Envelope {
	if !t.HasLocation(shape, t.Focus.ID) {
		return t.Inner
	}
	t.tieLost = t.tieLost.Whole(envelope.AtInfinity)
	for i, owner := range t.Owners {
		rival := owner != shape || len(t.Members.Of(shape)) > 1
		if !t.HasLocation(owner, t.Focus.ID) || t.ties == uncertain.Strict && rival {
			t.tieLost = t.Nearer(t.tieLost, t.Farthest[i])
		}
	}
	return t.tieLost
}

// guaranteed collects, for each owner, where the exclusion regions of all other shapes overlap.
func (t *tracer) guaranteed() {
	for i, owner := range t.Owners {
		// Every witness disk meets a shape that overlaps the owner, though that may be no candidate.
		if len(t.Members.Of(owner)) > 1 || t.OverlapsAnother(t.Disk(), owner) {
			continue
		}
		inner := slices.Clone(t.Farthest[i])
		var jumps []envelope.Ray
		t.outer = t.Merge(append(t.outer[:0], t.Boundary...), envelope.Nearer, len(t.Candidates), func(k int) envelope.Envelope {
			shape := t.Candidates[k]
			if shape == owner {
				return t.Whole(envelope.AtInfinity)
			}
			var touch apollonius.Contact
			if t.gamma, touch = t.Intersecting(t.gamma, shape); touch.AtFocus {
				inner, jumps = t.Farther(inner, t.losingTie(shape)), append(jumps, touch.Jumps...)
			}
			return t.gamma
		})
		jumps = envelope.DistinctRays(jumps)
		t.TraceRegion(t.outer, inner, jumps, owner)
		for _, jump := range jumps { // Two polygons' exclusion regions may have just a ray in common.
			t.Slits = append(t.Slits, jump.Line)
		}
	}
}
