package panel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// onMap is the range of latitudes, and of longitudes from a map's middle.
var onMap = r2.NewBox(-180, -90, 180, 90)

// bend projects a polyline whose sides are straight in latitude and in longitude from the map's middle.
func (p *Panel) bend(line []r2.Vec) (image []r2.Vec) {
	// A side across the equator may bend both ways and leave its middle in place, so long sides are always halved.
	const longest, deepest = 20, 14
	var add func(a, b, imageA, imageB r2.Vec, depth int)
	add = func(a, b, imageA, imageB r2.Vec, depth int) {
		middle := r2.Scale(0.5, r2.Add(a, b))
		imageMiddle := project(middle)
		stray := r2.Norm(r2.Sub(imageMiddle, r2.Scale(0.5, r2.Add(imageA, imageB))))
		if depth == deepest || stray*p.Scale() < flatness && math.Abs(a.Y-b.Y) < longest {
			image = append(image, imageB)
			return
		}
		add(a, middle, imageA, imageMiddle, depth+1)
		add(middle, b, imageMiddle, imageB, depth+1)
	}
	for i, b := range line {
		if i == 0 {
			image = append(image, project(b))
		} else {
			add(line[i-1], b, image[len(image)-1], project(b), 0)
		}
	}
	return image
}

// copies returns a line of unwrapped longitudes, shifted by each whole turn that brings it onto the map.
func (p *Panel) copies(line []r2.Vec) (shifted [][]r2.Vec) {
	bounds := uncertain.Polygon(line).Bounds()
	for turn := math.Ceil((p.World.meridian - 180 - bounds.Max.X) / 360); bounds.Min.X+360*turn <= p.World.meridian+180; turn++ {
		points := slices.Clone(line)
		for i := range points {
			points[i].X += 360*turn - p.World.meridian
		}
		shifted = append(shifted, points)
	}
	return shifted
}

// addTrack adds a line of longitudes and latitudes, each side the short way round.
func (p *Panel) addTrack(path canvas.Path, places []r2.Vec, closed bool) canvas.Path {
	if places = slices.Clone(places); closed {
		places = append(places, places[0])
	}
	for i := 1; i < len(places); i++ {
		places[i].X -= 360 * math.Round((places[i].X-places[i-1].X)/360)
	}
	for _, line := range p.copies(places) {
		for _, part := range clipLine(onMap, line) {
			path = p.addLine(path, p.bend(part))
		}
	}
	return path
}

// addLand adds the inside of a ring from [sphere.Unwrap].
func (p *Panel) addLand(path canvas.Path, corners []r2.Vec) canvas.Path {
	for _, ring := range p.copies(corners) {
		if kept := clipRing(onMap, ring); kept != nil {
			path = p.addPolygon(path, p.bend(kept))
		}
	}
	return path
}

// rim returns longitudes and latitudes along an ellipse that lies in the azimuthal equidistant plane about its centre.
func (p *Panel) rim(e uncertain.Ellipse) uncertain.Polygon {
	// Toward a pole the map stretches the parallels without bound, and the rim needs more corners.
	const most = 4096
	stretch := 1 / max(1e-2, math.Cos(min(90, math.Abs(e.Center.Y)+e.SemiMajor/sphere.Degree)*math.Pi/180))
	frame := sphere.NewFrame(e.Center)
	rim := make(uncertain.Polygon, int(min(most, 8+2*math.Pi*math.Sqrt(stretch*e.SemiMajor*p.Scale()/(8*flatness)))))
	e.SemiMajor, e.SemiMinor = min(e.SemiMajor, 2*quarterTurn), min(e.SemiMinor, 2*quarterTurn)
	for i := range rim {
		rim[i] = frame.Inverse(onRim(e, 2*math.Pi*float64(i)/float64(len(rim))))
	}
	return rim
}

// graticule returns the meridians, from the map's middle, and the parallels that may be in view.
func (p *Panel) graticule() (meridians, parallels []float64) {
	south, north := unproject(p.View.Min).Y, unproject(p.View.Max).Y
	half := max(unproject(p.View.Max).X, -unproject(p.View.Min).X)
	multiples := func(low, high, length float64) (all []float64) {
		const spacing = 50 // points
		wanted := (high - low) * spacing / length
		step := Round(1.5 * wanted)
		for _, degrees := range []float64{15, 30, 60} {
			if wanted > 0.7*degrees {
				step = degrees
			}
		}
		for k := math.Ceil(low / step); k*step <= high; k++ {
			all = append(all, k*step)
		}
		return all
	}
	for _, longitude := range multiples(p.World.meridian-half, p.World.meridian+half, p.Box.Size().X*1.3) {
		meridians = append(meridians, longitude-p.World.meridian)
	}
	return meridians, multiples(south, north, p.Box.Size().Y*1.3)
}

// Graticule hides what was drawn beyond the border of the world, and draws meridians and parallels.
func (p *Panel) Graticule() {
	corners := append(onMap.Vertices(), onMap.Min)
	slices.Reverse(corners)
	border := p.bend(corners)
	p.Page.Shape(p.addPolygon(p.addPolygon(nil, p.margin().Vertices()), border), canvas.Pen{Fill: style.Paper})
	var lines canvas.Path
	meridians, parallels := p.graticule()
	for _, x := range meridians {
		lines = p.addLine(lines, p.bend([]r2.Vec{{X: x, Y: -90}, {X: x, Y: 90}}))
	}
	for _, y := range parallels {
		lines = p.addLine(lines, p.bend([]r2.Vec{{X: -180, Y: y}, {X: 180, Y: y}}))
	}
	p.Page.Shape(lines, canvas.Pen{Stroke: style.Fade(style.Ink, 0.3), Width: style.Hairline})
	p.Line(canvas.Pen{Stroke: style.Muted, Width: style.Thin}, border...)
}

func (p *Panel) labelGraticule() {
	meridians, parallels := p.graticule()
	across, up := p.angleNames()
	var bottom, left []tick
	for _, x := range meridians {
		// Along the pole of the whole map there is room for every other label, and 0 is among those.
		longitude := x + p.World.meridian
		at := p.At(project(r2.Vec{X: x, Y: unproject(p.View.Min).Y}))
		if share := (at.X - p.Box.Min.X) / p.Box.Size().X; 0 <= share && share <= 1 && (!p.World.whole || math.Mod(longitude, 60) == 0) {
			bottom = append(bottom, tick{share, p.longitude(longitude)})
		}
	}
	p.ruler(r2.Vec{X: 1}, bottom, across)
	for _, y := range parallels {
		if end := project(r2.Vec{X: 180, Y: y}); !p.World.whole {
			left = append(left, tick{(end.Y - p.View.Min.Y) / p.View.Size().Y, Number(y, 9)})
		} else if math.Abs(y) < 90 {
			// The label keeps clear of a border that slants the more, the nearer the pole.
			at := r2.Vec{X: p.Box.Center().X - end.X*p.Scale() - 2 - math.Abs(y)/12, Y: p.At(end).Y - capMiddle*style.SmallSize}
			p.Page.Text(at, Number(y, 9), Small(style.Muted, 1))
		}
	}
	p.ruler(r2.Vec{Y: 1}, left, up)
}
