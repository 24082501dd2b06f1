package batch_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/experiments/batch"
)

// answersAt runs queries along the x axis, and returns their JSON.
func answersAt(t *testing.T, jobs int, xs ...float64) (string, error) {
	scene := datasets.Scene{Points: []uncertain.Point{{ID: "a", Distribution: uncertain.Disk{R: 1}}}}
	question := batch.Question{Scene: scene, Options: estimate.Options{Jobs: jobs}}
	estimator, err := datasets.NewEstimator(t.Context(), "exact", scene, question.EstimatorOptions())
	if err != nil {
		t.Fatal(err)
	}
	b := question.AtPlaces(estimator, func(yield func(datasets.Query, error) bool) {
		for _, x := range xs {
			if !yield(datasets.Query{At: uncertain.Vec{X: x}}, nil) {
				return
			}
		}
	})
	var out strings.Builder
	err = b.Run(t.Context(), b.JSON(&out))
	return out.String(), err
}

func TestAFaultEndsTheAnswersAtItsQuery(t *testing.T) {
	for _, jobs := range []int{1, 4} {
		out, err := answersAt(t, jobs, 1, 2, math.Inf(1), 4)
		if err == nil || !strings.HasPrefix(err.Error(), "query 3: ") {
			t.Errorf("the error is %v", err)
		}
		if strings.Count(out, `"neighbors"`) != 2 || json.Valid([]byte(out)) {
			t.Errorf("want two answers in an open object: %s", out)
		}
	}
}

func TestNoQueriesAreValidJSON(t *testing.T) {
	if out, err := answersAt(t, 1); err != nil || !json.Valid([]byte(out)) {
		t.Errorf("%s: %v", out, err)
	}
}
