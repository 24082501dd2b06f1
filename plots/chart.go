package plots

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"example.com/pnn/internal/units"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/style"
)

// Chart plots measured series against two axes. Its legend stands below them, clear of the data.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series

	// Width is in points, from 180 to 1728; 0 means 340. Type stays the same size.
	Width float64
	// Bare leaves out the title, for a paper that has a caption.
	Bare bool
	// Note is written below the legend.
	Note string

	// rows names the values 0, 1, … of y, from the top down.
	rows []string
	// peers holds the series of other charts that are to have the same axes.
	peers [][]Series
	// own lists the methods and scenes that users brought, in the order in which they get their looks.
	own []string
}

// Axis is one direction of a [Chart].
type Axis struct {
	// Label names the quantity and its unit.
	Label string
	// Log spaces values by their logarithms. Zero then has a place of its own, beyond a break.
	Log bool
	// Seconds writes the ticks as times, each in the unit that suits it.
	Seconds bool
}

// Series is one line of a [Chart].
type Series struct {
	// Name is its entry in the legend. An empty one makes no entry.
	Name string
	// Samples are joined in the order given. One that is NaN or infinite is left out.
	Samples []Sample
	// Scatter leaves the samples unjoined.
	Scatter bool
	// Theory draws a dashed line without markers, for a bound or a prediction. It is black
	// unless Of is set. Its name stands along it, if there is room.
	Theory bool
	// Of, if it names another series, takes that one's colour: a bound, say, that of what it bounds.
	Of string
	// Guide, if it has a name, shows a power law beside the series.
	Guide Guide
	// Method, or else Scene, names what was measured. Each name has one colour and marker in every chart.
	Method, Scene string

	// lane is the series' height among those that lie at zero on a log axis.
	lane int
}

func (s Series) subject() string { return cmp.Or(s.Method, s.Scene) }

// Sample is one point of a [Series].
type Sample struct {
	X, Y float64
	// Low and High are the ends of an interval for Y, which is drawn if Low < High.
	Low, High float64
	// Label is written beside the marker, if there is room.
	Label string
	// Left and Right are the ends of an interval for X, which is drawn if Left < Right.
	Left, Right float64
	// Partial draws the marker hollow, for a measurement that was cut short.
	Partial bool
}

// Guide is the line y ∝ x^Slope, drawn just above the last sample of its series. It needs two log axes.
type Guide struct {
	Name  string
	Slope float64
}

const (
	chartMargin = 6.0
	// chartAspect is the height of the axes and title as a share of the width, as far as the limits allow.
	chartAspect                       = 0.6
	leastChartHeight, mostChartHeight = 165.0, 300.0
	titleHeight                       = 16.0
	// axisRoom is about what the ticks and the label of an axis take.
	axisRoom = 35.0
	// namedRowHeight is that of one of a chart's rows.
	namedRowHeight = 10.0
)

// size is that of the axes with their labels and title, without the legend.
func (c Chart) size() r2.Vec {
	width := cmp.Or(c.Width, style.ChartWidth)
	height := min(max(chartAspect*width, leastChartHeight), mostChartHeight)
	if c.rows != nil {
		height = titleHeight + axisRoom + namedRowHeight*float64(len(c.rows)+2)
	}
	if c.Bare {
		height -= titleHeight
	}
	return r2.Vec{X: width - 2*chartMargin, Y: height}
}

// Figure draws the chart. It refuses a chart with no sample, and a negative value on a log axis.
func (c Chart) Figure() (*Figure, error) {
	c.Series = finiteSeries(c.Series)
	if err := c.check(); err != nil {
		return nil, fmt.Errorf("chart %q: %w", c.Title, err)
	}
	size, data := c.size(), newChartData(c)
	p := c.axes(data)

	// The legend takes the names that find no room between the axes, so those are laid out first.
	areaOn := func(page *canvas.Page, bottom float64) draw.Canvas {
		area := page.Area(r2.NewBox(chartMargin, bottom, chartMargin+size.X, bottom+size.Y))
		inner := p.DataCanvas(area)
		data.box = r2.NewBox(inner.Min.X.Points(), inner.Min.Y.Points(), inner.Max.X.Points(), inner.Max.Y.Points())
		return area
	}
	areaOn(canvas.New(0, 0), 0)
	p.X.Tick.Marker = spacedTicks(data.x.ticks(), data.box.Size().X)
	areaOn(canvas.New(0, 0), 0)
	labels := data.placeLabels()
	legend := newChartLegend(append(data.legendEntries(), labels.unplaced...), c.Note, size.X)

	page := canvas.New(size.X+2*chartMargin, size.Y+legend.height()+2*chartMargin)
	page.Title = c.Title
	bottom := chartMargin + legend.height()
	area := areaOn(page, bottom)
	page.Group("grid", func() { data.drawGrid(page) })
	page.Group("axes", func() {
		p.Draw(area)
		data.drawBreaks(page)
	})
	data.draw(page)
	page.Group("labels", func() { labels.draw(page, bottom) })
	page.Group("legend", func() { legend.draw(page, r2.Vec{X: page.Box().Center().X, Y: bottom}) })
	return &Figure{page: page}, nil
}

func (c Chart) axes(data *chartData) *plot.Plot {
	size, label := c.size(), canvas.Font{Size: style.LabelSize}
	p := style.NewPlot()
	if !c.Bare {
		size.Y -= titleHeight
		p.Title.Text = inTwoLines(c.Title, canvas.Font{Size: style.TitleSize, Face: canvas.Bold}, size.X)
	}
	p.X.Label.Text = inTwoLines(c.X.Label, label, size.X-axisRoom)
	p.Y.Label.Text = inTwoLines(c.Y.Label, label, size.Y-axisRoom)
	data.x.apply(&p.X)
	data.y.apply(&p.Y)
	// gonum/plot lifts tick labels by the font's descent, a fifth of a line.
	p.X.Tick.Label.YAlign -= 0.2
	p.Y.Tick.Label.YAlign -= 0.2
	return p
}

func finiteSeries(all []Series) []Series {
	all = slices.Clone(all)
	for i, series := range all {
		all[i].Samples = slices.DeleteFunc(slices.Clone(series.Samples), func(s Sample) bool { return !chartable(s.X) || !chartable(s.Y) })
	}
	return all
}

// chartLimit leaves an axis room to reach past its values, within the range of float64.
const chartLimit = 1e250

func chartable(v float64) bool { return math.Abs(v) <= chartLimit }

func (s Sample) hasInterval() bool { return s.Low < s.High && chartable(s.Low) && chartable(s.High) }

func (s Sample) hasWidth() bool { return s.Left < s.Right && chartable(s.Left) && chartable(s.Right) }

func (c Chart) check() error {
	if c.Width != 0 {
		if err := units.CheckWidth(c.Width); err != nil {
			return err
		}
	}
	empty := true
	for _, series := range c.Series {
		if series.Guide.Name != "" && (!c.X.Log || !c.Y.Log || !chartable(series.Guide.Slope)) {
			return fmt.Errorf("the guide %q needs two log axes and a finite slope", series.Guide.Name)
		}
		for _, s := range series.Samples {
			if c.X.Log && s.X < 0 || c.Y.Log && s.Y < 0 {
				return fmt.Errorf("series %q has (%v, %v), but a log axis has no negative values", series.Name, s.X, s.Y)
			}
			empty = false
		}
	}
	if empty {
		return errors.New("there is nothing to draw")
	}
	return nil
}
