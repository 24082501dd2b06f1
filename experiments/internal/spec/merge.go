package spec

import (
	"fmt"
	"slices"
)

// Empty returns the spec without its experiments, to merge specs into.
func (s *Spec) Empty() *Spec {
	empty := *s
	empty.Experiments = nil
	return &empty
}

// Merge gives the spec the experiments of another, and returns what became of each.
func (s *Spec) Merge(other *Spec) (merged []*Experiment) {
	// The ledger and the suite share no table with another command's trials, nor with those of another edition.
	alike := s.Command() == other.Command() && s.Benchmark == other.Benchmark && s.Ledger == other.Ledger
	if alike && other.Selected == nil {
		s.Selected = nil
	} else if alike && s.Selected != nil {
		s.Selected = union(s.Selected, other.Selected)
	}
	s.Quick = s.Quick || other.Quick
	for _, e := range other.Experiments {
		merged = append(merged, s.add(e, alike))
	}
	return merged
}

// add lets an experiment share the table of one with its name, if it may join and their rows
// can be told apart. Otherwise it gets a name of its own.
func (s *Spec) add(e *Experiment, join bool) *Experiment {
	for number := 1; ; number++ {
		name := e.Name
		if number > 1 {
			name = fmt.Sprintf("%s-%d", e.Name, number)
		}
		i := slices.IndexFunc(s.Experiments, func(own *Experiment) bool { return own.Name == name })
		if i < 0 {
			added := *e
			added.Name, added.trials = name, e.Trials()
			s.Experiments = append(s.Experiments, &added)
			return &added
		}
		if join && s.Experiments[i].join(e) {
			return s.Experiments[i]
		}
	}
}

// join adds the trials of other, unless one would have the parameters of a different trial.
func (e *Experiment) join(other *Experiment) bool {
	if e.sharedInputs() != other.sharedInputs() {
		return false
	}
	ids := map[string]string{}
	for _, trial := range e.Trials() {
		ids[trial.Key] = trial.ID
	}
	var added []Trial
	for _, trial := range other.Trials() {
		switch ids[trial.Key] {
		case "":
			added = append(added, trial)
		case trial.ID:
		default:
			return false
		}
	}
	e.trials, e.joined = slices.Concat(e.trials, added), append(e.joined, other)
	e.Outside = union(e.Outside, other.Outside)
	return true
}

// union returns items, followed by those of more that it lacks.
func union[T comparable](items, more []T) []T {
	items = slices.Clone(items)
	for _, item := range more {
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return items
}
