package predicate

import "math"

// Capsule is the places within Width of the segment from A to B. About a short chain
// of a smooth outline, its width falls with the square of its length.
type Capsule struct {
	A, B  Vec
	Width float64
}

// Cover widens the capsule to hold a place.
func (c *Capsule) Cover(p Vec) {
	x, y, runX, runY := p.X-c.A.X, p.Y-c.A.Y, c.B.X-c.A.X, c.B.Y-c.A.Y
	margin := (math.Abs(x)+math.Abs(y)+math.Abs(runX)+math.Abs(runY))*relativeMargin + absoluteMargin
	// The distance to any place of the segment is a bound, so the foot need not be accurate.
	if share := (x*runX + y*runY) / (runX*runX + runY*runY); share > 0 {
		x, y = x-min(share, 1)*runX, y-min(share, 1)*runY
	}
	c.Width = max(c.Width, math.Sqrt(x*x+y*y)+margin)
}

// PlainlyExcludes reports whether q is outside the capsule's box. Rounding is monotone, so this needs no margin.
func (c *Capsule) PlainlyExcludes(q Vec) bool {
	return max(min(c.A.X, c.B.X)-q.X, q.X-max(c.A.X, c.B.X), min(c.A.Y, c.B.Y)-q.Y, q.Y-max(c.A.Y, c.B.Y)) > c.Width
}

// Sector is a range of directions from a focus, of a quarter turn at most. Its methods are
// float filters with no exact stage: they err only toward pruning less.
//
// The witness disk in direction u reaches a place p at the inverse radius hₚ(u), which is convex
// as a homogeneous function of u. So if it is below a linear function at both ends, it is so throughout.
type Sector struct {
	lo, hi float64 // pseudo-angles
	ends   [2]Vec
	middle Vec
}

// Floor is a linear function of the direction, by its values at the ends of a [Sector].
type Floor [2]float64

// AppendSectors appends sectors that cover the directions from one up to another.
func AppendSectors(dst []Sector, from, to *Direction) []Sector {
	return appendSectors(dst, max(from.lo, 0)-angleRounding, min(to.hi, 4)+angleRounding)
}

// AppendSectorsBetween is [AppendSectors] for two vectors, at most a half turn apart and each right to within an angle.
func AppendSectorsBetween(dst []Sector, from, to Vec, angle float64) []Sector {
	lo, hi, margin := pseudoAngle(from.X, from.Y), pseudoAngle(to.X, to.Y), angle+angleRounding
	if lo > hi { // They pass the cut.
		dst, lo = appendSectors(dst, lo-margin, 4+margin), 0
	}
	return appendSectors(dst, lo-margin, hi+margin)
}

func appendSectors(dst []Sector, lo, hi float64) []Sector {
	parts := math.Ceil(min(hi-lo, 4))
	for i, start := 1.0, lo; i <= parts; i++ {
		end := hi - (hi-lo)*(parts-i)/parts
		dst, start = append(dst, newSector(start, end)), end
	}
	return dst
}

func newSector(lo, hi float64) Sector {
	return Sector{lo, hi, [2]Vec{unitAt(lo), unitAt(hi)}, unitAt((lo + hi) / 2)}
}

// Halves returns two sectors that cover s, which must not be reversed.
func (s *Sector) Halves() (first, second Sector) {
	middle := (s.lo + s.hi) / 2
	return newSector(s.lo, middle), newSector(middle, s.hi)
}

// Reversed returns the opposite directions. About a focus without offset, hₚ has the opposite sign there.
func (s Sector) Reversed() Sector {
	for _, u := range []*Vec{&s.ends[0], &s.ends[1], &s.middle} {
		u.X, u.Y = -u.X, -u.Y
	}
	return s
}

// Guess returns about hₚ in the middle of the sector: infinity if p is in the focus's disk, and NaN if it is its place.
func (s *Sector) Guess(focus *Site, p Vec) float64 {
	x, y := p.X-focus.At.X, p.Y-focus.At.Y
	d := x*x + y*y - focus.Offset*focus.Offset
	if d < 0 {
		return math.Inf(1)
	}
	return (x*s.middle.X + y*s.middle.Y + focus.Offset) / d
}

// Below returns a floor that is nowhere above the inverse radius of a conic that bends around its focus, or is straight.
func (s *Sector) Below(p *PolarConic) (floor Floor) {
	x, y := p.x+p.constant*s.middle.X, p.y+p.constant*s.middle.Y
	for i, u := range s.ends {
		floor[i] = x*u.X + y*u.Y - inverseRadiusFactor*p.errorBound
	}
	return floor
}

// BelowCircle returns a floor that is nowhere above the inverse of a radius.
func (s *Sector) BelowCircle(radius float64) (floor Floor) {
	for i, u := range s.ends {
		floor[i] = (s.middle.X*u.X + s.middle.Y*u.Y) / radius * (1 - relativeMargin)
	}
	return floor
}

// minRadiusShare keeps 1 + t·reach positive. Only then does a negative t stand for a disk, that touches the focus's from outside.
const minRadiusShare = -0.5

// IsBelow reports whether floats prove that hₚ is below a floor, all over the sector and for every p in a capsule.
func (s *Sector) IsBelow(focus *Site, c *Capsule, floor Floor) bool {
	ax, ay, bx, by := c.A.X-focus.At.X, c.A.Y-focus.At.Y, c.B.X-focus.At.X, c.B.Y-focus.At.Y
	reach := focus.Offset + c.Width
	a, b, run := ax*ax+ay*ay, bx*bx+by*by, (ax-bx)*(ax-bx)+(ay-by)*(ay-by)
	squares, lengths := a+b+reach*reach, math.Abs(ax)+math.Abs(ay)+math.Abs(bx)+math.Abs(by)+reach
	for i, u := range s.ends {
		// hₚ(u) < t just where t(d² - reach²) - 2(d·u + reach) > 0, for the step d to p. Along
		// the segment that sags by at most t·run/4. Rounding costs under 32u of the terms' sizes.
		t := floor[i]
		bound := (math.Abs(t)*squares+lengths)*relativeMargin + (math.Abs(t)+1)*underflowError + t*reach*reach + 2*reach
		if t > 0 {
			bound += t * run / 4
		}
		if !(t*a-2*(ax*u.X+ay*u.Y) > bound && t*b-2*(bx*u.X+by*u.Y) > bound && t*reach > minRadiusShare) {
			return false
		}
	}
	return true
}
