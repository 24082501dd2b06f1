package uncertain

import (
	"errors"
	"fmt"
	"math"
	"reflect"
)

// MaxMagnitude limits coordinates and radii, so that squared distances stay finite.
const MaxMagnitude = 1e150

var errNoPoints = errors.New("the scene has no points")

// Validate reports the first point that is not a proper distribution, or that
// there are no points.
func Validate(points []Point) error {
	if len(points) == 0 {
		return errNoPoints
	}
	for _, p := range points {
		if err := p.Validate(); err != nil {
			return fmt.Errorf("point %q: %w", p.ID, err)
		}
	}
	return nil
}

// Validate reports why p is not a proper distribution, if it is not.
func (p Point) Validate() error { return validate(p.Distribution) }

func validate(d Distribution) error {
	if err := checkKind(d); err != nil {
		return err
	}
	return d.validate()
}

// checkKind refuses a pointer to a distribution, or a type that embeds one: they have its methods, but no algorithm knows them.
func checkKind(d Distribution) error {
	if d == nil || reflect.TypeOf(d).PkgPath() != thisPackage {
		return fmt.Errorf("the distribution is %T, not a Disk, Gaussian, Ellipse, Polygon, Region or Discrete, "+
			"nor a Mixture, Histogram or Optional", d)
	}
	return nil
}

var thisPackage = reflect.TypeFor[Point]().PkgPath()

func checkNumbers(values ...float64) error {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("%v is not a finite number", v)
		}
		if math.Abs(v) > MaxMagnitude {
			return fmt.Errorf("%v is beyond the limit of %v", v, MaxMagnitude)
		}
	}
	return nil
}
