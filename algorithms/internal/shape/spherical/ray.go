package spherical

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// distribution is that of the angle from a pole to a continuous point. An angle
// is given as u, its excess over the angle to the point's anchor.
type distribution interface {
	at(u float64) (cdf, density float64)
	appendKinks(dst []float64) []float64
	// prepareDraws comes before the first draw.
	prepareDraws() error
	draw(source *random.Source) (u float64)
}

// onRay is a continuous point reduced to its distance from a query: a shape.Continuous, whose places all lie on the x axis.
type onRay struct {
	// Disk covers those places, and makes this an uncertain.Distribution.
	uncertain.Disk
	angles distribution
	// The anchor is at the distance anchor, and the point reaches from anchor + near to anchor + far.
	anchor, near, far float64
	// endOfCDF is far, but for a tail that no float can see.
	endOfCDF float64
	// sign is -1 if angles are from the antipode.
	sign float64
	// width is the angle over which the cdf changes, and rounding its error.
	width, rounding float64

	offset float64 // of the anchor, from the origin of the cdf
	cdf    distcdf.Other
}

const (
	// halfTurn is the greatest distance.
	halfTurn = math.Pi * sphere.Radius
	// angleRounding is the relative error of a computed angle between two places: about eight roundings.
	angleRounding = 0x1p-50
	// ruleError allows for the quadrature within a cdf.
	ruleError = 2e-12
)

// reset takes the range of u, for a point whose anchor is at the given distance from the query.
func (s *onRay) reset(angles distribution, anchor, sign, low, high, width float64) {
	if sign < 0 {
		low, high = -high, -low
	}
	s.angles, s.anchor, s.sign, s.width = angles, anchor, sign, width
	s.setRange(low*sphere.Radius, high*sphere.Radius)
	s.endOfCDF = s.far
	s.rounding = ruleError + angleRounding*(anchor/sphere.Radius+max(high, 0)-min(low, 0))/width
}

// setRange sets near and far. A Gaussian widens them to the radius at which it is cut off.
func (s *onRay) setRange(near, far float64) {
	s.near, s.far = max(near, -s.anchor), min(far, halfTurn-s.anchor)
	s.Disk = uncertain.Disk{Center: uncertain.Vec{X: s.anchor}, R: max(-s.near, s.far)}
}

func (s *onRay) Nearest(from predicate.Comparator) predicate.Distance {
	return from.To(s.Center, s.near)
}
func (s *onRay) Farthest(from predicate.Comparator) predicate.Distance {
	return from.To(s.Center, s.far)
}
func (s *onRay) EndOfCDF(from predicate.Comparator) predicate.Distance {
	return from.To(s.Center, s.endOfCDF)
}

func (s *onRay) Cover(uncertain.Metric) (uncertain.Vec, float64, bool) {
	return s.Center, s.R, -s.near == s.far
}

func (s *onRay) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	width := s.width * sphere.Radius
	s.offset, s.cdf.CDF = from.Gap(from.To(s.Center, 0), origin, width*distcdf.Precision), s
	start := s.near
	if s.endOfCDF < s.far {
		start = max(start, -s.endOfCDF)
	}
	cdf.ResetOther(&s.cdf, distcdf.Range{Start: s.offset + start, End: s.offset + s.endOfCDF, Width: width, RoundingError: s.rounding}, width)
}

func (s *onRay) At(t float64) (cdf, density float64) {
	if cdf, density = s.angles.at(s.sign * (t - s.offset) / sphere.Radius); s.sign < 0 {
		cdf = 1 - cdf
	}
	return cdf, density * s.width
}

func (s *onRay) AppendKinks(dst []float64) []float64 {
	start := len(dst)
	dst = s.angles.appendKinks(dst)
	for i := start; i < len(dst); i++ {
		dst[i] = s.offset + s.sign*dst[i]*sphere.Radius
	}
	return dst
}

func (s *onRay) Sampler(*sample.Scratch) (sample.Distribution, error) {
	return s, s.angles.prepareDraws()
}

func (*onRay) Bytes() int64 { return 0 }

func (s *onRay) Draw(source *random.Source) uncertain.Vec {
	return uncertain.Vec{X: s.anchor + min(max(s.sign*s.angles.draw(source)*sphere.Radius, s.near), s.far)}
}
