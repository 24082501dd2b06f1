package panel

import (
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// Look says how to draw an uncertain point.
type Look struct {
	Color color.NRGBA
	// Opacity is that of a region's inside, and Clarity the transparency of its outline.
	Opacity, Clarity float64
	// Weight scales lines and dots.
	Weight float64
	// absence is about the probability that the point does not exist.
	absence float64
}

// Pen returns the pen of a region.
func (l Look) Pen() canvas.Pen {
	pen := canvas.Pen{Fill: style.Fade(l.Color, l.Opacity), Width: style.Thin * l.Weight}
	if l.Clarity < 1 {
		pen.Stroke = style.Fade(l.Color, (1-l.Clarity)*(1-l.absence/2))
	}
	if l.absence > 0 {
		// The dashes take up as much of the outline as the point has of existence.
		const period = 6
		gap := math.Round(100*period*max(0.2, min(l.absence, 0.8))) / 100
		pen.Dash = []float64{math.Round(100*(period-gap)) / 100, gap}
	}
	return pen
}

// DotPen returns the pen of a location. That of a point that may not exist is hollow, the more so the less probably.
func (l Look) DotPen() canvas.Pen {
	if l.absence > 0 {
		return canvas.Pen{Fill: style.Mix(l.Color, style.Paper, l.absence), Stroke: l.Color, Width: 0.4 * l.Weight}
	}
	return canvas.Pen{Fill: l.Color, Stroke: style.Paper, Width: 0.5 * l.Weight}
}

// Point draws where an uncertain point can be. A Gaussian has a dashed ring at
// σ. A discrete point has a dot for each location, with an area by its weight,
// and spokes to their mean.
func (p *Panel) Point(d uncertain.Distribution, look Look) {
	p.Crowd([]uncertain.Point{{Distribution: d}}, look)
}

// Crowd is [Panel.Point] for many, with all dots above all regions.
func (p *Panel) Crowd(all []uncertain.Point, look Look) {
	c := crowd{Panel: p, byLook: map[Look]*sketch{}}
	for _, point := range all {
		c.subject = canvas.Subject{ID: point.ID, Frame: p.frame(), Whole: p.keepsWhole(point.Distribution)}
		located, exists := uncertain.Existence(point.Distribution)
		if uncertain.IsComposite(located) {
			c.addComposite(located, look, exists)
		} else {
			c.sketch(look.Existing(exists)).add(located)
		}
	}
	for _, s := range c.sketches {
		s.drawRegions()
	}
	for _, s := range c.sketches {
		if p.World != nil { // The map's plane is not that of a scene.
			s.dots.subjects = nil
		}
		p.Page.Points(s.dots.paths, s.look.DotPen(), s.dots.subjects)
	}
}

// crowd sorts points by their looks.
type crowd struct {
	*Panel
	// subject is the point that is being added.
	subject  canvas.Subject
	sketches []*sketch
	byLook   map[Look]*sketch
}

// sketch returns the one for a look, ready for the subject.
func (c *crowd) sketch(look Look) *sketch {
	s := c.byLook[look]
	if s == nil {
		s = &sketch{Panel: c.Panel, look: look, spokes: map[float64][]canvas.Path{}, dotted: map[[3]int]bool{}}
		c.byLook[look], c.sketches = s, append(c.sketches, s)
	}
	s.subject, s.share = c.subject, 1
	return s
}

func (s *sketch) drawRegions() {
	pen, weight := s.look.Pen(), s.look.Weight
	s.Page.Points(s.regions.paths, pen, s.regions.subjects)
	s.Page.Shapes(s.insides, canvas.Pen{Fill: pen.Fill})
	s.Page.Shapes(s.outlines, canvas.Pen{Stroke: pen.Stroke, Width: pen.Width, Dash: pen.Dash})
	s.Page.Shapes(s.sigmas, canvas.Pen{Stroke: pen.Stroke, Width: style.Hairline * weight, Dash: []float64{1.5, 1.5}})
	for _, opacity := range slices.Sorted(maps.Keys(s.spokes)) {
		// Spokes are broad and pale, so that they are not taken for edges.
		s.Page.Shapes(s.spokes[opacity], canvas.Pen{Stroke: style.Fade(s.look.Color, opacity), Width: 1.3 * weight})
	}
}

// keepsWhole reports whether a point is of a kind that an Ipe file can hold, and is not cut to the view.
func (p *Panel) keepsWhole(d uncertain.Distribution) bool {
	switch d.(type) {
	case uncertain.Disk, uncertain.Gaussian, uncertain.Ellipse, uncertain.Discrete:
		return true
	case uncertain.Polygon, uncertain.Region:
		return p.margin().Contains(d.Bounds().Min) && p.margin().Contains(d.Bounds().Max)
	}
	return false
}

// frame returns [Panel.At] as the Frame of a [canvas.Subject].
func (p *Panel) frame() [3]r2.Vec {
	return [3]r2.Vec{{X: p.right.X, Y: p.up.X}, {X: p.right.Y, Y: p.up.Y}, p.At(r2.Vec{})}
}

// portraits are paths that each show a whole point.
type portraits struct {
	paths    []canvas.Path
	subjects []canvas.Subject
}

func (p *portraits) add(path canvas.Path, subject canvas.Subject) {
	if len(path) > 0 {
		p.paths, p.subjects = append(p.paths, path), append(p.subjects, subject)
	}
}

// sketch sorts the parts of points by their pens.
type sketch struct {
	*Panel
	look Look
	// subject is the point that is being added. Of a mixture's part, share compares its weight with the heaviest's.
	subject       canvas.Subject
	share         float64
	regions, dots portraits
	// A world map cuts regions open, so there insides and outlines go apart.
	insides, outlines, sigmas []canvas.Path
	// spokes are kept by their opacity.
	spokes   map[float64][]canvas.Path
	dotted   map[[3]int]bool
	dotCount int
}

func (s *sketch) add(d uncertain.Distribution) {
	switch support := uncertain.SupportOf(d); {
	case len(support.Locations) > 1:
		s.addLocations(d, support.Locations)
	case support.Rings != nil:
		s.addRegion(partsOf(d, support))
	case support.R*s.Scale() < 0.5*s.look.Weight:
		radius := s.look.Weight * max(1, 1.8*math.Sqrt(s.share))
		dot := s.addDot(nil, uncertain.Location{At: support.AppendPlaces(nil)[0], W: 1}, radius)
		s.subject.Whole = s.subject.Whole && support.R == 0
		s.dots.add(dot, s.subject)
	default:
		e := ellipseOf(support)
		if s.World == nil {
			if support.Sigma > 0 && s.Metric == uncertain.L2 {
				s.subject.Cutoff = support.R / support.Sigma
			}
			s.subject.Round = true
			s.regions.add(s.addEllipse(nil, e), s.subject)
		} else if rim := s.rim(e); e.SemiMajor < quarterTurn {
			s.addRegion([][]uncertain.Polygon{{rim}})
		} else { // Its inside would be taken for its outside.
			s.outlines = append(s.outlines, s.addTrack(nil, rim, true))
		}
		if support.Sigma < support.R && support.Sigma*s.Scale() > 2 {
			e.SemiMajor, e.SemiMinor = support.Sigma, support.Sigma*(e.SemiMinor/e.SemiMajor)
			if s.World == nil {
				s.sigmas = append(s.sigmas, s.addEllipse(nil, e))
			} else {
				s.sigmas = append(s.sigmas, s.addTrack(nil, s.rim(e), true))
			}
		}
	}
}

func (s *sketch) addLocations(d uncertain.Distribution, locations uncertain.Discrete) {
	middle, heaviest, opacity := s.Anchor(d), 0.0, min(0.3, 1.5/float64(len(locations)))
	for _, location := range locations {
		heaviest = max(heaviest, location.W)
		s.addSpoke(middle, location.At, opacity)
	}
	var dots canvas.Path
	for _, location := range locations {
		dots = s.addDot(dots, location, s.look.Weight*max(1, 2.3*math.Sqrt(s.share*location.W/heaviest)))
	}
	s.subject.Whole = s.subject.Whole && len(s.subject.Weights) == len(locations)
	s.dots.add(dots, s.subject)
}

func (s *sketch) addSpoke(from, to r2.Vec, opacity float64) {
	if s.World == nil {
		s.spokes[opacity] = append(s.spokes[opacity], s.addLine(nil, []r2.Vec{from, to}))
	} else {
		s.spokes[opacity] = append(s.spokes[opacity], s.addTrack(nil, []r2.Vec{from, to}, false))
	}
}

// addBorder adds a ring as a line, on the sphere too.
func (p *Panel) addBorder(path canvas.Path, ring []r2.Vec) canvas.Path {
	if p.World == nil {
		return p.addLine(path, append(slices.Clip(ring), ring[0]))
	}
	return p.addTrack(path, ring, true)
}

// manyDots is more than anyone edits. Beyond so many, one is enough of those that all but coincide.
const manyDots = 2000

// addDot adds a location to the dots of the subject.
func (s *sketch) addDot(dots canvas.Path, location uncertain.Location, radius float64) canvas.Path {
	place := s.World.Forward(location.At)
	at := r2.Scale(2/radius, s.At(place))
	cell := [3]int{int(at.X), int(at.Y), int(20 * radius)}
	if !s.margin().Contains(place) || s.dotCount >= manyDots && s.dotted[cell] {
		return dots
	}
	s.dotted[cell], s.dotCount, s.subject.Weights = true, s.dotCount+1, append(s.subject.Weights, location.W)
	return dots.Circle(s.At(place), radius)
}

func (s *sketch) addRegion(parts [][]uncertain.Polygon) {
	var inside, outline canvas.Path
	for _, part := range parts {
		rings, add := part, s.addPolygon
		if s.World != nil {
			rings, add = sphere.Unwrap(part), s.addLand
			for _, ring := range part {
				outline = s.addTrack(outline, ring, true)
			}
		}
		for i, ring := range rings {
			// On the page a part runs counterclockwise, and its holes the other way.
			if runsCounterclockwise(ring) != (i == 0) != s.mirrored() {
				ring = slices.Clone(ring)
				slices.Reverse(ring)
			}
			inside = add(inside, ring)
		}
	}
	if s.World == nil {
		s.regions.add(inside, s.subject)
	} else {
		s.insides, s.outlines = append(s.insides, inside), append(s.outlines, outline)
	}
}

// partsOf returns each ring of a region with its holes.
func partsOf(d uncertain.Distribution, support uncertain.Support) [][]uncertain.Polygon {
	if region, ok := d.(uncertain.Region); ok {
		return region
	}
	return [][]uncertain.Polygon{support.Rings}
}

// ellipseOf returns a support that has neither rings nor locations.
func ellipseOf(s uncertain.Support) uncertain.Ellipse {
	if s.Ellipse != nil {
		return *s.Ellipse
	}
	return uncertain.Ellipse{Center: s.Center, SemiMajor: s.R, SemiMinor: s.R}
}

// Anchor is the function [Anchor], on the sphere too.
func (p *Panel) Anchor(d uncertain.Distribution) r2.Vec {
	places := anchorsOf(d)
	if p.World == nil || len(places) == 1 {
		return Anchor(d)
	}
	frame := sphere.NewFrame(places[0])
	return frame.Inverse(Anchor(uncertain.Transform(d, frame.Forward, 1)))
}

// Anchor returns the place that stands for a point: its centre, or the mean of its corners or locations.
func Anchor(d uncertain.Distribution) r2.Vec {
	places := anchorsOf(d)
	var offset r2.Vec
	for _, v := range places {
		offset = r2.Add(offset, r2.Sub(v, places[0]))
	}
	return r2.Add(places[0], r2.Scale(1/float64(len(places)), offset))
}

// skeleton returns the centre, corners or locations of a point that is not composite, and how far it reaches beyond them.
func skeleton(d uncertain.Distribution) (places []r2.Vec, radius float64) {
	support := uncertain.SupportOf(d)
	return support.AppendPlaces(nil), support.R
}

// Fit returns a view of all points with room around them, neither very wide nor very tall.
func Fit(points []uncertain.Point, also ...r2.Vec) r2.Box {
	points = withPlaces(points, also)
	bounds := uncertain.Bounds(points)
	size := bounds.Size()
	room := max(size.X, size.Y) * (0.03 + 0.35/math.Sqrt(float64(len(points))))
	if room == 0 {
		room = 1
	}
	room = max(room, 1e3*finest(bounds))
	width, height := size.X+2*room, size.Y+2*room
	return Around(bounds.Center(), max(width, height), max(height, width/2))
}

func withPlaces(points []uncertain.Point, places []r2.Vec) []uncertain.Point {
	points = slices.Clip(points)
	for _, q := range places {
		points = append(points, uncertain.Point{Distribution: uncertain.Disk{Center: q}})
	}
	return points
}

// finest returns the size of the smallest view that float64 can resolve at a box.
func finest(box r2.Box) float64 {
	return max(1e-300, 0x1p-46*max(-box.Min.X, -box.Min.Y, box.Max.X, box.Max.Y))
}

// Window returns a box a little larger than a view, since the smallest views are too small to be a diagram's window.
func Window(view r2.Box) r2.Box { return Grow(view, 8*finest(view), 8*finest(view)) }

// Resolves reports whether a view is finite, and large enough for float64 to tell its places apart.
func Resolves(view r2.Box) bool {
	size := view.Size()
	return min(size.X, size.Y) >= finest(view) && max(size.X, size.Y) <= 100*uncertain.MaxMagnitude
}
