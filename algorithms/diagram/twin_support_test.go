package diagram_test

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// support is where a point may be: in some disks, which include its locations
// and corners as disks of no radius, or inside an odd number of rings.
type support struct {
	disks     []uncertain.Disk
	sides     [][2]uncertain.Vec // of all the rings
	locations []uncertain.Vec
	// parts, if there are any, are a mixture's or a histogram's cells. The other fields then have those of all.
	parts       []support
	mayNotExist bool
}

func (s *support) addPart(part support) {
	s.disks, s.sides = append(s.disks, part.disks...), append(s.sides, part.sides...)
	s.locations, s.parts = append(s.locations, part.locations...), append(s.parts, part)
}

// hasLocationAt reports whether one distance has a positive probability.
func (s support) hasLocationAt(q longVec, distance long, metric uncertain.Metric) bool {
	return slices.ContainsFunc(s.locations, func(at uncertain.Vec) bool {
		return compareLong(q.sub(vec(at)).norm(metric), distance) == 0
	})
}

// supportOf is all that the twin knows of the kinds of point, but for the weights of the PVD.
func supportOf(d uncertain.Distribution) (s support) {
	switch d := d.(type) {
	case uncertain.Disk:
		if d.R == 0 {
			s.locations = []uncertain.Vec{d.Center}
		}
		s.disks = []uncertain.Disk{d}
		return s
	case uncertain.Discrete:
		for _, l := range d {
			s.disks, s.locations = append(s.disks, uncertain.Disk{Center: l.At}), append(s.locations, l.At)
		}
		return s
	case uncertain.Polygon:
		return supportOfRings(d)
	case uncertain.Region:
		var rings [][]uncertain.Vec
		for _, ring := range slices.Concat(d...) {
			rings = append(rings, ring)
		}
		return supportOfRings(rings...)
	case uncertain.Mixture:
		for _, part := range d {
			s.addPart(supportOf(part.Distribution))
		}
		return s
	case uncertain.Histogram:
		for row, weights := range d.Weights {
			for column, w := range weights {
				if w > 0 {
					s.addPart(supportOfRings(d.Cell(row, column).Vertices()))
				}
			}
		}
		return s
	case uncertain.Optional:
		s = supportOf(d.Distribution)
		s.mayNotExist = d.Exists < 1
		return s
	default:
		panic(fmt.Sprintf("the twin does not know the support of a %T", d))
	}
}

// supportOfRings takes outer rings and holes in any order, running either way round.
func supportOfRings(rings ...[]uncertain.Vec) support {
	var s support
	for _, ring := range rings {
		for i, corner := range ring {
			s.disks = append(s.disks, uncertain.Disk{Center: corner})
			s.sides = append(s.sides, [2]uncertain.Vec{corner, ring[(i+1)%len(ring)]})
		}
	}
	return s
}

// roughError bounds the error of a distance from q in floats, in a scene within 10⁴ of the
// origin. It is some 10⁵ times what rounding can do, which costs only a few long comparisons.
func roughError(q uncertain.Vec) float64 { return 1e-10 * (math.Abs(q.X) + math.Abs(q.Y) + 1e4) }

func roughNorm(v uncertain.Vec, metric uncertain.Metric) float64 {
	switch metric {
	case uncertain.L1:
		return math.Abs(v.X) + math.Abs(v.Y)
	case uncertain.LInf:
		return max(math.Abs(v.X), math.Abs(v.Y))
	default:
		return math.Sqrt(r2.Norm2(v))
	}
}

func roughToSide(q uncertain.Vec, side [2]uncertain.Vec) float64 {
	run, p := r2.Sub(side[1], side[0]), r2.Sub(q, side[0])
	return roughNorm(r2.Sub(p, r2.Scale(min(max(r2.Dot(p, run)/r2.Norm2(run), 0), 1), run)), uncertain.L2)
}

func (s support) roughGreatest(q uncertain.Vec, metric uncertain.Metric) (greatest float64) {
	if s.mayNotExist {
		return math.Inf(1)
	}
	for _, d := range s.disks {
		greatest = max(greatest, roughNorm(r2.Sub(q, d.Center), metric)+d.R)
	}
	return greatest
}

// roughLeast can mistake inside for outside only next to a side, where δ is about 0 either way.
func (s support) roughLeast(q uncertain.Vec, metric uncertain.Metric) float64 {
	least, inside := math.Inf(1), false
	for _, part := range s.parts {
		least = min(least, part.roughLeast(q, metric))
	}
	if s.parts != nil {
		return least
	}
	for _, d := range s.disks {
		least = min(least, roughNorm(r2.Sub(q, d.Center), metric)-d.R)
	}
	for _, side := range s.sides {
		least = min(least, roughToSide(q, side))
		a, b := side[0], side[1]
		if up := b.Y > q.Y; up != (a.Y > q.Y) && up == (r2.Cross(r2.Sub(b, a), r2.Sub(q, a)) > 0) {
			inside = !inside
		}
	}
	if inside {
		return 0
	}
	return least
}

// greatest returns Δ.
func (s support) greatest(q longVec, metric uncertain.Metric) long {
	rough := q.float()
	floor := s.roughGreatest(rough, metric) - roughError(rough)
	var all []long
	for _, d := range s.disks {
		if roughNorm(r2.Sub(rough, d.Center), metric)+d.R >= floor {
			all = append(all, q.sub(vec(d.Center)).norm(metric).add(num(d.R)))
		}
	}
	return slices.MaxFunc(all, compareLong)
}

// least returns δ, which may be negative inside a disk.
func (s support) least(q longVec, metric uncertain.Metric) long {
	rough := q.float()
	limit := s.roughLeast(rough, metric) + roughError(rough)
	var all []long
	for _, part := range s.parts {
		all = append(all, part.least(q, metric))
	}
	if s.parts != nil {
		return slices.MinFunc(all, compareLong)
	}
	for _, d := range s.disks {
		if roughNorm(r2.Sub(rough, d.Center), metric)-d.R <= limit {
			all = append(all, q.sub(vec(d.Center)).norm(metric).sub(num(d.R)))
		}
	}
	inside := false
	for _, side := range s.sides {
		a, b := vec(side[0]), vec(side[1])
		if up := b.y.Cmp(q.y.Float) > 0; up != (a.y.Cmp(q.y.Float) > 0) && up == (b.sub(a).left().dot(q.sub(a)).Sign() > 0) {
			inside = !inside
		}
		if roughToSide(rough, side) > limit {
			continue
		}
		run, p := b.sub(a), q.sub(a)
		t := slices.MaxFunc([]long{num(0), slices.MinFunc([]long{num(1), p.dot(run).div(run.dot(run))}, compareLong)}, compareLong)
		all = append(all, p.sub(run.times(t)).length())
	}
	if inside {
		return num(0)
	}
	return slices.MinFunc(all, compareLong)
}
