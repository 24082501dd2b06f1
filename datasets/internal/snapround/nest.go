package snapround

import (
	"cmp"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
)

// nest gives each clockwise ring, as a hole, to the innermost counterclockwise ring around it.
func nest(rings [][]point) (polygons [][][]point) {
	var holes [][]point
	var boxes []segment // as diagonals
	for _, ring := range rings {
		n, first := len(ring), slices.Index(ring, slices.MinFunc(ring, comparePoints))
		if (segment{ring[(first+n-1)%n], ring[first]}).side(ring[(first+1)%n]) > 0 {
			polygons, boxes = append(polygons, [][]point{ring}), append(boxes, diagonalOf(ring))
		} else {
			holes = append(holes, ring)
		}
	}
	if holes == nil {
		return polygons
	}
	shells := newIndex(len(boxes), func(i int) rtree.Box { return boxes[i].box() })
	for _, hole := range holes {
		var around []int
		shells.search(segment{hole[0], hole[0]}.box(), func(i int) { around = append(around, i) })
		slices.SortFunc(around, func(i, j int) int {
			return cmp.Compare(stepsBetween(boxes[i].from, boxes[i].to), stepsBetween(boxes[j].from, boxes[j].to))
		})
		// A hole may touch a ring at a corner, but not at the middle of a side.
		for len(around) > 1 && !surroundsHalf(polygons[around[0]][0], hole[0].add(hole[1])) {
			around = around[1:]
		}
		polygons[around[0]] = append(polygons[around[0]], hole)
	}
	return polygons
}

func diagonalOf(ring []point) segment {
	low, high := ring[0], ring[0]
	for _, p := range ring {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return segment{low, high}
}

// surroundsHalf reports whether a ring winds around p/2.
func surroundsHalf(ring []point, p point) bool {
	winding := 0
	for i, corner := range ring {
		winding += segment{corner, ring[(i+1)%len(ring)]}.doubled().winding(p)
	}
	return winding != 0
}
