package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/batch"
)

type queryCommand struct {
	*app
	method      string
	options     estimate.Options
	at          []uncertain.Vec
	atTexts     placeTexts
	queriesPath string
	pointsPath  string
	self        bool
	within      string
	threshold   float64
	top         int
	scene       *sceneFlags
	external    *externalFlags
}

func newQueryCommand(a *app) *cobra.Command {
	c := &queryCommand{app: a}
	var names []string
	var list strings.Builder
	for _, m := range estimate.Methods() {
		names = append(names, m.Name)
		fmt.Fprintf(&list, "\n  %-18s %s", m.Name, m.Summary)
	}
	cmd := &cobra.Command{
		Use:   "query FILE (--at X,Y | --queries FILE | --uncertain-queries FILE | --self)",
		Short: "Find which points can be nearest, and how probably",
		Long: `Prints the points that can be nearest to each query, most probable first. In a
geographic scene a query is LON,LAT. With --threshold or --top, a point that the
method's error leaves open is kept, and marked undecided. The methods are:
` + list.String(),
		Example: `  pnn query disks.csv --at 2.5,3 --at 4,1
  pnn query quakes.csv --at -116.5,33.2 --top 3
  pnn query disks.csv --queries places.csv --method adaptive --eps 0.001 --threshold 0.25
  pnn query disks.csv --self --nearest 3 --within 2`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.checkFlags(cmd.Flags(), args[0]); err != nil {
				return err
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags, o := cmd.Flags(), &c.options
	flags.Var(&c.atTexts, "at", "ask at this place; may be repeated")
	flags.StringVar(&c.queriesPath, "queries", "", "ask at each x,y in `FILE`")
	flags.StringVar(&c.pointsPath, "uncertain-queries", "",
		"ask for each point of the scene in `FILE`, wherever it really is")
	flags.String("queries-as", "", "read either file with these `FLAGS`, and not with the scene's")
	flags.BoolVar(&c.self, "self", false, "ask for each point of the scene, among the others")
	flags.Var((*countValue)(&o.Nearest), "nearest", "give the probability of being among the `K` nearest")
	flags.StringVar(&c.within, "within", "", "count only points within this `DISTANCE`, such as 2.5 or 500m")
	flags.StringVar(&c.method, "method", names[0], "the `METHOD`, from the list above")
	completeFlag(cmd, "method", names...)
	flags.Float64Var(&c.threshold, "threshold", 0, "keep the points with probability at least `P`")
	flags.Var((*countValue)(&c.top), "top", "keep the `N` most probable points")
	flags.Float64Var(&o.Eps, "eps", estimate.DefaultEps, "the `ERROR` allowed in each probability")
	addEstimatorFlags(cmd, o)
	c.external = addExternalFlags(cmd)
	c.external.addParamFlag(cmd)
	c.scene = addSceneFlags(cmd)
	return cmd
}

// addEstimatorFlags adds the flags that tune a method, but for --eps.
func addEstimatorFlags(cmd *cobra.Command, o *estimate.Options) {
	flags := cmd.Flags()
	flags.Float64Var(&o.Delta, "delta", estimate.DefaultDelta, "the `CHANCE` that a randomized method exceeds that error")
	flags.Uint64Var(&o.Seed, "seed", 0, "the `SEED` of a randomized method")
	flags.BoolVar(&o.AllQueries, "all-queries", false, "take enough Monte-Carlo rounds for --eps to hold everywhere at once")
	flags.Var((*countValue)(&o.Rounds), "rounds", "take `N` Monte-Carlo rounds, whatever --eps needs")
	flags.Var((*countValue)(&o.M), "m", "let spiral take the `N` nearest locations, whatever --eps needs")
	flags.Var((*countValue)(&o.Samples), "samples", "let discretize draw `N` locations for each continuous point")
	addTiesFlag(cmd, &o.Ties)
	addMetricFlag(cmd, &o.Metric)
}

// checkFlags finds bad usage before a large scene is read.
func (c *queryCommand) checkFlags(flags *pflag.FlagSet, path string) error {
	if err := c.external.parse(c.app); err != nil {
		return err
	}
	method, err := c.external.lookup(c.method)
	sources := []bool{len(c.atTexts) > 0, c.queriesPath != "", c.pointsPath != "", c.self}
	sources = slices.DeleteFunc(sources, func(given bool) bool { return !given })
	isChance := func(p float64) bool { return 0 < p && p < 1 }
	switch {
	case err != nil:
		return usageError{err}
	case len(sources) == 0:
		return usagef("say where to ask, with --at X,Y or --queries FILE, or who asks, with --uncertain-queries FILE or --self")
	case len(c.atTexts) > 0 && c.queriesPath != "":
		return usagef("use --at or --queries, not both")
	case len(sources) > 1:
		return usagef("use only one of --at, --queries, --uncertain-queries and --self")
	case flags.Changed("queries-as") && c.pointsPath+c.queriesPath == "":
		return usagef("--queries-as goes with --queries or --uncertain-queries")
	case path == "-" && (c.queriesPath == "-" || c.pointsPath == "-"):
		return usagef("only one file can be standard input")
	case !isChance(c.options.Eps):
		return usagef("--eps must lie between 0 and 1, not %v", c.options.Eps)
	case !isChance(c.options.Delta):
		return usagef("--delta must lie between 0 and 1, not %v", c.options.Delta)
	case !(0 <= c.threshold && c.threshold <= 1):
		return usagef("--threshold must lie between 0 and 1, not %v", c.threshold)
	case (c.threshold > 0 || c.top > 0) && !method.Can(estimate.Probabilities):
		return usagef("--threshold and --top need probabilities, which %s does not give", method.Name)
	}
	needs := c.options.Needs()
	if c.matches() {
		needs |= estimate.UncertainQueries
	}
	if flags.Changed("within") {
		needs |= estimate.DistanceLimit
	}
	if lack, ok := errors.AsType[*estimate.CapabilityError](method.Check(needs)); ok {
		return usagef("%s use --method %s", lack.Reason, english.WordSeries(lack.Instead, "or"))
	}
	return refuseZero(flags, "top", "nearest", "rounds", "m", "samples")
}

func (c *queryCommand) matches() bool { return c.self || c.pointsPath != "" }

func (c *queryCommand) run(ctx context.Context, path string) error {
	scene, err := c.loadScene(ctx, path, c.scene)
	if err != nil {
		return err
	}
	if c.at, err = c.places(scene, c.atTexts); err != nil {
		return err
	}
	if c.scene.set.Changed("within") {
		if c.options.Within, err = scene.ParseLength(c.within); err != nil {
			return usagef("--within: %w", err)
		} else if c.options.Within == 0 {
			return usagef("--within must be positive")
		}
	}
	c.options.Jobs, c.options.MaxBytes = c.jobs, c.maxBytes
	question := batch.Question{Scene: scene, Options: c.options, Threshold: c.threshold, Top: c.top}
	if c.matches() {
		return c.match(ctx, question)
	}
	estimator, release, err := c.external.newEstimator(ctx, c.method, scene, question.EstimatorOptions())
	if err != nil {
		return err
	}
	defer release()
	info := estimator.Info()
	if info.Method.Diagram {
		if _, _, err := c.project(scene); err != nil {
			return err
		}
	}
	c.describe(info)
	return c.answer(ctx, question.AtPlaces(estimator, c.source(ctx, scene)), nil)
}

// match answers for the points of --uncertain-queries, or with --self for the scene's own.
func (c *queryCommand) match(ctx context.Context, question batch.Question) (err error) {
	var b *batch.Batch
	points := question.Scene.Points
	if c.self {
		b, err = question.ForSelf(ctx, c.method)
	} else if points, err = c.loadQueryPoints(ctx, question.Scene); err == nil {
		b, err = question.ForPoints(ctx, c.method, points)
	}
	if errors.Is(err, batch.ErrContinuousQuery) {
		return usagef("%w: use --method exact", err)
	}
	if err != nil {
		return err
	}
	if slices.ContainsFunc(points, func(p uncertain.Point) bool { return p.Exists() < 1 }) {
		c.notef("a query that may not exist is answered given that it does")
	}
	if b.Sampled > 0 {
		c.describeSampling(b.Sampled, len(points))
	} else {
		c.describe(b.Info)
	}
	progress := c.newProgress("matching", len(points))
	defer func() { _ = progress.Finish() }()
	return c.answer(ctx, b, progress)
}

func (c *queryCommand) describeSampling(sampled, all int) {
	o := c.options
	if o.AllQueries {
		c.warn("--all-queries has no effect on continuous queries")
	}
	bound := fmt.Sprint(o.Eps)
	if o.Rounds > 0 {
		bound = "its error_bound"
	}
	c.notef("%d of %d asking points are continuous, and their answers are sampled: "+
		"each is within %s with probability %v", sampled, all, bound, 1-o.Delta)
}

func (c *queryCommand) source(ctx context.Context, scene datasets.Scene) iter.Seq2[datasets.Query, error] {
	if c.queriesPath != "" {
		return c.queries(ctx, c.queriesPath, scene, c.scene)
	}
	return func(yield func(datasets.Query, error) bool) {
		for _, at := range c.at {
			if !yield(datasets.Query{At: at}, nil) {
				return
			}
		}
	}
}

// describe says what an approximate method promises, and warns of flags that it ignores.
func (c *queryCommand) describe(info estimate.Info) {
	name, o := info.Method.Name, c.options
	for _, flag := range []struct {
		name    string
		ignored bool
	}{
		{"eps", o.Eps != estimate.DefaultEps && !info.Method.Approximate},
		{"delta", o.Delta != estimate.DefaultDelta && !info.Method.Randomized},
		{"all-queries", o.AllQueries && info.Rule != estimate.AllQueries},
		{"rounds", o.Rounds > 0 && info.Rounds == 0},
		{"m", o.M > 0 && info.M == 0},
		{"samples", o.Samples > 0 && info.Samples == 0},
	} {
		if flag.ignored {
			c.warn(fmt.Sprintf("--%s has no effect on %s here", flag.name, name))
		}
	}
	if info.Tolerance > 0 {
		c.warn(fmt.Sprintf("%s is approximate here: each ellipse is a polygon within %.3g of it; %s is exact", name, info.Tolerance, info.Method.Direct))
	}
	switch {
	case c.json: // the object has these fields
	case info.Rounds > 0:
		where := "at any one query"
		if o.AllQueries {
			where = "at all queries at once"
		}
		c.notef("%s: %d rounds (rule: %s); the error is at most %.3g %s, with probability %v", name, info.Rounds, info.Rule, info.Eps, where, 1-info.Delta)
	case info.M > 0:
		c.notef("%s: the %d nearest locations (spread %.3g); each probability is at most %.3g too low", name, info.M, info.Spread, info.Eps)
	case info.Samples > 0:
		c.notef("%s: %d locations for each continuous point; the error is at most %.3g, with probability %v", name, info.Samples, info.Eps, 1-info.Delta)
	}
}
