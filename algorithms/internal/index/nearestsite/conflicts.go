package nearestsite

import (
	"context"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// conflicts relates the sectors of a diagram to the sites that the next level adds.
type conflicts struct {
	level
	old *diagram
	// The sectors of the i-th added site are met[starts[i]:starts[i+1]].
	starts, met []int32
}

// findConflicts finds the sectors of each site that is added to make a level of the given size.
// The places where a site wins are star-shaped, so a search from the sector of its centre finds them all.
func (b *builder) findConflicts(ctx context.Context, d *diagram, size int) (*conflicts, error) {
	c := &conflicts{level: d.level(), old: d, starts: []int32{0}}
	testedFor := make([]int32, len(d.arcs)) // No added site is 0.
	limit, counts := maxConflicts(d.size(), size), make([]int, len(d.arcs))
	for site := int32(d.size()); site < int32(size); site++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		test := func(sector int32) {
			if testedFor[sector] != site && b.winsIn(d, sector, site) {
				c.met = append(c.met, sector)
			}
			testedFor[sector] = site
		}
		center, next := b.sites[site].At, len(c.met)
		nearest, _ := b.descend(predicate.Comparator{Query: center}, &b.steps)
		for test(b.sectorOf(&c.level, nearest, center, &b.steps)); next < len(c.met); next++ {
			sector := c.met[next]
			if counts[sector]++; counts[sector] > limit {
				return nil, errLongList
			}
			d.visitAdjacent(sector, test)
		}
		c.starts = append(c.starts, int32(len(c.met)))
	}
	c.fillLists(counts)
	return c, nil
}

// winsIn reports whether a site is strictly nearer than a sector's own, anywhere in it.
func (b *builder) winsIn(d *diagram, sector, site int32) bool {
	b.steps++
	a := &d.arcs[sector]
	focus, other := &b.cones[a.site], &b.cones[site]
	if b.probe.Set(predicate.Curve{Focus: focus, Other: other}) <= 0 {
		return other.Offset < focus.Offset
	}
	var r predicate.Relation
	if r.Relate(&b.probe, a.conic); r.Count < 2 {
		return r.Sign > 0
	}
	return d.overlaps(sector, &r)
}

// overlaps reports whether a conic that crosses that of a sector's arc twice is inside it anywhere in the sector.
func (d *diagram) overlaps(sector int32, r *predicate.Relation) bool {
	a := &d.arcs[sector]
	_, next := d.around(sector)
	if next == sector {
		return true
	}
	// The site wins in the open range of directions from enters to leaves.
	enters, leaves := &r.Roots[0], &r.Roots[1]
	if r.Sign > 0 {
		enters, leaves = leaves, enters
	}
	// Two ranges overlap if one holds the start of the other.
	entersFirst := enters.Compare(&a.from) <= 0
	return holds(entersFirst, a.from.Compare(leaves) < 0, r.Sign > 0) ||
		holds(!entersFirst, enters.Compare(&d.arcs[next].from) < 0, next < sector)
}

// holds reports whether a range of directions holds one, from how that compares with its ends.
func holds(afterStart, beforeEnd, passesCut bool) bool {
	if passesCut {
		return afterStart || beforeEnd
	}
	return afterStart && beforeEnd
}

// sectorsOf returns the sectors in which an added site wins.
func (c *conflicts) sectorsOf(site int32) []int32 {
	i := int(site) - c.old.size()
	return c.met[c.starts[i]:c.starts[i+1]]
}

// fillLists makes each sector's list: its own site, and so many added ones.
func (c *conflicts) fillLists(counts []int) {
	c.lists, c.conflicts = make([]int32, len(counts)+1), make([]int32, len(counts)+len(c.met))
	for sector, count := range counts {
		c.conflicts[c.lists[sector]] = c.old.arcs[sector].site
		c.lists[sector+1] = c.lists[sector] + 1 + int32(count)
	}
	filled := slices.Clone(c.lists)
	for i := range len(c.starts) - 1 {
		site := int32(c.old.size() + i)
		for _, sector := range c.sectorsOf(site) {
			filled[sector]++
			c.conflicts[filled[sector]] = site
		}
	}
}

// appendCandidates appends the sites that can be neighbours of a site on the next level.
// Along a new edge both sites are as near as the old one there, so they share a list.
func (c *conflicts) appendCandidates(dst []int32, site int32) []int32 {
	if int(site) >= c.old.size() {
		for _, sector := range c.sectorsOf(site) {
			dst = append(dst, c.list(sector)...)
		}
		return dst
	}
	for sector := c.cells[site]; sector < c.cells[site+1]; sector++ {
		dst = append(dst, c.list(sector)...)
		if neighbor := c.sectors[sector].neighbor; neighbor != AtInfinity {
			dst = append(dst, neighbor)
		}
	}
	return dst
}

// dropHidden keeps a query from ending on a site that ties, but has no cell on the next level.
func (c *conflicts) dropHidden(next *diagram) {
	kept := c.conflicts[:0]
	for sector := range int32(len(c.sectors)) {
		list := c.list(sector)
		c.lists[sector] = int32(len(kept))
		kept = append(kept, slices.DeleteFunc(list, next.hides)...)
	}
	c.lists[len(c.sectors)], c.conflicts = int32(len(kept)), kept
}
