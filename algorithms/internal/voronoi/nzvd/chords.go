package nzvd

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// chords is the curves that a turning ray meets inside a cell, nearest the focus
// first. They come and go at the cell boundary, and so at the end of the list.
type chords struct {
	order     []chord
	crossings []envelope.Direction // for each gap, where the chords beside it next meet
	touches   []bool               // for each gap, whether they only touch there
	// next is a tournament over the gaps between neighbours: next[1] is the gap
	// whose chords meet soonest, and next[len(next)/2+i] is i, or -1 if they never do.
	next  []int32
	at    envelope.Direction // of the latest crossing
	steps int                // pairs of chords related, and matches of the tournament
}

type chord struct {
	shape int32
	conic *envelope.Conic
	until *envelope.Direction // its next contact with the cell boundary, or the cut
}

func (c *chords) clear() {
	c.order = c.order[:0]
	c.next = append(c.next[:0], -1, -1)
}

func (c *chords) add(added chord) {
	c.order = append(c.order, added)
	if len(c.crossings) < len(c.order) {
		c.crossings, c.touches = append(c.crossings, envelope.Direction{}), append(c.touches, false)
	}
}

// start orders the chords that were added as they are at the cut.
func (c *chords) start() { c.settle(0, len(c.order), &predicate.First) }

// exchange takes away the chords that reach the cell boundary in one direction, and adds those that leave it.
func (c *chords) exchange(contacts []*boundaryContact) {
	had := len(c.order)
	for _, contact := range contacts {
		if contact.before > 0 {
			c.order = c.order[:len(c.order)-1]
		}
	}
	kept := len(c.order)
	for gap := max(kept-1, 0); gap < had-1; gap++ {
		c.schedule(gap, false)
	}
	for _, contact := range contacts {
		if contact.after > 0 {
			c.add(contact.chord)
		}
	}
	if len(c.order) > kept {
		c.settle(kept, len(c.order), &contacts[0].at)
	}
}

// cross passes the next place where chords meet, if that is before a direction. They are n, from gap on.
func (c *chords) cross(before *envelope.Direction) (gap, n int) {
	gap = int(c.next[1])
	if gap < 0 || c.crossings[gap].Compare(before) >= 0 {
		return 0, 0
	}
	// Of gaps that close at once the tournament gives the first.
	c.at = c.crossings[gap]
	end := gap + 2
	for end < len(c.order) && c.next[len(c.next)/2+end-1] >= 0 && c.crossings[end-1].Compare(&c.at) == 0 {
		end++
	}
	if end == gap+2 && !c.touches[gap] {
		c.order[gap], c.order[gap+1] = c.order[gap+1], c.order[gap]
		c.findCrossings(gap, end, &c.at)
	} else {
		c.settle(gap, end, &c.at)
	}
	return gap, end - gap
}

// settle sorts some chords as they are just after a direction, and finds when they and their neighbours next meet.
func (c *chords) settle(from, to int, at *envelope.Direction) {
	var relation predicate.Relation
	slices.SortFunc(c.order[from:to], func(a, b chord) int {
		c.steps++
		relation.RelateWithin(b.conic, a.conic, at, at)
		return relation.After(at)
	})
	c.findCrossings(from, to, at)
}

// findCrossings finds when some chords and their neighbours next meet after a direction.
func (c *chords) findCrossings(from, to int, at *envelope.Direction) {
	var relation predicate.Relation
	for gap := max(from-1, 0); gap < min(to, len(c.order)-1); gap++ {
		c.steps++
		until := c.order[gap+1].until // The outer one is the first to reach the cell boundary.
		relation.RelateWithin(c.order[gap].conic, c.order[gap+1].conic, at, until)
		i := 0
		for i < relation.Count && relation.Roots[i].Compare(at) <= 0 {
			i++
		}
		closes := i < relation.Count && !relation.Roots[i].IsPlainlyAfter(until)
		if closes {
			c.crossings[gap], c.touches[gap] = relation.Roots[i], relation.Count == 1
		}
		c.schedule(gap, closes)
	}
}

// schedule enters a gap in the tournament, or takes it out.
func (c *chords) schedule(gap int, closes bool) {
	for gap >= len(c.next)/2 {
		c.grow()
	}
	i := len(c.next)/2 + gap
	if !closes && c.next[i] < 0 {
		return
	}
	if c.next[i] = -1; closes {
		c.next[i] = int32(gap)
	}
	for i /= 2; i > 0; i /= 2 {
		c.steps++
		c.next[i] = c.sooner(c.next[2*i], c.next[2*i+1])
	}
}

func (c *chords) sooner(a, b int32) int32 {
	if a < 0 || b >= 0 && c.crossings[b].Unify(&c.crossings[a]) < 0 {
		return b
	}
	return a
}

// grow makes the tournament the left half of one twice its size.
func (c *chords) grow() {
	size := len(c.next)
	c.next = slices.Grow(c.next, size)[:2*size]
	for width := size / 2; width > 0; width /= 2 {
		copy(c.next[2*width:], c.next[width:2*width])
		for i := 3 * width; i < 4*width; i++ {
			c.next[i] = -1
		}
	}
}
