package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"example.com/pnn/experiments"
)

// storeRows start a run on a finished folder. A job's scene only gives the number of its trials.
var storeRows = []row{{
	name: "store", timeRatio: tenfoldCost, memoryRatio: tenfoldCost, timeout: 3 * time.Minute,
	ours:   job{"start `pnn run` on a finished folder of 10⁵ trials", "store", 2, disks, 0, "-"},
	peer:   job{"the same on 10⁴", "store", 2, someDisks, 0, "-"},
	limits: []limit{{"its time before drawing", "s", 5, func(r report) float64 { return r.Seconds }}},
}}

// The trials of storeSpec take microseconds, and store as many columns as any other.
const (
	storeSpec = `[[experiment]]
name = "store"
methods = ["spiral", "adaptive"]
eps = [0.5, 0.4, 0.3, 0.2, 0.1]
queries = 1
timed = false
seeds = %d
scenes = [{ generator = "discrete", n = 2, k = 2 }]`
	trialsPerSeed = 10
)

// storeJob times all that a run does before it draws:
// it reads the spec, finds nothing to measure, and loads the results.
func storeJob(ctx context.Context, in input) (report, error) {
	dir, err := os.MkdirTemp("", "pnn-store-")
	if err != nil {
		return report{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	seeds := max(1, len(in.scene.Points)/trialsPerSeed)
	measured := 0
	run := func() error {
		text := strings.NewReader(fmt.Sprintf(storeSpec, seeds))
		spec, err := experiments.ReadSpec(text, "store.toml", experiments.Selection{})
		if err != nil {
			return err
		}
		return experiments.Run(ctx, spec, dir, experiments.Options{Progress: func(string, int, int) { measured++ }})
	}
	if err := run(); err != nil {
		return report{}, err
	}
	return timeRuns(in.runs, 1, func() error {
		if err := run(); err != nil {
			return err
		}
		results, err := experiments.Load(dir)
		if err != nil {
			return err
		}
		if rows := len(results.Sections[0].Rows); rows != seeds*trialsPerSeed || measured != rows {
			return fmt.Errorf("%d trials were measured and %d loaded, of %d", measured, rows, seeds*trialsPerSeed)
		}
		return nil
	})
}
