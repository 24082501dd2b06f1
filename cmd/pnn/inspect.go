package main

import (
	"io"

	"github.com/spf13/cobra"

	"example.com/pnn/datasets"
	"example.com/pnn/internal/advice"
)

func newInspectCommand(a *app) *cobra.Command {
	var flags *sceneFlags
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Say how a file is read",
		Long: `Prints a file's format, the role and unit of each column, whether it lies in the
plane, on the globe or on the sky, its points by shape, their extent and sizes,
and what was left out and why. Every command reads a file this way, given the
same flags. A point's radius is its semi-major axis, the distance at which a
Gaussian is cut off, or half the diagonal of the box around any other.`,
		Example: `  pnn inspect quakes.csv
  pnn inspect sources.csv --semi-major r0 --semi-minor r1 --azimuth PA --unit arcsec`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			scene, reading, err := a.readScene(cmd.Context(), args[0], flags)
			if err != nil {
				return err
			}
			summary := datasets.Summarize(inputName(args[0]), scene, reading)
			if a.json {
				return a.printJSON(summary)
			}
			_, err = io.WriteString(a.stdout, summary.Text(advice.AsFlags))
			return err
		},
	}
	flags = addSceneFlags(cmd)
	return cmd
}
