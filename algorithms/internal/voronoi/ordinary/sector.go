// Package ordinary finds the curves γᵢ in an ordinary cell of the diagram of Δ, in plain floats with error bounds.
//
// A cell is ordinary if it is bounded, has a moderate number of neighbours, and floats prove that nothing
// in it is degenerate: every vertex is where two curves cross, where one crosses the cell's boundary, or where
// one passes from site to site. Most cells of most scenes are. All others are left to the exact builders.
//
// A cell is handled in sectors of less than a half turn about its focus. Rays cut a sector into slabs,
// each between an inner conic and an outer one:
//
//	╲ outer₁ ___ outer₂ ╱
//	 ╲___---│   ---___╱     outer: the witness disk contains another shape
//	  ╲  s₁ │  s₂    ╱      inner: it contains the cell's own
//	   ╲____│_______╱
//	      inner
//	        +               +  the focus
package ordinary

import (
	"math"

	"example.com/pnn/algorithms/internal/kernel/floatconic"
	"example.com/pnn/algorithms/internal/voronoi/sites"
)

type direction = floatconic.Direction

// curve is the conic on which a site of a shape is equal to the focus.
type curve struct {
	floatconic.Conic
	site, shape int32
	side        *side // if the site is one
}

// piece is a curve in a range of directions.
type piece struct {
	*curve
	from, to direction
}

// slab is a part of a sector. Its inner curve is nil if it reaches the focus.
type slab struct {
	outer, inner *curve
	from, to     direction
}

// sector is the part of a cell in some directions, which shrinks as shapes are added. It is for one goroutine.
type sector struct {
	*sites.Scene
	floatconic.Filter
	nearby sites.Nearby
	slabs  []slab
	// horizon stands for infinity. A sector that reaches it is not ordinary.
	horizon curve
	// usualCutoff follows the cutoffs that the latest shapes needed, and widest is that of the present one.
	usualCutoff, widest float64

	curves []curve // storage
	listed []*curve
	pieces []piece
	spare  []slab
}

// These only save work.
const (
	// horizonFactor puts the horizon so many usual cutoffs away.
	horizonFactor = 64
	// cutoffMemory is the weight of the earlier shapes in the usual cutoff.
	cutoffMemory = 0.75
)

// cutoffMargin is far above the roundings of a cutoff and of a gap.
const cutoffMargin = 1 + 0x1p-20

// startRun forgets the earlier shapes, so that the work on a run depends on that alone.
func (s *sector) startRun(first int32) { s.usualCutoff, s.widest = 2*s.nearby.Restart(first), 0 }

// takeSteps returns the steps since its last call.
func (s *sector) takeSteps() int {
	steps := s.Steps + s.nearby.Steps
	s.Steps, s.nearby.Steps = 0, 0
	return steps
}

// startShape prepares for the sectors about a shape's sites.
func (s *sector) startShape(shape int32) {
	if s.widest > 0 {
		s.usualCutoff = cutoffMemory*s.usualCutoff + (1-cutoffMemory)*min(s.widest, 2*s.usualCutoff)
	}
	s.widest = 0
	s.horizon = curve{Conic: floatconic.Circle(horizonFactor * s.usualCutoff), site: none, shape: none}
	s.nearby.Start(shape, s.usualCutoff)
}

const none = -1

// newCurve returns room for a curve, which is valid until s.curves is emptied.
func (s *sector) newCurve(site, shape int32) *curve {
	if len(s.curves) == cap(s.curves) {
		s.curves = make([]curve, 0, 2*cap(s.curves)+64) // The old ones stay where they are.
	}
	s.curves = s.curves[:len(s.curves)+1]
	made := &s.curves[len(s.curves)-1]
	made.site, made.shape, made.side = site, shape, nil
	return made
}

// exists takes what setting a conic returned, and reports whether there is such a curve.
func (s *sector) exists(sign int) bool {
	if sign == 0 {
		s.Undecided = true
	}
	return sign > 0
}

func (s *sector) addPiece(c *curve, from, to direction) {
	if last := len(s.pieces) - 1; last >= 0 && s.pieces[last].curve == c {
		s.pieces[last].to = to
	} else {
		s.pieces = append(s.pieces, piece{c, from, to})
	}
}

