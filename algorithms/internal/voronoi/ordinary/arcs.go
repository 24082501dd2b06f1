package ordinary

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/floatconic"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

// side tells where on its parabola the witness disk touches a polygon's side between the corners.
type side struct {
	from, to int32
	// within are both positive there.
	within [2]floatconic.Conic
}

// listNear fills c.corners and c.sides with the curves of a shape's near sites that
// may enter the sector. It reports false if the shape plainly has no curve there.
func (c *Cell) listNear(shape int32) bool {
	near, isPolygon := c.NearSites(shape), c.KindOf(shape) == sites.Polygon
	b := c.Bound(shape)
	mayMeet := isPolygon && length(c.stepTo(b.Center)) <= (b.Outer+c.focus.Offset)*cutoffMargin
	if mayMeet && c.holdsFocus(shape) {
		return false
	}
	switch {
	case len(near) > maxUnfiltered && c.IsIndexed(shape):
		c.segments = c.aimFilter().AppendNear(c.segments[:0], shape)
		c.ends = sites.DistinctCorners(c.ends, c.segments)
		near = c.ends
	case isPolygon:
		c.segments, c.ends = c.AppendSegments(c.segments[:0], shape), c.ends[:0]
		for _, segment := range c.segments {
			c.ends = append(c.ends, segment.From)
		}
		near = c.ends
	}
	c.corners, c.sides = c.corners[:0], c.sides[:0]
	if !c.admits(shape, near) || isPolygon && !c.listSides(shape, mayMeet) {
		return false
	}
	for _, site := range near {
		bisector, sign := c.bisector(site, shape)
		if !c.exists(sign) {
			return false // Every witness disk meets the shape.
		}
		if c.Shapes[shape].Kind == sites.Disk || !c.misses(&bisector.Conic) {
			c.corners = append(c.corners, bisector)
		}
	}
	if len(c.corners) > 0 && c.IsCertain(shape) {
		c.Undecided = true
		return false
	}
	return len(c.corners)+len(c.sides) > 0
}

// holdsFocus reports whether the focus is inside a polygon. On its boundary the cell is not ordinary.
func (c *Cell) holdsFocus(shape int32) (inside bool) {
	c.segments, inside = c.filter.Locate(c.segments[:0], shape, c.focus.At)
	c.Undecided = c.Undecided || len(c.segments) > 0
	return inside
}

// listSides fills c.sides with those of c.segments that the witness disk
// may touch in the sector. It reports false if one meets the focus's disk.
func (c *Cell) listSides(shape int32, mayMeet bool) bool {
	from, to := c.slabs[0].from, c.slabs[len(c.slabs)-1].to
	var zero floatconic.Conic
	if cap(c.bounds) < len(c.segments) {
		c.bounds = make([]side, 2*len(c.segments))
	}
	for i, segment := range c.segments {
		site, parabola := &c.Sites[segment.Side], c.newCurve(segment.Side, shape)
		step, along := c.stepTo(site.At), unit(r2.Sub(site.To, site.At))
		if !c.exists(parabola.SetSide(step, along, c.focus.Offset)) {
			if mayMeet && c.focus.Offset > 0 && predicate.SideMeets(site, c.focus) {
				return false
			}
		} else if !c.misses(&parabola.Conic) {
			back := r2.Scale(-1, along)
			within := [2]floatconic.Conic{parabola.Past(step, along), parabola.Past(c.stepTo(site.To), back)}
			if c.IsBeyond(&within[0], &zero, from, to) || c.IsBeyond(&within[1], &zero, from, to) {
				continue
			}
			c.bounds[i] = side{segment.From, segment.To, within}
			parabola.side, c.sides = &c.bounds[i], append(c.sides, parabola)
		}
	}
	return true
}

// addArcs follows a shape's curve through the slabs of sector k.
func (c *Cell) addArcs(shape int32, k int) {
	// While the curve is outside the cell, across is the site of the cell that it is in.
	across, inside := cut(k), false
	leave := func(site int32) {
		if inside {
			c.Arcs[len(c.Arcs)-1].Exit = site
		}
		across, inside = site, false
	}
	var split floatconic.Split
	for i := range c.slabs {
		b := &c.slabs[i]
		c.findNearest(shape, b)
		for j := range c.pieces {
			p := &c.pieces[j]
			switch {
			case p.curve == b.outer:
				leave(b.outer.site)
			case b.inner == nil:
				c.extend(p.curve, p.from, p.to, across, inside)
				inside = true
			default:
				c.Compare(&split, &p.Conic, &b.inner.Conic, p.from, p.to)
				for part := range split.Parts {
					if split.IsNearer(part) {
						leave(b.inner.site)
					} else {
						c.extend(p.curve, split.Ends[part], split.Ends[part+1], across, inside)
						inside = true
					}
				}
			}
		}
	}
	leave(cut(k + 1))
}

