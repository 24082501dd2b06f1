package apollonius

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

// Containing overwrites dst with the envelope beyond which the witness disk contains all of shape i: Δᵢ is
// less than the focus. For an owner it is right wherever it is finite, and for another shape within the cell.
func (c *Cell) Containing(dst envelope.Envelope, shape int32) envelope.Envelope {
	c.listBisectors(shape)
	return c.farthestBisector(dst)
}

// listBisectors fills c.conics with those of a shape's far sites.
func (c *Cell) listBisectors(shape int32) {
	far, owns := c.Rivals(shape, c.Focus.ID)
	c.conics = c.conics[:0]
	if !owns && c.IsIndexed(shape) {
		c.segments = c.filter.AppendFar(c.segments[:0], shape)
		far = c.distinctCorners()
	}
	for _, site := range far {
		if site != c.Focus.ID {
			c.conics = append(c.conics, c.Bisector(site))
		}
	}
}

// anyBisectorMisses tries some of c.conics for one that is nowhere nearer than the boundary. Then neither is the farthest of them all.
func (c *Cell) anyBisectorMisses() bool {
	// Sites come in order around their shape, so a few spread evenly face every way. The number only saves work.
	const tried = 4
	if len(c.conics) < 2 {
		return false
	}
	for i := 0; i < len(c.conics); i += (len(c.conics) + tried - 1) / tried {
		if !c.Compare(c.Boundary, c.Whole(c.conics[i])).AnyFarther() {
			return true
		}
	}
	return false
}

func (c *Cell) farthestBisector(dst envelope.Envelope) envelope.Envelope {
	if len(c.conics) == 0 {
		return dst.Whole(envelope.AtFocus)
	}
	return c.Merge(dst.Whole(c.conics[0]), envelope.Farther, len(c.conics)-1, func(i int) envelope.Envelope { return c.Whole(c.conics[i+1]) })
}

func (c *Cell) distinctCorners() []int32 {
	c.corners = sites.DistinctCorners(c.corners, c.segments)
	return c.corners
}

// Contact is how a shape lies on the focus, if it does.
type Contact struct {
	AtFocus bool
	// Jumps bound the directions in which the witness disk leaves a polygon with a convex corner there.
	Jumps []envelope.Ray
}

// Intersecting overwrites dst with the envelope beyond which the open witness disk intersects shape i. Inside the cell that is γᵢ.
func (c *Cell) Intersecting(dst envelope.Envelope, shape int32) (_ envelope.Envelope, touch Contact) {
	dst = dst.Whole(envelope.AtInfinity)
	if c.KindOf(shape) == sites.Mixture {
		return c.intersectingParts(dst, shape)
	}
	if c.KindOf(shape) == sites.Polygon {
		var inside bool
		if c.segments, inside = c.filter.Locate(c.segments[:0], shape, c.Focus.At); len(c.segments) > 0 {
			dst, touch = c.leaving(dst)
		}
		if inside || dst.Is(envelope.AtFocus) || touch.AtFocus && !c.isClearAnywhere(dst) {
			return dst.Whole(envelope.AtFocus), touch
		}
	}

	c.segments, c.conics = c.filter.AppendNear(c.segments[:0], shape), c.conics[:0]
	for _, site := range c.distinctCorners() {
		conic := envelope.AtInfinity
		if site == c.Focus.ID {
			touch.AtFocus = true
		} else if conic = c.Bisector(site); conic == envelope.AtFocus {
			dst = dst.Whole(envelope.AtFocus)
		}
		c.conics = append(c.conics, conic)
	}
	if dst.Is(envelope.AtFocus) {
		return dst, touch
	}
	dst = c.Merge(dst, envelope.Nearer, len(c.conics), func(i int) envelope.Envelope { return c.Whole(c.conics[i]) })
	if c.KindOf(shape) == sites.Polygon {
		dst = c.Merge(dst, envelope.Nearer, len(c.segments), func(i int) envelope.Envelope { return c.touchingSide(c.segments[i]) })
	}
	return dst, touch
}

