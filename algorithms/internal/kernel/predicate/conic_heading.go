package predicate

import "math"

// Heading is an enclosure of a direction's pseudo-angle. It is small enough to
// store for every sector of a diagram, and has no exact stage: where it cannot
// tell, compare the [Direction] itself.
type Heading struct{ lo, hi float64 }

// minHeadingLength keeps the products in pseudoAngle clear of underflow.
const minHeadingLength = 0x1p-900

// Heading returns the enclosure of d.
func (d *Direction) Heading() Heading { return Heading{d.lo, d.hi} }

// HeadingTo encloses the direction from focus to q. The differences turn it by
// under u, for which angleRounding has room.
func HeadingTo(focus, q Vec) Heading {
	x, y := q.X-focus.X, q.Y-focus.Y
	angle := pseudoAngle(x, y)
	if math.Abs(x)+math.Abs(y) > minHeadingLength && angle > angleRounding && angle < 4-angleRounding {
		return Heading{angle - angleRounding, angle + angleRounding}
	}
	return Heading{First.lo, Last.hi}
}

// Compare returns -1 or 1 as h certainly comes before or after g, and else 0.
func (h Heading) Compare(g Heading) int {
	switch {
	case h.hi < g.lo:
		return -1
	case h.lo > g.hi:
		return 1
	default:
		return 0
	}
}
