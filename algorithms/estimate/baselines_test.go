package estimate_test

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
)

// checkPromise fails unless the answer's bounds hold the truth, and are no wider than eps.
func checkPromise(t tester, answer estimate.Answer, truth []float64, eps, slack float64) {
	t.Helper()
	if checkBounds(t, answer, truth, slack); !(max(answer.Under, answer.Over) <= eps) {
		t.Fatalf("the bounds -%v and +%v are wider than %v", answer.Over, answer.Under, eps)
	}
}

func checkSet(t tester, method string, answer estimate.Answer, want []int) {
	t.Helper()
	if got := indexes(answer); !slices.Equal(got, want) || !answer.Complete {
		t.Fatalf("%s lists %v (complete: %v), want %v", method, got, answer.Complete, want)
	}
}

func TestEarlierMethodsAgainstPossibleWorlds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 4)
		points, q := l.discreteScene(5, 3), l.query()
		o := estimate.Options{Ties: anyTies.Draw(t, "ties"), Eps: []float64{0.2, 0.01, 1e-3, 1e-8}[l.pick(4)]}
		truth, positive := possibleWorlds(points, q, o.Ties)
		for _, method := range []string{"rtree", "verifier"} {
			e := build(t, method, points, o)
			answer := ask(t, e, q)
			checkSet(t, method, answer, positive)
			checkPromise(t, answer, truth, e.Info().Eps, 0)
		}
		o.Eps = 0.1
		answer := ask(t, build(t, "clustered", points, o), q)
		answer.Under, answer.Over = 0, 0
		checkBounds(t, answer, truth, 1e-12)
	})
}

func TestEarlierIndexesAgainstAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 12)
		points, o := l.scene(24, l.anything), estimate.Options{Ties: anyTies.Draw(t, "ties")}
		// Outside its domain, pv-index searches as rtree does.
		e := build(t, "pv-index", points, o)
		for range 3 {
			q := l.query()
			checkSet(t, "pv-index", ask(t, e, q), nonzeroByAllPairs(points, q, uncertain.L2, o.Ties))
		}
	})
}

func TestVerifierBoundsHoldTheIntegral(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 4)
		points, q := l.scene(5, l.anything), l.query()
		o := estimate.Options{Ties: anyTies.Draw(t, "ties"), Eps: []float64{0.3, 0.03, 0.003}[l.pick(3)]}
		exact := ask(t, build(t, "exact", points, o), q)
		for _, method := range []string{"rtree", "verifier"} {
			answer := ask(t, build(t, method, points, o), q)
			checkSet(t, method, answer, indexes(exact))
			checkPromise(t, answer, vector(exact, len(points)), max(o.Eps, exact.Under), exact.Under)
		}
	})
}

// Two or three disks leave the least slack in the bounds, and a loose eps stops at the first cuts.
func TestVerifierBoundsHoldOnFewDisks(t *testing.T) {
	rng, tightest := random.New(4), 0.0
	for trial := range 1500 {
		points := make([]uncertain.Point, 2+trial%2)
		for i := range points {
			points[i].Distribution = uncertain.Disk{Center: vec(2*rng.Float64(), 0), R: 2 * math.Pow(0.1, rng.Float64())}
		}
		truth := vector(ask(t, build(t, "exact", points, estimate.Options{}), vec(0, 0)), len(points))
		eps := 0.3 * math.Pow(0.01, rng.Float64())
		answer := ask(t, build(t, "verifier", points, estimate.Options{Eps: eps}), vec(0, 0))
		checkPromise(t, answer, truth, eps, 1e-9)
		for i, p := range vector(answer, len(points)) {
			tightest = max(tightest, math.Abs(p-truth[i])/(answer.Under+1e-6))
		}
	}
	if tightest < 0.9 {
		t.Errorf("no error passed %v of its bound, so bounds a tenth narrower would pass too", tightest)
	}
}

func hundredLocations(c uncertain.Vec, uniform func() float64) uncertain.Distribution {
	d := make(uncertain.Discrete, 100)
	for i := range d {
		// Eighths make ties, within a point and between points.
		at := vec(math.Round(8*(c.X+uniform()))/8, math.Round(8*(c.Y+uniform()))/8)
		d[i] = uncertain.Location{At: at, W: 1 + uniform()}
	}
	return d
}

