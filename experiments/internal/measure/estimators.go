package measure

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/external"
	"example.com/pnn/experiments/internal/tidy"
)

// Estimators is the name of the measure that compares methods.
const Estimators = "estimators"

// OutsideColumns are filled only for outside methods.
var OutsideColumns = []string{"overhead_seconds", "self_timed", "command", "timed_by"}

var estimatorsMeasure = Measure{
	Name: Estimators, take: estimators, Needs: "methods",
	keys: []string{
		"methods", "reference", "queries", "query_file", "view", "local", "budget", "repeats",
		"workload", "window", "top", "threshold", "per_query",
		"metric", "ties", "nearest", "all_queries", "eps", "delta", "rounds", "m", "samples",
	},
	Columns: columns(slices.Insert(compare.Columns(), slices.Index(compare.Columns(), "bytes"), "diagram_size")...),
	Main:    []string{"max_error", "query_seconds"},
}

// describeMethod takes a name that is not built in for an outside one.
func describeMethod(name string) estimate.Method {
	if method, err := estimate.Lookup(name); err == nil {
		return method
	}
	return external.Method{Name: name}.Describe()
}

// pruneMethod removes the parameters that a method ignores. Rounds, m and samples take the place of ε.
func pruneMethod(method estimate.Method, params tidy.Row) {
	for column, used := range map[string]bool{
		"rounds": method.Size == "rounds", "m": method.Size == "m", "samples": method.Size == "samples",
		"all_queries": method.Size == "rounds" && !params.Has("rounds"), "delta": method.Randomized,
	} {
		if !used {
			delete(params, column)
		}
	}
	if !method.Approximate || params.Has("rounds") || params.Has("m") || params.Has("samples") {
		delete(params, "eps")
	}
}

// estimators measures one method against exact answers.
func estimators(ctx context.Context, b *Bench, params tidy.Row) (tidy.Row, error) {
	r, err := b.measureMethod(ctx, params)
	if err != nil {
		return nil, err
	}
	row := tidy.Row(r.Values())
	for column, value := range row {
		if count, isCount := value.(int); isCount {
			row[column] = float64(count)
		}
	}
	storeQueryResults(row, r.PerQuery)
	if q := b.questions; r.Method.Diagram && !q.Scene.Geographic {
		options := b.diagramOptions(params)
		options.Kind = r.Method.Kind
		if q.Local {
			options.Window = q.View
		}
		counts, err := diagram.Count(ctx, q.Scene.Points, options)
		if err != nil {
			return nil, err
		}
		row["diagram_size"] = sizeOf(counts)
	}
	return row, b.addCounters(row, r.Counters)
}

func (b *Bench) measureMethod(ctx context.Context, params tidy.Row) (compare.Row, error) {
	c, method := b.comparison(params), params.Text("method")
	// A method that does not suit the scene should not cost a reference.
	if _, err := estimate.NewPlan(method, b.scene.Points, c.Options); errors.Is(err, errors.ErrUnsupported) {
		return compare.Row{}, err
	}
	if err := b.prepareReference(ctx, params); err != nil {
		return compare.Row{}, err
	}
	if b.Timed {
		runtime.GC()
	}
	return c.Measure(ctx, b.reference, method)
}

func (b *Bench) prepareReference(ctx context.Context, params tidy.Row) error {
	key := params.Key([]string{"metric", "ties", "nearest", "reference", "workload", "window"})
	if b.reference != nil && b.referenceKey == key {
		return nil
	}
	if err := b.ask(ctx, params); err != nil {
		return err
	}
	reference, err := b.comparison(params).NewReference(ctx, b.questions)
	b.reference, b.referenceKey = reference, key
	return err
}
