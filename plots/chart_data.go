package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// chartData draws what lies between a chart's axes.
type chartData struct {
	series []Series
	looks  []chartLook
	x, y   chartScale
	box    r2.Box
	// lanes counts the heights that series have at zero, if there are several.
	lanes int
}

const (
	// guideLift is the distance of a guide above its series, as a share of the axis.
	guideLift = 0.045
	// headroom is for a guide and its label, as a share of the axis.
	headroom = 0.07
	// A bound is a dashed line. Where a series lies on it, a pale band wider than the markers shows it.
	boundWidth, bandWidth = 0.9, 7.0
)

func newChartData(c Chart) *chartData {
	var xs, ys []float64
	var samples []Sample
	labelled := false
	for _, series := range slices.Concat(c.Series, slices.Concat(c.peers...)) {
		samples = append(samples, series.Samples...)
		labelled = labelled || series.Guide.Name != "" || series.Theory
	}
	for _, s := range samples {
		xs, ys, labelled = append(xs, s.X), append(ys, s.Y), labelled || s.Label != ""
		if s.hasInterval() {
			ys = withInterval(ys, c.Y, s.Low, s.Y, s.High)
		}
		if s.hasWidth() {
			xs = withInterval(xs, c.X, s.Left, s.X, s.Right)
		}
	}
	// Heights compare truly only from zero, so start there where it costs little room.
	if !c.Y.Log && slices.Min(ys) < slices.Max(ys)/3 {
		ys = append(ys, 0)
	}
	d := &chartData{series: c.Series, looks: chartLooks(c.Series, c.own...)}
	d.x, d.y = newChartScale(c.X, xs), newChartScale(c.Y, ys)
	switch {
	case c.rows != nil:
		d.y = namedScale(c.rows, c.size().X/2)
	case labelled:
		d.y.high += headroom * (d.y.high - d.y.low)
	}
	if c.Y.Log {
		d.separateZeros(c)
	}
	return d
}

// withInterval leaves out a low end that nears zero, which would squeeze the samples out of a log axis.
func withInterval(values []float64, axis Axis, low, value, high float64) []float64 {
	if !axis.Log || low > value/10 {
		values = append(values, low)
	}
	return append(values, max(high, value))
}

func (d *chartData) atShare(x, y float64) r2.Vec {
	size := d.box.Size()
	return r2.Add(d.box.Min, r2.Vec{X: x * size.X, Y: y * size.Y})
}

func (d *chartData) at(x, y float64) r2.Vec { return d.atShare(d.x.share(x), d.y.share(y)) }

// place is at, with a y of zero in the series' own lane.
func (d *chartData) place(series Series, x, y float64) r2.Vec {
	if y > 0 || d.lanes < 2 {
		return d.at(x, y)
	}
	return d.atShare(d.x.share(x), zeroShare+d.y.lanes*float64(series.lane)/float64(d.lanes-1))
}

func (d *chartData) places(series Series) []r2.Vec {
	places := make([]r2.Vec, len(series.Samples))
	for i, s := range series.Samples {
		places[i] = d.place(series, s.X, s.Y)
	}
	return places
}

func (d *chartData) draw(page *canvas.Page) {
	page.Group("guides", func() {
		for i, series := range d.series {
			page.Shape(canvas.Path{}.Line(d.guideLine(series)...), d.guideLook(i).pen())
			if look := d.looks[i]; look.marker == nil && d.isCovered(series) {
				page.Shape(canvas.Path{}.Line(d.places(series)...), canvas.Pen{Stroke: style.Fade(look.color, 0.2), Width: bandWidth})
			}
		}
	})
	page.Group("series", func() {
		for i, depth := range d.depths() {
			d.drawSeries(page, d.series[i], d.looks[i], depth)
		}
	})
}

// isCovered reports whether the markers of some series mostly lie on a bound.
func (d *chartData) isCovered(bound Series) bool {
	dots := dotsAlong(d.places(bound))
	return slices.ContainsFunc(d.series, func(series Series) bool {
		apart := slices.DeleteFunc(d.places(series), func(at r2.Vec) bool {
			return slices.ContainsFunc(dots, squareAbout(at, markerRadius).Contains)
		})
		return !series.Theory && 2*len(apart) < len(series.Samples)
	})
}

func (d *chartData) drawGrid(page *canvas.Page) {
	var grid canvas.Path
	for _, tick := range d.x.ticks() {
		if !tick.IsMinor() {
			grid = grid.Line(d.atShare(tick.Value, 0), d.atShare(tick.Value, 1))
		}
	}
	for _, tick := range d.y.ticks() {
		if !tick.IsMinor() {
			grid = grid.Line(d.atShare(0, tick.Value), d.atShare(1, tick.Value))
		}
	}
	page.Shape(grid, canvas.Pen{Stroke: style.Grid, Width: style.Hairline})
	if d.y.lanes > 0 {
		band := r2.Box{Min: d.box.Min, Max: d.atShare(1, d.y.breakShare())}
		page.Shape(canvas.Path{}.Rect(band), canvas.Pen{Fill: style.Mix(style.Grid, style.Paper, 0.4)})
	}
}

