package experiments

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
	"example.com/pnn/internal/parallel"
)

// Options say how to run a sweep. None of them changes a result, timings aside.
type Options struct {
	// Shard, counted from 1, is the one of Shards parts to run. Zeros mean the whole sweep.
	Shard, Shards int
	// Fresh discards the trials in the folder first, whatever their spec.
	Fresh bool
	// Jobs limits the cores used; 0 means all.
	Jobs int
	// MaxBytes limits the memory of each diagram or estimator; 0 means their default.
	MaxBytes int64
	// Version is the program's version, for the manifest.
	Version string
	// Progress, if not nil, hears of each trial once it is stored.
	Progress func(experiment string, done, total int)
	// Note, if not nil, hears of what is resumed, discarded or waited for, and of warnings about files.
	Note func(message string)
}

// Run measures the trials of a sweep that dir lacks, and stores each as it ends. A trial is known
// by what decides its result, so a changed spec goes on with the trials of an earlier one.
//
// A trial that fails does not stop the others. Run then returns an error that
// wraps [ErrTrialsFailed], and the next run tries that trial again.
func Run(ctx context.Context, s *Spec, dir string, options Options) (err error) {
	r := &runner{
		Options: options, spec: s.spec, selection: *s.selection, dir: filepath.Clean(dir),
		programs: digestPrograms(s.spec), noted: map[string]bool{},
	}
	if err := r.checkOptions(); err != nil {
		return err
	}
	if r.spec.Path != "" {
		for _, warning := range r.spec.Warnings {
			r.notef("warning: %s", warning)
		}
	}
	if r.journal, err = r.openJournal(); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.journal.Close()) }()
	if !r.journal.Locked {
		r.notef("warning: the file system of %s has no locks: do not start this run twice at once, nor timed shards on the same cores", r.dir)
	}
	pending, err := r.pending()
	if err != nil {
		return err
	}
	release, err := r.takeTurn(ctx, pending)
	if err != nil {
		return err
	}
	defer release()
	for _, trials := range runsOf(pending, func(t spec.Trial) string { return t.Experiment.Name }) {
		if err := r.runExperiment(ctx, trials); err != nil {
			return err
		}
	}
	if r.failed > 0 {
		return fmt.Errorf("%d of %d %w, the first being %s", r.failed, r.total, ErrTrialsFailed, r.firstFailure)
	}
	return nil
}

// ErrTrialsFailed marks a run that went to its end, but has trials without a result.
var ErrTrialsFailed = errors.New("trials failed")

type runner struct {
	Options
	spec      *spec.Spec
	selection Selection
	dir       string
	journal   *store.Writer
	// stored is what the folder held when the run began, with the run's own redos.
	stored *archive
	// programs digests the files of the outside programs, by their names.
	programs map[string]string

	mu                  sync.Mutex
	done, total, failed int
	firstFailure        string
	noted               map[string]bool
}

func (r *runner) checkOptions() error {
	switch whole := r.Shard == 0 && r.Shards == 0; {
	case !whole && (r.Shard < 1 || r.Shard > r.Shards):
		return fmt.Errorf("there is no shard %d of %d: shards count from 1", r.Shard, r.Shards)
	case !whole && r.Fresh:
		return errors.New("a shard cannot start afresh, since it would discard the other shards")
	case r.Fresh && r.selection.Redo != nil:
		return errors.New("a run that starts afresh has nothing to redo")
	}
	return nil
}

// shardOf deals the trials out in turn, so that each shard gets small and large ones.
func shardOf(trial, shards int) int { return trial%shards + 1 }

// pending returns this run's trials that no store in the folder has. One that two experiments share comes once.
func (r *runner) pending() (pending []spec.Trial, err error) {
	r.stored, err = r.readArchive()
	if err != nil {
		return nil, err
	}
	var own []spec.Trial
	for i, trial := range r.spec.Trials() {
		if r.Shards == 0 || shardOf(i, r.Shards) == r.Shard {
			own = append(own, trial)
		}
	}
	if err := r.startRedo(own); err != nil {
		return nil, err
	}
	counted := make(map[string]bool, len(own))
	for _, trial := range own {
		switch {
		case counted[trial.ID]:
		case r.stored.lacks(trial.ID):
			pending = append(pending, trial)
		default:
			r.done++
			r.warnOfChangedPrograms(trial)
		}
		counted[trial.ID] = true
	}
	r.total = len(counted)
	if r.done > 0 {
		r.notef("%s already has %d of the %d trials", r.dir, r.done, r.total)
	}
	return pending, nil
}

