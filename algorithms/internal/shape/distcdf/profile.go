// Package distcdf gives the distribution of the Euclidean distance from a query q
// to a continuous point Pᵢ: the cdf Gᵢ(r) = Pr[d(q, Pᵢ) ≤ r] and the density gᵢ(r)
// of Eq. (1). Both change only between δᵢ(q) and Δᵢ(q).
//
// A distance is written as t, its excess over an origin that the caller picks
// within the point's range. Each formula then works in units of the point's own
// size, so a tiny point far away loses no digits.
//
// Each shape has a file, with its Reset method and its implementation of distribution.
package distcdf

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
)

const (
	// Precision is the share of a point's width to which distances must be known.
	// It moves a cdf by about 4e-12, a small part of the 1e-9 that exact promises.
	Precision = 0x1p-38
	// rounding is the relative error of a short formula: eight roundings.
	rounding = 0x1p-50
	// From farEnough sizes away, a circle about the query is straight to within rounding.
	farEnough = 0x1p60
	// maxHalvings bounds the work of Integral, where rounding keeps its error from falling.
	maxHalvings = 12
	// Below sineSeriesLimit, five terms give x - sin x to full precision. Above, subtracting loses under ten bits.
	sineSeriesLimit = 0.1
)

// distribution is what a shape supplies, beside its [Range].
type distribution interface {
	// at returns the cdf, and the density for each unit of the range, at a t within the range.
	at(t float64) (cdf, density float64)
	// appendKinks appends each t at which the cdf is not smooth.
	appendKinks(dst []float64) []float64
	// observedError returns the greatest error of a cdf that at has found in its own results.
	observedError() float64
}

// Range says where and how fast a cdf rises.
type Range struct {
	// The cdf rises from 0 at t = Start, which is δᵢ, to 1 at t = End, which is Δᵢ.
	Start, End float64
	// Width is the scale on which the cdf changes.
	Width float64
	// RoundingError estimates the rounding error of the cdf.
	RoundingError float64
	// Steep says that the cdf may rise noticeably between one float t and the next.
	Steep bool

	unit float64
}

// Profile is the distribution of one point's distance. Call a Reset method first.
type Profile struct {
	Range
	shape distribution

	// Each kind's memory is kept for the next query.
	disk      *disk
	gaussian  *gaussian
	ellipse   *ellipse
	polygon   *polygon
	histogram *histogram
	// rings are those of a region, and reversed holds the ones that ran the wrong way.
	rings    [][]uncertain.Vec
	reversed []uncertain.Vec
}

func reuse[T any](kept **T) *T {
	if *kept == nil {
		*kept = new(T)
	}
	return *kept
}

// frame measures in a point's own size, from an anchor at t = offset that is d
// sizes from the query. The circle at t has the radius d + u.
type frame struct{ offset, size, d float64 }

func newFrame(from predicate.Comparator, origin predicate.Distance, anchor uncertain.Vec, size, width float64) frame {
	distance := from.To(anchor, 0)
	return frame{from.Gap(distance, origin, width*Precision), size, min(distance.Float()/size, farEnough)}
}

func (f *frame) u(t float64) float64 { return (t - f.offset) / f.size }
func (f *frame) t(u float64) float64 { return f.offset + u*f.size }

// At returns the cdf and the density at t.
func (p *Profile) At(t float64) (cdf, density float64) {
	if t <= p.Start {
		return 0, 0
	}
	if t >= p.End {
		return 1, 0
	}
	cdf, density = p.shape.at(t)
	return clamp(cdf), density
}

// AtSum returns the cdf at t + tail, where tail is too small to change the float t.
// It differs from [Profile.At] only if the cdf is steep.
func (p *Profile) AtSum(t, tail float64) float64 {
	switch shape := p.shape.(type) {
	case *thinPolygon:
		cdf, _ := shape.atSum(t, tail)
		return clamp(cdf)
	case *ellipse:
		shape.observeRounding(p, t)
	}
	cdf, _ := p.At(t)
	return cdf
}

// Unit returns the length for which [Profile.At] gives the density. A density
// for each unit of t could overflow.
func (p *Profile) Unit() float64 { return p.unit }

// ObservedError returns the greatest error that the cdf has found in its own values since the last reset.
func (p *Profile) ObservedError() float64 { return p.shape.observedError() }

// Same reports whether two round points have one profile.
func (p *Profile) Same(other *Profile) bool {
	if p.Start != other.Start {
		return false
	}
	switch a := p.shape.(type) {
	case *disk:
		b, ok := other.shape.(*disk)
		return ok && *a == *b
	case *gaussian:
		b, ok := other.shape.(*gaussian)
		return ok && *a == *b
	}
	return false
}

// AppendCuts appends Start, End and each t between at which the cdf is not smooth.
func (p *Profile) AppendCuts(dst []float64) []float64 {
	return p.shape.appendKinks(append(dst, p.Start, p.End))
}

// Integral returns the integral of the cdf from a to b, which have no cut between them.
func (p *Profile) Integral(a, b float64) float64 { return p.integral(a, b, maxHalvings) }

func (p *Profile) integral(a, b float64, depth int) float64 {
	var sum quadrature.Sum
	rule := quadrature.Smooth()
	for i := range rule {
		cdf, _ := p.At(a + (b-a)*rule[i].X)
		sum.Add(&rule[i], cdf)
	}
	if depth == 0 || sum.ErrorEstimate()*(b-a) <= max(Precision, p.RoundingError)*p.unit {
		return sum.Value * (b - a)
	}
	return p.integral(a, (a+b)/2, depth-1) + p.integral((a+b)/2, b, depth-1)
}

// clamp limits x to [0, 1]. Its branches are quicker than min and max, and also keep a NaN.
func clamp(x float64) float64 {
	if x < 0 {
		return 0
	}
	if x > 1 {
		return 1
	}
	return x
}

// lessSine returns x - sin x, given the sine, without cancellation for small x.
func lessSine(x, sine float64) float64 {
	if math.Abs(x) > sineSeriesLimit {
		return x - sine
	}
	y := x * x
	return x * y * (1.0/6 - y*(1.0/120-y*(1.0/5040-y*(1.0/362880-y*(1.0/39916800)))))
}
