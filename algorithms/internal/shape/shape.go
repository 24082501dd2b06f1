// Package shape gives the algorithms all that they need to know about one
// uncertain point Pᵢ, so that none of them asks what kind it is:
//
//	δᵢ(q) and Δᵢ(q), exactly comparable   Lemma 2.1
//	the cdf G and density g of the distance   Eq. (1)
//	random draws   Theorems 4.3 and 4.5
//	a ball around it, for the index   Section 3
//
// Each kind has one file here. The sites of its diagram and its outline in a
// drawing come from [uncertain.SupportsOf], and its image from [uncertain.Transform].
//
// The packages below hold what the kinds share:
//
//	distcdf     the cdf and density of the distance, for each continuous kind
//	sample      random draws
//	quadrature  Gauss-Legendre rules
//	spherical   the same points on the sphere
package shape

import (
	"fmt"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// Shape is the behaviour of a valid point, given that it exists.
type Shape interface {
	// Nearest returns δᵢ. Inside a disk it is the distance to the centre less the radius, which is negative.
	Nearest(from predicate.Comparator) predicate.Distance
	// Farthest returns Δᵢ.
	Farthest(from predicate.Comparator) predicate.Distance
	// Cover returns a ball of the metric that holds the point, and whether that is its very support.
	Cover(metric uncertain.Metric) (center uncertain.Vec, radius float64, tight bool)
	// Sampler prepares to draw locations. The result may live in scratch, unless it holds memory of its own.
	Sampler(scratch *sample.Scratch) (sample.Distribution, error)
}

// Continuous is a shape with a density, so that no one distance has positive probability.
// Every other shape is a discrete point with [Locations], a certain one at the centre of its cover,
// or a mixture: see [AppendContinuousParts] and [AppendDiscretePart].
type Continuous interface {
	Shape
	// EndOfCDF is Δᵢ, but for a tail whose mass no float can see, or a rounding error beyond it.
	EndOfCDF(from predicate.Comparator) predicate.Distance
	// ResetCDF makes cdf that of the Euclidean distance, less origin.
	ResetCDF(cdf *distcdf.Profile, from predicate.Comparator, origin predicate.Distance)
}

// Polygonal is a continuous shape that is farthest from any place at a corner.
type Polygonal interface {
	Continuous
	// Ring returns the corners of the i-th outer ring, or nil after the last.
	Ring(i int) []uncertain.Vec
}

// view is a distribution where it lies in its scene. One pointer fits in an interface, so a shape allocates nothing.
type view struct{ distribution *uncertain.Distribution }

func (v view) located() uncertain.Distribution {
	located, _ := uncertain.Existence(*v.distribution)
	return located
}

// Of returns the shape of a valid point, which it keeps.
func Of(p *uncertain.Point) Shape { return of(&p.Distribution) }

func of(distribution *uncertain.Distribution) Shape {
	v := view{distribution}
	switch d := v.located().(type) {
	case uncertain.Disk:
		if d.R == 0 {
			return certain{v}
		}
		return disk{v}
	case uncertain.Gaussian:
		if d.R == 0 {
			return certain{v}
		}
		return gaussian{v}
	case uncertain.Polygon:
		return polygon{v}
	case uncertain.Ellipse:
		if d.SemiMajor == 0 {
			return certain{v}
		}
		return ellipse{v}
	case uncertain.Region:
		return region{v}
	case uncertain.Discrete:
		return discrete{v}
	case uncertain.Histogram:
		return histogram{v}
	case uncertain.Mixture:
		return mixture{v}
	case Shape: // A point on the sphere, reduced to its distance from a query.
		return d
	default:
		panic(fmt.Sprintf("shape: %T has no shape", d)) // TestEveryKindHasAShape keeps this from users.
	}
}

// IsContinuous reports whether p has a density, or is a mixture with a part that has one.
func IsContinuous(p *uncertain.Point) bool {
	switch s := Of(p).(type) {
	case mixture:
		return s.hasDensity()
	case Continuous:
		return true
	}
	return false
}

// HasLocationAt reports whether p is with positive probability at exactly its least or greatest distance d.
func HasLocationAt(p *uncertain.Point, from predicate.Comparator, d predicate.Distance) bool {
	if _, mixed := Of(p).(mixture); !mixed {
		return !IsContinuous(p)
	}
	return slices.ContainsFunc(AppendDiscretePart(nil, p), func(l uncertain.Location) bool {
		return from.Compare(from.To(l.At, 0), d) == 0
	})
}

// EndOfCDF is [Continuous.EndOfCDF], and Δᵢ for any other point.
func EndOfCDF(p *uncertain.Point, from predicate.Comparator) predicate.Distance {
	if continuous, ok := Of(p).(Continuous); ok {
		return continuous.EndOfCDF(from)
	}
	return Of(p).Farthest(from)
}

// Locations returns those of a discrete point or of a mixture of such, and nil for any other point, even a certain one.
func Locations(p *uncertain.Point) uncertain.Discrete {
	v := view{&p.Distribution}
	switch d := v.located().(type) {
	case uncertain.Discrete:
		return d
	case uncertain.Mixture:
		if !(mixture{v}).hasDensity() {
			return uncertain.SupportOf(d).Locations
		}
	}
	return nil
}

// extreme returns the least (sign -1) or the greatest (sign 1) of n distances.
func extreme(from predicate.Comparator, sign, n int, distance func(i int) predicate.Distance) predicate.Distance {
	best := distance(0)
	for i := 1; i < n; i++ {
		if own := distance(i); from.Compare(own, best) == sign {
			best = own
		}
	}
	return best
}

const (
	least    = -1
	greatest = 1
)
