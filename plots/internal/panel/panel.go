// Package panel draws a part of the plane in a box on a page: uncertain points,
// diagrams, labels and axes. Shapes are cut to the view before they are scaled,
// so they stay smooth and small at any zoom and offset.
package panel

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// flatness is how far, in points, a chord may stray from its curve.
const flatness = 0.04

// Panel maps a view of the scene to a box on a page. Its methods take places in the scene.
type Panel struct {
	Page *canvas.Page
	Box  r2.Box
	// View holds all of the scene that is shown.
	View r2.Box
	// Metric shapes disks.
	Metric uncertain.Metric
	// Draft makes a diagram's curves rougher, and so quicker to draw.
	Draft bool
	// Window, if not nil, is the only part of the plane in which diagrams are drawn.
	Window *r2.Box
	// World, if not nil, is the map whose plane is shown. Points and disks are then given on the sphere.
	World *World

	center r2.Vec
	// right and up give a place's offset on the page from its offset in the scene.
	right, up r2.Vec
	// taken lists the boxes on the page that labels must keep off.
	taken []r2.Box
}

// New shows view in box, widened to the same shape.
func New(page *canvas.Page, box, view r2.Box) *Panel {
	scale := min(box.Size().X/view.Size().X, box.Size().Y/view.Size().Y)
	return Stretched(page, box, view.Center(), r2.Vec{X: 1}, r2.Scale(1/scale, box.Size()))
}

// Stretched shows a rectangle of the given size, turned so that the unit vector
// across points right. Only lines and diagrams are drawn true in it.
func Stretched(page *canvas.Page, box r2.Box, center, across, size r2.Vec) *Panel {
	cos, sin := math.Abs(across.X), math.Abs(across.Y)
	return &Panel{
		Page: page, Box: box, center: center,
		View:  Around(center, cos*size.X+sin*size.Y, sin*size.X+cos*size.Y),
		right: r2.Scale(box.Size().X/size.X, across),
		up:    r2.Scale(box.Size().Y/size.Y, r2.Vec{X: -across.Y, Y: across.X}),
	}
}

// Mirror makes x run to the left, as east does on the sky.
func (p *Panel) Mirror() { p.right = r2.Scale(-1, p.right) }

func (p *Panel) mirrored() bool { return r2.Cross(p.right, p.up) < 0 }

// Around returns the box of a given middle and size.
func Around(center r2.Vec, width, height float64) r2.Box {
	return Grow(r2.Box{Min: center, Max: center}, width/2, height/2)
}

// Grow moves each side of a box outward.
func Grow(box r2.Box, x, y float64) r2.Box {
	by := r2.Vec{X: x, Y: y}
	return r2.Box{Min: r2.Sub(box.Min, by), Max: r2.Add(box.Max, by)}
}

