package distcdf

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// A Gaussian has e^(-81/2) < 3e-18 of its mass beyond 9σ.
	maxSigmas = 9
	// Within flatSigmas of its centre, a Gaussian's density changes by under 2⁻⁵⁵.
	flatSigmas = 0x1p-27
	// A Gaussian's width is its radius over 1 + falloff/widthFalloff, which is σ at 9σ, and the radius if it is flat.
	widthFalloff = 5
)

// The numbers of nodes along an arc of half-angle θ, on which the exponent changes by f. They are
// fitted to an error of 3e-12, which TestGaussianRuleHasEnoughNodes checks.
const (
	// A whole circle or a short arc takes bellNodes + bellNodesPerRoot √f nodes.
	bellNodes, bellNodesPerRoot = 3.9, 2.3
	// An arc is short up to sin²(θ/2) = maxShortArc, and then takes at least bendNodes + nodesPerBend sin²(θ/2).
	maxShortArc, bendNodes, nodesPerBend = 0.7, 4.5, 9
	// A long arc takes baseNodes + θ + (nodesPerRoot + θ/anglePerNode)√f.
	baseNodes, nodesPerRoot, anglePerNode = 6, 2.2, 2.5
	// maxCircleNodes is what a whole circle takes at the greatest falloff, where √f < maxSigmas/√2.
	maxCircleNodes = 18
)

// gaussian is a truncated Gaussian, whose density falls as exp(-falloff s²), s radii from the centre.
type gaussian struct {
	disk
	falloff float64
}

// VisibleRadius returns the radius beyond which g has too little mass to matter in floats.
func VisibleRadius(g uncertain.Gaussian) float64 { return min(g.R, maxSigmas*g.Sigma) }

// Falloff returns R²/2σ² for the visible radius R, or 0 if g is uniform to within rounding.
func Falloff(g uncertain.Gaussian) float64 {
	if sigmas := VisibleRadius(g) / g.Sigma; sigmas > flatSigmas {
		return sigmas * sigmas / 2
	}
	return 0
}

// ResetGaussian makes p the profile of a truncated Gaussian of positive radius.
func (p *Profile) ResetGaussian(from predicate.Comparator, origin predicate.Distance, g uncertain.Gaussian) {
	p.resetRound(from, origin, g.Center, VisibleRadius(g), Falloff(g))
}

func (p *Profile) resetRound(from predicate.Comparator, origin predicate.Distance, center uncertain.Vec, radius, falloff float64) {
	if falloff == 0 {
		p.ResetDisk(from, origin, center, radius)
		return
	}
	k := reuse(&p.gaussian)
	k.falloff = falloff
	p.shape, p.Range = k, k.reset(from, origin, center, radius, radius/(1+falloff/widthFalloff))
}

func (k *gaussian) at(t float64) (cdf, density float64) {
	if u := k.u(t); k.d+u > 0 {
		return gaussianAt(k.d, u, k.falloff)
	}
	return 0, 0
}

// gaussianAt is like diskAt, with the mass within s of the centre in place of s².
// That leaves one smooth integral along the arc, which gives the density too.
func gaussianAt(d, u, falloff float64) (cdf, density float64) {
	rho := d + u
	e := exponent{nearest: decaySteps * falloff * u * u, rise: 2 * decaySteps * falloff * rho * d}
	// s² grows by toRim from the middle of the arc to the rim, and by across to the far side of the circle.
	toRim, across := max((1-u)*(1+u), 0), 4*d*rho
	var beta, sum, moment float64
	switch inner := 2*d + u - 1; {
	case inner <= 0:
		sum, moment = e.aroundCircle(math.Sqrt(falloff * across))
	case toRim < maxShortArc*across:
		beta = rimAngle(max(1+u, 0), max(1-u, 0), inner, 2*d+u+1)
		sum, moment = e.alongShortArc(toRim/across, math.Sqrt(falloff*toRim))
	default:
		var theta float64
		theta, _, beta = crossing(d, u)
		sum, moment = e.alongLongArc(theta, math.Sqrt(falloff*toRim))
	}
	// As e⁻ˣ = 1 - x meanDecay(x), the two sums give both integrals.
	scale := rho * peakOf(falloff) * (1 / math.Pi)
	return beta*(1/math.Pi) + scale*(u*sum+d*moment), 2 * scale * (e.angle - (e.nearest*sum+e.rise*moment)*(1.0/decaySteps))
}

// exponent is falloff s² in the steps of meanDecay: nearest + rise·v, where v is the versine of the angle φ
// at the query. Its methods integrate meanDecay, and v times that, over φ from 0 to θ, and leave θ in angle.
// Their argument root is √f.
type exponent struct{ nearest, rise, angle float64 }

// circleVersines holds v at the nodes of each midpoint rule on [0, π].
var circleVersines = func() (rules [maxCircleNodes + 1][]float64) {
	for n := range rules {
		for i := range n {
			rules[n] = append(rules[n], versine(math.Pi*(float64(i)+0.5)/float64(n)))
		}
	}
	return rules
}()

// aroundCircle uses the midpoint rule, which is the best for a periodic function.
func (e *exponent) aroundCircle(root float64) (sum, moment float64) {
	rule := circleVersines[int(bellNodes+bellNodesPerRoot*root)]
	for _, v := range rule {
		share := meanDecay(e.nearest + e.rise*v)
		sum, moment = sum+share, moment+share*v
	}
	e.angle = math.Pi
	step := math.Pi / float64(len(rule))
	return step * sum, step * moment
}

// alongShortArc integrates over sin(φ/2), in which the exponent is a parabola, so that it needs
// few nodes and no sine. The price is a singularity at φ = π. The bend is sin²(θ/2).
func (e *exponent) alongShortArc(bend, root float64) (sum, moment float64) {
	var angle float64
	nearest, rise := e.nearest, 2*e.rise
	for _, node := range quadrature.EvenRule(max(int(bellNodes+bellNodesPerRoot*root), int(bendNodes+nodesPerBend*bend))) {
		haversine := bend * node.X * node.X
		weight := node.W / math.Sqrt(1-haversine)
		share := weight * meanDecay(nearest+rise*haversine)
		angle, sum, moment = angle+weight, sum+share, moment+share*haversine
	}
	chord := 2 * math.Sqrt(bend)
	e.angle = chord * angle
	return chord * sum, 2 * chord * moment
}

// alongLongArc integrates over φ itself.
func (e *exponent) alongLongArc(theta, root float64) (sum, moment float64) {
	for _, node := range quadrature.EvenRule(baseNodes + int(theta+(nodesPerRoot+theta/anglePerNode)*root)) {
		v := versine(theta * node.X)
		share := node.W * meanDecay(e.nearest+e.rise*v)
		sum, moment = sum+share, moment+share*v
	}
	e.angle = theta
	return theta * sum, theta * moment
}
