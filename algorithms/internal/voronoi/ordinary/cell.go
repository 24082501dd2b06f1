package ordinary

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/kernel/floatconic"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

// Cell is the cell of one far site after another, under the Euclidean metric.
type Cell struct {
	sector
	// Arcs are the parts of the curves γᵢ in the cell, each on one conic and in one sector. They run counterclockwise.
	Arcs []Arc
	// Joined has the arcs that cross, or follow each other, in one set.
	Joined unionfind.Sets

	own       int32
	maxArcs   int
	crossings int
	focus     *predicate.Site
	ranges    []piece // of the arcs in the present sector

	// envelopes has a conic for each nearby shape so far, within which it has no curve. It is zero if there is none.
	envelopes  []floatconic.Conic
	candidates []int // the nearby shapes that may matter in the present sector

	filter   sites.Filter
	segments []sites.Segment
	ends     []int32 // of the segments
	corners  []*curve
	sides    []*curve
	bounds   []side // storage
	keys     []float64
}

// Arc is a part of the curve of a shape, where a near site gives its least distance.
type Arc struct {
	Shape, Site int32
	// Entry and Exit are the sites of the cells before and after it, or Breakpoint, or a cut.
	Entry, Exit int32
}

// Breakpoint is where a curve passes to another near site, within the cell.
const Breakpoint = -1

// IsCut reports whether an arc's end is only on the ray between two sectors, and so is no vertex.
func IsCut(end int32) bool { return end < Breakpoint }

func cut(i int) int32 { return int32(Breakpoint - 1 - i%len(cuts)) }

// cuts part the cell of a disk, or of a mixture's site, into sectors.
// They are skew to the axes and diagonals of tidy scenes.
var cuts = [3]direction{
	unit(r2.Vec{X: 19, Y: 6.1}), unit(r2.Vec{X: -14.8, Y: 13.4}), unit(r2.Vec{X: -4.2, Y: -19.5}),
}

// These bound the work in a sector, which grows with their squares. Beyond them the
// exact builders are quicker: soonest that of disks, which needs no sweep of the plane.
const maxSites, maxArcsOfDisks, maxArcs = 256, 256, 2048

// maxUnfiltered is the most sites of a shape for which trying all beats a [sites.Filter].
const maxUnfiltered = 48

func newCell(s *sites.Scene, maxArcs int) *Cell {
	return &Cell{sector: sector{Scene: s, nearby: s.NewNearby(1)}, maxArcs: maxArcs, filter: s.NewFilter()}
}

// Cells calls visit for each ordinary cell, also for an empty one, in parallel.
func Cells(ctx context.Context, s *sites.Scene, jobs int, visit func(worker int, cell *Cell)) error {
	if s.Graph != nil { // It is made only where cells are long.
		return nil
	}
	var owners sites.Lists
	limit := maxArcsOfDisks
	if !s.IsRound() {
		owners, limit = s.ShapesBySite(s.FarSites), maxArcs
	}
	trace := func(c *Cell, shape int32, found func()) {
		far := s.FarSites(shape)
		// A certain point's curve runs along the boundary of its cell.
		if len(far) == 0 || s.IsCertain(shape) {
			return
		}
		c.own = shape
		c.startShape(shape)
		for i, site := range far {
			if len(owners.Of(site)) <= 1 && ctx.Err() == nil && c.trace(i) {
				found()
			}
		}
	}
	return forShapes(ctx, s, jobs, func() *Cell { return newCell(s, limit) }, trace, visit)
}

// Site returns the cell's site.
func (c *Cell) Site() int32 { return c.focus.ID }

