package estimate_test

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

var ellipseScenes = flag.Int("ellipse.scenes", 3, "how many scenes of ellipses to compare with polygons")

// onEllipse returns the place (x, y) of the unit disk.
func onEllipse(e uncertain.Ellipse, x, y float64) uncertain.Vec {
	return r2.Add(e.Center, r2.Rotate(vec(e.SemiMajor*x, e.SemiMinor*y), e.Angle*math.Pi/180, uncertain.Vec{}))
}

// polygonOfEqualArea is an ellipse's twin. Its sides cut off as much as they add, so its cdf is off by about the cube of their length.
func polygonOfEqualArea(e uncertain.Ellipse, corners int) uncertain.Polygon {
	step := 2 * math.Pi / float64(corners)
	radius, polygon := math.Sqrt(step/math.Sin(step)), make(uncertain.Polygon, corners)
	for i := range polygon {
		sin, cos := math.Sincos(step * (float64(i) + 0.3))
		polygon[i] = onEllipse(e, radius*cos, radius*sin)
	}
	return polygon
}

// besideEvolute is where the density has a sharp peak, with or without a kink.
func besideEvolute(rng *rand.Rand, e uncertain.Ellipse) uncertain.Vec {
	b := e.SemiMinor / e.SemiMajor
	sin, cos := math.Sincos(min(math.Cbrt(3*b), 1.5) * rng.Float64())
	scale := (1 - b*b) * (1 + rng.NormFloat64()*math.Pow(10, -1-6*rng.Float64()))
	return onEllipse(e, scale*cos*cos*cos, scale*sin*sin*sin/(b*b))
}

func TestEllipsesMatchPolygons(t *testing.T) {
	rng, worst := random.New(1), 0.0
	for trial := range *ellipseScenes {
		var ellipses, polygons []uncertain.Distribution
		for range 2 + rng.IntN(2) {
			e := uncertain.Ellipse{Center: vec(rng.Float64(), rng.Float64()), SemiMajor: 0.5 + rng.Float64(), Angle: 360 * rng.Float64()}
			e.SemiMinor = e.SemiMajor / []float64{1.01, 2, 10, 100, 1000, 1000}[rng.IntN(6)]
			ellipses, polygons = append(ellipses, e), append(polygons, polygonOfEqualArea(e, 5000))
		}
		first := ellipses[0].(uncertain.Ellipse)
		q := []uncertain.Vec{besideEvolute(rng, first), onEllipse(first, rng.Float64(), rng.Float64()), vec(30*rng.NormFloat64(), 30*rng.NormFloat64())}[trial%3]
		answer := ask(t, build(t, "exact", sceneOf(ellipses...), estimate.Options{}), q)
		want := vector(ask(t, build(t, "exact", sceneOf(polygons...), estimate.Options{}), q), len(polygons))
		got := vector(answer, len(want))
		if worst = max(worst, floats.Distance(got, want, math.Inf(1))); !(worst < 1e-9) || answer.Under > 1e-9 {
			t.Fatalf("%v at %v: got %v within %v, want %v", ellipses, q, got, answer.Under, want)
		}
	}
	t.Logf("worst difference %.2g", worst)
}

// A mirror image about the query is as likely to be nearest, and a copy too.
func TestMirroredEllipsesShareEvenly(t *testing.T) {
	rng := random.New(2)
	for range 40 * *ellipseScenes {
		e := uncertain.Ellipse{SemiMajor: 1, SemiMinor: math.Pow(1000, -rng.Float64()), Angle: 180 * rng.Float64(), Cutoff: []float64{0, 2, 4, 50}[rng.IntN(4)]}
		e.Center = r2.Scale(-1, besideEvolute(rng, e))
		mirror := uncertain.Transform(e, func(v uncertain.Vec) uncertain.Vec { return vec(-v.X, v.Y) }, 1)
		answer := ask(t, build(t, "exact", sceneOf(e, mirror, e), estimate.Options{}), vec(0, 0))
		if got := vector(answer, 3); !floats.EqualApprox(got, []float64{1.0 / 3, 1.0 / 3, 1.0 / 3}, 2e-10) || answer.Under > 1e-9 {
			t.Fatalf("%+v: got %v within %v", e, got, answer.Under)
		}
	}
}

