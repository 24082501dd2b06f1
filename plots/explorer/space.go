package explorer

import (
	"context"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/panel"
)

// space ties the page's plane to a scene's own coordinates. The zero value is a plain plane.
type space struct {
	// With a projection, the points lie in the page's plane. On a world map they stay on the sphere.
	projection *datasets.Projection
	world      *panel.World
	sky        bool
	unit       string
}

func (s space) geographic() bool { return s.projection != nil || s.world != nil }

// own returns a place of the page in the scene's coordinates.
func (s space) own(at r2.Vec) r2.Vec { return s.world.Inverse(s.projection.Inverse(at)) }

// onPage is the inverse of own.
func (s space) onPage(place r2.Vec) r2.Vec { return s.world.Forward(s.projection.Forward(place)) }

// name writes a place of the page in the scene's coordinates, to the digits that a pixel of a size tells.
func (s space) name(at r2.Vec, pixel float64) string {
	at = s.own(at)
	if !s.geographic() {
		return strings.TrimSpace(rounded(at.X, pixel) + ", " + rounded(at.Y, pixel) + " " + s.unit)
	}
	pixel /= sphere.Degree
	if s.sky {
		return "RA " + rounded(math.Mod(at.X+360, 360), pixel) + "°, Dec " + rounded(at.Y, pixel) + "°"
	}
	return "lon " + rounded(at.X, pixel) + "°, lat " + rounded(at.Y, pixel) + "°"
}

// rounded writes v to the decimal place of step, or in full if that is 0.
func rounded(v, step float64) string {
	if step > 0 {
		digit := math.Pow(10, math.Floor(math.Log10(step)))
		v = math.Round(v/digit)*digit + 0
	}
	return strconv.FormatFloat(v, 'g', 15, 64)
}

func (s space) estimator(
	ctx context.Context, method string, points []uncertain.Point, options estimate.Options,
) (estimate.Estimator, error) {
	return datasets.NewEstimator(ctx, method, datasets.Scene{Points: points, Geographic: s.world != nil}, options)
}

// standIns returns the points as the page holds them. Those of a world map only show where each one is.
func (s space) standIns(points []uncertain.Point) []uncertain.Point {
	if s.world == nil {
		return points
	}
	disks, p := make([]uncertain.Point, len(points)), panel.Panel{World: s.world}
	for i, point := range points {
		disks[i] = uncertain.Point{ID: point.ID, Distribution: uncertain.Disk{Center: s.onPage(p.Anchor(point.Distribution))}}
	}
	return disks
}

// fit returns a view of all the points.
func (s space) fit(points []uncertain.Point) r2.Box {
	if s.world == nil {
		return panel.Fit(points)
	}
	_, view := s.fitWorld(points)
	return view
}

// fitWorld returns the map that pnn diagram draws, and its view.
func (s space) fitWorld(points []uncertain.Point) (*panel.World, r2.Box) {
	if s.sky {
		return panel.FitWorld(points, nil, nil, 180)
	}
	return panel.FitWorld(points, nil, nil, 0)
}

// unproject returns a point that was changed on the page to the globe.
func (s space) unproject(d uncertain.Distribution) uncertain.Distribution {
	switch d := d.(type) {
	case uncertain.Optional:
		return uncertain.WithExistence(s.unproject(d.Distribution), d.Exists)
	case uncertain.Mixture:
		parts := uncertain.ComponentsOf(d)
		for i := range parts {
			parts[i].Distribution = s.unproject(parts[i].Distribution)
		}
		return parts
	case uncertain.Ellipse:
		return s.unprojectEllipse(d)
	}
	return uncertain.Transform(d, s.projection.Inverse, 1)
}

func (s space) unprojectEllipse(e uncertain.Ellipse) uncertain.Ellipse {
	const step = 0.1 // km: short enough to be straight, and long enough to keep ten digits
	center := s.projection.Inverse(e.Center)
	axis := sphere.NewFrame(center).Forward(s.projection.Inverse(r2.Add(e.Center, r2.Scale(step, e.Axis()))))
	e.Center, e.Angle = center, math.Atan2(axis.Y, axis.X)*180/math.Pi
	return e
}

// circle returns the lines that show a circle about a place of the sphere on a world map, which may cut it open.
func (s space) circle(center r2.Vec, radius float64) (lines [][][2]float64) {
	const corners, cut = 256, 45 * sphere.Degree
	frame := sphere.NewFrame(center)
	var last r2.Vec
	for k := range corners + 1 {
		at := s.onPage(frame.Inverse(r2.Rotate(r2.Vec{X: radius}, 2*math.Pi*float64(k)/corners, r2.Vec{})))
		if k == 0 || math.Abs(at.X-last.X) > cut {
			lines = append(lines, nil)
		}
		lines[len(lines)-1], last = append(lines[len(lines)-1], pairOf(at)), at
	}
	return lines
}
