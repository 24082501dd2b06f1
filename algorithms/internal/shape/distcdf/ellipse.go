package distcdf

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// An ellipse thinner than leastMinor semi-major axes, such as a segment, gets that
	// width. Rounding moves the rim by as much, and the sums need a width to divide by.
	leastMinor = rounding
	// Down to ordinaryMinor the rounding error is foreseen from the width. A thinner ellipse has a steep
	// cdf where a circle runs along it. That matters only to a location just as far away, and is observed then.
	ordinaryMinor = 0x1p-10
	// These coefficients of arcNodes are fitted to an error of 3e-12, which TestEllipseMatchesStrips checks.
	baseArcNodes, arcNodesPerAngle, arcNodesPerReach, arcNodesPerBoth = 5.5, 1.3, 2, 1.5
)

// ellipse is a uniform or Gaussian ellipse. Stretched along its minor axis it is the unit disk, with a
// density that depends only on the distance s from the centre. So by Green's theorem
//
//	2π G(r) = ∮ M(s) dφ
//
// around the part within the circle, where M(s) is the mass within s. Along the rim M is 1.
// Along an arc of the circle the integral is an area if the density is uniform, and else takes a Gauss rule.
type ellipse struct {
	frame
	rim
	// The density falls as exp(-falloff s²), and is peak times the uniform one at the centre.
	falloff, peak float64
	worstError    float64
}

// VisibleEllipse returns the part of e beyond which it has too little mass to matter in floats, and its [Falloff].
func VisibleEllipse(e uncertain.Ellipse) (_ predicate.Ellipse, falloff float64) {
	if e.Cutoff > maxSigmas {
		share := maxSigmas / e.Cutoff
		e.SemiMajor, e.SemiMinor, e.Cutoff = max(e.SemiMajor*share, math.SmallestNonzeroFloat64), e.SemiMinor*share, maxSigmas
	}
	if e.Cutoff > flatSigmas {
		falloff = e.Cutoff * e.Cutoff / 2
	}
	return predicate.Ellipse{Center: e.Center, SemiMajor: e.SemiMajor, SemiMinor: e.SemiMinor, Angle: e.Angle}, falloff
}

// ResetEllipse makes p the profile of an ellipse that is not a certain point.
func (p *Profile) ResetEllipse(from predicate.Comparator, origin predicate.Distance, given uncertain.Ellipse) {
	e, falloff := VisibleEllipse(given)
	if e.SemiMinor == e.SemiMajor {
		p.resetRound(from, origin, e.Center, e.SemiMajor, falloff)
		return
	}
	view := e.View(from.Query)
	view.Minor = max(view.Minor, leastMinor)
	anchor, far := from.Query, view.X+view.Y > 2*farSizes
	if far {
		anchor = e.Center
	}
	k := reuse(&p.ellipse)
	width := e.SemiMajor * view.Minor / (1 + falloff/widthFalloff)
	k.frame, k.falloff, k.peak, k.worstError = newFrame(from, origin, anchor, e.SemiMajor, width), falloff, peakOf(falloff), 0
	least, greatest := k.reset(view, far)
	k.d = k.distance
	p.shape, p.Range = k, Range{
		Start: k.t(least), End: k.t(greatest), Width: width, Steep: view.Minor < ordinaryMinor, unit: e.SemiMajor,
		RoundingError: rounding * (1 + falloff/widthFalloff) / max(view.Minor, min(greatest-least, ordinaryMinor)),
	}
}

func (k *ellipse) appendKinks(dst []float64) []float64 {
	for _, u := range k.kinks[:k.kinkCount] {
		dst = append(dst, k.t(u))
	}
	return dst
}

func (k *ellipse) observedError() float64 { return k.worstError }

// observeRounding notes how far the cdf moves when rounding moves the rim.
func (k *ellipse) observeRounding(p *Profile, t float64) {
	step := rounding * (k.size + math.Abs(t) + math.Abs(k.offset))
	below, _ := p.At(t - step)
	above, _ := p.At(t + step)
	k.worstError = max(k.worstError, above-below)
}

func (k *ellipse) at(t float64) (cdf, density float64) {
	u := k.u(t)
	rho := k.d + u
	if rho <= 0 {
		return 0, 0
	}
	var buffer [maxKnots]rimPlace
	crossings, within := k.appendCrossings(buffer[:0], u)
	switch {
	case len(crossings) > 0:
		cdf = 2 * math.Pi
	case within:
		return 1, 0
	case k.holdsQuery:
		whole := circleArc{middle: r2.Vec{X: k.X - rho, Y: k.Y}, normal: r2.Vec{X: 1}, half: math.Pi}
		cdf, density = k.alongArc(&whole, rho)
	}
	// Each stretch of the rim outside the circle gives way to an arc of the circle.
	for i := range crossings {
		if leave := &crossings[i]; leave.leaves {
			enter, turn := &crossings[0], 2*math.Pi
			if i+1 < len(crossings) {
				enter, turn = &crossings[i+1], 0
			}
			turn += enter.angle - leave.angle
			arc := k.arcBetween(leave.at, enter.at, turn)
			mass, height := k.alongArc(&arc, rho)
			cdf, density = cdf+(mass-turn), density+height
		}
	}
	return cdf * (1 / (2 * math.Pi)), density * 2 * rho / (math.Pi * k.Minor)
}

