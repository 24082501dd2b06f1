package stage

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
	"example.com/pnn/plots/internal/style"
)

func (s *scene) drawCurves(ctx context.Context) error {
	mosaic, err := s.mosaicOf(ctx, s.Diagram)
	if err != nil {
		return err
	}
	pen := panel.MosaicPen
	if mosaic == nil {
		pen = s.Curves(s.Diagram)
		pen.Width = max(pen.Width, style.Hairline)
	} else if !s.inked {
		err = mosaic.Draw(ctx, nil, true)
	}
	s.Keys = append(s.Keys, panel.LineKey(pen, "edge"))
	return err
}

// DeltaPen draws the diagram of Δ.
var DeltaPen = canvas.Pen{Stroke: style.Mix(style.Purple, style.Ink, 0.35), Width: 0.8, Dash: []float64{1, 1.4}}

func (s *scene) drawDelta(ctx context.Context) error {
	cells, err := s.diagramOf(ctx, diagram.Apollonius)
	if err != nil {
		return fmt.Errorf("the delta layer: %w", err)
	}
	if cells == nil {
		s.note("The diagram of Δ takes too long for this view.")
		return nil
	}
	s.Edges(cells, DeltaPen, nil)
	s.Keys = append(s.Keys, panel.LineKey(DeltaPen, "diagram of Δ"))
	return nil
}

// crowding returns a factor for the size of n marks, which shrinks once each has less than room square points.
func (s *scene) crowding(n int, room float64) float64 {
	size := s.Box.Size()
	return max(0.18, min(1, math.Sqrt(size.X*size.Y/(room*float64(n)))))
}

func (s *scene) drawRegions(context.Context) error {
	// Regions that cover much of the view are all but clear, so that its colours stay true to the legend. So are their outlines.
	const mostInk = 0.08
	area, outlines := s.coverage()
	opacity := min(1, 0.1/area)
	plain := panel.Look{Color: style.Ink, Opacity: 0.16 * opacity, Weight: 1.3 * s.crowding(len(s.visible), 1100)}
	plain.Clarity = 1 - max(0.05, min(1, mostInk/(outlines*plain.Pen().Width)))
	stressed := panel.Look{Color: style.Accent, Opacity: 0.45 * math.Sqrt(opacity), Weight: max(0.8, plain.Weight)}
	if s.hues != nil {
		plain.Opacity, stressed.Weight = plain.Opacity/2, 1.6*stressed.Weight
	}
	if s.Color == "probability" {
		// The map is at its most telling under the stressed point.
		stressed.Opacity, stressed.Weight = 0, 1.6*stressed.Weight
	}
	s.drawPoints(plain, false)
	s.drawPoints(stressed, true)
	plain.Clarity = min(plain.Clarity, 0.5)
	key := panel.DiskKey(plain.Pen(), 3.5, "uncertain point")
	if !slices.ContainsFunc(s.Points, hasArea) {
		key = panel.DiskKey(canvas.Pen{Fill: style.Ink}, 2, "possible location")
	}
	s.Keys = append(s.Keys, key)
	s.Weights = s.weightKeys(plain)
	if len(s.Queries) > 0 && len(s.marked) > 0 && s.hues == nil {
		s.Keys = append(s.Keys, panel.DiskKey(stressed.Pen(), 3.5, "can be "+s.nearest()+" to 𝑞"))
	}
	return nil
}

// weightKeys explains how the points in view show their weights and their existence.
func (s *scene) weightKeys(look panel.Look) (keys []panel.Key) {
	var composite, optional bool
	for _, i := range s.visible {
		composite = composite || uncertain.IsComposite(s.Points[i].Distribution)
		optional = optional || s.Points[i].Exists() < 1
	}
	if composite {
		shade := func(share float64) color.NRGBA {
			return style.Mix(style.Paper, look.Color, look.Weighing(share).Opacity)
		}
		keys = append(keys, panel.Words("weight of a part").Then(panel.Gradient("0", "most", shade)))
	}
	if optional && slices.ContainsFunc(s.Points, hasArea) {
		keys = append(keys, panel.DiskKey(look.Existing(0.6).Pen(), 4, "may not exist: wider gaps, less likely"))
	} else if optional {
		keys = append(keys, panel.DiskKey(look.Existing(0.3).DotPen(), 2.5, "may not exist: paler, less likely"))
	}
	return keys
}