// Overlap reports whether two boxes have a place in common.
func Overlap(a, b r2.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

// At returns where a place is on the page.
func (p *Panel) At(v r2.Vec) r2.Vec {
	offset := r2.Sub(v, p.center)
	return r2.Add(p.Box.Center(), r2.Vec{X: r2.Dot(p.right, offset), Y: r2.Dot(p.up, offset)})
}

// Under returns the place at shares of the panel's width and height, from its top left corner. The panel must not be turned.
func (p *Panel) Under(x, y float64) r2.Vec {
	if p.mirrored() {
		x = 1 - x
	}
	size := p.View.Size()
	return r2.Vec{X: p.View.Min.X + x*size.X, Y: p.View.Max.Y - y*size.Y}
}

// Scale returns the points that one unit of the scene takes, at most.
func (p *Panel) Scale() float64 { return max(r2.Norm(p.right), r2.Norm(p.up)) }

// Shows reports whether a place is in the panel.
func (p *Panel) Shows(v r2.Vec) bool { return p.View.Contains(v) && p.Box.Contains(p.At(v)) }

// Meets reports whether a distribution may reach into the view.
func (p *Panel) Meets(d uncertain.Distribution) bool { return Overlap(p.View, d.Bounds()) }

// Draw hides what draw paints outside the panel, and then frames the panel.
func (p *Panel) Draw(draw func()) {
	if p.Page.Clip("view", p.Box, draw); p.World != nil && p.World.whole {
		return
	}
	p.Page.Shape(canvas.Path{}.Rect(p.Box), canvas.Pen{Stroke: style.Faint, Width: style.Thin})
}

// margin is the view with room for the width of a pen, so that a cut does not show.
func (p *Panel) margin() r2.Box { return Grow(p.View, 4/p.Scale(), 4/p.Scale()) }

// Line draws a polyline.
func (p *Panel) Line(pen canvas.Pen, places ...r2.Vec) { p.Page.Shape(p.addLine(nil, places), pen) }

func (p *Panel) addLine(path canvas.Path, places []r2.Vec) canvas.Path {
	for _, part := range clipLine(p.margin(), places) {
		path = path.Line(p.onPage(part)...)
	}
	return path
}

// Polygon draws a closed polyline.
func (p *Panel) Polygon(pen canvas.Pen, corners ...r2.Vec) {
	p.Page.Shape(p.addPolygon(nil, corners), pen)
}

func (p *Panel) addPolygon(path canvas.Path, corners []r2.Vec) canvas.Path {
	return path.Ring(p.onPage(clipRing(p.margin(), corners))...)
}

// Disk draws the places within a distance of center: a square or a diamond under those metrics.
func (p *Panel) Disk(pen canvas.Pen, center r2.Vec, radius float64) {
	if p.World != nil {
		p.Page.Shape(p.addTrack(nil, p.rim(uncertain.Ellipse{Center: center, SemiMajor: radius, SemiMinor: radius}), true), pen)
		return
	}
	p.Page.Shape(p.addDisk(nil, center, radius), pen)
}

// The four Bézier curves that draw a circle stray by 0.027% of its radius. These radii are in points.
const (
	// largestCurve keeps them within flatness.
	largestCurve = 150
	// largestEditable keeps them within half a thin line, for the formats in which a circle must stay one.
	largestEditable = 1000
)

// addFlattened adds an outline that stands for an ellipse.
func (p *Panel) addFlattened(path canvas.Path, e uncertain.Ellipse, outline []r2.Vec) canvas.Path {
	if e.SemiMajor*p.Scale() > largestEditable {
		return p.addPolygon(path, outline)
	}
	return path.EllipseAs(p.At(e.Center), p.majorAxis(e), e.SemiMinor*p.Scale(), p.addPolygon(nil, outline))
}

func (p *Panel) majorAxis(e uncertain.Ellipse) r2.Vec {
	if e.SemiMinor == e.SemiMajor {
		return r2.Vec{X: e.SemiMajor * p.Scale()}
	}
	return r2.Scale(e.SemiMajor, r2.Vec{X: r2.Dot(p.right, e.Axis()), Y: r2.Dot(p.up, e.Axis())})
}

func (p *Panel) addDisk(path canvas.Path, c r2.Vec, r float64) canvas.Path {
	square := Around(c, 2*r, 2*r)
	reach := r2.Norm(p.margin().Size())
	switch {
	case !Overlap(square, p.margin()):
		return path
	case p.Metric == uncertain.LInf:
		return p.addPolygon(path, square.Vertices())
	case p.Metric == uncertain.L1:
		return p.addPolygon(path, []r2.Vec{{X: c.X + r, Y: c.Y}, {X: c.X, Y: c.Y + r}, {X: c.X - r, Y: c.Y}, {X: c.X, Y: c.Y - r}})
	case r*p.Scale() < largestCurve:
		return path.Circle(p.At(c), r*p.Scale())
	}
	// Flatten only the sector that faces the view.
	toView := r2.Sub(p.center, c)
	facing, spread, outline := math.Atan2(toView.Y, toView.X), math.Pi, []r2.Vec(nil)
	switch distance := r2.Norm(toView); {
	case distance+reach < r:
		return path.Rect(Grow(p.Box, 4, 4))
	case distance-reach > r:
		return path
	case distance > reach:
		spread, outline = math.Asin(reach/distance), []r2.Vec{c}
	}
	return p.addFlattened(path, uncertain.Ellipse{Center: c, SemiMajor: r, SemiMinor: r}, append(outline, p.Arc(c, r, facing-spread, facing+spread)...))
}

func (p *Panel) addEllipse(path canvas.Path, e uncertain.Ellipse) canvas.Path {
	margin := p.margin()
	switch {
	case e.SemiMinor == e.SemiMajor:
		return p.addDisk(path, e.Center, e.SemiMajor)
	case !Overlap(e.Bounds(), margin):
		return path
	case e.SemiMajor*p.Scale() < largestCurve:
		return path.Ellipse(p.At(e.Center), p.majorAxis(e), e.SemiMinor*p.Scale())
	}
	// Flatten only the arcs that come near the view.
	var outline []r2.Vec
	var flatten func(from, turn float64)
	flatten = func(from, turn float64) {
		a, b := r2.Add(e.Center, onRim(e, from)), r2.Add(e.Center, onRim(e, from+turn))
		stray := e.SemiMajor * turn * turn / 8
		if stray*p.Scale() < flatness || !Overlap(Grow(r2.NewBox(a.X, a.Y, b.X, b.Y), stray, stray), margin) || turn < 0x1p-26 {
			outline = append(outline, a)
			return
		}
		flatten(from, turn/2)
		flatten(from+turn/2, turn/2)
	}
	flatten(0, math.Pi)
	flatten(math.Pi, math.Pi)
	return p.addFlattened(path, e, outline)
}

// onRim returns the offset from an ellipse's centre to the place at an eccentric anomaly.
func onRim(e uncertain.Ellipse, anomaly float64) r2.Vec {
	sin, cos := math.Sincos(anomaly)
	axis := e.Axis()
	return r2.Add(r2.Scale(e.SemiMajor*cos, axis), r2.Scale(e.SemiMinor*sin, r2.Vec{X: -axis.Y, Y: axis.X}))
}

// Arc returns a circular arc between two angles, as a polyline.
func (p *Panel) Arc(center r2.Vec, radius, from, to float64) []r2.Vec {
	steps := 1 + int(math.Abs(to-from)*math.Sqrt(radius*p.Scale()/(8*flatness)))
	arc := make([]r2.Vec, steps+1)
	for i := range arc {
		sin, cos := math.Sincos(from + (to-from)*float64(i)/float64(steps))
		arc[i] = r2.Add(center, r2.Vec{X: radius * cos, Y: radius * sin})
	}
	return arc
}

// Dot marks a place with a white-rimmed dot, whose radius is in points. Labels keep off it.
func (p *Panel) Dot(at r2.Vec, radius float64, paint color.Color) {
	if p.Shows(at) {
		p.Page.Shape(canvas.Path{}.Circle(p.At(at), radius), canvas.Pen{Fill: paint, Stroke: style.Paper, Width: radius / 3})
		p.taken = append(p.taken, Around(p.At(at), 2*radius, 2*radius))
	}
}
