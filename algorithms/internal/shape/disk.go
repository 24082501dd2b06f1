package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

type disk struct{ view }

func (s disk) get() uncertain.Disk { return s.located().(uncertain.Disk) }

func (s disk) Nearest(from predicate.Comparator) predicate.Distance {
	d := s.get()
	return from.To(d.Center, -d.R)
}

func (s disk) Farthest(from predicate.Comparator) predicate.Distance {
	d := s.get()
	return from.To(d.Center, d.R)
}

func (s disk) Cover(uncertain.Metric) (uncertain.Vec, float64, bool) {
	d := s.get()
	return d.Center, d.R, true
}

func (s disk) Sampler(scratch *sample.Scratch) (sample.Distribution, error) {
	d := s.get()
	return scratch.Disk(d.Center, d.R, 0), nil
}

func (s disk) EndOfCDF(from predicate.Comparator) predicate.Distance { return s.Farthest(from) }

func (s disk) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	d := s.get()
	cdf.ResetDisk(from, origin, d.Center, d.R)
}
