package uncertain

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Ellipse is a distribution on an ellipse: uniform if Cutoff is 0, and else a
// Gaussian that is cut off at the rim, which is its contour at Cutoff standard deviations.
//
// With equal semi-axes it is a [Disk] or a [Gaussian], and if both are 0 a certain
// point. With only SemiMinor 0 it is the limit of ever thinner ellipses: a
// segment, on which the middle is likelier than the ends.
type Ellipse struct {
	Center               Vec
	SemiMajor, SemiMinor float64
	// Angle is that of the major axis, in degrees counterclockwise from +x. See [Ellipse.Axis].
	Angle  float64
	Cutoff float64
}

// Axis returns the cosine and sine of the angle, rounded alike on every processor.
// By definition the major axis has exactly this vector's direction. So multiples
// of 45° are exact, and the angles α, -α and 90° ± α give exact mirror images.
func (e Ellipse) Axis() Vec { return predicate.UnitVector(e.Angle) }

// reachMargin widens half a side of the box. The axis's length is within 3u of 1
// (u = 2⁻⁵³), the products cost u, and math.Hypot under 4u. This is 16u.
const reachMargin = 0x1p-49

// Bounds implements [Distribution].
func (e Ellipse) Bounds() r2.Box {
	if e.SemiMajor == e.SemiMinor {
		return Disk{e.Center, e.SemiMajor}.Bounds()
	}
	axis := e.Axis()
	x := math.Hypot(e.SemiMajor*axis.X, e.SemiMinor*axis.Y) * (1 + reachMargin)
	y := math.Hypot(e.SemiMajor*axis.Y, e.SemiMinor*axis.X) * (1 + reachMargin)
	down, up := math.Inf(-1), math.Inf(1)
	return r2.Box{
		Min: Vec{X: math.Nextafter(e.Center.X-x, down), Y: math.Nextafter(e.Center.Y-y, down)},
		Max: Vec{X: math.Nextafter(e.Center.X+x, up), Y: math.Nextafter(e.Center.Y+y, up)},
	}
}

func (e Ellipse) validate() error {
	if err := checkNumbers(e.Center.X, e.Center.Y, e.SemiMajor, e.SemiMinor, e.Angle, e.Cutoff); err != nil {
		return err
	}
	switch {
	case e.SemiMajor < 0:
		return fmt.Errorf("the semi-major axis %v is negative", e.SemiMajor)
	case e.SemiMinor < 0:
		return fmt.Errorf("the semi-minor axis %v is negative", e.SemiMinor)
	case e.SemiMinor > e.SemiMajor:
		return fmt.Errorf("the semi-minor axis %v is longer than the semi-major axis %v", e.SemiMinor, e.SemiMajor)
	case e.Cutoff < 0:
		return fmt.Errorf("the cutoff %v is negative", e.Cutoff)
	}
	return nil
}

func (e Ellipse) support() Support {
	support := Disk{e.Center, e.SemiMajor}.support()
	if e.SemiMajor > 0 && e.Cutoff > 0 {
		support.Sigma = min(max(e.SemiMajor/e.Cutoff, math.SmallestNonzeroFloat64), math.MaxFloat64)
	}
	if e.SemiMinor < e.SemiMajor {
		own := e // Only this copy escapes to the heap.
		support.Ellipse = &own
	}
	return support
}

func (e Ellipse) transform(move func(Vec) Vec, factor float64) Distribution {
	moved := Ellipse{move(e.Center), e.SemiMajor * factor, e.SemiMinor * factor, e.Angle, e.Cutoff}
	if e.SemiMinor < e.SemiMajor {
		moved.Angle = e.movedAngle(move, moved.Center, factor)
	}
	return moved
}

// similarityError is what a similarity may lose to rounding, relative to the coordinates: 64 roundings.
const similarityError = 0x1p-47

// movedAngle follows a step along the major axis, as long as the coordinates so that it keeps its digits.
func (e Ellipse) movedAngle(move func(Vec) Vec, center Vec, factor float64) float64 {
	length := max(e.SemiMajor, r2.Norm(e.Center))
	step := r2.Sub(move(r2.Add(e.Center, r2.Scale(length, e.Axis()))), center)
	length *= factor
	noise := (length + r2.Norm(center)) * similarityError
	if !(math.Abs(r2.Norm(step)-length) <= noise) {
		return e.Angle
	}
	// The symmetries of the grid give their angles exactly.
	for _, angle := range [...]float64{e.Angle, -e.Angle, e.Angle + 90, 90 - e.Angle} {
		if math.Abs(r2.Cross(predicate.UnitVector(angle), step)) <= noise {
			return angle
		}
	}
	return math.Atan2(step.Y, step.X) * (180 / math.Pi)
}
