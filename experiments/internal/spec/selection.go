package spec

import (
	"fmt"
	"slices"

	"example.com/pnn/experiments/internal/tomltree"
)

// Only returns the spec with just the named experiments and families of scenes, or all if none is named.
func (s *Spec) Only(names []string) (*Spec, error) {
	for _, name := range names {
		if err := tomltree.Known("experiment", name, s.selectable()); err != nil {
			return nil, err
		}
	}
	part := *s
	if len(names) == 0 {
		return &part, nil
	}
	part.Selected, part.Experiments, part.whole = names, nil, s.Experiments
	for _, e := range s.Experiments {
		if slices.Contains(names, e.Name) {
			part.Experiments = append(part.Experiments, e)
			continue
		}
		kept := *e
		kept.trials = nil
		kept.Scenes = slices.DeleteFunc(slices.Clone(e.Scenes), func(scene Scene) bool {
			return !slices.Contains(names, scene.family())
		})
		if len(kept.Scenes) > 0 {
			part.Experiments = append(part.Experiments, &kept)
		}
	}
	return &part, nil
}

// selectable lists the names of the experiments and families.
func (s *Spec) selectable() (names []string) {
	for _, e := range s.Experiments {
		names = append(names, e.Name)
		for _, scene := range e.Scenes {
			if family := scene.family(); family != "" && !slices.Contains(names, family) {
				names = append(names, family)
			}
		}
	}
	return names
}

func (s Scene) family() string {
	family, _ := append(s.Grid[familyColumn], nil)[0].(string)
	return family
}

// Whole undoes [Spec.Only].
func (s *Spec) Whole() *Spec {
	if s.whole == nil {
		return s
	}
	whole := *s
	whole.Selected, whole.Experiments, whole.whole = nil, s.whole, nil
	return &whole
}

// Keeping widens the spec's selection by all that an earlier one had, as far as the spec still has it.
func (s *Spec) Keeping(earlier *Spec) *Spec {
	if s.Selected == nil {
		return s
	}
	kept := earlier.Selected
	if kept == nil {
		kept = collect(earlier.Experiments, func(e *Experiment) string { return e.Name })
	}
	whole := s.Whole()
	names := slices.DeleteFunc(whole.selectable(), func(name string) bool {
		return !slices.Contains(s.Selected, name) && !slices.Contains(kept, name)
	})
	wider, _ := whole.Only(names) // they are all known
	switch wider.countScenes() {
	case s.countScenes():
		return s
	case whole.countScenes():
		return whole
	default:
		return wider
	}
}

func (s *Spec) countScenes() (count int) {
	for _, e := range s.Experiments {
		count += len(e.Scenes)
	}
	return count
}

// Add gives the spec an experiment of another, and returns it as it then stands. With join, that shares
// the table of one with its name if their rows can be told apart. Otherwise it gets a name of its own.
func (s *Spec) Add(e *Experiment, join bool) *Experiment {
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
