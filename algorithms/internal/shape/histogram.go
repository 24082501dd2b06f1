package shape

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/boxes"
)

type histogram struct{ view }

func (s histogram) get() uncertain.Histogram { return s.located().(uncertain.Histogram) }

// runs yields the boxes of cells of positive weight that follow each other in a row. Their union is the support.
func (s histogram) runs() iter.Seq[r2.Box] {
	return func(yield func(r2.Box) bool) {
		h := s.get()
		for i, row := range h.Weights {
			for end := 0; end < len(row); end++ {
				start := end
				for end < len(row) && row[end] > 0 {
					end++
				}
				if start < end && !yield(r2.Box{Min: h.Cell(i, start).Min, Max: h.Cell(i, end-1).Max}) {
					return
				}
			}
		}
	}
}

// Nearest takes the same place of a box in every metric.
func (s histogram) Nearest(from predicate.Comparator) predicate.Distance {
	var nearest uncertain.Vec
	first := true
	for run := range s.runs() {
		if own := boxes.Nearest(run, from.Query); first || comparePlaces(from, own, nearest) < 0 {
			nearest, first = own, false
		}
	}
	return from.To(nearest, 0)
}

func (s histogram) Farthest(from predicate.Comparator) predicate.Distance {
	var farthest uncertain.Vec
	first := true
	for run := range s.runs() {
		corners := cornersOf(run)
		if own := extremeCorner(from, greatest, corners[:]); first || comparePlaces(from, own, farthest) > 0 {
			farthest, first = own, false
		}
	}
	return from.To(farthest, 0)
}

func cornersOf(box r2.Box) [4]uncertain.Vec {
	return [...]uncertain.Vec{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
}

func (s histogram) Cover(metric uncertain.Metric) (uncertain.Vec, float64, bool) {
	c := newCover(s.get().Bounds(), metric)
	for run := range s.runs() {
		corners := cornersOf(run)
		c.add(corners[:]...)
	}
	return c.ball()
}

func (s histogram) Sampler(*sample.Scratch) (sample.Distribution, error) {
	return sample.NewHistogram(s.get()), nil
}

func (s histogram) EndOfCDF(from predicate.Comparator) predicate.Distance { return s.Farthest(from) }

func (s histogram) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	cdf.ResetHistogram(from, origin, s.get())
}
