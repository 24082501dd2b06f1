package spherical

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// ellipse lies in the azimuthal equidistant plane about its centre.
type ellipse struct {
	center uncertain.Vec
	// flat is the ellipse about the origin of that plane, in radians.
	flat uncertain.Ellipse
	// visible is the share of the axes that holds all the mass that floats can see, and falloff goes with it.
	visible, falloff float64
}

// thinnest is the least ratio of the axes. The cdf is a difference of areas, which for
// a thinner ellipse would lose more to rounding than it gains by the true width.
const thinnest = 0x1p-23

func newEllipse(e uncertain.Ellipse) (kind, sphere.Cap, int64, error) {
	k := &ellipse{center: e.Center, flat: e, visible: 1}
	if e.Cutoff > 0 {
		unit := uncertain.Gaussian{R: 1, Sigma: 1 / e.Cutoff}
		k.visible, k.falloff = distcdf.VisibleRadius(unit), distcdf.Falloff(unit)
	}
	if e.SemiMajor == e.SemiMinor || e.SemiMajor/sphere.Radius < leastAngle {
		return newRound(round{center: e.Center, radius: e.SemiMajor, r: k.visible * e.SemiMajor / sphere.Radius, falloff: k.falloff})
	}
	k.flat.Center, k.flat.SemiMajor, k.flat.SemiMinor = uncertain.Vec{}, e.SemiMajor/sphere.Radius, max(e.SemiMinor, thinnest*e.SemiMajor)/sphere.Radius
	return k, sphere.Cap{Center: e.Center, Radius: e.SemiMajor}, sizeOf(k), nil
}

func (k *ellipse) plane(scratch *sample.Scratch) (azimuthal, error) {
	plane, err := shape.Of(&uncertain.Point{Distribution: k.flat}).Sampler(scratch)
	return azimuthal{plane: plane}, err
}

func (k *ellipse) sampler(scratch *sample.Scratch) (func(*random.Source) r3.Vec, error) {
	plane, err := k.plane(scratch)
	return plane.about(k.center), err
}

// seenEllipse has its rim at (a cos τ, b sin τ), turned. The level there is hav t - hav d.
type seenEllipse struct {
	seen
	bearing
	profile
	kind *ellipse
	// away is the direction from the pole, in the plane about the centre.
	away r2.Vec
	// criticals are where the distance to the rim is stationary, by rising τ.
	criticals []mark
	holdsPole bool

	scratch sample.Scratch
	draws   azimuthal
}

func (k *ellipse) see(v *View) uncertain.Distribution {
	s := v.ellipses.next()
	pole, d, sign, distance := v.pole(k.center)
	s.kind, s.bearing, s.away = k, newBearing(d), r2.Vec{X: 1}
	if toward := sphere.NewFrame(k.center).Forward(pole); toward != (r2.Vec{}) {
		s.away = r2.Scale(-1/r2.Norm(toward), toward)
	}
	major := k.flat.Axis()
	s.profile = profile{r2.Dot(s.away, major), r2.Cross(s.away, major), k.flat.SemiMajor, k.flat.SemiMinor, k.falloff}
	low, high := s.findCriticals()
	s.reset(s, distance, sign, low, high, s.b*k.visible/(1+k.falloff/widthFalloff))
	if k.visible < 1 { // The cdf is that of the part that floats can see, and is flat beyond it.
		s.a, s.b = s.a*k.visible, s.b*k.visible
		s.findCriticals()
	}
	return &s.seen
}

// rim returns a place of the rim in the plane, and its derivative.
func (s *seenEllipse) rim(tau float64) (at, velocity r2.Vec) {
	sin, cos := math.Sincos(tau)
	turn := func(x, y float64) r2.Vec { return r2.Vec{X: x*s.cos - y*s.sin, Y: x*s.sin + y*s.cos} }
	return turn(s.a*cos, s.b*sin), turn(-s.a*sin, s.b*cos)
}

func (s *seenEllipse) onSphere(tau float64) r3.Vec {
	at, _ := s.rim(tau)
	return lift(at)
}

// Below sincSeriesLimit, (cos s - sinc s)/s² cancels, and two terms of its series are good to 1e-11.
const sincSeriesLimit = 0.01

func (s *seenEllipse) mark(tau float64) mark {
	at, velocity := s.rim(tau)
	angle, outward := math.Sqrt(r2.Norm2(at)), r2.Dot(at, velocity)
	sinHalf, cosHalf := math.Sincos(angle / 2)
	havS, sinc := sinHalf*sinHalf, 2*sinHalf*cosHalf/angle
	bend := angle*angle/30 - 1.0/3
	if angle > sincSeriesLimit {
		bend = (1 - 2*havS - sinc) / (angle * angle)
	}
	return mark{tau, s.cosD*havS + s.sinD*sinc*at.X/2, (s.cosD*sinc*outward + s.sinD*(bend*outward*at.X+sinc*velocity.X)) / 2}
}

// rimSamples bracket the two to four critical places. The slope is nearly a trigonometric polynomial of degree 2.
const rimSamples = 24

