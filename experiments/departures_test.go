package experiments

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
	"example.com/pnn/lowerbounds"
)

// Each test here backs one section of docs/departures.md.

func TestEachDepartureCitesItsTest(t *testing.T) {
	page, err := os.ReadFile("../docs/departures.md")
	must(t, err)
	source, err := os.ReadFile("departures_test.go")
	must(t, err)
	for _, section := range strings.Split(string(page), "\n## ")[1:] {
		cited := regexp.MustCompile(`TestDeparture\w+`).FindString(section)
		if cited == "" || !strings.Contains(string(source), "func "+cited+"(") {
			t.Errorf("%q cites no test of this file", section[:strings.Index(section, "\n")])
		}
	}
}

func generate(t *testing.T, name string, p generators.Params) []uncertain.Point {
	t.Helper()
	points, err := generators.Generate(name, p)
	must(t, err)
	return points
}

func certify(t *testing.T, name string, points []uncertain.Point) lowerbounds.Certificate {
	t.Helper()
	c, err := lowerbounds.Certify(t.Context(), name, points, diagram.Options{})
	must(t, err)
	return c
}

func newEstimator(t *testing.T, method string, points []uncertain.Point, options estimate.Options) estimate.Estimator {
	t.Helper()
	e, err := estimate.New(t.Context(), method, points, options)
	must(t, err)
	return e
}

func atOrigin(t *testing.T, method string, points []uncertain.Point, options estimate.Options) []uncertain.Neighbor {
	t.Helper()
	answer, err := newEstimator(t, method, points, options).Query(nil, uncertain.Vec{})
	must(t, err)
	return answer.Neighbors
}

func disk(x, y, r float64) uncertain.Disk {
	return uncertain.Disk{Center: uncertain.Vec{X: x, Y: y}, R: r}
}

func certain(coordinates ...float64) (points []uncertain.Point) {
	for xy := range slices.Chunk(coordinates, 2) {
		points = append(points, uncertain.Point{ID: string(rune('a' + len(points))), Distribution: disk(xy[0], xy[1], 0)})
	}
	return points
}

func TestDepartureTouchingDisks(t *testing.T) {
	// variant is the construction of Theorem 2.8, with any ω and a gap between D⁰ₖ and D⁺₁.
	variant := func(n int, omega, gap float64) []uncertain.Point {
		points, m := generate(t, "equal-radius", generators.Params{N: n}), n/3
		for i := range m {
			sin, cos := math.Sincos(float64(i+1) * math.Pi / 2 / float64(m+1))
			points[i].Distribution = disk(-2-float64(i)*omega, 0, 1)
			points[m+i].Distribution = disk(2+float64(i)*omega, 0, 1)
			points[2*m+i].Distribution = disk(2-(2+gap)*cos, (2+gap)*sin, 1)
		}
		return points
	}
	if c := certify(t, "equal-radius", variant(30, 1.0/27000, 0)); c.Holds() {
		t.Error("the construction holds with touching disks")
	}
	if c := certify(t, "equal-radius", generate(t, "equal-radius", generators.Params{N: 30})); !c.Holds() {
		t.Errorf("with a gap: %s", c.Fault)
	}
	if c := certify(t, "equal-radius", variant(90, 1.0/8100, 1e-3/8100)); c.Holds() {
		t.Error("ω = 1/n² is small enough at n = 90")
	}
}

func TestDepartureCertainPoints(t *testing.T) {
	// Here δ₁ = Δ, so Eq. (4) reports nobody.
	if got := atOrigin(t, "nonzero", certain(1, 0, 5, 0), estimate.Options{}); len(got) != 1 || got[0].Index != 0 {
		t.Errorf("the nearest of two certain points: %v", got)
	}
	for ties, want := range map[uncertain.Ties]int{uncertain.Split: 2, uncertain.Strict: 0} {
		if got := atOrigin(t, "nonzero", certain(1, 0, -1, 0), estimate.Options{Ties: ties}); len(got) != want {
			t.Errorf("between two certain points, %v gives %v", ties, got)
		}
	}
	alone := generate(t, "discrete", generators.Params{N: 1, K: 2})
	if counts, err := diagram.Count(t.Context(), alone, diagram.Options{}); err != nil || counts != (diagram.Counts{Faces: 1}) {
		t.Errorf("one point with two locations has the diagram %+v, %v", counts, err)
	}
}

func TestDepartureTies(t *testing.T) {
	const n, allFar = 4, 1.0 / 16
	points := generate(t, "quartic", generators.Params{N: n})
	split := atOrigin(t, "exact", points, estimate.Options{})
	strict := atOrigin(t, "exact", points, estimate.Options{Ties: uncertain.Strict})
	var splitSum, strictSum float64
	for i := range n {
		splitSum, strictSum = splitSum+split[i].Probability, strictSum+strict[i].Probability
		if share := split[i].Probability - strict[i].Probability; math.Abs(share-allFar/n) > 1e-15 {
			t.Errorf("point %d gets %v of the tie, want 0.5ⁿ/n", i, share)
		}
	}
	if math.Abs(splitSum-1) > 1e-15 || math.Abs(strictSum-(1-allFar)) > 1e-15 {
		t.Errorf("the probabilities sum to %v under split, and %v under strict", splitSum, strictSum)
	}
}

