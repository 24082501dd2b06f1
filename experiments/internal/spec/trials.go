package spec

import (
	"maps"
	"slices"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
)

// Trial is one measurement.
type Trial struct {
	Experiment *Experiment
	// File is nil for a generated scene.
	File   *measure.File
	Params tidy.Row
	// Key names the trial within its spec. Trials with one SceneKey share their scene and queries.
	Key, SceneKey string
	// ID is the same for two trials, of any specs, exactly when the same inputs decide their results.
	ID string
}

// Trials returns the trials of all experiments, in the order of their tables.
func (s *Spec) Trials() []Trial {
	var trials []Trial
	for _, e := range s.Experiments {
		trials = append(trials, e.Trials()...)
	}
	return trials
}

// Trials returns the experiment's trials. Callers share the result, and must not change it.
func (e *Experiment) Trials() []Trial {
	if e.trials == nil {
		e.trials = e.expand()
	}
	return e.trials
}

// expand leaves out of each trial the parameters that have no effect on it,
// so that no measurement is repeated and then counted twice.
func (e *Experiment) expand() (trials []Trial) {
	prune, shared := measure.Lookup(e.Measure).Pruner(e.Queries), e.sharedInputs()
	columns := e.columns()
	sceneEnd := slices.Index(columns, seedColumn) + 1
	listed := map[string]bool{}
	for _, scene := range e.Scenes {
		for _, params := range e.gridOf(scene).expand(columns) {
			seed := params[seedColumn]
			prune(params)
			e.pruneOutside(scene, params, seed)
			sceneKey := e.Name + " " + params.Key(columns[:sceneEnd])
			key := sceneKey
			if rest := params.Key(columns[sceneEnd:]); rest != "" {
				key += " " + rest
			}
			if listed[key] {
				continue
			}
			listed[key] = true
			trials = append(trials, Trial{
				Experiment: e, File: scene.File, Params: params,
				Key: key, SceneKey: sceneKey, ID: e.identify(shared, scene, params),
			})
		}
	}
	return trials
}

// gridOf returns all that is swept on one scene.
func (e *Experiment) gridOf(scene Scene) Grid {
	grid := Grid{}
	for _, part := range []Grid{e.Grid, e.OwnGrid, scene.Grid, scene.OwnGrid} {
		maps.Copy(grid, part)
	}
	for _, seed := range e.Seeds {
		grid[seedColumn] = append(grid[seedColumn], float64(seed))
	}
	return grid
}

// combinations bounds the number of trials on one scene.
func (e *Experiment) combinations(scene Scene) float64 {
	return scene.Grid.size() * scene.OwnGrid.size() * e.Grid.size() * e.OwnGrid.size() * float64(len(e.Seeds))
}

// pruneOutside keeps the parameters of outside programs to their own trials. Such a generator may use the seed.
func (e *Experiment) pruneOutside(scene Scene, params tidy.Row, seed any) {
	drop := func(grid Grid) {
		for column := range grid {
			delete(params, column)
		}
	}
	if _, outside := find(scene.Outside, params.Text("generator")); outside {
		params[seedColumn] = seed
	} else {
		drop(scene.OwnGrid)
	}
	if _, outside := find(e.Outside, params.Text("method")); !outside {
		drop(e.OwnGrid)
	}
}

// expand returns every combination of values. Later columns vary faster.
func (g Grid) expand(columns []string) tidy.Rows {
	rows := tidy.Rows{{}}
	for _, column := range columns {
		values := g[column]
		if len(values) == 0 {
			continue
		}
		longer := make(tidy.Rows, 0, len(rows)*len(values))
		for _, row := range rows {
			for i, value := range values {
				if i > 0 {
					row = maps.Clone(row)
				}
				row[column] = value
				longer = append(longer, row)
			}
		}
		rows = longer
	}
	return rows
}

// size is the number of combinations, as a float so that it cannot overflow.
func (g Grid) size() float64 {
	size := 1.0
	for _, values := range g {
		size *= float64(max(1, len(values)))
	}
	return size
}

// columns lists, in the order of a table, every parameter that the experiment could set.
func (e *Experiment) columns() []string {
	seed := slices.Index(paramColumns, seedColumn)
	return union(slices.Concat(paramColumns[:seed], e.GeneratorParams(), paramColumns[seed:]), e.MethodParams())
}

// Params returns the columns that the experiment sets.
func (e *Experiment) Params() []string {
	set := map[string]bool{seedColumn: true}
	note := func(grids ...Grid) {
		for _, grid := range grids {
			for column := range grid {
				set[column] = true
			}
		}
	}
	for _, part := range append([]*Experiment{e}, e.joined...) {
		note(part.Grid, part.OwnGrid)
	}
	for _, scene := range e.allScenes() {
		note(scene.Grid, scene.OwnGrid)
	}
	return slices.DeleteFunc(e.columns(), func(column string) bool { return !set[column] })
}

// allScenes includes those of the experiments that were joined to this one.
func (e *Experiment) allScenes() []Scene {
	scenes := slices.Clip(e.Scenes)
	for _, other := range e.joined {
		scenes = append(scenes, other.Scenes...)
	}
	return scenes
}

// Pattern returns the pattern that a scene's file matched, or "" if the file was named alone.
func (e *Experiment) Pattern(file string) string {
	for _, scene := range e.allScenes() {
		if scene.Pattern != "" && slices.Contains(scene.Grid[fileColumn], any(file)) {
			return scene.Pattern
		}
	}
	return ""
}

// Measured returns the columns that the experiment measures.
func (e *Experiment) Measured() []string {
	columns, params := slices.Concat(measure.Lookup(e.Measure).Columns, e.Counters), e.Params()
	return slices.DeleteFunc(columns, func(column string) bool {
		return !e.Timed && tidy.IsTiming(column) || e.omits(column) || slices.Contains(params, column)
	})
}
