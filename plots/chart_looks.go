package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/generators"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// chartLook is how a line is drawn, in the chart and in its legend.
type chartLook struct {
	color color.NRGBA
	// width is 0 for markers alone.
	width  float64
	dash   []float64
	marker *chartMarker
}

// chartMarker is a polygon about the origin, in units of markerRadius, or without corners a circle.
// Shapes tell series apart where colour is lost.
type chartMarker struct{ corners []r2.Vec }

const markerRadius = 2.3

// star has its first tip at an angle. Notch is the radius between the tips, as a share of theirs; 0 makes none.
func star(tips int, degrees, radius, notch float64) (m chartMarker) {
	for i := range 2 * tips {
		angle := (degrees/180 + float64(i)/float64(tips)) * math.Pi
		if length := radius * []float64{1, notch}[i%2]; length > 0 {
			m.corners = append(m.corners, r2.Rotate(r2.Vec{X: length}, angle, r2.Vec{}))
		}
	}
	return m
}

func cross(degrees float64) (m chartMarker) {
	for arm := range 4 {
		for _, corner := range []r2.Vec{{X: 1.4, Y: -0.45}, {X: 1.4, Y: 0.45}, {X: 0.45, Y: 0.45}} {
			m.corners = append(m.corners, r2.Rotate(corner, (degrees/180+float64(arm)/2)*math.Pi, r2.Vec{}))
		}
	}
	return m
}

// The numbers of shapes and of colours are coprime, so that a pair is slow to come again.
var (
	chartMarkers = []chartMarker{
		{}, star(4, 45, 1.25, 0), star(3, 90, 1.4, 0), star(4, 0, 1.3, 0), star(3, -90, 1.4, 0), cross(0),
		star(3, 0, 1.4, 0), cross(45), star(3, 180, 1.4, 0), star(2, 90, 1.7, 0.45), star(5, 90, 1.2, 0),
		{[]r2.Vec{{X: -1.1, Y: -1.1}, {X: 1.1, Y: -1.1}, {X: 0.2}, {X: 1.1, Y: 1.1}, {X: -1.1, Y: 1.1}, {X: -0.2}}},
	}
	sceneColors = []color.NRGBA{
		style.Blue, style.Accent, style.Green, style.Purple, style.Orange, style.Sky,
		{0x8c, 0x51, 0x0a, 255}, {0x5d, 0x3a, 0x9b, 255}, {0x8a, 0x9a, 0x1e, 255}, {0x88, 0x22, 0x55, 255},
		{0x2a, 0xb8, 0xb0, 255}, {0x1a, 0x56, 0x2a, 255}, {0x9a, 0x8c, 0xe0, 255},
	}
	// The exact methods come first in their table, and are the neutral ones.
	methodColors = slices.Concat([]color.NRGBA{style.Ink, style.Mix(style.Faint, style.Muted, 0.4)}, sceneColors)

	// Stars are kept for the methods and scenes that users bring, so that those stand out.
	ownMarkers = []chartMarker{
		star(5, 90, 1.9, 0.48), star(4, 0, 1.9, 0.42), star(6, 90, 1.8, 0.55), star(3, 90, 2, 0.3),
		star(8, 0, 1.7, 0.6), star(4, 45, 1.9, 0.42), star(3, -90, 2, 0.3),
	}
	ownColors = []color.NRGBA{
		{0xe0, 0x10, 0x5a, 255}, {0x00, 0x80, 0x80, 255}, {0xa8, 0x18, 0xd0, 255}, {0xb8, 0x86, 0x00, 255},
		{0x20, 0x30, 0xc0, 255}, {0x50, 0xb0, 0x20, 255}, {0x80, 0x10, 0x10, 255}, {0xf0, 0x70, 0xe0, 255},
	}
)

// methodOrder has the methods with probabilities first, since they share charts.
func methodOrder() []string {
	var first, last []string
	for _, m := range estimate.Methods() {
		if m.Probabilities {
			first = append(first, m.Name)
		} else {
			last = append(last, m.Name)
		}
	}
	return append(first, last...)
}

// sceneOrder has more generators than there are colours. Those that share a colour share no chart of the report.
func sceneOrder() []string {
	order := []string{
		"cubic", "equal-radius", "quadratic", "quartic", "uniform", "discrete", "polygons", "disjoint", "gaussians", "ring", "clustered", "necklace",
		"cubic-pairs", "lattice", "discrete-ring", "ellipses", "rosette", "quadratic-squares", "cubic-boxes",
	}
	for _, g := range generators.All() {
		if !slices.Contains(order, g.Name) {
			order = append(order, g.Name)
		}
	}
	return order
}

func numberedLook(i int, colors []color.NRGBA, markers []chartMarker) chartLook {
	return chartLook{color: colors[i%len(colors)], width: style.Thick, marker: &markers[i%len(markers)]}
}

// builtInLook depends on nothing but the series' method or scene. It reports false for one that a user brought.
func builtInLook(s Series) (chartLook, bool) {
	if i := slices.Index(methodOrder(), s.Method); i >= 0 {
		return numberedLook(i, methodColors, chartMarkers), true
	}
	if i := slices.Index(sceneOrder(), s.Scene); i >= 0 && s.Method == "" {
		return numberedLook(i, sceneColors, chartMarkers), true
	}
	return chartLook{}, false
}

