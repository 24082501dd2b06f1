package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
	"example.com/pnn/generators"
	"example.com/pnn/lowerbounds"
)

// generateCommand holds the flags of "pnn generate".
type generateCommand struct {
	*app
	params   generators.Params
	output   string
	moves    int
	external externalFlags
}

func newGenerateCommand(a *app) *cobra.Command {
	c := &generateCommand{app: a}
	params := &c.params
	var names []string
	var list strings.Builder
	for _, g := range generators.All() {
		names = append(names, g.Name)
		fmt.Fprintf(&list, "\n  %-18s %s", g.Name, g.Summary)
	}
	cmd := &cobra.Command{
		Use:   "generate NAME --n N",
		Short: "Write a construction, or a random scene",
		Long: "Writes a scene as CSV, or as JSON with --json. The same seed gives the same bytes.\n" +
			"With --search, NAME may also be the file of a scene to start from.\n" + list.String(),
		Example: `  pnn generate cubic --n 12 -o cubic.csv
  pnn generate discrete --n 100 --k 5 --rho 10 --seed 7 -o discrete.json
  pnn generate disjoint --n 10 --lambda 8 --search 500 -o hard.csv
  pnn generate hard.csv --search 500 --seed 2 -o harder.csv
  pnn generate mine --n 50 --external-generator 'mine=python3 spiral.py' --param twist=2
  pnn generate uniform --n 1000 | pnn query - --at 15,15`,
		Args:      arguments("NAME"),
		ValidArgs: names,
		RunE:      func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), cmd.Flags(), args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var((*countValue)(&params.N), "n", "the number `N` of uncertain points")
	flags.StringVarP(&c.output, "output", "o", "-", "write to `FILE`: .csv, .json or .geojson, which .gz may follow")
	flags.Uint64Var(&params.Seed, "seed", 0, "the `SEED` of the random choices")
	flags.IntVar(&params.K, "k", 0,
		"the number `K` of a point's locations, parts, or cells along a side (2 for quartic) (default 4)")
	flags.Float64Var(&params.Rho, "rho", 0, "the `RATIO` of the greatest to the least location probability (default 1)")
	flags.Float64Var(&params.Lambda, "lambda", 0,
		"the `RATIO` of the greatest to the least radius (default: radii in 0.1 to 0.5)")
	flags.Float64Var(&params.Scale, "scale", 0, "multiply the size of each point by `FACTOR` (default 1)")
	flags.Float64Var(&params.Clustering, "clustering", 0,
		"gather points in clusters `FACTOR` times denser than the scene")
	flags.Float64Var(&params.Noise, "noise", 0, "move each point or location by up to `DISTANCE` in x and y")
	flags.IntVar(&params.Corners, "corners", 0, "the number `N` of corners of each polygon (default 4)")
	flags.Float64Var(&params.Fatness, "fatness", 0, "the `RATIO` of a polygon's outer to its inner radius (default 3)")
	flags.BoolVar(&params.Disjoint, "disjoint", false, "keep polygons apart")
	flags.Float64Var(&params.Exists, "exists", 0, "the `PROBABILITY` that each point exists (default 1)")
	flags.IntVar(&params.Beads, "beads", 0, "the number `B` of beads of nested (default n/3)")
	flags.Float64Var(&params.Eps, "eps", 0, "the `ERROR` that light-weights defeats (default 0.05)")
	flags.IntVar(&c.moves, "search", 0, "then try `MOVES` random moves, and keep those that lose no vertex of the nzvd")
	c.external.addGeneratorFlag(cmd)
	c.external.addTimeoutFlag(cmd)
	c.external.addParamFlag(cmd)
	return cmd
}

func (c *generateCommand) run(ctx context.Context, flags *pflag.FlagSet, name string) error {
	if err := c.external.parse(c.app); err != nil {
		return err
	}
	ending := filepath.Ext(strings.TrimSuffix(strings.ToLower(c.output), ".gz"))
	if c.output != "-" && !slices.Contains([]string{".csv", ".json", ".geojson"}, ending) {
		return usagef("-o %s: a scene's file ends in .csv or .json (or .geojson), which .gz may follow", c.output)
	}
	if c.moves < 0 {
		return usagef("--search needs a positive number of moves, not %d", c.moves)
	}
	scene, err := c.firstScene(ctx, flags, name)
	if err != nil {
		return err
	}
	if c.moves > 0 {
		if err := c.search(ctx, &scene); err != nil {
			return err
		}
	}
	return c.writeScene(c.output, scene)
}

