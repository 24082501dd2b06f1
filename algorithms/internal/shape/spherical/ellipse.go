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

// ellipseOnRay has its rim at (a cos τ, b sin τ), turned. The level there is hav t, less hav d if the pole is far.
type ellipseOnRay struct {
	onRay
	bearing
	profile
	kind *ellipse
	// away is the direction from the pole, in the plane about the centre.
	away r2.Vec
	// criticals are where the distance to the rim is stationary, by rising τ.
	criticals []mark
	// farPole says that the pole is over two semi-major axes from the centre.
	holdsPole, farPole bool

	scratch sample.Scratch
	draws   azimuthal
}

func (k *ellipse) onRay(v *View) uncertain.Distribution {
	s := v.ellipses.next()
	pole, d, sign, distance := v.pole(k.center)
	s.kind, s.bearing, s.away = k, newBearing(d), r2.Vec{X: 1}
	if toward := sphere.NewFrame(k.center).Forward(pole); toward != (r2.Vec{}) {
		s.away = r2.Scale(-1/r2.Norm(toward), toward)
	}
	major := k.flat.Axis()
	// Mirroring the ellipse changes no distance, and puts the pole in a known quadrant.
	cos, sin := math.Abs(r2.Dot(s.away, major)), math.Abs(r2.Cross(s.away, major))
	s.profile = profile{cos, sin, k.flat.SemiMajor, k.flat.SemiMinor, k.falloff}
	s.farPole = d > 2*s.a
	low, high := s.findCriticals()
	s.reset(s, distance, sign, low, high, s.b*k.visible/(1+k.falloff/widthFalloff))
	if k.visible < 1 { // The cdf is that of the part that floats can see, and is flat beyond it.
		s.a, s.b = s.a*k.visible, s.b*k.visible
		s.findCriticals()
	}
	return &s.onRay
}

// rim returns a place of the rim in the plane, and its derivative.
func (s *ellipseOnRay) rim(tau float64) (at, velocity r2.Vec) {
	sin, cos := math.Sincos(tau)
	turn := func(x, y float64) r2.Vec { return r2.Vec{X: x*s.cos - y*s.sin, Y: x*s.sin + y*s.cos} }
	return turn(s.a*cos, s.b*sin), turn(-s.a*sin, s.b*cos)
}

func (s *ellipseOnRay) onSphere(tau float64) r3.Vec {
	at, _ := s.rim(tau)
	return lift(at)
}

// Below sincSeriesLimit, (cos s - sinc s)/s² cancels, and two terms of its series are good to 1e-11.
const sincSeriesLimit = 0.01

func (s *ellipseOnRay) mark(tau float64) mark {
	at, velocity := s.rim(tau)
	angle, outward := math.Sqrt(r2.Norm2(at)), r2.Dot(at, velocity)
	sinHalf, cosHalf := math.Sincos(angle / 2)
	havS, sinc := sinHalf*sinHalf, 2*sinHalf*cosHalf/angle
	bend := angle*angle/30 - 1.0/3
	if angle > sincSeriesLimit {
		bend = (1 - 2*havS - sinc) / (angle * angle)
	}
	slope := (s.cosD*sinc*outward + s.sinD*(bend*outward*at.X+sinc*velocity.X)) / 2
	if s.farPole {
		return mark{tau, s.cosD*havS + s.sinD*sinc*at.X/2, slope}
	}
	chord := r3.Vec{X: sinc*at.X + s.sinD, Y: sinc * at.Y, Z: s.sinD*s.sinD/(1+s.cosD) - 2*havS}
	return mark{tau, r3.Norm2(chord) / 4, slope}
}

// level returns that of the circle at u.
func (s *ellipseOnRay) level(u float64) float64 {
	if s.farPole {
		return math.Sin(u/2) * math.Sin(s.d+u/2)
	}
	return hav(s.d + u)
}

