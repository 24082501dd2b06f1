package uncertain

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/outline"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// finestTolerance, in semi-major axes, keeps a polygon to about 70,000 corners.
const finestTolerance = 1e-9

// Polygon returns a convex polygon, counterclockwise, whose Hausdorff distance from
// the ellipse is at most tolerance, but for the rounding of its corners. A tolerance
// below 1e-9 semi-major axes counts as that.
//
// The corners lie on the rim, and include the ends of both axes. An ellipse
// too thin to hold such a polygon, as a segment is, gets one around it.
func (e Ellipse) Polygon(tolerance float64) Polygon {
	if !(tolerance >= finestTolerance*e.SemiMajor) {
		tolerance = finestTolerance * e.SemiMajor
	}
	if polygon := e.inscribed(tolerance); len(polygon) >= 3 && e.SemiMinor > 0 {
		return polygon
	}
	e.SemiMinor = max(e.SemiMinor, min(tolerance, e.SemiMajor)/2)
	for {
		if polygon := e.inscribed(tolerance); len(polygon) >= 3 || e.validate() != nil {
			return polygon
		}
		// The floats here are too far apart.
		e.SemiMinor = max(2*e.SemiMinor, r2.Norm(e.Center)*0x1p-54, math.SmallestNonzeroFloat64)
		e.SemiMajor = max(e.SemiMajor, e.SemiMinor)
		tolerance = max(tolerance, finestTolerance*e.SemiMajor)
	}
}

func (e Ellipse) inscribed(tolerance float64) Polygon {
	axis := e.Axis()
	major, minor := r2.Scale(e.SemiMajor, axis), r2.Scale(e.SemiMinor, Vec{X: -axis.Y, Y: axis.X})
	var corners []Vec
	for _, degrees := range quarterAngles(e.SemiMinor/e.SemiMajor, tolerance/e.SemiMajor) {
		on := predicate.UnitVector(degrees)
		along, across := r2.Scale(on.X, major), r2.Scale(on.Y, minor)
		for _, offset := range [...]Vec{r2.Add(along, across), r2.Sub(along, across)} {
			corners = append(corners, r2.Add(e.Center, offset), r2.Sub(e.Center, offset))
		}
	}
	return outline.Hull(corners) // without repeats, or corners that rounding has pushed in
}

// quarterAngles divides the rim (cos θ, b sin θ) from 0° to 90°. A chord over θ ± h is
// (1 - cos h) b / v from it, where the speed v = |(sin θ, b cos θ)| rises with θ.
func quarterAngles(b, tolerance float64) []float64 {
	if !(b > tolerance) {
		return []float64{0, 90}
	}
	angles := []float64{0}
	for theta := 0.0; theta < math.Pi/2; {
		sin, cos := math.Sincos(theta)
		theta += 4 * math.Asin(math.Sqrt(min(tolerance*math.Hypot(sin, b*cos)/(2*b), 1)))
		angles = append(angles, theta)
	}
	// Shrinking every step to fit lowers 1 - cos h by more than it lowers v.
	last := angles[len(angles)-1]
	for i := range angles {
		angles[i] = angles[i] / last * 90
	}
	return angles
}
