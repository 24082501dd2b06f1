package experiments

import "example.com/pnn/experiments/internal/tidy"

// Results is all that follows from the stored trials of one spec.
type Results struct {
	Title string
	// Command is the shell command that measures everything.
	Command string
	// Quick and Partial say that the spec was run with [Selection].Quick, or with Only.
	Quick, Partial bool
	// Benchmark is the version of the standard suite, if that is the spec.
	Benchmark int
	// Ledger judges the paper's claims. It is empty for other specs.
	Ledger []Claim
	// Findings sums up the experiments in a few sentences.
	Findings []Finding
	// Sections has one entry for each experiment.
	Sections []Section
	// Machines describes the programs and computers that measured.
	Machines []string
	// Gaps names the shards, or counts the trials, that are still to be run.
	Gaps []string
}

// Section is the outcome of one experiment.
type Section struct {
	Name, Title, About string
	// Command is the shell command that measures and draws this experiment alone.
	Command string
	// Rows holds each measured trial by Columns: its parameters, then what was
	// measured. A value is a float64, a string or a bool.
	Columns []string
	Rows    []map[string]any
	// Scenes describes each family, file or generator in a line.
	Scenes []string
	Charts []Chart
	Tables []Table
	// Warnings names the keys of charts and tables that had no effect.
	Warnings []string
	// Skipped, Failed and Missing count the other trials, and Notes gives the reasons.
	Skipped, Failed, Missing int
	Notes                    []string
	// An experiment with a budget expects to skip trials. They are in Omissions, and Remarks sums them up.
	Omissions []Omission
	Remarks   []string
	// Races ranks the methods on the scenes that have a family.
	Races []Race

	// unrounded holds the numbers of the Tables.
	unrounded []resultTable
}

// Load merges the stores in some folders, those of their shards included.
func Load(dirs ...string) (*Results, error) {
	stored, err := readStudy(dirs)
	if err != nil {
		return nil, err
	}
	s := stored.spec
	results := &Results{
		Title: s.Title, Command: stored.command(), Quick: s.Quick, Partial: s.Selected != nil,
		Benchmark: s.Benchmark, Machines: stored.machines(), Gaps: stored.gaps(),
	}
	complete := map[string]tidy.Rows{}
	var trials []tidy.Rows
	for _, e := range s.Experiments {
		section, rows := stored.section(e)
		section.present(e, rows)
		// A user cannot change pnn's own specs, whose quick forms leave some keys idle.
		if s.IsPaper() || s.Benchmark > 0 {
			section.Warnings = nil
		}
		trials = append(trials, rows)
		results.Sections = append(results.Sections, section)
		if section.Skipped+section.Failed+section.Missing == 0 {
			complete[e.Name] = rows
		}
	}
	if s.IsPaper() {
		results.judge(s, complete)
	}
	results.addFindings(s, trials)
	distinguishTitles(results.Sections)
	return results, nil
}
