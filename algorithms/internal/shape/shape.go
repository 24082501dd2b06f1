// Package shape gives the algorithms all that they need to know about one
// uncertain point Pᵢ, so that none of them asks what kind it is:
//
//	δᵢ(q) and Δᵢ(q), exactly comparable   Lemma 2.1
//	the cdf G and density g of the distance   Eq. (1)
//	random draws   Theorems 4.3 and 4.5
//	a ball around it, for the index   Section 3
//
// Each kind has one file here. The sites of its diagram and its outline in a
// drawing come from [uncertain.SupportOf], and its image from [uncertain.Transform].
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

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// Shape is the behaviour of a valid point.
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
// Every other shape is a discrete point with [Locations], or a certain one at the centre of its cover.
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

// Of returns the shape of a valid point, which it keeps. Each shape is a view
// of the point itself, so this allocates nothing.
func Of(p *uncertain.Point) Shape {
	switch d := p.Distribution.(type) {
	case uncertain.Disk:
		if d.R == 0 {
			return (*certain)(p)
		}
		return (*disk)(p)
	case uncertain.Gaussian:
		if d.R == 0 {
			return (*certain)(p)
		}
		return (*gaussian)(p)
	case uncertain.Polygon:
		return (*polygon)(p)
	case uncertain.Ellipse:
		if d.SemiMajor == 0 {
			return (*certain)(p)
		}
		return (*ellipse)(p)
	case uncertain.Region:
		return (*region)(p)
	case uncertain.Discrete:
		return (*discrete)(p)
	case Shape: // A point on the sphere, as a query sees it.
		return d
	default:
		panic(fmt.Sprintf("shape: %T has no shape", d)) // TestEveryKindHasAShape keeps this from users.
	}
}

// IsContinuous reports whether p has a density.
func IsContinuous(p *uncertain.Point) bool {
	_, continuous := Of(p).(Continuous)
	return continuous
}

// EndOfCDF is [Continuous.EndOfCDF], and Δᵢ for any other point.
func EndOfCDF(p *uncertain.Point, from predicate.Comparator) predicate.Distance {
	if continuous, ok := Of(p).(Continuous); ok {
		return continuous.EndOfCDF(from)
	}
	return Of(p).Farthest(from)
}

// Locations returns those of a discrete point, and nil for any other, even a certain one.
func Locations(p *uncertain.Point) uncertain.Discrete {
	locations, _ := p.Distribution.(uncertain.Discrete)
	return locations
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
