package main

import (
	"github.com/spf13/cobra"

	"example.com/pnn/experiments"
	"example.com/pnn/internal/units"
)

func newBenchmarkCommand(a *app) *cobra.Command {
	var sweep sweepFlags
	var version int
	cmd := &cobra.Command{
		Use:   "benchmark",
		Short: "Run the standard suite, and say which method is quickest where",
		Long: `Measures every method, and any of your own, on a fixed suite of scenes: every
kind of point, and the paper's constructions, at uniform queries and at hard ones.
Discrete scenes are judged against the exact PVD. It takes about three minutes on
two cores; --quick has one size and one seed of each.

It prints the quickest method for each scene and accuracy. The folder gets CSV
tables, a chart of error against time for each family, and index.html.

An interrupted run goes on where it stopped. A finished one is measured again.`,
		Example: `  pnn benchmark --quick
  pnn benchmark --external 'mine=python3 sampler.py' --only sparse-disks,small-k`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := sweep.parseExternal(a); err != nil {
				return err
			}
			spec, err := experiments.Benchmark(sweep.selection)
			if cmd.Flags().Changed("suite") {
				spec, err = experiments.BenchmarkOfVersion(version, sweep.selection)
			}
			if err != nil {
				return usageError{err}
			}
			if sweep.out == "" {
				return usagef("--out needs a folder")
			}
			return a.runSweep(cmd.Context(), spec, sweep)
		},
	}
	sweep.add(cmd, "benchmark-results", "the `DIR` for the results")
	cmd.Flags().IntVar(&version, "suite", 0, "run this `VERSION` of the suite (default: the latest)")
	sweep.external = addExternalFlags(cmd)
	cmd.Flags().Lookup("only").Usage = "run only the families of these `NAMES`"
	return cmd
}

// printRaces writes one line for each scene and accuracy on a terminal, and the whole table in a pipe.
func (a *app) printRaces(section experiments.Section) error {
	defer func() {
		for _, note := range section.RankingNotes() {
			a.notef("%s", note)
		}
	}()
	if !isTerminal(a.stdout) {
		return section.WriteRaces(a.stdout)
	}
	var records []record
	for _, ranking := range section.Races {
		winner, took := ranking.First.Method, units.Seconds(ranking.First.Seconds)
		if ranking.Close() {
			winner += " ≈ " + ranking.Second.Method
		}
		if ranking.WithBuild {
			last := &records[len(records)-1]
			*last = append(*last, field{"with its build", winner}, field{"a query then", took})
			continue
		}
		records = append(records, record{
			{"family", ranking.Family}, {"scene", ranking.Scene}, {"accuracy", ranking.Accuracy},
			{"quickest", winner}, {"a query", took},
		})
	}
	if records == nil {
		return nil
	}
	return a.printRecords(records...)
}