// findCriticals returns the range of u. The pole lies in the quadrant π/2 ≤ τ ≤ π, so by symmetry the level rises
// at τ = π and 3π/2, and falls at 0 and π/2. It is least in the pole's quadrant and greatest in the opposite one.
// From within the evolute, the quadrant across the major axis has a maximum and a minimum too.
func (s *ellipseOnRay) findCriticals() (low, high float64) {
	const quarter = math.Pi / 2
	s.criticals = append(s.criticals[:0], criticalBetween(quarter, 2*quarter, -1, s.mark))
	if dip, found := s.findDip(2*quarter, 3*quarter); found {
		s.criticals = append(s.criticals, criticalBetween(2*quarter, dip, 1, s.mark))
		s.criticals = append(s.criticals, criticalBetween(dip, 3*quarter, -1, s.mark))
	}
	s.criticals = append(s.criticals, criticalBetween(3*quarter, 4*quarter, 1, s.mark))
	low, high = math.Inf(1), math.Inf(-1)
	for _, m := range s.criticals {
		u := s.excess(s.onSphere(m.x))
		low, high = min(low, u), max(high, u)
	}
	along, across := s.d*s.cos/s.a, s.d*s.sin/s.b
	s.holdsPole = along*along+across*across <= 1
	if s.holdsPole {
		low = -s.d
	}
	return low, high
}

// dipSteps shrink the search to 1e-6. Critical places closer than that differ in level by less than rounding.
const dipSteps = 30

// findDip looks for a τ between a and b, the ends of a quadrant, at which the level falls. It takes a
// golden-section search on the slope over sin 2τ, which has one minimum there.
func (s *ellipseOnRay) findDip(a, b float64) (tau float64, found bool) {
	scaled := func(tau float64) float64 { return s.mark(tau).slope / math.Sin(2*tau) }
	tau = b - (b-a)/math.Phi
	least := scaled(tau)
	for step := 0; step < dipSteps && least >= 0; step++ {
		next := a + (b-a)/math.Phi // beyond tau, going from a to b
		value := scaled(next)
		if value < least {
			a, tau, least = tau, next, value
		} else {
			a, b = next, a
		}
	}
	return tau, least < 0
}

func (s *ellipseOnRay) appendKinks(dst []float64) []float64 {
	for _, m := range s.criticals {
		dst = append(dst, s.excess(s.onSphere(m.x)))
	}
	return dst
}

// at follows the boundary of the part within the circle: the rim while it is inside, and then an arc of the circle.
func (s *ellipseOnRay) at(u float64) (cdf, density float64) {
	if s.d+u <= 0 {
		return 0, 0
	}
	c, level := s.circle(u), s.level(u)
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
			leave = crossing(a, b, level, s.b/s.a, s.mark)
		case a.level >= level && b.level < level:
			enter := crossing(a, b, level, s.b/s.a, s.mark)
			start, turn := s.arc(leave, enter)
			mass, height := s.alongArc(&c, start, turn)
			cdf, density = cdf+mass-(enter-leave)/(2*math.Pi), density+height
		}
	}
	return cdf, density
}

// nearlyClosed is far above the rounding of a direction, and so small that a chord of that angle is as good as straight.
const nearlyClosed = 1e-3

// arc returns the arc of the circle that takes the place of the rim from τ = leave to enter.
func (s *ellipseOnRay) arc(leave, enter float64) (start, turn float64) {
	start = s.direction(s.onSphere(leave))
	end := s.direction(s.onSphere(enter))
	turn = math.Remainder(end-start, 2*math.Pi)
	switch {
	case !s.holdsPole: // From outside, an ellipse spans at most π.
		if turn < -math.Pi/2 {
			turn += 2 * math.Pi
		}
	case math.Abs(turn) < nearlyClosed:
		if !s.chordLeavesPoleLeft(leave, enter) {
			turn += 2 * math.Pi
		}
	case turn < 0:
		turn += 2 * math.Pi
	}
	return start, turn
}

// chordLeavesPoleLeft tells an arc that is nearly nothing from one that is nearly the whole circle. The
// chord is parallel to the rim halfway between its ends, which gives it a direction even where they coincide.
func (s *ellipseOnRay) chordLeavesPoleLeft(leave, enter float64) bool {
	from, _ := s.rim(leave)
	_, direction := s.rim((leave + enter) / 2)
	return r2.Cross(direction, r2.Sub(r2.Vec{X: -s.d}, from)) > 0
}

func (s *ellipseOnRay) prepareDraws() (err error) {
	s.draws, err = s.kind.plane(&s.scratch)
	return err
}

func (s *ellipseOnRay) draw(source *random.Source) float64 {
	p := s.draws.draw(source)
	at := r2.Vec{X: p.X, Y: p.Y}
	return s.excess(r3.Vec{X: r2.Dot(s.away, at), Y: r2.Cross(s.away, at), Z: p.Z})
}
