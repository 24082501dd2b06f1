package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

type region struct{ view }

func (s region) get() uncertain.Region { return s.located().(uncertain.Region) }

func (s region) Nearest(from predicate.Comparator) predicate.Distance {
	var nearest predicate.Distance
	for i, part := range s.get() {
		// Outside a part's ring that ring is nearest, and in a hole the hole's.
		ring, side := part[0], predicate.InPolygon(from.Query, part[0])
		for _, hole := range part[1:] {
			if side > 0 {
				ring, side = hole, -predicate.InPolygon(from.Query, hole)
			}
		}
		if side >= 0 {
			return from.To(from.Query, 0)
		}
		if own := nearestSide(from, ring); i == 0 || from.Compare(own, nearest) < 0 {
			nearest = own
		}
	}
	return nearest
}

func (s region) Farthest(from predicate.Comparator) predicate.Distance {
	parts := s.get()
	return extreme(from, greatest, len(parts), func(i int) predicate.Distance { return farthestCorner(from, parts[i][0]) })
}

func (s region) Cover(metric uncertain.Metric) (uncertain.Vec, float64, bool) {
	c := newCover(s.get().Bounds(), metric)
	for _, part := range s.get() {
		c.add(part[0]...)
	}
	return c.ball()
}

func (s region) Sampler(*sample.Scratch) (sample.Distribution, error) {
	return sample.NewRegion(s.get())
}

func (s region) EndOfCDF(from predicate.Comparator) predicate.Distance { return s.Farthest(from) }

func (s region) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	cdf.ResetRegion(from, origin, s.get())
}

func (s region) Ring(i int) []uncertain.Vec {
	if parts := s.get(); i < len(parts) {
		return parts[i][0]
	}
	return nil
}
