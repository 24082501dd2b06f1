package estimate_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

func TestSelect(t *testing.T) {
	for _, c := range []struct {
		estimates   []float64
		under, over float64
		complete    bool
		threshold   float64
		top         int
		want        string // ? marks the undecided, and … that an unlisted point may pass
	}{
		{[]float64{0.25, 0.5, 0.25}, 0.1, 0.1, false, 0, 0, "1 0 2"},
		{[]float64{0.2, 0.5, 0.3}, 0, 0, true, 0.3, 0, "1 2"},
		{[]float64{0.1, 0.5, 0.25}, 0.1, 0, false, 0.3, 0, "1 2?"},
		{[]float64{0.1, 0.5, 0.35}, 0.1, 0.1, false, 0.3, 0, "1 2?"},
		{[]float64{0.1, 0.5, 0.35}, 0.1, 0, false, 0.05, 0, "1 2 0 …"},
		{[]float64{0.2, 0.5, 0.3}, 0.01, 0.01, false, 0, 2, "1 2"},
		{[]float64{0.2, 0.5, 0.3}, 0.06, 0.06, false, 0, 2, "1 2? 0?"},
		{[]float64{0.4, 0.4, 0.2}, 1e-13, 1e-13, true, 0, 1, "0? 1?"},
		{[]float64{0.9, 0.05}, 0.06, 0, false, 0, 2, "0 1? …"},
		{[]float64{0.9, 0.05}, 0.06, 0, false, 0, 3, "0 1? …"},
		{[]float64{1, 1e-20}, 1e-13, 1e-13, true, 0, 5, "0 1"},
		{[]float64{0.2, 0.5, 0.3}, 0.01, 0.01, true, 0.4, 2, "1"},
		{nil, 0.5, 0, false, 0.4, 1, "…"},
	} {
		answer := estimate.Answer{Under: c.under, Over: c.over, Complete: c.complete}
		for i, p := range c.estimates {
			answer.Neighbors = append(answer.Neighbors, uncertain.Neighbor{Index: i, Probability: p})
		}
		choices, unlisted := answer.Select(c.threshold, c.top)
		var words []string
		for _, choice := range choices {
			words = append(words, fmt.Sprint(choice.Index, map[bool]string{true: "?"}[choice.Undecided]))
		}
		if unlisted {
			words = append(words, "…")
		}
		if got := strings.Join(words, " "); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestAnExactTieForTheLastPlaceIsUndecided(t *testing.T) {
	answer := estimate.Answer{Neighbors: []uncertain.Neighbor{{Probability: 0.5}, {Index: 1, Probability: 0.5}}, Complete: true}
	if choices, _ := answer.Select(0, 1); len(choices) != 2 || !choices[0].Undecided || !choices[1].Undecided {
		t.Errorf("the choices are %v", choices)
	}
}
