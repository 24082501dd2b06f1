package datasets

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/mend"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/sphere"
)

// Projection maps a geographic scene to a plane in kilometres, with x to the
// east and y to the north (azimuthal equidistant). A nil *Projection, which a
// planar scene has, maps each place to itself.
type Projection struct {
	// Center is the longitude and latitude of the plane's origin.
	Center uncertain.Vec
	// Distortion is the greatest relative error of lengths within the scene.
	Distortion float64
}

// ErrTooWide is in the error of [Scene.Project] for a scene that no plane holds well enough.
var ErrTooWide = errors.New("too wide for a flat diagram")

// Project returns the points in one plane, as a diagram needs them. It refuses
// a geographic scene so wide that lengths would be wrong by more than 1%.
func (s Scene) Project() ([]uncertain.Point, *Projection, error) {
	if !s.Geographic {
		return s.Points, nil, nil
	}
	if len(s.Points) == 0 {
		return nil, nil, records.ErrNoPoints
	}
	center, distortion, err := uncertain.FitPlane(s.Points)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrTooWide, err)
	}
	points := make([]uncertain.Point, len(s.Points))
	for i, p := range s.Points {
		points[i].ID = p.ID
		if region := mend.PartsOf(p.Distribution); region != nil {
			if points[i].Distribution, err = projectRegion(region, center); err != nil {
				return nil, nil, fmt.Errorf("point %.40q is too intricate to stay valid in a projection: %w", p.ID, err)
			}
		} else {
			points[i].Distribution = uncertain.Project(p.Distribution, center)
		}
	}
	return points, &Projection{Center: center, Distortion: distortion}, nil
}

// projectRegion closes the cuts that maps need and the globe lacks: from a pole, and along the antimeridian.
func projectRegion(region uncertain.Region, center uncertain.Vec) (uncertain.Distribution, error) {
	isOnSeam := func(corner uncertain.Vec) bool { return corner.X == -180 || corner.X == 360 }
	if len(region) > 1 && slices.ContainsFunc(uncertain.SupportOf(region).AppendPlaces(nil), isOnSeam) {
		if joined := mend.OnSphere(region, &center.X); joined != nil {
			region = joined
		}
	}
	check := func(image uncertain.Region) error { return uncertain.Point{Distribution: image}.Validate() }
	image := mend.PartsOf(uncertain.Project(region, center))
	fault := check(image)
	if fault == nil {
		return mend.Simplest(image), nil
	}
	if image, _ = mend.WithoutSpikes(image, false); check(image) != nil {
		image = mend.Region(image) // a corner that touched a side may now be just across it
	}
	if check(image) != nil {
		return nil, fault
	}
	return mend.Simplest(image), nil
}

// Forward projects a longitude and latitude.
func (p *Projection) Forward(place uncertain.Vec) uncertain.Vec {
	if p == nil {
		return place
	}
	return sphere.NewFrame(p.Center).Forward(place)
}

// Inverse returns the longitude and latitude of a place in the plane.
func (p *Projection) Inverse(v uncertain.Vec) uncertain.Vec {
	if p == nil {
		return v
	}
	return sphere.NewFrame(p.Center).Inverse(v)
}

// ForwardBox returns the box around the image of a range of longitudes and
// latitudes. Min.X exceeds Max.X in a range across the antimeridian.
func (p *Projection) ForwardBox(box r2.Box) r2.Box {
	if p == nil {
		return box
	}
	const steps = 64
	var outline uncertain.Polygon
	for i := range steps + 1 {
		t := float64(i) / steps
		lon, lat := box.Min.X+t*space.LongitudeSpan(box), box.Min.Y+t*(box.Max.Y-box.Min.Y)
		for _, place := range []uncertain.Vec{{X: lon, Y: box.Min.Y}, {X: lon, Y: box.Max.Y}, {X: box.Min.X, Y: lat}, {X: box.Max.X, Y: lat}} {
			outline = append(outline, p.Forward(place))
		}
	}
	return outline.Bounds()
}

// String describes the projection and its distortion.
func (p *Projection) String() string {
	if p == nil {
		return "no projection"
	}
	return fmt.Sprintf("azimuthal equidistant projection about %.4f,%.4f, in km; lengths are distorted by at most %s",
		p.Center.X, p.Center.Y, sphere.Percent(p.Distortion))
}
