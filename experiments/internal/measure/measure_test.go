package measure

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/internal/tidy"
)

func take(t *testing.T, name string, params tidy.Row) (tidy.Row, error) {
	t.Helper()
	settings := Settings{Queries: &Queries{Count: 5}, Timed: true}
	return Lookup(name).Take(t.Context(), NewBench(nil, params, settings), params)
}

func TestMeasures(t *testing.T) {
	lighter := math.Pow(1-2.0/200, 100)
	for _, c := range []struct {
		measure      string
		params, want tidy.Row
	}{
		// The totals of the quadratic construction are 2n² − 5n + 2, 3n² − 6n + 2 and n² − n + 1.
		{"complexity", tidy.Row{"generator": "quadratic", "n": 4.0}, tidy.Row{"size": 14.0 + 26 + 13, "crowding": 1.0}},
		{"certificate", tidy.Row{"generator": "quadratic", "n": 4.0}, tidy.Row{"certified": 6.0, "certified_share": 1.0}},
		// The curve of the first of six disks on a line passes through the other five cells, above and below.
		{"curves", tidy.Row{"generator": "quadratic", "n": 6.0}, tidy.Row{"max_breakpoints": 8.0, "max_crossings": 2.0}},
		// Between two certain points, each curve is their bisector.
		{"pairs", tidy.Row{"generator": "discrete", "n": 3.0, "k": 1.0}, tidy.Row{"curves": 6.0, "max_corners": 0.0}},
		{"worlds", tidy.Row{"generator": "discrete", "n": 3.0, "k": 2.0}, tidy.Row{"worlds": 8.0, "locations": 6.0, "violations": 0.0}},
		{"estimators", tidy.Row{"generator": "discrete", "n": 9.0, "method": "spiral", "m": 3.0}, tidy.Row{"m_used": 3.0, "mean_locations": 3.0}},
		{"sampling", tidy.Row{"generator": "uniform", "n": 1.0, "samples": 3.0}, tidy.Row{"max_error": 0.0}},
		{"dropping", tidy.Row{"generator": "light-weights", "n": 200.0, "scene_eps": 0.05},
			tidy.Row{"p1": 0.15, "p2": 0.25 * 0.85 * lighter, "p2_dropped": 0.25 * 0.85}},
	} {
		got, err := take(t, c.measure, c.params)
		if err != nil {
			t.Errorf("%s: %v", c.measure, err)
			continue
		}
		for column := range c.want {
			if !got.Has(column) || math.Abs(got.Number(column)-c.want.Number(column)) > 1e-9 {
				t.Errorf("%s: %s = %v, want %v", c.measure, column, got[column], c.want[column])
			}
		}
		for column := range got {
			if !slices.Contains(slices.Concat(Lookup(c.measure).Columns, unlistedColumns), column) {
				t.Errorf("%s: %s is not among its columns", c.measure, column)
			}
		}
	}
}

func TestUnsuitedScenesAreSkipped(t *testing.T) {
	for name, params := range map[string]tidy.Row{
		"complexity": {"generator": "uniform", "n": 3.0, "kind": "pvd"},
		"estimators": {"generator": "uniform", "n": 3.0, "method": "exact", "metric": "l1"},
		"pairs":      {"generator": "uniform", "n": 3.0},
		"worlds":     {"generator": "discrete", "n": 99.0},
		"sampling":   {"generator": "discrete", "n": 3.0, "samples": 3.0},
	} {
		if _, err := take(t, name, params); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}

func TestConcaveSides(t *testing.T) {
	sides := [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}}
	for _, c := range []struct {
		third uncertain.Vec
		slip  float64
		want  int
	}{{uncertain.Vec{X: 3, Y: 3}, 0, 0}, {uncertain.Vec{X: 2, Y: 2}, 0, 0}, {uncertain.Vec{X: 1.9, Y: 2}, 0, 2}, {uncertain.Vec{X: 1.9, Y: 2}, 0.1, 0}} {
		corners := map[int]diagram.Vertex{0: {}, 1: {At: uncertain.Vec{X: 4}}, 2: {At: c.third, Error: c.slip}, 3: {At: uncertain.Vec{Y: 4}}}
		if got := concaveSides(corners, sides); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestCDFError(t *testing.T) {
	// From the centre of a unit disk G(r) = r², so the steps from 0 to ½ to 1 meet G = 0.01 and 0.25.
	disk := []uncertain.Point{{Distribution: uncertain.Disk{R: 1}}}
	sample := []uncertain.Point{{Distribution: uncertain.Discrete{{At: uncertain.Vec{X: 0.5}, W: 1}, {At: uncertain.Vec{Y: 0.1}, W: 1}}}}
	if alpha, err := cdfError(t.Context(), disk, sample, uncertain.Vec{}); err != nil || math.Abs(alpha-0.75) > 1e-12 {
		t.Errorf("α = %v, %v; want 0.75", alpha, err)
	}
}

func TestATieHasNoWinner(t *testing.T) {
	// The second point at best ties with the first, and the third wins only at its best.
	if got := possibleWinners([][]int{{1}, {1, 3}, {0, 2}}, 4); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("the winners are %v, want 0 and 2", got)
	}
}
