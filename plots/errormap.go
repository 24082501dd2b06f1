package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/experiments/compare"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/stage"
	"example.com/pnn/plots/internal/style"
)

// ErrorDrawing is a picture of where methods err: a panel for each, on one colour scale, over the scene.
type ErrorDrawing struct {
	Map *compare.ErrorMap
	// Width is in points, as that of a [Drawing]. Bare leaves out the heading and the notes.
	Width float64
	Bare  bool
}

// Room on the page, in points.
const (
	errorGap = 6
	// errorCaption holds the two lines above a panel.
	errorCaption = 22
	// narrowestErrorPanel still has room for its caption.
	narrowestErrorPanel = 108
)

// worstPen rings the place of a panel's largest error, which may be a face too small to see.
var worstPen = canvas.Pen{Stroke: style.Accent, Width: 0.9}

// Figure draws the map.
func (d ErrorDrawing) Figure(ctx context.Context) (*Figure, error) {
	if err := (Drawing{Width: d.Width}).Check(); err != nil {
		return nil, err
	}
	m := d.Map
	if m == nil || len(m.Panels) == 0 {
		return nil, errors.New("the error map has no panel")
	}
	panels := d.layOut()
	scale := newErrorScale(m.Panels)
	images, err := d.paint(ctx, panels[0], scale)
	if err != nil {
		return nil, err
	}
	var legend stage.Legend
	for i, p := range panels {
		legend, err = stage.Stage{
			Points: m.Scene.Points, Diagram: m.PVD,
			Options: diagram.Options{Kind: diagram.PVD, Metric: m.Metric, Window: &m.View},
			Layers:  []string{"curves", "regions"}, Underlay: func() { p.Page.Picture(p.Box, images[i]) },
		}.Draw(ctx, p)
		if err != nil {
			return nil, err
		}
		captionErrors(p, m.Panels[i])
	}
	d.explain(panels[0], scale, legend.Keys)
	return &Figure{panels[0].Page}, nil
}

// layOut returns equal panels from the top left, in rows that are as even as can be.
func (d ErrorDrawing) layOut() []*panel.Panel {
	m, width := d.Map, cmp.Or(d.Width, style.TextWidth)
	var world *panel.World
	view := m.View
	if m.Scene.Geographic {
		world, view = panel.FitWorld(nil, nil, &m.View, 0)
	}
	shape := max(0.3, min(1.5, view.Size().Y/view.Size().X))
	count := len(m.Panels)
	most := max(1, int((width+errorGap)*math.Sqrt(min(shape/0.75, 1))/(narrowestErrorPanel+errorGap)))
	rows := (count + most - 1) / most
	columns := (count + rows - 1) / rows
	size := r2.Vec{X: (width - 1 - errorGap*float64(columns-1)) / float64(columns)}
	size.Y = size.X * shape
	page, panels := canvas.New(width, 0), make([]*panel.Panel, count)
	for i := range panels {
		corner := r2.Vec{
			X: 0.5 + float64(i%columns)*(size.X+errorGap),
			Y: 0.5 + float64(rows-1-i/columns)*(size.Y+errorCaption+errorGap),
		}
		panels[i] = panel.New(page, r2.Box{Min: corner, Max: r2.Add(corner, size)}, view)
		panels[i].World = world
		if m.Sky {
			panels[i].Mirror()
		}
	}
	return panels
}

// paint returns the image of each panel. All show the same places as p.
func (d ErrorDrawing) paint(ctx context.Context, p *panel.Panel, scale errorScale) ([]*image.NRGBA, error) {
	size := r2.Scale(p.Resolution(canvas.PixelsPerPoint), p.Box.Size())
	width, height := int(size.X), int(size.Y)
	images := make([]*image.NRGBA, len(d.Map.Panels))
	for i := range images {
		images[i] = image.NewNRGBA(image.Rect(0, 0, width, height))
	}
	return images, parallel.For(ctx, 0, height, func(_, y int) error {
		var found []float64
		for x := range width {
			at := p.Under((float64(x)+0.5)/float64(width), (float64(y)+0.5)/float64(height))
			found = d.Map.At(found[:0], p.World.Inverse(at))
			for i, amount := range found {
				images[i].SetNRGBA(x, y, scale.color(amount, d.Map.Panels[i].Row.Method.Probabilities))
			}
		}
		return nil
	})
}

func captionErrors(p *panel.Panel, e compare.ErrorPanel) {
	row := e.Row
	name, outcome := row.Label(), "no error found"
	if row.Method.Approximate {
		name += fmt.Sprintf(", ε = %.2g", row.Eps)
	}
	switch {
	case row.MaxError < roundingError:
	case row.Method.Probabilities:
		outcome = fmt.Sprintf("error up to %.2g", row.MaxError)
	case row.Method.Guesses:
		outcome = "where its guess is wrong"
	default:
		outcome = "where its set is wrong"
	}
	if row.MaxError >= roundingError && !row.Method.Guesses {
		p.Page.Shape(canvas.Path{}.Circle(p.At(p.World.Forward(e.WorstAt)), 4), worstPen)
	}
	if row.CutShort {
		outcome = english.Plural(row.Queries, "place", "") + "; " + outcome
	}
	width, corner := p.Box.Size().X, r2.Vec{X: p.Box.Min.X, Y: p.Box.Max.Y + 3.5}
	bold, plain := panel.Small(style.Ink, 0), panel.Small(style.Muted, 0)
	bold.Face = canvas.Bold
	bold.Size = max(7, min(bold.Size, bold.Size*width/bold.Width(name)-0.01))
	p.Page.Text(corner, panel.Shorten(outcome, plain, width), plain)
	p.Page.Text(r2.Add(corner, r2.Vec{Y: 9.5}), panel.Shorten(name, bold, width), bold)
}

