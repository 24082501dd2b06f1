package explorer

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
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
	// Quick asks for what can be drawn at once. Draft does too, and for rough curves, while something is being dragged.
	Quick bool `json:"quick"`
	Draft bool `json:"draft"`
	// Unit, if any, is that of a scene that is sent whole.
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
	// Rough says that a request that is not quick would give a better picture.
	Rough bool `json:"rough"`
	// Notes say where the picture is not exact.
	Notes []string `json:"notes"`
}

const (
	// pointsPerPixel makes lines and type a little larger on the screen than in print.
	pointsPerPixel = 0.7
	legendWidth    = 215
	// mapPixels is the longer side of what is drawn as an image.
	mapPixels = 900
)

// effort is how much a picture may take.
type effort struct {
	// patience is the time for each diagram that is tried, and for refining a map.
	patience   time.Duration
	coarseness float64
	rounds     int
}

func (e *Explorer) effortOf(r drawRequest) effort {
	if r.Quick || r.Draft {
		return effort{patience: 200 * time.Millisecond, coarseness: 4, rounds: 128}
	}
	return effort{patience: e.patience, coarseness: 1, rounds: 1024}
}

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
	s := e.spaceOf(r.sceneRequest)
	d.Projection, d.World, d.Sky, d.Unit = s.projection, s.world != nil, s.sky, cmp.Or(s.unit, r.Unit)
	mapsProbabilities := r.Color == "likeliest" || r.Color == "probability" || r.Color == "entropy"
	switch {
	case r.Metric != uncertain.L2 && mapsProbabilities:
		return d, errors.New("probabilities are computed only under L2: choose it, or another colour")
	case r.Metric != uncertain.L2 && d.World:
		return d, errNotDisks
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
	p.Draft, p.World = r.Draft, e.spaceOf(r.sceneRequest).world
	if d.Sky {
		p.Mirror()
	}
	refused, err := e.addDiagram(ctx, r, &d, p.View)
	if err != nil {
		return reply, err
	}
	effort := e.effortOf(r)
	s := stage.Stage{
		Points: d.Points, Diagram: d.Diagram, Options: d.Options, Layers: d.Layers, Color: d.Color, Point: d.Point,
		Unit: p.UnitFor(d.Projection, d.Unit), Steady: true, Resolution: mapPixels / max(size.X, size.Y),
		Patience: effort.patience, Coarseness: effort.coarseness, Rounds: effort.rounds,
		Estimator: func(ctx context.Context, method string, options estimate.Options) (estimate.Estimator, error) {
			return e.estimator(ctx, r.sceneRequest, d.Points, method, options)
		},
	}
	explained, err := s.Draw(ctx, p)
	if err != nil {
		return reply, aboutDiagram(err, d.Options)
	}
	if d.Projection != nil {
		distortion := sphere.Percent(d.Projection.Distortion)
		explained.Notes = append(explained.Notes, "The projection distorts lengths by at most "+distortion+".")
	}
	var scale []panel.Key
	if d.World {
		explained.Notes = append(explained.Notes, stage.WorldNote)
	} else {
		scale = append(scale, panel.ScaleBar(p.Scale(), s.Unit))
	}

	var pictureText, legendText strings.Builder
	legend := panel.Wrap(legendWidth, explained.Colors, explained.Weights, scale).Page(legendWidth)
	err = errors.Join(picture.WriteSVG(&pictureText), legend.WriteSVG(&legendText))
	reply = drawReply{Picture: pictureText.String(), Legend: legendText.String(), Sampled: d.Diagram == nil, Notes: explained.Notes}
	reply.Rough = effort.coarseness > 1 && (refused || explained.Map != nil || explained.Hurried)
	if d.Diagram != nil {
		counts := d.Diagram.Counts()
		reply.Vertices, reply.Edges, reply.Faces = counts.Vertices, counts.Edges, counts.Faces
		reply.Local = d.Options.Window != nil
	}
	return reply, err
}

// attempt is a diagram, or why it was too costly for so much patience. Either is worth remembering.
type attempt struct {
	scope.Outcome
	refusal  error
	patience time.Duration
}

// addDiagram gives a drawing the whole diagram of a small scene. Of another it builds
// the window, or else nothing. It reports whether it tried more than it could finish.
func (e *Explorer) addDiagram(ctx context.Context, r drawRequest, d *plots.Drawing, window r2.Box) (bool, error) {
	if d.World {
		return false, nil
	}
	plan := scope.Plan{Points: d.Points, Options: d.Options, Draws: true}
	if r.Local {
		plan.Window = panel.Window(window)
		plan.View, plan.Patience = &plan.Window, e.effortOf(r).patience
	}
	if r.Local && plan.Patience >= e.patience { // A short try costs less than a look at how fine the faces are.
		plan.Pixels = mapPixels
	}
	refused := false
	plan.Step = func(ctx context.Context, _ string, options diagram.Options, work scope.Work) (scope.Outcome, error) {
		key := []any{r.Kind, r.Metric, r.Local}
		if options.Window != nil {
			key = append(key, *options.Window)
		}
		hasty := func(a attempt) bool { return a.refusal != nil && a.patience < plan.Patience }
		last, err := e.diagrams.get(r.key(), key, hasty, func() (attempt, error) {
			outcome, err := work(ctx)
			if scope.TooCostly(err) {
				return attempt{refusal: err, patience: plan.Patience}, nil
			}
			return attempt{Outcome: outcome}, err
		})
		refused = refused || last.refusal != nil
		return last.Outcome, cmp.Or(err, last.refusal)
	}
	built, err := plan.Run(ctx)
	d.Diagram, d.Options.Window = built.Diagram, built.Window
	return refused, aboutDiagram(err, d.Options)
}

// saveSVG draws the view as pnn diagram would.
func (e *Explorer) saveSVG(ctx context.Context, r drawRequest) (string, error) {
	d, err := e.drawing(r)
	if err != nil {
		return "", err
	}
	if d.World {
		d.View = new(e.file.world.Range(*d.View))
	}
	if _, err := e.addDiagram(ctx, r, &d, d.Window()); err != nil {
		return "", err
	}
	figure, err := d.Figure(ctx)
	if err != nil {
		return "", aboutDiagram(err, d.Options)
	}
	var text strings.Builder
	err = figure.Write(&text, plots.SVG)
	return text.String(), err
}
