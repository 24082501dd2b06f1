// Package envelope computes envelopes of conics that share a focus, as in Lemma 2.2.
//
// In polar coordinates (ρ, θ) about its focus, a conic such as γᵢⱼ = {δᵢ = Δⱼ} has
// the inverse radius
//
//	1/ρ = a·cos θ + b·sin θ + c
//
// so any two are equal in at most two directions. The nearest of n conics, such as
// γᵢ = minⱼ γᵢⱼ, is then a Davenport–Schinzel sequence of order 2, with at most 2n
// breakpoints. The greater inverse radius is the nearer curve.
//
// Order is decided by predicates alone.
package envelope

import "example.com/pnn/algorithms/internal/kernel/predicate"

type (
	// Conic is a curve in polar form about the focus.
	Conic = predicate.PolarConic
	// Direction is a direction from the focus.
	Direction = predicate.Direction
)

var (
	// AtInfinity has inverse radius 0.
	AtInfinity = predicate.AtInfinity
	// AtFocus is nearer than every other conic.
	AtFocus = &Conic{Curve: predicate.Curve{Focus: new(predicate.Site)}}
)

// IsCurve reports whether p is neither AtInfinity nor AtFocus.
func IsCurve(p *Conic) bool { return p.Other != nil }

// Piece is a conic that holds from a direction up to that of the next piece.
type Piece struct {
	From  Direction
	Conic *Conic
}

// Envelope gives a conic for every direction. Its first piece starts at predicate.First.
type Envelope []Piece

// Whole overwrites p with one conic all around.
func (p Envelope) Whole(conic *Conic) Envelope { return append(p[:0], Piece{predicate.First, conic}) }

// Sector overwrites p with one conic counterclockwise between two directions, and another elsewhere.
func (p Envelope) Sector(from, to Direction, inside, outside *Conic) Envelope {
	if from.Compare(&to) > 0 {
		from, to, inside, outside = to, from, outside, inside
	}
	return append(p.Whole(outside), Piece{from, inside}, Piece{to, outside})
}

// Is reports whether p is one conic all around.
func (p Envelope) Is(conic *Conic) bool { return len(p) == 1 && p[0].Conic == conic }

// Around returns the conics just before and just after a direction.
func (p Envelope) Around(d *Direction) (before, after *Conic) {
	for i := range p {
		order := p[i].From.Compare(d)
		if order > 0 {
			break
		}
		if after = p[i].Conic; order < 0 {
			before = after
		}
	}
	return before, after
}

// AppendSectors appends sectors that cover the directions in which p is a given conic.
func (p Envelope) AppendSectors(dst []predicate.Sector, conic *Conic) []predicate.Sector {
	for i := range p {
		if p[i].Conic == conic {
			dst = predicate.AppendSectors(dst, &p[i].From, p[i:].end())
		}
	}
	return dst
}

// Relate is predicate.Relation.RelateWithin for any conics, AtFocus too.
func Relate(r *predicate.Relation, p, q *Conic, from, to *Direction) {
	switch {
	case p.Curve == q.Curve:
		r.Sign, r.Count = 0, 0
	case p == AtFocus:
		r.Sign, r.Count = 1, 0
	case q == AtFocus:
		r.Sign, r.Count = -1, 0
	default:
		r.RelateWithin(p, q, from, to)
	}
}

// Entering returns the direction in which p comes inside q, or touches it. There must be one.
func Entering(p, q *Conic) Direction {
	var r predicate.Relation
	if r.Relate(p, q); r.Count == 2 && r.Sign > 0 {
		return r.Roots[1]
	}
	return r.Roots[0]
}

// Interval is a range of directions, up to the next interval, in which two
// envelopes keep their conics and are nowhere equal, or equal throughout.
type Interval struct {
	From Direction
	P, Q *Conic
	// Sign is that of P's inverse radius less Q's, and Equal tells that they are equal at From.
	Sign  int
	Equal bool
}

// Comparison is the intervals of two envelopes, all around.
type Comparison []Interval

// Compare overwrites c with the comparison of a, giving P, and b, giving Q.
func (c Comparison) Compare(a, b Envelope) Comparison {
	c = c[:0]
	var r predicate.Relation
	for from := &a[0].From; ; {
		p, q := a[0].Conic, b[0].Conic
		endA, endB := a.end(), b.end()
		to, order := endA, endA.Compare(endB)
		if order > 0 {
			to = endB
		}
		Relate(&r, p, q, from, to)
		c = append(c, Interval{*from, p, q, r.Sign, r.Sign == 0})
		for i := range r.Count {
			root, last := &r.Roots[i], &c[len(c)-1]
			sign := last.Sign
			if r.Count == 2 {
				sign = -sign
			}
			if since := root.Compare(from); since <= 0 {
				last.Sign, last.Equal = sign, last.Equal || since == 0
			} else if root.Compare(to) < 0 {
				c = append(c, Interval{*root, p, q, sign, true})
			}
		}
		if to.IsCut() {
			return c
		}
		if from = to; order <= 0 {
			a = a[1:]
		}
		if order >= 0 {
			b = b[1:]
		}
	}
}

func (p Envelope) end() *Direction {
	if len(p) > 1 {
		return &p[1].From
	}
	return &predicate.Last
}

// AnyWithin reports whether P is anywhere on Q or nearer.
func (c Comparison) AnyWithin() bool {
	for i := range c {
		if c[i].Sign > 0 || c[i].Equal {
			return true
		}
	}
	return false
}

// AnyFarther reports whether P is anywhere farther than Q.
func (c Comparison) AnyFarther() bool {
	for i := range c {
		if c[i].Sign < 0 {
			return true
		}
	}
	return false
}

// Select overwrites dst with the conic that pick chooses in each interval.
// dst may be one of the envelopes that were compared.
func (c Comparison) Select(dst Envelope, pick func(*Interval) *Conic) Envelope {
	dst = dst[:0]
	for i := range c {
		if conic := pick(&c[i]); i == 0 || conic.Curve != dst[len(dst)-1].Conic.Curve {
			dst = append(dst, Piece{c[i].From, conic})
		}
	}
	return dst
}

// Nearer picks the nearer conic of an interval.
func Nearer(s *Interval) *Conic {
	if s.Sign >= 0 {
		return s.P
	}
	return s.Q
}

// Farther picks the farther conic of an interval.
func Farther(s *Interval) *Conic {
	if s.Sign <= 0 {
		return s.P
	}
	return s.Q
}

// FirstIfNearer picks P where it is nearer than Q.
func FirstIfNearer(s *Interval) *Conic { return If(s.Sign > 0, s.P) }

// SecondIfFarther picks Q where it is farther than P.
func SecondIfFarther(s *Interval) *Conic { return If(s.Sign > 0, s.Q) }

// FirstIfWithin picks P where it is not farther than Q.
func FirstIfWithin(s *Interval) *Conic { return If(s.Sign >= 0, s.P) }

// If returns a conic if it is wanted, and else AtFocus, which has no arcs.
func If(wanted bool, conic *Conic) *Conic {
	if wanted {
		return conic
	}
	return AtFocus
}

// Span is a maximal arc of an envelope, counterclockwise. It may pass the cut.
type Span struct {
	Conic    *Conic
	From, To Direction
}

// Spans overwrites dst with the arcs of p that are on curves.
func (p Envelope) Spans(dst []Span) []Span {
	dst = dst[:0]
	for i := 1; i < len(p); i++ { // The last piece goes on as the first.
		if IsCurve(p[i].Conic) {
			dst = append(dst, Span{p[i].Conic, p[i].From, p[i%(len(p)-1)+1].From})
		}
	}
	return dst
}
