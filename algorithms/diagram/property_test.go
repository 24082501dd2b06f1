package diagram_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
)

var extraPoints = flag.Int("extra-points", 0, "make the scenes of the property tests larger by so many points")

// family is a kind of diagram on a kind of scene, with the most points in a small scene and in a large one.
type family struct {
	name         string
	makers       []maker
	options      diagram.Options
	small, large int
}

var families = []family{
	{"disks", disks, diagram.Options{Kind: diagram.NZVD}, 5, 12},
	{"discrete", discretes, diagram.Options{Kind: diagram.NZVD}, 3, 7},
	{"boxes", boxes, diagram.Options{Kind: diagram.NZVD}, 2, 4},
	{"polygons", polygons, diagram.Options{Kind: diagram.NZVD}, 2, 4},
	{"mixed", mixed, diagram.Options{Kind: diagram.NZVD}, 3, 5},
	{"regions", regions, diagram.Options{Kind: diagram.NZVD}, 2, 4},
	{"mixtures", mixtures, diagram.Options{Kind: diagram.NZVD}, 2, 4},
	{"histograms", histograms, diagram.Options{Kind: diagram.NZVD}, 2, 4},
	{"optional", optionals, diagram.Options{Kind: diagram.NZVD}, 3, 7},
	{"linf", disks, diagram.Options{Kind: diagram.NZVD, Metric: uncertain.LInf}, 3, 10},
	{"l1", disks, diagram.Options{Kind: diagram.NZVD, Metric: uncertain.L1}, 3, 10},
	{"pvd", discretes, diagram.Options{Kind: diagram.PVD}, 3, 5},
	{"pvd of optional", optionalDiscretes, diagram.Options{Kind: diagram.PVD}, 2, 4},
	{"guaranteed of mixtures", mixtures, diagram.Options{Kind: diagram.Guaranteed}, 2, 4},
	{"apollonius of mixtures", mixtures, diagram.Options{Kind: diagram.Apollonius}, 2, 4},
	{"guaranteed", mixed, diagram.Options{Kind: diagram.Guaranteed}, 3, 5},
	{"guaranteed of disks", disks, diagram.Options{Kind: diagram.Guaranteed}, 5, 12},
	{"apollonius", mixed, diagram.Options{Kind: diagram.Apollonius}, 3, 6},
	{"apollonius of disks", disks, diagram.Options{Kind: diagram.Apollonius}, 5, 12},
}

// check tries a property on the family, under both rules for ties.
func (f family) check(t *testing.T, property func(*rapid.T, family)) {
	rapid.Check(t, func(t *rapid.T) {
		f := f
		f.options.Ties = rapid.SampledFrom([]uncertain.Ties{uncertain.Split, uncertain.Strict}).Draw(t, "ties")
		property(t, f)
	})
}

func forEachFamily(t *testing.T, property func(*rapid.T, family)) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			f.check(t, property)
		})
	}
}

// Here one line is the bisector of a near pair and of a far one.
func TestOverlappingBisectors(t *testing.T) {
	at := func(x, y, w float64) uncertain.Location {
		return uncertain.Location{At: uncertain.Vec{X: x, Y: y}, W: w}
	}
	points, options := sceneOf(
		uncertain.Discrete{at(4, 4, 2), at(3, 0, 1), at(3, 2, 1)}, uncertain.Discrete{at(1, 1, 2), at(1, 0, 2), at(0, 4, 2)},
		uncertain.Discrete{at(0, 2, 1), at(3, 1, 1), at(2, 1, 1)}, uncertain.Discrete{at(2, 3, 2), at(4, 1, 2)},
	), diagram.Options{Kind: diagram.PVD}
	checkWithTwin(t, points, options)
}

// checkAnswer compares point location with a scan, and reports whether the diagram had an answer.
func checkAnswer(t failer, d *diagram.Diagram, points []uncertain.Point, o diagram.Options, q uncertain.Vec) bool {
	t.Helper()
	answer, ok := d.Answer(nil, q)
	if !ok {
		return false
	}
	var got, want []int
	for _, neighbor := range answer {
		got = append(got, neighbor.Index)
	}
	switch o.Kind {
	case diagram.Apollonius:
		want = scan.LeastFarthest(nil, points, q, o.Metric)
	case diagram.Guaranteed:
		if want = scan.Nonzero(nil, points, q, o.Metric, uncertain.Split); len(want) != 1 || points[want[0]].Exists() < 1 {
			want = nil
		}
	default:
		want = scan.Nonzero(nil, points, q, o.Metric, o.Ties)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("at %v: got %v, want %v", q, got, want)
	}
	if face, ok := d.Locate(q); !ok || !slices.Equal(d.Face(face), answer) {
		t.Fatalf("at %v: face %d, %v is not that of the answer", q, face, ok)
	}
	return true
}