// explain stacks the notes, the legend and the heading above the first panel.
func (d ErrorDrawing) explain(first *panel.Panel, scale errorScale, keys []panel.Key) {
	m, page := d.Map, first.Page
	width := page.Box().Size().X - 1
	if !m.Scene.Geographic {
		if shown, asked := first.View.Size(), m.View.Size(); shown.X*shown.Y > 1.01*asked.X*asked.Y {
			keys = append(keys, panel.Swatches(panel.Swatch{Color: style.Grid, Label: "beyond the view"}))
		}
		unit := Drawing{Sky: m.Sky, Projection: m.Projection, Unit: m.Scene.Unit}.unit(first)
		keys = append(keys, panel.ScaleBar(first.Scale(), unit))
	}
	legend := panel.Wrap(width, scale.keys(), keys)
	if !d.Bare {
		legend = append(legend, panel.Notes(width, d.notes()...)...)
	}
	at := r2.Vec{X: first.Box.Min.X, Y: first.Box.Max.Y + errorCaption + 3}
	legend.Draw(page, at)
	at.Y += legend.Height()
	page.Title = "Where each method errs, against " + m.Reference
	if m.PVD != nil {
		page.Title = "Where each method errs, against the exact PVD"
	}
	if !d.Bare {
		title := canvas.Font{Size: style.TitleSize, Face: canvas.Bold, Color: style.Ink}
		page.Text(r2.Add(at, r2.Vec{Y: 4}), panel.Shorten(page.Title, title, width), title)
		at.Y += style.TitleSize + 4
	}
	page.SetHeight(at.Y + 1)
}

func (d ErrorDrawing) notes() []string {
	m := d.Map
	sampled := fmt.Sprintf("Errors are sampled, at %s places", humanize.Comma(int64(m.Places)))
	if m.PVD == nil {
		sampled += " on a grid, which can miss a thin feature."
	} else {
		all := m.PVD.Counts().Faces
		faces := "each of the " + humanize.Comma(int64(all))
		if m.Unasked > 0 {
			faces = humanize.Comma(int64(all-m.Unasked)) + " of the " + humanize.Comma(int64(all))
		}
		sampled += ": on a grid, and in " + faces + " faces in view."
	}
	if !m.Scene.Geographic {
		middle := m.Projection.Inverse(m.View.Center())
		sampled += fmt.Sprintf(" The middle is at %.6g, %.6g.", middle.X, middle.Y)
	}
	for _, e := range m.Panels {
		if e.Row.CutShort {
			return []string{sampled, "A panel that gives its own number of places ran out of budget."}
		}
	}
	return []string{sampled}
}

// errorScale is logarithmic, from low to high. It is empty if no probability is wrong.
type errorScale struct {
	low, high float64
	// sets says that some method only names points.
	sets bool
}

// newErrorScale spans two decades, or four if some panel would otherwise be all but blank.
func newErrorScale(panels []compare.ErrorPanel) errorScale {
	var s errorScale
	least := math.Inf(1)
	for _, e := range panels {
		if !e.Row.Method.Probabilities {
			s.sets = true
		} else if e.Row.MaxError >= roundingError {
			least, s.high = min(least, e.Row.MaxError), max(s.high, e.Row.MaxError)
		}
	}
	if s.high == 0 {
		return s
	}
	decade := math.Pow(10, math.Floor(math.Log10(s.high)))
	for _, round := range []float64{1, 2, 5, 10} {
		if round*decade >= s.high {
			s.high = round * decade
			break
		}
	}
	s.low = s.high / 100
	if least < s.high/20 {
		s.low /= 100
	}
	return s
}

var wrongSetColor = style.Mix(style.Paper, style.Orange, 0.8)

func (s errorScale) color(amount float64, ofProbability bool) color.NRGBA {
	switch {
	case math.IsNaN(amount):
		return style.Grid
	case amount < roundingError:
		return style.Paper
	case !ofProbability:
		return wrongSetColor
	default:
		return errorRamp(math.Log(amount/s.low) / math.Log(s.high/s.low))
	}
}

// errorRamp starts where the least error can be told from none.
func errorRamp(share float64) color.NRGBA { return style.Ramp(0.12 + 0.88*max(share, 0)) }

func (s errorScale) keys() []panel.Key {
	keys := []panel.Key{panel.Words("error").Then(panel.Swatches(panel.Swatch{Color: style.Paper, Label: "0"}))}
	if s.high > 0 {
		gradient := panel.Gradient("≤ "+panel.Number(s.low, 1), panel.Number(s.high, 1)+" (log)", errorRamp)
		keys = append(keys, gradient, panel.DiskKey(worstPen, 3.5, "largest"))
	}
	if s.sets {
		keys = append(keys, panel.Swatches(panel.Swatch{Color: wrongSetColor, Label: "wrong points"}))
	}
	return keys
}
