package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/pnn/datasets"
)

type convertCommand struct {
	*app
	output, plane string
	sample        int
	seed          uint64
	scene         *sceneFlags
}

// sceneUnit is the value of a --project that names no unit.
const sceneUnit = "own"

func newConvertCommand(a *app) *cobra.Command {
	c := &convertCommand{app: a}
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a scene as it was read, as CSV, JSON or GeoJSON",
		Long: `Writes the points of any file that pnn reads in pnn's own form.
Without -o it prints CSV, or JSON with --json.`,
		Example: `  pnn convert quakes.csv -o quakes.json
  pnn convert quakes.csv --project=m --sample 200 --seed 1 -o plane.csv`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.checkFlags(cmd.Flags(), args[0]); err != nil {
				return err
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "-", "write to `FILE`: .csv, .json or .geojson, which .gz may follow")
	flags.StringVar(&c.plane, "project", "",
		"put a scene on the globe or the sky in its local plane, in its own `UNIT` or this one")
	flags.Lookup("project").NoOptDefVal = sceneUnit
	flags.Var((*countValue)(&c.sample), "sample", "keep `N` points, chosen at random, in their order")
	flags.Uint64Var(&c.seed, "seed", 0, "the `SEED` of the sample")
	c.scene = addSceneFlags(cmd)
	return cmd
}

func (c *convertCommand) checkFlags(flags *pflag.FlagSet, path string) error {
	ending := filepath.Ext(strings.TrimSuffix(strings.ToLower(c.output), ".gz"))
	input, _ := os.Stat(path) // A file that is not there is no other's twin.
	output, _ := os.Stat(c.output)
	switch {
	case c.output != "-" && !slices.Contains([]string{".csv", ".json", ".geojson"}, ending):
		return usagef("-o %s: a scene's file ends in .csv, .json or .geojson, which .gz may follow", c.output)
	case os.SameFile(input, output):
		return usagef("-o %s would replace the file that is read, and lose its other columns", c.output)
	case flags.Changed("seed") && !flags.Changed("sample"):
		c.warn("--seed has no effect without --sample")
	}
	return refuseZero(flags, "sample")
}

func (c *convertCommand) run(ctx context.Context, path string) error {
	scene, err := c.loadScene(ctx, path, c.scene)
	if err != nil {
		return err
	}
	if c.plane != "" {
		// The whole scene sets the plane, so that all samples share it.
		if scene, err = c.flatten(scene); err != nil {
			return err
		}
	}
	if n := len(scene.Points); c.sample > n {
		c.warn(fmt.Sprintf("--sample %d keeps all points, since there are only %d", c.sample, n))
	} else if c.sample > 0 {
		scene = scene.Sample(c.sample, c.seed)
	}
	return c.writeScene(c.output, scene)
}

func (c *convertCommand) flatten(scene datasets.Scene) (datasets.Scene, error) {
	if !scene.Geographic {
		c.warn("--project has no effect, since the scene is planar")
		return scene, nil
	}
	unit := c.plane
	if unit == sceneUnit {
		unit, _ = scene.LengthUnit()
	}
	flat, projection, err := scene.InPlane(unit)
	if err == nil {
		c.notef("%s; the file is in %s", strings.Replace(projection.String(), ", in km", "", 1), flat.Unit)
	}
	return flat, err
}
