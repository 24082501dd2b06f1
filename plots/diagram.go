package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/units"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/stage"
	"example.com/pnn/plots/internal/style"
)

// Drawing is a picture of a scene and its diagram, with a title, a legend, axes and a scale.
type Drawing struct {
	// Diagram must have been built from Points with Options, and is drawn only in their Window.
	// If it is nil, the colours are sampled from queries, and there are no edges.
	Points  []uncertain.Point
	Diagram *diagram.Diagram
	Options diagram.Options
	// Whole, if not nil, is the size of the whole diagram, for the heading. Otherwise that gives the size of Diagram.
	Whole *diagram.Counts
	// Among, if not 0, is the size of a larger scene, of which Points are all that bear on the view.
	Among int
	// Projection is the one that gave Points, if the scene is geographic.
	Projection *datasets.Projection
	// World says that Points, View and Queries are in longitude and latitude, unprojected. They
	// are drawn on an equal-area map of the world, or of the part that they take up, with no Diagram.
	World bool
	// Sky says that a geographic scene is on the sky: east is to the left, and lengths are angles.
	Sky bool
	// Unit names that of a planar scene's coordinates, if they have one.
	Unit string

	// View is the part of the plane to show; nil means [Overview] of the points and queries.
	View *r2.Box
	// Layers has names from [Layers]. Nil means curves, regions, query and, for few points, labels.
	Layers []string
	// Color is one of [Colorings]. By default it suits the kind of diagram.
	Color string
	// Range, unless it is zero, fixes the ends of the colouring's scale, so that pictures can be compared.
	Range [2]float64
	// Exact spares no time: a [Request] builds faces however fine they are, and a map takes exact probabilities.
	Exact bool
	// Point is the index of the point that the "probability" colouring shows.
	Point int
	// Nearest, if above 1, makes the "count" and "probability" colourings and the queries ask for so many nearest points.
	Nearest int
	// Queries are drawn with their witness disks, and their nonzero neighbours are stressed.
	Queries []uncertain.Vec

	// Title replaces the name of the kind of diagram.
	Title string
	// Width is in points, from 180 to 1728; 0 means 468, a line of text. Type stays the same size.
	Width float64
	// Bare leaves out all that surrounds the view.
	Bare bool
}

// Layers lists what a [Drawing] can show over its colouring, from the bottom up.
func Layers() []string { return stage.Layers() }

// Colorings lists the ways in which a [Drawing] can colour the plane.
func Colorings() []string { return stage.Colorings() }

// Overview returns a view of all the points and of further places, with room around them.
func Overview(points []uncertain.Point, places ...uncertain.Vec) r2.Box {
	return panel.Fit(points, places...)
}

// Check reports a view, layer, colouring or width that cannot be drawn. It needs no scene.
func (d Drawing) Check() error {
	if err := units.CheckWidth(cmp.Or(d.Width, style.TextWidth)); err != nil {
		return err
	}
	view := d.View
	if view != nil && d.World {
		_, onMap := panel.FitWorld(nil, nil, view, 0)
		view = &onMap
	}
	if view != nil && !panel.Resolves(*view) {
		return errors.New("the view is too small or too large for float64 to resolve")
	}
	if err := stage.Check(d.Layers, d.Color, d.Nearest); err != nil {
		return err
	}
	return stage.CheckRange(d.Range, d.Color, d.Options.Kind, d.Nearest)
}

// Window returns a [diagram.Options].Window that holds all that the picture shows. A very wide or tall view is extended.
func (d Drawing) Window() r2.Box {
	window := d.layOut().View
	if d.View != nil {
		window = window.Union(*d.View)
	}
	return panel.Window(window)
}

var kindTitles = map[diagram.Kind]string{
	diagram.NZVD:       "Nonzero Voronoi diagram",
	diagram.PVD:        "Probabilistic Voronoi diagram",
	diagram.Guaranteed: "Guaranteed Voronoi diagram",
	diagram.Apollonius: "Apollonius diagram",
}

// Figure draws the picture. A probability colouring of any diagram but the PVD is an
// image, sampled from exact answers, and a diagram with faces finer than a pixel is an
// image of their mean colours. The figure says so. All else is drawn as outlines.
func (d Drawing) Figure(ctx context.Context) (*Figure, error) {
	d.Options.Kind = cmp.Or(d.Options.Kind, diagram.NZVD)
	if err := cmp.Or(d.Check(), d.checkScene()); err != nil {
		return nil, err
	}
	p := d.layOut()
	p.Page.Title = cmp.Or(d.Title, d.subject())
	legend, err := d.stage(p).Draw(ctx, p)
	if err != nil {
		return nil, err
	}
	if !d.Bare {
		d.annotate(p, legend)
	}
	return &Figure{p.Page}, nil
}

