package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

type discrete struct{ view }

func (s discrete) get() uncertain.Discrete { return s.located().(uncertain.Discrete) }

func (s discrete) Nearest(from predicate.Comparator) predicate.Distance {
	return s.extreme(from, least)
}

func (s discrete) Farthest(from predicate.Comparator) predicate.Distance {
	return s.extreme(from, greatest)
}

func (s discrete) extreme(from predicate.Comparator, sign int) predicate.Distance {
	d := s.get()
	return extreme(from, sign, len(d), func(i int) predicate.Distance { return from.To(d[i].At, 0) })
}

func (s discrete) Cover(metric uncertain.Metric) (uncertain.Vec, float64, bool) {
	c := newCover(s.get().Bounds(), metric)
	for _, location := range s.get() {
		c.add(location.At)
	}
	return c.ball()
}

func (s discrete) Sampler(scratch *sample.Scratch) (sample.Distribution, error) {
	return scratch.Discrete(s.get()), nil
}
