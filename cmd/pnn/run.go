package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"example.com/pnn/experiments"
	"example.com/pnn/plots"
)

func newRunCommand(a *app) *cobra.Command {
	var sweep sweepFlags
	cmd := &cobra.Command{
		Use:   "run SPEC.toml",
		Short: "Run a sweep of your own",
		Long: `Run the experiments of a spec: scenes × methods × ε × seeds. Each trial is stored
as it ends, so the same command goes on after an interruption. The folder then
gets CSV tables, charts and index.html.

After a change to the spec, only the new trials are measured. After a change to a
program of your own, --redo NAME measures its trials again.

With --shard I/N, run only the I-th of N parts, and merge them with 'pnn plot'.
The format of a spec is in docs/experiments.md, with examples in examples/.`,
		Example: `  pnn run examples/estimators.toml
  pnn run examples/estimators.toml --external 'mine=python3 sampler.py'
  pnn run examples/cluster.toml --out sweep --shard 2/8`,
		Args: arguments("SPEC.toml"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := sweep.parseExternal(a); err != nil {
				return err
			}
			input, name, err := a.open(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			defer func() { _ = input.Close() }()
			spec, err := experiments.ReadSpec(input, name, sweep.selection)
			if err != nil {
				return err
			}
			if sweep.out == "" {
				stem := strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))
				sweep.out = strings.ReplaceAll(stem, " ", "-") + "-results"
			}
			return a.runSweep(cmd.Context(), spec, sweep)
		},
	}
	sweep.add(cmd, "", "the `DIR` for the results (default: the spec's name with -results)")
	sweep.external = addExternalFlags(cmd)
	sweep.external.addGeneratorFlag(cmd)
	return cmd
}

// sweepFlags are the flags that run, benchmark and reproduce share.
type sweepFlags struct {
	selection experiments.Selection
	out       string
	shard     shardValue
	fresh     bool
	external  *externalFlags
}

func (s *sweepFlags) parseExternal(a *app) error {
	err := s.external.parse(a)
	s.selection.External, s.selection.Generators = s.external.methods, s.external.generators
	return err
}

func (s *sweepFlags) add(cmd *cobra.Command, out, outUsage string) {
	flags := cmd.Flags()
	flags.StringVar(&s.out, "out", out, outUsage)
	flags.BoolVar(&s.selection.Quick, "quick", false, "use the spec's small sizes")
	flags.StringSliceVar(&s.selection.Only, "only", nil, "run only the experiments of these `NAMES`")
	flags.StringSliceVar(&s.selection.Redo, "redo", nil,
		"measure the methods or experiments of these `NAMES` again, and keep the rest")
	flags.Var(&s.shard, "shard", "run only the I-th of N parts, counting from 1")
	flags.BoolVar(&s.fresh, "fresh", false, "first discard the trials in the folder, whatever their spec")
}

func (a *app) runSweep(ctx context.Context, spec *experiments.Spec, s sweepFlags) error {
	if s.fresh && s.shard.count > 0 {
		return usagef("--fresh would discard the other shards: remove the folder before the shards start")
	}
	sameCommand := "the same command"
	if s.selection.Redo != nil {
		sameCommand += " without --redo"
	}
	if s.fresh && s.selection.Redo != nil {
		return usagef("give --fresh to discard all trials, or --redo to keep the others, but not both")
	}
	if err := plots.CheckReportFolder(s.out); err != nil {
		return err
	}
	progress := sweepProgress{app: a}
	// The program does not wait for a long trial to end, so neither can this note.
	noteResuming := sync.OnceFunc(func() {
		progress.note(fmt.Sprintf("the finished trials are in %s, and %s goes on from there", s.out, sameCommand))
	})
	defer context.AfterFunc(ctx, noteResuming)()
	err := experiments.Run(ctx, spec, s.out, experiments.Options{
		Shard: s.shard.index, Shards: s.shard.count, Fresh: s.fresh,
		Jobs: a.jobs, MaxBytes: a.maxBytes, Version: programVersion(),
		Progress: progress.step, Note: progress.note,
	})
	progress.clear()
	switch {
	case ctx.Err() != nil:
		noteResuming()
		return ctx.Err()
	case s.shard.count > 0 && err == nil:
		a.notef("shard %d of %d is complete: 'pnn plot %s' merges the shards", s.shard.index, s.shard.count, s.out)
		if a.json {
			return a.printJSON(record{{"out", s.out}, {"shard", s.shard.index}, {"shards", s.shard.count}})
		}
		return nil
	case s.shard.count > 0 || err != nil && !errors.Is(err, experiments.ErrTrialsFailed):
		return err
	}
	return errors.Join(err, a.report(ctx, []string{s.out}, s.out, plots.SVG))
}

// sweepProgress shows a bar on a terminal, and elsewhere a line for each experiment.
type sweepProgress struct {
	app        *app
	mu         sync.Mutex
	bar        *progressbar.ProgressBar
	experiment string
}

func (p *sweepProgress) step(experiment string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil {
		p.bar = p.app.newProgress(experiment, total)
	}
	if experiment != p.experiment && !isTerminal(p.app.stderr) {
		p.app.notef("%s: from trial %d of %d", experiment, done, total)
	}
	p.experiment = experiment
	p.bar.Describe(fmt.Sprintf("%-22s", experiment))
	_ = p.bar.Set(done)
}

func (p *sweepProgress) note(message string) {
	p.clear()
	p.app.notef("%s", message)
}

func (p *sweepProgress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// shardValue is a flag for I/N. Both are 0 until it is set.
type shardValue struct{ index, count int }

func (v *shardValue) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("use I/N with 1 ≤ I ≤ N, such as 2/8")
	}
	*v = shardValue{index, count}
	return nil
}
func (*shardValue) String() string { return "" }
func (*shardValue) Type() string   { return "I/N" }