func frameAndIsland(c uncertain.Vec, uniform func() float64) uncertain.Distribution {
	square := func(x, half float64) uncertain.Polygon {
		return uncertain.Polygon{vec(x-half, c.Y-half), vec(x+half, c.Y-half), vec(x+half, c.Y+half), vec(x-half, c.Y+half)}
	}
	half := 0.1 + 0.2*uniform()
	return uncertain.Region{{square(c.X, half), square(c.X, half/2)}, {square(c.X+2*half, half/3)}}
}

// eachScatter runs a test on scenes large enough to have deep indexes, with queries in them and around.
func eachScatter(t *testing.T, queries int, test func(t *testing.T, points []uncertain.Point, queries []uncertain.Vec)) {
	const n, side = 144, 12
	for name, shape := range map[string]func(uncertain.Vec, func() float64) uncertain.Distribution{
		"disks": smallDisk, "gaussians": smallGaussian, "triangles": smallTriangle, "five": fiveLocations(9), "hundred": hundredLocations,
		"ellipses": smallEllipse(10, 0), "bells": smallEllipse(3, 3), "regions": frameAndIsland,
	} {
		rng, places := random.New(3), make([]uncertain.Vec, queries)
		for i := range places {
			places[i] = vec(math.Round(16*side*(1.4*rng.Float64()-0.2))/16, math.Round(16*side*(1.4*rng.Float64()-0.2))/16)
		}
		t.Run(name, func(t *testing.T) { test(t, scatter(n, shape), places) })
	}
}

func TestEarlierMethodsOnScatteredScenes(t *testing.T) {
	eachScatter(t, 100, func(t *testing.T, points []uncertain.Point, queries []uncertain.Vec) {
		o := estimate.Options{Eps: 0.02}
		exact, boxes := build(t, "exact", points, o), build(t, "pv-index", points, o)
		rtree, verifier := build(t, "rtree", points, o), build(t, "verifier", points, o)
		var listed, looked, bounded int
		for _, q := range queries {
			want, boxed, verified := ask(t, exact, q), ask(t, boxes, q), ask(t, verifier, q)
			checkSet(t, "pv-index", boxed, indexes(want))
			checkPromise(t, ask(t, rtree, q), vector(want, len(points)), 1e-9, 1e-9)
			checkPromise(t, verified, vector(want, len(points)), o.Eps, 1e-9)
			if listed, looked = listed+len(want.Neighbors), looked+boxed.Locations; verified.Under > 1e-6 {
				bounded++
			}
		}
		if looked > 4*listed || bounded < len(queries)/3 {
			t.Errorf("%d boxes for %d neighbours, and %d of %d answers from bounds", looked, listed, bounded, len(queries))
		}
	})
}

func TestVerifierStopsWhenTheThresholdIsSettled(t *testing.T) {
	eachScatter(t, 40, func(t *testing.T, points []uncertain.Point, queries []uncertain.Vec) {
		o := estimate.Options{Eps: 1e-4, Threshold: 0.3}
		exact, verifier, early := build(t, "exact", points, o), build(t, "verifier", points, o), 0
		for _, q := range queries {
			answer := ask(t, verifier, q)
			checkBounds(t, answer, vector(ask(t, exact, q), len(points)), 1e-9)
			if answer.Under > o.Eps {
				early++
				choices, unlisted := answer.Select(o.Threshold, 0)
				if unlisted || slices.ContainsFunc(choices, func(c estimate.Choice) bool { return c.Undecided }) {
					t.Errorf("at %v it stopped at %+v, with the threshold unsettled", q, answer)
				}
			}
		}
		if early < len(queries)/3 {
			t.Errorf("only %d of %d queries stopped early", early, len(queries))
		}
	})
}

func TestClusteredAnswersAsDiscretize(t *testing.T) {
	eachScatter(t, 30, func(t *testing.T, points []uncertain.Point, queries []uncertain.Vec) {
		var opened, all int
		for _, ties := range []uncertain.Ties{uncertain.Split, uncertain.Strict} {
			o := estimate.Options{Samples: 400, Seed: 5, Ties: ties}
			clustered, plain := build(t, "clustered", points, o), build(t, "discretize", points, o)
			for _, q := range queries {
				got, want := ask(t, clustered, q), ask(t, plain, q)
				got.Under, got.Over = 0, 0
				checkBounds(t, got, vector(want, len(points)), 1e-12)
				opened, all = opened+got.Locations, all+want.Locations
			}
		}
		if opened >= all {
			t.Errorf("it met %d locations, and discretize %d", opened, all)
		}
	})
}

