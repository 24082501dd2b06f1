package spec

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tomltree"
)

// fileScenes returns a scene for each file that an entry names.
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
