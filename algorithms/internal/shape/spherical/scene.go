// Package spherical is the second space of the algorithms: uncertain points on
// a sphere, with distance along great circles.
//
// Eq. (1) and Lemma 2.1 use nothing of a point but the distribution of its
// distance from the query. So a [View] presents the points near a query as shapes
// on a ray from the origin, with their true δᵢ, Δᵢ, cdf and draws, and the
// plane's scan, sweep and samplers run on those unchanged. Nothing is projected.
//
// Distances on a sphere are transcendental, so unlike the plane's they are
// rounded before they are compared. Places that mirror each other stay tied.
//
// Places are in degrees and lengths in kilometres, but within the package a
// distance is an angle in radians, and hav x is sin²(x/2).
package spherical

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/algorithms/internal/probability/montecarlo"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/sphere"
)

// Scene is a set of points with an index. It is safe for concurrent use.
type Scene struct {
	points []uncertain.Point
	caps   []sphere.Cap // one around each point
	kinds  []kind
	index  *sphere.Index
	bytes  int64
}

// kind is a point, prepared. Each has a file here.
type kind interface {
	// onRay returns the point's distribution as v's query sees it, in v's memory.
	onRay(v *View) uncertain.Distribution
	// sampler returns a function that draws its location, as a unit vector.
	sampler(scratch *sample.Scratch) (func(*random.Source) r3.Vec, error)
}

// leafSize is where a leaf costs about as much as a further level of the index.
const leafSize = 8

// NewScene checks and indexes points. Without an index, every query looks at them all.
func NewScene(ctx context.Context, points []uncertain.Point, indexed bool) (*Scene, error) {
	if len(points) == 0 {
		return nil, uncertain.Validate(points)
	}
	s := &Scene{points: points, caps: make([]sphere.Cap, len(points)), kinds: make([]kind, len(points))}
	for i, p := range points {
		err := cmp.Or(ctx.Err(), p.ValidateOnSphere())
		var bytes int64
		if err == nil {
			s.kinds[i], s.caps[i], bytes, err = prepare(p.Distribution)
		}
		if err != nil {
			return nil, fmt.Errorf("point %q: %w", p.ID, err)
		}
		s.bytes += bytes
	}
	size := leafSize
	if !indexed {
		size = len(points)
	}
	s.index = sphere.NewIndex(s.caps, size)
	s.bytes += s.index.Bytes() + memory.Of(s.caps) + memory.Of(s.kinds)
	return s, nil
}

// Bytes returns the memory held, beside that of the points.
func (s *Scene) Bytes() int64 { return s.bytes }

// prepare returns a valid distribution's kind, a cap around it, and the memory that the kind holds.
func prepare(d uncertain.Distribution) (kind, sphere.Cap, int64, error) {
	switch d := d.(type) {
	case uncertain.Discrete:
		return newDiscrete(d)
	case uncertain.Disk:
		return newCap(d)
	case uncertain.Gaussian:
		return newGaussian(d)
	case uncertain.Ellipse:
		return newEllipse(d)
	case uncertain.Polygon:
		return newRegion(uncertain.Region{{d}})
	case uncertain.Region:
		return newRegion(d)
	case uncertain.Mixture, uncertain.Histogram:
		return newMixture(uncertain.ComponentsOf(d))
	case uncertain.Optional:
		return prepare(d.Distribution)
	default:
		return nil, sphere.Cap{}, 0, fmt.Errorf("a %T has no meaning on the sphere", d)
	}
}

// Source makes a valid distribution ready for [montecarlo.Tally.Joint], and returns the cap around it. It may use scratch.
func Source(d uncertain.Distribution, scratch *sample.Scratch) (montecarlo.Source, sphere.Cap, error) {
	k, cover, _, err := prepare(d)
	if err != nil {
		return montecarlo.Source{}, cover, err
	}
	source, err := sourceOf(k, cover, scratch)
	return source, cover, err
}

// Source is the package's Source for point i, and spares preparing it again.
func (s *Scene) Source(i int, scratch *sample.Scratch) (montecarlo.Source, error) {
	return sourceOf(s.kinds[i], s.caps[i], scratch)
}

func sourceOf(k kind, cover sphere.Cap, scratch *sample.Scratch) (montecarlo.Source, error) {
	draw, err := k.sampler(scratch)
	return montecarlo.Source{Center: sphere.UnitVector(cover.Center), Radius: min(Chord(widen(cover.Radius)), 2), Draw: draw}, err
}

// Chord returns the distance between two unit vectors that are so many kilometres apart. It is infinite for no limit at all.
func Chord(distance float64) float64 {
	if distance >= halfTurn {
		return math.Inf(1)
	}
	return 2 * math.Sin(distance/(2*sphere.Radius))
}

// Coarse reports whether the scene has a polygon, a region or an ellipse, whose cdfs keep fewer digits.
func (s *Scene) Coarse() bool { return slices.ContainsFunc(s.kinds, isCoarse) }

func isCoarse(k kind) bool {
	switch k := k.(type) {
	case *ellipse, *region:
		return true
	case *mixture:
		return slices.ContainsFunc(k.parts, isCoarse)
	}
	return false
}

func hav(x float64) float64 {
	sin := math.Sin(x / 2)
	return sin * sin
}