func TestLocationAgreesWithScan(t *testing.T) {
	forEachFamily(t, func(t *rapid.T, f family) {
		points, size := drawScene(t, f.makers, f.large+*extraPoints)
		d := buildValid(t, points, f.options)
		// Places on the lattice fall on edges, vertices and slits.
		for i := range 17 * 17 {
			checkAnswer(t, d, points, f.options, r2.Scale(min(size/8, 1), uncertain.Vec{X: float64(i%17 - 4), Y: float64(i/17 - 4)}))
		}
		for i := range 20 {
			q := r2.Scale(size*math.Pow(1.5, float64(i-8)), uncertain.Vec{X: math.Cos(float64(i + 1)), Y: math.Sin(float64(i + 1))})
			if !checkAnswer(t, d, points, f.options, q) {
				t.Fatalf("no answer at %v", q)
			}
		}
		view := r2.NewBox(-20*size, -20*size, 21*size, 21*size)
		for e := range d.Counts().Edges {
			edge := d.Edge(e)
			if changed := difference(d.Face(edge.Left), d.Face(edge.Right)); len(changed) == 0 || !slices.Equal(changed, edge.Points) {
				t.Fatalf("edge %d names %v, but its faces differ in %v", e, edge.Points, changed)
			}
			for _, part := range d.Trace(e, view, size/100) {
				on := part[len(part)/2]
				if len(part) == 2 {
					on = r2.Scale(0.5, r2.Add(part[0], part[1]))
				}
				aside := r2.Scale(0x1p-40, r2.Rotate(r2.Sub(part[len(part)-1], part[0]), math.Pi/2, uncertain.Vec{}))
				for _, q := range []uncertain.Vec{on, r2.Add(on, aside), r2.Sub(on, aside), part[0]} {
					checkAnswer(t, d, points, f.options, q)
				}
			}
		}
	})
}

// difference returns the points whose part differs in two answers. Real differences in these small scenes are large.
func difference(a, b []uncertain.Neighbor) (points []int) {
	change := map[int]float64{}
	for _, neighbor := range a {
		change[neighbor.Index] += 1 + neighbor.Probability
	}
	for _, neighbor := range b {
		change[neighbor.Index] -= 1 + neighbor.Probability
	}
	for point, amount := range change {
		if math.Abs(amount) > 1e-12 {
			points = append(points, point)
		}
	}
	slices.Sort(points)
	return points
}

func TestProbabilitiesAgreeWithPossibleWorlds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points, size := drawScene(t, rapid.SampledFrom([][]maker{discretes, optionalDiscretes}).Draw(t, "makers"), 5)
		ties := rapid.SampledFrom([]uncertain.Ties{uncertain.Split, uncertain.Strict}).Draw(t, "ties")
		d := buildValid(t, points, diagram.Options{Kind: diagram.PVD, Ties: ties})
		all := float64(worldUnit)
		for _, p := range points {
			locations, absent := locationsOf(p)
			all *= locations.TotalWeight() + float64(absent)
		}
		for i := range 100 {
			q := uncertain.Vec{X: size * float64(i%10) / 8, Y: size * float64(i/10) / 7}
			answer, ok := d.Answer(nil, q)
			if !ok {
				continue
			}
			var want []uncertain.Neighbor
			for point, wins := range possibleWorlds(points, vec(q), ties) {
				if wins > 0 {
					want = append(want, uncertain.Neighbor{Index: point, Probability: float64(wins) / all})
				}
			}
			if len(difference(answer, want)) > 0 {
				t.Fatalf("at %v: got %v, want %v", q, answer, want)
			}
		}
	})
}

func TestCountsSurviveExactMotions(t *testing.T) {
	motions := map[string]func([]uncertain.Point) []uncertain.Point{
		"shift": func(points []uncertain.Point) []uncertain.Point {
			return mapped(points, func(v uncertain.Vec) uncertain.Vec { return uncertain.Vec{X: v.X + 0x1p40, Y: v.Y - 0x1p35} }, 1)
		},
		"quarter turn": func(points []uncertain.Point) []uncertain.Point {
			return mapped(points, func(v uncertain.Vec) uncertain.Vec { return uncertain.Vec{X: -v.Y, Y: v.X} }, 1)
		},
	}
	for _, exponent := range []int{-1000, -80, 80, 480} {
		motions[fmt.Sprint("scale ", exponent)] = func(points []uncertain.Point) []uncertain.Point { return scaled(points, exponent) }
	}
	names := slices.Sorted(maps.Keys(motions))
	forEachFamily(t, func(t *rapid.T, f family) {
		points, _ := drawScene(t, f.makers, f.small+1+*extraPoints)
		moved := motions[rapid.SampledFrom(names).Draw(t, "motion")](points)
		want, err := diagram.Count(t.Context(), points, f.options)
		if got := buildValid(t, moved, f.options).Counts(); err != nil || got != want {
			t.Fatalf("got %+v, want %+v, %v", got, want, err)
		}
	})
}

// Tenths are not floats, so each tie of the lattice is kept or broken by a rounding error.
func TestNearlyDegenerateScenes(t *testing.T) {
	forEachFamily(t, func(t *rapid.T, f family) {
		points, _ := drawScene(t, f.makers, f.small+1+*extraPoints)
		points = mapped(points, func(v uncertain.Vec) uncertain.Vec { return r2.Scale(0.1, v) }, 0.1)
		if uncertain.Validate(points) != nil {
			t.Skip("rounding has made a polygon touch itself")
		}
		d := buildValid(t, points, f.options)
		for v := range d.Counts().Vertices {
			checkAnswer(t, d, points, f.options, d.Vertex(v).At)
		}
	})
}
