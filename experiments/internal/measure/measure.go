// Package measure takes one trial: from a scene and its parameters to a row of numbers.
package measure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/internal/tidy"
)

// Measure is a kind of trial.
type Measure struct {
	Name string
	// Needs is a key that a spec must give.
	Needs string
	// Generators, if not nil, lists the only scenes that the measure takes.
	Generators []string
	// Columns lists what is measured, and Main what is drawn by default.
	Columns, Main []string

	keys []string
	// seeded measures make random choices of their own.
	seeded bool
	take   func(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error)
}

// All lists the measures.
func All() []Measure { return slices.Clone(measures) }

var measures = append([]Measure{
	{
		Name: "complexity", take: complexity, keys: []string{"kind", "metric", "ties"},
		Columns: columns("vertices", "edges", "faces", "size", "size_bound", "vertices_per_point", "crowding", "count_seconds"),
		Main:    []string{"size", "count_seconds"},
	},
	estimatorsMeasure,
}, claimMeasures...)

// columns puts the size of the scene before a measure's own columns.
func columns(own ...string) []string { return append([]string{"points", "locations"}, own...) }

// Lookup returns the named measure, or the zero one.
func Lookup(name string) Measure {
	if i := slices.IndexFunc(measures, func(m Measure) bool { return m.Name == name }); i >= 0 {
		return measures[i]
	}
	return Measure{}
}

// Takes reports whether a key of a spec means anything to the measure.
func (m Measure) Takes(key string) bool { return slices.Contains(m.keys, key) }

// Pruner returns a function that removes the parameters that have no effect on a trial.
func (m Measure) Pruner(queries *Queries) func(params tidy.Row) {
	methods := map[string]estimate.Method{} // looking one up costs more than all the rest
	return func(params tidy.Row) {
		seeded := m.seeded || queries != nil && queries.Count > 0 ||
			params.Number("noise") > 0 || GeneratorTakes(params.Text("generator"), "seed")
		if name := params.Text("method"); name != "" {
			if methods[name].Name == "" {
				methods[name] = describeMethod(name)
			}
			pruneMethod(methods[name], params)
			seeded = seeded || methods[name].Randomized
		}
		if !seeded {
			delete(params, "seed")
		}
	}
}

// Take runs one trial. An error that wraps [errors.ErrUnsupported] says that it does not apply to the scene.
func (m Measure) Take(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	if err := b.load(ctx); err != nil {
		return nil, err
	}
	b.setMethodParams(params)
	row, err := m.take(ctx, b, params)
	if err != nil {
		return nil, err
	}
	row["points"], row["shapes"] = len(b.scene.Points), b.shapes
	if locations := countLocations(b.scene.Points); locations > 0 {
		row["locations"] = locations
	}
	for column, value := range row {
		if count, ok := value.(int); ok {
			row[column] = float64(count)
		}
		if number := row.Number(column); math.IsNaN(number) || math.IsInf(number, 0) {
			return nil, fmt.Errorf("%s came out as %v", column, number)
		}
		if !b.Timed && tidy.IsTiming(column) {
			delete(row, column)
		}
	}
	return row, nil
}
