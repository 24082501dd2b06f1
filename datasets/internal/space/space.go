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
	return math.Abs(p.Y) < 90 && sphere.Eastward(box.Min.X, p.X) > sphere.LongitudeSpan(box)
}

// Wrap brings a longitude or right ascension that has run less than a turn past -180 or 360 back by that turn.
// One that is farther out is no angle, but perhaps a mark such as -999, and stays.
func Wrap(degrees float64) float64 {
	switch {
	case 360 < degrees && degrees < 720:
		return degrees - 360
	case -360 <= degrees && degrees < -180:
		return degrees + 360
	}
	return degrees
}

// Coordinates says in words what a place is. On the sky that depends on the frame.
func (s Space) Coordinates(frame string) string {
	switch {
	case s == Globe:
		return "longitude and latitude in degrees"
	case s != Sky:
		return "planar"
	case frame == "":
		return "right ascension and declination in degrees (equatorial)"
	}
	return "in " + frame + " coordinates"
}

func (s Space) String() string { return [...]string{"plane", "plane", "globe", "sky"}[s] }
