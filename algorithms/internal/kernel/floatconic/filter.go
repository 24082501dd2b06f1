package floatconic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Direction is a unit vector, but for a few u. Two directions that bound a range
// are in counterclockwise order, and at most a half turn apart.
type Direction = r2.Vec

// The difference of two inverse radii is x·cos θ + y·sin θ + c. These are shares of the sum of the two scales.
const (
	// Tolerance is the angle within which a root is known.
	Tolerance = 0x1p-30
	// minSlope is the least slope at a root. The difference is off by coefficientError, and bends
	// too little to matter, so the root is off by under 2·coefficientError/minSlope, half the Tolerance.
	minSlope = 4 * coefficientError / Tolerance
	// valueMargin is above what the difference changes in four times the Tolerance, and its error.
	valueMargin = 8 * Tolerance
)

// Filter makes comparisons until it meets one that floats cannot decide.
type Filter struct {
	// Undecided tells that there was one. It stays set.
	Undecided bool
	// Steps counts the comparisons.
	Steps int
}

// Split is a range of directions, cut where two conics cross.
type Split struct {
	// Part i is from Ends[i] to Ends[i+1]. There are none if the comparison was undecided.
	Ends  [4]Direction
	Parts int

	startsNearer bool
}

// IsNearer reports whether, in part i, the first conic is nearer to the focus than the second.
func (s *Split) IsNearer(i int) bool { return s.startsNearer == (i&1 == 0) }

// Compare sets s to the comparison of p with q in a range.
func (f *Filter) Compare(s *Split, p, q *Conic, from, to Direction) {
	f.Steps++
	x, y, c, scale := p.x-q.x, p.y-q.y, p.c-q.c, p.scale+q.scale
	first, last, margin := x*from.X+y*from.Y+c, x*to.X+y*to.Y+c, scale*valueMargin
	s.Ends[0], s.Ends[1], s.Parts, s.startsNearer = from, to, 1, first > 0
	if first < 0 {
		x, y, c, first, last = -x, -y, -c, -first, -last
	}
	if !(first > margin && math.Abs(last) > margin) {
		f.Undecided, s.Parts = true, 0
		return
	}
	if last > 0 && staysPositive(x, y, c-margin, from, to) {
		return
	}
	square := x*x + y*y
	discriminant := square - c*c
	if !(discriminant > minSlope*minSlope*scale*scale) {
		f.Undecided, s.Parts = true, 0
		return
	}
	slope, k := math.Sqrt(discriminant), 1/square
	s.Ends[1], s.Ends[2], s.Parts = Direction{X: (-slope*y - c*x) * k, Y: (slope*x - c*y) * k}, to, 2
	if last > 0 {
		s.Ends[2], s.Ends[3], s.Parts = Direction{X: (slope*y - c*x) * k, Y: (-slope*x - c*y) * k}, to, 3
	}
}

// staysPositive reports whether a sinusoid that is positive at both ends of a range is so all along.
// In a half turn it has one extreme, which the slopes at the ends show.
func staysPositive(x, y, c float64, from, to Direction) bool {
	return y*from.X >= x*from.Y || y*to.X <= x*to.Y || c > 0 && c*c > x*x+y*y
}

// IsBeyond reports whether p is plainly farther than q all through a range. It leaves nothing undecided.
func (f *Filter) IsBeyond(p, q *Conic, from, to Direction) bool {
	f.Steps++
	x, y, c := q.x-p.x, q.y-p.y, q.c-p.c-(p.scale+q.scale)*valueMargin
	return x*from.X+y*from.Y+c > 0 && x*to.X+y*to.Y+c > 0 && staysPositive(x, y, c, from, to)
}

// Crossings sets s to the comparison of two arcs where they are in the same directions. Both lie in one range.
func (f *Filter) Crossings(s *Split, p, q *Conic, pFrom, pTo, qFrom, qTo Direction) {
	if r2.Cross(pFrom, qFrom) > 0 {
		pFrom = qFrom
	}
	if r2.Cross(pTo, qTo) < 0 {
		pTo = qTo
	}
	switch sine := r2.Cross(pFrom, pTo); {
	case sine > 2*Tolerance:
		f.Compare(s, p, q, pFrom, pTo)
	case sine < -2*Tolerance:
		f.Steps++
		s.Parts = 1
	default: // They may have an end in common.
		f.Compare(s, p, q, pFrom, pFrom)
	}
}

const (
	// A root is at an end if the slope there is steepSlope, and the difference under a quarter Tolerance times that.
	// Its error adds under a hundredth of the Tolerance.
	steepSlope = 0x1p-10
	// endStep is an angle in which so steep a difference passes valueMargin, and has no second root.
	endStep = 4 * valueMargin / steepSlope
)

// CompareWithin is Compare, except that the conics may cross at an end of the range. The
// result then does not hold within [Tolerance] of that end: see [Conic.Cover].
func (f *Filter) CompareWithin(s *Split, p, q *Conic, from, to Direction) {
	x, y, c, scale := p.x-q.x, p.y-q.y, p.c-q.c, p.scale+q.scale
	inward := func(d Direction, angle float64) Direction {
		value, slope := math.Abs(x*d.X+y*d.Y+c), math.Abs(y*d.X-x*d.Y)
		if slope > steepSlope*scale && value < slope*Tolerance/4 {
			return r2.Unit(Direction{X: d.X - angle*d.Y, Y: d.Y + angle*d.X})
		}
		return d
	}
	first, last := inward(from, endStep), inward(to, -endStep)
	if r2.Cross(first, last) <= 0 && r2.Dot(first, last) > 0 {
		f.Undecided, s.Parts = true, 0
		return
	}
	f.Compare(s, p, q, first, last)
	s.Ends[0], s.Ends[s.Parts] = from, to
}

// Key returns a number that changes no faster than a direction does. It is skew to the axes of tidy scenes.
func Key(d Direction) float64 { return 0.8125*d.X + 0.5703125*d.Y }

// CheckDistinct is undecided unless the roots with the given keys plainly differ. It may reorder the keys.
func (f *Filter) CheckDistinct(keys []float64) {
	// maxPaired is the most keys for which trying all pairs beats sorting.
	const maxPaired = 12
	f.Steps += len(keys)
	window := len(keys)
	if window > maxPaired {
		slices.Sort(keys)
		window = 2
	}
	for i, key := range keys {
		for _, other := range keys[i+1 : min(i+window, len(keys))] {
			if math.Abs(key-other) <= 2*Tolerance {
				f.Undecided = true
			}
		}
	}
}
