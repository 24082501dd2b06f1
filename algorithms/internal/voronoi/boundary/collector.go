package boundary

import (
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
)

// Hidden is the label of an arc that changes nothing.
const Hidden = -1

// Collector collects arcs that are labelled with the shape that enters or leaves the answer there.
type Collector struct {
	envelope.Scratch
	Arcs []Arc[int32]
}

// ArcOf returns the arc that a span covers.
func ArcOf(span *envelope.Span) arrangement.Arc {
	return arrangement.Arc{Curve: span.Conic.Curve, From: span.Conic.IntersectionAt(&span.From), To: span.Conic.IntersectionAt(&span.To)}
}

// Trace collects the arcs of the conics that pick chooses.
func (p *Collector) Trace(c envelope.Comparison, label int32, pick func(*envelope.Interval) *envelope.Conic) {
	spans := p.SelectSpans(c, pick)
	for i := range spans {
		p.Arcs = append(p.Arcs, Arc[int32]{ArcOf(&spans[i]), label})
	}
}

// TraceRegion collects the whole boundary of the region beyond inner and within
// outer, two envelopes that jump only at the given rays.
func (p *Collector) TraceRegion(outer, inner envelope.Envelope, jumps []envelope.Ray, label int32) {
	c := p.Compare(inner, outer)
	p.Trace(c, label, envelope.SecondIfFarther)
	p.Trace(c, label, envelope.FirstIfNearer)
	for i := range jumps {
		// What the two sides of a ray have in common cancels.
		outerBefore, outerAfter := outer.Around(&jumps[i].Direction)
		innerBefore, innerAfter := inner.Around(&jumps[i].Direction)
		p.TraceRay(&jumps[i], outerBefore, innerBefore, label)
		p.TraceRay(&jumps[i], outerAfter, innerAfter, label)
	}
}

// TraceRay collects the part of a ray beyond inner and within outer.
func (p *Collector) TraceRay(r *envelope.Ray, outer, inner *envelope.Conic, label int32) {
	var relation predicate.Relation
	if envelope.Relate(&relation, inner, outer, &r.Direction, &r.Direction); relation.EqualAt(&r.Direction) || relation.After(&r.Direction) < 0 {
		return
	}
	arc := arrangement.Arc{Curve: r.Line, From: outer.IntersectionAt(&r.Direction), To: predicate.FocusOf(r.Line.Focus)}
	if inner != envelope.AtFocus {
		arc.To = inner.IntersectionAt(&r.Direction)
	}
	if !r.Inward {
		arc.From, arc.To = arc.To, arc.From
	}
	p.Arcs = append(p.Arcs, Arc[int32]{arc, label})
}
