package mend

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Ring is a list of corners, such as an uncertain.Polygon. A region is a list of parts, each a ring and then its holes.
type Ring interface{ ~[]r2.Vec }

// MapRings returns a copy of region with each ring changed.
func MapRings[R Ring](region [][]R, change func(R) R) [][]R {
	changed := make([][]R, len(region))
	for i, part := range region {
		for _, ring := range part {
			changed[i] = append(changed[i], change(ring))
		}
	}
	return changed
}

// WithoutRepeats drops each corner that equals the next, the closing one too.
func WithoutRepeats[R Ring](ring R) R {
	ring = slices.Compact(ring)
	if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
		return ring[:len(ring)-1]
	}
	return ring
}

// WithoutSpikes drops the corners at which a ring turns straight back, and the
// rings that have no area without them. It returns the corners dropped.
func WithoutSpikes[R Ring](region [][]R, geographic bool) (trimmed [][]R, tips []r2.Vec) {
	isTip := func(a, b, c r2.Vec) bool {
		// Across the antimeridian, a side does not run as its numbers do.
		wraps := geographic && max(math.Abs(a.X-b.X), math.Abs(c.X-b.X)) > 180
		return a == c || (!wraps && turnsBack(a, b, c))
	}
	trim := func(ring R) (kept R) {
		for _, corner := range ring {
			for n := len(kept); n >= 2 && isTip(kept[n-2], kept[n-1], corner); n-- {
				tips, kept = append(tips, kept[n-1]), kept[:n-1]
			}
			if len(kept) == 0 || kept[len(kept)-1] != corner {
				kept = append(kept, corner)
			}
		}
		for n := len(kept); n >= 3; n = len(kept) {
			switch {
			case kept[n-1] == kept[0]:
				kept = kept[:n-1]
			case isTip(kept[n-2], kept[n-1], kept[0]):
				tips, kept = append(tips, kept[n-1]), kept[:n-1]
			case isTip(kept[n-1], kept[0], kept[1]):
				tips, kept = append(tips, kept[0]), kept[1:]
			default:
				return kept
			}
		}
		tips = append(tips, kept...)
		return nil
	}
	for _, part := range MapRings(region, trim) {
		if len(part) > 0 && part[0] != nil {
			trimmed = append(trimmed, slices.DeleteFunc(part, func(ring R) bool { return ring == nil }))
		}
	}
	return trimmed, tips
}

// turnsBack reports, exactly, whether a and c lie on one ray from b.
func turnsBack(a, b, c r2.Vec) bool {
	if a == b || (a.X < b.X) != (c.X < b.X) || (a.X > b.X) != (c.X > b.X) || (a.Y < b.Y) != (c.Y < b.Y) || (a.Y > b.Y) != (c.Y > b.Y) {
		return false
	}
	if !inRange(a.X, a.Y, b.X, b.Y, c.X, c.Y) {
		return false
	}
	minus := func(p, q float64) *big.Rat {
		d := new(big.Rat).SetFloat64(p)
		return d.Sub(d, new(big.Rat).SetFloat64(q))
	}
	left, right := minus(a.X, b.X), minus(a.Y, b.Y)
	return left.Mul(left, minus(c.Y, b.Y)).Cmp(right.Mul(right, minus(c.X, b.X))) == 0
}

// inRange reports whether numbers are small enough for a scene, and so finite.
func inRange(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) <= maxMagnitude) })
}

// maxMagnitude keeps products of coordinates finite. No valid ring is larger.
const maxMagnitude = 1e150
