package outline

import (
	"fmt"
	"slices"

	"github.com/tidwall/btree"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Ring names a ring of a region. Hole is 0 for a part's outer ring.
type Ring struct{ Part, Hole int }

func (r Ring) String() string {
	if r.Hole == 0 {
		return fmt.Sprintf("part %d", r.Part+1)
	}
	return fmt.Sprintf("hole %d of part %d", r.Hole, r.Part+1)
}

// Anticlockwise reports which way a simple polygon runs.
func Anticlockwise(corners []r2.Vec) bool {
	n, first := len(corners), 0
	for i, corner := range corners {
		if corner.X <= corners[first].X && predicate.ComparePlaces(corner, corners[first]) < 0 {
			first = i
		}
	}
	return predicate.Orient(corners[(first+n-1)%n], corners[first], corners[(first+1)%n]) > 0
}

// CheckRegion reports why parts, each a simple ring and its simple holes, do not form a region.
func CheckRegion[P ~[]r2.Vec](parts [][]P) error {
	if len(parts) == 1 && len(parts[0]) == 1 {
		return nil
	}
	_, err := RegionTrapezoids(parts)
	return err
}

// RegionTrapezoids cuts up a region whose rings are simple, or reports why it is none.
//
// Each side knows on which hand its part lies. If no two sides cross or overlap, the
// rings form a region just when, up every vertical line, each side that enters a part
// is followed by one that leaves the same part. Rings may thus touch at single places.
func RegionTrapezoids[P ~[]r2.Vec](parts [][]P) ([]Trapezoid, error) {
	var starts []*regionSide
	for i, part := range parts {
		for j, corners := range part {
			insideLeft := Anticlockwise(corners) == (j == 0)
			sides := make([]regionSide, len(corners))
			for k, from := range corners {
				to := corners[(k+1)%len(corners)]
				if sides[k] = (regionSide{side: side{Side: Side{from, to}}, ring: Ring{i, j}, enters: insideLeft}); predicate.ComparePlaces(from, to) > 0 {
					sides[k].Side, sides[k].enters = Side{to, from}, !insideLeft
				}
				starts = append(starts, &sides[k])
			}
		}
	}
	ends := slices.Clone(starts)
	slices.SortStableFunc(starts, func(a, b *regionSide) int { return predicate.ComparePlaces(a.Left, b.Left) })
	slices.SortStableFunc(ends, func(a, b *regionSide) int { return predicate.ComparePlaces(a.Right, b.Right) })

	s := regionSweep{line: btree.NewBTreeGOptions(func(a, b *regionSide) bool { return below(&a.side, &b.side) }, btree.Options{NoLocks: true})}
	for len(ends) > 0 && s.fault == nil {
		if len(starts) > 0 && predicate.ComparePlaces(starts[0].Left, ends[0].Right) < 0 {
			s.insert(starts[0])
			starts = starts[1:]
		} else {
			s.remove(ends[0])
			ends = ends[1:]
		}
	}
	return s.pieces, s.fault
}

type regionSide struct {
	side
	ring Ring
	// enters says that the ring's part lies above the side.
	enters      bool
	under, over *regionSide
}

type regionSweep struct {
	line   *btree.BTreeG[*regionSide]
	pieces []Trapezoid
	fault  error
}

func (s *regionSweep) insert(e *regionSide) {
	var under, over *regionSide
	s.line.Ascend(e, func(other *regionSide) bool {
		over = other
		return false
	})
	if over != nil {
		under = over.under
	} else {
		under, _ = s.line.Max()
	}
	s.line.Set(e)
	s.link(under, e, e.Left)
	e.since = e.Left.X
	s.link(e, over, e.Left)
}

func (s *regionSweep) remove(e *regionSide) {
	s.line.Delete(e)
	s.link(e.under, e.over, e.Right)
	s.link(e, nil, e.Right)
}

// link makes two sides neighbours at a corner, and closes the gap that was above under. Either may be nil.
func (s *regionSweep) link(under, over *regionSide, at r2.Vec) {
	if over != nil {
		over.under = under
	}
	if under == nil || s.fault != nil {
		return
	}
	if under.since < at.X {
		if s.fault = gapFault(under, under.over); s.fault == nil && under.enters {
			s.pieces = append(s.pieces, Trapezoid{under.Side, under.over.Side, under.since, at.X})
		}
	}
	if under.over, under.since = over, at.X; over != nil && s.fault == nil {
		s.fault = meetingFault(under, over)
	}
}

// gapFault judges the gap between two neighbours. over is nil above the topmost side.
func gapFault(under, over *regionSide) error {
	if over == nil && !under.enters || over != nil && under.enters != over.enters && (over.enters || under.ring.Part == over.ring.Part) {
		return nil
	}
	// A side that enters below one that enters, or leaves above one that leaves, lies in the other's inside.
	inner, outer := over, under
	if over == nil || !under.enters {
		inner, outer = under, over
	}
	switch {
	case outer == nil || inner.ring.Hole > 0 && (outer.ring.Hole == 0 || outer.ring.Part != inner.ring.Part):
		return strayHole(inner)
	case outer.ring.Hole > 0 && inner.ring.Hole == 0 && outer.ring.Part == inner.ring.Part:
		return strayHole(outer)
	}
	return fmt.Errorf("%v and %v overlap, near (%v, %v)", outer.ring, inner.ring, inner.Left.X, inner.Left.Y)
}

func strayHole(e *regionSide) error {
	return fmt.Errorf("%v is not inside that part, near (%v, %v)", e.ring, e.Left.X, e.Left.Y)
}

// meetingFault reports two sides that cross or overlap. One may end on the other.
func meetingFault(a, b *regionSide) error {
	left, right := predicate.Orient(a.Left, a.Right, b.Left), predicate.Orient(a.Left, a.Right, b.Right)
	switch {
	case left == 0 && right == 0 && predicate.ComparePlaces(a.Left, b.Right) < 0 && predicate.ComparePlaces(b.Left, a.Right) < 0:
		return fmt.Errorf("%v and %v share a stretch of the side from (%v, %v) to (%v, %v)", a.ring, b.ring, a.Left.X, a.Left.Y, a.Right.X, a.Right.Y)
	case left*right < 0 && predicate.Orient(b.Left, b.Right, a.Left)*predicate.Orient(b.Left, b.Right, a.Right) < 0:
		return fmt.Errorf("%v and %v cross, on the side from (%v, %v) to (%v, %v)", a.ring, b.ring, a.Left.X, a.Left.Y, a.Right.X, a.Right.Y)
	}
	return nil
}
