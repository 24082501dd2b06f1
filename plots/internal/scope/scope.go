// Package scope decides how much of a scene's diagram is built: the whole, a window of it,
// or nothing, so that a picture is coloured from queries. It also finds the plane to build in.
package scope

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// Plan says what is wanted of a diagram. If it neither draws nor needs the diagram, that is only counted.
type Plan struct {
	Points  []uncertain.Point
	Options diagram.Options
	// View, if not nil, is the part that was asked for. Window holds all that a picture shows, which may be more.
	View   *r2.Box
	Window r2.Box
	// Draws asks for a picture, which queries can colour. Needs asks for the diagram itself.
	Draws, Needs bool
	// Local builds and counts only the view.
	Local bool
	// Pixels, if not 0, is the picture's width. It then does not wait for a mass of faces that are finer than a pixel.
	Pixels float64
	// Patience, if positive, keeps a page lively. Only what looks small is tried, and for no longer than this.
	Patience time.Duration

	// Warn, if not nil, hears why less is built than was asked for.
	Warn func(message string)
	// Step, if not nil, runs each count or build, and may show its progress or remember its outcome.
	Step func(ctx context.Context, name string, options diagram.Options, work Work) (Outcome, error)
}

// Work counts or builds a diagram.
type Work func(context.Context) (Outcome, error)

// Outcome is what was built and counted.
type Outcome struct {
	// Diagram is nil if it was only counted, or if colours are to be sampled. Window is the one that it was cut to.
	Diagram *diagram.Diagram
	Window  *r2.Box
	// Counts is nil if nothing was counted. Local says that they are those of the view.
	Counts *diagram.Counts
	Local  bool
	// Tolerance is that of the diagram that was counted.
	Tolerance float64
	// TooFine says that colours are to be sampled because the faces are finer than a pixel.
	TooFine bool
}

// errSlow reports a diagram that would not be ready within [Plan].Patience.
var errSlow = errors.New("the diagram takes too long")

// errFine reports a diagram whose faces a picture could not show.
var errFine = errors.New("the diagram has a mass of faces that are finer than a pixel")

// TooCostly reports whether an error is one at which a plan settles for less.
func TooCostly(err error) bool {
	_, tooLarge := errors.AsType[*diagram.TooLargeError](err)
	return tooLarge || errors.Is(err, errSlow) || errors.Is(err, errFine)
}

// Run carries out the plan. With a view, what is too costly gives way
// to less: the whole diagram to that of the view, and that to queries.
func (p Plan) Run(ctx context.Context) (Outcome, error) {
	if p.Local {
		part, err := p.within(ctx, p.View, p.keeps())
		if errors.Is(err, errFine) {
			p.warn("in the view " + err.Error() + ", so the colours are sampled from queries")
			return Outcome{TooFine: true}, nil
		}
		return part, err
	}
	// Counting may take far less than building, and a picture of a view needs only its own part.
	whole, err := p.within(ctx, nil, p.Needs || p.Draws && (p.View == nil || p.Patience > 0))
	window := &p.Window
	switch {
	case p.View == nil && errors.Is(err, errFine):
		p.warn(err.Error() + ", so the colours are sampled from queries")
		return Outcome{TooFine: true}, nil
	case p.View != nil && TooCostly(err):
		p.warn(err.Error() + ", so only the view is built and counted")
		window = p.View
	case err != nil || whole.Diagram != nil || !p.Draws:
		return whole, err
	}
	part, err := p.within(ctx, window, p.keeps())
	if TooCostly(err) && p.Draws && !p.Needs {
		p.warn("even in the view " + err.Error() + ", so the colours are sampled from queries")
		whole.TooFine = errors.Is(err, errFine)
		return whole, nil
	}
	if whole.Counts != nil {
		part.Counts, part.Local, part.Tolerance = whole.Counts, false, whole.Tolerance
	}
	return part, err
}

func (p Plan) keeps() bool { return p.Draws || p.Needs }

func (p Plan) warn(message string) {
	if p.Warn != nil {
		p.Warn(message)
	}
}

// within counts the diagram in a window, which may be nil, and builds it if it is to be kept.
func (p Plan) within(ctx context.Context, window *r2.Box, keep bool) (Outcome, error) {
	if p.Patience > 0 && !p.looksSmall(window) {
		return Outcome{}, cmp.Or(p.unsupported(ctx), errSlow)
	}
	p.Options.Window = window
	name, countOrBuild := "counting", p.count
	if keep {
		name, countOrBuild = "building", p.build
	}
	work := func(ctx context.Context) (Outcome, error) {
		if p.Draws && !p.Needs && p.looksTooFine(ctx, window) {
			return Outcome{}, errFine
		}
		return countOrBuild(ctx)
	}
	if p.Step == nil {
		return work(ctx)
	}
	return p.Step(ctx, name, p.Options, work)
}

// unsupported reports a scene that has no such diagram, however long one waited.
func (p Plan) unsupported(ctx context.Context) error {
	// A count checks its scene and options before it looks at its context.
	ended, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := diagram.Count(ended, p.Points, p.Options); errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

func (p Plan) count(ctx context.Context) (Outcome, error) {
	counts, err := diagram.Count(ctx, p.Points, p.Options)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{Counts: &counts, Local: p.Options.Window != nil, Tolerance: p.Options.ToleranceFor(p.Points)}, nil
}

func (p Plan) build(ctx context.Context) (Outcome, error) {
	patient := ctx
	if p.Patience > 0 {
		var cancel context.CancelFunc
		patient, cancel = context.WithTimeout(ctx, p.Patience)
		defer cancel()
	}
	built, err := diagram.Build(patient, p.Points, p.Options)
	switch {
	case err == nil:
		window := p.Options.Window
		return Outcome{
			Diagram: built, Window: window, Counts: new(built.Counts()), Local: window != nil, Tolerance: built.Tolerance(),
		}, nil
	case patient.Err() != nil && ctx.Err() == nil:
		return Outcome{}, errSlow
	}
	return Outcome{}, err
}
