package clip

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// join links chains end to start, into rings that pass through no junction twice.
func join(chains []chain) []chain {
	leaving := make(map[r2.Vec][]chain, len(chains))
	for _, c := range chains {
		leaving[c[0]] = append(leaving[c[0]], c)
	}
	var rings []chain
	passed := map[r2.Vec]int{}
	for _, first := range chains {
		if len(leaving[first[0]]) == 0 {
			continue
		}
		path := chain{first[0]}
		clear(passed)
		for {
			here := path.last()
			if i, again := passed[here]; again && i < len(path)-1 && path[i] == here {
				rings, path = append(rings, slices.Clone(path[i:len(path)-1])), path[:i+1]
			}
			passed[here] = len(path) - 1
			choices := leaving[here]
			if len(choices) == 0 {
				break
			}
			next := sharpestLeft(path, choices)
			path = append(path, choices[next][1:]...)
			leaving[here] = slices.Delete(choices, next, next+1)
		}
	}
	return rings
}

// sharpestLeft chooses how to go on where a face touches itself, so that pieces which only touch stay apart.
func sharpestLeft(path chain, choices []chain) int {
	if len(choices) == 1 || len(path) == 1 {
		return 0
	}
	heading := r2.Unit(r2.Sub(path.last(), path[len(path)-2]))
	best, bestTurn := 0, math.Inf(-1)
	for i, c := range choices {
		way := r2.Sub(c[1], c[0])
		if turn := math.Atan2(r2.Cross(heading, way), r2.Dot(heading, way)); turn > bestTurn {
			best, bestTurn = i, turn
		}
	}
	return best
}

// nest gives each clockwise ring, as a hole, to the smallest counterclockwise ring around it.
// Where rounding has put its corner outside them all, it goes to the largest.
func (t *Tiling) nest(rings []chain) [][][]r2.Vec {
	var polygons [][][]r2.Vec
	var areas []float64
	var holes []chain
	for _, ring := range rings {
		if area := t.sweep(ring, ring[0]); area > 0 {
			polygons, areas = append(polygons, [][]r2.Vec{ring}), append(areas, area)
		} else if area < 0 {
			holes = append(holes, ring)
		}
	}
	for _, hole := range holes {
		// A hole may touch its ring at a corner, but not along a side.
		probe := r2.Add(hole[0], r2.Scale(0.5, r2.Sub(hole[1], hole[0])))
		best := -1
		for i, polygon := range polygons {
			if (best < 0 || areas[i] < areas[best]) && encloses(polygon[0], probe) {
				best = i
			}
		}
		if best < 0 && len(areas) > 0 {
			best = slices.Index(areas, slices.Max(areas))
		}
		if best >= 0 {
			polygons[best] = append(polygons[best], hole)
		}
	}
	return polygons
}

func encloses(ring chain, p r2.Vec) bool {
	inside := false
	a := ring.last()
	for _, b := range ring {
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X-a.X < (p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
		a = b
	}
	return inside
}