// firstScene takes a name for an outside generator, a built-in one, or a file, in that order.
func (c *generateCommand) firstScene(ctx context.Context, flags *pflag.FlagSet, name string) (datasets.Scene, error) {
	outside := slices.IndexFunc(c.external.generators, func(g external.Generator) bool { return g.Name == name })
	builtIn := slices.ContainsFunc(generators.All(), func(g generators.Generator) bool { return g.Name == name })
	_, statErr := os.Stat(name)
	switch {
	case outside < 0 && c.external.generators != nil:
		return datasets.Scene{}, usagef("--external-generator does not name %s", name)
	case outside < 0 && !builtIn && (statErr == nil || name == "-" || filepath.Ext(name) != ""):
		return c.readStart(ctx, flags, name)
	case !flags.Changed("n"):
		return datasets.Scene{}, usagef(`required flag(s) "n" not set`)
	case outside >= 0:
		params, err := c.external.onlyParams()
		err = cmp.Or(err, refuseKnobs(flags, "an outside generator, whose parameters go in --param", "noise"))
		if err != nil {
			return datasets.Scene{}, err
		}
		return c.external.generators[outside].Generate(ctx, c.params.N, c.params.Seed, params)
	}
	if err := c.checkKnobs(flags, name); err != nil {
		return datasets.Scene{}, err
	}
	points, err := generators.Generate(name, c.params)
	if err != nil {
		return datasets.Scene{}, usageError{err}
	}
	return datasets.Scene{Points: points}, nil
}

func (c *generateCommand) readStart(ctx context.Context, flags *pflag.FlagSet, path string) (datasets.Scene, error) {
	if c.moves == 0 {
		return datasets.Scene{}, usagef("%s is no generator, and a file is only a start for --search", path)
	}
	if err := refuseKnobs(flags, "a file", "n", "noise"); err != nil {
		return datasets.Scene{}, err
	}
	return c.loadScene(ctx, path, addSceneFlags(new(cobra.Command)))
}

// refuseKnobs refuses the flags of the built-in generators, and some others.
func refuseKnobs(flags *pflag.FlagSet, source string, others ...string) error {
	for _, g := range generators.All() {
		others = append(others, g.Knobs...)
	}
	for _, name := range others {
		if name != "seed" && flags.Changed(name) {
			return usagef("--%s does not go with %s", name, source)
		}
	}
	return nil
}

func (c *generateCommand) search(ctx context.Context, scene *datasets.Scene) error {
	if scene.Geographic {
		return errors.New("--search needs a scene in the plane, which 'pnn convert --project' makes of this one")
	}
	options := diagram.Options{Jobs: c.jobs, MaxBytes: c.maxBytes}
	found, err := lowerbounds.Search(ctx, scene.Points, c.moves, c.params.Seed, options)
	if err != nil {
		return err
	}
	c.notef("the search went from %d to %d vertices", found.Start.Vertices, found.Counts.Vertices)
	scene.Points = found.Points
	return nil
}

// checkKnobs refuses a zero that would silently mean the default, and warns of
// flags that the named generator ignores.
func (a *app) checkKnobs(flags *pflag.FlagSet, name string) error {
	all := generators.All()
	chosen := slices.IndexFunc(all, func(g generators.Generator) bool { return g.Name == name })
	if chosen < 0 {
		return nil // Generate lists the names
	}
	var err error
	flags.Visit(func(flag *pflag.Flag) {
		hasKnob := func(g generators.Generator) bool { return slices.Contains(g.Knobs, flag.Name) }
		switch {
		case !slices.ContainsFunc(all, hasKnob):
		case flag.Name == "seed" && (flags.Changed("noise") || flags.Changed("search")):
		case !hasKnob(all[chosen]):
			a.warn(fmt.Sprintf("--%s has no effect on %s", flag.Name, name))
		case flag.Name != "seed" && err == nil:
			err = refuseZero(flags, flag.Name)
		}
	})
	return err
}

func (a *app) writeScene(path string, scene datasets.Scene) error {
	switch {
	case path == "-" && a.json:
		return datasets.WriteJSON(a.stdout, scene)
	case path == "-":
		return datasets.WriteCSV(a.stdout, scene)
	}
	if err := datasets.WriteFile(path, scene); err != nil || !a.json {
		return err
	}
	return a.printJSON(map[string]any{"file": path, "n": len(scene.Points)})
}
