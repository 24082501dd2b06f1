package scope

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/sphere"
)

// Focus is what a picture is about, in its scene's own coordinates.
type Focus struct {
	View    *r2.Box
	Queries []uncertain.Vec
	// Nearest is how many nearest points are asked for, and ID names a point that must be kept.
	Nearest int
	ID      string
}

// Plane holds the points from which a picture is drawn.
type Plane struct {
	Points     []uncertain.Point
	Projection *datasets.Projection
	// Among, if not 0, is the size of the scene, of which Points are all that bear on the view.
	Among int
	// TooWide, if not nil, says why no plane holds the points. They are then still on the sphere.
	TooWide error
}

// Flatten puts a scene in one plane, or failing that the part of it that bears on a view.
func Flatten(scene datasets.Scene, focus Focus) (Plane, error) {
	points, projection, err := scene.Project()
	if !errors.Is(err, datasets.ErrTooWide) {
		return Plane{Points: points, Projection: projection}, err
	}
	world := Plane{Points: scene.Points, TooWide: err}
	if focus.View == nil {
		return world, nil
	}
	center, radius := focus.cap()
	if sphere.Stretch(radius/viewRoom) > sphere.MaxDistortion {
		return world, nil
	}
	scene.Points = focus.near(scene.Points, center, radius)
	points, projection, err = scene.Project()
	if err != nil {
		return world, nil
	}
	return Plane{Points: points, Projection: projection, Among: len(world.Points)}, nil
}

// viewRoom allows for the projection, and for a view that is extended
// to a page's shape, which moves its corners out by a fifth at most.
const viewRoom = 1.3

// cap returns one that holds the view and the queries.
func (f Focus) cap() (center sphere.Frame, radius float64) {
	box := *f.View
	if box.Max.X < box.Min.X {
		box.Max.X += 360
	}
	center = sphere.NewFrame(box.Center())
	for _, corner := range (&datasets.Projection{Center: box.Center()}).ForwardBox(box).Vertices() {
		radius = max(radius, viewRoom*r2.Norm(corner))
	}
	for _, q := range f.Queries {
		radius = max(radius, center.Distance(q))
	}
	return center, radius
}

// near returns the points that bear on a cap. Within it, δᵢ may fall and Δ rise by its radius (Lemma 2.1).
func (f Focus) near(points []uncertain.Point, center sphere.Frame, radius float64) (near []uncertain.Point) {
	least, greatest := make([]float64, len(points)), make([]float64, len(points))
	for i, point := range points {
		least[i] = math.Inf(1)
		for _, support := range uncertain.SupportsOf(point.Distribution) {
			middle, size := sphere.Enclose(support.AppendPlaces(nil))
			size += support.R
			if support.Rings != nil {
				size *= 2 // Sides bend, and may pass beyond the cap of the corners.
			}
			distance := center.Distance(middle)
			least[i], greatest[i] = min(least[i], distance-size), max(greatest[i], distance+size)
		}
		if point.Exists() < 1 {
			greatest[i] = math.Inf(1)
		}
	}
	slices.Sort(greatest)
	delta := greatest[min(max(1, f.Nearest), len(greatest))-1]
	reach := (delta + 2*radius) * (1 + 2*sphere.MaxDistortion)
	for i, point := range points {
		if least[i] <= reach || point.ID == f.ID {
			near = append(near, point)
		}
	}
	return near
}
