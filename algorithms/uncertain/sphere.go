package uncertain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/pnn/internal/sphere"
)

// ValidateOnSphere is [Point.Validate] for a point whose x and y are longitude and latitude in degrees.
func (p Point) ValidateOnSphere() error { return validateOnSphere(p.Distribution) }

func validateOnSphere(d Distribution) error {
	switch d := d.(type) {
	case Optional:
		return d.check(validateOnSphere)
	case Mixture:
		return d.check(validateOnSphere)
	case Histogram:
		return d.validateOnSphere()
	}
	if err := checkOutline(d); err != nil {
		return err
	}
	if support := SupportOf(d); support.Ellipse != nil && support.R > maxSemiMajor {
		return fmt.Errorf("the semi-major axis of %v km is over a quarter of the way around the globe", support.R)
	}
	// Sides are straight in longitude and latitude, so rings are judged there, with no jump at the antimeridian.
	if polygon, ok := d.(Polygon); ok {
		return sphere.Unwrap([]Polygon{polygon})[0].validate()
	}
	if region, ok := d.(Region); ok {
		unwrapped := make(Region, len(region))
		for i, part := range region {
			unwrapped[i] = sphere.Unwrap(part)
		}
		return unwrapped.validate()
	}
	return d.validate()
}

func (h Histogram) validateOnSphere() error {
	if err := h.validate(); err != nil {
		return err
	}
	box := h.Bounds()
	if h.DX >= 180 || box.Size().X > 360 {
		return errors.New("on the globe, a histogram spans at most 360° of longitude, and each cell less than 180°")
	}
	return cmp.Or(sphere.Check(box.Min), sphere.Check(box.Max))
}

// maxSemiMajor keeps an ellipse within a hemisphere, where it is convex.
const maxSemiMajor = 90 * sphere.Degree

// checkOutline checks only that d is of a known kind, its places are on the globe, and its rings have corners.
func checkOutline(d Distribution) error {
	switch d := d.(type) {
	case Optional:
		return d.check(checkOutline)
	case Mixture:
		return d.check(checkOutline)
	case Histogram:
		return d.validateOnSphere()
	}
	if err := checkKind(d); err != nil {
		return err
	}
	support := SupportOf(d)
	for _, place := range support.AppendPlaces(nil) {
		if err := sphere.Check(place); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(support.Rings, func(ring Polygon) bool { return len(ring) < 3 }) {
		return d.validate()
	}
	return nil
}
