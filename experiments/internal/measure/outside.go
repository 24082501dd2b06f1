package measure

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/pnn/datasets"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/tidy"
)

// unlistedColumns are in a trial's row, but in no table.
var unlistedColumns = []string{"machine", "shapes", perQueryCells, perQuerySeconds}

// Reserved lists the names that the measure's rows may hold.
func (m Measure) Reserved() []string { return slices.Concat(m.Columns, unlistedColumns) }

func (b *Bench) generateOutside(ctx context.Context, g external.Generator) (datasets.Scene, error) {
	n := b.params.Int("n")
	scene, err := g.Generate(ctx, n, seedOf(b.params), pick(b.params, b.GeneratorParams))
	if err == nil && len(scene.Points) != n {
		b.Warn(fmt.Sprintf("%s made %d points for n = %d: the column points has the true number",
			g.Name, len(scene.Points), n))
	}
	return scene, err
}

// setMethodParams gives the outside methods a trial's values of their own parameters.
func (b *Bench) setMethodParams(params tidy.Row) {
	b.Outside = slices.Clone(b.Outside)
	for i := range b.Outside {
		b.Outside[i].Params = pick(params, b.MethodParams)
	}
}

func pick(params tidy.Row, names []string) map[string]any {
	picked := map[string]any{}
	for _, name := range names {
		if params.Has(name) {
			picked[name] = params[name]
		}
	}
	return picked
}

// addCounters puts an outside method's counters into its row.
func (b *Bench) addCounters(row tidy.Row, counters map[string]float64) error {
	for _, name := range slices.Sorted(maps.Keys(counters)) {
		if err := tidy.CheckName("counter", name); err != nil {
			return err
		}
		if slices.Contains(b.Reserved, name) {
			return fmt.Errorf("the counter %s has the name of a column or a parameter: choose another", name)
		}
		row[name] = counters[name]
	}
	return nil
}
