package experiments

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/store"
	"example.com/pnn/experiments/internal/tidy"
)

// study is a spec with the stored outcomes of its trials.
type study struct {
	spec    *spec.Spec
	parts   []store.Part
	records map[string]store.Record
}

func readStudy(dirs []string) (*study, error) {
	parts, err := readParts(dirs)
	if err != nil {
		return nil, err
	}
	s, err := storedSpec(parts[0])
	if err != nil {
		return nil, err
	}
	return &study{s, parts, mergeRecords(parts)}, nil
}

// command returns the shell command that measures everything.
func (s *study) command() string { return command(s.spec, s.spec.Selected...) }

func readParts(dirs []string) ([]store.Part, error) {
	var all []store.Part
	for _, dir := range dirs {
		parts, err := store.Read(dir)
		if err != nil {
			return nil, err
		}
		if len(parts) == 0 {
			return nil, fmt.Errorf("%s has no results: 'pnn run' and 'pnn reproduce' make them", dir)
		}
		all = append(all, parts...)
	}
	if len(all) == 0 {
		return nil, errors.New("no folder of results was given")
	}
	for _, part := range all {
		if part.Manifest.Fingerprint != all[0].Manifest.Fingerprint {
			return nil, fmt.Errorf("%s and %s hold the results of different specs, which cannot be merged", all[0].Dir, part.Dir)
		}
	}
	return all, nil
}

func command(s *spec.Spec, only ...string) string {
	words := []string{"pnn", s.Command()}
	words = append(words, suiteFlags(s)...)
	if s.Path != "" {
		words = append(words, shellWord(s.Path))
	}
	if part, err := s.Only(only); err == nil {
		for _, o := range part.Outside() {
			words = append(words, "--external", shellWord(o.Name+"="+o.Command))
		}
	}
	if s.Quick {
		words = append(words, "--quick")
	}
	if only != nil {
		words = append(words, "--only", strings.Join(only, ","))
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (s *study) machines() []string {
	var lines []string
	for _, part := range s.parts {
		for _, machine := range part.Manifest.Machines {
			if line := machine.String(); !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// gaps goes by the split into shards that was read last.
func (s *study) gaps() []string {
	shards := s.parts[len(s.parts)-1].Manifest.Shards
	lacking, all := map[int]int{}, map[int]int{}
	for i, trial := range s.spec.Trials() {
		shard := shardOf(i, max(1, shards))
		all[shard]++
		if _, stored := s.records[trial.Key]; !stored {
			lacking[shard]++
		}
	}
	var lines []string
	for _, shard := range slices.Sorted(maps.Keys(lacking)) {
		name := "the run"
		if shards > 0 {
			name = fmt.Sprintf("shard %d of %d", shard, shards)
		}
		if lacking[shard] == all[shard] && shards > 0 {
			lines = append(lines, name+" is missing")
		} else {
			lines = append(lines, fmt.Sprintf("%s is unfinished: it lacks %d of its %d trials", name, lacking[shard], all[shard]))
		}
	}
	return lines
}

const maxNotes = 10

// section returns the trials of an experiment, with nothing drawn from them yet.
func (s *study) section(e *spec.Experiment) (Section, tidy.Rows) {
	section := Section{Name: e.Name, Title: e.Title, About: e.About, Columns: append(e.Params(), e.Measured()...)}
	section.Command = command(s.spec, e.Name) + " --out " + e.Name
	if s.spec.Benchmark > 0 {
		section.Command = s.command()
	}
	var rows tidy.Rows
	reasons := map[string]bool{}
	note := func(trial spec.Trial, outcome, reason string) {
		if !reasons[reason] && len(reasons) < maxNotes {
			reasons[reason] = true
			section.Notes = append(section.Notes, fmt.Sprintf("%s %s: %s", outcome, trial.Key, reason))
		}
	}
	for _, trial := range e.Trials() {
		switch record, stored := s.records[trial.Key]; {
		case !stored:
			section.Missing++
		case record.Skipped != "" && e.Budget > 0:
			section.Skipped++
			section.Omissions = append(section.Omissions, Omission{trial.Key, trial.Params.Text("method"), record.Costly, record.Skipped})
		case record.Skipped != "":
			section.Skipped++
			note(trial, "skipped", record.Skipped)
		case record.Failed != "":
			section.Failed++
			note(trial, "failed", record.Failed)
		default:
			maps.Copy(trial.Params, record.Values)
			rows, section.Rows = append(rows, trial.Params), append(section.Rows, trial.Params)
		}
	}
	return section, rows
}
