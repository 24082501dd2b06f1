package uncertain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/mend"
	"example.com/pnn/internal/sphere"
)

// FitPlane returns the centre for [Project] that suits some points on the globe, and the greatest relative
// error of lengths among them. It refuses points so far apart that this would exceed 1%.
func FitPlane(points []Point) (center Vec, distortion float64, err error) {
	if len(points) == 0 {
		return Vec{}, 0, errNoPoints
	}
	var places []Vec
	for _, p := range points {
		if err := checkOutline(p.Distribution); err != nil {
			return Vec{}, 0, fmt.Errorf("point %q: %w", p.ID, err)
		}
		for _, part := range ComponentsOf(p.Distribution) {
			support := SupportOf(part.Distribution)
			places = support.AppendPlaces(places)
			for _, ring := range support.Rings {
				places = appendAlongSides(places, ring)
			}
		}
	}
	return sphere.FitPlane(places)
}

// appendAlongSides appends a place for each degree of a side's longitudes, since a long side can bulge past its ends.
func appendAlongSides(places []Vec, ring Polygon) []Vec {
	ring = sphere.Unwrap([]Polygon{ring})[0]
	for i, a := range ring {
		side := r2.Sub(ring[(i+1)%len(ring)], a)
		steps := math.Ceil(min(math.Abs(side.X), 360))
		for step := 1.0; step < steps; step++ {
			places = append(places, r2.Add(a, r2.Scale(step/steps, side)))
		}
	}
	return places
}

// Flatten returns the images of valid points under [Project], and mends those that the projection has made invalid.
// Diagrams of the globe are built on its result.
func Flatten(points []Point, center Vec) ([]Point, error) {
	images := make([]Point, len(points))
	for i, p := range points {
		image, err := flatten(p.Distribution, center)
		if err != nil {
			return nil, fmt.Errorf("point %.40q is too intricate to stay valid in a projection: %w", p.ID, err)
		}
		images[i] = Point{p.ID, image}
	}
	return images, nil
}

func flatten(d Distribution, center Vec) (_ Distribution, fault error) {
	image := eachPart(d, func(part Distribution) Distribution {
		if polygon, ok := part.(Polygon); ok {
			part = Region{{polygon}}
		}
		region, ok := part.(Region)
		if !ok {
			return Project(part, center)
		}
		image, err := flattenRegion(region, center)
		fault = cmp.Or(fault, err)
		return image
	})
	return image, fault
}

// eachPart changes d, or if it is composite its components, and keeps its probability of existing.
func eachPart(d Distribution, change func(Distribution) Distribution) Distribution {
	located, exists := Existence(d)
	if IsComposite(located) {
		return WithExistence(ComponentsOf(located).mapped(change), exists)
	}
	return WithExistence(change(located), exists)
}

// flattenRegion closes the cuts that maps need and the globe lacks: from a pole, and along the antimeridian.
func flattenRegion(region Region, center Vec) (Distribution, error) {
	isSimple := func(ring Polygon) bool { return ring.validate() == nil }
	isOnSeam := func(corner Vec) bool { return corner.X == -180 || corner.X == 360 }
	if len(region) > 1 && slices.ContainsFunc(region.support().AppendPlaces(nil), isOnSeam) {
		if joined := mend.OnSphere(region, &center.X, isSimple); joined != nil {
			region = joined
		}
	}
	image := Project(region, center).(Region)
	if fault := image.validate(); fault != nil {
		image, _ = mend.WithoutSpikes(image, false)
		if image.validate() != nil {
			image = mend.Region(image, isSimple) // A corner that touched a side may now be just across it.
		}
		if image.validate() != nil {
			return nil, fault
		}
	}
	if len(image) == 1 && len(image[0]) == 1 {
		return image[0][0], nil
	}
	return image, nil
}

// Project returns the image of a distribution on the globe in the azimuthal equidistant plane about center,
// in kilometres. Sides gain corners where their images bend, so rings that touched may now cross: see [Flatten].
// A histogram becomes a mixture of its cells.
func Project(d Distribution, center Vec) Distribution {
	frame := sphere.NewFrame(center)
	return eachPart(d, func(part Distribution) Distribution { return projectPart(part, frame) })
}

func projectPart(d Distribution, frame sphere.Frame) Distribution {
	support := SupportOf(d)
	if support.Ellipse != nil {
		return projectEllipse(*support.Ellipse, frame)
	}
	if support.Rings == nil {
		return Transform(d, frame.Forward, 1)
	}
	region, ok := d.(Region)
	if !ok {
		return projectRing(support.Rings[0], frame)
	}
	return Region(mend.MapRings(region, func(ring Polygon) Polygon { return projectRing(ring, frame) }))
}

// projectEllipse keeps the axes' lengths, and turns them as the projection turns the major one.
func projectEllipse(e Ellipse, frame sphere.Frame) Ellipse {
	const step = 0.1 // km: short enough to be straight, and long enough to keep ten digits
	own, axis := sphere.NewFrame(e.Center), r2.Scale(step, e.Axis())
	image := r2.Sub(frame.Forward(own.Inverse(axis)), frame.Forward(own.Inverse(r2.Scale(-1, axis))))
	e.Center, e.Angle = frame.Forward(e.Center), math.Atan2(image.Y, image.X)*(180/math.Pi)
	return e
}

func projectRing(ring Polygon, frame sphere.Frame) Polygon {
	return mend.WithoutRepeats(Polygon(frame.ForwardRing(ring)))
}
