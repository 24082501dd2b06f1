// Package stage draws a scene and its diagram in layers, over a colouring of the plane.
package stage

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/scope"
)

// Stage says what to draw. See plots.Drawing for the fields that it shares.
type Stage struct {
	// Points and Queries are on the sphere if the panel shows a world map.
	Points  []uncertain.Point
	Diagram *diagram.Diagram
	Options diagram.Options
	Layers  []string
	Color   string
	Point   int
	Nearest int
	Queries []uncertain.Vec
	Range   [2]float64
	// Unit is that of lengths in notes.
	Unit panel.Unit
	// Steady keeps the meaning of colours from changing as points move.
	Steady bool
	// Resolution is the pixels to a point of what is drawn as an image; 0 means fit for print.
	Resolution float64
	// Coarseness, if above 1, divides the resolution of sampled colours.
	Coarseness float64
	// Underlay, if not nil, is drawn in place of the colouring.
	Underlay func()
	// Rounds, if not 0, is the number of Monte-Carlo rounds for a map whose integrals are slow. Exact allows none.
	Rounds int
	Exact  bool
	// Patience, if positive, is the time in which a map is refined, or a further diagram built.
	Patience time.Duration
	// Estimator, if not nil, builds the estimators, and may keep them for the next drawing.
	Estimator func(ctx context.Context, method string, options estimate.Options) (estimate.Estimator, error)
}

// Legend explains a drawing.
type Legend struct {
	// Colors has the keys of the colouring, and Keys those of the layers. Weights has any for weight and existence.
	Colors, Keys, Weights []panel.Key
	// Notes are sentences that say where the drawing is not exact.
	Notes []string
	// Map is not nil if the colours were sampled. Blended says that faces were too fine for outlines.
	Map     *Map
	Blended bool
	// Hurried says that something was left out for lack of [Stage].Patience.
	Hurried bool
}

// WorldNote explains a map of the world.
const WorldNote = "Distances are on the sphere. The Equal Earth projection keeps areas, and bends shapes."

// scene is a stage while it is drawn in a panel.
type scene struct {
	Stage
	*panel.Panel
	Legend
	// flat is Points, or on a world map stand-ins that are good enough to place labels and choose hues.
	flat []uncertain.Point
	// visible lists the points that may reach into the view.
	visible []int
	// hues has an index in style.Hues for each point, if the colouring tells points apart.
	hues []int
	// classes, if not nil, are those of counts that a map was refined for.
	classes []int
	// marked holds the points to stress, and witnesses the radius of each query's disk.
	marked    map[int]bool
	witnesses []float64
	// mosaics holds the diagrams that were tried as mosaics, and inked says that the edges were drawn with the colours.
	mosaics map[*diagram.Diagram]*panel.Mosaic
	inked   bool
}

type layer struct {
	name string
	draw func(*scene, context.Context) error
	// ofDiagram says that the layer is left out of a drawing without a diagram.
	ofDiagram bool
}

// layers is in order from the bottom up.
var layers = []layer{
	{"curves", (*scene).drawCurves, true},
	{"delta", (*scene).drawDelta, true},
	{"regions", (*scene).drawRegions, false},
	{"vertices", (*scene).drawVertices, true},
	{"query", (*scene).drawQueries, false},
	{"labels", (*scene).drawLabels, false},
}

// Layers lists the names of the layers.
func Layers() []string {
	names := make([]string, len(layers))
	for i, l := range layers {
		names[i] = l.name
	}
	return names
}

// Check reports an unknown layer or colouring, or one that says nothing of several nearest points.
func Check(layers []string, color string, nearest int) error {
	if nearest < 0 {
		return fmt.Errorf("cannot ask for the %d nearest", nearest)
	}
	if nearest > 1 && !slices.Contains([]string{"", "count", "probability"}, color) {
		return fmt.Errorf("the %d nearest are shown by the colourings count and probability, not by %s", nearest, color)
	}
	for _, name := range layers {
		if !slices.Contains(Layers(), name) {
			return fmt.Errorf("unknown layer %q: use %s", name, strings.Join(Layers(), ", "))
		}
	}
	if color != "" && !slices.Contains(Colorings(), color) {
		return fmt.Errorf("unknown colouring %q: use %s", color, strings.Join(Colorings(), ", "))
	}
	return nil
}

const (
	// fewPoints is the most points in view that get labels unasked.
	fewPoints = 26
	// pixelsPerStep is the least room for each corner or circle of a layer's outlines. A denser layer becomes an image.
	pixelsPerStep = 40
)

