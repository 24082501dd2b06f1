package uncertain

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/internal/boxes"
	"example.com/pnn/internal/mend"
)

// Region is the uniform distribution on one or more parts. A part is a ring and
// then its holes, each a simple polygon that may run either way round.
//
// Holes lie within their part's ring, and neither two holes nor two parts
// overlap, though a part may lie in another's hole. Rings may touch each other at
// single places, but not along a side.
type Region [][]Polygon

// Bounds implements [Distribution].
func (r Region) Bounds() r2.Box {
	box := boxes.Empty()
	for _, part := range r {
		for _, ring := range part {
			box = boxes.Union(box, ring.Bounds())
		}
	}
	return box
}

func (r Region) validate() error {
	if len(r) == 0 {
		return errors.New("the region has no parts")
	}
	for i, part := range r {
		if len(part) == 0 {
			return fmt.Errorf("part %d has no ring", i+1)
		}
		for j, ring := range part {
			if err := ring.validate(); err != nil {
				return fmt.Errorf("%v: %w", outline.Ring{Part: i, Hole: j}, err)
			}
		}
	}
	return outline.CheckRegion(r)
}

func (r Region) support() Support { return Support{Rings: slices.Concat(r...)} }

func (r Region) transform(move func(Vec) Vec, _ float64) Distribution {
	return Region(mend.MapRings(r, func(ring Polygon) Polygon { return ring.moved(move) }))
}
