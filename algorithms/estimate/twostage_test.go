package estimate_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// checkIndex compares a method with a scan, under both tie rules, on a scene of at most n points from draw.
func checkIndex(t *rapid.T, method string, metric uncertain.Metric, n int, draw func(twostagetest.Layout) uncertain.Distribution) {
	extreme := rapid.IntRange(0, 9).Draw(t, "kind") == 5
	l := twostagetest.Draw(t, extreme)
	if extreme || l.IntN(3) == 0 {
		n /= 10
	}
	distributions := make([]uncertain.Distribution, 1+l.IntN(n))
	for i := range distributions {
		distributions[i] = draw(l)
	}
	points := sceneOf(distributions...)
	o := estimate.Options{Metric: metric, Ties: rapid.SampledFrom([]uncertain.Ties{uncertain.Split, uncertain.Strict}).Draw(t, "ties")}
	index, scan := build(t, method, points, o), build(t, "scan", points, o)
	for range 20 {
		q := l.Query()
		if got, want := indexes(ask(t, index, q)), indexes(ask(t, scan, q)); !slices.Equal(got, want) {
			t.Fatalf("%v: at %v got %v, want %v", l, q, got, want)
		}
	}
}

func layoutDisk(l twostagetest.Layout) uncertain.Distribution { return l.Disk() }

func layoutDiscrete(l twostagetest.Layout) uncertain.Distribution { return l.Discrete(5) }

func TestSection3MatchesScan(t *testing.T) {
	for _, c := range []struct {
		name, method string
		metric       uncertain.Metric
		n            int
		draw         func(twostagetest.Layout) uncertain.Distribution
	}{
		{"disks", "voronoi-tree", uncertain.L2, 500, layoutDisk},
		{"conflicts", "conflict-lists", uncertain.L2, 300, layoutDisk},
		{"discrete conflicts", "conflict-lists", uncertain.L2, 30, layoutDiscrete},
		{"diamonds", "voronoi-tree", uncertain.L1, 200, layoutDisk},
		{"squares", "voronoi-tree", uncertain.LInf, 200, layoutDisk},
		{"discrete", "voronoi-tree", uncertain.L2, 30, layoutDiscrete},
		{"mixed", "voronoi-tree", uncertain.L2, 30, func(l twostagetest.Layout) uncertain.Distribution {
			if l.IntN(2) == 0 {
				return l.Disk()
			}
			return l.Discrete(3)
		}},
		{"partition", "partition-tree", uncertain.L2, 120, layoutDiscrete},
	} {
		t.Run(c.name, rapid.MakeCheck(func(t *rapid.T) { checkIndex(t, c.method, c.metric, c.n, c.draw) }))
	}
}

func TestSection3WithManyLocations(t *testing.T) {
	rng := random.New(1)
	place := func() uncertain.Vec { return vec(float64(rng.IntN(40)), float64(rng.IntN(40))) }
	for _, n := range []int{1, 6} {
		var distributions []uncertain.Distribution
		for i := range n {
			locations := make(uncertain.Discrete, 150)
			for j := range locations {
				locations[j] = uncertain.Location{At: place(), W: 1}
				locations[j].At.X += float64(50 * i)
			}
			distributions = append(distributions, locations)
		}
		points := sceneOf(distributions...)
		scan := build(t, "scan", points, estimate.Options{})
		for _, method := range []string{"voronoi-tree", "partition-tree"} {
			index := build(t, method, points, estimate.Options{})
			for x := range 300 {
				q := vec(float64(x), place().Y)
				if got, want := indexes(ask(t, index, q)), indexes(ask(t, scan, q)); !slices.Equal(got, want) {
					t.Fatalf("%s at %v: got %v, want %v", method, q, got, want)
				}
			}
		}
	}
}

// tinyRing spreads n points around the unit circle, where a k-d tree prunes little for a query near the centre.
func tinyRing(n int, point func(at uncertain.Vec, size float64) uncertain.Distribution) []uncertain.Point {
	rng, distributions := random.New(1), make([]uncertain.Distribution, n)
	for i := range distributions {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + rng.Float64()/2) / float64(n))
		distributions[i] = point(vec(cos, sin), 0.01/float64(n*n))
	}
	return sceneOf(distributions...)
}

