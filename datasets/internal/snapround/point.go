package snapround

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/peterstace/simplefeatures/rtree"
)

// point is a place of the grid, in steps. Its pixel is the places that round to it: [x - ½, x + ½) × [y - ½, y + ½).
type point struct{ x, y int64 }

func (p point) sub(q point) point { return point{p.x - q.x, p.y - q.y} }
func (p point) add(q point) point { return point{p.x + q.x, p.y + q.y} }

func comparePoints(p, q point) int {
	if p.x != q.x {
		return cmp.Compare(p.x, q.x)
	}
	return cmp.Compare(p.y, q.y)
}

// crossSign returns the sign of u × v.
func crossSign(u, v point) int {
	leftHigh, leftLow := product(u.x, v.y)
	rightHigh, rightLow := product(u.y, v.x)
	return cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

// product multiplies in two's complement of 128 bits.
func product(a, b int64) (high int64, low uint64) {
	unsigned, low := bits.Mul64(uint64(a), uint64(b))
	return int64(unsigned) - a>>63&b - b>>63&a, low
}

type segment struct{ from, to point }

// side returns 1 if p is on the left of the segment's line, -1 if on the right, and else 0.
func (s segment) side(p point) int { return crossSign(s.to.sub(s.from), p.sub(s.from)) }

func (s segment) doubled() segment { return segment{s.from.add(s.from), s.to.add(s.to)} }

func (s segment) box() rtree.Box {
	return rtree.Box{
		MinX: float64(min(s.from.x, s.to.x)), MinY: float64(min(s.from.y, s.to.y)),
		MaxX: float64(max(s.from.x, s.to.x)), MaxY: float64(max(s.from.y, s.to.y)),
	}
}

// crossing returns the pixel in which two segments cross, if they do so inside both.
func (s segment) crossing(t segment) (_ point, ok bool) {
	if s.side(t.from)*s.side(t.to) >= 0 || t.side(s.from)*t.side(s.to) >= 0 {
		return point{}, false
	}
	cross := func(u, v point) *big.Int {
		left := new(big.Int).Mul(big.NewInt(u.x), big.NewInt(v.y))
		return left.Sub(left, new(big.Int).Mul(big.NewInt(u.y), big.NewInt(v.x)))
	}
	run, other := s.to.sub(s.from), t.to.sub(t.from)
	share := new(big.Rat).SetFrac(cross(t.from.sub(s.from), other), cross(run, other))
	round := func(length int64) int64 {
		x := new(big.Rat).Mul(share, big.NewRat(length, 1))
		x.Add(x, big.NewRat(1, 2))
		return new(big.Int).Div(x.Num(), x.Denom()).Int64()
	}
	return s.from.add(point{round(run.x), round(run.y)}), true
}

// meetsPixel reports whether a segment passes through the pixel of a point in its box.
func (s segment) meetsPixel(p point) bool {
	doubled, center := s.doubled(), p.add(p)
	var left, right bool
	for _, corner := range [4]point{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		side := doubled.side(center.add(corner))
		if side == 0 && corner == (point{-1, -1}) { // The only corner that the pixel has.
			return true
		}
		left, right = left || side > 0, right || side < 0
	}
	return left && right
}

// winding returns what a segment adds to the winding number just to the left of p, as a ray to the left counts it.
func (s segment) winding(p point) int {
	switch fromAbove, toAbove := s.from.y > p.y, s.to.y > p.y; {
	case fromAbove && !toAbove && s.side(p) > 0:
		return 1
	case toAbove && !fromAbove && s.side(p) < 0:
		return -1
	}
	return 0
}

// index finds boxes by their numbers.
type index struct{ tree *rtree.RTree }

func newIndex(n int, boxOf func(i int) rtree.Box) index {
	items := make([]rtree.BulkItem, n)
	for i := range items {
		items[i] = rtree.BulkItem{Box: boxOf(i), RecordID: i}
	}
	return index{rtree.BulkLoad(items)}
}

// search visits the boxes that meet a box.
func (x index) search(box rtree.Box, visit func(i int)) {
	_ = x.tree.RangeSearch(box, func(i int) error { // The only error would be the callback's.
		visit(i)
		return nil
	})
}
