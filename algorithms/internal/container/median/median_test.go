package median

import (
	"cmp"
	"slices"
	"testing"

	"example.com/pnn/internal/random"
)

// lists yields lists with few distinct keys or many, both shuffled and sorted.
func lists(yield func([]float64) bool) {
	rng := random.New(1)
	for range 300 {
		items, keys := make([]float64, 1+rng.IntN(40)), 1+rng.IntN(50)
		for i := range items {
			items[i] = float64(rng.IntN(keys))
		}
		if !yield(items) || !yield(slices.Sorted(slices.Values(items))) {
			return
		}
	}
}

func TestSelectMatchesSorting(t *testing.T) {
	for items := range lists {
		sorted := slices.Sorted(slices.Values(items))
		for n := range items {
			got := slices.Clone(items)
			Select(got, n, func(x *float64) float64 { return *x })
			slices.Sort(got[:n])
			slices.Sort(got[n+1:])
			if !slices.Equal(got, sorted) {
				t.Fatalf("%v is not split at %d: its sides sort to %v", items, n, got)
			}
		}
	}
}

func TestPartitionMatchesSorting(t *testing.T) {
	for items := range lists {
		sorted, pivot := slices.Sorted(slices.Values(items)), items[0]
		from, to := Partition(items, func(x float64) int { return cmp.Compare(x, pivot) })
		slices.Sort(items[:from])
		slices.Sort(items[to:])
		if !slices.Equal(items, sorted) || from != slices.Index(sorted, pivot) || slices.Contains(items[to:], pivot) {
			t.Fatalf("%v has %v from %d to %d", items, pivot, from, to)
		}
	}
}
