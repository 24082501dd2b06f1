package distcdf

import (
	"math"
	"math/big"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// guardBits are the bits that are left when the sum for the area has cancelled.
	guardBits = 96
	// Below tinyAngle, Θ - sin Θ is sin³Θ / 6 to the precision of a float.
	tinyAngle = 0x1p-27
	// segmentError is the relative error of lessSine: ten bits more than one rounding.
	segmentError = 0x1p-43
)

// thinPolygon is a uniform polygon whose area is lost in the rounding of floats.
// It sums what polygon does, about the query, with as many bits as the sum cancels:
//
//	2 · area · G(r) = Σ a × b + r²Θ
//
// The sum is over the parts ab of sides within the circle, and Θ is the angle of
// the circle within the polygon. No long arctangent is needed. As complex numbers,
// the crossings multiply to exp(iΘ), which gives sin Θ; the rest, Θ - sin Θ, is
// so small that a float will do. Which sides cross the circle is decided exactly.
type thinPolygon struct {
	arithmetic
	sides []thinSide
	// origin is the radius at t = 0.
	origin, twiceArea *big.Float
	unit, worstError  float64
}

// thinSide runs from a to b, with the query at (0, 0). A place x on its line has
// the position x · (b - a), which is 0 at the foot of the query's perpendicular.
type thinSide struct {
	// These are exact: |a|² and |b|², the positions of a and b, |b - a|², and a × b.
	squares, positions [2]*big.Float
	length2, cross     *big.Float
	// crossesBefore is the sum of a × b over the earlier sides.
	crossesBefore *big.Float
	// step is (b - a) / |b - a|², and lever is a × b / |b - a|².
	step  bigVec
	lever *big.Float
	// angles are those of a and b from the foot, as seen from the query.
	angles [2]float64
	// These are values of t: at a, and the least and greatest on the side.
	corner, nearest, farthest float64
}

func newThinPolygon(from predicate.Comparator, origin predicate.Distance, rings [][]uncertain.Vec) (*thinPolygon, Range) {
	p := &thinPolygon{twiceArea: new(big.Float)}
	greatestSquare := new(big.Float)
	for _, ring := range rings {
		for i, corner := range ring {
			side := newThinSide(from.Query, corner, ring[(i+1)%len(ring)])
			if side.length2.Sign() == 0 {
				continue
			}
			side.crossesBefore, p.twiceArea = p.twiceArea, unrounded.add(p.twiceArea, side.cross)
			if side.squares[0].Cmp(greatestSquare) > 0 {
				greatestSquare = side.squares[0]
			}
			p.sides = append(p.sides, side)
		}
	}
	p.arithmetic = arithmetic(guardBits + max(greatestSquare.MantExp(nil)-p.twiceArea.MantExp(nil), 0))

	// Two floats give the origin's distance from that of a corner.
	first := rings[0][0]
	head := from.Gap(from.To(first, 0), origin, 0)
	tail := from.Gap(from.To(first, -head), origin, 0)
	toFirst := difference(first, from.Query)
	p.origin = p.sub(p.sub(p.sqrt(unrounded.dot(toFirst, toFirst)), big.NewFloat(head)), big.NewFloat(tail))

	r := Range{Start: math.Inf(1), End: math.Inf(-1), RoundingError: rounding, Steep: true}
	for i := range p.sides {
		side := &p.sides[i]
		p.measure(side)
		r.Start, r.End = min(r.Start, side.nearest), max(r.End, side.farthest)
	}
	if covers(rings, from.Query) {
		r.Start = p.t(new(big.Float))
	}
	// Rounding outwards keeps all the mass within the range. Width stays 0, so distances are rounded only once.
	r.Start, r.End = math.Nextafter(r.Start, math.Inf(-1)), math.Nextafter(r.End, math.Inf(1))
	r.unit = r.End - r.Start
	p.unit = r.unit
	return p, r
}

func newThinSide(q, from, to uncertain.Vec) thinSide {
	a, b, step := difference(from, q), difference(to, q), difference(to, from)
	return thinSide{
		squares:   [2]*big.Float{unrounded.dot(a, a), unrounded.dot(b, b)},
		positions: [2]*big.Float{unrounded.dot(a, step), unrounded.dot(b, step)},
		length2:   unrounded.dot(step, step), cross: unrounded.cross(a, b), step: step,
	}
}

// measure fills in what is rounded, once the precision is known.
func (p *thinPolygon) measure(s *thinSide) {
	s.step, s.lever = bigVec{p.quo(s.step.x, s.length2), p.quo(s.step.y, s.length2)}, p.quo(s.cross, s.length2)
	s.angles = [2]float64{s.angle(s.positions[0]), s.angle(s.positions[1])}
	s.corner = p.t(s.squares[0])
	end := p.t(s.squares[1])
	s.nearest, s.farthest = min(s.corner, end), max(s.corner, end)
	if s.hasFoot() {
		s.nearest = p.t(p.mul(s.cross, s.lever))
	}
}

