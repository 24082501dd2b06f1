package spherical

import (
	"math"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// regionOnRay measures the area within the circle of radius t by Green's theorem. Take polar coordinates (s, θ)
// about the pole, and let Θ be the angle of the circle that lies in the region. Along the boundary, let
//
//	I = ∫(1 - cos s) dθ inside the circle,   O = ∫(1 + cos s) dθ outside it.
//
// The area inside is I + (1 - cos t)Θ, and that outside is (1 + cos t)Θ - O. They add up to the area A, so
//
//	Θ = (A - I + O)/2,   G = hav t + ((1 - hav t)I + (hav t)O)/A.
//
// θ jumps where the boundary passes through the pole or its antipode, but neither sum weighs it there.
// So nothing depends on whether the region holds those two places, or how often it winds around them.
type regionOnRay struct {
	onRay
	kind *region
	// d is the angle to the region's centre, the anchor.
	d float64
	// Each side is measured from the nearer of the pole and its antipode, which keeps its digits.
	front, back hemisphere
	kinks       []float64
	planes      []plane
}

func (k *region) onRay(v *View) uncertain.Distribution {
	s := v.regions.next()
	pole, d, sign, distance := v.pole(k.center)
	s.kind, s.d, s.kinks = k, d, s.kinks[:0]
	s.front.reset(pole)
	s.back.reset(sphere.Antipode(pole))
	low, high := s.addSides()
	s.front.buildRuns()
	s.back.buildRuns()
	if k.holds(s.front.pole) {
		low = -s.d
	}
	if k.holds(s.back.pole) {
		high = math.Pi - s.d
	}
	s.reset(s, distance, sign, low, high, k.area/k.perimeter)
	return &s.onRay
}

// addSides cuts the boundary into monotone pieces, notes the kinks, and returns the range of u on it.
func (s *regionOnRay) addSides() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	var lastSlope float64
	for i := range s.kind.sides {
		on := &s.kind.sides[i]
		half, origin, sign := &s.front, -s.d, 1.0
		from := half.local(on, 0)
		if from.level > 0.5 {
			half, origin, sign = &s.back, math.Pi-s.d, -1
			from = half.local(on, 0)
		}
		to := half.local(on, 1)
		add := func(from, to *local, kink bool) {
			half.add(on, from, to)
			u := origin + sign*from.angle()
			low, high = min(low, u), max(high, u)
			// A critical place may fall on the joint between two short sides.
			if kink || !(sign*from.slope*lastSlope > 0) {
				s.kinks = append(s.kinks, u)
			}
			lastSlope = sign * (to.level - from.level)
		}
		if !opposite(from.slope, to.slope) {
			add(&from, &to, on.corner)
			continue
		}
		foot := half.local(on, critical(from.mark, to.mark, half.along(on)).x)
		add(&from, &foot, on.corner)
		add(&foot, &to, true)
	}
	return low, high
}

func (s *regionOnRay) at(u float64) (cdf, density float64) {
	t := s.d + u
	if t <= 0 {
		return 0, 0
	}
	sinHalf, cosHalf := math.Sincos(t / 2)
	level, backLevel := sinHalf*sinHalf, cosHalf*cosHalf
	front, back := s.front.sum(level), s.back.sum(backLevel)
	// From the antipode, θ runs the other way, and inside is outside.
	inside, outside := front.inside-back.outside, front.outside-back.inside
	area := s.kind.area
	return level + (backLevel*inside+level*outside)/area, sinHalf * cosHalf * (area - inside + outside) / area
}

func (s *regionOnRay) appendKinks(dst []float64) []float64 { return append(dst, s.kinks...) }

func (s *regionOnRay) prepareDraws() (err error) {
	s.planes, err = s.kind.planes()
	return err
}

func (s *regionOnRay) draw(source *random.Source) float64 {
	return s.front.frame.Distance(drawPlace(s.planes, source))/sphere.Radius - s.d
}