// trace finds the arcs in the cell of the shape's ith far site, and reports whether the cell is ordinary.
func (c *Cell) trace(i int) bool {
	far := c.FarSites(c.own)
	c.focus, c.Undecided = &c.Sites[far[i]], false
	c.Arcs, c.Joined, c.crossings, c.envelopes = c.Arcs[:0], c.Joined[:0], 0, c.envelopes[:0]
	if len(far) > 1 && c.KindOf(c.own) != sites.Mixture {
		// A corner of a hull is the farthest in the directions that face both corners beside it.
		before := unit(c.stepTo(c.Sites[far[(i+len(far)-1)%len(far)]].At))
		after := unit(c.stepTo(c.Sites[far[(i+1)%len(far)]].At))
		c.startSector(direction{X: before.Y, Y: -before.X}, direction{X: -after.Y, Y: after.X})
		c.traceSector(0)
		return !c.Undecided
	}
	for k := 0; k < len(cuts) && !c.Undecided; k++ {
		c.startSector(cuts[k], cuts[(k+1)%len(cuts)])
		c.traceSector(k)
	}
	return !c.Undecided
}

// Size counts the cell's vertices and edges. A vertex on its boundary counts
// in the cell that the curve enters there, and an edge where it starts.
func (c *Cell) Size() (vertices, edges int) {
	starts := 0
	for _, arc := range c.Arcs {
		if !IsCut(arc.Entry) {
			starts++
		}
	}
	return starts + c.crossings, starts + 2*c.crossings
}

func (c *Cell) stepTo(at r2.Vec) r2.Vec { return r2.Sub(at, c.focus.At) }

func unit(v r2.Vec) r2.Vec { return r2.Scale(1/length(v), v) }

// length is quicker than r2.Norm. Where it overflows or underflows, so does a conic, which is then undecided.
func length(v r2.Vec) float64 { return math.Sqrt(r2.Norm2(v)) }

// bisector returns the curve of a cone's site, and the sign from [floatconic.Conic.SetCone].
func (c *Cell) bisector(site, shape int32) (*curve, int) {
	made, other := c.newCurve(site, shape), &c.Sites[site]
	return made, made.SetCone(c.stepTo(other.At), c.focus.Offset-other.Offset)
}

// startSector makes the sector in which the focus is its own shape's farthest site. Corners on
// one circle, as those of a box, are so common that their bisectors are allowed to meet in one place.
func (c *Cell) startSector(from, to direction) {
	c.curves, c.pieces, c.slabs = c.curves[:0], c.pieces[:0], c.slabs[:0]
	rivals, _ := c.Rivals(c.own, c.focus.ID)
	if !c.admits(c.own, rivals) || !c.listFar(c.own, rivals) {
		return
	}
	if len(c.listed) == 0 {
		c.addSlab(&c.horizon, nil, from, to)
		return
	}
	var widest floatconic.Conic
	for _, rival := range c.listed {
		widest.Cover(&rival.Conic)
	}
	c.addFarthest(c.listed[0], c.listed[1:], from, to, true)
	for _, p := range c.pieces {
		p.Cover(&widest)
		// Where the inner curve is beyond the horizon, the cell may be so too, until a shape shows that it is not.
		c.addSlab(&c.horizon, p.curve, p.from, p.to)
	}
}

// traceSector clips a sector that reaches the horizon, and finds its arcs.
func (c *Cell) traceSector(k int) {
	// A witness disk centred at distance ρ extends 2ρ beyond the focus's disk. In a corner's cell it
	// holds the whole shape, and so, but for its rounding, the centre from which gaps are measured.
	reach := c.focus.Offset + max(-c.Bound(c.own).FarOffset(), 0)
	cutoff := (2*c.extent() + reach) * cutoffMargin
	c.candidates = c.candidates[:0]
	for i := 0; len(c.slabs) > 0 && !c.Undecided && c.nearby.Has(i, cutoff); i++ {
		if c.missesNeighbor(i) {
			continue
		}
		c.candidates = append(c.candidates, i)
		if c.clipBy(c.nearby.Shapes[i].ID) {
			cutoff = (2*c.extent() + reach) * cutoffMargin
		}
	}
	c.finishClipping(cutoff)

	c.ranges = c.ranges[:0]
	for _, i := range c.candidates {
		if c.Undecided || len(c.slabs) == 0 {
			return
		}
		if shape := c.nearby.Shapes[i].ID; (len(c.NearSites(shape)) == 1 || !c.missesNeighbor(i)) && c.listNear(shape) {
			c.addArcs(shape, k)
		}
		c.Undecided = c.Undecided || len(c.ranges) > c.maxArcs
	}
	c.findCrossings()
}

