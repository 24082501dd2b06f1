package explorer

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/plots"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
	"example.com/pnn/plots/internal/stage"
)

type drawRequest struct {
	sceneRequest
	Kind   diagram.Kind `json:"kind"`
	View   box          `json:"view"`
	Layers []string     `json:"layers"`
	Color  string       `json:"color"`
	Point  int          `json:"point"`
	// Pixels is the longer side of the view on the screen.
	Pixels float64 `json:"pixels"`
	// Draft asks for rough curves and a coarse probability map, while something is being dragged.
	Draft bool `json:"draft"`
	// Unit is set while the scene is the one that the page opened with, if that has a unit.
	Unit string `json:"unit"`
	// Local lets the reply count only the view, or nothing, where the whole diagram would take long.
	Local bool `json:"local"`
}

type drawReply struct {
	// Picture and Legend are SVG.
	Picture  string `json:"picture"`
	Legend   string `json:"legend"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
	Faces    int    `json:"faces"`
	// Local says that the counts are those of the view, and Sampled that there are none.
	Local   bool `json:"local"`
	Sampled bool `json:"sampled"`
	// Notes say where the picture is not exact.
	Notes []string `json:"notes"`
}

const (
	// pointsPerPixel makes lines and type a little larger on the screen than in print.
	pointsPerPixel = 0.7
	legendWidth    = 215
)

// drawing checks a request. Its drawing has no diagram yet.
func (e *Explorer) drawing(r drawRequest) (d plots.Drawing, err error) {
	d = plots.Drawing{
		Options: diagram.Options{Kind: r.Kind, Metric: r.Metric, Jobs: e.options.Jobs, MaxBytes: e.options.MaxBytes},
		View:    new(r.View.view()), Layers: r.Layers, Color: r.Color, Point: r.Point,
	}
	if err := d.Check(); err != nil {
		return d, err
	}
	if d.Points, err = e.points(r.sceneRequest); err != nil {
		return d, err
	}
	if r.Kind == "" || r.Point < 0 || r.Point >= len(d.Points) {
		return d, errors.New("the request needs a kind of diagram, and a point of the scene")
	}
	if r.Unit != "" {
		d.Projection, d.Sky, d.Unit = e.options.Projection, e.options.Sky, r.Unit
	}
	return d, nil
}

func (e *Explorer) draw(ctx context.Context, r drawRequest) (reply drawReply, err error) {
	d, err := e.drawing(r)
	if err != nil {
		return reply, err
	}
	size := d.View.Size()
	size = r2.Scale(pointsPerPixel*max(100, min(r.Pixels, 4000))/max(size.X, size.Y), size)
	if min(size.X, size.Y) < 1 {
		return reply, errors.New("the view is too narrow to draw")
	}
	picture := canvas.New(size.X, size.Y)
	p := panel.New(picture, picture.Box(), *d.View)
	p.Draft = r.Draft
	if err := e.addDiagram(ctx, r, &d, p.View); err != nil {
		return reply, err
	}
	s := stage.Stage{
		Points: d.Points, Diagram: d.Diagram, Options: d.Options, Layers: d.Layers, Color: d.Color, Point: d.Point,
		Unit: panel.Unit{Name: d.Unit}, Steady: true, Resolution: 900 / max(size.X, size.Y),
		Estimator: func(ctx context.Context, method string, _ estimate.Options) (estimate.Estimator, error) {
			return e.estimator(ctx, r.sceneRequest, d.Points, method, 0)
		},
	}
	if r.Draft {
		s.Coarseness = 4
	}
	if d.Sky {
		s.Unit = panel.Angle(p.Scale())
	}
	explained, err := s.Draw(ctx, p)
	if err != nil {
		return reply, err
	}
	legend := panel.Wrap(legendWidth, explained.Colors, []panel.Key{panel.ScaleBar(p.Scale(), s.Unit)})
	keys := canvas.New(legendWidth+2, legend.Height())
	legend.Draw(keys, r2.Vec{X: 1})

	var pictureText, legendText strings.Builder
	err = errors.Join(picture.WriteSVG(&pictureText), keys.WriteSVG(&legendText))
	reply = drawReply{Picture: pictureText.String(), Legend: legendText.String(), Sampled: d.Diagram == nil, Notes: explained.Notes}
	if d.Diagram != nil {
		counts := d.Diagram.Counts()
		reply.Vertices, reply.Edges, reply.Faces, reply.Local = counts.Vertices, counts.Edges, counts.Faces, d.Options.Window != nil
	}
	return reply, err
}

// addDiagram gives a drawing the whole diagram of a small scene. Of another it builds the window, or else nothing.
func (e *Explorer) addDiagram(ctx context.Context, r drawRequest, d *plots.Drawing, window r2.Box) error {
	plan := scope.Plan{Points: d.Points, Options: d.Options, Draws: true}
	if r.Local {
		plan.Window = panel.Window(window)
		plan.View, plan.Patience = &plan.Window, e.patience
	}
	plan.Step = func(ctx context.Context, _ string, options diagram.Options, work scope.Work) (scope.Outcome, error) {
		cache, key := &e.wholes, []any{r.Kind, r.Metric, r.Local}
		if options.Window != nil {
			cache, key = &e.windows, append(key, *options.Window)
		}
		last, err := cache.get(r.key(), key, func() (attempt, error) {
			outcome, err := work(ctx)
			if scope.TooCostly(err) {
				return attempt{refusal: err}, nil
			}
			return attempt{Outcome: outcome}, err
		})
		return last.Outcome, cmp.Or(err, last.refusal)
	}
	built, err := plan.Run(ctx)
	d.Diagram, d.Options.Window = built.Diagram, built.Window
	return err
}

// attempt is a diagram, or why it was too costly. Either is worth remembering.
type attempt struct {
	scope.Outcome
	refusal error
}

// saveSVG draws the view as pnn diagram would.
func (e *Explorer) saveSVG(ctx context.Context, r drawRequest) (string, error) {
	d, err := e.drawing(r)
	if err != nil {
		return "", err
	}
	if err := e.addDiagram(ctx, r, &d, d.Window()); err != nil {
		return "", err
	}
	figure, err := d.Figure(ctx)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = figure.Write(&text, plots.SVG)
	return text.String(), err
}
