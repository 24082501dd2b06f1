package spec

import (
	"fmt"
	"maps"
	"slices"

	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
)

// paramsKey holds the parameters of outside methods in an experiment, and of outside generators in a scene.
const paramsKey = "params"

// Programs are the outside methods and generators that a spec may name.
type Programs struct {
	Methods    []external.Method
	Generators []external.Generator
}

func find(all []Outside, name string) (Outside, bool) {
	i := slices.IndexFunc(all, func(o Outside) bool { return o.Name == name })
	if i < 0 {
		return Outside{}, false
	}
	return all[i], true
}

// Outside lists the outside methods of all experiments, each once.
func (s *Spec) Outside() (all []Outside) {
	for _, e := range s.Experiments {
		all = union(all, e.Outside)
	}
	return all
}

// OutsideGenerators lists the outside generators of all scenes, each once.
func (s *Spec) OutsideGenerators() (all []Outside) {
	for _, e := range s.Experiments {
		for _, scene := range e.Scenes {
			all = union(all, scene.Outside)
		}
	}
	return all
}

// MethodParams names the parameters of the experiment's outside methods.
func (e *Experiment) MethodParams() []string {
	names := slices.Collect(maps.Keys(e.OwnGrid))
	for _, other := range e.joined {
		names = union(names, other.MethodParams())
	}
	return slices.Sorted(slices.Values(names))
}

// GeneratorParams names the parameters of its outside generators.
func (e *Experiment) GeneratorParams() []string {
	names := map[string]bool{}
	for _, scene := range e.allScenes() {
		for name := range scene.OwnGrid {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// Reserved lists the names that no counter can have.
func (e *Experiment) Reserved() []string {
	return slices.Concat(e.columns(), measure.Lookup(e.Measure).Reserved())
}

// CheckParam refuses a name that a parameter of the user's cannot have in the table of a measure.
func CheckParam(name string, m measure.Measure) error {
	switch {
	case slices.Contains(paramColumns, name), slices.Contains(m.Reserved(), name):
		return fmt.Errorf("pnn already has a column %s: give the parameter another name", name)
	case tidy.IsTiming(name):
		return fmt.Errorf("%s would pass for a measured time: give the parameter another name", name)
	}
	return tidy.CheckName("parameter", name)
}

// readParams returns the grid at the paramsKey, or nil.
func readParams(t *tomltree.Table, m measure.Measure) Grid {
	if tomltree.One[map[string]any](t, paramsKey, nil) == nil || t.Err() != nil {
		return nil
	}
	params, grid := t.Tables(paramsKey)[0], Grid{}
	for _, name := range params.Keys() {
		if err := CheckParam(name, m); err != nil {
			params.Failf(name, "%w", err)
		}
		grid[name] = params.List(name)
		checkParamValues(params, name, grid[name])
	}
	return grid
}

func checkParamValues(t *tomltree.Table, name string, values []any) {
	byText := map[string]any{}
	for _, value := range values {
		switch value.(type) {
		case float64, string, bool:
		default:
			t.Failf(name, "%s must be a number, text in quotes, true or false, or a list of those", name)
			return
		}
		text := tidy.Row{name: value}.Text(name)
		if text == "" {
			t.Failf(name, "%s cannot be empty, which in a table means that it does not apply", name)
		}
		if other, met := byText[text]; met && other != value {
			t.Failf(name, "%s has %s both with quotes and without, which a table could not tell apart", name, text)
		}
		byText[text] = value
	}
}

// generatorScene reads a scene that is made by generators, built in or not.
func (p *parser) generatorScene(t *tomltree.Table, e *Experiment, m measure.Measure) Scene {
	scene := Scene{Grid: readGrid(t, sceneKnobs), OwnGrid: readParams(t, m)}
	known := generatorNames()
	for _, g := range p.outside.Generators {
		known = append(known, g.Name)
		if slices.Contains(scene.Grid["generator"], any(g.Name)) {
			scene.Outside = append(scene.Outside, Outside{g.Name, g.Command})
		}
	}
	for _, name := range tomltree.All[string](t, "generator") {
		if err := tomltree.Known("generator", name, known); err != nil {
			t.Failf("generator", "%w (a program of your own is named by --external-generator NAME=COMMAND)", err)
		}
	}
	if t.Has(paramsKey) && scene.Outside == nil {
		t.Failf(paramsKey, "params are for an outside generator: a built-in one has its keys in the scene itself")
	}
	for _, name := range e.MethodParams() {
		if scene.OwnGrid[name] != nil {
			t.Failf(paramsKey, "%s is a parameter of both the generator and the methods: give one another name", name)
		}
	}
	return scene
}
