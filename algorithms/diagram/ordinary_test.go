package diagram_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// drawField scatters small scenes over a lattice, or one of tenths.
// It has bounded cells, ordinary or not as the lattice is fine.
func drawField(t *rapid.T, makers []maker, n int) []uncertain.Point {
	g := grid{t, rapid.SampledFrom([]int{8, 32, 1 << 12}).Draw(t, "steps")}
	unit := rapid.SampledFrom([]float64{1, 0.1}).Draw(t, "unit")
	rng, side := random.New(rapid.Uint64().Draw(t, "seed")), int(float64(g.steps)*math.Sqrt(float64(n)))
	var field []uncertain.Distribution
	for range n {
		shift := uncertain.Vec{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side))}
		move := func(v uncertain.Vec) uncertain.Vec { return r2.Scale(unit, r2.Add(v, shift)) }
		d := uncertain.Transform(makers[rng.IntN(len(makers))](g), move, unit)
		if (uncertain.Point{Distribution: d}).Validate() == nil {
			field = append(field, d)
		}
	}
	t.Logf("scene: %#v", field)
	return sceneOf(field...)
}

// star has so many corners that a cell picks the few that matter. They may be on a circle, or nearly half reflex.
func (g grid) star() uncertain.Distribution {
	corners, radius, dent := make(uncertain.Polygon, 52), 1+g.number(g.steps/2), g.number(1)/8
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = r2.Scale(radius*(1-dent*float64(i%2)), uncertain.Vec{X: cos, Y: sin})
	}
	return corners
}

func (g grid) roundMixture() uncertain.Distribution {
	parts := uncertain.Mixture{{W: 1, Distribution: g.disk()}, {W: 1, Distribution: g.disk()}}
	if g.number(1) == 0 {
		return parts
	}
	return append(parts, uncertain.Component{W: 1, Distribution: g.discrete()})
}

// Counting takes the ordinary cells in floats. The sweep, which the brute-force twin judges, has no part in those.
func TestCountsOfOrdinaryCellsAgreeWithTheSweep(t *testing.T) {
	kinds := slices.DeleteFunc(slices.Clone(families), func(f family) bool { return f.options.Kind != diagram.NZVD })
	kinds = append(kinds, family{name: "stars", makers: []maker{grid.star, grid.disk, grid.discrete}})
	round := []maker{grid.roundMixture, optional(grid.roundMixture), grid.roundMixture, grid.box}
	kinds = append(kinds, family{name: "round mixtures", makers: round})
	rapid.Check(t, func(t *rapid.T) {
		f := kinds[int(grid{T: t}.number(1<<10))%len(kinds)]
		f.options.Ties = rapid.SampledFrom([]uncertain.Ties{uncertain.Split, uncertain.Strict}).Draw(t, "ties")
		f.options.Locating = true
		points := drawField(t, f.makers, 24+*extraPoints)
		swept, err := diagram.Build(t.Context(), points, f.options)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := diagram.Count(t.Context(), points, f.options); err != nil || got != swept.Counts() {
			t.Fatalf("%s: counted %+v, %v; swept %+v", f.name, got, err, swept.Counts())
		}
	})
}

// The certain point is a rounding away from the middle of the pair, whose cells begin 10¹⁵ away.
func TestACellBeyondTheHorizonIsNotEmpty(t *testing.T) {
	tenths := func(x, y float64) uncertain.Vec { return r2.Scale(0.1, uncertain.Vec{X: x, Y: y}) }
	pair := uncertain.Discrete{{At: tenths(1, 0), W: 1}, {At: tenths(7, 4), W: 1}}
	d := buildValid(t, sceneOf(pair, uncertain.Disk{Center: tenths(4, 2)}), diagram.Options{})
	if d.Counts().Faces != 4 {
		t.Errorf("got %+v", d.Counts())
	}
}

// Three curves meet at the origin, where Δ is 1, and nothing else is degenerate.
func TestThreeBoundedCurvesThroughOnePlace(t *testing.T) {
	for metric, aside := range map[uncertain.Metric]float64{uncertain.L2: 0, uncertain.LInf: 1} {
		scene := []uncertain.Distribution{
			disk(0.75, 0.11*aside, 0.25), disk(-1.5, 0.23*aside, 0.5),
			disk(0.37*aside, 1.25, 0.25), disk(-0.29*aside, -1.375, 0.375),
		}
		for i := range 7 {
			sin, cos := math.Sincos(0.3 + 0.9*float64(i))
			scene = append(scene, disk(6*cos, 6*sin, 0.1+0.01*float64(i)))
		}
		buildValid(t, sceneOf(scene...), diagram.Options{Metric: metric})
	}
}
