package unionfind

import (
	"slices"
	"testing"

	"example.com/pnn/internal/random"
)

func TestSetsMatchRelabelling(t *testing.T) {
	rng, sets, least := random.New(1), New(1), []int32{0}
	for range 200 {
		least = append(least, sets.Add())
		i, j := rng.Int32N(int32(len(least))), rng.Int32N(int32(len(least)))
		low, high := min(least[i], least[j]), max(least[i], least[j])
		if joined := sets.Join(i, j); joined != (low != high) {
			t.Fatalf("joining the sets of %d and %d reports %t", low, high, joined)
		}
		for member := range least {
			if least[member] == high {
				least[member] = low
			}
			if got := sets.Find(int32(member)); got != least[member] {
				t.Fatalf("%d is in the set of %d, want %d", member, got, least[member])
			}
		}
	}
	roots := slices.Compact(slices.Sorted(slices.Values(least)))
	if sets.Count() != len(roots) {
		t.Errorf("there are %d sets, want %d", sets.Count(), len(roots))
	}
	numbers, _ := sets.Number()
	for member, number := range numbers {
		if roots[number] != least[member] {
			t.Errorf("%d has the number of %d, want that of %d", member, roots[number], least[member])
		}
	}
}
