package spherical

import (
	"math"

	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// seenRegion measures the area within the circle of radius t by Green's theorem. In polar
// coordinates (s, θ) about the pole that is ∮(1 - cos min(s, t)) dθ along the boundary. The level is hav s.
type seenRegion struct {
	seen
	kind           *region
	pole           uncertain.Vec
	frame          sphere.Frame
	sinLat, cosLat float64
	// d is the angle to the region's centre, the anchor.
	d      float64
	pieces []piece
	// runs form a binary tree in heap order over the pieces, so that a cdf costs time only where the circle crosses one.
	runs []run
	// wraps counts the turns that the boundary takes around the pole's antipode.
	wraps  float64
	kinks  []float64
	planes []plane
}

// piece is a part of a side along which the distance is monotone.
type piece struct {
	*side
	from, to mark
	// smooth says that it is so far from the pole and its antipode that θ can be integrated, which keeps its digits.
	smooth bool
}

// run sums up pieces: ∫(1 - cos s) dθ, ∫dθ, and the range of the level.
type run struct{ area, turn, low, high float64 }

// local is a place on a side, as the pole sees it.
type local struct {
	mark
	east, north float64
	// sweep is sin² s · dθ/dx.
	sweep float64
}

func (l *local) sine() float64  { return math.Sqrt(l.east*l.east + l.north*l.north) }
func (l *local) angle() float64 { return math.Atan2(l.sine(), 1-2*l.level) }

func (s *seenRegion) local(on *side, x float64) local {
	lon, lat := sphere.Longitude(on.from.X-s.pole.X)+x*on.step.X, on.from.Y-s.pole.Y+x*on.step.Y
	sinHalfLon, cosHalfLon := math.Sincos(lon * (radians / 2))
	sinHalfLat, cosHalfLat := math.Sincos(lat * (radians / 2))
	havLon, sinLon := sinHalfLon*sinHalfLon, 2*sinHalfLon*cosHalfLon
	havNorth, sinNorth := sinHalfLat*sinHalfLat, 2*sinHalfLat*cosHalfLat
	sinLat, cosLat := s.sinLat*(1-2*havNorth)+s.cosLat*sinNorth, s.cosLat*(1-2*havNorth)-s.sinLat*sinNorth
	// The pole's components, and the side's velocity, to the east and the north at this place.
	poleEast, poleNorth := -s.cosLat*sinLon, 2*s.cosLat*sinLat*havLon-sinNorth
	goEast, goNorth := on.step.X*radians*cosLat, on.step.Y*radians
	return local{
		mark{x, havNorth + s.cosLat*cosLat*havLon, -(goEast*poleEast + goNorth*poleNorth) / 2},
		cosLat * sinLon, sinNorth + 2*s.sinLat*cosLat*havLon, goEast*poleNorth - goNorth*poleEast,
	}
}

// smoothRatio is how many of its lengths a piece must be from the pole for sideNodes to give θ to rounding.
const smoothRatio = 20

func (k *region) see(v *View) uncertain.Distribution {
	s := v.regions.next()
	var sign, distance float64
	s.pole, s.d, sign, distance = v.pole(k.center)
	s.kind, s.frame, s.pieces, s.kinks = k, sphere.NewFrame(s.pole), s.pieces[:0], s.kinks[:0]
	s.sinLat, s.cosLat = s.frame.Latitude()
	low, high := math.Inf(1), math.Inf(-1)
	add := func(on *side, from, to *local, kink bool) {
		length := (to.x - from.x) * math.Hypot(on.step.X, on.step.Y) * radians
		s.pieces = append(s.pieces, piece{on, from.mark, to.mark, smoothRatio*length < min(from.sine(), to.sine())})
		u := from.angle() - s.d
		if low, high = min(low, u), max(high, u); kink {
			s.kinks = append(s.kinks, u)
		}
	}
	for i := range k.sides {
		on := &k.sides[i]
		from, to := s.local(on, 0), s.local(on, 1)
		if !opposite(from.slope, to.slope) {
			// A critical place may fall on the joint between two short sides.
			add(on, &from, &to, on.corner || i > 0 && !(from.slope*s.pieces[len(s.pieces)-1].from.slope > 0))
			continue
		}
		foot := s.local(on, critical(from.mark, to.mark, func(x float64) mark { return s.local(on, x).mark }).x)
		add(on, &from, &foot, on.corner)
		add(on, &foot, &to, true)
	}
	s.buildRuns()
	s.wraps = math.Round((k.area - s.runs[1].area) / (4 * math.Pi))
	if k.holds(s.pole) {
		low = -s.d
	}
	if k.holds(sphere.Antipode(s.pole)) {
		high = math.Pi - s.d
	}
	s.reset(s, distance, sign, low, high, k.area/k.perimeter)
	return &s.seen
}

func (s *seenRegion) buildRuns() {
	n := len(s.pieces)
	s.runs = memory.Resize(s.runs, 2*n)
	for i := range s.pieces {
		p := &s.pieces[i]
		area, turn := s.integrate(p, p.from.x, p.to.x)
		s.runs[n+i] = run{area, turn, min(p.from.level, p.to.level), max(p.from.level, p.to.level)}
	}
	for i := n - 1; i > 0; i-- {
		a, b := &s.runs[2*i], &s.runs[2*i+1]
		s.runs[i] = run{a.area + b.area, a.turn + b.turn, min(a.low, b.low), max(a.high, b.high)}
	}
}

// integrate returns ∫(1 - cos s) dθ and ∫dθ over a part of a piece.
func (s *seenRegion) integrate(p *piece, from, to float64) (area, turn float64) {
	var beyond float64 // ∫(1 + cos s) dθ, which is smooth near the antipode
	for _, node := range quadrature.Rule(sideNodes) {
		l := s.local(p.side, from+node.X*(to-from))
		weight := node.W * (to - from) * l.sweep
		area, beyond = area+weight/(2*(1-l.level)), beyond+weight/(2*l.level)
	}
	if p.smooth {
		return area, (area + beyond) / 2
	}
	a, b := s.local(p.side, from), s.local(p.side, to)
	if turn = math.Remainder(math.Atan2(b.north, b.east)-math.Atan2(a.north, a.east), 2*math.Pi); a.level > 0.5 {
		area = 2*turn - beyond
	}
	return area, turn
}

func (s *seenRegion) at(u float64) (cdf, density float64) {
	t := s.d + u
	if t <= 0 {
		return 0, 0
	}
	level := hav(t)
	area, turn := s.sum(1, level)
	turn += 2 * math.Pi * s.wraps
	return (area + 2*level*turn) / s.kind.area, math.Sin(t) * turn / s.kind.area
}

// sum returns, for run i, the area of its parts inside the circle and the turn of those outside.
func (s *seenRegion) sum(i int, level float64) (area, turn float64) {
	switch r := &s.runs[i]; {
	case level <= r.low:
		return 0, r.turn
	case level >= r.high:
		return r.area, 0
	case i < len(s.pieces):
		area, turn = s.sum(2*i, level)
		moreArea, moreTurn := s.sum(2*i+1, level)
		return area + moreArea, turn + moreTurn
	default:
		p := &s.pieces[i-len(s.pieces)]
		x := crossing(p.from, p.to, level, func(x float64) mark { return s.local(p.side, x).mark })
		if p.from.level < level {
			area, turn = s.integrate(p, p.from.x, x)
		} else {
			area, turn = s.integrate(p, x, p.to.x)
		}
		return area, r.turn - turn
	}
}

func (s *seenRegion) appendKinks(dst []float64) []float64 { return append(dst, s.kinks...) }

func (s *seenRegion) prepareDraws() (err error) {
	s.planes, err = s.kind.planes()
	return err
}

func (s *seenRegion) draw(source *random.Source) float64 {
	return s.frame.Distance(drawPlace(s.planes, source))/sphere.Radius - s.d
}
