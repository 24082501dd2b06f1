package datasets

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/records"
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
	// Sky says that the sphere is the sky, where lengths stand for angles. See [Scene].Sky.
	Sky bool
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
	points, err := uncertain.Flatten(s.Points, center)
	if err != nil {
		return nil, nil, err
	}
	return points, &Projection{Center: center, Distortion: distortion, Sky: s.Sky}, nil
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
	return sphere.NewFrame(p.Center).ForwardBox(box)
}

// String describes the projection and its distortion.
func (p *Projection) String() string {
	if p == nil {
		return "no projection"
	}
	if p.Sky {
		return fmt.Sprintf("azimuthal equidistant projection about right ascension %.4f, declination %.4f; "+
			"lengths are angles, such as arcsec, and are distorted by at most %s",
			math.Mod(p.Center.X+360, 360), p.Center.Y, sphere.Percent(p.Distortion))
	}
	return fmt.Sprintf("azimuthal equidistant projection about %.4f,%.4f, in km; lengths are distorted by at most %s",
		p.Center.X, p.Center.Y, sphere.Percent(p.Distortion))
}