// t returns the t of a squared radius.
func (p *thinPolygon) t(square *big.Float) float64 { return toFloat(p.sub(p.sqrt(square), p.origin)) }

func (s *thinSide) hasFoot() bool { return s.positions[0].Sign() < 0 && s.positions[1].Sign() > 0 }

// angle returns the angle from the foot to a position, anticlockwise.
func (s *thinSide) angle(position *big.Float) float64 {
	if s.cross.Sign() == 0 {
		return 0 // Outside any circle, the side then points straight at the query.
	}
	return math.Atan(toFloat(floatLike.quo(position, s.cross)))
}

func (p *thinPolygon) at(t float64) (cdf, density float64) { return p.atSum(t, 0) }

// thinPath is the sum over the sides, for one circle.
type thinPath struct {
	radius, square, chords *big.Float
	// turn is exp(iΘ), and roughAngle is near enough to Θ to tell its whole turns.
	turn       bigVec
	roughAngle float64
}

func (p *thinPolygon) atSum(t, tail float64) (cdf, density float64) {
	radius := p.add(p.add(p.origin, big.NewFloat(t)), big.NewFloat(tail))
	if radius.Sign() <= 0 {
		return 0, 0
	}
	sum := thinPath{radius: radius, square: unrounded.mul(radius, radius), chords: new(big.Float), turn: bigVec{big.NewFloat(1), new(big.Float)}}
	// Floats settle only the sides that are clear of the circle. A side's t and the
	// radius are each off by one rounding of t, and by 2⁻⁹⁶ of the range. Within
	// that, two sides could disagree about the corner that they share.
	margin := rounding*(math.Abs(t)+p.unit) + math.Abs(tail)
	wasInside := false
	for i := range p.sides {
		side := &p.sides[i]
		inside := side.farthest < t-margin
		// A run of sides within the circle is a difference of two prefix sums.
		if inside && !wasInside {
			sum.chords = p.sub(sum.chords, side.crossesBefore)
		} else if wasInside && !inside {
			sum.chords = p.add(sum.chords, side.crossesBefore)
		}
		if wasInside = inside; side.nearest > t+margin {
			sum.roughAngle += side.angles[1] - side.angles[0]
		} else if !inside {
			p.addSide(&sum, side)
		}
	}
	if wasInside {
		sum.chords = p.add(sum.chords, p.twiceArea)
	}

	sine := sum.turn.y
	angle := math.Atan2(toFloat(sine), toFloat(sum.turn.x))
	angle += 2 * math.Pi * math.Round((sum.roughAngle-angle)/(2*math.Pi))
	segment := big.NewFloat(lessSine(angle, toFloat(sine)))
	if math.Abs(angle) < tinyAngle { // The cube could underflow a float.
		segment = p.mul(p.mul(sine, sine), p.mul(sine, big.NewFloat(1.0/6)))
	}
	share := func(twiceArea *big.Float) float64 { return toFloat(floatLike.quo(twiceArea, p.twiceArea)) }
	p.worstError = max(p.worstError, segmentError*math.Abs(share(p.mul(sum.square, segment))))
	arc := p.mul(radius, p.add(sine, segment))
	return share(p.add(sum.chords, p.mul(radius, arc))), 2 * share(p.mul(arc, big.NewFloat(p.unit)))
}

// addSide adds a side that the circle may cross.
func (p *thinPolygon) addSide(sum *thinPath, s *thinSide) {
	enters, leaves := s.squares[0].Cmp(sum.square) > 0, s.squares[1].Cmp(sum.square) > 0
	if !enters && !leaves {
		sum.chords = p.add(sum.chords, s.cross)
		return
	}
	discriminant := unrounded.sub(unrounded.mul(s.length2, sum.square), unrounded.mul(s.cross, s.cross))
	if enters && leaves && (!s.hasFoot() || discriminant.Sign() <= 0) {
		sum.roughAngle += s.angles[1] - s.angles[0]
		return
	}
	// The line is within the circle between the positions -root and root.
	root := p.sqrt(discriminant)
	first, last, angle := s.positions[0], s.positions[1], s.angle(root)
	direction := func(position *big.Float) bigVec {
		return p.times(s.step, bigVec{p.quo(position, sum.radius), p.quo(p.neg(s.cross), sum.radius)})
	}
	if enters {
		first = p.neg(root)
		sum.turn = p.times(sum.turn, direction(first))
		sum.roughAngle += -angle - s.angles[0]
	}
	if leaves {
		last = root
		exit := direction(last)
		sum.turn = p.times(sum.turn, bigVec{exit.x, p.neg(exit.y)})
		sum.roughAngle += s.angles[1] - angle
	}
	sum.chords = p.add(sum.chords, p.mul(s.lever, p.sub(last, first)))
}

func (p *thinPolygon) appendKinks(dst []float64) []float64 {
	for i := range p.sides {
		dst = append(dst, p.sides[i].corner, p.sides[i].nearest)
	}
	return dst
}

func (p *thinPolygon) observedError() float64 { return p.worstError }
