package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// mixture has no cdf of its own: its parts may lie so far apart that no one origin keeps the digits of all.
type mixture struct{ view }

func (s mixture) get() uncertain.Mixture { return s.located().(uncertain.Mixture) }

func (s mixture) part(i int) Shape { return of(&s.get()[i].Distribution) }

func (s mixture) hasDensity() bool {
	for i := range s.get() {
		if _, continuous := s.part(i).(Continuous); continuous {
			return true
		}
	}
	return false
}

// Nearest is never negative, so that a location at the query has the least distance, even inside a disk.
func (s mixture) Nearest(from predicate.Comparator) predicate.Distance {
	near := extreme(from, least, len(s.get()), func(i int) predicate.Distance { return s.part(i).Nearest(from) })
	if zero := from.To(from.Query, 0); from.Compare(near, zero) < 0 {
		return zero
	}
	return near
}

func (s mixture) Farthest(from predicate.Comparator) predicate.Distance {
	return extreme(from, greatest, len(s.get()), func(i int) predicate.Distance { return s.part(i).Farthest(from) })
}

func (s mixture) Cover(metric uncertain.Metric) (uncertain.Vec, float64, bool) {
	c := newCover(s.get().Bounds(), metric)
	for i := range s.get() {
		center, radius, _ := s.part(i).Cover(metric)
		c.addBall(center, radius)
	}
	return c.ball()
}

func (s mixture) Sampler(*sample.Scratch) (sample.Distribution, error) {
	return sample.NewMixture(s.get(), func(i int, scratch *sample.Scratch) (sample.Distribution, error) {
		return s.part(i).Sampler(scratch)
	})
}

// Part is a continuous part of a point. W is the probability that the point exists and is in it.
type Part struct {
	Continuous
	W float64
}

// AppendContinuousParts appends the parts of a point that have a density: itself, unless it is composite.
func AppendContinuousParts(dst []Part, p *uncertain.Point) []Part {
	return appendContinuousParts(dst, Of(p), p.Exists())
}

func appendContinuousParts(dst []Part, s Shape, weight float64) []Part {
	if h, ok := s.(histogram); ok && distcdf.IsThin(h.get()) {
		s = of(new(uncertain.Distribution(uncertain.ComponentsOf(h.get()))))
	}
	switch s := s.(type) {
	case mixture:
		total := s.get().TotalWeight()
		for i, part := range s.get() {
			dst = appendContinuousParts(dst, s.part(i), weight*(part.W/total))
		}
	case Continuous:
		dst = append(dst, Part{s, weight})
	}
	return dst
}

// AppendDiscretePart appends the locations of any point. Each W is the probability that it exists and is there.
func AppendDiscretePart(dst uncertain.Discrete, p *uncertain.Point) uncertain.Discrete {
	return appendDiscretePart(dst, Of(p), p.Exists())
}

func appendDiscretePart(dst uncertain.Discrete, s Shape, weight float64) uncertain.Discrete {
	switch s := s.(type) {
	case certain:
		dst = append(dst, uncertain.Location{At: s.at(), W: weight})
	case discrete:
		total := s.get().TotalWeight()
		for _, location := range s.get() {
			dst = append(dst, uncertain.Location{At: location.At, W: weight * (location.W / total)})
		}
	case mixture:
		total := s.get().TotalWeight()
		for i, part := range s.get() {
			dst = appendDiscretePart(dst, s.part(i), weight*(part.W/total))
		}
	}
	return dst
}
