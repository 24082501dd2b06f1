// Package apollonius computes the minimization diagram of Δ = min Δᵢ, one cell at a time.
//
// For disks that is the Apollonius, or additively weighted Voronoi, diagram, the
// subdivision M of Section 2.1. For other shapes, each point's region is divided
// further by which of its corners is farthest, so that in a [Cell] one site gives Δ.
//
// A cell is star-shaped about its site, and every curve that matters in it is a conic
// with that focus, so its boundary is an envelope as in Lemma 2.2. A cell needs only
// the scene and its indexes: any subset of cells can be built, in any order.
package apollonius

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
)

// Cell is one site's cell, in polar form about the site, its focus. The witness
// disk is centred at the query q and just contains the site. Along a ray it grows:
//
//	ρ = 0 ──── farthest-site ──────── γᵢ ──────── cell ──────── ∞
//	focus      boundary                           boundary
//	           it contains        it touches      it contains
//	           all of an owner    shape i         another shape
//
// An owner is a shape with this site among its far ones. Between an owner's
// farthest-site boundary and the cell boundary, the site gives Δ. These three come in any order.
//
// A Cell is for one goroutine, which opens one site after another.
type Cell struct {
	*sites.Scene
	boundary.Collector

	Focus      *predicate.Site
	Boundary   envelope.Envelope
	Candidates []int32           // all shapes that a witness disk centred in the cell may come to intersect
	Slits      []predicate.Curve // lines through the focus along which a touching shape ties with it

	search  sites.Search
	filter  sites.Filter
	cutoff  float64
	inner   envelope.Envelope // if not nil, only the part of the cell beyond it is wanted
	virtual predicate.Site

	scratch, part envelope.Envelope
	segments      []sites.Segment
	corners       []int32
	conics        []*envelope.Conic
}

// NewCell returns a cell that is not yet open.
func NewCell(s *sites.Scene) *Cell {
	return &Cell{Scene: s, search: s.NewSearch(), filter: s.NewFilter()}
}

// Open finds the boundary of a site's cell, and reports whether the cell has an interior.
func (c *Cell) Open(site int32) bool {
	c.focusOn(site)
	return c.findBoundary()
}

func (c *Cell) focusOn(site int32) {
	c.Focus, c.Boundary, c.Slits = &c.Sites[site], c.Boundary.Whole(envelope.AtInfinity), c.Slits[:0]
	c.Reset()
}

// findBoundary draws in a boundary that is AtInfinity in the directions wanted, and AtFocus in the others.
func (c *Cell) findBoundary() bool {
	c.filter.Focus, c.filter.Extent, c.cutoff = c.Focus, math.Inf(1), math.Inf(1)
	if c.Graph != nil {
		return c.readGraph()
	}
	if c.HasIndexes() {
		c.filter.Sectors = c.Boundary.AppendSectors(c.filter.Sectors[:0], envelope.AtInfinity)
	}
	c.Candidates = c.search.Around(c.Candidates[:0], c.Disk(), c)
	return !c.Boundary.Is(envelope.AtFocus)
}

// readGraph is findBoundary for a disk whose neighbours are known.
func (c *Cell) readGraph() bool {
	neighbors := c.Graph.Neighbors.Of(c.Focus.ID)
	if c.Candidates = append(c.Candidates[:0], c.Graph.Candidates.Of(c.Focus.ID)...); len(neighbors) == 0 {
		c.Boundary = c.Boundary.Whole(envelope.AtFocus)
		return false
	}
	c.Boundary = c.Merge(c.Boundary, envelope.Nearer, len(neighbors), func(i int) envelope.Envelope {
		if site := c.FarSites(neighbors[i])[0]; site != c.Focus.ID {
			return c.Whole(c.Bisector(site))
		}
		return c.Whole(envelope.AtInfinity)
	})
	for _, shape := range c.Graph.Touching.Of(c.Focus.ID) {
		c.Bisector(c.FarSites(shape)[0]) // for its slit
	}
	if c.Graph.Unlisted != sites.NoneUnlisted {
		if c.cutoff = 0; c.Graph.Unlisted == sites.AllUnlisted {
			c.cutoff = 2 * envelope.Extent(c.Boundary)
		}
		c.Candidates = c.search.Around(c.Candidates, c.Disk(), c)
		slices.Sort(c.Candidates)
		c.Candidates = slices.Compact(c.Candidates)
	}
	return true
}

// TakeSteps returns the steps since its last call.
func (c *Cell) TakeSteps() int {
	steps := c.Collector.TakeSteps() + c.search.Steps + c.filter.Steps
	c.search.Steps, c.filter.Steps = 0, 0
	return steps
}

// Disk returns the disk whose greatest distance is the focus.
func (c *Cell) Disk() uncertain.Disk { return uncertain.Disk{Center: c.Focus.At, R: c.Focus.Offset} }

// Add implements [sites.Region]. A witness disk centred at distance ρ extends 2ρ beyond the focus.
func (c *Cell) Add(shape int32) float64 {
	if _, owns := c.Rivals(shape, c.Focus.ID); owns || c.Graph != nil || len(c.FarSites(shape)) == 0 {
		return c.cutoff
	}
	if c.listBisectors(shape); c.anyBisectorMisses() {
		return c.cutoff
	}
	c.scratch = c.farthestBisector(c.scratch)
	if comparison := c.Compare(c.Boundary, c.scratch); comparison.AnyFarther() {
		c.Boundary = comparison.Select(c.Boundary, envelope.Nearer)
		c.filter.Extent = envelope.Extent(c.Boundary)
		c.cutoff = 2 * c.filter.Extent
		if c.inner != nil && !c.Compare(c.Boundary, c.inner).AnyFarther() {
			c.cutoff = math.Inf(-1) // The site gives Δ nowhere, whatever the other shapes do.
		}
	}
	return c.cutoff
}

// MayMatter implements [sites.Region].
func (c *Cell) MayMatter(center uncertain.Vec, offset float64) bool {
	c.virtual = predicate.Site{At: center, Offset: offset}
	conic := c.NewConic()
	matters := conic.Set(predicate.Curve{Focus: c.Focus, Other: &c.virtual}) <= 0 || c.Compare(c.Whole(conic), c.Boundary).AnyWithin()
	c.FreeLast()
	return matters
}

// Bisector returns the conic beyond which the witness disk contains a cone's site:
// AtFocus if it always does, and AtInfinity if it never does.
func (c *Cell) Bisector(site int32) *envelope.Conic {
	other := &c.Sites[site]
	conic := c.NewConic()
	sign := conic.Set(predicate.Curve{Focus: c.Focus, Other: other})
	switch {
	case sign > 0:
		return conic
	case sign == 0:
		c.Slits = append(c.Slits, predicate.Along(c.Focus, other.At))
	}
	if other.Offset < c.Focus.Offset {
		return envelope.AtFocus
	}
	return envelope.AtInfinity
}
