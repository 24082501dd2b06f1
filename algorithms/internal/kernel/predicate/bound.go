package predicate

import "math"

// ConeBound holds the distances of some shapes between two cones. For each shape, and any q at
// distance t from Center, t - Outer ≤ δ(q) ≤ t - Inner and t + Inner ≤ Δ(q). Always |Inner| ≤ Outer,
// but for rounding. Its methods are float filters with no exact stage: they err only toward pruning less.
type ConeBound struct {
	Center       Vec
	Outer, Inner float64
}

const (
	// relativeMargin is 128u of the lengths involved. A distance is computed to 4u,
	// and the sums that make a bound or a gap of it cost under 4u more.
	relativeMargin = 0x1p-46
	// absoluteMargin is far above √(2·2⁻¹⁰⁷⁴), the length that squares can lose to underflow.
	absoluteMargin = 0x1p-500
)

// NewConeBound returns a bound that holds even though its radii were rounded a few times.
func NewConeBound(center Vec, outer, inner float64) ConeBound {
	margin := outer*relativeMargin + absoluteMargin
	return ConeBound{center, outer + margin, inner - margin}
}

// RadiiAbout returns the bound's radii about another centre, rounded, for [NewConeBound].
func (b *ConeBound) RadiiAbout(center Vec) (outer, inner float64) {
	away := b.distanceTo(center)
	return b.Outer + away, b.Inner - away
}

func (b *ConeBound) distanceTo(v Vec) float64 {
	x, y := v.X-b.Center.X, v.Y-b.Center.Y
	return math.Sqrt(x*x + y*y)
}

// Gaps returns base, which is below the distance from a disk's rim to Center, and an offset such
// that base + offset is below δ - radius at the disk's centre, for every shape. If it reports that
// all shapes certainly overlap the disk, base + offset is instead below Δ - radius.
func (b *ConeBound) Gaps(center Vec, radius float64) (base, offset float64, overlap bool) {
	away := b.distanceTo(center)
	margin := (away+radius+b.Outer)*relativeMargin + absoluteMargin
	if away+margin < radius+b.Inner && radius > 0 {
		return away - radius - margin, b.Inner, true
	}
	return away - radius - margin, -b.Outer, false
}

// FarOffset returns an offset that makes base a bound on Δ - radius, for one shape about the centre of
// its box. In the plane a shape's hull holds that centre, but for the u by which it was rounded.
func (b *ConeBound) FarOffset() float64 {
	return max(b.Inner, -magnitude(b.Center)*relativeMargin-absoluteMargin)
}
