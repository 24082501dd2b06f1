// Package pvd traces the probabilistic Voronoi diagram of discrete points, in whose
// faces every πᵢ is constant. For N locations it has size O(N⁴) (Lemma 4.1), and
// answers a query in O(log N + t) (Theorem 4.2).
//
// By Eq. (2), πᵢ depends only on the order of the locations by distance, up to Δ. So
// an edge lies on the bisector of two locations, wherever the disk through them contains
// no whole point: that is, within the cell boundary of either. It is cut where a third
// location enters or leaves that disk.
package pvd

import (
	"context"
	"iter"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// Trace returns the edges of the diagram, each labelled with the probabilities that change across it.
func Trace(ctx context.Context, points []uncertain.Point, ties uncertain.Ties, limits boundary.Limits) (boundary.Curves, error) {
	w := newWeights(sites.NewScene(points, false), ties)
	// The uncut bisectors are cheap, and show whether the diagram is hopeless.
	// Where two of one site cross, both are cut, so each edge that they make is an arc.
	cutting := limits
	cutting.MaxEdges = limits.MaxArcs
	uncut, _, err := boundary.Collect(progress.Part(ctx, 0, 0.25), len(w.Sites), cutting, func() boundary.Tracer[struct{}] {
		b := &bisectors{Cell: apollonius.NewCell(w.Scene), weights: w}
		return func(dst []boundary.Arc[struct{}], site int32) []boundary.Arc[struct{}] {
			for span := range b.spansOf(site) {
				dst = append(dst, boundary.Arc[struct{}]{Arc: boundary.ArcOf(span)})
			}
			return dst
		}
	})
	if err != nil {
		return boundary.Curves{}, err
	}
	if err := boundary.CheckCrossings(ctx, uncut, limits, limits.MaxEdges); err != nil {
		return boundary.Curves{}, err
	}
	counter := steps.From(ctx)
	arcs, swaps, err := boundary.Collect(progress.Part(ctx, 0.25, 1), len(w.Sites), arcsOnly(limits), func() boundary.Tracer[swap] {
		b := &bisectors{Cell: apollonius.NewCell(w.Scene), weights: w, tally: newTally(w)}
		return func(dst []boundary.Arc[swap], site int32) []boundary.Arc[swap] {
			spans := b.spansOf(site)
			b.tally.reset(b.Candidates)
			for span := range spans {
				if arc := boundary.ArcOf(span); arc.Misses(limits.Window) {
					continue
				}
				before := len(dst)
				dst = b.walk(dst, span, limits.Window)
				// Each rival is met once, and each piece multiplies over the candidates.
				counter.Add(len(b.rivals) + len(b.events) + (len(dst)-before)*len(b.Candidates))
				if len(dst) > limits.MaxArcs || ctx.Err() != nil {
					break
				}
			}
			return dst
		}
	})
	return boundary.Curves{Arcs: arcs, Labelling: &probabilities{w, arcs, swaps}}, err
}

// AllBisectors returns the bisector of every two locations, but for most that miss the window.
func AllBisectors(ctx context.Context, points []uncertain.Point, limits boundary.Limits) ([]arrangement.Arc, error) {
	locations := sites.NewScene(points, true).Sites
	if limits.Window == nil && len(locations)*(len(locations)-1)/2 > limits.MaxArcs {
		return nil, boundary.ErrTooLarge
	}
	arcs, _, err := boundary.Collect(progress.With(ctx, nil), len(locations), arcsOnly(limits), func() boundary.Tracer[struct{}] {
		return func(dst []boundary.Arc[struct{}], i int32) []boundary.Arc[struct{}] {
			for j := range i {
				dst = append(dst, boundary.Arc[struct{}]{Arc: arrangement.Arc{Curve: predicate.Curve{Focus: &locations[j], Other: &locations[i]}}})
			}
			return dst
		}
	})
	if err != nil {
		return nil, err
	}
	return arcs, boundary.CheckCrossings(ctx, arcs, limits, limits.MaxEdges)
}

// arcsOnly spares the search for crossings within one task: most are between the bisectors of different sites.
func arcsOnly(limits boundary.Limits) boundary.Limits {
	limits.MaxEdges = 0
	return limits
}

// swap is the label of an arc across which two sites change places in the order of distance.
type swap struct {
	// changes holds their shares with the arc's Focus nearer (before), and with its Other nearer (after).
	changes []shareChange
	// The sites that occur in nearer an odd number of times are nearer than both.
	nearer []int32
}

// bisectors traces the bisectors of one site after another.
type bisectors struct {
	*apollonius.Cell
	weights *weights
	tally   *tally            // only for walk
	rivals  []*envelope.Conic // of the sites that some witness disk centred in the cell contains
	events  []event
}

// event is a site entering or leaving the disk through two others.
type event struct {
	at   envelope.Direction
	site int32
	lap  int // 1 if the walk has passed the cut by then
}

// spansOf opens a site's cell, and yields the parts that matter of its bisectors with later sites.
func (b *bisectors) spansOf(site int32) iter.Seq[*envelope.Span] {
	b.Open(site)
	b.findRivals()
	return func(yield func(*envelope.Span) bool) {
		for _, conic := range b.rivals {
			if conic.Other.ID < site || b.weights.oneOwner(site, conic.Other.ID) {
				continue
			}
			spans := b.SelectSpans(b.Compare(b.Whole(conic), b.Boundary), envelope.FirstIfWithin)
			for i := range spans {
				if !yield(&spans[i]) {
					return
				}
			}
		}
	}
}

func (b *bisectors) findRivals() {
	var near []int32
	for _, shape := range b.Candidates {
		near = append(near, b.NearSites(shape)...)
	}
	slices.Sort(near)
	b.rivals = b.rivals[:0]
	for _, other := range slices.Compact(near) {
		if other == b.Focus.ID {
			continue
		}
		if conic := b.Bisector(other); b.Compare(b.Whole(conic), b.Boundary).AnyWithin() {
			b.rivals = append(b.rivals, conic)
		}
	}
}

// walk appends the pieces of one span of a bisector that may meet a window.
func (b *bisectors) walk(dst []boundary.Arc[swap], span *envelope.Span, window *r2.Box) []boundary.Arc[swap] {
	nearer := b.findEvents(span)
	nearer = slices.Grow(nearer, len(b.events))
	for _, site := range nearer {
		b.tally.toggle(site)
	}
	from := span.Conic.IntersectionAt(&span.From)
	for events := b.events; ; {
		end := &span.To
		if len(events) > 0 {
			end = &events[0].at
		}
		arc := arrangement.Arc{Curve: span.Conic.Curve, From: from, To: span.Conic.IntersectionAt(end)}
		if !arc.Misses(window) {
			dst = append(dst, boundary.Arc[swap]{Arc: arc, Label: swap{b.tally.changes(b.Focus.ID, span.Conic.Other.ID), nearer}})
		}
		if len(events) == 0 {
			break
		}
		for from = arc.To; len(events) > 0 && events[0].at.Compare(end) == 0; events = events[1:] {
			nearer = append(nearer, events[0].site)
			b.tally.toggle(events[0].site)
		}
	}
	for _, site := range nearer {
		b.tally.toggle(site)
	}
	return dst
}

// findEvents fills b.events with those inside a span, in order, and returns the sites that are nearer at its start.
func (b *bisectors) findEvents(span *envelope.Span) (nearer []int32) {
	eventAt := func(d *envelope.Direction, site int32) event {
		if d.Compare(&span.From) <= 0 {
			return event{*d, site, 1}
		}
		return event{*d, site, 0}
	}
	end := eventAt(&span.To, 0)
	b.events = b.events[:0]
	var relation predicate.Relation
	for _, rival := range b.rivals {
		if envelope.Relate(&relation, rival, span.Conic, &predicate.First, &predicate.Last); relation.After(&span.From) > 0 {
			nearer = append(nearer, rival.Other.ID)
		}
		for i := range relation.Count {
			if e := eventAt(&relation.Roots[i], rival.Other.ID); compareEvents(e, end) < 0 {
				b.events = append(b.events, e)
			}
		}
	}
	slices.SortFunc(b.events, compareEvents)
	return nearer
}

func compareEvents(a, b event) int {
	if a.lap != b.lap {
		return a.lap - b.lap
	}
	return a.at.Compare(&b.at)
}
