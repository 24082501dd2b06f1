package main

import (
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"example.com/pnn/internal/memory"
)

// commands lists the constructor of each command.
var commands = []func(*app) *cobra.Command{
	newBenchmarkCommand, newBoundsCommand, newCompareCommand, newConvertCommand, newDiagramCommand, newExploreCommand,
	newFigureCommand, newGenerateCommand, newInspectCommand, newPlotCommand, newQueryCommand, newReproduceCommand,
	newRunCommand, newVersionCommand,
}

// version is set by the linker in release archives.
var version string

// app holds what all commands share: the streams and the global flags.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer

	jobs     int   // 0 means one for each core
	json     bool  // print one JSON object instead of a table
	maxBytes int64 // the memory that a diagram or stored rounds may take

	stdinTaken bool
}

func newRootCommand(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "pnn",
		Short: "Nearest-neighbour search among uncertain points",
		Long: `pnn finds which uncertain points can be nearest to a query, and how probably.
It builds their exact Voronoi diagrams, and checks the claims of the paper
"Nearest-Neighbor Searching Under Uncertainty II".

Results go to standard output: a table on a terminal, CSV in a pipe. A file
named - is standard input. The exit code is 0 on success, 1 on bad data or a
failed claim, 2 on bad usage, and 130 after Ctrl-C or SIGTERM.`,
		Example: `  pnn generate uniform --n 30 -o disks.csv
  pnn query disks.csv --at 2.5,3
  pnn diagram disks.csv -o disks.svg
  pnn reproduce --quick`,
		Version:       programVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)

	a.maxBytes = memory.Limit(0)
	flags := root.PersistentFlags()
	flags.Var((*countValue)(&a.jobs), "jobs", "use at most `N` cores (default: all)")
	flags.BoolVar(&a.json, "json", false, "print the result as one JSON object")
	flags.Var((*sizeValue)(&a.maxBytes), "max-memory",
		"refuse a diagram, index or stored rounds larger than `SIZE`; by default at most half of a container's memory")

	for _, newCommand := range commands {
		root.AddCommand(newCommand(a))
	}
	addReadingTopic(root)
	readIntegersAsDecimal(root)
	return root
}

func newVersionCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  pnn version",
		Args:    arguments(),
		RunE: func(*cobra.Command, []string) error {
			if a.json {
				return a.printJSON(map[string]string{"version": programVersion()})
			}
			_, err := io.WriteString(a.stdout, "pnn version "+programVersion()+"\n")
			return err
		},
	}
}

func programVersion() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}
