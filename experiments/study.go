package experiments

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/internal/parallel"
)

// study is what some folders hold, merged: the experiments of their specs, and an outcome for each trial.
type study struct {
	spec    *spec.Spec
	folders []*folder
	// commands holds the command that measures each experiment alone.
	commands map[*spec.Experiment]string
	outcomes map[trialName]outcome
}

// trialName tells apart the trials of merged specs.
type trialName struct{ id, key string }

// folder is an archive with its latest spec.
type folder struct {
	*archive
	spec *spec.Spec
	// unfinished holds the redos that lack some trials of the study, and lacking counts those.
	unfinished map[int]bool
	lacking    int
}

func readStudy(dirs []string) (*study, error) {
	folders, err := readFolders(dirs)
	if err != nil {
		return nil, err
	}
	merged := folders[0].spec.Empty()
	s := &study{merged, folders, map[*spec.Experiment]string{}, map[trialName]outcome{}}
	for _, f := range folders {
		for i, added := range merged.Merge(f.spec) {
			s.commands[added] = cmp.Or(s.commands[added], f.commandOf(f.spec.Experiments[i]))
		}
		f.unfinished, f.lacking = f.unfinishedRedos(idsOf(f.spec.Trials()))
	}
	for _, trial := range merged.Trials() {
		o, err := s.merge(trial)
		if err != nil {
			return nil, err
		}
		s.outcomes[trialName{trial.ID, trial.Key}] = o
	}
	return s, nil
}

// readFolders takes the shards of one folder together, even if they are named one by one.
func readFolders(dirs []string) ([]*folder, error) {
	if len(dirs) == 0 {
		return nil, errors.New("no folder of results was given")
	}
	var homes []string
	parts := map[string][]store.Part{}
	for _, dir := range dirs {
		read, err := store.Read(dir)
		if err != nil {
			return nil, err
		}
		if len(read) == 0 {
			return nil, fmt.Errorf("%s has no results: 'pnn run' and 'pnn reproduce' make them", dir)
		}
		home := filepath.Clean(SweepFolder(dir))
		if parts[home] == nil {
			homes = append(homes, home)
		}
		parts[home] = append(parts[home], read...)
	}
	var folders []*folder
	for _, home := range homes {
		s, err := storedSpec(latest(parts[home]))
		if err != nil {
			return nil, err
		}
		stored, err := newArchive(parts[home])
		if err != nil {
			return nil, err
		}
		folders = append(folders, &folder{archive: stored, spec: s})
	}
	return folders, nil
}

func (f *folder) commandOf(e *spec.Experiment) string {
	if f.spec.Benchmark > 0 {
		return command(f.spec, f.spec.Selected...)
	}
	return command(f.spec, e.Name) + " --out " + e.Name
}

func (s *study) outcomeOf(trial spec.Trial) outcome {
	return s.outcomes[trialName{trial.ID, trial.Key}]
}

// command returns the shell command that measures everything.
func (s *study) command() string {
	var commands []string
	for _, f := range s.folders {
		commands = appendNew(commands, command(f.spec, f.spec.Selected...))
	}
	return strings.Join(commands, "; ")
}

func appendNew(lines []string, line string) []string {
	if slices.Contains(lines, line) {
		return lines
	}
	return append(lines, line)
}

// machines describes those that measured, and that a table's trials may come from.
func (s *study) machines() (lines []string) {
	used := map[store.Machine]bool{}
	for _, o := range s.outcomes {
		if o.Record == nil {
			continue
		}
		for _, machine := range o.part.Manifest.MachinesOf(o.Record) {
			used[machine] = true
		}
	}
	for _, f := range s.folders {
		for _, part := range f.parts {
			for _, machine := range part.Manifest.Machines {
				if used[machine] {
					lines = appendNew(lines, machine.String())
				}
			}
		}
	}
	return lines
}

const maxNotes = 10

// section returns the trials of an experiment, with nothing drawn from them yet.
func (s *study) section(e *spec.Experiment) (Section, tidy.Rows) {
	section := Section{Name: e.Name, Title: e.Title, About: e.About, Command: s.commands[e]}
	if trials := e.Trials(); len(trials) > 0 && trials[0].Experiment.Name != e.Name {
		section.Title += " (" + e.Name + ")"
		section.Notes = append(section.Notes, fmt.Sprintf(
			"%s is the experiment %s of another folder, kept apart since its settings, files or commands differ",
			e.Name, trials[0].Experiment.Name))
	}
	var measured []spec.Trial
	reasons := map[string]bool{}
	note := func(trial spec.Trial, outcome, reason string) {
		if !reasons[reason] && len(reasons) < maxNotes {
			reasons[reason] = true
			section.Notes = append(section.Notes, fmt.Sprintf("%s %s: %s", outcome, trial.Key, reason))
		}
	}
	for _, trial := range e.Trials() {
		switch o := s.outcomeOf(trial); {
		case o.Record == nil:
			section.Missing++
		case o.Skipped != "" && e.Budget > 0:
			section.Skipped++
			omission := Omission{trial.Key, trial.Params.Text("method"), o.Costly, o.Skipped}
			section.Omissions = append(section.Omissions, omission)
		case o.Skipped != "":
			section.Skipped++
			note(trial, "skipped", o.Skipped)
		case o.Failed != "":
			section.Failed++
			note(trial, "failed", o.Failed)
		default:
			measured = append(measured, trial)
		}
	}
	rows := s.rowsOf(measured)
	for _, row := range rows {
		section.Rows = append(section.Rows, row)
	}
	e.Counters = countersIn(e, rows)
	section.Columns = append(e.Params(), e.Measured()...)
	return section, rows
}

// rowsOf decodes on all cores, since that is much of the time to open a large store.
func (s *study) rowsOf(trials []spec.Trial) tidy.Rows {
	rows := make(tidy.Rows, len(trials))
	_ = parallel.For(context.Background(), 0, len(trials), func(_, i int) error {
		rows[i] = s.outcomeOf(trials[i]).row(trials[i])
		return nil
	})
	return rows
}

// row returns a measured trial's parameters and values and, if it was timed, the machine.
func (o outcome) row(trial spec.Trial) tidy.Row {
	row := make(tidy.Row, len(trial.Params)+bytes.Count(o.Values, []byte(":"))+1)
	maps.Copy(row, trial.Params)
	o.AddValues(row)
	if trial.Experiment.Timed {
		var machines []string
		for _, machine := range o.part.Manifest.MachinesOf(o.Record) {
			if o.Machine == 0 {
				machine.Program += " of results format 1" // two builds from source may both be "(devel)"
			}
			machines = appendNew(machines, machine.Identity())
		}
		row["machine"] = strings.Join(machines, "; ")
	}
	return row
}

// countersIn names the columns that outside methods added to the rows.
func countersIn(e *spec.Experiment, rows tidy.Rows) []string {
	if e.Outside == nil {
		return nil
	}
	columns := map[string]bool{}
	for _, row := range rows {
		for column := range row {
			columns[column] = true
		}
	}
	for _, column := range e.Reserved() {
		delete(columns, column)
	}
	return slices.Sorted(maps.Keys(columns))
}
