package main

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pnn/experiments"
	"example.com/pnn/internal/table"
	"example.com/pnn/plots"
)

func newPlotCommand(a *app) *cobra.Command {
	var out string
	var names []string
	cmd := &cobra.Command{
		Use:   "plot DIR...",
		Short: "Draw tables, charts and the report again from stored results",
		Long: `Merge the trials that 'pnn run' or 'pnn reproduce' stored in some folders, and
write their tables, charts and index.html. Nothing is measured. Shards inside a
folder are found, and any that are missing or unfinished are named.

Files in the formats that you once asked for stay, and every later plot or run
keeps them up to date. One that you edited is first copied to NAME.yours-1.EXT.`,
		Example: `  pnn plot results --format pdf,tex
  pnn plot from-node-1 from-node-2 --out merged`,
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("DIR")(cmd, args[:min(1, len(args))])
		},
		RunE: func(cmd *cobra.Command, dirs []string) error {
			var formats []plots.Format
			for _, name := range names {
				format := strings.ToLower(strings.TrimSpace(name))
				if !slices.Contains(plots.Formats(), format) {
					return usagef("--format must be one of %s, not %q", strings.Join(plots.Formats(), ", "), name)
				}
				formats = append(formats, plots.Format(format))
			}
			return a.report(cmd.Context(), dirs, cmp.Or(out, experiments.SweepFolder(dirs[0])), formats...)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "write into this `DIR` (default: the first one, or the one that holds that shard)")
	cmd.Flags().StringSliceVar(&names, "format", []string{"svg"},
		"write each figure in these `FORMATS` too: pdf, png, ipe or tex; tex also writes the tables")
	completeFlag(cmd, "format", plots.Formats()...)
	return cmd
}

// report draws the results that are stored in dirs into out, and prints their summary.
func (a *app) report(ctx context.Context, dirs []string, out string, formats ...plots.Format) error {
	results, err := experiments.Load(dirs...)
	if err != nil {
		return err
	}
	report := plots.Report{Results: results, Formats: formats, Warn: a.warn}
	if err := report.Write(ctx, out); err != nil {
		return err
	}
	page := filepath.Join(out, "index.html")
	if err := a.printResults(results, page); err != nil {
		return err
	}
	for _, section := range results.Sections {
		for _, remark := range section.Remarks {
			a.notef("%s: %s", section.Name, table.Printable(remark))
		}
		for _, note := range slices.Concat(section.Notes, section.Warnings) {
			a.warn(table.Printable(note))
		}
	}
	for _, gap := range results.Gaps {
		a.warn(gap)
	}
	a.notef("the report is %s", page)
	if results.Ledger == nil {
		return nil
	}
	return a.verdicts(results.Ledger)
}

func (a *app) printResults(results *experiments.Results, page string) error {
	var sections []record
	for _, s := range results.Sections {
		sections = append(sections, record{
			{"experiment", s.Name}, {"measured", len(s.Rows)}, {"skipped", s.Skipped}, {"failed", s.Failed}, {"missing", s.Missing},
			{"table", filepath.Join(filepath.Dir(page), "tables", s.Name+".csv")},
		})
	}
	switch {
	case a.json:
		summary := record{{"report", page}, {"experiments", sections}, {"gaps", append([]string{}, results.Gaps...)}}
		if results.Ledger != nil {
			summary = append(summary, field{"ledger", results.Ledger})
		}
		if results.Benchmark > 0 {
			summary = append(summary, field{"version", results.Benchmark}, field{"quickest", results.Sections[0].Races})
		}
		return a.printJSON(summary)
	case results.Benchmark > 0:
		return a.printRaces(results.Sections[0])
	case results.Ledger != nil:
		return a.printLedger(results)
	default:
		return a.printRecords(sections...)
	}
}
