package main

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"
)

func TestReleasedFoldersGrow(t *testing.T) {
	inEachRelease(t, func(t *testing.T) {
		rowsOf := func(table string) int {
			rows, err := csv.NewReader(strings.NewReader(textOf(t, table))).ReadAll()
			must(t, err)
			return len(rows) - 1
		}
		released, sizes := textOf(t, "finished/trials.jsonl"), textOf(t, "finished/tables/sizes.csv")
		wantAdded := func(want int) {
			t.Helper()
			added, kept := strings.CutPrefix(textOf(t, "finished/trials.jsonl"), released)
			if got := strings.Count(added, `"trial":`); !kept || got != want {
				t.Fatalf("%d trials were added, want %d; the release's are kept: %t", got, want, kept)
			}
		}
		wider := strings.Replace(textOf(t, "inputs/sweep.toml"), "n = [5, 10]", "n = [5, 7, 10]", 1)
		must(t, os.WriteFile("inputs/wider.toml", []byte(wider), 0o600))

		outputOf(t, "run inputs/wider.toml --out finished")
		wantAdded(4)
		if got := rowsOf("finished/tables/sizes.csv"); got != 12 {
			t.Errorf("the grown table has %d rows, want 12", got)
		}
		outputOf(t, "plot interrupted finished --out merged")
		if got := rowsOf("merged/tables/sizes.csv"); got != 12 {
			t.Errorf("the merged table has %d rows, want 12", got)
		}

		outputOf(t, "run inputs/sweep.toml --out finished")
		wantAdded(4)
		if fault := tableDeparture(sizes, textOf(t, "finished/tables/sizes.csv")); fault != "" {
			t.Errorf("under the first spec again: %s", fault)
		}
		outputOf(t, "run inputs/sweep.toml --out finished --redo sizes")
		wantAdded(4 + 8)
	})
}
