package experiments

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
)

// stamped is exact, with counters that show its edition and its parameter.
type stamped struct {
	estimate.Estimator
	edition, depth float64
	asked          *float64
}

func (s stamped) Query(buffer []uncertain.Neighbor, q uncertain.Vec) (estimate.Answer, error) {
	*s.asked++
	return s.Estimator.Query(buffer, q)
}

func (s stamped) Counters() (build, queries map[string]float64) {
	return map[string]float64{"edition": s.edition}, map[string]float64{"visited": s.depth * *s.asked}
}

// mine returns an outside method. Edition 0 is broken.
func mine(edition float64) []external.Method {
	build := func(ctx context.Context, scene datasets.Scene, o estimate.Options) (estimate.Estimator, error) {
		if edition == 0 {
			return nil, errors.New("broken")
		}
		exact, err := datasets.NewEstimator(ctx, "exact", scene, o)
		depth, _ := external.Params(ctx)["depth"].(float64)
		return stamped{exact, edition, depth, new(float64)}, err
	}
	return []external.Method{{Name: "mine", Build: build}}
}

// ownSweep has two trials of exact, and four of mine.
const ownSweep = `[[experiment]]
name = "a"
methods = ["exact", "mine"]
params = { depth = [1, 2] }
queries = 3
timed = false
scenes = [{ generator = "discrete", n = [3, 4] }]
`

func wantEditions(t *testing.T, dir string, edition float64, count int) {
	t.Helper()
	if got := columnOf(t, "edition", dir); !slices.Equal(got, slices.Repeat([]float64{edition}, count)) {
		t.Errorf("the table has the editions %v, want %d of %v", got, count, edition)
	}
}

func TestParamsAndCountersAreColumns(t *testing.T) {
	dir := t.TempDir()
	run(t, selectSpec(t, ownSweep, Selection{External: mine(1)}), dir, Options{})
	for _, column := range []string{"depth", "visited"} {
		if got := columnOf(t, column, dir); !slices.Equal(got, []float64{1, 2, 1, 2}) {
			t.Errorf("%s is %v", column, got)
		}
		if !slices.Contains(load(t, dir).Sections[0].Columns, column) {
			t.Errorf("%s is no column", column)
		}
	}
	clash := selectSpec(t, strings.Replace(ownSweep, "depth", "edition", 1), Selection{External: mine(1)})
	wantError(t, Run(t.Context(), clash, dir, Options{}), "the counter edition has the name of a column or a parameter")
}

func TestARedoCutAtAnyByteLeavesTheOldOrTheNew(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "trials.jsonl")
	run(t, selectSpec(t, ownSweep, Selection{External: mine(1)}), dir, Options{})
	old, err := os.ReadFile(path)
	must(t, err)
	if measured := run(t, selectSpec(t, ownSweep, Selection{External: mine(2), Redo: []string{"mine"}}), dir, Options{}); measured != 4 {
		t.Errorf("the redo measured %d trials, want 4", measured)
	}
	whole, err := os.ReadFile(path)
	must(t, err)
	for cut := len(old); cut < len(whole); cut++ {
		if cut%97 != 0 && whole[cut-1] != '\n' && whole[cut] != '\n' {
			continue
		}
		must(t, os.WriteFile(path, whole[:cut], 0o600))
		wantEditions(t, dir, 1, 4)
		lines := strings.Count(string(whole[len(old):cut]), "\n")
		if lines == 0 {
			continue
		}
		if gaps := load(t, dir).Gaps; len(gaps) != 1 || !strings.Contains(gaps[0], fmt.Sprintf("a redo lacks %d", 5-lines)) {
			t.Errorf("cut at byte %d: the gaps are %q", cut, gaps)
		}
		if measured := run(t, selectSpec(t, ownSweep, Selection{External: mine(2)}), dir, Options{}); measured != 5-lines {
			t.Errorf("cut at byte %d: the next run measured %d trials, want %d", cut, measured, 5-lines)
		}
		wantEditions(t, dir, 2, 4)
	}
}

func TestARedoThatFailsKeepsTheOld(t *testing.T) {
	dir := t.TempDir()
	redo := func(edition float64, options Options) error {
		return Run(t.Context(), selectSpec(t, ownSweep, Selection{External: mine(edition), Redo: []string{"a"}}), dir, options)
	}
	must(t, redo(1, Options{}))
	wantError(t, redo(0, Options{}), "4 of 6 trials failed")
	wantEditions(t, dir, 1, 4)
	must(t, errors.Join(redo(3, Options{Shard: 1, Shards: 2}), redo(3, Options{Shard: 2, Shards: 2})))
	wantEditions(t, dir, 3, 4)
	_, err := ReadSpec(strings.NewReader(ownSweep), "s.toml", Selection{External: mine(1), Redo: []string{"mien"}})
	wantError(t, err, `did you mean "mine"?`)
}

func TestAValueThatIsPutBackDoesNotUndoARedo(t *testing.T) {
	dir, narrower := t.TempDir(), strings.Replace(ownSweep, "[3, 4]", "3", 1)
	run(t, selectSpec(t, ownSweep, Selection{External: mine(1)}), dir, Options{})
	run(t, selectSpec(t, narrower, Selection{External: mine(2), Redo: []string{"mine"}}), dir, Options{})
	wantEditions(t, dir, 2, 2)
	if measured := run(t, selectSpec(t, ownSweep, Selection{External: mine(2)}), dir, Options{}); measured != 2 {
		t.Errorf("putting n back measured %d trials, want the 2 of mine", measured)
	}
	wantEditions(t, dir, 2, 4)
}

func TestFoldersOfDifferentSpecsMerge(t *testing.T) {
	folder := func(old, edit string, edition float64) string {
		dir := t.TempDir()
		run(t, selectSpec(t, strings.Replace(ownSweep, old, edit, 1), Selection{External: mine(edition)}), dir, Options{})
		return dir
	}
	first := folder("", "", 1)
	if got, want := csvOf(t, first, folder("[3, 4]", "[4, 5]", 1)), csvOf(t, folder("[3, 4]", "[3, 4, 5]", 1)); got != want {
		t.Errorf("two folders give\n%sand one run\n%s", got, want)
	}
	results := load(t, first, folder("queries = 3", "queries = 4", 1), folder(`"a"`, `"b"`, 1), first)
	if got := sectionNames(results); !slices.Equal(got, []string{"a", "a-2", "b"}) || results.Gaps != nil {
		t.Errorf("the experiments are %q, and the gaps %q", got, results.Gaps)
	}
	if got := columnOf(t, "depth", first, folder("depth = [1, 2]", "depth = 7, rule = 'x'", 1)); len(got) != 6 {
		t.Errorf("the depths are %v, want those of both folders", got)
	}
	_, err := Load(first, folder("[3, 4]", "[4, 5]", 2))
	wantError(t, err, "n=4 seed=1 method=mine eps=0.01 depth=1 has edition 1 in one and 2 in the other")
}

func TestMethodsOfOneNameAndTwoCommandsAreKeptApart(t *testing.T) {
	var dirs []string
	for edition, command := range []string{"old", "new"} {
		methods, dir := mine(float64(edition+1)), t.TempDir()
		methods[0].Command = command
		run(t, selectSpec(t, ownSweep, Selection{External: methods}), dir, Options{})
		dirs = append(dirs, dir)
	}
	results := load(t, dirs...)
	if got := sectionNames(results); !slices.Equal(got, []string{"a", "a-2"}) || len(results.Sections[1].Rows) != 6 {
		t.Errorf("the experiments are %q", got)
	}
}
