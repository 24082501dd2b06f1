package measure

import (
	"testing"

	"example.com/pnn/experiments/internal/tidy"
)

// It builds on the row of estimators, whose counts it must find as numbers.
func TestGuaranteeFindsTheRoundsOfItsMethod(t *testing.T) {
	params := tidy.Row{"generator": "discrete", "n": 4.0, "method": "montecarlo", "rounds": 50.0}
	bench := NewBench(nil, params, Settings{Queries: &Queries{Count: 5}})
	row, err := Lookup("guarantee").Take(t.Context(), bench, params)
	if err != nil || row.Number("rounds_used") != 50 {
		t.Errorf("got %v, %v", row, err)
	}
}
