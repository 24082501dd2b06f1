package spec

import (
	"maps"
	"slices"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
	"example.com/pnn/generators"
)

// scenes reads one entry of an experiment's scenes, which a pattern may make several.
// Files holds the paths that the experiment has so far.
func (p *parser) scenes(t *tomltree.Table, e *Experiment, m measure.Measure, files map[string]bool) (scenes []Scene) {
	generatorKeys := append(keysOf(sceneKnobs), paramsKey)
	t = p.allow(t, slices.Concat(generatorKeys, fileKeys, sceneOverrides, []string{familyColumn})...)
	switch {
	case t.Has(fileColumn):
		forbid(t, generatorKeys, fileKeys, "a file")
		scenes = p.fileScenes(t, files)
	case t.Has("generator") && t.Has("n"):
		forbid(t, fileKeys, generatorKeys, "a generator")
		scenes = []Scene{p.generatorScene(t, e, m)}
	default:
		t.Failf("", "a scene needs a generator and n, or a file")
	}
	for _, scene := range scenes {
		readFamily(t, scene.Grid)
		readOverrides(t, scene.Grid, m)
		p.trials += e.combinations(scene)
		if p.trials > maxTrials {
			t.Failf("", "the grids have more than %d combinations: split the spec", maxTrials)
		}
		if t.Err() == nil {
			checkScene(t, scene, m)
		}
	}
	return scenes
}

func readFamily(t *tomltree.Table, grid Grid) {
	if !t.Has(familyColumn) {
		return
	}
	family := tomltree.One(t, familyColumn, "")
	if !namePattern.MatchString(family) {
		t.Failf(familyColumn, "a family needs a name of at most 64 small letters, digits, - and _")
	}
	grid[familyColumn] = []any{family}
}

func checkScene(t *tomltree.Table, scene Scene, m measure.Measure) {
	for _, params := range scene.Grid.expand(sceneColumns) {
		if m.Generators != nil && !slices.Contains(m.Generators, params.Text("generator")) {
			t.Failf("generator", "the measure %q takes only the generators %v", m.Name, m.Generators)
		}
		if scene.File == nil {
			checkGenerator(t, scene, params)
		}
	}
}

// readOverrides adds to a scene's grid the experiment's knobs that it sets for itself.
func readOverrides(t *tomltree.Table, grid Grid, m measure.Measure) {
	for _, k := range experimentKnobs {
		if !slices.Contains(sceneOverrides, k.key) || !t.Has(k.key) {
			continue
		}
		checkMeasureTakes(t, m, k.key)
		maps.Copy(grid, readGrid(t, []knob{k}))
	}
}

// forbid refuses the keys of the other source of scenes, unless this one has them too.
func forbid(t *tomltree.Table, keys, own []string, source string) {
	for _, key := range keys {
		if t.Has(key) && !slices.Contains(own, key) {
			t.Failf(key, "%s does not go with %s", key, source)
		}
	}
}

func generatorNames() []string {
	return collect(generators.All(), func(g generators.Generator) string { return g.Name })
}

func checkGenerator(t *tomltree.Table, scene Scene, params tidy.Row) {
	name := params.Text("generator")
	_, outside := find(scene.Outside, name)
	for _, key := range keysOf(sceneKnobs) {
		switch {
		case !t.Has(key) || key == "generator" || key == "n":
		case outside:
			t.Failf(key, "the outside generator %q has no %s: its own parameters go in params = { ... }", name, key)
		case !measure.GeneratorTakes(name, key):
			t.Failf(key, "the generator %q has no %s", name, key)
		}
	}
	if outside {
		return
	}
	if err := generators.Check(name, measure.GeneratorParams(params)); err != nil {
		t.Failf("n", "%w", err)
	}
}
