package experiments

import (
	"strings"
	"testing"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

func twoWorkloads(t *testing.T) *spec.Experiment {
	t.Helper()
	return readSpec(t, `[[experiment]]
name = "a"
methods = "all"
workload = ["uniform", "contested"]
scenes = [{ family = "f", generator = "uniform", n = 5 }]`).spec.Experiments[0]
}

// timedTrials has a trial for each seed, with its time.
func timedTrials(workload, method string, seconds ...float64) (rows tidy.Rows) {
	for seed, took := range seconds {
		rows = append(rows, tidy.Row{
			"family": "f", "n": 5.0, "seed": float64(seed), "workload": workload, "method": method,
			"eps": 0.1, "promised_error": 0.1, "wrong_first": 0.0, "query_seconds": took, "queries": 100.0,
		})
	}
	return rows
}

func sectionOf(e *spec.Experiment, groups ...tidy.Rows) Section {
	var s Section
	for _, rows := range groups {
		for _, row := range rows {
			s.Rows = append(s.Rows, row)
		}
	}
	s.Races = newRaces(e, s.tidyRows())
	return s
}

func TestAShortOrMissingTrialCannotWin(t *testing.T) {
	e := twoWorkloads(t)
	for answered, want := range map[float64]string{enoughQueries - 1: "adaptive", enoughQueries: "verifier"} {
		short := timedTrials("uniform", "verifier", 2, 2)
		short[1]["cut_short"], short[1]["queries"] = true, answered
		s := sectionOf(e, timedTrials("uniform", "adaptive", 3, 3), short, timedTrials("uniform", "montecarlo", 1))
		if got := s.Races[0].First.Method; got != want {
			t.Errorf("after %v queries %s wins, want %s", answered, got, want)
		}
		notes := strings.Join(s.RankingNotes(), " ")
		if !strings.Contains(notes, "at least 60 queries") || !strings.Contains(notes, "verifier uses pnn's") || strings.Contains(notes, "rtree") {
			t.Errorf("the notes are %q", notes)
		}
	}
}

func TestTheWinnerChangesOnlyIfItDoesWithEverySeed(t *testing.T) {
	e := twoWorkloads(t)
	for want, hard := range map[string][]float64{
		"3 times as long at contested queries as at uniform ones (the median of 1 case). " +
			"The winner changes, with every seed, in 1: from adaptive to verifier on f (n = 5, contested).": {3, 3},
		"In none does another method win":      {1, 4.5},
		"4 times as long at contested queries": {9, 9},
	} {
		f, _ := workloadFinding(e, sectionOf(e,
			timedTrials("uniform", "adaptive", 1, 1), timedTrials("uniform", "verifier", 2, 2),
			timedTrials("contested", "adaptive", 4, 4), timedTrials("contested", "verifier", hard...)))
		if !strings.Contains(f.Sentence, want) {
			t.Errorf("got %q, want %q in it", f.Sentence, want)
		}
	}
	f, _ := workloadFinding(e, sectionOf(e, timedTrials("uniform", "adaptive", 1), timedTrials("contested", "adaptive", 2),
		tidy.Rows{{"family": "f", "n": 5.0, "workload": "data", "method": "expected", "query_seconds": 1.0}}))
	if !strings.Contains(f.Sentence, "In 1 more, no method") {
		t.Errorf("a workload without a winner is not counted in %q", f.Sentence)
	}
	if f, found := workloadFinding(e, sectionOf(e, timedTrials("uniform", "adaptive", 1))); found {
		t.Errorf("one workload gives %q", f.Sentence)
	}
}
