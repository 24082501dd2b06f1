package spec

import (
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
