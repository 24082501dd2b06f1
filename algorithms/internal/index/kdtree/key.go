package kdtree

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

// The margins of the pruning, with u = 2⁻⁵³. Each has a test that fails without it.
const (
	// A key is off by at most 5u, and the length made from it by 14u. This is 64u.
	lengthMargin = 0x1p-47
	// A key that underflowed is off by 2⁻¹⁰⁷⁴, and its root by 2⁻⁵³⁷.
	lengthUnderflowMargin = 0x1p-500
	// Turning a length into a key costs 3u, beside the 5u of the key that it meets. This is 64u.
	limitMargin = 0x1p-47
	// Two keys are each off by at most 5u. This is 32u.
	keyMargin = 0x1p-48
	// Each product in a key can lose 2⁻¹⁰⁷⁴ to underflow.
	keyUnderflowMargin = 0x1p-1000
)

// margin covers the rounding of a length or sum of lengths of the given size.
func margin(size float64) float64 { return size*lengthMargin + lengthUnderflowMargin }

// keyBound returns a key that no place as near as that of the given key exceeds.
func keyBound(key float64) float64 { return key*(1+keyMargin) + keyUnderflowMargin }

// keyFunction measures from a query. Far from the scene all distances round to the
// same float, so it measures how much they exceed base, the distance to the
// scene's hull. That keeps every bit, however far the query is.
//
//	           +--------- hull
//	q - - - -  o   p
//	   base    |
//
// A key rises with distance and needs no root: under L2 it is |p - q|² - base².
type keyFunction struct {
	metric     uncertain.Metric
	origin     uncertain.Vec // o, the place in the hull nearest to q
	lead       uncertain.Vec // 2(o - q); under L∞, what each axis lacks of base
	base       float64
	errorScale float64 // a length whose rounding errors enter every key
}

func newKeyFunction(q uncertain.Vec, hull r2.Box, metric uncertain.Metric) keyFunction {
	p := keyFunction{metric: metric, origin: q}
	inside := hull.Min.X <= q.X && q.X <= hull.Max.X && hull.Min.Y <= q.Y && q.Y <= hull.Max.Y
	if inside {
		return p
	}
	origin := boxes.Nearest(hull, q)
	if metric == uncertain.LInf {
		// Here keys can cancel, so o pays only for a query far beyond the hull's coordinates.
		size := max(-hull.Min.X, -hull.Min.Y, hull.Max.X, hull.Max.Y)
		if max(math.Abs(q.X), math.Abs(q.Y)) > 1024*size {
			ahead := math.Abs(q.X) - math.Abs(q.Y) - (math.Copysign(1, q.X)*origin.X - math.Copysign(1, q.Y)*origin.Y)
			p.origin, p.lead, p.errorScale = origin, uncertain.Vec{X: min(ahead, 0), Y: min(-ahead, 0)}, size
		}
	} else if base := r2.Norm(r2.Sub(origin, q)); base > 0x1p-400 {
		p.origin, p.lead, p.base = origin, r2.Scale(2, r2.Sub(origin, q)), base
	}
	return p
}

// key returns the key of a place in the hull.
func (p *keyFunction) key(at uncertain.Vec) float64 {
	return p.keyOfOffset(at.X-p.origin.X, at.Y-p.origin.Y)
}

func (p *keyFunction) keyOfOffset(x, y float64) float64 {
	if p.metric == uncertain.L2 {
		return p.euclideanKey(x, y)
	}
	if x, y = max(x, -x), max(y, -y); p.metric == uncertain.L1 {
		return x + y
	}
	return max(x+p.lead.X, y+p.lead.Y)
}

// euclideanKey suffers no cancellation, since each offset has the sign of its lead.
func (p *keyFunction) euclideanKey(x, y float64) float64 { return x*(x+p.lead.X) + y*(y+p.lead.Y) }

// nearestToZero returns the value of least size in [lo, hi], without a branch.
func nearestToZero(lo, hi float64) float64 { return ((lo + math.Abs(lo)) + (hi - math.Abs(hi))) * 0.5 }

// boxX and boxY give the offset of the nearest place in a box. Apart, they are small enough to inline.
func (p *keyFunction) boxX(box *r2.Box) float64 {
	return nearestToZero(box.Min.X-p.origin.X, box.Max.X-p.origin.X)
}
func (p *keyFunction) boxY(box *r2.Box) float64 {
	return nearestToZero(box.Min.Y-p.origin.Y, box.Max.Y-p.origin.Y)
}

// length returns the distance, less base, that a key stands for.
func (p *keyFunction) length(key float64) float64 {
	switch {
	case p.metric != uncertain.L2:
		return key
	case p.base == 0:
		return math.Sqrt(key)
	default:
		return key / (math.Sqrt(key+p.base*p.base) + p.base)
	}
}

// lengthBound returns a length that no place within the given distance of q exceeds.
func (p *keyFunction) lengthBound(q uncertain.Vec, distance float64) float64 {
	base := predicate.Comparator{Query: q, Metric: predicate.Metric(p.metric)}.To(p.origin, 0).Float()
	return distance - base + margin(base)
}

// limit returns a key that no place within length exceeds.
func (p *keyFunction) limit(length float64) float64 {
	if p.metric == uncertain.L2 {
		length *= length + 2*p.base
	}
	return length * (1 + limitMargin)
}