// drawPoints draws the points that are marked, or the others.
func (s *scene) drawPoints(look panel.Look, marked bool) {
	byHue := make([][]uncertain.Point, len(style.Hues))
	add := func(i int) {
		hue := 0
		if s.hues != nil {
			hue = s.hues[i]
		}
		if s.marked[i] == marked {
			byHue[hue] = append(byHue[hue], s.Points[i])
		}
	}
	if s.World == nil {
		for _, i := range s.visible {
			add(i)
		}
	} else { // A stand-in may miss the view where its point does not.
		for i := range s.Points {
			add(i)
		}
	}
	for hue, points := range byHue {
		if s.hues != nil {
			look.Color = style.Mix(style.Hues[hue], style.Ink, 0.45)
		}
		s.Crowd(points, look)
	}
}

// coverage estimates the area of the regions in view as a share of it, and the length of their outlines for each square point.
func (s *scene) coverage() (area, outlines float64) {
	size := s.View.Size()
	for _, i := range s.visible {
		if own := s.flat[i].Distribution.Bounds().Size(); hasArea(s.flat[i]) {
			x, y := min(1, own.X/size.X), min(1, own.Y/size.Y)
			area, outlines = area+0.75*x*y, outlines+1.5*(x/s.Box.Size().Y+y/s.Box.Size().X)
		}
	}
	return area, outlines
}

func hasArea(p uncertain.Point) bool {
	return uncertain.SupportOf(p.Distribution).Locations == nil && !p.Distribution.Bounds().Empty()
}

func (s *scene) drawVertices(context.Context) error {
	places := s.Vertices(s.Diagram, nil)
	pen := canvas.Pen{Fill: style.Ink}
	s.Dots(places, 1.2*s.crowding(len(places), 300), pen)
	s.Keys = append(s.Keys, panel.DiskKey(pen, 1.2, "vertex"))
	return nil
}

func isFinite(v float64) bool { return !math.IsInf(v, 0) }

func (s *scene) drawQueries(context.Context) error {
	for i, q := range s.Queries {
		if isFinite(s.witnesses[i]) {
			s.Disk(panel.WitnessRim, q, s.witnesses[i])
		}
		s.Dot(s.World.Forward(q), 2.4, style.Accent)
	}
	for i, q := range s.Queries {
		name := "q"
		if len(s.Queries) > 1 {
			name += panel.Subscript(i + 1)
		}
		s.Beside(s.World.Forward(q), 1.5, name, panel.Lifted(panel.Math(style.Ink)))
	}
	name := "disk of radius Δ(𝑞)"
	if s.Nearest > 1 {
		name = fmt.Sprintf("least disk about 𝑞 that holds %d points", s.Nearest)
	}
	if slices.ContainsFunc(s.witnesses, isFinite) {
		s.Keys = append(s.Keys, panel.DiskKey(panel.WitnessRim, 4, name))
	}
	return nil
}

func (s *scene) drawLabels(ctx context.Context) error {
	font := canvas.Font{Size: style.SmallSize, Color: style.Ink, Halo: true}
	for _, i := range s.visible {
		s.Protect(s.flat[i].Distribution)
	}
	// Where labels compete for room, the stressed points go first.
	for _, marked := range []bool{true, false} {
		for _, i := range s.visible {
			if s.marked[i] == marked && ctx.Err() == nil {
				s.Name(s.flat[i].Distribution, s.Points[i].ID, font)
			}
		}
	}
	return nil
}

func (s *scene) anchor(i int) r2.Vec { return panel.Anchor(s.flat[i].Distribution) }
