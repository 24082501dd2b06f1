package spherical

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// bearing puts a point's centre at (0, 0, 1), and the pole at the angle d from it, toward -x.
//
//	          circle, of radius t = d + u
//	      .     \
//	pole  - - d - - centre ---> x
type bearing struct{ d, sinD, cosD float64 }

func newBearing(d float64) bearing {
	sin, cos := math.Sincos(d)
	return bearing{d, sin, cos}
}

// direction returns that of a unit vector at the pole.
func (b *bearing) direction(p r3.Vec) float64 { return math.Atan2(p.Y, p.X*b.cosD+p.Z*b.sinD) }

// excess returns the angle from the pole to a unit vector, less d.
func (b *bearing) excess(p r3.Vec) float64 {
	forward := p.X*b.cosD + p.Z*b.sinD
	return math.Atan2(math.Sqrt(forward*forward+p.Y*p.Y), p.Z*b.cosD-p.X*b.sinD) - b.d
}

// circle is the circle of radius d + u about the pole. A place on it has the direction x there, 0 toward the centre.
type circle struct {
	*bearing
	sinT, cosT, sinU, havU float64
}

func (b *bearing) circle(u float64) circle {
	sinT, cosT := math.Sincos(b.d + u)
	sinHalf, cosHalf := math.Sincos(u / 2)
	return circle{b, sinT, cosT, 2 * sinHalf * cosHalf, sinHalf * sinHalf}
}

// fromCenter returns, for a place at the angle s from the centre and in the direction φ there, hav s and sin² s · dφ/dx.
func (c *circle) fromCenter(havX float64) (havS, turning float64) {
	return c.havU + c.sinT*c.sinD*havX, c.sinT * (c.sinU + 2*c.cosT*c.sinD*havX)
}

// profile is a density in the azimuthal equidistant plane: exp(-falloff m²), where m is 1
// on the rim of an ellipse with the semi-axes a and b, whose major axis has the direction (cos, sin).
type profile struct{ cos, sin, a, b, falloff float64 }

const (
	// A Gaussian's width is its radius over 1 + falloff/widthFalloff, as in the plane.
	widthFalloff = 5
	// An arc takes baseNodes + nodesPerRoot·√falloff nodes on each of its panels, which span at most panelAngle.
	// Beyond wideAngle the plane is much stretched, so an ellipse takes twice the panels, and a Gaussian another formula.
	baseNodes, nodesPerRoot = 8, 6
	panelAngle              = 1.2
	wideAngle               = 1
)

// alongArc integrates over the arc from the direction start, through turn. It returns the arc's part in
// Green's theorem for the mass within the circle, and its part of the density of the distance.
func (p *profile) alongArc(c *circle, start, turn float64) (mass, height float64) {
	rule := quadrature.Rule(min(baseNodes+int(nodesPerRoot*math.Sqrt(p.falloff)), quadrature.MaxNodes))
	panels := 1 + int(math.Abs(turn)/panelAngle)
	if p.a > wideAngle {
		panels *= 2
	}
	step := turn / float64(panels)
	for panel := range panels {
		for _, node := range rule {
			sinHalf, cosHalf := math.Sincos((start + step*(float64(panel)+node.X)) / 2)
			havX := sinHalf * sinHalf
			havS, turning := c.fromCenter(havX)
			stretch := overSine(havS)
			x, y := stretch*(c.sinU-2*c.sinT*c.cosD*havX), stretch*2*c.sinT*sinHalf*cosHalf
			along, across := (x*p.cos+y*p.sin)/p.a, (y*p.cos-x*p.sin)/p.b
			exponent := p.falloff * (along*along + across*across)
			share := meanDecay(exponent)
			mass += node.W * share * stretch * stretch * turning
			height += node.W * (1 - share*exponent) * stretch
		}
	}
	scale := step / (math.Pi * p.a * p.b * meanDecay(p.falloff))
	return mass * scale / 2, height * scale * c.sinT
}

// Below seriesLimit, four terms give s / sin s from hav s to full precision.
const seriesLimit = 0x1p-14

// overSine returns s / sin s.
func overSine(havS float64) float64 {
	if havS < seriesLimit {
		return 1 + havS*(2.0/3+havS*(8.0/15+havS*(16.0/35)))
	}
	sinHalf, cosHalf := math.Sqrt(havS), math.Sqrt(max(1-havS, angleRounding))
	return math.Atan2(sinHalf, cosHalf) / (sinHalf * cosHalf)
}

// meanDecay returns (1 - e⁻ˣ) / x, the mass within m of the centre over m².
func meanDecay(x float64) float64 {
	if x == 0 {
		return 1
	}
	return -math.Expm1(-x) / x
}

// azimuthal draws in the equidistant or the equal-area plane about (0, 0, 1).
type azimuthal struct {
	plane     sample.Distribution
	equalArea bool
}

func (a azimuthal) draw(source *random.Source) r3.Vec {
	at := a.plane.Draw(source)
	if a.equalArea {
		squared := r2.Norm2(at)
		shrink := math.Sqrt(max(1-squared/4, 0))
		return r3.Vec{X: shrink * at.X, Y: shrink * at.Y, Z: 1 - squared/2}
	}
	return lift(at)
}

// lift takes a place from the azimuthal equidistant plane to the sphere.
func lift(at r2.Vec) r3.Vec {
	s := math.Sqrt(r2.Norm2(at))
	if s == 0 {
		return r3.Vec{Z: 1}
	}
	sin, cos := math.Sincos(s)
	return r3.Vec{X: at.X * (sin / s), Y: at.Y * (sin / s), Z: cos}
}

// about returns a function that draws about a centre, with x to the east and y to the north.
func (a azimuthal) about(center uncertain.Vec) func(*random.Source) r3.Vec {
	east, north, up := sphere.NewFrame(center).Axes()
	return func(source *random.Source) r3.Vec {
		p := a.draw(source)
		return r3.Add(r3.Scale(p.Z, up), r3.Add(r3.Scale(p.X, east), r3.Scale(p.Y, north)))
	}
}
