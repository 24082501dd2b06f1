package experiments

import (
	"maps"
	"math"
	"slices"
	"testing"

	"example.com/pnn/experiments/internal/ledger"
	"example.com/pnn/experiments/internal/tidy"
)

// A mutation changes the rows of one experiment as a false claim would.
type mutation struct {
	experiment string
	apply      func(tidy.Row)
}

func set(experiment, column string, value any) mutation {
	return mutation{experiment, func(r tidy.Row) { r[column] = value }}
}

// grow makes y grow as x to a power.
func grow(experiment, y, x string, power float64) mutation {
	return mutation{experiment, func(r tidy.Row) { r[y] = math.Pow(r.Number(x), power) }}
}

// mutations has one entry or more for each rule of the ledger.
var mutations = []mutation{
	set("worlds", "violations", 1.0),
	grow("breakpoints", "max_breakpoints", "n", 1.5),
	grow("disk-size", "size", "n", 3.3),
	grow("polygon-size", "size", "n", 3.3),
	set("lower-bounds", "certified", 1.0),
	set("lower-bounds", "holds", false),
	grow("crossings", "max_crossings", "lambda", 1.3),
	grow("crossings", "size", "lambda", 1.3),
	grow("disjoint-size", "max_crossings", "n", 0.3),
	grow("disjoint-size", "size", "n", 2.3),
	set("nzvd-location", "violations", 1.0),
	grow("nzvd-location", "bytes", "diagram_size", 4.0/3),
	set("pairs", "concave_edges", 1.0),
	grow("pairs", "max_corners", "k", 2),
	grow("discrete-size", "size", "n", 3.3),
	grow("discrete-k", "size", "k", 1.3),
	set("index", "violations", 1.0),
	set("metrics", "violations", 1.0),
	grow("index", "bytes", "n", 1.3),
	set("index-disks", "violations", 1.0),
	grow("index-disks", "worst_steps", "log_size", 4),
	grow("index-rectilinear", "worst_steps", "log_size", 3),
	grow("index-partition", "worst_steps", "locations", 1),
	grow("index-discrete", "worst_steps", "log_size", 5),
	grow("index-discrete", "bytes", "locations", 2.3),
	grow("nzvd-steps", "worst_steps", "log_size", 2),
	grow("pvd-steps", "worst_steps", "log_size", 2),
	grow("nzvd-steps", "location_steps", "log_diagram", 2),
	grow("nzvd-steps", "build_steps", "preprocessing_budget", 1.2),
	grow("pvd-steps", "build_steps", "preprocessing_budget", 1.2),
	grow("build-k", "build_steps", "locations_budget", 1.2),
	grow("nested", "size", "disjoint_budget", 1.2),
	grow("discrete-joint", "size", "n", 3.5),
	set("quartic-k", "holds", false),
	grow("index-expected", "mean_search_steps", "items", 0.5),
	grow("index-expected", "steps_each", "items", 0.5),
	grow("index-output", "spread_steps", "mean_neighbors", 1.2),
	grow("index-crowded", "mean_search_steps", "log_size", 2),
	grow("index-disks", "worst_steps", "items", 0.5),
	grow("index-discrete", "worst_steps", "items", 0.5),
	grow("index-rectilinear", "bytes_each", "log_size", 2),
	grow("index-partition", "steps_each", "items", 0.5),
	grow("estimator-builds", "bytes", "n", 1.2),
	grow("build-steps", "build_steps", "build_budget", 1.2),
	set("faces", "violations", 1.0),
	set("faces", "needless_edges", 1.0),
	set("new-bounds", "holds", false),
	grow("discrete-crossings", "max_crossings", "crossing_bound", 1.1),
	grow("linear-diagrams", "size", "n", 1.3),
	grow("pvd-size", "size", "locations", 4.1),
	grow("pvd-k", "size", "locations", 4.1),
	set("pvd-location", "violations", 1.0),
	grow("pvd-location", "bytes", "diagram_size", 1.3),
	set("montecarlo-plane", "max_error", 0.11),
	grow("montecarlo-rounds", "max_error", "rounds_used", -0.2),
	set("sampling", "violations", 1.0),
	set("montecarlo-continuous", "max_error", 0.21),
	set("spiral-plane", "max_error", 0.11),
	set("spiral-plane", "max_excess", 1e-9),
	set("spiral-m", "max_error", 0.9),
	set("light-weights", "reversed", false),
	set("light-weights", "dropping_error", 0.1),
}

