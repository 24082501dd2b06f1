package geometry

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// maxNested limits the rings of one path, since each is compared with all that are larger.
const maxNested = 10_000

// Nest sorts rings into parts and holes by the even-odd rule, and keeps their order. It only
// proposes: a wrong nesting is no valid region, which the exact check of every region then finds.
// Under the rule of nonzero winding, a ring inside another must run the other way.
func Nest(rings []uncertain.Polygon, winding bool) (uncertain.Region, error) {
	if len(rings) > maxNested {
		return nil, fmt.Errorf("the path has more than the limit of %d subpaths", maxNested)
	}
	boxes, areas, bySize := make([]r2.Box, len(rings)), make([]float64, len(rings)), make([]int, len(rings))
	for i, ring := range rings {
		boxes[i], areas[i], bySize[i] = ring.Bounds(), signedArea(ring), i
	}
	slices.SortStableFunc(bySize, func(i, j int) int { return cmp.Compare(math.Abs(areas[j]), math.Abs(areas[i])) })
	holds := func(outer, inner int) bool {
		if !boxes[outer].Contains(boxes[inner].Min) || !boxes[outer].Contains(boxes[inner].Max) {
			return false
		}
		// A ring may touch another with all its corners, but not with the middle of a side.
		a, b := rings[inner][0], rings[inner][1%len(rings[inner])]
		return surrounds(rings[outer], r2.Scale(0.5, r2.Add(a, b)))
	}
	const noRing = -1
	holeOf := slices.Repeat([]int{noRing}, len(rings))
	for rank, inner := range bySize {
		for _, outer := range slices.Backward(bySize[:rank]) {
			if !holds(outer, inner) {
				continue
			}
			if holeOf[outer] == noRing {
				holeOf[inner] = outer
				if winding && (areas[inner] > 0) == (areas[outer] > 0) {
					return nil, errors.New("a subpath lies inside another, and by the path's fill rule is no hole: " +
						"delete it, or use the even-odd rule")
				}
			}
			break
		}
	}
	var region uncertain.Region
	partOf := make([]int, len(rings))
	for i, ring := range rings {
		if holeOf[i] == noRing {
			partOf[i], region = len(region), append(region, []uncertain.Polygon{ring})
		}
	}
	for i, ring := range rings {
		if outer := holeOf[i]; outer != noRing {
			region[partOf[outer]] = append(region[partOf[outer]], ring)
		}
	}
	return region, nil
}

func signedArea(ring uncertain.Polygon) (area float64) {
	for i := 2; i < len(ring); i++ {
		area += r2.Cross(r2.Sub(ring[i-1], ring[0]), r2.Sub(ring[i], ring[0])) / 2
	}
	return area
}

// surrounds reports whether a ray from p crosses the ring an odd number of times.
func surrounds(ring uncertain.Polygon, p r2.Vec) (inside bool) {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if (a.Y > p.Y) != (b.Y > p.Y) && (r2.Cross(r2.Sub(b, a), r2.Sub(p, a)) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}
