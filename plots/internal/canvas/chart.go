package canvas

import (
	"image"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Area returns a part of the page for gonum/plot to draw on.
func (p *Page) Area(box r2.Box) draw.Canvas {
	point := func(v r2.Vec) vg.Point { return vg.Point{X: vg.Length(v.X), Y: vg.Length(v.Y)} }
	start := chartState{right: r2.Vec{X: 1}, up: r2.Vec{Y: 1}, color: color.Black, width: 1}
	return draw.Canvas{
		Canvas:    &chartCanvas{page: p, chartState: start},
		Rectangle: vg.Rectangle{Min: point(box.Min), Max: point(box.Max)},
	}
}

// chartCanvas is a vg.Canvas that records on a page.
type chartCanvas struct {
	chartState
	page  *Page
	saved []chartState
}

type chartState struct {
	origin, right, up r2.Vec
	color             color.Color
	width             float64
	dash              []float64
	// align is that of the next text: see [Font].
	align float64
}

func (c *chartCanvas) SetLineWidth(width vg.Length) { c.width = width.Points() }

func (c *chartCanvas) SetLineDash(pattern []vg.Length, _ vg.Length) {
	c.dash = nil
	for _, length := range pattern {
		c.dash = append(c.dash, length.Points())
	}
}

func (c *chartCanvas) SetColor(paint color.Color) {
	if c.color = paint; paint == nil {
		c.color = color.Black
	}
}

func (c *chartCanvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.right, c.up = c.direction(cos, sin), c.direction(-sin, cos)
}

func (c *chartCanvas) Translate(by vg.Point) { c.origin = c.place(by) }

func (c *chartCanvas) Scale(x, y float64) { c.right, c.up = c.direction(x, 0), c.direction(0, y) }

func (c *chartCanvas) Push() { c.saved = append(c.saved, c.chartState) }

func (c *chartCanvas) Pop() {
	last := len(c.saved) - 1
	c.chartState, c.saved = c.saved[last], c.saved[:last]
}

func (c *chartCanvas) Stroke(path vg.Path) {
	c.page.Shape(c.convert(path), Pen{Stroke: c.color, Width: c.width, Dash: c.dash})
}

func (c *chartCanvas) Fill(path vg.Path) { c.page.Shape(c.convert(path), Pen{Fill: c.color}) }

func (c *chartCanvas) FillString(face font.Face, at vg.Point, line string) {
	f := chartFont(face.Font)
	f.Color, f.Align, f.Angle = c.color, c.align, math.Atan2(c.right.Y, c.right.X)
	c.page.Text(c.place(at), line, f)
}

func (c *chartCanvas) DrawImage(box vg.Rectangle, img image.Image) {
	c.page.Picture(r2.Box{Min: c.place(box.Min), Max: c.place(box.Max)}, img)
}

func (c *chartCanvas) direction(x, y float64) r2.Vec {
	return r2.Add(r2.Scale(x, c.right), r2.Scale(y, c.up))
}

func (c *chartCanvas) place(p vg.Point) r2.Vec {
	return r2.Add(c.origin, c.direction(p.X.Points(), p.Y.Points()))
}

// curveSteps is the number of chords for a curve of a chart, which is at most a marker's outline.
const curveSteps = 24

func (c *chartCanvas) convert(from vg.Path) Path {
	var path Path
	var start, here r2.Vec
	add := func(v verb, at r2.Vec) {
		if len(path) == 0 {
			v = moveTo
		}
		if v == moveTo {
			start = at
		}
		path, here = append(path, step{verb: v, at: at}), at
	}
	for _, part := range from {
		switch part.Type {
		case vg.MoveComp:
			add(moveTo, c.place(part.Pos))
		case vg.LineComp:
			add(lineTo, c.place(part.Pos))
		case vg.ArcComp:
			for i := range curveSteps + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/curveSteps)
				add(lineTo, r2.Add(c.place(part.Pos), r2.Scale(part.Radius.Points(), c.direction(cos, sin))))
			}
		case vg.CurveComp:
			controls := []r2.Vec{here}
			for _, p := range part.Control {
				controls = append(controls, c.place(p))
			}
			controls = append(controls, c.place(part.Pos))
			for i := range curveSteps {
				add(lineTo, bezier(controls, float64(i+1)/curveSteps))
			}
		case vg.CloseComp:
			add(closeRing, start)
		}
	}
	return path
}

func bezier(controls []r2.Vec, t float64) r2.Vec {
	if len(controls) == 1 {
		return controls[0]
	}
	return r2.Add(r2.Scale(1-t, bezier(controls[:len(controls)-1], t)), r2.Scale(t, bezier(controls[1:], t)))
}

// LeastChartText is the least size of a chart's type, exponents included.
const LeastChartText = 7.0

func chartFont(f font.Font) Font {
	face := Regular
	if f.Weight > xfont.WeightNormal {
		face = Bold
	} else if f.Style != xfont.StyleNormal {
		face = Italic
	}
	return Font{Size: f.Size.Points(), Face: face, LeastScript: LeastChartText}
}

// ChartText is a text.Handler that measures a chart's text as [Page.Text] sets it.
type ChartText struct{ text.Plain }

// Line metrics, in ems. The middle of a line is then the middle of its digits.
const (
	ascent  = 0.94
	descent = 0.24
)

// Cache implements text.Handler.
func (ChartText) Cache() *font.Cache { return font.DefaultCache }

// Extents implements text.Handler.
func (ChartText) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: ascent * f.Size, Descent: descent * f.Size, Height: (ascent + descent) * f.Size}
}

// Box implements text.Handler.
func (ChartText) Box(line string, f font.Font) (width, height, depth vg.Length) {
	return vg.Length(chartFont(f).Width(line)), ascent * f.Size, descent * f.Size
}

// Draw implements text.Handler.
func (h ChartText) Draw(c vg.Canvas, block string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Translate(at)
	c.Rotate(style.Rotation)
	// The anchor is kept, since LaTeX sets the line at another width.
	recorder(c).align = -float64(style.XAlign)
	lines, extents := h.Lines(block), h.Extents(style.Font)
	top := extents.Height * vg.Length(len(lines)) * vg.Length(1+style.YAlign)
	for i, line := range lines {
		c.FillString(font.Face{Font: style.Font}, vg.Point{Y: top - extents.Ascent - vg.Length(i)*extents.Height}, line)
	}
}

// recorder finds the canvas that gonum has wrapped. It draws only on those from [Page.Area].
func recorder(c vg.Canvas) *chartCanvas {
	switch c := c.(type) {
	case *draw.Canvas:
		return recorder(c.Canvas)
	case draw.Canvas:
		return recorder(c.Canvas)
	}
	return c.(*chartCanvas)
}
