package experiments

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// QueriesPerBuild is the number of queries over which a [Race] with the build spreads it.
const QueriesPerBuild = 1000

// The accuracies that are no ε.
const (
	exactAccuracy = "exact"
	setAccuracy   = "ids only"
	// exactError is what the exact methods promise, since they integrate.
	exactError = 1e-9
)

// Race says which method is quickest on one scene, among those that reach an accuracy.
type Race struct {
	// Scene gives the parameters that tell it from the others of its Family.
	Family string `json:"family"`
	Scene  string `json:"scene"`
	// Accuracy is an ε, "exact" or "ids only". A method reaches an ε if it both promised and kept to it.
	Accuracy string `json:"accuracy"`
	// WithBuild adds to each query its share of the build: see [QueriesPerBuild].
	WithBuild bool    `json:"with_build"`
	First     Entrant `json:"first"`
	// Second has no Method if only one took part.
	Second Entrant `json:"second,omitzero"`
	// Workload is that of the queries, and Reference the method of the exact answers, where known.
	Workload  string `json:"workload,omitempty"`
	Reference string `json:"reference,omitempty"`
}

// Entrant is a method at its quickest setting for a [Race].
type Entrant struct {
	Method string `json:"method"`
	// Seconds is the time of a query, and Low and High its range over the repeats and seeds.
	Seconds float64 `json:"seconds"`
	Low     float64 `json:"low_seconds"`
	High    float64 `json:"high_seconds"`
}

// Close reports whether the ranges of the first two overlap, so that their order is in doubt.
func (r Race) Close() bool { return r.Second.Method != "" && r.Second.Low <= r.First.High }

// settingColumns tell apart the ways to answer one question on one scene.
var settingColumns = []string{"method", "all_queries", "eps", "delta", "rounds", "m", "samples"}

// settingsOf adds the parameters of outside methods.
func settingsOf(e *spec.Experiment) []string { return slices.Concat(settingColumns, e.MethodParams()) }

// questionColumns are the other parameters, but for the seed.
func questionColumns(e *spec.Experiment) []string {
	others := append(settingsOf(e), "seed")
	return slices.DeleteFunc(e.Params(), func(column string) bool { return slices.Contains(others, column) })
}

// newRaces ranks the timed methods on the scenes that have a family.
func newRaces(e *spec.Experiment, rows tidy.Rows) (races []Race) {
	question, settings := questionColumns(e), settingsOf(e)
	rows = rows.With("family", "method", "query_seconds")
	levels := accuracies(rows)
	for _, family := range rows.Groups("family") {
		varied := family.Varied(question)
		shown := slices.DeleteFunc(slices.Clone(question), func(column string) bool {
			return column != "n" && !slices.Contains(varied, column)
		})
		for _, scene := range family.Groups(question...) {
			for _, accuracy := range levels {
				for _, withBuild := range []bool{false, true} {
					if entrants := rank(scene, settings, accuracy, withBuild); entrants != nil {
						second := append(entrants, Entrant{})[1]
						races = append(races, Race{
							Family: scene[0].Text("family"), Scene: scene[0].Label(shown), Accuracy: accuracy.name,
							WithBuild: withBuild, First: entrants[0], Second: second,
							Workload: scene[0].Text("workload"), Reference: scene[0].Text("reference"),
						})
					}
				}
			}
		}
	}
	return races
}

type accuracy struct {
	name      string
	reachedBy func(tidy.Row) bool
}

// accuracies returns each ε in use, loosest first, and then the two that are no ε.
func accuracies(rows tidy.Rows) (all []accuracy) {
	within := func(name string, eps float64) accuracy {
		return accuracy{name, func(r tidy.Row) bool {
			promised := r.Has("promised_error") && r.Number("promised_error") <= eps
			return promised && (r.Number("max_error") <= eps || r.Number("violations") == 0)
		}}
	}
	for _, eps := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(rows.With("eps").Numbers("eps"))))) {
		all = append(all, within(tidy.Row{"": eps}.Text(""), eps))
	}
	// Only a method that gives probabilities, or guesses, has a first choice.
	namesTheSet := func(r tidy.Row) bool { return !r.Has("wrong_first") && r.Number("violations") == 0 }
	return append(all, within(exactAccuracy, exactError), accuracy{setAccuracy, namesTheSet})
}

// enoughQueries let a trial that was cut short take part. A method that broke its promise
// at one query in twenty would keep it at so many with a probability of 0.95⁶⁰ < 0.05.
const enoughQueries = 60

func tooShort(r tidy.Row) bool { return r["cut_short"] == true && r.Int("queries") < enoughQueries }

// rank lists each method that reaches the accuracy with every seed, quickest first.
func rank(scene tidy.Rows, settings []string, a accuracy, withBuild bool) (entrants []Entrant) {
	all := len(scene.With("seed").Groups("seed"))
	for _, seeds := range scene.Groups(settings...) {
		// A setting lacks a seed if the budget left that trial out.
		lacksSeed := seeds[0].Has("seed") && len(seeds) < all
		if lacksSeed || slices.ContainsFunc(seeds, func(r tidy.Row) bool { return tooShort(r) || !a.reachedBy(r) }) {
			continue
		}
		times := func(suffix string) (seconds []float64) {
			for _, r := range seeds {
				took := cmp.Or(r.Number("query"+suffix), r.Number("query_seconds"))
				if withBuild {
					took += cmp.Or(r.Number("build"+suffix), r.Number("build_seconds")) / QueriesPerBuild
				}
				seconds = append(seconds, took)
			}
			return seconds
		}
		entrants = append(entrants, Entrant{
			seeds[0].Text("method"), stat.Mean(times("_seconds"), nil),
			slices.Min(times("_low_seconds")), slices.Max(times("_high_seconds")),
		})
	}
	slices.SortStableFunc(entrants, func(a, b Entrant) int { return cmp.Compare(a.Seconds, b.Seconds) })
	seen := map[string]bool{}
	return slices.DeleteFunc(entrants, func(e Entrant) bool {
		again := seen[e.Method]
		seen[e.Method] = true
		return again
	})
}
