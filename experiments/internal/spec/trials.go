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
}

// Trials returns the trials of all experiments, in the order of their tables.
func (s *Spec) Trials() []Trial {
	var trials []Trial
	for _, e := range s.Experiments {
		trials = append(trials, e.Trials()...)
	}
	return trials
}

// Trials expands the grids. A parameter that has no effect on a trial is left
// out of it, so that no measurement is repeated and then counted twice.
func (e *Experiment) Trials() []Trial {
	m := measure.Lookup(e.Measure)
	var trials []Trial
	seen := map[string]bool{}
	for _, scene := range e.Scenes {
		grid := Grid{}
		maps.Copy(grid, e.Grid)
		maps.Copy(grid, scene.Grid)
		for _, seed := range e.Seeds {
			grid[seedColumn] = append(grid[seedColumn], float64(seed))
		}
		for _, params := range grid.expand() {
			m.Prune(params, e.Queries)
			key := e.Name + " " + params.Key(paramColumns)
			if !seen[key] {
				seen[key] = true
				trials = append(trials, Trial{e, scene.File, params, key, e.Name + " " + params.Key(sceneColumns)})
			}
		}
	}
	return trials
}

// expand returns every combination of values. Later columns vary faster.
func (g Grid) expand() tidy.Rows {
	rows := tidy.Rows{{}}
	for _, column := range paramColumns {
		if len(g[column]) == 0 {
			continue
		}
		var longer tidy.Rows
		for _, row := range rows {
			for _, value := range g[column] {
				row = maps.Clone(row)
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

// Params returns the columns that the experiment sets.
func (e *Experiment) Params() []string {
	return slices.DeleteFunc(slices.Clone(paramColumns), func(column string) bool {
		inScene := slices.ContainsFunc(e.Scenes, func(s Scene) bool { return s.Grid[column] != nil })
		return !inScene && e.Grid[column] == nil && column != seedColumn
	})
}

// Measured returns the columns that the experiment measures.
func (e *Experiment) Measured() []string {
	columns, params := slices.Clone(measure.Lookup(e.Measure).Columns), e.Params()
	return slices.DeleteFunc(columns, func(column string) bool {
		return !e.Timed && tidy.IsTiming(column) || e.omits(column) || slices.Contains(params, column)
	})
}
