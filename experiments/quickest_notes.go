package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"gonum.org/v1/gonum/stat"

	"example.com/pnn/experiments/compare"
	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// borrowed says what each baseline has from pnn, and so what its time does not show of the published method.
var borrowed = []struct{ method, parts string }{
	{"rtree", "integrates as exact does"},
	{"verifier", "uses pnn's k-d tree and its bounds on densities"},
	{"clustered", "uses pnn's k-d tree and sweep"},
	{"pv-index", "decides by pnn's exact predicates"},
}

// RankingNotes returns the sentences that belong beside the section's Races.
func (s Section) RankingNotes() (notes []string) {
	if s.Races == nil {
		return nil
	}
	rows := s.tidyRows()
	if len(rows.Where("cut_short", "true")) > 0 {
		notes = append(notes, fmt.Sprintf(
			"A trial that the budget cut short takes part only if it answered at least %d queries.", enoughQueries))
	}
	var clauses []string
	for _, b := range borrowed {
		if len(rows.Where("method", b.method)) > 0 {
			clauses = append(clauses, b.method+" "+b.parts)
		}
	}
	if clauses != nil {
		notes = append(notes, "The baselines are not their authors' programs: "+strings.Join(clauses, "; ")+".")
	}
	if len(rows.With("window")) > 0 {
		notes = append(notes, "In a scene with a window, all queries lie there, and diagrams are built only there.")
	}
	return notes
}

func (s Section) tidyRows() tidy.Rows {
	rows := make(tidy.Rows, len(s.Rows))
	for i, row := range s.Rows {
		rows[i] = row
	}
	return rows
}

// workloadPair holds the trials of one scene at uniform queries, and in another workload.
type workloadPair struct{ easy, hard tidy.Rows }

func workloadPairs(e *spec.Experiment, rows tidy.Rows) (pairs []workloadPair) {
	scene := slices.DeleteFunc(questionColumns(e), func(column string) bool { return column == "workload" })
	for _, trials := range rows.With("workload", "query_seconds").Groups(scene...) {
		easy := trials.Where("workload", string(compare.Uniform))
		for _, hard := range trials.Groups("workload") {
			if len(easy) > 0 && hard[0].Text("workload") != string(compare.Uniform) {
				pairs = append(pairs, workloadPair{easy, hard})
			}
		}
	}
	return pairs
}

// alwaysBeats reports whether, with each seed, a method is quicker than another beyond
// the range of their repeats. One that does not reach the accuracy is beaten.
func alwaysBeats(trials tidy.Rows, settings []string, a accuracy, winner, loser string) bool {
	for _, seeded := range trials.Where("method", winner, loser).Groups("seed") {
		entrants := rank(seeded, settings, a, false)
		entrants = append(entrants, Entrant{}, Entrant{})
		if race := (Race{First: entrants[0], Second: entrants[1]}); race.First.Method != winner || race.Close() {
			return false
		}
	}
	return true
}

// workloadFinding says how the quickest method at the middle ε changes from uniform queries to harder ones.
func workloadFinding(e *spec.Experiment, s Section) (Finding, bool) {
	rows, settings := s.tidyRows(), settingsOf(e)
	levels := accuracies(rows)
	level := levels[(len(levels)-2)/2] // the last two are no ε
	var changes tidy.Rows
	var slowdowns []float64
	unranked := 0
	for _, pair := range workloadPairs(e, rows) {
		easy, hard := rank(pair.easy, settings, level, false), rank(pair.hard, settings, level, false)
		if easy == nil || hard == nil {
			unranked++
			continue
		}
		slowdowns = append(slowdowns, hard[0].Seconds/easy[0].Seconds)
		from, to := easy[0].Method, hard[0].Method
		if from == to {
			continue
		}
		if alwaysBeats(pair.easy, settings, level, from, to) && alwaysBeats(pair.hard, settings, level, to, from) {
			change := "from " + from + " to " + to
			changes = append(changes, tidy.Row{"change": change, "scene": sceneName(pair.hard[0])})
		}
	}
	if slowdowns == nil {
		return Finding{}, false
	}
	slices.Sort(slowdowns)
	f := Finding{Name: "workloads-" + s.Name, Topic: "Easy and hard queries", Claims: []string{}}
	f.Sentence = fmt.Sprintf(
		"%s, the quickest method takes %.2g times as long at %s queries as at uniform ones (the median of %s). %s",
		level.phrase(), stat.Quantile(0.5, stat.Empirical, slowdowns, nil), english.WordSeries(hardWorkloads(rows), "or"),
		english.Plural(len(slowdowns), "case", ""), describeChanges(changes))
	if unranked > 0 {
		f.Sentence += fmt.Sprintf(" In %d more, no method kept to that at enough queries of both kinds.", unranked)
	}
	return f, true
}

func (a accuracy) phrase() string {
	if a.name == exactAccuracy {
		return "For exact answers"
	}
	return "At ε = " + a.name
}

func hardWorkloads(rows tidy.Rows) (names []string) {
	for _, name := range compare.Workloads() {
		if name != string(compare.Uniform) && len(rows.Where("workload", name)) > 0 {
			names = append(names, name)
		}
	}
	return names
}

func sceneName(trial tidy.Row) string {
	source := "generator"
	if trial.Has("family") {
		source = "family"
	}
	return trial.Label([]string{source, "file"}) + " (" + trial.Label([]string{"n", "workload"}) + ")"
}

func describeChanges(changes tidy.Rows) string {
	if changes == nil {
		return "In none does another method win by more than the noise."
	}
	var clauses []string
	for _, same := range changes.Groups("change") {
		var scenes []string
		for _, change := range same {
			scenes = append(scenes, change.Text("scene"))
		}
		clauses = append(clauses, same[0].Text("change")+" on "+english.WordSeries(scenes, "and"))
	}
	return fmt.Sprintf("The winner changes, with every seed, in %d: %s.", len(changes), strings.Join(clauses, "; "))
}
