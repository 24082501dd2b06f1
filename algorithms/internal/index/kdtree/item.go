// Package kdtree is a linear-size index of a scene. It answers in the two stages
// of Section 3: find Δ(q) = min Δᵢ(q), then report the points with δᵢ(q) < Δ(q).
// It also finds the m locations nearest to q, for spiral search (Theorem 4.7).
// It has the answers of Theorems 3.1 and 3.2, without their worst-case bounds.
//
// Floats only prune, with margins that cover their rounding. What they leave
// open is decided by predicates.
package kdtree

import (
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/uncertain"
)

// Item is an entry of the tree: one location of a discrete or certain point, or
// a ball that holds a continuous point.
type Item struct {
	At uncertain.Vec
	// R is the radius of a ball, and W the probability that the owner is at the location or in the ball.
	R, W  float64
	Owner int32
	// Count is the number of the owner's locations, or one of round and cover.
	// An owner that may not exist has one more, which is nowhere.
	Count int32
}

const (
	round int32 = 0  // The ball is the owner's own disk.
	cover int32 = -1 // The ball only covers the owner.
)

// CountItems returns the number of items that a scene makes.
func CountItems(points []uncertain.Point) int {
	count := len(points)
	for i := range points {
		count += max(len(shape.Locations(&points[i]))-1, 0)
	}
	return count
}

// AppendItems appends the items of the point p, whose index is owner.
func AppendItems(dst []Item, owner int, p *uncertain.Point, metric uncertain.Metric) []Item {
	exists := p.Exists()
	nowhere := int32(oneIf(exists < 1))
	if locations := shape.Locations(p); locations != nil {
		total, count := locations.TotalWeight(), int32(len(locations))+nowhere
		for _, location := range locations {
			w := exists * (location.W / total)
			dst = append(dst, Item{At: location.At, W: w, Owner: int32(owner), Count: count})
		}
		return dst
	}
	center, radius, tight := shape.Of(p).Cover(metric)
	item := Item{At: center, R: radius, W: exists, Owner: int32(owner), Count: round}
	if !tight {
		item.Count = cover
	} else if radius == 0 {
		item.Count = 1 + nowhere
	}
	return append(dst, item)
}