func tinyDisk(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Disk{Center: at, R: size}
}

func tinyPair(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Discrete{{At: at, W: 1}, {At: vec(at.X*(1+size), at.Y*(1+size)), W: 1}}
}

func nearCentre(i int) uncertain.Vec {
	return vec(0.01*math.Cos(float64(i)), 0.01*math.Sin(float64(i)))
}

func TestSection3CountsGrowSlowly(t *testing.T) {
	const small, large = 250, 4000
	polylog := math.Pow(math.Log(large)/math.Log(small), 3)
	for _, c := range []struct {
		method string
		metric uncertain.Metric
		point  func(uncertain.Vec, float64) uncertain.Distribution
		growth float64
	}{
		{"voronoi-tree", uncertain.L2, tinyDisk, polylog},
		{"voronoi-tree", uncertain.L1, tinyDisk, polylog},
		{"voronoi-tree", uncertain.LInf, tinyDisk, polylog},
		{"partition-tree", uncertain.L2, tinyPair, math.Pow(large/small, math.Log(3)/math.Log(4))},
	} {
		most := func(n int) (nodes float64) {
			e := build(t, c.method, tinyRing(n, c.point), estimate.Options{Metric: c.metric})
			for i := range 50 {
				nodes = max(nodes, float64(ask(t, e, nearCentre(i)).Nodes))
			}
			return nodes
		}
		if few, many := most(small), most(large); few == 0 || many > c.growth*few {
			t.Errorf("%s under %v: %v steps for %d points, but %v for %d", c.method, c.metric, few, small, many, large)
		}
	}
}

func TestSection3BuildsAreNearlyLinear(t *testing.T) {
	for _, c := range []struct {
		method string
		metric uncertain.Metric
		point  func(uncertain.Vec, float64) uncertain.Distribution
	}{
		{"voronoi-tree", uncertain.L2, tinyDisk},
		{"voronoi-tree", uncertain.LInf, tinyDisk},
		{"partition-tree", uncertain.L2, tinyPair},
	} {
		perPoint := func(n, jobs int) float64 {
			ctx, counter := steps.With(t.Context())
			if _, err := estimate.New(ctx, c.method, tinyRing(n, c.point), estimate.Options{Metric: c.metric, Jobs: jobs}); err != nil {
				t.Fatal(err)
			}
			return float64(counter.Total()) / float64(n)
		}
		// A quadratic build would take 8 times as many.
		small, large := perPoint(400, 1), perPoint(3200, 1)
		if small == 0 || large > 4*small || perPoint(400, 3) != small {
			t.Errorf("%s under %v: %v steps for each of 400 points (%v with three jobs), and %v for each of 3200", c.method, c.metric, small, perPoint(400, 3), large)
		}
	}
}

// Points that only come to Δ are not reported, so they must cost nothing.
func TestVoronoiTreeSkipsTiesThatDoNotCount(t *testing.T) {
	const n = 4000
	var tangent, same []uncertain.Distribution
	for i := range n {
		tangent = append(tangent, uncertain.Disk{Center: vec(float64(i+2), 0), R: float64(i + 1)})
		same = append(same, uncertain.Disk{Center: vec(1, 0)})
	}
	for _, c := range []struct {
		scene []uncertain.Distribution
		ties  uncertain.Ties
		want  []int
	}{
		{append(tangent, uncertain.Disk{R: 1}), uncertain.Split, []int{n}},
		{slices.Concat(same, []uncertain.Distribution{uncertain.Disk{R: 1}}), uncertain.Split, []int{n}},
		{same, uncertain.Strict, nil},
	} {
		for _, metric := range []uncertain.Metric{uncertain.L2, uncertain.L1, uncertain.LInf} {
			answer := ask(t, build(t, "voronoi-tree", sceneOf(c.scene...), estimate.Options{Ties: c.ties, Metric: metric}), vec(0, 0))
			if !slices.Equal(indexes(answer), c.want) || answer.Nodes > n/4 {
				t.Errorf("%v, %v: got %v in %d steps, want %v", metric, c.ties, indexes(answer), answer.Nodes, c.want)
			}
		}
	}
}