// takeTurn keeps shards that share cores from running at once, if any of them times trials.
func (r *runner) takeTurn(ctx context.Context, pending []spec.Trial) (release func(), err error) {
	if len(pending) == 0 || !slices.ContainsFunc(r.spec.Experiments, func(e *spec.Experiment) bool { return e.Timed }) {
		return func() {}, nil
	}
	return store.TakeTurn(ctx, r.dir, func() { r.notef("waiting for another shard that is timing trials on these cores") })
}

// runExperiment runs timed trials one at a time on all cores, and others side by side.
func (r *runner) runExperiment(ctx context.Context, trials []spec.Trial) error {
	e := trials[0].Experiment
	scenes := runsOf(trials, func(t spec.Trial) string { return t.SceneKey })
	cores := parallel.Workers(r.Jobs)
	concurrent := min(cores, len(scenes))
	if e.Timed {
		concurrent = 1
	}
	settings := e.Settings(measure.Settings{
		Jobs: cores / concurrent, MaxBytes: r.MaxBytes,
		Outside: r.selection.External, Generators: r.selection.Generators,
		MethodParams: e.MethodParams(), GeneratorParams: e.GeneratorParams(), Reserved: e.Reserved(),
		Keep: func(folder, ending string, content []byte) (string, error) {
			return store.Keep(r.dir, folder, ending, content)
		},
		Warn: func(message string) { r.notef("warning: %s", message) },
	})
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(concurrent)
	for _, trials := range scenes {
		group.Go(func() error { return r.runScene(ctx, trials, settings) })
	}
	return group.Wait()
}

func (r *runner) runScene(ctx context.Context, trials []spec.Trial, settings measure.Settings) error {
	m := measure.Lookup(trials[0].Experiment.Measure)
	bench := measure.NewBench(trials[0].File, trials[0].Params, settings)
	for _, trial := range trials {
		if err := ctx.Err(); err != nil {
			return err
		}
		values, err := m.Take(ctx, bench, trial.Params)
		record := store.Record{
			Trial: trial.Key, ID: trial.ID, Redo: r.stored.wanted[trial.ID], Programs: r.programsOf(trial),
		}
		if err == nil {
			record.Values, err = json.Marshal(values)
		}
		switch {
		case err == nil:
		case ctx.Err() != nil:
			return ctx.Err()
		case errors.Is(err, errors.ErrUnsupported):
			record.Skipped = err.Error()
		case settings.Budget > 0 && (errors.Is(err, compare.ErrOverBudget) || compare.IsTooLarge(err)):
			record.Skipped, record.Costly = err.Error(), true
		default:
			record.Failed = err.Error()
		}
		if err := r.store(trial, record); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) store(trial spec.Trial, record store.Record) error {
	if err := r.journal.Append(record); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if record.Failed != "" {
		if r.failed++; r.failed == 1 {
			r.firstFailure = record.Trial + ": " + record.Failed
		}
	}
	if r.done++; r.Progress != nil {
		r.Progress(trial.Experiment.Name, r.done, r.total)
	}
	return nil
}

// notef says each thing once.
func (r *runner) notef(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.Note != nil && !r.noted[message] {
		r.noted[message] = true
		r.Note(message)
	}
}

// runsOf splits trials wherever a key changes.
func runsOf(trials []spec.Trial, key func(spec.Trial) string) [][]spec.Trial {
	var runs [][]spec.Trial
	start := 0
	for i := range trials {
		if i+1 == len(trials) || key(trials[i+1]) != key(trials[i]) {
			runs, start = append(runs, trials[start:i+1]), i+1
		}
	}
	return runs
}
