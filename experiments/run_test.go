package experiments

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/pnn/experiments/internal/store"
)

// sweep has 20 trials, of which the four of spiral on disks are skipped.
const sweep = `[[experiment]]
name = "a"
methods = ["exact", "spiral", "montecarlo"]
eps = [0.2, 0.3]
queries = 5
seeds = 2
timed = false
scenes = [{ generator = ["discrete", "uniform"], n = 6 }]
`

const sweepTrials = 20

// run returns the number of trials that it measured.
func run(t *testing.T, s *Spec, dir string, options Options) (measured int) {
	t.Helper()
	options.Progress = func(string, int, int) { measured++ }
	must(t, Run(t.Context(), s, dir, options))
	return measured
}

func load(t *testing.T, dirs ...string) *Results {
	t.Helper()
	results, err := Load(dirs...)
	must(t, err)
	return results
}

func csvOf(t *testing.T, dirs ...string) string {
	t.Helper()
	var text bytes.Buffer
	for _, section := range load(t, dirs...).Sections {
		must(t, section.trialTable().writeCSV(&text))
	}
	return text.String()
}

func wantUninterrupted(t *testing.T, dirs ...string) {
	t.Helper()
	whole := t.TempDir()
	run(t, readSpec(t, sweep), whole, Options{Jobs: 1})
	if diff := cmp.Diff(csvOf(t, whole), csvOf(t, dirs...)); diff != "" {
		t.Errorf("tables (-uninterrupted +got):\n%s", diff)
	}
}

func TestInterruptedRunsLoseAndRepeatNothing(t *testing.T) {
	s, dir, measured := readSpec(t, sweep), t.TempDir(), 0
	for range sweepTrials {
		ctx, cancel := context.WithCancel(t.Context())
		err := Run(ctx, s, dir, Options{Progress: func(string, int, int) { measured++; cancel() }})
		if cancel(); err != nil && !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
	if measured != sweepTrials {
		t.Errorf("%d trials were measured, want %d", measured, sweepTrials)
	}
	wantUninterrupted(t, dir)
}

func TestThreeShardsEqualOneRun(t *testing.T) {
	s, shared, apart := readSpec(t, sweep), t.TempDir(), t.TempDir()
	measured := run(t, s, shared, Options{Shard: 1, Shards: 3}) + run(t, s, shared, Options{Shard: 3, Shards: 3})
	if diff := cmp.Diff([]string{"shard 2 of 3 is missing"}, load(t, shared).Gaps); diff != "" {
		t.Errorf("gaps (-want +got):\n%s", diff)
	}
	if measured += run(t, s, apart, Options{Shard: 2, Shards: 3}); measured != sweepTrials {
		t.Errorf("the shards measured %d trials, want %d", measured, sweepTrials)
	}
	if gaps := load(t, shared, apart).Gaps; gaps != nil {
		t.Errorf("all shards have gaps: %v", gaps)
	}
	wantUninterrupted(t, apart, shared)
	wantUninterrupted(t, shared, store.ShardDir(apart, 2, 3), shared)

	if measured := run(t, s, shared, Options{}); measured != 7 {
		t.Errorf("a whole run after two shards measured %d trials, want the 7 of the third", measured)
	}
	wantUninterrupted(t, shared)
}

func TestOnlyFreshTakesTheFolderOfAnotherCommand(t *testing.T) {
	paper, err := Paper(Selection{Only: []string{"light-weights"}})
	must(t, err)
	dir := t.TempDir()
	run(t, readSpec(t, sweep), dir, Options{Shard: 1, Shards: 2})
	before := csvOf(t, dir)
	wantError(t, Run(t.Context(), paper, dir, Options{}), "another spec")
	if csvOf(t, dir) != before {
		t.Error("a refused run changed the results")
	}
	run(t, paper, dir, Options{Fresh: true})
	if measured := run(t, readSpec(t, sweep), dir, Options{Fresh: true}); measured != sweepTrials {
		t.Errorf("a fresh run measured %d trials, want all %d", measured, sweepTrials)
	}
}

func TestMergedReproductionsHaveTheClaimsOfBoth(t *testing.T) {
	var dirs []string
	claims := 0
	for _, name := range []string{"light-weights", "worlds"} {
		paper, err := Paper(Selection{Quick: true, Only: []string{name}})
		must(t, err)
		dir := t.TempDir()
		run(t, paper, dir, Options{})
		dirs, claims = append(dirs, dir), claims+len(load(t, dir).Ledger)
	}
	if got := len(load(t, dirs...).Ledger); got != claims || claims < 2 {
		t.Errorf("the merged ledger has %d claims, want %d", got, claims)
	}
}

func TestAFinishedReproductionIsMeasuredAgain(t *testing.T) {
	paper, err := Paper(Selection{Only: []string{"light-weights"}})
	must(t, err)
	dir := t.TempDir()
	all := run(t, paper, dir, Options{})
	if again := run(t, paper, dir, Options{}); again != all {
		t.Errorf("the second run measured %d trials, want all %d", again, all)
	}
	journal := filepath.Join(dir, "trials.jsonl")
	text, err := os.ReadFile(journal)
	must(t, err)
	must(t, os.WriteFile(journal, text[:len(text)-5], 0o600))
	if resumed := run(t, paper, dir, Options{}); resumed != 1 {
		t.Errorf("an unfinished run went on with %d trials, want 1", resumed)
	}
}

func TestFailedTrialsAreTriedAgain(t *testing.T) {
	s, dir := readSpec(t, strings.Replace(sweep, `"montecarlo"`, `"montecarlo-stored"`, 1)), t.TempDir()
	if err := Run(t.Context(), s, dir, Options{MaxBytes: 2000}); !errors.Is(err, ErrTrialsFailed) {
		t.Fatalf("with too little memory, the error is %v", err)
	}
	if got := load(t, dir).Sections[0]; len(got.Rows) != 8 || got.Skipped != 4 || got.Failed != 8 {
		t.Errorf("%d measured, %d skipped and %d failed, want 8, 4 and 8", len(got.Rows), got.Skipped, got.Failed)
	}
	if measured := run(t, s, dir, Options{}); measured != 8 || load(t, dir).Sections[0].Failed != 0 {
		t.Errorf("the next run measured %d trials, want the 8 that failed", measured)
	}
}

func TestAFileThatChangesIsNotMeasured(t *testing.T) {
	file := filepath.Join(t.TempDir(), "scene.csv")
	must(t, os.WriteFile(file, []byte("id,x,y,r\na,0,0,1\n"), 0o600))
	s := readSpec(t, "[[experiment]]\nname='a'\nmethods='exact'\nscenes=[{file='"+file+"'}]")
	must(t, os.WriteFile(file, []byte("id,x,y,r\na,0,0,2\n"), 0o600))
	wantError(t, Run(t.Context(), s, t.TempDir(), Options{}), "changed during the run")
}

func TestAnEditedManifestIsRefused(t *testing.T) {
	dir := t.TempDir()
	run(t, readSpec(t, sweep), dir, Options{Shard: 1, Shards: sweepTrials})
	path := filepath.Join(store.ShardDir(dir, 1, sweepTrials), "manifest.json")
	text, err := os.ReadFile(path)
	must(t, err)
	for old, edit := range map[string]string{`"name": "a"`: `"name": "../a"`, `"count": 5`: `"count": 6`, `"estimators"`: `"other"`} {
		must(t, os.WriteFile(path, bytes.Replace(text, []byte(old), []byte(edit), 1), 0o600))
		_, err := Load(dir)
		wantError(t, err, "was edited")
	}
}