func (d *chartData) drawBreaks(page *canvas.Page) {
	if d.x.start > 0 {
		drawAxisBreak(page, d.atShare(d.x.breakShare(), 0), r2.Vec{X: 1.2}, r2.Vec{X: 1.2, Y: 3})
	}
	if d.y.start > 0 {
		drawAxisBreak(page, d.atShare(0, d.y.breakShare()), r2.Vec{Y: 1.2}, r2.Vec{X: 3, Y: 1.2})
	}
}

// drawAxisBreak cuts an axis with two slashes, which stand to either side of at.
func drawAxisBreak(page *canvas.Page, at, aside, slash r2.Vec) {
	before, after := r2.Sub(at, aside), r2.Add(at, aside)
	a, b, c, d := r2.Sub(before, slash), r2.Add(before, slash), r2.Add(after, slash), r2.Sub(after, slash)
	page.Shape(canvas.Path{}.Ring(a, b, c, d), canvas.Pen{Fill: style.Paper})
	page.Shape(canvas.Path{}.Line(a, b).Line(c, d), canvas.Pen{Stroke: style.Muted, Width: style.Thin})
}

// bars returns the ends of a sample's intervals.
func (d *chartData) bars(series Series, s Sample) (bars [][2]r2.Vec) {
	if s.hasInterval() {
		bars = append(bars, [2]r2.Vec{d.place(series, s.X, s.Low), d.place(series, s.X, s.High)})
	}
	if s.hasWidth() {
		bars = append(bars, [2]r2.Vec{d.place(series, s.Left, s.Y), d.place(series, s.Right, s.Y)})
	}
	return bars
}

func (d *chartData) drawSeries(page *canvas.Page, series Series, look chartLook, depth seriesDepth) {
	const serif = 1.6
	var intervals canvas.Path
	for _, s := range series.Samples {
		for _, bar := range d.bars(series, s) {
			across := r2.Vec{Y: serif}
			if bar[0].X == bar[1].X {
				across = r2.Vec{X: serif}
			}
			intervals = intervals.Line(bar[:]...)
			for _, end := range bar {
				intervals = intervals.Line(r2.Sub(end, across), r2.Add(end, across))
			}
		}
	}
	page.Shape(intervals, canvas.Pen{Stroke: look.color, Width: style.Thin})
	places := d.places(series)
	if len(places) > 1 {
		pen := look.pen()
		pen.Width += lineGrowth * float64(depth.line)
		page.Shape(canvas.Path{}.Line(places...), pen)
	}
	for i, at := range places {
		look.drawMarker(page, at, markerGrowth*float64(depth.markers[i]), series.Samples[i].Partial)
	}
}

func (d *chartData) guideLook(i int) chartLook {
	return chartLook{color: d.looks[i].color, width: style.Thin, dash: style.Dashed}
}

// guideLine returns the ends of a series' guide: over its range of x, and cut off at the axes.
func (d *chartData) guideLine(series Series) []r2.Vec {
	positive := slices.DeleteFunc(slices.Clone(series.Samples), func(s Sample) bool { return s.X <= 0 || s.Y <= 0 })
	if series.Guide.Name == "" || len(positive) < 2 {
		return nil
	}
	byX := func(a, b Sample) int { return cmp.Compare(a.X, b.X) }
	first, last := slices.MinFunc(positive, byX), slices.MaxFunc(positive, byX)
	end := r2.Vec{X: d.x.share(last.X), Y: min(1, d.y.share(last.Y)+guideLift)}
	back := r2.Vec{
		X: d.x.share(first.X) - end.X,
		Y: series.Guide.Slope * (d.x.transform(first.X) - d.x.transform(last.X)) * (1 - d.y.start) / (d.y.high - d.y.low),
	}
	if inside := min(max(end.Y+back.Y, d.y.start), 1) - end.Y; back.Y != 0 {
		back = r2.Scale(inside/back.Y, back)
	}
	return []r2.Vec{d.atShare(end.X+back.X, end.Y+back.Y), d.atShare(end.X, end.Y)}
}

// legendEntries lists the series that have markers.
func (d *chartData) legendEntries() []chartLegendEntry {
	var entries []chartLegendEntry
	for i, series := range d.series {
		if series.Name != "" && len(series.Samples) > 0 && d.looks[i].marker != nil {
			entries = append(entries, chartLegendEntry{series.Name, d.looks[i]})
		}
	}
	return entries
}
