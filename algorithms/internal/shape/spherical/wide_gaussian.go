package spherical

import (
	"math"

	"example.com/pnn/algorithms/internal/shape/quadrature"
)

const (
	// A panel of wideNodes is exact to rounding if it is no longer than its distance from a singularity, nor
	// than widePanel, which is about the least σ of a wide Gaussian. The part of the circle within leastPanel holds no mass.
	wideNodes             = 12
	widePanel, leastPanel = 0.2, 0x1p-44
)

// wideAt is the cdf of a Gaussian that may reach the antipode of its centre, where the plane is stretched without limit.
// With N(s) the mass beyond the angle s from the centre, and φ the direction there, Green's theorem gives
//
//	G = hav t + ∮(1 - hav s - N(s)) dφ / 2π
//
// around the circle. The factor vanishes at the centre and its antipode, where φ jumps. The circle is followed
// by the angle y from its end away from the centre, and enters the support at y = enter.
func (s *capOnRay) wideAt(u, enter float64) (cdf, density float64) {
	c := s.circle(u)
	sinSum, cosHalfSum := math.Sin(2*s.d+u), math.Cos(s.d+u/2)
	backLevel := func(havY float64) float64 { return cosHalfSum*cosHalfSum + c.sinT*c.sinD*havY }
	scale := 1 / meanDecay(s.falloff)
	var mass, height float64
	for y := 0.0; y < math.Pi; {
		end, inSupport := enter, y >= enter
		step := widePanel
		if inSupport {
			end = math.Pi
			// This is how far y is from the integrand's singularity, in the complex plane. It is at least 2 sin(y/2).
			singular := 2 * math.Sqrt(backLevel(hav(y))/(c.sinT*c.sinD))
			step = min(max(singular, leastPanel), widePanel)
		}
		next := min(y+step, end)
		for _, node := range quadrature.Rule(wideNodes) {
			sinHalf, cosHalf := math.Sincos((y + (next-y)*node.X) / 2)
			havS, _ := c.fromCenter(cosHalf * cosHalf)
			back, weight := backLevel(sinHalf*sinHalf), node.W*(next-y)
			factor := 1.0
			if inSupport {
				angle := 2 * math.Atan2(math.Sqrt(havS), math.Sqrt(back))
				share := angle * angle / (s.r * s.r)
				decay := scale * math.Exp(-s.falloff*share)
				factor -= decay * (1 - share) * meanDecay(s.falloff*(1-share)) / back
				height += weight * decay * angle / (2 * math.Sqrt(havS*back))
			}
			turning := c.sinT * (sinSum - 2*c.cosT*c.sinD*sinHalf*sinHalf)
			mass += weight * factor * turning / (4 * havS)
		}
		y = next
	}
	return hav(s.d+u) + mass/math.Pi, 2 * c.sinT * height / (math.Pi * s.r * s.r)
}
