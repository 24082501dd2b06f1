package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

type gaussian struct{ view }

func (s gaussian) get() uncertain.Gaussian { return s.located().(uncertain.Gaussian) }

func (s gaussian) Nearest(from predicate.Comparator) predicate.Distance {
	g := s.get()
	return from.To(g.Center, -g.R)
}

func (s gaussian) Farthest(from predicate.Comparator) predicate.Distance {
	g := s.get()
	return from.To(g.Center, g.R)
}

func (s gaussian) Cover(uncertain.Metric) (uncertain.Vec, float64, bool) {
	g := s.get()
	return g.Center, g.R, true
}

func (s gaussian) Sampler(scratch *sample.Scratch) (sample.Distribution, error) {
	g := s.get()
	return scratch.Disk(g.Center, distcdf.VisibleRadius(g), distcdf.Falloff(g)), nil
}

func (s gaussian) EndOfCDF(from predicate.Comparator) predicate.Distance {
	g := s.get()
	return from.To(g.Center, distcdf.VisibleRadius(g))
}

func (s gaussian) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	cdf.ResetGaussian(from, origin, s.get())
}
