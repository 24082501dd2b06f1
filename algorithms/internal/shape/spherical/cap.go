package spherical

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// round is a point whose density depends only on the distance from its centre.
type round struct {
	center uncertain.Vec
	// radius is that of the support, in km. r is the angle that holds all the mass that floats can see.
	radius, r float64
	// A cap is uniform by area. Otherwise the density is exp(-falloff s²/r²) at s in the azimuthal equidistant plane.
	isCap   bool
	falloff float64
}

func newCap(d uncertain.Disk) (kind, sphere.Cap, int64, error) {
	return newRound(round{center: d.Center, radius: d.R, r: min(d.R/sphere.Radius, math.Pi), isCap: true})
}

func newGaussian(g uncertain.Gaussian) (kind, sphere.Cap, int64, error) {
	g.R = min(g.R, halfTurn) // The plane about the centre ends at the antipode.
	return newRound(round{center: g.Center, radius: g.R, r: distcdf.VisibleRadius(g) / sphere.Radius, falloff: distcdf.Falloff(g)})
}

// leastAngle is the size below which a point counts as certain, since squares of it would
// underflow. It is far below the spacing of longitudes, but within 1e-130° of 0°, 0°.
const leastAngle = 0x1p-480

func newRound(k round) (kind, sphere.Cap, int64, error) {
	if k.r < leastAngle {
		return newDiscrete(uncertain.Discrete{{At: k.center, W: 1}})
	}
	return &k, sphere.Cap{Center: k.center, Radius: k.radius}, sizeOf(&k), nil
}

// plane returns the distribution in the azimuthal plane, in radians.
func (k *round) plane(scratch *sample.Scratch) azimuthal {
	if k.isCap {
		return azimuthal{scratch.Disk(uncertain.Vec{}, 2*math.Sin(k.r/2), 0), true}
	}
	return azimuthal{scratch.Disk(uncertain.Vec{}, k.r, k.falloff), false}
}

func (k *round) sampler(scratch *sample.Scratch) (func(*random.Source) r3.Vec, error) {
	return k.plane(scratch).about(k.center), nil
}

type capOnRay struct {
	onRay
	*round
	bearing
	scratch sample.Scratch
	draws   azimuthal
}

func (k *round) onRay(v *View) uncertain.Distribution {
	s := v.caps.next()
	_, d, sign, distance := v.pole(k.center)
	s.round, s.bearing = k, newBearing(d)
	s.reset(s, distance, sign, -k.r, k.r, k.r/(1+k.falloff/widthFalloff))
	s.setRange(-k.radius, k.radius)
	if k.r >= k.radius/sphere.Radius { // The cdf ends at the very radius, not at its rounded angle.
		s.endOfCDF = s.far
	}
	return &s.onRay
}

func (s *capOnRay) prepareDraws() error {
	s.draws = s.plane(&s.scratch)
	return nil
}

func (s *capOnRay) draw(source *random.Source) float64 { return s.excess(s.draws.draw(source)) }

func (s *capOnRay) appendKinks(dst []float64) []float64 {
	if s.d < s.r { // The circle first touches the rim.
		dst = append(dst, s.r-2*s.d)
	}
	if s.d+s.r > math.Pi { // It last touches it.
		dst = append(dst, 2*(math.Pi-s.d)-s.r)
	}
	return dst
}

// closedFormAngle is the radius from which a lens's closed form, off by 2⁻⁵⁰ in area, is good to 5e-12.
const closedFormAngle = 0x1p-7

// capNodes integrate a small cap's arc, where the integrand is nearly a + b cos x, to full precision.
const capNodes = 6

// at solves the spherical triangle with the sides t, r and d by its half-angle formulas, which are
// products and so keep their digits. The circle's arc within the rim spans 2θ at the
// pole, and the rim within the circle spans 2β at the centre.
func (s *capOnRay) at(u float64) (cdf, density float64) {
	d, r := s.d, s.r
	if d+u <= 0 {
		return 0, 0
	}
	if u >= r || d+u >= math.Pi { // Rounding can take u there.
		return 1, 0
	}
	root := func(x float64) float64 { return math.Sqrt(max(math.Sin(x), 0)) }
	lessR, lessT, lessD, all := root(d+(u-r)/2), root((r-u)/2), root((r+u)/2), root(d+(u+r)/2)
	theta, beta := 2*math.Atan2(lessT*lessD, lessR*all), 2*math.Atan2(lessR*lessD, lessT*all)
	if !s.isCap && r > wideAngle {
		return s.wideAt(u, math.Pi-theta)
	}
	c := s.circle(u)
	if !s.isCap {
		profile := profile{cos: 1, a: r, b: r, falloff: s.falloff}
		mass, height := profile.alongArc(&c, 0, theta)
		return beta/math.Pi + 2*mass, 2 * height
	}
	havR := hav(r)
	density = c.sinT * theta / (2 * math.Pi * havR)
	if r >= closedFormAngle {
		gamma := 2 * math.Atan2(lessR*lessT, lessD*all)
		return (math.Pi - gamma - theta*c.cosT - beta*(1-2*havR)) / (2 * math.Pi * havR), density
	}
	// Green's theorem about the centre, within s of which lies the mass hav s / hav r.
	var mass float64
	for _, node := range quadrature.EvenRule(capNodes) {
		havS, turning := c.fromCenter(hav(theta * node.X))
		mass += node.W * turning / (1 - havS)
	}
	return (beta + theta*mass/(4*havR)) / math.Pi, density
}