// clipBy takes away where the witness disk contains a shape, and reports whether that may be anywhere.
func (c *Cell) clipBy(shape int32) bool {
	far := c.FarSites(shape)
	if len(far) == 0 || len(far) > 1 && c.missesCenter(shape) {
		return false
	}
	if len(far) > maxUnfiltered && c.IsIndexed(shape) {
		c.segments = c.aimFilter().AppendFar(c.segments[:0], shape)
		c.ends = sites.DistinctCorners(c.ends, c.segments)
		far = c.ends
	}
	return c.admits(shape, far) && c.listFar(shape, far) && c.clip(c.listed)
}

// listFar fills c.listed with the curves beyond all of which the witness
// disk contains some far sites. It reports false if it never does.
func (c *Cell) listFar(shape int32, far []int32) bool {
	c.listed = c.listed[:0]
	for _, site := range far {
		if site == c.focus.ID {
			continue
		}
		bisector, sign := c.bisector(site, shape)
		if c.exists(sign) {
			c.listed = append(c.listed, bisector)
		} else if c.Sites[site].Offset >= c.focus.Offset {
			return false
		}
	}
	return true
}

// admits reports whether some sites of a shape may bear on an ordinary cell.
func (c *Cell) admits(shape int32, listed []int32) bool {
	c.Undecided = c.Undecided || len(listed) > maxSites
	if c.KindOf(shape) == sites.Mixture {
		isPolygon := func(part sites.Part) bool { return c.KindOf(part.Shape) == sites.Polygon }
		c.Undecided = c.Undecided || slices.ContainsFunc(c.Parts(shape), isPolygon)
	}
	return !c.Undecided
}

// aimFilter returns the filter, set to the sector as it is now.
func (c *Cell) aimFilter() *sites.Filter {
	from, to := c.slabs[0].from, c.slabs[len(c.slabs)-1].to
	c.filter.Focus, c.filter.Extent = c.focus, c.extent()*cutoffMargin
	c.filter.Sectors = predicate.AppendSectorsBetween(c.filter.Sectors[:0], from, to, floatconic.Tolerance)
	return &c.filter
}

func (c *Cell) takeSteps() int {
	c.Steps, c.filter.Steps = c.Steps+c.filter.Steps, 0
	return c.sector.takeSteps()
}

// missesNeighbor reports whether the ith nearby shape is plainly too far to matter in the sector.
func (c *Cell) missesNeighbor(i int) bool {
	if i == len(c.envelopes) {
		b := c.Bound(c.nearby.Shapes[i].ID)
		c.envelopes = append(c.envelopes, floatconic.Conic{})
		c.envelopes[i].SetCone(c.stepTo(b.Center), c.focus.Offset+b.Outer)
	}
	return c.envelopes[i].IsSet() && c.misses(&c.envelopes[i])
}

// missesCenter reports whether no witness disk in the sector contains a place in a shape's hull.
func (c *Cell) missesCenter(shape int32) bool {
	var conic floatconic.Conic
	b := c.Bound(shape)
	return conic.SetCone(c.stepTo(b.Center), c.focus.Offset-b.FarOffset()) > 0 && c.misses(&conic)
}

// findCrossings compares the present sector's arcs in pairs. A third arc through a crossing shows along the first.
func (c *Cell) findCrossings() {
	first := int32(len(c.Arcs) - len(c.ranges))
	var split floatconic.Split
	for i := 0; i < len(c.ranges) && !c.Undecided; i++ {
		a := &c.ranges[i]
		c.keys = c.keys[:0]
		for j := i + 1; j < len(c.ranges); j++ {
			b := &c.ranges[j]
			if a.shape == b.shape {
				continue
			}
			c.Crossings(&split, &a.Conic, &b.Conic, a.from, a.to, b.from, b.to)
			for part := 1; part < split.Parts; part++ {
				c.keys = append(c.keys, floatconic.Key(split.Ends[part]))
				c.Joined.Join(first+int32(i), first+int32(j))
			}
		}
		c.crossings += len(c.keys)
		c.CheckDistinct(c.keys)
	}
}
