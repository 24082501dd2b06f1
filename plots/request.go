package plots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/scope"
	"example.com/pnn/plots/internal/style"
)

// Request asks for the diagram of a scene of any size, as the command pnn diagram does. It chooses
// the projection, and whether to build the whole diagram, that of the view, or none.
type Request struct {
	Scene datasets.Scene
	// Look has the diagram's Options and says how to draw it. Its View and Queries are in the scene's own
	// coordinates. The fields that describe the points, their plane and their diagram are filled in.
	Look Drawing
	// PointID, if not empty, takes the place of Look.Point.
	PointID string
	// Outputs are written in order. With none, the diagram is only counted.
	Outputs []Output
	// Local builds and counts only the view. Sampled builds nothing, and colours the picture from queries.
	Local, Sampled bool
	// Validate checks the diagram.
	Validate bool

	// Note, if not nil, hears how the scene was treated, and Warn why less was built than was asked for.
	Note, Warn func(message string)
	// Progress, if not nil, hears how far each stage has come. Done reaches total when it ends, and no sooner.
	Progress func(stage string, done, total int)
}

// Summary says what a [Request] counted and drew.
type Summary struct {
	// Counts is nil if nothing was counted. Local says that they are those of the view.
	Counts *diagram.Counts
	Local  bool
	// Tolerance is how far the polygons that stand for ellipses may be from them: in km on the sphere.
	Tolerance float64
	// Sampled says that the picture was drawn from queries, with no diagram.
	Sampled bool
	// TooFine says that faces finer than a pixel were not waited for: see [Drawing].Exact.
	TooFine bool
	// Projection is nil for a planar scene, and for one that no plane holds.
	Projection *datasets.Projection
}

// RequestError is a fault of a [Request] itself, as opposed to one of its scene.
type RequestError struct{ Err error }

func (e *RequestError) Error() string { return e.Err.Error() }

// Unwrap returns the fault.
func (e *RequestError) Unwrap() error { return e.Err }

// Run counts or builds what the request needs, and writes its outputs. If the diagram
// itself is needed of a scene that no plane holds, the error is a [datasets.ErrTooWide].
func (r Request) Run(ctx context.Context) (Summary, error) {
	if err := r.check(); err != nil {
		return Summary{}, &RequestError{err}
	}
	if err := r.flatten(); err != nil {
		return Summary{}, err
	}
	if err := r.place(); err != nil {
		return Summary{}, &RequestError{err}
	}
	if slices.ContainsFunc(r.Outputs, func(o Output) bool { return o.format() == HTML }) {
		if err := r.Look.checkHTML(); err != nil {
			return Summary{}, err
		}
	}
	built, err := r.build(ctx)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{
		Counts: built.Counts, Local: built.Local, Tolerance: built.Tolerance,
		Sampled: r.draws() && built.Diagram == nil, TooFine: built.TooFine, Projection: r.Look.Projection,
	}
	return summary, r.during(ctx, "drawing", r.write)
}

func (r *Request) draws() bool { return slices.ContainsFunc(r.Outputs, Output.IsPicture) }

// needsDiagram reports whether queries cannot stand in for the diagram.
func (r *Request) needsDiagram() bool {
	return r.Validate || slices.ContainsFunc(r.Outputs, func(o Output) bool { return !o.IsPicture() })
}

func (r *Request) notef(format string, args ...any) {
	if r.Note != nil {
		r.Note(fmt.Sprintf(format, args...))
	}
}

// check refuses what can be refused before the scene is projected.
func (r *Request) check() error {
	view, places := r.Look.View, r.Look.Queries
	switch {
	case len(r.Scene.Points) == 0:
		return errors.New("the scene has no points")
	case r.Local && view == nil:
		return errors.New("a local diagram needs a view")
	case r.Sampled && (r.Local || r.needsDiagram()):
		return errors.New("a sampled picture has no diagram to count, check or export")
	case view != nil && !r.Scene.Geographic && view.Empty():
		return errors.New("the view is empty: the order is XMIN,YMIN,XMAX,YMAX")
	case view != nil:
		places = append([]uncertain.Vec{view.Min, view.Max}, places...)
	}
	for _, place := range places {
		if r.Scene.Geographic && (math.Abs(place.Y) > 90 || math.Abs(place.X) > 360) {
			return fmt.Errorf("%v,%v is not on the globe: longitude comes first, then latitude", place.X, place.Y)
		}
	}
	for _, output := range r.Outputs {
		if err := output.Check(); err != nil {
			return err
		}
	}
	return nil
}

