package spec

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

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

func (p *parser) fileScenes(t *tomltree.Table, files map[string]bool) (scenes []Scene) {
	given := tomltree.One(t, fileColumn, "")
	for _, path := range p.match(t, given) {
		if files[path] {
			t.Failf(fileColumn, "the experiment has %s twice, so its rows could not be told apart", path)
		}
		files[path] = true
		scene := Scene{Grid: Grid{fileColumn: {path}}, File: p.file(t, fileColumn, path)}
		if path != given {
			scene.Pattern = given
		}
		readOptions(t, scene.File)
		scenes = append(scenes, scene)
	}
	return scenes
}

// match returns the files that a pattern matches, in the order of their names. A file's own name is no pattern.
func (p *parser) match(t *tomltree.Table, pattern string) (paths []string) {
	_, err := os.Stat(p.resolve(pattern))
	if err == nil || !strings.ContainsAny(pattern, "*?[") {
		return []string{pattern}
	}
	// The spec's own folder may have a bracket in its name.
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
	matches, err := filepath.Glob((&parser{dir: literal.Replace(p.dir)}).resolve(pattern))
	if err != nil {
		t.Failf(fileColumn, "%s: %w", pattern, err)
	}
	for _, path := range matches {
		// As in a shell, a hidden file matches only a pattern that starts with its dot.
		hidden := strings.HasPrefix(filepath.Base(path), ".") && !strings.HasPrefix(filepath.Base(pattern), ".")
		if info, err := os.Stat(path); hidden || err == nil && info.IsDir() {
			continue
		}
		if relative, err := filepath.Rel(p.dir, path); err == nil && !filepath.IsAbs(pattern) {
			path = relative
		}
		paths = append(paths, filepath.ToSlash(path))
	}
	if paths == nil {
		t.Failf(fileColumn, "no file matches %s", p.resolve(pattern))
	}
	slices.Sort(paths)
	return paths
}

// resolve takes a path as relative to the spec.
func (p *parser) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(p.dir, path)
}

// file digests the file at a path that is relative to the spec.
func (p *parser) file(t *tomltree.Table, key, path string) *measure.File {
	file, err := measure.NewFile(p.resolve(path))
	if err != nil {
		t.Failf(key, "%w", err)
	}
	return file
}
