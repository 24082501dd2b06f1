package spec

import (
	"slices"
	"strings"
	"time"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tomltree"
)

const defaultQueries = 1000

// Comparison holds the settings, beside its queries, that all trials of an experiment share.
// Each decides results. A new one must be left out of the JSON when it is zero, so that stored trials stay valid.
type Comparison struct {
	// Budget and Repeats are those of [compare.Reference].
	Budget  time.Duration `json:"budget_nanoseconds,omitempty"`
	Repeats int           `json:"repeats,omitempty"`
}

// experimentKnobs are the swept keys of an experiment, in the order of their columns.
var experimentKnobs = []knob{
	{"kind", "", oneOf("kind", string(diagram.NZVD), string(diagram.PVD), string(diagram.Guaranteed), string(diagram.Apollonius))},
	{"metric", "", oneOf("metric", "l2", "l1", "linf")},
	{"ties", "", oneOf("tie rule", "split", "strict")},
	{"nearest", "", whole},
	{"reference", "", oneOf("reference", "exact", "pvd", "scan")},
	{"workload", "", oneOf("workload", compare.Workloads()...)},
	{"window", "", whole},
	{"top", "", whole},
	{"threshold", "", numbers("above 0 and at most 1", func(v float64) bool { return 0 < v && v <= 1 })},
	{"per_query", "", boolean},
	{"methods", "method", checkedLater},
	{"all_queries", "", boolean},
	{"eps", "", fraction}, {"delta", "", fraction},
	{"rounds", "", whole}, {"m", "", whole}, {"samples", "", whole},
}

// sceneOverrides are those of them that a scene may set for itself.
var sceneOverrides = []string{"reference", "workload", "window"}

// comparisonKeys are its keys that are not swept, and that only some measures take.
var comparisonKeys = []string{"budget", "repeats", "view", "local", "queries", "query_file"}

// comparison reads the comparisonKeys, and fills in the knobs that have a default.
func (p *parser) comparison(t *tomltree.Table, e *Experiment, m measure.Measure) {
	if m.Takes("queries") {
		e.Queries = p.queries(t)
		readView(t, e.Queries)
		for _, table := range append(t.Tables("scenes"), t) {
			checkPlaces(table, e.Queries)
		}
	}
	e.Budget, e.Repeats = readBudget(t), readRepeats(t, e.Timed)
	if m.Takes("eps") && !t.Has("eps") {
		e.Grid["eps"] = []any{estimate.DefaultEps}
	}
}

// Settings returns those of the runner, with what the experiment adds to them.
func (e *Experiment) Settings(settings measure.Settings) measure.Settings {
	settings.Queries, settings.Timed = e.Queries, e.Timed
	settings.Budget, settings.Repeats = e.Budget, e.Repeats
	return settings
}

// omits reports whether the experiment's settings leave a column of its measure empty.
func (e *Experiment) omits(column string) bool {
	switch {
	case strings.HasSuffix(column, "_low_seconds"), strings.HasSuffix(column, "_high_seconds"):
		return e.Repeats < 2
	case column == "cut_short", column == "unanswered":
		return e.Budget == 0
	case column == "top_precision":
		return e.Grid["top"] == nil
	case strings.HasPrefix(column, "threshold_"):
		return e.Grid["threshold"] == nil
	default:
		return e.Outside == nil && slices.Contains(measure.OutsideColumns, column)
	}
}

func (p *parser) queries(t *tomltree.Table) *measure.Queries {
	words := slices.Equal(t.List("queries"), []any{"everywhere"})
	switch {
	case t.Has("query_file") && t.Has("queries"):
		t.Failf("query_file", "give queries or query_file, not both")
	case t.Has("query_file"):
		return &measure.Queries{File: p.file(t, "query_file", tomltree.One(t, "query_file", ""))}
	case words && slices.ContainsFunc(t.List("nearest"), func(k any) bool { return k != 1.0 }):
		t.Failf("queries", `the cells of "everywhere" are those of the one nearest point, so it does not go with nearest`)
	case words:
		return &measure.Queries{Everywhere: true}
	case t.Has("queries"):
		if count, ok := append(t.List("queries"), nil)[0].(float64); !ok || count > compare.MaxQueries {
			t.Failf("queries", `queries must be a number up to %d, or "everywhere"; a file goes in query_file`, compare.MaxQueries)
		}
		whole(t, "queries")
	}
	return &measure.Queries{Count: int(tomltree.One[float64](t, "queries", defaultQueries))}
}

// checkPlaces refuses a workload or a window where other keys have placed the queries.
func checkPlaces(t *tomltree.Table, q *measure.Queries) {
	switch {
	case t.Has("workload") && q.Count == 0:
		t.Failf("workload", `a workload chooses random queries, so it does not go with query_file or "everywhere"`)
	case t.Has("window") && (q.File != nil || q.View != nil):
		t.Failf("window", "a window chooses its own place, so it does not go with view or query_file")
	}
}

func readBudget(t *tomltree.Table) time.Duration {
	if !t.Has("budget") {
		return 0
	}
	text, _ := append(t.List("budget"), nil)[0].(string)
	budget, err := time.ParseDuration(text)
	if err != nil || budget <= 0 || t.IsList("budget") {
		t.Failf("budget", `budget must be a time in quotes, such as "500ms" or "2s"`)
	}
	return budget
}

func readRepeats(t *tomltree.Table, timed bool) int {
	if whole(t, "repeats"); t.Has("repeats") && !timed {
		t.Failf("repeats", "repeats has no effect with timed = false")
	}
	return int(tomltree.One(t, "repeats", 0.0))
}

func readView(t *tomltree.Table, queries *measure.Queries) {
	queries.View, queries.Local = tomltree.All[float64](t, "view"), tomltree.One(t, "local", false)
	switch v := queries.View; {
	case t.Has("view") && (len(v) != 4 || v[0] == v[2] || v[1] >= v[3]):
		t.Failf("view", "view must be [xmin, ymin, xmax, ymax], or [west, south, east, north] on the globe")
	case queries.Local && v == nil:
		t.Failf("local", "local needs a view")
	}
}