func TestEllipsesInClosedForm(t *testing.T) {
	certain := func(x, y float64) uncertain.Distribution { return uncertain.Disk{Center: vec(x, y)} }
	semicircle := func(x float64) float64 { return 0.5 + (x*math.Sqrt(1-x*x)+math.Asin(x))/math.Pi }
	for name, c := range map[string]struct {
		first, second uncertain.Distribution
		q             uncertain.Vec
		want          float64 // for the second
	}{
		"circle inside":      {certain(0, 1), uncertain.Ellipse{SemiMajor: 4, SemiMinor: 2, Angle: 17}, vec(0, 0), 0.125},
		"circle touching":    {certain(0, 2), uncertain.Ellipse{SemiMajor: 4, SemiMinor: 2}, vec(0, 0), 0.5},
		"round":              {uncertain.Ellipse{SemiMajor: 1, SemiMinor: 1, Angle: 5}, uncertain.Disk{R: 2}, vec(0, 0), 0.125},
		"round Gaussians":    {uncertain.Ellipse{SemiMajor: 50, SemiMinor: 50, Cutoff: 50}, uncertain.Gaussian{R: 50, Sigma: 2}, vec(0, 0), 0.2},
		"a point":            {uncertain.Ellipse{Center: vec(0, 1), Cutoff: 3}, uncertain.Disk{R: 2}, vec(0, 0), 0.25},
		"along a segment":    {certain(0, 1), uncertain.Ellipse{SemiMajor: 2, Angle: 33}, vec(0, 0), 2*semicircle(0.5) - 1},
		"beside a segment":   {certain(0, 8), uncertain.Ellipse{SemiMajor: 5}, vec(0, 3), 2*semicircle(0.8) - 1},
		"Gaussian segment":   {certain(0, 8), uncertain.Ellipse{SemiMajor: 80, Cutoff: 20}, vec(0, 3), math.Erf(1 / math.Sqrt2)},
		"remote":             {certain(1, 9), uncertain.Ellipse{SemiMajor: 7, SemiMinor: 1, Angle: 45}, vec(-1e140, 0), semicircle(0.2)},
		"remote Gaussian":    {certain(1, 9), uncertain.Ellipse{SemiMajor: 70, SemiMinor: 10, Angle: 45, Cutoff: 10}, vec(-1e30, 0), (1 + math.Erf(0.2/math.Sqrt2)) / 2},
		"tiny and far":       {certain(-5e6-0x1p-30, 0), uncertain.Ellipse{Center: vec(0, 5e6), SemiMajor: 0x1p-28, SemiMinor: 0x1p-29}, vec(0, 0), semicircle(0.5)},
		"denormal":           {certain(0, 0x1p-1010), uncertain.Ellipse{SemiMajor: 0x1p-1008, SemiMinor: 0x1p-1009}, vec(0, 0), 0.125},
		"all but a circle":   {uncertain.Disk{R: 1}, uncertain.Ellipse{SemiMajor: 1, SemiMinor: 1 - 0x1p-53, Angle: 3}, vec(0.3, 0.1), 0.5},
		"all but a Gaussian": {uncertain.Gaussian{R: 1, Sigma: 0.25}, uncertain.Ellipse{SemiMajor: 1, SemiMinor: 1 - 0x1p-53, Cutoff: 4}, vec(0, 0), 0.5},
	} {
		t.Run(name, func(t *testing.T) {
			answer := ask(t, build(t, "exact", sceneOf(c.first, c.second), estimate.Options{}), c.q)
			if got := vector(answer, 2); !floats.EqualApprox(got, []float64{1 - c.want, c.want}, 1e-11) || answer.Under > 1e-9 {
				t.Errorf("got %v within %v, want %v for the second", got, answer.Under, c.want)
			}
		})
	}
}

// Within rounding of where the circle touches it, a segment has 1e-8 of its mass.
func TestSegmentOwnsUpAtATangency(t *testing.T) {
	points := sceneOf(uncertain.Ellipse{SemiMajor: 5}, uncertain.Discrete{{At: vec(1, 6), W: 1}, {At: vec(90, 0), W: 1}})
	answer := ask(t, build(t, "exact", points, estimate.Options{}), vec(1, 3))
	if checkBounds(t, answer, []float64{0.5, 0.5}, 0); answer.Under > 1e-6 {
		t.Errorf("the bound is %v", answer.Under)
	}
}

// From the origin, the first ellipse begins at 221 = 13 · 17, along its normal (5, 12) at (27, 20), and
// the second ends there, along its normal (8, 15) at (-90, -64).
func TestEllipsesThatJustTie(t *testing.T) {
	begins := uncertain.Ellipse{Center: vec(-27-5*17, -20-12*17), SemiMajor: 45, SemiMinor: 25}
	ends := uncertain.Ellipse{Center: vec(-8*13+67.5, -15*13+64), SemiMajor: 112.5, SemiMinor: 80}
	for _, other := range []uncertain.Distribution{ends, uncertain.Disk{Center: vec(0, 220), R: 1}, uncertain.Disk{Center: vec(221, 0)}} {
		for x, want := range map[float64][]int{-112: {1}, math.Nextafter(-112, -200): {1}, math.Nextafter(-112, 0): {0, 1}} {
			begins.Center.X = x
			for _, method := range []string{"exact", "nonzero", "scan"} {
				if got := indexes(ask(t, build(t, method, sceneOf(begins, other), estimate.Options{}), vec(0, 0))); !slices.Equal(got, want) {
					t.Errorf("%s, against %v, from x = %v: got %v, want %v", method, other, x, got, want)
				}
			}
		}
	}
}