// findCriticals returns the range of u.
func (s *seenEllipse) findCriticals() (low, high float64) {
	const step = 2 * math.Pi / rimSamples
	s.criticals = s.criticals[:0]
	var samples [rimSamples + 2]mark
	for i := range rimSamples {
		samples[i] = s.mark((float64(i) + 0.5) * step) // between the axes, where symmetry puts critical places
	}
	for i := range 2 {
		samples[rimSamples+i] = samples[i]
		samples[rimSamples+i].x += 2 * math.Pi
	}
	for i := 1; i <= rimSamples; i++ {
		before, m, after := samples[i-1], samples[i], samples[i+1]
		switch {
		case m.slope == 0:
			s.criticals = append(s.criticals, m)
		case opposite(m.slope, after.slope):
			s.criticals = append(s.criticals, critical(m, after, s.mark))
		case before.slope/m.slope > 1 && after.slope/m.slope >= 1:
			// Near the evolute, two critical places can lie between the same samples.
			if dip, found := s.findDip(before.x, after.x, m.slope); found {
				s.criticals = append(s.criticals, critical(before, dip, s.mark), critical(dip, after, s.mark))
			}
		}
	}
	low, high = math.Inf(1), math.Inf(-1)
	for _, m := range s.criticals {
		u := s.excess(s.onSphere(m.x))
		low, high = min(low, u), max(high, u)
	}
	along, across := s.d*s.cos/s.a, s.d*s.sin/s.b
	if s.holdsPole = along*along+across*across <= 1; s.holdsPole {
		low = -s.d
	}
	return low, high
}

// dipSteps shrink the search to 1e-4 of a turn. Critical places closer than that differ in level by under 1e-11 of the range.
const dipSteps = 18

// findDip looks between a and b for a slope opposite to the given one, by ternary search.
func (s *seenEllipse) findDip(a, b, slope float64) (mark, bool) {
	for range dipSteps {
		left, right := s.mark(a+(b-a)/3), s.mark(b-(b-a)/3)
		if left.slope/slope < right.slope/slope {
			b = right.x
		} else {
			a, left = left.x, right
		}
		if opposite(left.slope, slope) {
			return left, true
		}
	}
	return mark{}, false
}

func (s *seenEllipse) appendKinks(dst []float64) []float64 {
	for _, m := range s.criticals {
		dst = append(dst, s.excess(s.onSphere(m.x)))
	}
	return dst
}

// at follows the boundary of the part within the circle: the rim while it is inside, and then an arc of the circle.
func (s *seenEllipse) at(u float64) (cdf, density float64) {
	if s.d+u <= 0 {
		return 0, 0
	}
	c, level := s.circle(u), math.Sin(u/2)*math.Sin(s.d+u/2)
	n, first := len(s.criticals), 0
	for first < n && s.criticals[first].level >= level {
		first++
	}
	if first == n { // The whole rim is outside.
		if !s.holdsPole {
			return 0, 0
		}
		return s.alongArc(&c, -math.Pi, 2*math.Pi)
	}
	criticalAt := func(i int) mark {
		m := s.criticals[i%n]
		m.x += 2 * math.Pi * float64(i/n)
		return m
	}
	cdf = 1
	var leave float64
	for i := first; i < first+n; i++ {
		switch a, b := criticalAt(i), criticalAt(i+1); {
		case a.level < level && b.level >= level:
			leave = crossing(a, b, level, s.mark)
		case a.level >= level && b.level < level:
			enter := crossing(a, b, level, s.mark)
			start, turn := s.arc(leave, enter)
			mass, height := s.alongArc(&c, start, turn)
			cdf, density = cdf+mass-(enter-leave)/(2*math.Pi), density+height
		}
	}
	return cdf, density
}

// nearlyClosed is far above the rounding of a direction, and far below the turn of an arc whose rim spans half a turn.
const nearlyClosed = 1e-6

// arc returns the arc of the circle that takes the place of the rim from τ = leave to enter.
func (s *seenEllipse) arc(leave, enter float64) (start, turn float64) {
	start = s.direction(s.onSphere(leave))
	end := s.direction(s.onSphere(enter))
	// Seen from outside, an ellipse spans at most π. From inside, only an arc with nearly equal ends is in doubt.
	middle := math.Pi / 2
	if s.holdsPole {
		if middle = math.Pi; math.Abs(math.Remainder(end-start, 2*math.Pi)) < nearlyClosed {
			middle = enter - leave
		}
	}
	return start, middle + math.Remainder(end-start-middle, 2*math.Pi)
}

func (s *seenEllipse) prepareDraws() (err error) {
	s.draws, err = s.kind.plane(&s.scratch)
	return err
}

func (s *seenEllipse) draw(source *random.Source) float64 {
	p := s.draws.draw(source)
	at := r2.Vec{X: p.X, Y: p.Y}
	return s.excess(r3.Vec{X: r2.Dot(s.away, at), Y: r2.Cross(s.away, at), Z: p.Z})
}
