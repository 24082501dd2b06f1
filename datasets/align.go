package datasets

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
)

// ErrOtherSpace is in the error of [Scene.PointsIn] for two scenes of which only one is planar, or only one is the sky.
var ErrOtherSpace = errors.New("read them alike")

// PointsIn returns the scene's points in the unit of another scene, to be its queries, and whether that took converting.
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
	scale := func(at uncertain.Vec) uncertain.Vec { return r2.Scale(factor, at) }
	for _, p := range s.Points {
		points = append(points, uncertain.Point{ID: p.ID, Distribution: uncertain.Transform(p.Distribution, scale, factor)})
	}
	return points, true, nil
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
