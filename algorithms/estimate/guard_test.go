package estimate

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/uncertain"
)

func TestNoAnswerHoldsANaN(t *testing.T) {
	nan := math.NaN()
	for _, faulty := range []Answer{
		{Neighbors: []uncertain.Neighbor{{Probability: 0.5}, {Index: 1, Probability: nan}}},
		{Neighbors: []uncertain.Neighbor{{Probability: math.Inf(1)}}},
		{Under: nan}, {Over: nan}, {Unmatched: nan},
	} {
		e := estimator{scene: &scene{Plan: new(Plan)}, answer: func(w *workspace, _ uncertain.Vec) error {
			w.Answer = faulty
			return nil
		}}
		if answer, err := e.Query(nil, uncertain.Vec{}); err == nil {
			t.Errorf("the answer is %+v", answer)
		}
	}
}