// circleArc is an arc of a circle about the query, in the ellipse's frame.
type circleArc struct {
	// middle is that of its chord, and normal the direction from the query to its own middle.
	middle, normal r2.Vec
	// half is half its angle, and sine that of the whole angle.
	half, sine float64
	// wedge is the cross product of its ends, in the unit disk.
	wedge float64
}

// arcBetween returns the arc between two places on the unit circle that are turn apart. Its chord is
// parallel to the rim halfway between them, which gives it a direction even where they coincide.
func (k *ellipse) arcBetween(from, to r2.Vec, turn float64) circleArc {
	sum := r2.Add(from, to)
	halfway := r2.Vec{X: to.Y - from.Y, Y: from.X - to.X}
	if turn < math.Pi/2 {
		halfway = sum
	} else if turn > 3*math.Pi/2 {
		halfway = r2.Scale(-1, sum)
	}
	arc := circleArc{middle: r2.Vec{X: sum.X / 2, Y: k.Minor * sum.Y / 2}, wedge: r2.Cross(from, to)}
	normal := r2.Vec{X: k.Minor * halfway.X, Y: halfway.Y}
	length := math.Sqrt(r2.Norm2(normal))
	halfChord := math.Abs(r2.Cross(from, halfway)) * length / r2.Norm2(halfway)
	toChord := r2.Vec{X: arc.middle.X - k.X, Y: arc.middle.Y - k.Y}
	// Across a thin ellipse, the rounding of the ends would turn the chord. It is also at right angles to toChord.
	if k.Minor < ordinaryMinor && k.Minor*math.Abs(toChord.Y)+2*halfChord < math.Abs(toChord.X) {
		normal = r2.Scale(math.Copysign(1, toChord.X*halfway.X), toChord)
		length = math.Sqrt(r2.Norm2(normal))
		halfChord = k.Minor * math.Abs((to.Y-from.Y)/2/toChord.X) * length
	}
	arc.normal = r2.Scale(1/length, normal)
	if height := r2.Dot(toChord, arc.normal); height != 0 || halfChord > 0 {
		arc.half, arc.sine = math.Atan2(halfChord, height), 2*halfChord*height/(halfChord*halfChord+height*height)
	}
	return arc
}

// alongArc returns ∫ M dφ along an arc, and half its angle times the mean density on it, relative to the uniform one.
func (k *ellipse) alongArc(arc *circleArc, rho float64) (mass, height float64) {
	if k.falloff == 0 {
		return arc.wedge + rho*rho*lessSine(2*arc.half, arc.sine)/k.Minor, arc.half
	}
	// In the unit disk the arc is apex + tangent sin ψ - normal (1 - cos ψ), for |ψ| ≤ half.
	normal := r2.Vec{X: rho * arc.normal.X, Y: rho * arc.normal.Y / k.Minor}
	tangent := r2.Vec{X: -rho * arc.normal.Y, Y: rho * arc.normal.X / k.Minor}
	bulge := versine(arc.half)
	apex := r2.Add(r2.Vec{X: arc.middle.X, Y: arc.middle.Y / k.Minor}, r2.Scale(bulge, normal))
	length := sineOf(min(bulge, 1))*math.Sqrt(r2.Norm2(tangent)) + bulge*math.Sqrt(r2.Norm2(normal))
	// With v = 1 - cos ψ, the exponent and the area swept each have an even part in v, and an odd part with the factor sin ψ.
	steps := decaySteps * k.falloff
	spread, skew := steps*r2.Norm2(tangent), 2*steps*r2.Dot(tangent, normal)
	even := [3]float64{steps * r2.Norm2(apex), 2 * (spread - steps*r2.Dot(apex, normal)), steps*r2.Norm2(normal) - spread}
	odd, sweep := 2*steps*r2.Dot(apex, tangent), r2.Cross(apex, tangent)
	var sum, moment, oddSum, lost float64
	for _, node := range quadrature.EvenRule(arcNodes(arc.half, length*math.Sqrt(k.falloff))) {
		sin, v := sineAndVersine(arc.half * node.X)
		mean, half := even[0]+v*(even[1]+v*even[2]), sin*(odd-v*skew)
		ahead, behind := meanDecay(mean+half), meanDecay(mean-half)
		both, apart := node.W*(ahead+behind), node.W*(ahead-behind)
		sum, moment, oddSum, lost = sum+both, moment+both*v, oddSum+apart*sin, lost+both*mean+apart*half
	}
	mass = sweep*sum + (r2.Cross(normal, tangent)-sweep)*moment - r2.Cross(apex, normal)*oddSum
	return mass * arc.half * k.peak, (1 - lost/(2*decaySteps)) * arc.half * k.peak
}

// arcNodes returns the pairs of nodes for an arc of the given half-angle, along either half of which the root of the exponent can change by reach.
func arcNodes(half, reach float64) int {
	if nodes := baseArcNodes + arcNodesPerAngle*half + (arcNodesPerReach+arcNodesPerBoth*half)*reach; nodes < quadrature.MaxNodes/2 {
		return int(nodes)
	}
	return quadrature.MaxNodes / 2
}
