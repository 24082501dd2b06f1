package spec

import (
	"maps"
	"path/filepath"
	"slices"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
	"example.com/pnn/generators"
)

func (p *parser) scene(t *tomltree.Table, e *Experiment, m measure.Measure) Scene {
	t = p.allow(t, slices.Concat(keysOf(sceneKnobs), fileKeys, sceneOverrides, []string{familyColumn})...)
	var scene Scene
	switch {
	case t.Has(fileColumn):
		forbid(t, keysOf(sceneKnobs), fileKeys, "a file")
		scene = p.fileScene(t, e)
	case t.Has("generator") && t.Has("n"):
		forbid(t, fileKeys, keysOf(sceneKnobs), "a generator")
		oneOf("generator", generatorNames()...)(t, "generator")
		scene = Scene{Grid: readGrid(t, sceneKnobs)}
	default:
		t.Failf("", "a scene needs a generator and n, or a file")
	}
	if p.trials += scene.Grid.size() * e.Grid.size() * float64(len(e.Seeds)); p.trials > maxTrials {
		t.Failf("", "the grids have more than %d combinations: split the spec", maxTrials)
	}
	if t.Err() != nil {
		return scene
	}
	if family := tomltree.One(t, familyColumn, ""); namePattern.MatchString(family) {
		scene.Grid[familyColumn] = []any{family}
	} else if t.Has(familyColumn) {
		t.Failf(familyColumn, "a family needs a name of at most 64 small letters, digits, - and _")
	}
	readOverrides(t, scene.Grid, m)
	for _, params := range scene.Grid.expand() {
		if m.Generators != nil && !slices.Contains(m.Generators, params.Text("generator")) {
			t.Failf("generator", "the measure %q takes only the generators %v", m.Name, m.Generators)
		}
		if scene.File == nil {
			checkGenerator(t, params)
		}
	}
	return scene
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

func checkGenerator(t *tomltree.Table, params tidy.Row) {
	name := params.Text("generator")
	for _, key := range keysOf(sceneKnobs) {
		if t.Has(key) && key != "generator" && !measure.GeneratorTakes(name, key) {
			t.Failf(key, "the generator %q has no %s", name, key)
		}
	}
	if err := generators.Check(name, measure.GeneratorParams(params)); err != nil {
		t.Failf("n", "%w", err)
	}
}

func (p *parser) fileScene(t *tomltree.Table, e *Experiment) Scene {
	path := tomltree.One(t, fileColumn, "")
	if slices.ContainsFunc(e.Scenes, func(s Scene) bool { return slices.Contains(s.Grid[fileColumn], any(path)) }) {
		t.Failf(fileColumn, "the experiment has %s twice, so its rows could not be told apart", path)
	}
	file := p.file(t, fileColumn, path)
	readOptions(t, file)
	return Scene{Grid: Grid{fileColumn: {path}}, File: file}
}

// file digests the file at a path that is relative to the spec.
func (p *parser) file(t *tomltree.Table, key, path string) *measure.File {
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.dir, path)
	}
	file, err := measure.NewFile(path)
	if err != nil {
		t.Failf(key, "%w", err)
	}
	return file
}
