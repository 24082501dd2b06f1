package panel

import (
	"image/color"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// Regions returns the faces in view, flattened as [Panel.Trace] flattens the edges.
func (p *Panel) Regions(d *diagram.Diagram) []diagram.Region {
	return d.Clip(p.window(), p.tolerance())
}

// window returns the part of the view in which diagrams are drawn.
func (p *Panel) window() r2.Box {
	if p.Window == nil {
		return p.View
	}
	return r2.Box{
		Min: r2.Vec{X: max(p.View.Min.X, p.Window.Min.X), Y: max(p.View.Min.Y, p.Window.Min.Y)},
		Max: r2.Vec{X: min(p.View.Max.X, p.Window.Max.X), Y: min(p.View.Max.Y, p.Window.Max.Y)},
	}
}

// tolerance is how far, in the scene, a chord may stray from an edge. For a draft it is about a third of a pixel.
func (p *Panel) tolerance() float64 {
	if p.Draft {
		return 6 * flatness / p.Scale()
	}
	return flatness / p.Scale()
}

// Fill paints regions[i] in paint(i). All regions of a colour make one path.
func (p *Panel) Fill(regions []diagram.Region, paint func(i int) color.NRGBA) {
	paths := map[color.NRGBA]canvas.Path{}
	var order []color.NRGBA
	for i, region := range regions {
		c := paint(i)
		path, known := paths[c]
		if !known {
			order = append(order, c)
		}
		for _, polygon := range region.Polygons {
			for _, ring := range polygon {
				path = path.Ring(p.onPage(ring)...)
			}
		}
		paths[c] = path.EndPart()
	}
	for _, c := range order {
		// An outline of the same colour closes the seams that antialiasing leaves.
		p.Page.Shape(paths[c], canvas.Pen{Fill: c, Stroke: c, Width: 0.15})
	}
}

func (p *Panel) onPage(places []r2.Vec) []r2.Vec {
	mapped := make([]r2.Vec, len(places))
	for i, v := range places {
		mapped[i] = p.At(v)
	}
	return mapped
}

// Trace returns the edges in view that keep accepts, or all if it is nil, and their length in points.
func (p *Panel) Trace(d *diagram.Diagram, keep func(diagram.Edge) bool) (path canvas.Path, length float64) {
	window, tolerance := p.window(), p.tolerance()
	for e := range d.Counts().Edges {
		if keep != nil && !keep(d.Edge(e)) {
			continue
		}
		for _, part := range d.Trace(e, window, tolerance) {
			line := p.onPage(part)
			for i := 1; i < len(line); i++ {
				length += r2.Norm(r2.Sub(line[i], line[i-1]))
			}
			path = path.Line(line...)
		}
	}
	return path, length
}

// Edges draws the edges that keep accepts, or all if it is nil.
func (p *Panel) Edges(d *diagram.Diagram, pen canvas.Pen, keep func(diagram.Edge) bool) {
	path, _ := p.Trace(d, keep)
	p.Page.Shape(path, pen)
}

// Curves draws all edges, the thinner the more crowded they are, and returns its pen.
func (p *Panel) Curves(d *diagram.Diagram) canvas.Pen {
	path, length := p.Trace(d, nil)
	pen := p.curvePen(length)
	p.Page.Shape(path, pen)
	return pen
}

func (p *Panel) curvePen(length float64) canvas.Pen {
	const inkShare = 0.045
	size := p.Box.Size()
	return canvas.Pen{Stroke: style.Fade(style.Ink, curveOpacity), Width: max(0.06, min(0.5, inkShare*size.X*size.Y/length))}
}

const curveOpacity = 0.7

// Vertices returns the places of the vertices in view that keep accepts, or of all if it is nil.
func (p *Panel) Vertices(d *diagram.Diagram, keep func(diagram.Vertex) bool) []r2.Vec {
	var places []r2.Vec
	for v := range d.Counts().Vertices {
		if vertex := d.Vertex(v); p.Shows(vertex.At) && p.window().Contains(vertex.At) && (keep == nil || keep(vertex)) {
			places = append(places, vertex.At)
		}
	}
	return places
}

// Dots marks places, with a radius in points.
func (p *Panel) Dots(places []r2.Vec, radius float64, pen canvas.Pen) {
	var path canvas.Path
	// Of dots that all but coincide, one is enough.
	drawn := map[[2]int]bool{}
	for _, v := range places {
		at := r2.Scale(2/radius, p.At(v))
		if cell := [2]int{int(at.X), int(at.Y)}; p.margin().Contains(v) && !drawn[cell] {
			drawn[cell], path = true, path.Circle(p.At(v), radius)
		}
	}
	p.Page.Shape(path, pen)
}