// addFarthest adds to s.pieces the farthest of some curves in a range. Three may meet only if lenient is set.
func (s *sector) addFarthest(best *curve, rest []*curve, from, to direction, lenient bool) {
	var split floatconic.Split
	for i, next := range rest {
		if lenient {
			s.CompareWithin(&split, &best.Conic, &next.Conic, from, to)
		} else {
			s.Compare(&split, &best.Conic, &next.Conic, from, to)
		}
		if split.Parts != 1 {
			for part := range split.Parts {
				farther := pick(split.IsNearer(part), next, best)
				s.addFarthest(farther, rest[i+1:], split.Ends[part], split.Ends[part+1], lenient)
			}
			return
		}
		best = pick(split.IsNearer(0), next, best)
	}
	s.addPiece(best, from, to)
}

func pick(first bool, a, b *curve) *curve {
	if first {
		return a
	}
	return b
}

// isBeyond reports whether a conic is plainly beyond a slab.
func (s *sector) isBeyond(conic *floatconic.Conic, b *slab) bool {
	return s.IsBeyond(conic, &b.outer.Conic, b.from, b.to)
}

func (s *sector) anyBeyond(curves []*curve, b *slab) bool {
	for _, c := range curves {
		if s.isBeyond(&c.Conic, b) {
			return true
		}
	}
	return false
}

// misses reports whether a conic is plainly beyond the whole sector.
func (s *sector) misses(conic *floatconic.Conic) bool {
	for i := range s.slabs {
		if !s.isBeyond(conic, &s.slabs[i]) {
			return false
		}
	}
	return true
}

// clip takes away what is beyond all of some curves, and reports whether that may be anything.
func (s *sector) clip(curves []*curve) bool {
	if len(curves) == 0 {
		s.slabs = s.slabs[:0]
		return true
	}
	first := 0
	for first < len(s.slabs) && s.anyBeyond(curves, &s.slabs[first]) {
		first++
	}
	if first == len(s.slabs) {
		return false
	}
	s.spare, s.slabs = append(s.spare[:0], s.slabs[first:]...), s.slabs[:first]
	var split floatconic.Split
	for i := range s.spare {
		old := &s.spare[i]
		if i > 0 && len(curves) > 1 && s.anyBeyond(curves, old) {
			s.addSlab(old.outer, old.inner, old.from, old.to)
			continue
		}
		s.pieces = s.pieces[:0]
		s.addFarthest(curves[0], curves[1:], old.from, old.to, false)
		for _, p := range s.pieces {
			s.Compare(&split, &p.Conic, &old.outer.Conic, p.from, p.to)
			for part := range split.Parts {
				if split.IsNearer(part) {
					s.addBetween(p.curve, old.inner, split.Ends[part], split.Ends[part+1])
				} else {
					s.addSlab(old.outer, old.inner, split.Ends[part], split.Ends[part+1])
				}
			}
		}
	}
	return true
}

// addBetween adds the slabs in a range where an inner curve is nearer than an outer one.
func (s *sector) addBetween(outer, inner *curve, from, to direction) {
	if inner == nil {
		s.addSlab(outer, nil, from, to)
		return
	}
	var split floatconic.Split
	s.Compare(&split, &inner.Conic, &outer.Conic, from, to)
	for part := range split.Parts {
		if split.IsNearer(part) {
			s.addSlab(outer, inner, split.Ends[part], split.Ends[part+1])
		}
	}
}

func (s *sector) addSlab(outer, inner *curve, from, to direction) {
	if len(s.slabs) > 0 {
		last := &s.slabs[len(s.slabs)-1]
		if last.outer == outer && last.inner == inner && last.to == from {
			last.to = to
			return
		}
	}
	s.slabs = append(s.slabs, slab{outer, inner, from, to})
}

// extent returns a distance from the focus within which the sector lies.
// No curve is an ellipse, so an arc is farthest at an end.
func (s *sector) extent() float64 {
	lowest := math.Inf(1)
	for i := range s.slabs {
		b := &s.slabs[i]
		lowest = min(lowest, b.outer.MinInverseRadius(b.from), b.outer.MinInverseRadius(b.to))
	}
	return 1 / max(lowest, 0)
}

// finishClipping is undecided unless the sector is bounded, and all shapes within a cutoff have been seen.
func (s *sector) finishClipping(cutoff float64) {
	if len(s.slabs) == 0 {
		return
	}
	s.widest = max(s.widest, cutoff)
	s.Undecided = s.Undecided || !s.nearby.Covers(cutoff)
	for i := range s.slabs {
		s.Undecided = s.Undecided || s.slabs[i].outer == &s.horizon
	}
}
