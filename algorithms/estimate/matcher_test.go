package estimate_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// gridOver stands for a box by the middles of its cells, which errs by far less than the rounds do.
func gridOver(low, high uncertain.Vec) (box uncertain.Polygon, grid uncertain.Discrete) {
	const cells = 14
	for i := range cells * cells {
		x, y := (float64(i%cells)+0.5)/cells, (float64(i/cells)+0.5)/cells
		grid = append(grid, uncertain.Location{At: vec(low.X+x*(high.X-low.X), low.Y+y*(high.Y-low.Y)), W: 1})
	}
	return uncertain.Polygon{low, vec(high.X, low.Y), high, vec(low.X, high.Y)}, grid
}

func TestAContinuousAskerGetsTheMeanOfExactAnswers(t *testing.T) {
	const eps, gridError = 0.02, 0.01
	for seed := range 12 {
		rapid.Custom(func(l *rapid.T) bool {
			grid := lattice{T: l, side: 6, step: 1}
			disk := func() uncertain.Distribution {
				return uncertain.Disk{Center: grid.place(), R: 0.5 + float64(grid.pick(3))/2}
			}
			points, o := slices.Concat(grid.scene(20, disk), grid.scene(1, disk)), grid.question(3)
			o.Eps, o.Delta = eps, 1e-4
			box, middles := gridOver(vec(1, 2), vec(4.5, 3))
			// The same scene near longitude and latitude 0, in degrees, is nearly flat.
			onSphere, scale := seed%3 == 0, 1.0
			newMatcher := estimate.NewMatcher
			if onSphere {
				newMatcher, scale = estimate.NewMatcherOnSphere, 111.195
				for i, p := range points {
					points[i].Distribution = uncertain.Transform(p.Distribution, func(v uncertain.Vec) uncertain.Vec { return v }, scale)
				}
			}
			o.Within *= scale
			m, err := newMatcher(t.Context(), "exact", points, o)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := m.Query(nil, uncertain.Point{Distribution: middles})
			got, err := m.Query(nil, uncertain.Point{Distribution: box})
			off := floats.Distance(vector(got, len(points)), vector(want, len(points)), math.Inf(1))
			if err != nil || max(off, math.Abs(got.Unmatched-want.Unmatched)) > got.Under+gridError || got.Under > eps {
				t.Errorf("seed %d: got %+v (%v), want %+v", seed, got, err, want)
			}
			return true
		}).Example(seed)
	}
}

func TestAPointIsNotItsOwnNeighbor(t *testing.T) {
	same := uncertain.Disk{Center: vec(0, 0), R: 1}
	points := sceneOf(same, same, same, uncertain.Disk{Center: vec(9, 0), R: 1})
	answer, _ := match(t, "exact", points, estimate.Options{Eps: 0.02, Delta: 1e-6}, nil, 1)
	if checkBounds(t, answer, []float64{0.5, 0, 0.5, 0}, 0); !slices.Equal(indexes(answer), []int{0, 2}) || answer.Under != 0.02 {
		t.Errorf("got %+v", answer)
	}
	// Two uniform points of the unit disk are within 1 of each other with the chance 1 - 3√3/4π.
	answer, _ = match(t, "exact", points[:2], estimate.Options{Eps: 0.01, Delta: 1e-6, Within: 1}, nil, 0)
	if want := 3 * math.Sqrt(3) / (4 * math.Pi); math.Abs(answer.Unmatched-want) > 0.01 {
		t.Errorf("unmatched is %v, want %v", answer.Unmatched, want)
	}
}

// Where the query falls on its rim, the farther point gains a radius and the nearer loses one.
func TestAQueryReachesTwiceItsRadiusPastTheNearestPoint(t *testing.T) {
	points := sceneOf(uncertain.Disk{Center: vec(-2, 0)}, uncertain.Disk{Center: vec(3.2, 0)})
	answer, _ := match(t, "exact", points, estimate.Options{Eps: 0.03}, uncertain.Disk{R: 1}, -1)
	segment := (math.Acos(0.6) - 0.6*0.8) / math.Pi
	checkBounds(t, answer, []float64{1 - segment, segment}, 0)
}

func TestALimitAddsOneEventToHoeffdingsBound(t *testing.T) {
	e := build(t, "montecarlo", sceneOf(uncertain.Disk{R: 1}), estimate.Options{Eps: 0.1, Delta: 0.1, Within: 1})
	if got, want := e.Info().Rounds, int(math.Ceil(math.Log(2*2/0.1)/(2*0.1*0.1))); got != want {
		t.Errorf("%d rounds, want %d", got, want)
	}
}