// extend adds a piece to a curve that was inside the cell already, or else comes from across its boundary.
func (c *Cell) extend(on *curve, from, to direction, across int32, inside bool) {
	if inside && c.ranges[len(c.ranges)-1].curve == on {
		c.ranges[len(c.ranges)-1].to = to
		return
	}
	arc := c.Joined.Add()
	if inside {
		across = Breakpoint
		c.Joined.Join(arc-1, arc)
	}
	c.Arcs = append(c.Arcs, Arc{on.shape, on.site, across, Breakpoint})
	c.ranges = append(c.ranges, piece{on, from, to})
}

// findNearest sets c.pieces to the nearest of a shape's curves and of a slab's outer one.
//
// Their order avoids the ties that hold by construction. A corner that bounds the cell next to this slab
// meets the outer curve there, so it first loses to the shape's other corners. One that bounds this slab is
// left out, with the outer curve itself: the others are nearer, since δᵢ ≤ Δᵢ.
func (c *Cell) findNearest(shape int32, b *slab) {
	c.listed, c.pieces = c.listed[:0], c.pieces[:0]
	if c.Shapes[shape].Kind == sites.Disk { // It has no such ties.
		var split floatconic.Split
		c.Compare(&split, &c.corners[0].Conic, &b.outer.Conic, b.from, b.to)
		for part := range split.Parts {
			nearer := pick(split.IsNearer(part), c.corners[0], b.outer)
			c.pieces = append(c.pieces, piece{nearer, split.Ends[part], split.Ends[part+1]})
		}
		return
	}
	isOwner, isSingle := b.outer.shape == shape, len(c.corners)+len(c.sides) == 1
	for _, corner := range c.corners {
		if isOwner && corner.site != b.outer.site || !isOwner && (isSingle || !c.isBeyond(&corner.Conic, b)) {
			c.listed = append(c.listed, corner)
		}
	}
	if !isOwner {
		c.listed = append(c.listed, b.outer)
	}
	for _, side := range c.sides {
		if !c.isBeyond(&side.Conic, b) {
			c.listed = append(c.listed, side)
		}
	}
	c.addNearest(c.listed[0], c.listed[1:], b.from, b.to)
}

// addNearest adds to c.pieces the nearest of some curves in a range. Sides come last.
func (c *Cell) addNearest(best *curve, rest []*curve, from, to direction) {
	var split floatconic.Split
	for i, next := range rest {
		// A side's parabola touches the curves of its corners, and is otherwise nearer.
		if next.side != nil && (best.site == next.side.from || best.site == next.side.to) {
			c.addSide(next, 0, best, rest[i+1:], from, to)
			return
		}
		c.Compare(&split, &next.Conic, &best.Conic, from, to)
		if split.Parts == 1 && (next.side == nil || !split.IsNearer(0)) {
			best = pick(split.IsNearer(0), next, best)
			continue
		}
		for part := range split.Parts {
			if split.IsNearer(part) && next.side != nil {
				c.addSide(next, 0, best, rest[i+1:], split.Ends[part], split.Ends[part+1])
			} else {
				c.addNearest(pick(split.IsNearer(part), next, best), rest[i+1:], split.Ends[part], split.Ends[part+1])
			}
		}
		return
	}
	c.addPiece(best, from, to)
}

// addSide goes on with addNearest where a side's parabola is nearer than the best curve so far,
// and within so many of its ends.
func (c *Cell) addSide(parabola *curve, ends int, best *curve, rest []*curve, from, to direction) {
	if ends == len(parabola.side.within) {
		c.addNearest(parabola, rest, from, to)
		return
	}
	var split floatconic.Split
	var zero floatconic.Conic
	c.Compare(&split, &parabola.side.within[ends], &zero, from, to)
	for part := range split.Parts {
		if split.IsNearer(part) {
			c.addSide(parabola, ends+1, best, rest, split.Ends[part], split.Ends[part+1])
		} else {
			c.addNearest(best, rest, split.Ends[part], split.Ends[part+1])
		}
	}
}
