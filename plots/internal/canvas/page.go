// Package canvas records a drawing once, and writes it as SVG, PDF, PNG, Ipe or TikZ.
//
// Lengths are in points, with the origin at the bottom left of the page.
package canvas

import (
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Page is a recorded drawing on white paper.
type Page struct {
	// Title names the drawing for screen readers and in a PDF's properties.
	Title string
	// Scene lets an Ipe file say whether it can be read as that scene again.
	Scene Scene
	size  r2.Vec
	marks []func(device)
	// steps counts those of all paths.
	steps int
}

// device is one output format. It gets coordinates as the page does.
type device interface {
	shape(Path, Pen)
	text(line)
	picture(r2.Box, image.Image)
	beginGroup(name string, clip *r2.Box)
	endGroup()
}

// batcher is a device with a better way to paint many shapes than one by one.
type batcher interface{ shapes([]Path, Pen) }

// Pen says how to paint a path. A nil colour leaves that part out.
type Pen struct {
	Fill, Stroke color.Color
	Width        float64
	// Dash alternates the lengths of dashes and gaps.
	Dash []float64
}

// New returns an empty page.
func New(width, height float64) *Page { return &Page{size: r2.Vec{X: width, Y: height}} }

// Box returns the whole page.
func (p *Page) Box() r2.Box { return r2.Box{Max: p.size} }

// SetHeight moves the top of the page, and leaves what is drawn in place.
func (p *Page) SetHeight(height float64) { p.size.Y = height }

// Shape paints a path. Its inside is where its winding number is not zero.
func (p *Page) Shape(path Path, pen Pen) {
	if pen.Width <= 0 {
		pen.Stroke = nil
	}
	if len(path) > 0 && (pen.Fill != nil || pen.Stroke != nil) {
		p.marks = append(p.marks, func(d device) { d.shape(path, pen) })
		p.steps += len(path)
	}
}

// Shapes is [Page.Shape] for each path, at the cost of their outlines however much they overlap.
// A path that is filled must wind once counterclockwise round its inside.
func (p *Page) Shapes(paths []Path, pen Pen) {
	p.Points(slices.DeleteFunc(paths, func(path Path) bool { return len(path) == 0 }), pen, nil)
}

// Points is [Page.Shapes] for paths that are not empty. Subjects, if not nil, says which uncertain point each shows.
func (p *Page) Points(paths []Path, pen Pen, subjects []Subject) {
	if pen.Width <= 0 {
		pen.Stroke = nil
	}
	if len(paths) == 0 || pen.Fill == nil && pen.Stroke == nil {
		return
	}
	for _, path := range paths {
		p.steps += len(path)
	}
	p.marks = append(p.marks, func(d device) {
		if b, ok := d.(batcher); ok && len(paths) > 1 {
			b.shapes(paths, pen)
			return
		}
		for i, path := range paths {
			if s, ok := d.(*sheet); ok && subjects != nil {
				s.point(path, pen, &subjects[i])
			} else {
				d.shape(path, pen)
			}
		}
	})
}

// Flatten makes what draw paints in box an image of so many pixels to the point, if its paths have more than most steps.
func (p *Page) Flatten(box r2.Box, scale float64, most int, draw func()) {
	first, steps := len(p.marks), p.steps
	if draw(); p.steps-steps <= most {
		return
	}
	marks := slices.Clone(p.marks[first:])
	p.marks = append(p.marks[:first], func(d device) {
		pixels, direct := d.(*pngDevice)
		if !direct {
			pixels = newPNGDevice(box, scale)
		}
		for _, mark := range marks {
			mark(pixels)
		}
		if !direct {
			d.picture(box, pixels.img)
		}
	})
}

// Text writes one line, with its baseline through at. Unicode subscripts and
// superscripts are set smaller and shifted, whether or not the font has them.
func (p *Page) Text(at r2.Vec, text string, font Font) {
	runs, width := typeset(text, font)
	if len(runs) == 0 || font.Size <= 0 {
		return
	}
	if font.Color == nil {
		font.Color = color.Black
	}
	start := r2.Add(at, r2.Rotate(r2.Vec{X: -font.Align * width}, font.Angle, r2.Vec{}))
	p.marks = append(p.marks, func(d device) { d.text(line{text, font, runs, at, start}) })
}

// Picture stretches an image over a box.
func (p *Page) Picture(box r2.Box, img image.Image) {
	p.marks = append(p.marks, func(d device) { d.picture(box, img) })
}

// Group puts all that draw paints in one layer, which an editor shows by name. That has only letters and spaces.
func (p *Page) Group(name string, draw func()) { p.group(name, nil, draw) }

// Clip is like [Page.Group], and hides what falls outside box. Clips do not nest.
func (p *Page) Clip(name string, box r2.Box, draw func()) { p.group(name, &box, draw) }

func (p *Page) group(name string, clip *r2.Box, draw func()) {
	p.marks = append(p.marks, func(d device) { d.beginGroup(name, clip) })
	draw()
	p.marks = append(p.marks, device.endGroup)
}

func (p *Page) replay(d device) {
	d.shape(Path{}.Rect(p.Box()), Pen{Fill: color.White})
	for _, mark := range p.marks {
		mark(d)
	}
}

// straight returns a colour whose channels are not multiplied by its opacity.
func straight(c color.Color) color.NRGBA {
	plain, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return plain
}
