package estimate_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

const casesDir = "../../testdata/cases"

func TestReferenceAnswers(t *testing.T) {
	for _, name := range []string{"expected.json", "shapes-expected.json", "mixtures-expected.json"} {
		t.Run(name, func(t *testing.T) { checkReferenceAnswers(t, name) })
	}
}

func checkReferenceAnswers(t *testing.T, name string) {
	text, err := os.ReadFile(filepath.Join(casesDir, name))
	if err != nil {
		t.Fatal(err)
	}
	var expected struct {
		Queries []struct {
			File          string
			At            [2]float64
			Ties          uncertain.Ties
			Nearest       int
			Unmatched     float64
			Probabilities map[string]float64
		}
	}
	if err := json.Unmarshal(text, &expected); err != nil || len(expected.Queries) == 0 {
		t.Fatalf("no reference queries: %v", err)
	}
	worst := 0.0
	for _, c := range expected.Queries {
		scene, err := datasets.ReadFile(filepath.Join(casesDir, c.File), datasets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, method := range []string{"exact", "nonzero", "scan"} {
			e, err := datasets.NewEstimator(t.Context(), method, scene, estimate.Options{Ties: c.Ties, Nearest: c.Nearest})
			if err != nil {
				t.Fatal(err)
			}
			answer := ask(t, e, vec(c.At[0], c.At[1]))
			if method == "exact" && !(math.Abs(answer.Unmatched-c.Unmatched) <= 1e-9) {
				t.Errorf("on %s at %v, unmatched is %v, want %v", c.File, c.At, answer.Unmatched, c.Unmatched)
			}
			got := answer.Neighbors
			if len(got) != len(c.Probabilities) {
				t.Errorf("%s on %s at %v: got %v, want %v", method, c.File, c.At, got, c.Probabilities)
			}
			for _, neighbor := range got {
				id := scene.Points[neighbor.Index].ID
				want, ok := c.Probabilities[id]
				if !ok || method == "exact" && !(math.Abs(neighbor.Probability-want) <= 1e-9) {
					t.Errorf("%s on %s at %v: %s has %v, want %v (listed: %v)", method, c.File, c.At, id, neighbor.Probability, want, ok)
				}
				if method == "exact" {
					worst = max(worst, math.Abs(neighbor.Probability-want))
				}
			}
		}
	}
	t.Logf("%d queries, worst error %.2g", len(expected.Queries), worst)
}