func (d Drawing) stage(p *panel.Panel) stage.Stage {
	return stage.Stage{
		Points: d.Points, Diagram: d.Diagram, Options: d.Options, Layers: d.Layers, Color: d.Color, Point: d.Point,
		Nearest: d.Nearest, Queries: d.Queries, Range: d.Range, Exact: d.Exact, Unit: d.unit(p),
	}
}

func (d Drawing) checkScene() error {
	switch {
	case kindTitles[d.Options.Kind] == "":
		return fmt.Errorf("unknown kind of diagram %q", d.Options.Kind)
	case d.Point < 0 || d.Point >= len(d.Points):
		return fmt.Errorf("a scene of %d points has no point %d", len(d.Points), d.Point)
	case !d.World:
		return uncertain.Validate(d.Points)
	case d.Diagram != nil || d.Projection != nil:
		return errors.New("a map of the world has no diagram, and makes its own projection")
	}
	for _, point := range d.Points {
		if err := point.ValidateOnSphere(); err != nil {
			return fmt.Errorf("point %q: %w", point.ID, err)
		}
	}
	return nil
}

func (d Drawing) subject() string {
	subject := kindTitles[d.Options.Kind]
	if d.Nearest > 1 {
		subject = fmt.Sprintf("The %d nearest points", d.Nearest)
	}
	return subject + map[uncertain.Metric]string{uncertain.L1: ", L₁", uncertain.LInf: ", L∞"}[d.Options.Metric]
}

// layOut returns a panel of the view's shape, unless that is extreme, on a page that ends at its top.
func (d Drawing) layOut() *panel.Panel {
	var world *panel.World
	var view r2.Box
	switch {
	case d.World && d.Sky:
		world, view = panel.FitWorld(d.Points, d.Queries, d.View, 180)
	case d.World:
		world, view = panel.FitWorld(d.Points, d.Queries, d.View, 0)
	case d.View != nil:
		view = *d.View
	default:
		view = Overview(d.Points, d.Queries...)
	}
	width := cmp.Or(d.Width, style.TextWidth)
	box := r2.Box{Max: r2.Vec{X: width}}
	if !d.Bare {
		box = r2.Box{Min: r2.Vec{X: panel.AxisRoom, Y: panel.AxisRoom}, Max: r2.Vec{X: width - 4}}
	}
	box.Max.Y = box.Min.Y + box.Size().X*max(0.2, min(1.5, view.Size().Y/view.Size().X))
	p := panel.New(canvas.New(width, box.Max.Y), box, view)
	p.Page.Scene = canvas.Scene{Points: len(d.Points), Projected: d.Projection != nil || d.World}
	if p.World = world; d.Sky {
		p.Mirror()
	}
	return p
}

// annotate adds the axes, and stacks the notes, the legend and the heading above the panel.
func (d Drawing) annotate(p *panel.Panel, explained stage.Legend) {
	p.Axes(d.Projection)
	width := p.Box.Size().X
	if d.World {
		// No length is true all over the map, so it has no scale bar.
		explained.Notes = append(explained.Notes, stage.WorldNote)
	} else {
		explained.Keys = append(explained.Keys, panel.ScaleBar(p.Scale(), d.unit(p)))
	}
	legend := panel.Wrap(width, explained.Colors, explained.Keys, explained.Weights)
	legend = append(legend, panel.Notes(width, explained.Notes...)...)
	at := r2.Vec{X: p.Box.Min.X, Y: p.Box.Max.Y + 3}
	legend.Draw(p.Page, at)
	at.Y += legend.Height() + 4

	title := canvas.Font{Size: style.TitleSize, Face: canvas.Bold, Color: style.Ink}
	note, summary := panel.Small(style.Muted, 0), d.summary()
	note.Size *= min(1, width/note.Width(summary))
	summaryAt := r2.Add(at, r2.Vec{X: width - note.Width(summary)})
	if title.Width(p.Page.Title)+10+note.Width(summary) > width {
		summaryAt, at.Y = at, at.Y+12
	}
	p.Page.Group("heading", func() {
		p.Page.Text(at, panel.Shorten(p.Page.Title, title, width), title)
		p.Page.Text(summaryAt, summary, note)
	})
	p.Page.SetHeight(at.Y + style.TitleSize + 1)
}

func (d Drawing) unit(p *panel.Panel) panel.Unit { return p.UnitFor(d.Projection, d.Unit) }

// summary says what was counted.
func (d Drawing) summary() string {
	n := cmp.Or(d.Among, len(d.Points))
	switch {
	case d.Nearest > 1:
		return panel.Points(n)
	case d.Whole != nil:
		return panel.Summary(n, *d.Whole)
	case d.Diagram == nil:
		return panel.Points(n) + "; no diagram was built"
	case d.Options.Window != nil:
		return panel.Points(n) + "; in view: " + panel.Size(d.Diagram.Counts())
	}
	return panel.Summary(n, d.Diagram.Counts())
}