// Draw fills a panel.
func (st Stage) Draw(ctx context.Context, p *panel.Panel) (legend Legend, err error) {
	if err := Check(st.Layers, st.Color, st.Nearest); err != nil {
		return legend, err
	}
	s := st.sceneIn(p)
	if err := s.markNeighbors(ctx); err != nil {
		return legend, err
	}
	if s.Diagram != nil && s.Diagram.Tolerance() > 0 {
		s.note("Approximate: the diagram is that of polygons within " + s.Unit.AtMost(s.Diagram.Tolerance()) + " of the ellipses.")
		s.note("The counts of vertices and edges depend on those polygons.")
	}
	resolution := p.Resolution(cmp.Or(s.Stage.Resolution, canvas.PixelsPerPoint))
	mostSteps := int(p.Box.Size().X * p.Box.Size().Y * resolution * resolution / pixelsPerStep)
	p.Draw(func() {
		p.Page.Group("colors", func() { err = s.drawColors(ctx) })
		if p.World != nil {
			p.Page.Group("graticule", p.Graticule)
		}
		for _, l := range layers {
			if err = cmp.Or(err, ctx.Err()); err != nil || !s.shows(l.name) || l.ofDiagram && s.Diagram == nil {
				continue
			}
			p.Page.Group(l.name, func() {
				// The edges are an image only if the colours are too: see [panel.Panel.Mosaic].
				if draw := func() { err = l.draw(s, ctx) }; l.name == "curves" {
					draw()
				} else {
					p.Page.Flatten(p.Box, resolution, max(mostSteps, fewSteps), draw)
				}
			})
		}
	})
	return s.Legend, cmp.Or(err, ctx.Err())
}

// fewSteps are always drawn as outlines, however small the picture.
const fewSteps = 10_000

func (st Stage) sceneIn(p *panel.Panel) *scene {
	p.Metric, p.Window = st.Options.Metric, st.Options.Window
	s := &scene{Stage: st, Panel: p, flat: st.Points, marked: map[int]bool{}, mosaics: map[*diagram.Diagram]*panel.Mosaic{}}
	if p.World != nil {
		s.flat = make([]uncertain.Point, len(s.Points))
		for i, point := range s.Points {
			s.flat[i].Distribution = p.World.StandIn(point.Distribution)
		}
	}
	for i, point := range s.flat {
		if p.Meets(point.Distribution) {
			s.visible = append(s.visible, i)
		}
	}
	if s.Layers == nil {
		s.Layers = []string{"regions", "query"}
		// The edges are those of the one nearest.
		if s.Nearest <= 1 {
			s.Layers = append(s.Layers, "curves")
		}
		if len(s.visible) <= fewPoints {
			s.Layers = append(s.Layers, "labels")
		}
	}
	return s
}

func (s *scene) shows(layer string) bool { return slices.Contains(s.Layers, layer) }

func (s *scene) note(sentence string) {
	if !slices.Contains(s.Notes, sentence) {
		s.Notes = append(s.Notes, sentence)
	}
}

// diagramOf returns the scene's diagram of a kind, or nil if it is not worth waiting for.
func (s *scene) diagramOf(ctx context.Context, kind diagram.Kind) (*diagram.Diagram, error) {
	if kind == s.Options.Kind {
		return s.Diagram, nil
	}
	plan := scope.Plan{
		Points: s.Points, Options: s.Options, View: s.Options.Window, Window: s.View,
		Draws: true, Local: true, Patience: s.Patience,
	}
	plan.Options.Kind = kind
	if !s.Exact {
		plan.Pixels = s.Box.Size().X * cmp.Or(s.Stage.Resolution, canvas.PixelsPerPoint)
	}
	built, err := plan.Run(ctx)
	if s.Patience > 0 && scope.TooCostly(err) {
		s.Hurried = true
		return nil, nil
	}
	return built.Diagram, err
}

// mosaicOf returns nil if a diagram has room for outlines.
func (s *scene) mosaicOf(ctx context.Context, d *diagram.Diagram) (m *panel.Mosaic, err error) {
	m, tried := s.mosaics[d]
	if !tried {
		m, err = s.Mosaic(ctx, d, cmp.Or(s.Stage.Resolution, canvas.PixelsPerPoint), s.Options.Jobs)
		s.mosaics[d] = m
	}
	if m != nil {
		s.Blended = true
		s.note("Faces finer than a pixel are blended: each pixel has the mean colour of what lies in it.")
	}
	return m, err
}

func (s *scene) estimator(ctx context.Context, method string, options estimate.Options) (estimate.Estimator, error) {
	options.Ties, options.Metric, options.Jobs, options.Nearest = s.Options.Ties, s.Options.Metric, s.Options.Jobs, s.Nearest
	if s.Estimator != nil {
		return s.Estimator(ctx, method, options)
	}
	return datasets.NewEstimator(ctx, method, datasets.Scene{Points: s.Points, Geographic: s.World != nil}, options)
}

func (s *scene) markNeighbors(ctx context.Context) error {
	if len(s.Queries) == 0 || !s.shows("query") {
		return nil
	}
	index, err := s.estimator(ctx, "nonzero", estimate.Options{})
	if err != nil {
		return err
	}
	for _, q := range s.Queries {
		answer, err := index.Query(nil, q)
		if err != nil {
			return err
		}
		for _, neighbor := range answer.Neighbors {
			s.marked[neighbor.Index] = true
		}
		// Under strict ties the point that gives Δ may be no neighbour, so all are measured.
		reaches := make([]float64, len(s.Points))
		for i, point := range s.Points {
			reaches[i] = s.Farthest(point.Distribution, q)
		}
		slices.Sort(reaches)
		s.witnesses = append(s.witnesses, reaches[min(max(1, s.Nearest), len(reaches))-1])
	}
	return nil
}
