// Package space tells the plane, the globe and the sky apart, and what is a place in each.
package space

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
)

// Space is where a file's coordinates lie.
type Space int

// A file that states no space is read as planar.
const (
	Unstated Space = iota
	Plane
	Globe
	Sky
)

// IsSphere reports whether the coordinates are angles.
func (s Space) IsSphere() bool { return s == Globe || s == Sky }

// Check reports why a pair of numbers is no place in the space, if it is none.
func (s Space) Check(at uncertain.Vec) error {
	if s.IsSphere() {
		return sphere.Check(at)
	}
	return CheckMagnitude(at.X, at.Y)
}

// Validate reports why a point cannot lie in the space, if it cannot.
func (s Space) Validate(p uncertain.Point) error {
	if s.IsSphere() {
		return p.ValidateOnSphere()
	}
	return p.Validate()
}

// CheckMagnitude reports a number that is too large for a scene.
func CheckMagnitude(values ...float64) error {
	for _, v := range values {
		if !(math.Abs(v) <= uncertain.MaxMagnitude) {
			return fmt.Errorf("%v is beyond the limit of ±%v", v, uncertain.MaxMagnitude)
		}
	}
	return nil
}

// Outside reports whether a place is not in a box. On the sphere, Min.X exceeds Max.X across the antimeridian.
func (s Space) Outside(box r2.Box, p uncertain.Vec) bool {
	if p.Y < box.Min.Y || p.Y > box.Max.Y {
		return true
	}
	if !s.IsSphere() {
		return p.X < box.Min.X || p.X > box.Max.X
	}
	return math.Abs(p.Y) < 90 && eastward(box.Min.X, p.X) > LongitudeSpan(box)
}

// LongitudeSpan returns the degrees from a box's west side to its east side.
func LongitudeSpan(box r2.Box) float64 {
	if box.Max.X-box.Min.X >= 360 {
		return 360
	}
	return eastward(box.Min.X, box.Max.X)
}

// eastward returns the degrees from one longitude east to another.
func eastward(from, to float64) float64 {
	degrees := sphere.Longitude(to) - sphere.Longitude(from)
	if degrees < 0 {
		degrees += 360
	}
	return degrees
}
