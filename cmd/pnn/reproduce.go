package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/pnn/experiments"
)

func newReproduceCommand(a *app) *cobra.Command {
	var sweep sweepFlags
	cmd := &cobra.Command{
		Use:   "reproduce",
		Short: "Check the paper's claims",
		Long: `Run the experiments that test the paper's claims, and print a ledger with a
verdict on each. The folder gets CSV tables, figures, and index.html, which shows
them all. The exit code is 1 if a claim fails; timings never decide it.

An interrupted run goes on where it stopped. A finished one is measured again.`,
		Example: `  pnn reproduce --quick
  pnn reproduce --only noise --out noise`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			spec, err := experiments.Paper(sweep.selection)
			if err != nil {
				return usageError{err}
			}
			if sweep.out == "" {
				return usagef("--out needs a folder")
			}
			return a.runSweep(cmd.Context(), spec, sweep)
		},
	}
	sweep.add(cmd, "results", "the `DIR` for the results")
	return cmd
}

// printLedger writes paragraphs on a terminal, since a claim does not fit on a line, and CSV in a pipe.
func (a *app) printLedger(results *experiments.Results) error {
	if !isTerminal(a.stdout) {
		return results.WriteLedger(a.stdout)
	}
	width, _, err := term.GetSize(int(a.stdout.(*os.File).Fd()))
	if err != nil || width < 40 {
		width = 80
	}
	_, err = io.WriteString(a.stdout, ledgerText(results.Ledger, width))
	return err
}

func ledgerText(ledger []experiments.Claim, width int) string {
	const margin = 12
	var text strings.Builder
	for _, c := range ledger {
		text.WriteString(wrap(fmt.Sprintf("%-*s", margin, strings.ToUpper(c.Verdict)), c.Where+". "+c.Statement, width))
		findings := slices.Concat(c.Measured, c.Power, c.Timings)
		if c.Verdict == "not tested" || c.Failed() {
			findings = append(findings, c.Rule)
		}
		if c.Stress != "" {
			findings = append(findings, c.Stress)
		}
		for _, finding := range findings {
			text.WriteString(wrap(strings.Repeat(" ", margin)+"- ", finding, width))
		}
	}
	return text.String()
}

// wrap breaks text into lines that hang beside a label.
func wrap(label, text string, width int) string {
	var lines, line = "", label
	for i, word := range strings.Fields(text) {
		if i > 0 && utf8.RuneCountInString(line+word) > width {
			lines, line = lines+strings.TrimRight(line, " ")+"\n", strings.Repeat(" ", len(label))
		}
		line += word + " "
	}
	return lines + strings.TrimRight(line, " ") + "\n"
}

// verdicts sums up a ledger, and returns an error if a claim failed.
func (a *app) verdicts(ledger []experiments.Claim) error {
	count := map[string]int{}
	var failed []string
	for _, c := range ledger {
		if count[c.Verdict]++; c.Failed() {
			failed = append(failed, c.Where)
		}
	}
	var tally []string
	for _, v := range experiments.Verdicts() {
		tally = append(tally, fmt.Sprintf("%d %s", count[v.Name], v.Name))
	}
	a.notef("verdicts: %s", strings.Join(tally, ", "))
	if failed != nil {
		return fmt.Errorf("the measurements contradict %s", strings.Join(failed, "; "))
	}
	return nil
}