func TestStoredRoundsAnswerAsDrawnOnes(t *testing.T) {
	eachScatter(t, 30, func(t *testing.T, points []uncertain.Point, queries []uncertain.Vec) {
		for _, ties := range []uncertain.Ties{uncertain.Split, uncertain.Strict} {
			o := estimate.Options{Rounds: 37, Ties: ties}
			stored, drawn := build(t, "montecarlo-stored", points, o), build(t, "montecarlo", points, o)
			for _, q := range append(queries, vec(1e9, 3), vec(-1e30, 1e30)) {
				if got, want := ask(t, stored, q).Neighbors, ask(t, drawn, q).Neighbors; !slices.Equal(got, want) {
					t.Fatalf("at %v: got %v, want %v", q, got, want)
				}
			}
		}
	})
}

func TestClusteredHeedsTheMemoryLimit(t *testing.T) {
	var tooLarge *estimate.TooLargeError
	if _, err := estimate.New(t.Context(), "clustered", scatter(1000, smallDisk), estimate.Options{Samples: 1e9}); !errors.As(err, &tooLarge) {
		t.Errorf("got %v", err)
	}
}

// The reference queries have their own answers. In every other case, and with the other tie rule, exact stands in.
func TestEarlierMethodsOnTheCases(t *testing.T) {
	type reference struct {
		File          string
		At            [2]float64
		Ties          uncertain.Ties
		Nearest       int
		Probabilities map[string]float64
	}
	var references []reference
	files, _ := filepath.Glob(filepath.Join(casesDir, "*.*"))
	files = slices.DeleteFunc(files, func(path string) bool {
		text, _ := os.ReadFile(path)
		var expected struct{ Queries []reference }
		_ = json.Unmarshal(text, &expected) // A scene has no queries.
		references = append(references, expected.Queries...)
		return expected.Queries != nil
	})
	if len(files) == 0 || len(references) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range files {
		t.Run(filepath.Base(path), func(t *testing.T) {
			scene, err := datasets.ReadFile(path, datasets.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if verifier, _ := estimate.Lookup("verifier"); verifier.CheckPoints(scene.Points) != nil {
				t.Skip("composite and optional points have a test of their own")
			}
			box := uncertain.Bounds(scene.Points)
			asked := []reference{{At: [2]float64{box.Center().X, box.Center().Y}}, {At: [2]float64{box.Min.X, box.Center().Y}}}
			if scene.Geographic {
				asked = []reference{{At: [2]float64{0, 0}}, {At: [2]float64{180, 0}}, {At: [2]float64{0, 90}}}
			}
			for _, r := range references {
				if r.File == filepath.Base(path) && r.Nearest <= 1 {
					asked = append(asked, r)
				}
			}
			for _, ties := range []uncertain.Ties{uncertain.Split, uncertain.Strict} {
				built := map[string]estimate.Estimator{}
				for method, eps := range map[string]float64{"exact": 0, "rtree": 0, "verifier": 0.01, "clustered": 0.1, "pv-index": 0} {
					if built[method], err = datasets.NewEstimator(t.Context(), method, scene, estimate.Options{Eps: eps, Ties: ties}); err != nil {
						t.Fatal(err)
					}
				}
				for _, r := range asked {
					q := vec(r.At[0], r.At[1])
					exact := ask(t, built["exact"], q)
					truth := vector(exact, len(scene.Points))
					if r.Probabilities != nil && r.Ties == ties {
						for i, p := range scene.Points {
							truth[i] = r.Probabilities[p.ID]
						}
					}
					for _, method := range []string{"rtree", "verifier", "pv-index"} {
						checkSet(t, method, ask(t, built[method], q), indexes(exact))
					}
					for _, method := range []string{"rtree", "verifier", "clustered"} {
						checkPromise(t, ask(t, built[method], q), truth, max(built[method].Info().Eps, exact.Under), 1e-9)
					}
				}
			}
		})
	}
}
