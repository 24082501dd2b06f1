package plots

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/pnn/generators"
)

var chartFolder = flag.String("charts", "", "also save the test charts as PNG in this `folder`")

func powerSeries(name string, factor, slope float64, xs ...float64) Series {
	series := Series{Name: name}
	for _, x := range xs {
		y := factor * math.Pow(x, slope)
		series.Samples = append(series.Samples, Sample{X: x, Y: y, Low: 0.8 * y, High: 1.3 * y})
	}
	return series
}

func guided(series Series, name string, slope float64) Series {
	series.Guide = Guide{name, slope}
	return series
}

func newChart(title string, x, y Axis, series []Series) Chart {
	return Chart{Title: title, X: x, Y: y, Series: series}
}

func TestChartsShowTheirText(t *testing.T) {
	logX, logY := Axis{Label: "disks, n", Log: true}, Axis{Label: "vertices", Log: true}
	var crowd []Series
	for i := range 11 {
		crowd = append(crowd, powerSeries(fmt.Sprint("method number ", i), float64(i+1), 0.5, 1, 2, 3, 4))
	}
	for name, c := range map[string]struct {
		chart Chart
		texts []string
	}{
		"growth": {newChart("Growth", logX, logY, []Series{
			guided(powerSeries("cubic", 3, 2.55, 8, 16, 40, 120), "n³", 3), guided(powerSeries("random", 35, 1, 8, 30, 120), "n", 1),
		}), []string{">10<", ">20<", ">50<", ">cubic<"}},
		"zeros": {newChart("Error against time", Axis{Label: "time", Log: true, Seconds: true}, Axis{Label: "error", Log: true}, []Series{
			{Name: "exact", Samples: []Sample{{X: 2e-5}}, Scatter: true},
			{Name: "spiral", Samples: []Sample{{X: 0, Y: 0.02, Label: "ε = 0.1"}, {X: 2e-6, Y: 1e-4, Label: "0.01"}, {X: 4e-6, Y: 1e-13}, {X: math.NaN()}}},
			{Name: "bound", Samples: []Sample{{X: 1e-6, Y: 1}, {X: 1e-3, Y: 0.01}}, Theory: true},
			{Name: "spiral's bound", Samples: []Sample{{X: 1e-6, Y: 1e-2}, {X: 1e-3, Y: 1e-9}}, Theory: true, Of: "spiral"},
			{Name: "other bound", Samples: []Sample{{X: 1e-6, Y: 1}, {X: 1e-3, Y: 1e-5}}, Theory: true},
		}), []string{">0<", ">ε = 0.1<", ">10 µs<", ">1 ms<", ">other bound<"}},
		"constant": {newChart("", logX, logY, []Series{{Samples: []Sample{{X: 7, Y: 35}}}}), []string{">20<", ">50<"}},
		"all zero": {newChart("<b>&", logX, logY, []Series{powerSeries("</text>", 0, 1, 1, 1e5)}), []string{"&lt;b&gt;&amp;", "&lt;/text&gt;", ">100,000<"}},
		"crowd":    {newChart(strings.Repeat("A long title ", 9), Axis{Label: "k"}, Axis{Label: strings.Repeat("long label ", 6)}, crowd), []string{">4<", ">method number 10<"}},
	} {
		figure, err := c.chart.Figure()
		var svg bytes.Buffer
		if err == nil {
			err = figure.Write(&svg, SVG)
		}
		if err == nil && *chartFolder != "" {
			err = figure.Save(filepath.Join(*chartFolder, name+".png"))
		}
		if err != nil {
			t.Fatal(name, err)
		}
		for _, text := range c.texts {
			if !strings.Contains(svg.String(), text) {
				t.Errorf("%s: no %s", name, text)
			}
		}
		if strings.Contains(svg.String(), "NaN") {
			t.Errorf("%s: a coordinate is NaN", name)
		}
	}
}