// intersectingParts brings dst in to the nearest envelope of a mixture's parts.
func (c *Cell) intersectingParts(dst envelope.Envelope, shape int32) (_ envelope.Envelope, touch Contact) {
	parts, jumping := c.Parts(shape), 0
	dst = c.Merge(dst, envelope.Nearer, len(parts), func(i int) envelope.Envelope {
		if !c.MayMatter(parts[i].Center, -parts[i].Outer) {
			return c.Whole(envelope.AtInfinity)
		}
		var own Contact
		c.part, own = c.Intersecting(c.part, parts[i].Shape)
		touch = Contact{touch.AtFocus || own.AtFocus, append(touch.Jumps, own.Jumps...)}
		jumping += min(len(own.Jumps), 1)
		return c.part
	})
	touch.Jumps = envelope.DistinctRays(touch.Jumps)
	if jumping > 1 { // The ranges in which the witness disk misses two parts may have just a ray in common.
		for _, jump := range touch.Jumps {
			c.Slits = append(c.Slits, jump.Line)
		}
	}
	return dst, touch
}

// isClearAnywhere reports whether an envelope leaves the focus in a direction in which the cell does.
func (c *Cell) isClearAnywhere(e envelope.Envelope) bool {
	return slices.ContainsFunc(c.Compare(e, c.Boundary), func(s envelope.Interval) bool {
		return s.P != envelope.AtFocus && s.Q != envelope.AtFocus
	})
}

// touchingSide returns the envelope at which the witness disk touches a side between its ends, whose conics are in c.conics.
func (c *Cell) touchingSide(segment sites.Segment) envelope.Envelope {
	side, conic := &c.Sites[segment.Side], c.NewConic()
	sign := conic.Set(predicate.Curve{Focus: c.Focus, Other: side})
	if sign > 0 {
		touchingEnd := func(corner int32) envelope.Direction {
			i, _ := slices.BinarySearch(c.corners, corner)
			return envelope.Entering(conic, c.conics[i])
		}
		c.scratch = c.scratch.Sector(touchingEnd(segment.To), touchingEnd(segment.From), conic, envelope.AtInfinity)
		return c.scratch
	}
	if !predicate.SideMeets(side, c.Focus) {
		return c.Whole(envelope.AtInfinity)
	}
	if sign == 0 {
		c.Slits = append(c.Slits, predicate.Across(c.Focus, side.At, side.To))
	}
	return c.Whole(envelope.AtFocus)
}

// wedge is the corners before and after one at the focus.
type wedge struct{ before, after predicate.Vec }

// leaving overwrites dst with AtInfinity in the directions in which the witness disk at first
// misses a polygon whose c.segments hold the focus's place, and with AtFocus in the others.
//
// Rings may touch there, and then their wedges are disjoint or nested. The disk misses
// the polygon only if every outermost wedge is convex, and it misses them all.
func (c *Cell) leaving(dst envelope.Envelope) (envelope.Envelope, Contact) {
	var convex, reflex []wedge
	at := c.Focus.At
	for _, segment := range c.segments {
		side := &c.Sites[segment.Side]
		switch {
		case c.Focus.Offset > 0:
			return dst.Whole(envelope.AtFocus), Contact{}
		case segment.From != c.Focus.ID && segment.To != c.Focus.ID:
			c.Slits = append(c.Slits, predicate.Across(c.Focus, side.At, side.To))
			return dst.Whole(envelope.AtFocus), Contact{}
		case segment.To == c.Focus.ID:
			if w := (wedge{side.At, c.Sites[segment.Next].To}); predicate.Orient(w.before, at, w.after) > 0 {
				convex = append(convex, w)
			} else {
				reflex = append(reflex, w)
			}
		}
	}
	for _, inner := range reflex {
		if !slices.ContainsFunc(convex, func(w wedge) bool {
			return predicate.Orient(w.before, at, inner.after) > 0 && predicate.Orient(at, w.after, inner.after) > 0
		}) {
			return dst.Whole(envelope.AtFocus), Contact{}
		}
	}
	var jumps []envelope.Ray
	for _, w := range convex {
		from, _ := c.Rays(predicate.Across(c.Focus, w.before, at))
		to, _ := c.Rays(predicate.Across(c.Focus, at, w.after))
		c.scratch = c.scratch.Sector(from.Direction, to.Direction, envelope.AtInfinity, envelope.AtFocus)
		dst, jumps = c.Nearer(dst, c.scratch), append(jumps, from, to)
		if len(convex) > 1 { // Two such ranges may have just a ray in common.
			c.Slits = append(c.Slits, from.Line, to.Line)
		}
	}
	return dst, Contact{true, envelope.DistinctRays(jumps)}
}
