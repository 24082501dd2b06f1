package panel

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
)

// World is the Equal Earth projection of Šavrič, Patterson and Jenny, which keeps areas.
// Its plane is in kilometres. A nil *World maps each place to itself.
type World struct {
	// meridian is the longitude of the map's middle. The map is cut open opposite.
	meridian float64
	// whole says that the view holds all of the map.
	whole bool
}

const (
	// quarterTurn is the distance from a pole to the equator.
	quarterTurn = 90 * sphere.Degree
	// The sine of the parametric latitude θ is this times that of the latitude.
	parametric = 0.8660254037844386 // √3/2
	// The height of a parallel is a1 θ + a2 θ³ + a3 θ⁷ + a4 θ⁹.
	a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
)

// parallelAt returns the height of the parallel at θ and its derivative, on the unit sphere.
func parallelAt(theta float64) (y, slope float64) {
	square := theta * theta
	sixth := square * square * square
	return theta * (a1 + a2*square + sixth*(a3+a4*square)), a1 + 3*a2*square + sixth*(7*a3+9*a4*square)
}

// project takes a latitude, and a longitude from the map's middle.
func project(v r2.Vec) r2.Vec {
	theta := math.Asin(parametric * math.Sin(v.Y*math.Pi/180))
	y, slope := parallelAt(theta)
	return r2.Vec{X: sphere.Degree * v.X * math.Cos(theta) / (parametric * slope), Y: sphere.Radius * y}
}

// Forward projects a longitude and latitude.
func (w *World) Forward(place r2.Vec) r2.Vec {
	if w == nil {
		return place
	}
	return project(r2.Vec{X: math.Remainder(place.X-w.meridian, 360), Y: place.Y})
}

// Inverse returns the longitude and latitude at a place of the plane. Off the map it gives one on its border.
func (w *World) Inverse(v r2.Vec) r2.Vec {
	if w == nil {
		return v
	}
	v = unproject(v)
	return r2.Vec{X: sphere.Longitude(v.X + w.meridian), Y: v.Y}
}

// Range returns the longitudes and latitudes that a view of the map shows, as [FitWorld] takes them.
func (w *World) Range(view r2.Box) r2.Box {
	// The map is widest at the equator, so longitudes are most extreme at the view's top or bottom, or there.
	box := r2.Box{Min: unproject(view.Min), Max: unproject(view.Max)}
	for _, y := range []float64{view.Min.Y, view.Max.Y, max(view.Min.Y, min(0, view.Max.Y))} {
		box.Min.X = min(box.Min.X, unproject(r2.Vec{X: view.Min.X, Y: y}).X)
		box.Max.X = max(box.Max.X, unproject(r2.Vec{X: view.Max.X, Y: y}).X)
	}
	return box.Add(r2.Vec{X: w.meridian})
}

// StandIn returns a distribution of about a point's place and size on the map.
func (w *World) StandIn(d uncertain.Distribution) uncertain.Distribution {
	if w == nil {
		return d
	}
	if support := uncertain.SupportOf(d); support.Rings == nil && support.Locations == nil {
		_, exists := uncertain.Existence(d)
		return uncertain.WithExistence(uncertain.Disk{Center: w.Forward(support.Center), R: support.R}, exists)
	}
	return uncertain.Transform(d, w.Forward, 1)
}

var worldCorner = r2.Vec{X: project(r2.Vec{X: 180}).X, Y: project(r2.Vec{Y: 90}).Y}

func unproject(v r2.Vec) r2.Vec {
	height := max(-worldCorner.Y, min(v.Y, worldCorner.Y)) / sphere.Radius
	theta := height / a1
	// Newton's method starts within 0.07, and doubles its digits in each step.
	for range 4 {
		y, slope := parallelAt(theta)
		theta -= (y - height) / slope
	}
	_, slope := parallelAt(theta)
	sin, cos := math.Sincos(theta)
	return r2.Vec{
		X: max(-180, min(v.X*parametric*slope/(cos*sphere.Degree), 180)),
		Y: math.Asin(max(-1, min(sin/parametric, 1))) * 180 / math.Pi,
	}
}

// widestPart is the span of longitudes beyond which a scene gets the whole map.
const widestPart = 200

// FitWorld returns a map and a view of it that shows a range of longitudes and
// latitudes, or if that is nil the points and further places. The whole map has meridian in its middle.
func FitWorld(points []uncertain.Point, also []r2.Vec, box *r2.Box, meridian float64) (*World, r2.Box) {
	margin := 0.0
	if box == nil {
		if box, margin = new(extent(withPlaces(points, also))), 0.05; box.Size().X > widestPart {
			box = new(Around(r2.Vec{X: meridian}, 360, 180))
		}
	}
	span := box.Size().X
	if span <= 0 && margin == 0 { // across the antimeridian
		span += 360
	}
	span = min(span, 360)
	w := &World{meridian: box.Min.X + span/2, whole: span == 360 && box.Size().Y >= 180}
	if w.whole {
		// The border's line needs room.
		return w, Around(r2.Vec{}, 2.004*worldCorner.X, 2.008*worldCorner.Y)
	}
	half := project(r2.Vec{X: span / 2, Y: max(box.Min.Y, min(0, box.Max.Y))}).X
	view := r2.NewBox(-half, project(box.Min).Y, half, project(box.Max).Y)
	room := margin * max(view.Size().X, view.Size().Y, sphere.Degree)
	return w, Grow(view, room, room)
}

// extent returns the range of the places of points. Its longitudes leave out the widest gap, and may run past 180.
func extent(points []uncertain.Point) r2.Box {
	var taken [360]bool
	var places []r2.Vec
	box := r2.Box{Min: r2.Vec{Y: 90}, Max: r2.Vec{Y: -90}}
	var supports []uncertain.Support
	for _, p := range points {
		supports = append(supports, uncertain.SupportsOf(p.Distribution)...)
	}
	for _, support := range supports {
		places = support.AppendPlaces(places[:0])
		for _, v := range places {
			reach := min(support.R/sphere.Degree, 180)
			box.Min.Y, box.Max.Y = max(-90, min(box.Min.Y, v.Y-reach)), min(90, max(box.Max.Y, v.Y+reach))
			reach = min(reach/math.Cos(v.Y*math.Pi/180), 180)
			for degree := math.Floor(v.X - reach); degree <= v.X+reach; degree++ {
				taken[int(degree+720)%360] = true
			}
		}
	}
	gap, widest := 0, 0
	for degree := range 720 {
		if gap++; taken[degree%360] {
			gap = 0
		} else if gap > widest {
			widest, box.Min.X = gap, sphere.Longitude(float64(degree+1))
		}
	}
	box.Max.X = box.Min.X + float64(360-widest)
	return box
}
