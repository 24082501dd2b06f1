package stage

import (
	"math"
	"strings"
	"testing"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
	"example.com/pnn/internal/random"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
)

func sampled(t *testing.T, st Stage) (Legend, *panel.Panel) {
	t.Helper()
	page := canvas.New(64, 64)
	p := panel.New(page, page.Box(), panel.Fit(st.Points))
	st.Options.Kind, st.Layers = diagram.NZVD, []string{}
	return must(st.Draw(t.Context(), p)), p
}

func TestAMapOfTheLikeliestStaysNearTheExactAnswers(t *testing.T) {
	for _, c := range []struct {
		generator string
		params    generators.Params
		rounds    bool
	}{{"uniform", generators.Params{N: 8}, false}, {"ellipses", generators.Params{N: 40, Scale: 10}, true}} {
		points := must(generators.Generate(c.generator, c.params))
		legend, p := sampled(t, Stage{Points: points, Color: "likeliest"})
		if strings.Contains(strings.Join(legend.Notes, " "), "Monte-Carlo") != c.rounds {
			t.Errorf("%s: the notes are %q", c.generator, legend.Notes)
		}
		exact, rng, m := must(estimate.New(t.Context(), "exact", points, estimate.Options{})), random.New(1), legend.Map
		for range 40 {
			x, y := rng.IntN(m.Width), rng.IntN(m.Height)
			q := p.Under((float64(x)+0.5)/float64(m.Width), (float64(y)+0.5)/float64(m.Height))
			answer := must(exact.Query(nil, q)).Neighbors
			point, amount := m.At(y*m.Width + x)
			own := readProbability(&scene{Stage: Stage{Point: point}}, answer).amount
			if best := readLikeliest(nil, answer).amount; math.Abs(amount-float64(own)) > 0.04 || best > own+0.04 {
				t.Errorf("%s: at %v point %d has %.3f, not %.3f, and the likeliest %.3f", c.generator, q, point, own, amount, best)
			}
		}
	}
}

func TestAMapThatRunsOutOfTimeIsWholeAndSaysSo(t *testing.T) {
	points := must(generators.Generate("uniform", generators.Params{N: 8}))
	legend, _ := sampled(t, Stage{Points: points, Patience: time.Nanosecond})
	if !strings.Contains(strings.Join(legend.Notes, " "), "Time ran out") {
		t.Errorf("the notes are %q", legend.Notes)
	}
	for i := range legend.Map.Width * legend.Map.Height {
		if _, count := legend.Map.At(i); count < 1 {
			t.Fatalf("pixel %d has the count %v", i, count)
		}
	}
}

func TestARangeGivesAnAmountOneColourInEveryPicture(t *testing.T) {
	page := canvas.New(300, 300)
	for name, scale := range map[string][2]float64{"count": {2, 40}, "entropy": {1, 3}, "probability": {0.2, 0.4}, "likeliest": {0.5, 0.9}} {
		paintFor := func(amounts span) paint {
			st := Stage{Points: []uncertain.Point{{ID: "a"}}, Range: scale}
			s := &scene{Stage: st, Panel: panel.New(page, page.Box(), page.Box()), marked: map[int]bool{}}
			return coloringOf(name, "", 0).palette(s, amounts)
		}
		few, many := paintFor(span{1, 2}), paintFor(span{5, 500})
		at := func(share float64) reading { return reading{amount: float32(scale[0] + share*(scale[1]-scale[0]))} }
		if few(at(0.5)) != many(at(0.5)) || few(at(0)) == few(at(0.5)) || few(at(0.5)) == few(at(1)) {
			t.Errorf("%s: the colours within the range differ between pictures, or not along it", name)
		}
		if few(at(1)) != few(at(2)) || few(at(0)) != few(reading{amount: float32(scale[0] / 2)}) {
			t.Errorf("%s: an amount beyond the range has a colour of its own", name)
		}
	}
}
