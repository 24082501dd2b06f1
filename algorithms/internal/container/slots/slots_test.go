package slots

import (
	"testing"

	"example.com/pnn/internal/random"
)

func TestTableMatchesAMap(t *testing.T) {
	var table Table
	rng := random.New(1)
	// A small round after a large one finds the large one's cells behind its own.
	for _, keys := range []int32{10, 5000, 100, 1 << 30, 3000} {
		table.Reset()
		want := map[int32]int{}
		for range 6000 {
			key := rng.Int32N(keys)
			if _, known := want[key]; !known {
				want[key] = len(want)
			}
			if got := table.Slot(key); got != want[key] {
				t.Fatalf("among %d keys, %d has slot %d, want %d", keys, key, got, want[key])
			}
		}
	}
}

func TestATableGrowsOnlyOnce(t *testing.T) {
	var table Table
	allocations := testing.AllocsPerRun(3, func() {
		table.Reset()
		for key := range int32(2000) {
			table.Slot(key)
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations after the first round", allocations)
	}
}