func (l lattice) ellipse() uncertain.Distribution {
	a := float64(l.pick(7)) / 2 * l.step
	return uncertain.Ellipse{
		Center: l.place(), SemiMajor: a, SemiMinor: a * []float64{0.5, 0.5, 0.25, 0.6, 1, 0.001, 0}[l.pick(7)],
		Angle: []float64{0, 0, 90, 45, -45, 30, 150, 17.3}[l.pick(8)], Cutoff: []float64{0, 0, 3, 12}[l.pick(4)],
	}
}

func isSegment(p uncertain.Point) bool {
	e := uncertain.SupportOf(p.Distribution).Ellipse
	return e != nil && e.SemiMinor == 0
}

func TestEllipsesAndRegionsOnLattices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 4)
		points := l.scene(6, func() uncertain.Distribution {
			return []func() uncertain.Distribution{l.ellipse, l.ellipse, l.region, l.anything}[l.pick(4)]()
		})
		o := estimate.Options{Eps: 0.01, Ties: anyTies.Draw(t, "ties")}
		exact, adaptive, scan := build(t, "exact", points, o), build(t, "adaptive", points, o), build(t, "scan", points, o)
		for range 3 {
			q := l.query()
			answer := ask(t, exact, q)
			truth := vector(answer, len(points))
			// Where a circle touches a segment, a rounding error of the radius holds 1e-8 of it. The bound must then own up.
			if sum := floats.Sum(truth); !(sum <= 1+answer.Over+1e-15) || o.Ties == uncertain.Split && !(sum >= 1-answer.Under-1e-15) ||
				answer.Under > 1e-9 && !slices.ContainsFunc(points, isSegment) {
				t.Fatalf("%v at %v: %v sums to %v, within %v", points, q, truth, sum, answer.Under)
			}
			if want := indexes(ask(t, scan, q)); !slices.Equal(indexes(answer), want) {
				t.Fatalf("%v at %v: got %v, want %v", points, q, indexes(answer), want)
			}
			checkBounds(t, ask(t, adaptive, q), truth, answer.Under)
		}
	})
}

func TestSamplingMethodsTakeEllipsesAndRegions(t *testing.T) {
	points := sceneOf(
		uncertain.Ellipse{Center: vec(1, 0), SemiMajor: 2, SemiMinor: 0.3, Angle: 70},
		uncertain.Ellipse{Center: vec(0, 1), SemiMajor: 3, SemiMinor: 1, Angle: -20, Cutoff: 3},
		uncertain.Ellipse{Center: vec(-0.1, -0.7), SemiMajor: 1.5, Angle: 10},
		uncertain.Region{{box(-1.5, -1.5, 3), box(-0.5, -0.5, 1.25)}, {box(-0.25, -0.25, 0.5)}},
	)
	exact := build(t, "exact", points, estimate.Options{})
	for _, method := range []string{"montecarlo", "montecarlo-stored", "discretize"} {
		e := build(t, method, points, estimate.Options{Eps: 0.02})
		for _, q := range []uncertain.Vec{{}, vec(0.7, 0.4), vec(-2, 1), vec(9, -30)} {
			checkBounds(t, ask(t, e, q), vector(ask(t, exact, q), len(points)), 0)
		}
	}
}

// From its centre, the mean distance in an ellipse is its perimeter over 3π.
func TestExpectedIsSharpOnEllipses(t *testing.T) {
	for minor, perimeter := range map[float64]float64{1: 9.688448220547676, 0: 8} {
		for want, off := range []float64{1e-9, -1e-9} {
			points := sceneOf(uncertain.Ellipse{SemiMajor: 2, SemiMinor: minor, Angle: 25}, uncertain.Disk{Center: vec(perimeter/(3*math.Pi)+off, 0)})
			if got := indexes(ask(t, build(t, "expected", points, estimate.Options{}), vec(0, 0))); !slices.Equal(got, []int{want}) {
				t.Errorf("semi-minor axis %v, against a point %v beyond the mean: got %v, want %v", minor, off, got, want)
			}
		}
	}
}

func TestEllipsesHaveOnlyL2(t *testing.T) {
	points := sceneOf(uncertain.Ellipse{SemiMajor: 2, SemiMinor: 1})
	_, measured := estimate.MinDistance(points[0], vec(3, 3), uncertain.LInf)
	if !errors.Is(measured, errors.ErrUnsupported) {
		t.Errorf("got %v", measured)
	}
}

func TestTheBoundCoversASegmentThatTouchesTheLimit(t *testing.T) {
	segment := sceneOf(uncertain.Ellipse{Center: vec(1, 1), SemiMajor: 3})
	checkBounds(t, ask(t, build(t, "adaptive", segment, estimate.Options{Within: 0.5}), vec(0, 0.5)), []float64{0}, 0)
}