func TestDepartureSpiralM(t *testing.T) {
	points := generate(t, "discrete", generators.Params{N: 200, K: 3, Rho: 4})
	// 4 · 3 · ln 10 = 27.6, where the introduction has 4 · 3 · ln 40 = 44.3.
	if m := newEstimator(t, "spiral", points, estimate.Options{Eps: 0.1}).Info().M; m != 28+2 {
		t.Errorf("m = %d, want 30", m)
	}
	// To take one of these four alone would give it probability 1.
	tied := atOrigin(t, "spiral", certain(1, 0, 0, 1, -1, 0, 0, -1), estimate.Options{M: 1})
	if len(tied) != 4 || math.Abs(tied[0].Probability-0.25) > 1e-15 {
		t.Errorf("four points at the m-th distance get %v", tied)
	}
}

func TestDepartureQuadraticIsDegenerate(t *testing.T) {
	d, err := diagram.Build(t.Context(), generate(t, "quadratic", generators.Params{N: 8}), diagram.Options{})
	must(t, err)
	crossings := 0
	for v := range d.Counts().Vertices {
		if vertex := d.Vertex(v); len(vertex.Near) == 2 {
			crossings++
			if odd := (vertex.Near[1]-vertex.Near[0])%2 == 1; odd != (len(vertex.Far) == 2) {
				t.Errorf("the curves %v cross in the cells of %v", vertex.Near, vertex.Far)
			}
		}
	}
	if crossings != 7*6 {
		t.Errorf("%d crossings, want 42", crossings)
	}
}

func TestDepartureQuarticMustShrink(t *testing.T) {
	points := generate(t, "quartic", generators.Params{N: 6})
	if c := certify(t, "quartic", points); !c.Holds() || c.Certified != 101 {
		t.Errorf("the shrunk set has %d faces in the disk: %s", c.Certified, c.Fault)
	}
	radius := 0.0
	for _, p := range points {
		site := p.Distribution.(uncertain.Discrete)[0].At
		radius = max(radius, math.Hypot(site.X, site.Y))
	}
	for _, p := range points {
		site := &p.Distribution.(uncertain.Discrete)[0].At
		site.X, site.Y = 0.9*site.X/radius, 0.9*site.Y/radius
	}
	if certify(t, "quartic", points).Holds() {
		t.Error("the same set still holds when it fills the disk")
	}
}

func TestDeparturePracticalIndex(t *testing.T) {
	results := runText(t, `[[experiment]]
name = "index"
methods = "nonzero"
reference = "scan"
queries = 20
scenes = [{ generator = ["uniform", "ring"], n = [200, 20000] }]`)
	rows := results.Sections[0].Rows
	for _, row := range rows {
		if row["violations"] != 0.0 {
			t.Errorf("the index and the scan differ: %v", row)
		}
	}
	growth := func(first int) float64 {
		return rows[first+1]["mean_nodes"].(float64) / rows[first]["mean_nodes"].(float64)
	}
	if growth(0) > 4 || growth(2) < 7 {
		t.Errorf("a hundred times the disks take %.1f times the nodes at random, and %.1f times on a ring", growth(0), growth(2))
	}
}

func TestDepartureRounds(t *testing.T) {
	const n, eps, delta = 10.0, 0.1, 0.05
	const alpha = eps / (2 * n)
	rounds := func(places, eps, delta float64) int {
		return int(math.Ceil(math.Log(2*n*places/delta) / (2 * eps * eps)))
	}
	cells := func(locations float64) float64 {
		bisectors := locations * (locations - 1) / 2
		return 2*bisectors*bisectors + 1
	}
	samples := math.Ceil(math.Log(2*n/delta) / (alpha * alpha))
	for _, c := range []struct {
		generator string
		all       bool
		want      int
	}{
		{"discrete", false, rounds(1, eps, delta)},
		{"discrete", true, rounds(cells(4*n), eps, delta)},
		{"uniform", true, rounds(cells(n*samples), eps/2, delta/2)},
	} {
		points := generate(t, c.generator, generators.Params{N: n})
		got := newEstimator(t, "montecarlo", points, estimate.Options{Eps: eps, Delta: delta, AllQueries: c.all}).Info().Rounds
		if got != c.want {
			t.Errorf("%+v: got %d rounds", c, got)
		}
	}
}

func TestDepartureSmallSizesHideExponents(t *testing.T) {
	section := runText(t, `[[experiment]]
name = "cubic"
measure = "certificate"
scenes = [{ generator = "cubic", n = [8, 16, 24, 32, 48] }]`).Sections[0]
	certified, all := section.Charts[0].Series[0].fit, section.Charts[1].Series[0].fit
	if math.Abs(certified.Value-3) > 1e-9 || all.High > 2.75 {
		t.Errorf("the certified vertices have the exponent %v, and all vertices %v", certified, all)
	}
}

func runText(t *testing.T, spec string) *Results {
	t.Helper()
	dir := t.TempDir()
	run(t, readSpec(t, spec), dir, Options{})
	return load(t, dir)
}

func TestDepartureBuildTimeHidesK(t *testing.T) {
	// Locations behind the first on the line of two points never give δ, and all but the last never give Δ.
	sizeWith := func(k int) diagram.Counts {
		var left, right uncertain.Discrete
		for i := range k {
			left = append(left, uncertain.Location{At: uncertain.Vec{X: float64(-100 - i)}, W: 1})
			right = append(right, uncertain.Location{At: uncertain.Vec{X: float64(100 + i)}, W: 1})
		}
		counts, err := diagram.Count(t.Context(), []uncertain.Point{{ID: "a", Distribution: left}, {ID: "b", Distribution: right}}, diagram.Options{})
		must(t, err)
		return counts
	}
	if few, many := sizeWith(2), sizeWith(1000); few != many {
		t.Errorf("the size is %v for k = 2, and %v for k = 1000", few, many)
	}
}
