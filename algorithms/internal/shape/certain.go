package shape

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// certain is a point whose bounds are one place.
type certain struct{ view }

func (s certain) at() uncertain.Vec { return s.located().Bounds().Min }

func (s certain) Nearest(from predicate.Comparator) predicate.Distance { return from.To(s.at(), 0) }

func (s certain) Farthest(from predicate.Comparator) predicate.Distance { return from.To(s.at(), 0) }

func (s certain) Cover(uncertain.Metric) (uncertain.Vec, float64, bool) { return s.at(), 0, true }

func (s certain) Sampler(scratch *sample.Scratch) (sample.Distribution, error) {
	return scratch.Disk(s.at(), 0, 0), nil
}
