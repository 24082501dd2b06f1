package plots

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/plots/internal/canvas"
)

// chartLabel is a text that has found a place.
type chartLabel struct {
	at   r2.Vec
	text string
	font canvas.Font
}

// labelLayout places labels where they cover nothing.
type labelLayout struct {
	box    r2.Box
	taken  []r2.Box
	labels []chartLabel
	// unplaced holds the dashed lines that have no room for their names, and so need the legend.
	unplaced []chartLegendEntry
}

const (
	// labelSize is the least that journals allow.
	labelSize = canvas.LeastChartText
	// labelHeight is that of capitals and digits.
	labelHeight = 0.75 * labelSize
	// inkStep is the spacing of the dots that stand for a line.
	inkStep = 2.0
)

// placeLabels names each bound and guide along its line, and then labels the markers.
func (d *chartData) placeLabels() *labelLayout {
	l := &labelLayout{box: d.box}
	for _, series := range d.series {
		l.coverLine(d.guideLine(series))
		if !series.Scatter {
			l.coverLine(d.places(series))
		}
		for _, s := range series.Samples {
			at := d.place(series, s.X, s.Y)
			l.taken = append(l.taken, squareAbout(at, markerRadius))
			for _, bar := range d.bars(series, s) {
				l.coverLine(bar[:])
			}
		}
	}
	for i, series := range d.series {
		// One label serves the bounds of several series, if they have one name.
		named := func(label chartLabel) bool { return label.text == series.Name }
		if d.looks[i].marker == nil && !slices.ContainsFunc(l.labels, named) {
			l.unplaced = slices.DeleteFunc(l.unplaced, func(e chartLegendEntry) bool { return e.name == series.Name })
			l.nameLine(series.Name, d.places(series), d.looks[i])
		}
		l.nameLine(series.Guide.Name, d.guideLine(series), d.guideLook(i))
	}
	for i, series := range d.series {
		l.labelMarkers(series.Samples, d.places(series), d.looks[i])
	}
	return l
}

func squareAbout(center r2.Vec, reach float64) r2.Box {
	return r2.NewBox(center.X-reach, center.Y-reach, center.X+reach, center.Y+reach)
}

func (l *labelLayout) coverLine(line []r2.Vec) {
	for _, dot := range dotsAlong(line) {
		l.taken = append(l.taken, squareAbout(dot, 0))
	}
}

// dotsAlong returns the corners of a line, and places between them at most inkStep apart.
func dotsAlong(line []r2.Vec) (dots []r2.Vec) {
	for i, from := range line {
		dots = append(dots, from)
		side := r2.Sub(line[min(i+1, len(line)-1)], from)
		for along := inkStep; along < r2.Norm(side); along += inkStep {
			dots = append(dots, r2.Add(from, r2.Scale(along, r2.Unit(side))))
		}
	}
	return dots
}

// nameLine writes a name along a chord of the line: above it if there is room, and as near its end as can be.
func (l *labelLayout) nameLine(name string, line []r2.Vec, look chartLook) {
	if name == "" || len(line) < 2 {
		return
	}
	font := canvas.Font{Size: labelSize, Color: look.textColor(), Halo: true, LeastScript: labelSize}
	dots, width := dotsAlong(line), font.Width(name)
	// The gaps clear a bare line, and one that runs through markers.
	for _, lift := range []float64{3, 5.5, -3 - labelHeight, -5.5 - labelHeight} {
		for last := len(dots) - 1; last > 0; last-- {
			first := last - 1
			for first > 0 && r2.Norm(r2.Sub(dots[last], dots[first])) < width {
				first--
			}
			from, to := dots[first], dots[last]
			if to.X < from.X {
				from, to = to, from
			}
			if r2.Norm(r2.Sub(to, from)) < width/2 {
				break
			}
			font.Angle = math.Atan2(to.Y-from.Y, to.X-from.X)
			if l.tryText(r2.Rotate(r2.Vec{X: from.X, Y: from.Y + lift}, font.Angle, from), name, font) {
				return
			}
		}
	}
	l.unplaced = append(l.unplaced, chartLegendEntry{name, look})
}

// labelMarkers says "ε = " only once along a series.
func (l *labelLayout) labelMarkers(samples []Sample, places []r2.Vec, look chartLook) {
	const gap = markerRadius + 2
	font, said := canvas.Font{Size: labelSize, Color: look.textColor(), Halo: true, LeastScript: labelSize}, ""
	beside := func(marker r2.Vec, text string) bool {
		half := r2.Vec{X: font.Width(text) / 2, Y: labelHeight / 2}
		sides := []r2.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 0.7}, {X: -1, Y: -0.7}, {X: 1, Y: -0.7}, {X: -1, Y: 0.7}}
		return slices.ContainsFunc(sides, func(side r2.Vec) bool {
			font.Align = (1 - side.X) / 2 // the end by the marker stays put if LaTeX sets the text wider
			return l.tryText(r2.Add(marker, r2.Vec{X: side.X*(gap+half.X) - half.X, Y: side.Y*(gap+half.Y) - half.Y}), text, font)
		})
	}
	for i, s := range samples {
		symbol, value, named := strings.Cut(s.Label, " = ")
		switch {
		case s.Label == "":
		case (!named || symbol != said) && beside(places[i], s.Label):
			said = symbol
		case named:
			beside(places[i], value)
		}
	}
}

// tryText keeps a label that starts at a place, if squares along its middle cover nothing.
func (l *labelLayout) tryText(at r2.Vec, text string, font canvas.Font) bool {
	const reach = labelHeight / 2
	turned := func(x float64) r2.Vec { return r2.Rotate(r2.Vec{X: at.X + x, Y: at.Y + reach}, font.Angle, at) }
	var squares []r2.Box
	for _, dot := range dotsAlong([]r2.Vec{turned(reach), turned(font.Width(text) - reach)}) {
		if squares = append(squares, squareAbout(dot, reach)); !l.isFree(squares[len(squares)-1]) {
			return false
		}
	}
	anchor := r2.Rotate(r2.Vec{X: at.X + font.Align*font.Width(text), Y: at.Y}, font.Angle, at)
	l.taken, l.labels = append(l.taken, squares...), append(l.labels, chartLabel{anchor, text, font})
	return true
}

func (l *labelLayout) isFree(box r2.Box) bool {
	const margin = 1
	return l.box.Contains(box.Min) && l.box.Contains(box.Max) && !slices.ContainsFunc(l.taken, func(other r2.Box) bool {
		return box.Min.X-margin < other.Max.X && other.Min.X < box.Max.X+margin && box.Min.Y-margin < other.Max.Y && other.Min.Y < box.Max.Y+margin
	})
}

// draw moves the labels up by lift.
func (l *labelLayout) draw(page *canvas.Page, lift float64) {
	for _, label := range l.labels {
		page.Text(r2.Vec{X: label.at.X, Y: label.at.Y + lift}, label.text, label.font)
	}
}
