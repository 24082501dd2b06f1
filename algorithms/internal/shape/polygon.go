package shape

import (
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

type polygon struct{ view }

func (s polygon) get() uncertain.Polygon { return s.located().(uncertain.Polygon) }

func (s polygon) Nearest(from predicate.Comparator) predicate.Distance {
	if predicate.InPolygon(from.Query, s.get()) >= 0 {
		return from.To(from.Query, 0)
	}
	return nearestSide(from, s.get())
}

// nearestSide starts from the nearest corner, and measures only the sides whose boxes are nearer than that.
func nearestSide(from predicate.Comparator, ring []uncertain.Vec) predicate.Distance {
	corner, q := extremeCorner(from, least, ring), from.Query
	nearest, a := from.To(corner, 0), ring[len(ring)-1]
	for _, b := range ring {
		inBox := boxes.Nearest(boxes.Extend(r2.Box{Min: a, Max: a}, b), q)
		if inBox != a && inBox != b && comparePlaces(from, inBox, corner) < 0 {
			if side := from.ToSegment(a, b); from.Compare(side, nearest) < 0 {
				nearest = side
			}
		}
		a = b
	}
	return nearest
}

// extremeCorner returns the nearest (sign -1) or the farthest (sign 1) corner.
func extremeCorner(from predicate.Comparator, sign int, ring []uncertain.Vec) uncertain.Vec {
	best := ring[0]
	for _, corner := range ring[1:] {
		if comparePlaces(from, corner, best) == sign {
			best = corner
		}
	}
	return best
}

// comparePlaces orders two places by their distance, which under L2 needs no root.
func comparePlaces(from predicate.Comparator, a, b uncertain.Vec) int {
	if from.Metric == predicate.L2 {
		return predicate.CompareDistances(from.Query, a, b)
	}
	return from.Compare(from.To(a, 0), from.To(b, 0))
}

func (s polygon) Farthest(from predicate.Comparator) predicate.Distance {
	return farthestCorner(from, s.get())
}

func farthestCorner(from predicate.Comparator, ring []uncertain.Vec) predicate.Distance {
	return from.To(extremeCorner(from, greatest, ring), 0)
}

func (s polygon) Cover(metric uncertain.Metric) (uncertain.Vec, float64, bool) {
	c := newCover(s.get().Bounds(), metric)
	c.add(s.get()...)
	return c.ball()
}

func (s polygon) Sampler(*sample.Scratch) (sample.Distribution, error) {
	return sample.NewPolygon(s.get())
}

func (s polygon) EndOfCDF(from predicate.Comparator) predicate.Distance { return s.Farthest(from) }

func (s polygon) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	cdf.ResetPolygon(from, origin, s.get())
}

func (s polygon) Ring(i int) []uncertain.Vec {
	if i > 0 {
		return nil
	}
	return s.get()
}