// ownSubjects adds the methods and scenes that users brought to a list of them.
func ownSubjects(own []string, all []Series) []string {
	own = slices.Clone(own)
	for _, s := range all {
		if _, builtIn := builtInLook(s); !builtIn && s.subject() != "" && !slices.Contains(own, s.subject()) {
			own = append(own, s.subject())
		}
	}
	return own
}

func subjectLook(s Series, own []string) chartLook {
	if look, builtIn := builtInLook(s); builtIn {
		return look
	}
	return numberedLook(max(0, slices.Index(own, s.subject())), ownColors, ownMarkers)
}

// shaded tells apart up to three series of one method or scene.
func (l chartLook) shaded(number int) chartLook {
	switch number % 3 {
	case 1:
		l.color = style.Mix(l.color, style.Paper, 0.45)
	case 2:
		l.color = style.Mix(l.color, style.Ink, 0.6)
	}
	return l
}

// lineDashes tell the measured lines of a chart apart in greyscale.
var lineDashes = [][]float64{
	nil, {5, 1.6}, {1.3, 1.3}, {4, 1.3, 1.3, 1.3}, {2.6, 1.6}, {8, 1.6}, {4, 1.2, 1.2, 1.2, 1.2, 1.2}, {1.3, 2.8},
}

// theoryDashes tell apart the dashed lines of one colour.
var theoryDashes = [][]float64{style.Dashed, {1, 2.2}, {7, 2.5}, {5, 2.2, 1, 2.2}}

// chartLooks returns the look of each series. Own is as in [Chart].
func chartLooks(all []Series, own ...string) []chartLook {
	own = ownSubjects(own, all)
	looks, bySubject := make([]chartLook, len(all)), map[string]int{}
	for i, s := range all {
		earlier := bySubject[s.subject()]
		switch {
		case s.Theory || s.Of != "":
			looks[i] = numberedLook(i, []color.NRGBA{style.Ink}, chartMarkers)
			continue
		case s.subject() == "":
			looks[i] = numberedLook(earlier, sceneColors, chartMarkers)
		default:
			looks[i] = subjectLook(s, own).shaded(earlier)
		}
		bySubject[s.subject()]++
	}
	distinguishInGreyscale(all, looks)
	dashed := map[color.NRGBA]int{}
	for i, s := range all {
		look := &looks[i]
		if owner := slices.IndexFunc(all, func(o Series) bool { return s.Of != "" && o.Name == s.Of && !o.Theory && o.Of == "" }); owner >= 0 {
			look.color = looks[owner].color
		}
		switch {
		case s.Theory && len(s.Samples) > 1:
			look.width, look.dash, look.marker = boundWidth, theoryDashes[dashed[look.color]%len(theoryDashes)], nil
			dashed[look.color]++
		case !s.hasLine():
			look.width = 0
		}
	}
	return looks
}

func (s Series) hasLine() bool { return !s.Scatter && len(s.Samples) > 1 }

// distinguishInGreyscale gives each measured line its dashes, and another marker where those are not enough.
func distinguishInGreyscale(all []Series, looks []chartLook) {
	type greyLook struct {
		marker *chartMarker
		dashes int
	}
	wanted, taken := map[*chartMarker]int{}, map[greyLook]bool{}
	for _, look := range looks {
		wanted[look.marker]++
	}
	lines := 0
	for i, s := range all {
		if s.Theory || len(s.Samples) == 0 {
			continue
		}
		look := greyLook{looks[i].marker, -1}
		if s.hasLine() {
			look.dashes = lines % len(lineDashes)
			looks[i].dash = lineDashes[look.dashes]
			lines++
		}
		// The least used marker replaces one that is taken.
		if taken[look] {
			for j := range chartMarkers {
				if other := &chartMarkers[j]; wanted[other] < wanted[look.marker] {
					look.marker = other
				}
			}
			wanted[look.marker]++
		}
		looks[i].marker, taken[look] = look.marker, true
	}
}

func (l chartLook) pen() canvas.Pen { return canvas.Pen{Stroke: l.color, Width: l.width, Dash: l.dash} }

// textColor is dark enough to be read.
func (l chartLook) textColor() color.NRGBA { return style.Mix(l.color, style.Ink, 0.35) }

func (l chartLook) drawMarker(page *canvas.Page, at r2.Vec, growth float64, hollow bool) {
	if l.marker == nil {
		return
	}
	pen := canvas.Pen{Fill: l.color, Stroke: style.Paper, Width: style.Hairline}
	if hollow {
		pen = canvas.Pen{Fill: style.Paper, Stroke: l.color, Width: 0.8}
	}
	page.Shape(l.marker.outline(at, growth), pen)
}

// outline reaches further than usual by growth.
func (m chartMarker) outline(at r2.Vec, growth float64) canvas.Path {
	if m.corners == nil {
		return canvas.Path{}.Circle(at, markerRadius+growth)
	}
	radius := markerRadius + growth/r2.Norm(m.corners[0])
	corners := make([]r2.Vec, len(m.corners))
	for i, corner := range m.corners {
		corners[i] = r2.Add(at, r2.Scale(radius, corner))
	}
	return canvas.Path{}.Ring(corners...)
}