// flatten gives the drawing its points: in one plane if that can be, and otherwise on the sphere, to be sampled.
func (r *Request) flatten() error {
	d := &r.Look
	if r.PointID == "" && d.Color == "probability" && d.Point >= 0 && d.Point < len(r.Scene.Points) {
		r.PointID = r.Scene.Points[d.Point].ID // Its index changes if only a part of the scene is kept.
	}
	plane, err := scope.Flatten(r.Scene, scope.Focus{View: d.View, Queries: d.Queries, Nearest: d.Nearest, ID: r.PointID})
	switch {
	case err != nil:
		return err
	case plane.TooWide != nil && (r.Local || r.needsDiagram() || !r.draws()):
		return plane.TooWide
	case plane.TooWide != nil:
		r.notef("the scene is too wide for a flat diagram, so its colours are sampled from queries on the sphere")
		r.Sampled = true
	case plane.Among > 0:
		r.notef("the scene is too wide for a flat diagram, but only %d of its %d points bear on the view; in their %v",
			len(plane.Points), plane.Among, plane.Projection)
		r.Local = true
	case plane.Projection != nil:
		r.notef("%v", plane.Projection)
	}
	d.Points, d.Projection, d.Among, d.World = plane.Points, plane.Projection, plane.Among, plane.TooWide != nil
	d.Sky, d.Unit, d.Diagram, d.Whole, d.Options.Window = r.Scene.Sky, r.Scene.Unit, nil, nil, nil
	return nil
}

// mapReach, in km, is as far from its centre as a projection still serves as a map.
const mapReach = 5000

// place fits the view, the queries and the point to the drawing's plane, so that a mistake shows before the build.
func (r *Request) place() error {
	d := &r.Look
	d.Queries = slices.Clone(d.Queries)
	for i, q := range d.Queries {
		d.Queries[i] = d.Projection.Forward(q)
	}
	places := d.Queries
	if d.View != nil {
		d.View = new(d.Projection.ForwardBox(*d.View))
		places = append(d.View.Vertices(), places...)
	}
	if d.Projection != nil && slices.ContainsFunc(places, func(v uncertain.Vec) bool { return r2.Norm(v) > mapReach }) {
		reach, first, center := fmt.Sprint(mapReach, " km"), "longitude", d.own(r2.Vec{})
		if d.Sky {
			reach, first = fmt.Sprintf("%.0f°", mapReach/sphere.Degree), "right ascension"
		}
		return fmt.Errorf("the view and the queries must lie within %s of the scene's centre, %.2f,%.2f (%s comes first)",
			reach, center.X, center.Y, first)
	}
	if r.PointID != "" {
		d.Point = slices.IndexFunc(d.Points, func(p uncertain.Point) bool { return p.ID == r.PointID })
		if d.Point < 0 {
			return fmt.Errorf("no point has the id %q; the first is %q", r.PointID, d.Points[0].ID)
		}
	}
	return d.Check()
}

// queriesSuffice reports whether nothing of the diagram is shown, as for several nearest points without edges.
func (r *Request) queriesSuffice() bool {
	ofDiagram := func(layer string) bool { return layer == "curves" || layer == "vertices" || layer == "delta" }
	return r.Look.Nearest > 1 && !slices.ContainsFunc(r.Look.Layers, ofDiagram) && r.draws() && !r.needsDiagram()
}

// build counts the diagram, and gives the drawing what it needs of it.
func (r *Request) build(ctx context.Context) (scope.Outcome, error) {
	if r.Sampled || r.queriesSuffice() {
		return scope.Outcome{}, nil
	}
	d := &r.Look
	plan := scope.Plan{
		Points: d.Points, Options: d.Options, View: d.View, Draws: r.draws(), Needs: r.needsDiagram(), Local: r.Local,
		Warn: r.Warn, Step: r.step,
	}
	if plan.Draws {
		plan.Window = d.Window()
	}
	if !d.Exact {
		plan.Pixels = cmp.Or(d.Width, style.TextWidth) * canvas.PixelsPerPoint
	}
	built, err := plan.Run(ctx)
	if err != nil {
		return built, err
	}
	d.Diagram, d.Options.Window = built.Diagram, built.Window
	if !built.Local {
		d.Whole = built.Counts
	}
	if r.Validate {
		if err := d.Diagram.Validate(); err != nil {
			return built, err
		}
		r.notef("the diagram is valid")
	}
	return built, nil
}

func (r *Request) step(ctx context.Context, name string, _ diagram.Options, work scope.Work) (scope.Outcome, error) {
	var outcome scope.Outcome
	err := r.during(ctx, name, func(ctx context.Context) (err error) {
		outcome, err = work(ctx)
		return err
	})
	return outcome, err
}

// during runs a stage, and passes on the progress that it reports through its context.
func (r *Request) during(ctx context.Context, stage string, work func(context.Context) error) error {
	if r.Progress == nil {
		return work(ctx)
	}
	defer r.Progress(stage, progress.Total, progress.Total)
	return work(progress.With(ctx, func(done, total int) { r.Progress(stage, min(done, total-1), total) }))
}

// own returns a place of the drawing's plane in its scene's coordinates. Right ascension runs from 0 to 360.
func (d Drawing) own(v r2.Vec) r2.Vec {
	v = d.Projection.Inverse(v)
	if d.Sky && v.X < 0 {
		v.X += 360
	}
	return v
}
