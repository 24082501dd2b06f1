package uncertain

import (
	"image"
	"slices"
)

// support gives the rings around the cells of positive weight: anticlockwise, and clockwise around holes.
func (h Histogram) support() Support {
	var rings []Polygon
	walked := map[image.Point]bool{}
	for y, row := range h.Weights {
		for x := range row {
			start := image.Pt(x, y)
			if h.holds(start) && !h.holds(image.Pt(x, y-1)) && !walked[start] {
				rings = appendSimpleRings(rings, h.walkAround(start, walked))
			}
		}
	}
	return Support{Rings: rings}
}

func (h Histogram) holds(cell image.Point) bool {
	rows, columns := h.size()
	return cell.In(image.Rect(0, 0, columns, rows)) && h.Weights[cell.Y][cell.X] > 0
}

// walkAround follows the boundary from the lower side of a cell, with the cells on its left, and returns the places
// where it turns. It notes each cell whose lower side it passes.
func (h Histogram) walkAround(start image.Point, walked map[image.Point]bool) (turns []Vec) {
	east := image.Pt(1, 0)
	cell, ahead := start, east
	for {
		if ahead == east {
			walked[cell] = true
		}
		right := image.Pt(ahead.Y, -ahead.X)
		// Of the cell's corners, this is the one ahead and to the right.
		end := h.corner(cell.Y+(1+ahead.Y+right.Y)/2, cell.X+(1+ahead.X+right.X)/2)
		switch next := cell.Add(ahead); {
		case !h.holds(next):
			turns, ahead = append(turns, end), right.Mul(-1)
		case h.holds(next.Add(right)):
			turns = append(turns, end)
			cell, ahead = next.Add(right), right
		default:
			cell = next
		}
		if cell == start && ahead == east {
			return turns
		}
	}
}

// appendSimpleRings cuts a closed path wherever it comes back to a corner, as between two cells that touch only there.
func appendSimpleRings(rings []Polygon, corners []Vec) []Polygon {
	var path Polygon
	index := map[Vec]int{}
	for _, corner := range corners {
		start, again := index[corner]
		if !again {
			index[corner] = len(path)
			path = append(path, corner)
			continue
		}
		for _, passed := range path[start+1:] {
			delete(index, passed)
		}
		rings = append(rings, slices.Clone(path[start:]))
		path = path[:start+1]
	}
	return append(rings, path)
}
