package experiments

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/generators"
)

func selectSpec(t *testing.T, text string, selection Selection) *Spec {
	t.Helper()
	s, err := ReadSpec(strings.NewReader(text), "s.toml", selection)
	must(t, err)
	return s
}

func TestAChangedSpecMeasuresOnlyWhatIsNew(t *testing.T) {
	dir := t.TempDir()
	run(t, readSpec(t, sweep), dir, Options{})
	for _, c := range []struct {
		old, edit string
		want      int
	}{
		{"n = 6", "n = [6, 7]", sweepTrials},
		{"n = 6", "n = 7", 0},
		{"", "", 0},
		{"0.2, 0.3", "0.3, 0.4, 0.2", 8},
		{"seeds = 2", "seeds = [2, 5]", sweepTrials / 2},
		{`name = "a"`, `name = "b"`, 0},
		{"n = 6", `n = 6, family = "f"`, 0},
		{"timed", `ties = ["split", "strict"]` + "\ntimed", sweepTrials},
		{"queries = 5", "queries = 6", sweepTrials},
		{"[[experiment]]", strings.Replace(sweep, `"a"`, `"twin"`, 1) + "[[experiment]]", 0},
	} {
		s, alone := readSpec(t, strings.Replace(sweep, c.old, c.edit, 1)), t.TempDir()
		if measured := run(t, s, dir, Options{}); measured != c.want {
			t.Errorf("%q measured %d trials, want %d", c.edit, measured, c.want)
		}
		run(t, s, alone, Options{})
		if diff := cmp.Diff(csvOf(t, alone), csvOf(t, dir)); diff != "" {
			t.Errorf("%q (-alone +grown):\n%s", c.edit, diff)
		}
	}
}

func TestShardsGrowAndTheLatestSpecIsShown(t *testing.T) {
	dir, wider := t.TempDir(), readSpec(t, strings.Replace(sweep, "n = 6", "n = [6, 7]", 1))
	measured := run(t, wider, dir, Options{Shard: 2, Shards: 3}) + run(t, readSpec(t, sweep), dir, Options{})
	wantUninterrupted(t, dir)
	measured += run(t, wider, dir, Options{Shard: 1, Shards: 2}) + run(t, wider, dir, Options{Shard: 2, Shards: 2})
	if results := load(t, dir); measured != 2*sweepTrials || len(results.Sections[0].Rows) != 32 || results.Gaps != nil {
		t.Errorf("%d trials were measured, for %d rows, with the gaps %q", measured, len(results.Sections[0].Rows), results.Gaps)
	}
}

func sectionNames(results *Results) (names []string) {
	for _, section := range results.Sections {
		names = append(names, section.Name)
	}
	return names
}

func TestASecondOnlyKeepsTheFirst(t *testing.T) {
	var text string
	for i, name := range []string{"a", "b", "c"} {
		text += fmt.Sprintf("[[experiment]]\nname = %q\nscenes = [{ generator = 'uniform', n = %d }]\n", name, i+2)
	}
	dir := t.TempDir()
	for _, step := range [][2]string{{"c", "c"}, {"a", "a c"}, {"b", "a b c"}, {"a", "a b c"}} {
		run(t, selectSpec(t, text, Selection{Only: step[:1]}), dir, Options{})
		results := load(t, dir)
		if got := strings.Join(sectionNames(results), " "); got != step[1] || results.Partial != (len(got) < 5) {
			t.Errorf("after --only %s the report has %s (partial: %t), want %s", step[0], got, results.Partial, step[1])
		}
	}
}

func columnOf(t *testing.T, column string, dirs ...string) []float64 {
	t.Helper()
	var rows tidy.Rows
	for _, row := range load(t, dirs...).Sections[0].Rows {
		rows = append(rows, row)
	}
	return rows.With(column).Numbers(column)
}

func TestEachTimingKnowsItsMachine(t *testing.T) {
	dir := t.TempDir()
	run(t, readSpec(t, head), dir, Options{Version: "old"})
	run(t, readSpec(t, strings.Replace(head, "n = 5", "n = [5, 6]", 1)), dir, Options{Version: "new"})
	run(t, readSpec(t, strings.Replace(head, "n = 5", "n = [6, 5]", 1)), dir, Options{Version: "idle"})
	results := load(t, dir)
	for i, want := range []string{"pnn new, ", "pnn old, "} {
		if got := fmt.Sprint(results.Sections[0].Rows[i]["machine"]); !strings.HasPrefix(got, want) {
			t.Errorf("row %d was measured by %s, want %s", i, got, want)
		}
	}
	if len(results.Machines) != 2 {
		t.Errorf("the machines are %q, want the two that measured", results.Machines)
	}
}

func TestAFailingGeneratorIsAskedOnceAndStopsNoOther(t *testing.T) {
	asked := 0
	generate := func(_ context.Context, n int, seed uint64, params map[string]any) (datasets.Scene, error) {
		asked++
		if params["twist"] == true {
			return datasets.Scene{}, errors.New("too twisted")
		}
		points, err := generators.Generate("discrete", generators.Params{N: n, Seed: seed})
		return datasets.Scene{Points: points}, err
	}
	s := selectSpec(t, `[[experiment]]
name = "a"
methods = ["exact", "scan"]
queries = "everywhere"
seeds = 2
scenes = [{ generator = ["own", "discrete"], n = 2, params = { twist = [true, false] } }]`,
		Selection{Generators: []external.Generator{{Name: "own", Generate: generate}}})
	dir := t.TempDir()
	wantError(t, Run(t.Context(), s, dir, Options{}), "4 of 12 trials failed")
	if cells := columnOf(t, "queries", dir); asked != 4 || len(cells) != 8 || !slices.Equal(cells[:4], cells[4:]) {
		t.Errorf("the generator was asked %d times, and the scenes have %v cells", asked, cells)
	}
}

func TestASearchKeepsItsBestScene(t *testing.T) {
	dir := t.TempDir()
	run(t, readSpec(t, head+"measure = 'search'\nrounds = 30"), dir, Options{})
	found := load(t, dir).Sections[0].Rows[0]
	again := fmt.Sprintf("[[experiment]]\nname = 'a'\nscenes = [{ file = '%s' }]", filepath.Join(dir, "scenes", "*.json"))
	run(t, readSpec(t, again), dir, Options{})
	row := load(t, dir).Sections[0].Rows[0]
	if row["vertices"] != found["vertices"] || found["vertices"] == found["first_vertices"] ||
		row["file"] != filepath.ToSlash(filepath.Join(dir, fmt.Sprint(found["scene_file"]))) {
		t.Errorf("the search gave %v, and its scene %v", found, row)
	}
}
