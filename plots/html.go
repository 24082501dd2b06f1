package plots

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/stage"
	"example.com/pnn/plots/internal/style"
	"example.com/pnn/plots/internal/webpage"
)

// ErrTooLargeForHTML is in the error for a diagram that would make a page slow to load and to pan.
var ErrTooLargeForHTML = errors.New("too large for one HTML page")

// The limits of a page, on what is in view.
const (
	htmlPoints = 10_000
	htmlFaces  = 50_000
	htmlBytes  = 16 << 20
)

const (
	// htmlResolution, in pixels to the point, is so high that outlines stay outlines, to be magnified.
	htmlResolution = 8
	// htmlMapResolution is that of sampled colours, about a screen's.
	htmlMapResolution = 1.5
	htmlLegendWidth   = 215
)

// WriteHTML writes one page that needs no server. It pans and zooms, and shows the face under the pointer with its
// points, their probabilities in a PVD, and the value of a sampled colouring. Drawing.Bare has no effect on it.
func (d Drawing) WriteHTML(ctx context.Context, w io.Writer) error {
	d.Options.Kind, d.Bare = cmp.Or(d.Options.Kind, diagram.NZVD), true
	if err := cmp.Or(d.Check(), d.checkScene(), d.checkHTML()); err != nil {
		return err
	}
	p := d.layOut()
	p.Window = d.Options.Window
	page := htmlPage{Drawing: d, panel: p, indexes: map[int]int{}}
	if err := page.addFaces(); err != nil {
		return err
	}
	st := d.stage(p)
	st.Resolution, st.Coarseness = htmlResolution, p.Resolution(htmlResolution)/htmlMapResolution
	legend, err := st.Draw(ctx, p)
	if err != nil {
		return err
	}
	if legend.Blended {
		return fmt.Errorf("the diagram is %w: its faces are finer than a pixel", ErrTooLargeForHTML)
	}
	page.addSamples(legend.Map)

	var text bytes.Buffer
	if err := page.figure(legend).Write(&text); err != nil {
		return err
	}
	if text.Len() > htmlBytes {
		return tooLargeForHTML(text.Len()>>20, htmlBytes>>20, "MiB")
	}
	_, err = text.WriteTo(w)
	return err
}

func tooLargeForHTML(amount, limit int, unit string) error {
	return fmt.Errorf("the view is %w: it has %d %s, and a page takes %d", ErrTooLargeForHTML, amount, unit, limit)
}

// checkHTML refuses too many points in view. It needs no diagram.
func (d Drawing) checkHTML() error {
	p, shown := d.layOut(), 0
	for _, point := range d.Points {
		if p.Meets(p.World.StandIn(point.Distribution)) {
			shown++
		}
	}
	if shown > htmlPoints {
		return tooLargeForHTML(shown, htmlPoints, "points")
	}
	return nil
}

// htmlPage gathers what the page's script needs.
type htmlPage struct {
	Drawing
	panel *panel.Panel
	data  webpage.Data
	// named lists the points that the page names, and indexes has the place of each in that list.
	named   []int
	indexes map[int]int
}

func (h *htmlPage) name(point int) int {
	index, known := h.indexes[point]
	if !known {
		index = len(h.named)
		h.indexes[point], h.named = index, append(h.named, point)
	}
	return index
}

var faceHeadings = map[diagram.Kind]string{
	diagram.NZVD:       "The points that can be nearest",
	diagram.PVD:        "The exact probabilities of being nearest",
	diagram.Guaranteed: "The point that is certainly nearest",
	diagram.Apollonius: "The point with the least greatest distance",
}

func (h *htmlPage) addFaces() error {
	// The faces are those of the one nearest.
	if h.Diagram == nil || h.Nearest > 1 {
		return nil
	}
	regions := h.panel.Regions(h.Diagram)
	if len(regions) > htmlFaces {
		return tooLargeForHTML(len(regions), htmlFaces, "faces")
	}
	h.data.Heading = faceHeadings[h.Options.Kind]
	for _, region := range regions {
		face := webpage.Face{Points: []int{}}
		for _, ring := range slices.Concat(region.Polygons...) {
			corners := make([]r2.Vec, len(ring))
			for i, v := range ring {
				at := h.panel.At(v)
				corners[i] = r2.Vec{X: at.X, Y: h.panel.Box.Max.Y - at.Y}
			}
			face.AddRing(corners)
		}
		for _, neighbor := range h.Diagram.Face(region.Face) {
			face.Points = append(face.Points, h.name(neighbor.Index))
			if h.Options.Kind == diagram.PVD {
				face.Probabilities = append(face.Probabilities, neighbor.Probability)
			}
		}
		h.data.Faces = append(h.data.Faces, face)
	}
	return nil
}

func (h *htmlPage) addSamples(m *stage.Map) {
	if m == nil {
		return
	}
	// A sampled amount is good to about a hundredth of its scale.
	unit := panel.Round(min(1, cmp.Or(h.Range[1]-h.Range[0], 1)) / 100)
	nearest := "nearest"
	if h.Nearest > 1 {
		nearest = fmt.Sprintf("among the %d nearest", h.Nearest)
	}
	switch m.Coloring {
	case "count":
		h.data.Samples = webpage.NewSamples(m, "Points that can be "+nearest, 1, nil)
	case "owner":
		h.data.Samples = webpage.NewSamples(m, "The only point of the face", 1, h.name)
	case "likeliest":
		h.data.Samples = webpage.NewSamples(m, "Most probably nearest", unit, h.name)
	case "probability":
		h.data.Samples = webpage.NewSamples(m, "Probability that "+h.Points[h.Point].ID+" is "+nearest, unit, nil)
	case "entropy":
		h.data.Samples = webpage.NewSamples(m, "Entropy in bits", unit, nil)
	}
}

func (h *htmlPage) figure(legend stage.Legend) webpage.Figure {
	p := h.panel
	p.Page.Clip("highlights", p.Box, func() {
		for _, point := range h.named {
			h.data.IDs = append(h.data.IDs, h.Points[point].ID)
			p.Page.Group("point", func() {
				p.Point(h.Points[point].Distribution, panel.Look{Color: style.Accent, Weight: 2.2})
			})
		}
	})
	span := r2.Sub(p.Under(1, 1), p.Under(0, 0))
	h.data.Origin, h.data.Step = p.Under(0, 0), r2.Vec{X: span.X / p.Box.Size().X, Y: span.Y / p.Box.Size().Y}
	h.data.Space = webpage.Space{Sky: h.Sky, Unit: h.Unit}
	switch {
	case h.World:
		h.data.Space.Projection, h.data.Space.Center = "equal-earth", p.World.Inverse(r2.Vec{})
		legend.Notes = append(legend.Notes, stage.WorldNote)
	case h.Projection != nil:
		h.data.Space.Projection, h.data.Space.Center = "azimuthal", h.Projection.Center
	}
	keys := panel.Wrap(htmlLegendWidth, legend.Colors, legend.Keys, legend.Weights)
	return webpage.Figure{
		Title: cmp.Or(h.Title, h.subject()), Summary: h.summary(), Notes: legend.Notes,
		Picture: p.Page, Legend: keys.Page(htmlLegendWidth), Data: h.data,
	}
}
