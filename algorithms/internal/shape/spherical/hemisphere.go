package spherical

import (
	"math"

	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/sphere"
)

// hemisphere integrates along the sides of a region that start within a quarter turn of a pole. The level is hav s.
type hemisphere struct {
	pole           uncertain.Vec
	frame          sphere.Frame
	sinLat, cosLat float64
	pieces         []piece
	// runs form a binary tree in heap order over the pieces, so that a cdf costs time only where the circle crosses one.
	runs []run
}

// piece is a part of a side along which the distance is monotone.
type piece struct {
	*side
	from, to mark
	// smooth says that it is so far from the pole that θ can be integrated, which keeps its digits.
	smooth bool
}

// integrals are I = ∫(1 - cos s) dθ and O = ∫(1 + cos s) dθ.
type integrals struct{ inside, outside float64 }

func (a integrals) plus(b integrals) integrals {
	return integrals{a.inside + b.inside, a.outside + b.outside}
}

// run sums up whole pieces, and has the range of their level.
type run struct {
	integrals
	low, high float64
}

func (h *hemisphere) reset(pole uncertain.Vec) {
	h.pole, h.frame, h.pieces = pole, sphere.NewFrame(pole), h.pieces[:0]
	h.sinLat, h.cosLat = h.frame.Latitude()
}

// local is a place on a side, in the pole's frame.
type local struct {
	mark
	east, north float64
	// sweep is sin² s · dθ/dx.
	sweep float64
}

func (l *local) sine() float64      { return math.Sqrt(l.east*l.east + l.north*l.north) }
func (l *local) angle() float64     { return math.Atan2(l.sine(), 1-2*l.level) }
func (l *local) direction() float64 { return math.Atan2(l.north, l.east) }

func (h *hemisphere) local(on *side, x float64) local {
	lon := sphere.Longitude(on.from.X-h.pole.X) + x*on.step.X
	lat := on.from.Y - h.pole.Y + x*on.step.Y
	sinHalfLon, cosHalfLon := math.Sincos(lon * (radians / 2))
	sinHalfLat, cosHalfLat := math.Sincos(lat * (radians / 2))
	havLon, sinLon := sinHalfLon*sinHalfLon, 2*sinHalfLon*cosHalfLon
	havNorth, sinNorth := sinHalfLat*sinHalfLat, 2*sinHalfLat*cosHalfLat
	sinLat := h.sinLat*(1-2*havNorth) + h.cosLat*sinNorth
	cosLat := cosLatitude(on.from.Y, x*on.step.Y)
	// The pole's components, and the side's velocity, to the east and the north at this place.
	poleEast, poleNorth := -h.cosLat*sinLon, 2*h.cosLat*sinLat*havLon-sinNorth
	goEast, goNorth := on.step.X*radians*cosLat, on.step.Y*radians
	return local{
		mark:  mark{x, havNorth + h.cosLat*cosLat*havLon, -(goEast*poleEast + goNorth*poleNorth) / 2},
		east:  cosLat * sinLon,
		north: sinNorth + 2*h.sinLat*cosLat*havLon,
		sweep: goEast*poleNorth - goNorth*poleEast,
	}
}

func (h *hemisphere) along(on *side) func(x float64) mark {
	return func(x float64) mark { return h.local(on, x).mark }
}

// smoothRatio is how many of its lengths a piece must be from the pole for sideNodes to give θ to rounding.
const smoothRatio = 20

func (h *hemisphere) add(on *side, from, to *local) {
	smooth := smoothRatio*(to.x-from.x)*on.length < min(from.sine(), to.sine())
	h.pieces = append(h.pieces, piece{on, from.mark, to.mark, smooth})
}

func (h *hemisphere) buildRuns() {
	n := len(h.pieces)
	h.runs = memory.Resize(h.runs, 2*n)
	for i := range h.pieces {
		p := &h.pieces[i]
		h.runs[n+i] = run{h.integrate(p, p.from.x, p.to.x), min(p.from.level, p.to.level), max(p.from.level, p.to.level)}
	}
	for i := n - 1; i > 0; i-- {
		a, b := &h.runs[2*i], &h.runs[2*i+1]
		h.runs[i] = run{a.plus(b.integrals), min(a.low, b.low), max(a.high, b.high)}
	}
}

// integrate returns both integrals over a part of a piece.
func (h *hemisphere) integrate(p *piece, from, to float64) (sum integrals) {
	for _, node := range quadrature.Rule(sideNodes) {
		l := h.local(p.side, from+node.X*(to-from))
		weight := node.W * (to - from) * l.sweep
		sum.inside += weight / (2 * (1 - l.level))
		sum.outside += weight / (2 * l.level)
	}
	if !p.smooth {
		a, b := h.local(p.side, from), h.local(p.side, to)
		sum.outside = 2*math.Remainder(b.direction()-a.direction(), 2*math.Pi) - sum.inside
	}
	return sum
}

// sum returns I inside the circle of the given level, and O outside it.
func (h *hemisphere) sum(level float64) integrals {
	if len(h.pieces) == 0 {
		return integrals{}
	}
	return h.sumRun(1, level)
}

func (h *hemisphere) sumRun(i int, level float64) integrals {
	r := &h.runs[i]
	switch {
	case level <= r.low:
		return integrals{outside: r.outside}
	case level >= r.high:
		return integrals{inside: r.inside}
	case i < len(h.pieces):
		return h.sumRun(2*i, level).plus(h.sumRun(2*i+1, level))
	}
	// The part outside is the one integrated: the other may end at the pole, where θ has no value.
	p := &h.pieces[i-len(h.pieces)]
	from, to := crossing(p.from, p.to, level, 1, h.along(p.side)), p.to.x
	if p.from.level > level {
		from, to = p.from.x, from
	}
	beyond := h.integrate(p, from, to)
	return integrals{r.inside - beyond.inside, beyond.outside}
}
