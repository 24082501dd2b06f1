package plots

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestANarrowChartKeepsItsTextReadable(t *testing.T) {
	const longName = "a method with a long name, scale = 0.1, exponent 1.02 [1.00, 1.04]"
	series := powerSeries(longName, 1e-9, 1, 100, 1000, 200_000)
	series.Samples[0].Label = "ε = 0.1"
	chart := Chart{
		Title: "The heading", X: Axis{Log: true}, Y: Axis{Log: true}, Series: []Series{series},
		Width: 3.3 * 72, Bare: true, Note: "A note.",
	}
	figure, err := chart.Figure()
	if err != nil {
		t.Fatal(err)
	}
	var svg bytes.Buffer
	if err := figure.Write(&svg, SVG); err != nil {
		t.Fatal(err)
	}
	if got := figure.page.Box().Size().X; got != chart.Width {
		t.Errorf("the width is %v, want %v", got, chart.Width)
	}
	sizes := regexp.MustCompile(`font-size[=:]"?([\d.]+)`).FindAllStringSubmatch(svg.String(), -1)
	for _, size := range sizes {
		if points, _ := strconv.ParseFloat(size[1], 64); points < 7 {
			t.Errorf("some text has %v pt", points)
		}
	}
	for text, want := range map[string]bool{"heading</text>": false, "…": false, "A note.": true, "1.04]": true, "ε = 0.1": true} {
		if strings.Contains(svg.String(), text) != want || len(sizes) == 0 {
			t.Errorf("%q is there: want %v", text, want)
		}
	}
	chart.Width = 72
	if _, err := chart.Figure(); err == nil {
		t.Error("a width of one inch was taken")
	}
}

func TestLabelsOfTicksDoNotTouch(t *testing.T) {
	scale := newChartScale(Axis{}, []float64{0, 600_000})
	count := func(length float64) (labels int) {
		for _, tick := range spacedTicks(scale.ticks(), length) {
			if !tick.IsMinor() {
				labels++
			}
		}
		return labels
	}
	if wide, narrow := count(300), count(150); wide != 7 || narrow != 4 {
		t.Errorf("got %d and %d labels, want 7 and 4", wide, narrow)
	}
}

func laidOut(y Axis, series ...Series) *chartData {
	d := newChartData(Chart{X: Axis{Log: true}, Y: y, Series: series})
	d.box = r2.NewBox(0, 0, 290, 150)
	return d
}

func TestNoSeriesHidesAnother(t *testing.T) {
	zero, rising := powerSeries("", 0, 1, 1, 10), powerSeries("", 1, 1, 1, 10)
	for _, d := range []*chartData{laidOut(Axis{Log: true}, zero, zero, zero, rising), laidOut(Axis{Log: true}, zero, zero, zero)} {
		for i := range 2 {
			below, above := d.places(d.series[i])[0], d.places(d.series[i+1])[0]
			if above.Y-below.Y < 2*markerRadius || above.Y > d.atShare(0, d.y.breakShare()).Y {
				t.Errorf("two zeros are at %v and %v, want them apart and below the break", below, above)
			}
		}
	}
	crossing := powerSeries("", 10, -1, 1, 10, 100)
	depths := laidOut(Axis{}, crossing, rising, rising, powerSeries("", 1, 1, 1, 10), powerSeries("", 1, 0, 10)).depths()
	if got, want := fmt.Sprint(depths), "[{0 [0 0 0]} {2 [2 2]} {1 [1 1]} {0 [0 0]} {0 [0]}]"; got != want {
		t.Errorf("the depths are %s, want %s", got, want)
	}
}

func TestSeriesDifferInGreyscale(t *testing.T) {
	for _, xs := range [][]float64{{1}, {1, 2}} {
		var all []Series
		for i := range 12 {
			all = append(all, powerSeries("", 1, 1, xs...))
			all[i].Method = []string{"adaptive", "mine", "exact"}[i%3]
		}
		looks := map[string]bool{}
		for _, look := range chartLooks(all) {
			looks[fmt.Sprint(look.marker, look.dash)] = true
		}
		if len(looks) != len(all) {
			t.Errorf("%d series of %d samples have %d looks", len(all), len(xs), len(looks))
		}
	}
}

func TestEachOutsideMethodHasItsOwnColourAndMarker(t *testing.T) {
	var all []Series
	for i := range 7 {
		all = append(all, Series{Method: fmt.Sprint("mine-", i)})
	}
	looks, together := map[any]bool{}, chartLooks(all)
	for _, look := range together {
		looks[look.color], looks[look.marker] = true, true
	}
	if len(looks) != 2*len(all) {
		t.Errorf("%d methods have %d colours and markers in all", len(all), len(looks))
	}
	if alone := chartLooks(all[3:4], ownSubjects(nil, all)...)[0]; alone.color != together[3].color {
		t.Error("a method looks otherwise in another chart of the report")
	}
}