func TestSection3RefusesWhatNoTheoremCovers(t *testing.T) {
	pair := tinyPair(vec(1, 1), 1)
	for _, c := range []struct {
		method string
		metric uncertain.Metric
		shape  uncertain.Distribution
	}{
		{"voronoi-tree", uncertain.L2, uncertain.Polygon{vec(0, 0), vec(1, 0), vec(0, 1)}},
		{"voronoi-tree", uncertain.L2, uncertain.Ellipse{SemiMajor: 2, SemiMinor: 1}},
		{"voronoi-tree", uncertain.L1, pair},
		{"partition-tree", uncertain.L2, uncertain.Disk{R: 1}},
		{"conflict-lists", uncertain.L2, uncertain.Ellipse{SemiMajor: 2, SemiMinor: 1}},
	} {
		points := []uncertain.Point{{ID: "fine", Distribution: uncertain.Disk{}}, {ID: "odd", Distribution: c.shape}}
		_, err := estimate.New(t.Context(), c.method, points, estimate.Options{Metric: c.metric})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), `"odd"`) {
			t.Errorf("%s on %T under %v: got %v", c.method, c.shape, c.metric, err)
		}
	}
}

func TestSection3HeedsItsLimits(t *testing.T) {
	for _, c := range []struct {
		method string
		metric uncertain.Metric
		point  func(uncertain.Vec, float64) uncertain.Distribution
	}{
		{"voronoi-tree", uncertain.L2, tinyDisk},
		{"voronoi-tree", uncertain.L1, tinyDisk},
		{"voronoi-tree", uncertain.L2, tinyPair},
		{"conflict-lists", uncertain.L2, tinyDisk},
		{"partition-tree", uncertain.L2, tinyPair},
	} {
		points, o := tinyRing(150, c.point), estimate.Options{Metric: c.metric}
		o.MaxBytes = build(t, c.method, points, o).Info().Bytes - 1
		_, err := estimate.New(t.Context(), c.method, points, o)
		if tooLarge, ok := errors.AsType[*estimate.TooLargeError](err); !ok || tooLarge.Bytes <= tooLarge.MaxBytes {
			t.Errorf("%s with a byte too few: got %v", c.method, err)
		}

		points, o.MaxBytes = tinyRing(30000, c.point), 0
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if _, err := estimate.New(ctx, c.method, points, o); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s past its deadline: got %v", c.method, err)
		}
		cancel()
	}
}

func BenchmarkSection3OnARing(b *testing.B) {
	for _, n := range []int{300, 3000, 30000} {
		for _, method := range []string{"nonzero", "voronoi-tree"} {
			b.Run(fmt.Sprintf("%s/n=%d", method, n), func(b *testing.B) {
				e := build(b, method, tinyRing(n, tinyDisk), estimate.Options{})
				var answer estimate.Answer
				for i := 0; b.Loop(); i++ {
					answer, _ = e.Query(answer.Neighbors, nearCentre(i))
				}
			})
		}
	}
}

func TestSection3IsRefusedBeforeItIsBuilt(t *testing.T) {
	for _, c := range []struct {
		method string
		metric uncertain.Metric
		point  func(uncertain.Vec, float64) uncertain.Distribution
	}{
		{"voronoi-tree", uncertain.L2, tinyDisk},
		{"voronoi-tree", uncertain.LInf, tinyDisk},
		{"conflict-lists", uncertain.L2, tinyDisk},
		{"partition-tree", uncertain.L2, tinyPair},
	} {
		points, o := tinyRing(1000, c.point), estimate.Options{Metric: c.metric}
		o.MaxBytes = build(t, c.method, points, o).Info().Bytes
		build(t, c.method, points, o) // The estimate must not refuse what fits.

		o.MaxBytes /= 4
		ctx, counter := steps.With(t.Context())
		_, err := estimate.New(ctx, c.method, points, o)
		if _, tooLarge := errors.AsType[*estimate.TooLargeError](err); !tooLarge || counter.Total() > 0 {
			t.Errorf("%s under %v, in a quarter of its memory: got %v after %d steps", c.method, c.metric, err, counter.Total())
		}
	}
}
