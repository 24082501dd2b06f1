package stage

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
	"example.com/pnn/plots/internal/canvas"
	"example.com/pnn/plots/internal/panel"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func difference(a color.NRGBA, b color.RGBA) float64 {
	channel := func(x, y uint8) float64 { return math.Abs(float64(x) - float64(y)) }
	return max(channel(a.R, b.R), channel(a.G, b.G), channel(a.B, b.B))
}

// Each picture is rendered, and its pixels are compared with the colour of an estimator's answer.
func TestPixelsShowTheAnswers(t *testing.T) {
	for _, c := range []struct {
		file, color string
		options     diagram.Options
	}{
		{"disks-sparse.csv", "count", diagram.Options{}},
		{"disks-lattice.csv", "count", diagram.Options{Metric: uncertain.LInf}},
		{"disks-sparse.csv", "count", diagram.Options{Metric: uncertain.L1}},
		{"disks-far-from-origin.csv", "count", diagram.Options{}},
		{"disks-tiny.csv", "owner", diagram.Options{Kind: diagram.Guaranteed}},
		{"disks-huge.csv", "count", diagram.Options{Kind: diagram.Apollonius}},
		{"mixed.json", "count", diagram.Options{}},
		{"discrete-triples.csv", "likeliest", diagram.Options{Kind: diagram.PVD}},
		{"discrete-pairs.csv", "entropy", diagram.Options{}},
		{"disks-two-overlapping.csv", "probability", diagram.Options{}},
	} {
		t.Run(c.file+"/"+c.color, func(t *testing.T) {
			points := must(datasets.ReadFile(filepath.Join("../../../testdata/cases", c.file), datasets.Options{})).Points
			c.options.Kind = cmp.Or(c.options.Kind, diagram.NZVD)
			st := Stage{Points: points, Options: c.options, Color: c.color, Layers: []string{}, Steady: true}
			st.Diagram = must(diagram.Build(t.Context(), points, c.options))
			page := canvas.New(80, 80)
			p := panel.New(page, page.Box(), panel.Fit(points))
			if _, err := st.Draw(t.Context(), p); err != nil {
				t.Fatal(err)
			}
			img := page.Image()

			s, coloring := &scene{Stage: st, Panel: p, marked: map[int]bool{}}, colorings[slices.Index(Colorings(), c.color)]
			paint, method := coloring.palette(s, span{1, 1}), "nonzero"
			if coloring.needs == diagram.PVD {
				method = "exact"
			}
			estimator := must(estimate.New(t.Context(), method, points, estimate.Options{Metric: c.options.Metric}))
			expected := func(at image.Point) color.NRGBA {
				step := p.View.Size().X / float64(img.Rect.Dx())
				q := r2.Vec{X: p.View.Min.X + step*(float64(at.X)+0.5), Y: p.View.Max.Y - step*(float64(at.Y)+0.5)}
				return paint(coloring.read(s, must(estimator.Query(nil, q)).Neighbors))
			}
			// A pixel that an edge crosses is a blend, so only those among their like are judged.
			rng, judged, seen := random.New(1), 0, map[color.NRGBA]bool{}
			for range 200 {
				at := image.Pt(6+rng.IntN(img.Rect.Dx()-12), 6+rng.IntN(img.Rect.Dy()-12))
				want, plain := expected(at), true
				for k := range 25 {
					plain = plain && difference(want, color.RGBA(expected(at.Add(image.Pt(k%5-2, k/5-2))))) < 12
				}
				if !plain {
					continue
				}
				judged, seen[want] = judged+1, true
				if got := img.RGBAAt(at.X, at.Y); difference(want, got) > 10 {
					t.Errorf("pixel %v is %v, want %v", at, got, want)
				}
			}
			if judged < 50 || len(seen) < 2 {
				t.Errorf("only %d pixels of %d colours were judged", judged, len(seen))
			}
		})
	}
}

func TestRasterFollowsStepsWithFewSamples(t *testing.T) {
	truth := func(at image.Point) reading {
		x, y := float64(at.X), float64(at.Y)
		if math.Hypot(x-120, y-130) < 70 || math.Hypot(x-23, y-217) < 3 {
			return reading{1, 1}
		}
		return reading{0, float32(math.Sin(x/60) * math.Cos(y/45))}
	}
	r, samples := newRaster(257, 257), 0
	r.landmarks = []image.Point{{23, 217}}
	if err := r.sample(t.Context(), 1, func(_ int, at image.Point) (sample, error) {
		samples++
		return sample{truth(at)}, nil
	}); err != nil {
		t.Fatal(err)
	}
	for i, got := range r.readings {
		at := image.Pt(i%r.width, i/r.width)
		if want := truth(at); got.point != want.point || math.Abs(float64(got.amount-want.amount)) > smoothness/2 {
			t.Fatalf("pixel %v is %v, want %v", at, got, want)
		}
	}
	if samples > len(r.readings)/10 {
		t.Errorf("%d of %d pixels were sampled", samples, len(r.readings))
	}
}

func TestCountClassesFitTheLegend(t *testing.T) {
	for most := 1; most < 1e7; most += 1 + most/9 {
		classes := countClasses(1, most, 12)
		if len(classes) > 12 || most <= 12 && len(classes) != most || classes[0] != 1 || classes[len(classes)-1] > most {
			t.Errorf("up to %d: %v", most, classes)
		}
	}
}
