package main

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/experiments/compare"
)

type compareCommand struct {
	*app
	comparison  compare.Comparison
	queriesPath string
	view        boxValue
	files       comparisonFiles
	external    *externalFlags
	scene       *sceneFlags
}

func newCompareCommand(a *app) *cobra.Command {
	c := &compareCommand{app: a, view: boxValue{wraps: true}}
	c.comparison = compare.Comparison{Places: compare.Places{Count: 1000}, Repeats: 1}
	cmd := &cobra.Command{
		Use:   "compare FILE",
		Short: "Measure the error, time and memory of each method",
		Long: `Measures methods against exact answers: those of the probabilistic Voronoi diagram
where that fits in memory and in the budget, and otherwise of the direct sum.

The error at a query is the largest in any point's probability. For a method that
only names points it is 1 if they are wrong, so the mean error of expected is how
often its point is not the most probable. A violation is a query at which a method
breaks its promise. Query times are for one core.

--workload says where the random queries lie: uniform in the scene's box; data,
drawn from the points themselves; contested, where the exact answer has the most
entropy; or vertices, in the faces around the vertices of the scene's diagram.

--everywhere asks once in every cell of the arrangement of all bisectors, which
gives the worst error over the plane. It is for small discrete scenes, or for a
small --view of any, and turns on --all-queries.

A method whose build outlasts the --budget is left out, and one whose queries do
is cut short. Both are named. There is no budget with --methods or --everywhere,
unless you give one.`,
		Example: `  pnn compare disks.csv -o frontier.svg
  pnn compare points.csv --methods spiral,adaptive --eps 0.1,0.01,0.001 --everywhere
  pnn compare points.csv --workload vertices --top 3 --error-map errors.png
  pnn compare large.csv --view 100,100,101,101 --local
  pnn compare disks.csv --external 'mine=python3 sampler.py'`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.checkFlags(cmd.Flags(), args[0]); err != nil {
				return err
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags, o, places := cmd.Flags(), &c.comparison, &c.comparison.Places
	flags.StringSliceVar(&o.Methods, "methods", nil,
		"the `METHODS`, as in 'pnn query --help' (default: all that suit the scene and fit)")
	flags.Float64SliceVar(&o.Eps, "eps", []float64{0.1, 0.03}, "the `ERRORS` to allow each approximate method")
	flags.Lookup("eps").DefValue = "0.1,0.03" // pflag would print six decimals
	flags.StringVar(&c.queriesPath, "queries", "", "ask at each x,y in `FILE`")
	flags.String("queries-as", "", "read that file with these `FLAGS`, and not with the scene's")
	flags.Var((*countValue)(&places.Count), "random", "ask at `N` random places")
	flags.StringVar((*string)(&places.Workload), "workload", "",
		"the `KIND` of random places: "+strings.Join(compare.Workloads(), ", ")+" (default: uniform)")
	flags.BoolVar(&places.Everywhere, "everywhere", false, "ask in every cell of the arrangement of bisectors")
	flags.Var(&c.view, "view", "ask only in this box (WEST,SOUTH,EAST,NORTH on the globe)")
	flags.BoolVar(&places.Local, "local", false, "build each diagram, the reference too, only where it meets --view")
	flags.Var((*countValue)(&places.Window), "window",
		"as --view with --local, for a square whose PVD has at most about `N` faces")
	flags.Var((*countValue)(&o.Top), "top", "also score each method's first `K` points")
	flags.Float64Var(&o.Threshold, "threshold", 0, "also score the points that it puts at or above probability `P`")
	flags.DurationVar(&o.Budget, "budget", 0,
		"give each method this `TIME` to build, and as much for queries; 0 is no limit (default: 1s, more for a large scene)")
	flags.Var((*countValue)(&o.Repeats), "repeats", "take each timing `N` times, and show the median and range")
	c.external = addExternalFlags(cmd)
	c.external.addParamFlag(cmd)
	flags.Lookup("param").Usage = "sweep such a program's own parameter, by `NAME=VALUE,...` (may be repeated)"
	flags.StringVar(&o.Reference, "reference", "",
		"the `METHOD` of the exact answers: "+strings.Join(compare.References(), ", ")+" (default: the first that suits)")
	c.files.addFlags(flags)
	flags.Var((*countValue)(&o.Options.Nearest), "nearest", "compare the probabilities of being among the `K` nearest")
	addEstimatorFlags(cmd, &o.Options)
	flags.Lookup("seed").Usage += ", and of random queries"
	completeFlag(cmd, "methods", allMethods()...)
	completeFlag(cmd, "workload", compare.Workloads()...)
	completeFlag(cmd, "reference", compare.References()...)
	c.scene = addSceneFlags(cmd)
	return cmd
}

func allMethods() []string {
	var names []string
	for _, m := range estimate.Methods() {
		names = append(names, m.Name)
	}
	return names
}

// checkFlags completes the comparison, and finds bad usage before a large scene is read.
func (c *compareCommand) checkFlags(flags *pflag.FlagSet, path string) error {
	if err := c.external.parse(c.app); err != nil {
		return err
	}
	o := &c.comparison
	everywhere := o.Places.Everywhere
	switch fromFile := flags.Changed("queries"); {
	case flags.Changed("methods") && len(o.Methods) == 0:
		return usagef("--methods is empty")
	case !(0 < o.Options.Delta && o.Options.Delta < 1):
		return usagef("--delta must lie between 0 and 1")
	case fromFile && everywhere || flags.Changed("random") && (fromFile || everywhere):
		return usagef("use only one of --queries, --random and --everywhere")
	case flags.Changed("queries-as") && !fromFile:
		return usagef("--queries-as needs --queries")
	case fromFile && c.queriesPath == "":
		return usagef("--queries needs a file")
	case path == "-" && c.queriesPath == "-":
		return usagef("only one file can be standard input")
	case fromFile && (flags.Changed("workload") || flags.Changed("window")):
		return usagef("--workload and --window choose their own places, so they do not go with --queries")
	case o.Budget < 0:
		return usagef("--budget cannot be negative")
	}
	if err := c.files.check(flags); err != nil {
		return err
	}
	for i, name := range o.Methods {
		o.Methods[i] = strings.TrimSpace(name)
	}
	if !flags.Changed("budget") {
		o.Budget = compare.DefaultBudget
	}
	if !flags.Changed("all-queries") {
		o.Options.AllQueries = everywhere
	}
	o.Places.View, o.External, o.PerQuery = c.view.box, c.external.variants(), c.files.perQuery != ""
	o.Options.Jobs, o.Options.MaxBytes = c.jobs, c.maxBytes
	o.Note, o.Warn, o.Progress = func(message string) { c.notef("%s", message) }, c.warn, c.showProgress
	if err := o.Check(); err != nil {
		return usageError{err}
	}
	return refuseZero(flags, "random", "repeats", "window", "top", "threshold", "nearest", "rounds", "m", "samples")
}

func (c *compareCommand) showProgress(method string, queries int) (add func(int), finish func()) {
	bar := c.newProgress(method, queries)
	return func(done int) { _ = bar.Add(done) }, func() { _ = bar.Finish() }
}

func (c *compareCommand) run(ctx context.Context, path string) error {
	questions, err := c.ask(ctx, path)
	if err != nil {
		return err
	}
	result, err := c.comparison.Run(ctx, questions)
	if err != nil {
		return err
	}
	if result.OverBudget() {
		c.notef("the budget is %v: raise it with --budget, or lift it with --budget 0", result.Budget)
	}
	if len(result.Rows) == 0 {
		return cmp.Or(result.Failure, errors.New("every method was left out"))
	}
	return errors.Join(c.printComparison(result), c.files.write(ctx, c.comparison, result), result.Failure)
}

func (c *compareCommand) ask(ctx context.Context, path string) (compare.Questions, error) {
	scene, err := c.loadScene(ctx, path, c.scene)
	if err != nil {
		return compare.Questions{}, err
	}
	if places := &c.comparison.Places; c.queriesPath != "" {
		places.Given = []uncertain.Vec{}
		for query, err := range c.queries(ctx, c.queriesPath, scene, c.scene) {
			if err != nil {
				return compare.Questions{}, err
			}
			places.Given = append(places.Given, query.At)
		}
	}
	questions, err := c.comparison.Ask(ctx, scene)
	switch {
	case errors.Is(err, compare.ErrBadView):
		err = usageError{err}
	case compare.IsTooLarge(err):
		err = errors.New("the diagram that places these queries does not fit in memory: " +
			"take a small --view or --window, raise the limit with --max-memory, or ask at other places")
	}
	return questions, err
}
