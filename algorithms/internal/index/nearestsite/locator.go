// Package nearestsite finds the site of least |q - At| + Offset, by point location
// in additively weighted Voronoi diagrams: that of Δ if the offsets are radii, and
// that of min δᵢ if they are minus the radii (Theorem 3.1).
//
// The sites are shuffled, and each level holds the diagram of a prefix, a constant
// factor longer than the last. A cell is star-shaped, so rays from its site to its
// vertices cut it into sectors:
//
//	\  arc  /      The conflict list of a sector holds the sites of the next
//	 \_____/       level that are nearer than s somewhere in it. So the nearest
//	  \ q /        site of one level, a binary search for the sector of q and
//	   \ /         a scan of its list give the nearest site of the next.
//	    s
//
// Lists have O(1) expected length (Clarkson and Shor), and a shuffle that makes one
// longer than O(log n) is rejected. So every query takes O(log² n) steps. The build
// takes O(n log n) expected time, and the result has O(n) expected size.
package nearestsite

import (
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/memory"
)

// Site is the function |q - At| + Offset. Owner is for the caller's use.
type Site struct {
	At     predicate.Vec
	Offset float64
	Owner  int32
}

// Distance returns the value of the site at a query.
func (s *Site) Distance(from predicate.Comparator) predicate.Distance { return from.To(s.At, s.Offset) }

// AtInfinity is the neighbour across an arc at infinity.
const AtInfinity = -1

// Locator finds nearest sites. It is safe for concurrent use.
type Locator struct {
	sites  []Site  // shuffled
	top    []int32 // the sites of the first level
	levels []level
}

// level is the diagram of a prefix of the sites.
type level struct {
	cells     []int32 // where each site's sectors start; a hidden site has none
	sectors   []sector
	lists     []int32 // where each sector's conflict list starts
	conflicts []int32 // with the sector's own site, and without those that the next level hides
}

// sector reaches counterclockwise to the next of its cell. The last passes the cut.
type sector struct {
	from     predicate.Heading
	neighbor int32
}

// Least returns the least Euclidean distance plus offset, and the steps taken.
func (l *Locator) Least(from predicate.Comparator) (distance predicate.Distance, steps int) {
	_, distance = l.descend(from, &steps)
	return distance, steps
}

// Shortlist returns the distance of some site, and O(log n) indexes for [Locator.Site] that include
// all nearer sites. They are the last conflict list, so the site is the nearest of a random sample.
// The locator must have more than [MaxScanned] sites.
func (l *Locator) Shortlist(from predicate.Comparator) (bound predicate.Distance, list []int32, steps int) {
	last := len(l.levels) - 1
	nearest, bound := l.descendThrough(l.levels[:last], from, &steps)
	list = l.levels[last].list(l.sectorOf(&l.levels[last], nearest, from.Query, &steps))
	return bound, list, steps
}

// Len returns the number of sites.
func (l *Locator) Len() int { return len(l.sites) }

// Site returns a site of a [Locator.Shortlist].
func (l *Locator) Site(i int32) *Site { return &l.sites[i] }

func (l *Locator) descend(from predicate.Comparator, steps *int) (int32, predicate.Distance) {
	return l.descendThrough(l.levels, from, steps)
}

func (l *Locator) descendThrough(levels []level, from predicate.Comparator, steps *int) (int32, predicate.Distance) {
	nearest, distance := l.scan(l.top, from, steps)
	for i := range levels {
		level := &levels[i]
		nearest, distance = l.scan(level.list(l.sectorOf(level, nearest, from.Query, steps)), from, steps)
	}
	return nearest, distance
}

func (v *level) list(sector int32) []int32 { return v.conflicts[v.lists[sector]:v.lists[sector+1]] }

func (l *Locator) scan(list []int32, from predicate.Comparator, steps *int) (int32, predicate.Distance) {
	*steps += len(list)
	nearest, least := list[0], l.sites[list[0]].Distance(from)
	for _, i := range list[1:] {
		if distance := l.sites[i].Distance(from); from.Compare(distance, least) < 0 {
			nearest, least = i, distance
		}
	}
	return nearest, least
}

// sectorOf returns a sector of a site's cell whose closed range of directions holds q.
func (l *Locator) sectorOf(v *level, site int32, q predicate.Vec, steps *int) int32 {
	first, end := v.cells[site], v.cells[site+1]
	if end-first == 1 || q == l.sites[site].At {
		return first
	}
	heading := predicate.HeadingTo(l.sites[site].At, q)
	lo, hi := first, end // The sectors before lo start at q or before it, and those from hi on after it.
	for lo < hi {
		*steps++
		middle := lo + (hi-lo)/2
		order := heading.Compare(v.sectors[middle].from)
		if order == 0 {
			order = l.compareWithVertex(q, site, v.sectors[previous(middle, first, end)].neighbor, v.sectors[middle].neighbor)
		}
		if order >= 0 {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return previous(lo, first, end)
}

// previous returns the index before i in the cycle from first up to end.
func previous(i, first, end int32) int32 {
	if i == first {
		return end - 1
	}
	return i - 1
}

// compareWithVertex orders, exactly, the directions from a site to q and to the
// vertex of its cell between the arcs of two neighbours.
func (l *Locator) compareWithVertex(q predicate.Vec, site, before, after int32) int {
	focus := l.cone(site)
	bisector := func(neighbor int32) *envelope.Conic {
		if neighbor == AtInfinity {
			return envelope.AtInfinity
		}
		conic, other := new(envelope.Conic), l.cone(neighbor)
		conic.Set(predicate.Curve{Focus: &focus, Other: &other})
		return conic
	}
	var line envelope.Conic
	line.SetRay(predicate.Along(&focus, q))
	toQuery, toVertex := envelope.Entering(&line, envelope.AtInfinity), envelope.Entering(bisector(after), bisector(before))
	return toQuery.Compare(&toVertex)
}

func (l *Locator) cone(site int32) predicate.Site {
	return predicate.Site{At: l.sites[site].At, Offset: l.sites[site].Offset, ID: site}
}

// Bytes returns the memory that the locator holds.
func (l *Locator) Bytes() int64 {
	bytes := memory.Of(l.sites) + memory.Of(l.top) + memory.Of(l.levels)
	for _, v := range l.levels {
		bytes += v.bytes()
	}
	return bytes
}

func (v *level) bytes() int64 {
	return memory.Of(v.cells) + memory.Of(v.sectors) + memory.Of(v.lists) + memory.Of(v.conflicts)
}
