package shape

import (
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/unsupported"
)

// ellipse has a positive major axis. With equal axes it answers as a disk does, in every metric.
type ellipse struct{ view }

func (s ellipse) get() uncertain.Ellipse { return s.located().(uncertain.Ellipse) }

func (s ellipse) outline() (_ predicate.Ellipse, round bool) {
	e := s.get()
	return predicate.Ellipse{Center: e.Center, SemiMajor: e.SemiMajor, SemiMinor: e.SemiMinor, Angle: e.Angle}, e.SemiMinor == e.SemiMajor
}

func (s ellipse) Nearest(from predicate.Comparator) predicate.Distance {
	e, round := s.outline()
	if round {
		return from.To(e.Center, -e.SemiMajor)
	}
	return from.ToEllipse(e)
}

func (s ellipse) Farthest(from predicate.Comparator) predicate.Distance {
	e, round := s.outline()
	if round {
		return from.To(e.Center, e.SemiMajor)
	}
	return from.AcrossEllipse(e)
}

func (s ellipse) Cover(uncertain.Metric) (uncertain.Vec, float64, bool) {
	e, round := s.outline()
	return e.Center, e.SemiMajor, round
}

func (s ellipse) Sampler(scratch *sample.Scratch) (sample.Distribution, error) {
	e, falloff := distcdf.VisibleEllipse(s.get())
	if e.SemiMinor == e.SemiMajor {
		return scratch.Disk(e.Center, e.SemiMajor, falloff), nil
	}
	return scratch.Ellipse(e, falloff), nil
}

func (s ellipse) EndOfCDF(from predicate.Comparator) predicate.Distance {
	e, _ := distcdf.VisibleEllipse(s.get())
	if e.SemiMinor == e.SemiMajor {
		return from.To(e.Center, e.SemiMajor)
	}
	return from.PastEllipse(e)
}

func (s ellipse) ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance) {
	cdf.ResetEllipse(from, origin, s.get())
}

// HasInnerDisk reports whether a shape's δ and Δ are so costly that [InnerDisk] should bound them first.
func HasInnerDisk(s Shape) bool {
	_, ok := s.(ellipse)
	return ok
}

// InnerDisk returns a disk within the support of a shape that has one.
func InnerDisk(s Shape) (center uncertain.Vec, radius float64) {
	e := s.(ellipse).get()
	return e.Center, e.SemiMinor
}

// CheckMetric refuses ellipses under L1 and L∞. There a disk stands for a diamond or a square, and an ellipse has no such form.
func CheckMetric(points []uncertain.Point, metric uncertain.Metric) error {
	if metric == uncertain.L2 {
		return nil
	}
	for i := range points {
		if hasUnequalAxes(Of(&points[i])) {
			return unsupported.Errorf("point %q is an ellipse, which has only the l2 metric: "+
				"under %v give it as a polygon", points[i].ID, metric)
		}
	}
	return nil
}

func hasUnequalAxes(s Shape) bool {
	switch s := s.(type) {
	case ellipse:
		_, round := s.outline()
		return !round
	case mixture:
		return slices.ContainsFunc(s.get(), func(part uncertain.Component) bool {
			return hasUnequalAxes(of(&part.Distribution))
		})
	}
	return false
}