func TestPaper(t *testing.T) {
	if testing.Short() {
		t.Skip("all the experiments")
	}
	paper, err := Paper(Selection{Quick: true})
	must(t, err)
	dir := t.TempDir()
	run(t, paper, dir, Options{})
	results := load(t, dir)

	t.Run("every claim holds", func(t *testing.T) {
		for _, c := range results.Ledger {
			if c.Failed() {
				t.Errorf("%s fails: %q", c.Where, c.Measured)
			}
		}
		for i, section := range results.Sections {
			if wanted := len(paper.spec.Experiments[i].Charts); section.Notes != nil || len(section.Charts) < wanted {
				t.Errorf("%s has %d of %d charts, and the notes %q", section.Name, len(section.Charts), wanted, section.Notes)
			}
		}
	})

	t.Run("a row can be followed alone", func(t *testing.T) {
		for _, c := range results.Ledger {
			figures := len(c.Context)
			for _, test := range c.Tests {
				figures += len(test.Figures)
			}
			if figures != len(c.Measured) || (c.Verdict == ledger.Unstressed) != (c.Stress != "") {
				t.Errorf("%s is %s, with the tests %v, the context %q and the stress %q", c.Name, c.Verdict, c.Tests, c.Context, c.Stress)
			}
			if c.Verdict == ledger.Measured && len(c.Tests) > 0 {
				t.Errorf("%s has no verdict, but has the tests %v", c.Name, c.Tests)
			}
		}
	})

	t.Run("memory includes the diagram", func(t *testing.T) {
		for _, section := range results.Sections {
			for _, row := range section.Rows {
				if r := tidy.Row(row); r.Number("bytes") < r.Number("diagram_size") {
					t.Errorf("%s: %v bytes cannot hold a diagram of size %v", section.Name, r["bytes"], r["diagram_size"])
				}
			}
		}
	})

	t.Run("every verdict can fail", func(t *testing.T) {
		failed := make([]bool, len(results.Ledger))
		for i, s := range mutations {
			noticed := false
			for claim, row := range judgeMutated(results, s) {
				if row.Verdict == ledger.Failed {
					failed[claim], noticed = true, true
				}
			}
			if !noticed {
				t.Errorf("no claim fails under mutation %d, of %s", i, s.experiment)
			}
		}
		for i, c := range results.Ledger {
			if failed[i] == (c.Verdict == ledger.Measured) {
				t.Errorf("%s is %s, and can fail: %v", c.Where, c.Verdict, failed[i])
			}
		}
	})

	t.Run("a wide interval does not pass a steep fit", func(t *testing.T) {
		noisy := mutation{"pvd-steps", func(r tidy.Row) {
			r["worst_steps"] = math.Pow(r.Number("log_size"), 3)
			if n := r.Number("n"); n == 6 || n == 8 || n == 50 || n == 120 {
				r["worst_steps"] = 10 * r.Number("worst_steps")
			}
		}}
		rows := judgeMutated(results, noisy)
		if row := rows[slices.IndexFunc(rows, func(r ledger.Row) bool { return r.Name == "pvd-time" })]; row.Verdict != ledger.NotTested {
			t.Errorf("%q is %s", row.Measured, row.Verdict)
		}
	})

	t.Run("timings decide nothing", func(t *testing.T) {
		for _, section := range results.Sections {
			slow := mutation{section.Name, func(r tidy.Row) {
				for column := range r {
					if tidy.IsTiming(column) {
						r[column] = math.Pow(r.Number("points"), 9)
					}
				}
			}}
			for i, row := range judgeMutated(results, slow) {
				if c := results.Ledger[i]; row.Verdict != c.Verdict || !slices.Equal(row.Measured, c.Measured) {
					t.Errorf("%s follows the timings of %s", c.Where, section.Name)
				}
			}
		}
	})

	t.Run("nothing passes without trials", func(t *testing.T) {
		for _, row := range ledger.Judge(ledger.Edition, nil) {
			if row.Verdict != ledger.NotTested || row.Rule == "" {
				t.Errorf("%s is %s, because %q", row.Where, row.Verdict, row.Rule)
			}
		}
	})
}

func judgeMutated(results *Results, s mutation) []ledger.Row {
	experiments := map[string]tidy.Rows{}
	for _, section := range results.Sections {
		for _, row := range section.Rows {
			if section.Name == s.experiment {
				row = maps.Clone(row)
				s.apply(row)
			}
			experiments[section.Name] = append(experiments[section.Name], row)
		}
	}
	return ledger.Judge(ledger.Edition, experiments)
}
