package experiments

import (
	"slices"
	"strings"
	"testing"

	"example.com/pnn/experiments/internal/tidy"
)

func TestAFindingSpeaksOfEachScene(t *testing.T) {
	e, rows := measured(t, `methods = ["exact", "adaptive", "verifier"]
seeds = 3
scenes = [{ generator = "uniform", n = 10, scale = [6, 1, 0.1], family = "f" }]`, func(r tidy.Row) {
		microseconds(map[string]map[string]float64{
			"6":   {"exact": 90, "adaptive": 20, "verifier": 5},
			"1":   {"exact": 9, "adaptive": 3.1, "verifier": 3},
			"0.1": {"exact": 2, "adaptive": 4, "verifier": 1},
		}[r.Text("scale")])(r)
		r["shapes"], r["queries"] = "disks", 10.0
		if r["method"] == "verifier" && r["scale"] == 0.1 && r["seed"] == 1.0 {
			r["max_error"], r["violations"] = 0.25, 2.0
		}
	})
	const coverage = "This covers 3 scenes of 10 points: f, scale = 6; f, scale = 1; f, scale = 0.1. The points are disks. "
	drafts := sweepFindings(e, rows)
	for i, want := range []string{
		"It ranks the methods that promise and keep ε = 0.01. verifier is quickest on f, scale = 6, at 5 µs a query. " +
			"exact is quickest on f, scale = 0.1, at 2 µs a query. " +
			"adaptive and verifier are level within the noise on f, scale = 1, from 3 µs a query.",
		"Over all settings and seeds, the largest error is 0 for exact, 0 for adaptive and 0.250 for verifier. " +
			"A promise was broken by verifier at 2 of 90 queries.",
	} {
		if got := strings.Join(drafts[i].sentences, " "); got != coverage+want {
			t.Errorf("got  %s\nwant %s", got, coverage+want)
		}
	}
}

func TestAFindingsChartHasTheMethodsThatItNames(t *testing.T) {
	e, rows := measured(t, `methods = ["exact", "adaptive", "verifier"]
scenes = [{ generator = "uniform", n = [1, 2, 3, 4, 5, 6, 7, 8, 9], scale = [1, 2, 3] }]`,
		microseconds(map[string]float64{"exact": 9, "adaptive": 5, "verifier": 3}))
	// Too many rows to draw, and verifier ran only on one that would be passed over.
	rows = slices.DeleteFunc(rows, func(r tidy.Row) bool {
		return r["method"] == "verifier" && r.Key([]string{"n", "scale"}) != "n=1 scale=2"
	})
	d := sweepFindings(e, rows)[0]
	text := strings.Join(d.sentences, " ")
	drawn := slices.ContainsFunc(d.chart.Series, func(s Series) bool { return s.Name == "verifier" })
	if !strings.Contains(text, "verifier is quickest on uniform, n = 1, scale = 2,") || !strings.Contains(text, "taken once") || !drawn {
		t.Errorf("verifier is drawn: %v, for: %s", drawn, text)
	}
	if !strings.HasSuffix(d.chart.Title, "in 15 of 27 rows") {
		t.Errorf("the title is %q", d.chart.Title)
	}
}