func TestChartRefusals(t *testing.T) {
	for want, chart := range map[string]Chart{
		"nothing to draw": {Series: []Series{{Samples: []Sample{{Y: math.Inf(1)}}}}},
		"no negative":     {Y: Axis{Log: true}, Series: []Series{powerSeries("a", -1, 1, 1)}},
		"two log axes":    {Series: []Series{guided(powerSeries("a", 1, 1, 1, 2), "n", 1)}},
	} {
		if _, err := chart.Figure(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTickLabels(t *testing.T) {
	for _, c := range []struct {
		log    bool
		values []float64
		want   string
	}{
		{true, []float64{8, 120}, "10 20 50 100"},
		{true, []float64{30, 38}, "30 32 34 36 38"},
		{true, []float64{0, 1e-6, 1e-3}, "0 10⁻⁶ 10⁻⁵ 10⁻⁴ 10⁻³"},
		{true, []float64{1e-15, 1}, "10⁻¹⁵ 10⁻¹² 10⁻⁹ 10⁻⁶ 10⁻³ 10⁰"},
		{true, []float64{2e6, 1e7}, "2×10⁶ 5×10⁶ 10⁷"},
		{false, []float64{-0.2, 0.3}, "−0.2 −0.1 0 0.1 0.2 0.3"},
		{false, []float64{2, 4}, "2 3 4"},
		{false, []float64{3000}, "0 500 1,000 1,500 2,000 2,500 3,000"},
	} {
		var labels []string
		for _, tick := range newChartScale(Axis{Log: c.log}, c.values).ticks() {
			if !tick.IsMinor() {
				labels = append(labels, tick.Label)
			}
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v: got %s, want %s", c.values, got, c.want)
		}
	}
}

func TestAnyValuesFitOnAReadableAxis(t *testing.T) {
	for seed := range 2000 {
		axis, least := Axis{Log: seed%2 == 0}, -chartLimit
		if axis.Log {
			least = 0
		}
		values := rapid.SliceOfN(rapid.Float64Range(least, chartLimit), 1, 4).Example(seed)
		scale := newChartScale(axis, values)
		labels := map[string]bool{}
		for _, tick := range scale.ticks() {
			if !(0 <= tick.Value && tick.Value <= 1+1e-9) || !tick.IsMinor() && labels[tick.Label] {
				t.Fatalf("%v: the tick %+v is off the axis or repeated", values, tick)
			}
			labels[tick.Label] = true
		}
		if delete(labels, ""); len(labels) < 2 || len(labels) > maxTicks+2 {
			t.Fatalf("%v has the labels %v", values, labels)
		}
		for _, v := range values {
			if share := scale.share(v); !(0 < share && share < 1) {
				t.Fatalf("%v is at %v", v, share)
			}
		}
	}
}

func TestGuideIsParallelToItsPowerLaw(t *testing.T) {
	law := guided(powerSeries("", 5, -0.5, 10, 1e4), "law", -0.5)
	steep := guided(law, "steep", -9)
	d := newChartData(Chart{X: Axis{Log: true}, Y: Axis{Log: true}, Series: []Series{law, {Samples: []Sample{{}}}}})
	d.box = r2.NewBox(0, 0, 300, 200)
	guide := d.guideLine(law)
	first, last := law.Samples[0], law.Samples[1]
	if got, want := r2.Sub(guide[1], guide[0]), r2.Sub(d.at(last.X, last.Y), d.at(first.X, first.Y)); r2.Norm(r2.Sub(got, want)) > 1e-9 {
		t.Errorf("the guide runs along %v, want %v", got, want)
	}
	if top := d.guideLine(steep)[0].Y; math.Abs(top-200) > 1e-9 {
		t.Errorf("a steep guide ends at height %v, want 200", top)
	}
}

func TestAMethodOrSceneLooksTheSameInEveryChart(t *testing.T) {
	var methods, scenes []Series
	for _, name := range append(methodOrder(), "mine") {
		methods = append(methods, Series{Method: name, Scene: "uniform"})
	}
	for _, g := range generators.All() {
		scenes = append(scenes, Series{Scene: g.Name})
	}
	for _, all := range [][]Series{methods, scenes} {
		together := chartLooks(all)
		for i, series := range all {
			alone, twice := chartLooks([]Series{series})[0], chartLooks([]Series{series, series})
			if alone.color != together[i].color || alone.marker != together[i].marker {
				t.Errorf("%s looks otherwise in company", series.subject())
			}
			if twice[0].color == twice[1].color || twice[0].marker != twice[1].marker {
				t.Errorf("two lines of %s should differ in shade alone", series.subject())
			}
		}
	}
}

func TestBoundsAndGuidesAreNamedWhereTheyLie(t *testing.T) {
	found := guided(powerSeries("found", 1, 2, 1, 10, 100), "slope 1", 1)
	bound := powerSeries("promised", 1, 2, 1, 10, 100)
	loose, cramped := powerSeries("loose", 100, 2, 1, 10, 100), powerSeries("a name far longer than its line", 1, 0, 99, 100)
	bound.Theory, loose.Theory, cramped.Theory = true, true, true
	d := newChartData(newChart("", Axis{Log: true}, Axis{Log: true}, []Series{found, bound, loose, cramped}))
	d.box = r2.NewBox(0, 0, 300, 200)
	l := d.placeLabels()
	if len(l.labels) != 3 || len(d.legendEntries()) != 1 || len(l.unplaced) != 1 || l.unplaced[0].name != cramped.Name {
		t.Errorf("placed %v, and left %v to the legend", l.labels, l.unplaced)
	}
	if !d.isCovered(bound) || d.isCovered(loose) {
		t.Error("only the bound that the series lies on needs a band")
	}
}
