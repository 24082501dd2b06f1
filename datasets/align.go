package datasets

import (
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/units"
)

// ErrOtherSpace is in the error of [Scene.PointsIn] for two scenes of which only one is planar, or only one is the sky.
var ErrOtherSpace = errors.New("read them alike")

// PointsIn returns the scene's points in the unit of another scene, to be its queries, and whether that took
// converting.
func (s Scene) PointsIn(other Scene) (points []uncertain.Point, converted bool, err error) {
	if own, others := s.where(), other.where(); own != others {
		return nil, false, fmt.Errorf("lies %s, but the scene %s: %w", own, others, ErrOtherSpace)
	}
	if s.Geographic || s.Unit == "" || other.Unit == "" || s.Unit == other.Unit {
		return s.Points, false, nil
	}
	factor, err := other.ParseLength("1 " + s.Unit)
	if err != nil {
		return nil, false, err
	}
	return scaled(s.Points, factor), true, nil
}

// InPlane returns a geographic scene as a planar one in a unit such as "m" or "arcsec", by [Scene.Project].
// A planar scene stays as it is.
func (s Scene) InPlane(unit string) (Scene, *Projection, error) {
	if !s.Geographic {
		return s, nil, nil
	}
	to := units.Named[strings.ToLower(unit)]
	if !to.Convertible(units.Named["km"]) || (s.Sky && to.Quantity != units.Arc) {
		return Scene{}, nil, fmt.Errorf("%.40q is no unit of lengths %s", unit, s.where())
	}
	points, projection, err := s.Project()
	if err != nil {
		return Scene{}, nil, err
	}
	return Scene{Points: scaled(points, units.Named["km"].In(to).Of(1)), Unit: to.Name}, projection, nil
}

func scaled(points []uncertain.Point, factor float64) []uncertain.Point {
	scale := func(at uncertain.Vec) uncertain.Vec { return r2.Scale(factor, at) }
	result := make([]uncertain.Point, len(points))
	for i, p := range points {
		result[i] = uncertain.Point{ID: p.ID, Distribution: uncertain.Transform(p.Distribution, scale, factor)}
	}
	return result
}

func (s Scene) where() string {
	switch {
	case s.Sky:
		return "on the sky"
	case s.Geographic:
		return "on the globe"
	default:
		return "in a plane"
	}
}
