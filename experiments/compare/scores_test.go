package compare

import (
	"cmp"
	"math"
	"testing"

	diff "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
)

func TestScoresWorkedByHand(t *testing.T) {
	truth := neighbors(0.5, 0.25, 0.125, 0.125)
	for _, c := range []struct {
		about  string
		of     func(*pairing) ratio
		answer []uncertain.Neighbor
		want   ratio
	}{
		{"a point moved to one that cannot win", totalVariation, neighbors(0.5, 0.25, 0.125, -1, 0.125), ratio{0.125, 1}},
		{"no answer", totalVariation, nil, ratio{0.5, 1}},
		{"three of four, and one more", recall, neighbors(0.5, 0.25, -1, 0, 0.1), ratio{0.75, 1}},
		{"the same order and tie", kendallTau, neighbors(0.4, 0.3, 0.1, 0.1), ratio{1, 1}},
		{"the reverse", kendallTau, neighbors(0.1, 0.2, 0.3, 0.3), ratio{-1, 1}},
		{"4 pairs agree, 1 does not, and the tie is broken", kendallTau, neighbors(0.3, 0.4, 0.2, 0.1), ratio{3 / math.Sqrt(30), 1}},
		{"points left out tie at 0", kendallTau, neighbors(1), ratio{3 / math.Sqrt(15), 1}},
		{"rounding breaks no tie", kendallTau, neighbors(0.4, 0.3, 0.1, 0.1+1e-16), ratio{1, 1}},
		{"a constant has no order", kendallTau, neighbors(0.25, 0.25, 0.25, 0.25), ratio{}},
		{"either of two tied points is third", topPrecision, neighbors(0.5, 0.25, 0.05, 0.2), ratio{1, 1}},
		{"a point that cannot win is first", topPrecision, neighbors(0.2, 0.2, -1, -1, 0.6), ratio{2. / 3, 1}},
		{"two places are left empty", topPrecision, neighbors(1), ratio{1. / 3, 1}},
		{"of three accepted, one deserves it", thresholdPrecision, neighbors(0.25, 0.2, 0.25, 0.3), ratio{1, 3}},
		{"of two that deserve it, one is accepted", thresholdRecall, neighbors(0.25, 0.2, 0.25, 0.3), ratio{1, 2}},
		{"rounding misses no threshold", thresholdRecall, neighbors(0.5, math.Nextafter(0.25, 0)), ratio{2, 2}},
	} {
		p := pairing{top: 3, threshold: 0.25}
		p.set(c.answer, truth)
		if got := c.of(&p); math.Abs(got.part-c.want.part) > 1e-15 || got.whole != c.want.whole {
			t.Errorf("%s: got %v, want %v", c.about, got, c.want)
		}
	}
	p := pairing{top: 3}
	for want, answer := range map[float64][]uncertain.Neighbor{1: neighbors(1, 0, 0), 0.5: neighbors(0.9, 0.1)} {
		p.set(answer, neighbors(1))
		if got := topPrecision(&p); got != (ratio{want, 1}) {
			t.Errorf("with one candidate, %v has %v, want %v", answer, got, want)
		}
	}
}

func TestKendallTauAgainstAllPairs(t *testing.T) {
	rng := random.New(1)
	var p pairing
	for range 500 {
		estimates, truth := make([]float64, 1+rng.IntN(30)), []float64(nil)
		for i := range estimates {
			estimates[i], truth = float64(rng.IntN(6)), append(truth, float64(rng.IntN(6)))
		}
		var surplus, orderedEstimates, orderedTruths int
		for i := range truth {
			for j := range i {
				a, b := cmp.Compare(estimates[i], estimates[j]), cmp.Compare(truth[i], truth[j])
				surplus, orderedEstimates, orderedTruths = surplus+a*b, orderedEstimates+a*a, orderedTruths+b*b
			}
		}
		p.set(neighbors(estimates...), neighbors(truth...))
		if got, want := kendallTau(&p), mean(float64(surplus), math.Sqrt(float64(orderedEstimates*orderedTruths))); got != want {
			t.Fatalf("%v against %v: got %v, want %v", estimates, truth, got, want)
		}
	}
}

// On a line, a is at 1 or 9, b at 2 or 8, and c at 3. So at 0 the probabilities are 1/2, 1/4 and 1/4, and at 3.25 c is nearest.
func TestAKnownFactorGetsTheScoresWorkedOutForIt(t *testing.T) {
	onLine := func(places ...float64) (p uncertain.Point) {
		var locations uncertain.Discrete
		for _, x := range places {
			locations = append(locations, uncertain.Location{At: uncertain.Vec{X: x}, W: 1})
		}
		return uncertain.Point{Distribution: locations}
	}
	scene := datasets.Scene{Points: []uncertain.Point{onLine(1, 9), onLine(2, 8), onLine(3)}}
	r := reference(t, "pvd", scene, []uncertain.Vec{{X: 0}, {X: 3.25}}, estimate.Options{})
	r.Top, r.Threshold, r.PerQuery = 2, 0.25, true
	row, err := r.MeasureExternal(t.Context(), alteredMethod(0, func(answer []uncertain.Neighbor) {
		for i := range answer {
			answer[i].Probability *= 0.75
		}
	}), estimate.Options{Eps: 0.2})
	if err != nil {
		t.Fatal(err)
	}
	got, want := row.Values(), map[string]any{
		"max_error": 0.25, "mean_error": (0.125 + 0.25) / 2, "violations": 1, "wrong_first": 0, "mean_candidates": 2.0,
		"total_variation": 0.125, "recall": 1.0, "kendall_tau": 1.0, "top_precision": 1.0,
		// Of the four points at or above 1/4, two fall to 3/16. A mean over the queries would be 2/3.
		"threshold_precision": 1.0, "threshold_recall": 0.5, "reference": "pvd",
	}
	for column, value := range want {
		if got[column] != value {
			t.Errorf("%s is %v, want %v", column, got[column], value)
		}
	}
	each := []QueryResult{{Query: 1, Error: 0.125, Candidates: 3}, {Query: 2, At: uncertain.Vec{X: 3.25}, Error: 0.25, Candidates: 1}}
	if d := diff.Diff(each, row.PerQuery, cmpopts.IgnoreFields(QueryResult{}, "Seconds")); d != "" {
		t.Errorf("queries (-want +got):\n%s", d)
	}
	if sets := measure(t, r, "nonzero", estimate.Options{}).Scores; len(sets) != 2 || sets["recall"] != 1 {
		t.Errorf("a method without probabilities has the scores %v", sets)
	}
}
