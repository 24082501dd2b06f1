// Package median splits lists at a median or a pivot.
package median

// Select puts items[n] where sorting by key would, with none greater before it
// and none less after it (Hoare's method, which halves equal keys).
func Select[T any](items []T, n int, key func(*T) float64) {
	// Scattered pivots keep sorted and periodic input from being a worst case.
	scatter := uint64(len(items))
	for lo, hi := 0, len(items)-1; lo < hi; {
		var three [3]float64
		for i := range three {
			scatter = scatter*6364136223846793005 + 1442695040888963407
			three[i] = key(&items[lo+int(scatter>>32*uint64(hi-lo+1)>>32)])
		}
		pivot := max(min(three[0], three[1]), min(max(three[0], three[1]), three[2]))
		i, j := lo, hi
		for i <= j {
			for key(&items[i]) < pivot {
				i++
			}
			for key(&items[j]) > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			lo = i
		}
		if n < i {
			hi = j
		}
	}
}

// Partition orders items by their sign, and returns where the zeros start and end.
func Partition[T any](items []T, sign func(T) int) (from, to int) {
	for end := len(items); to < end; {
		switch s := sign(items[to]); {
		case s < 0:
			items[from], items[to] = items[to], items[from]
			from, to = from+1, to+1
		case s > 0:
			end--
			items[to], items[end] = items[end], items[to]
		default:
			to++
		}
	}
	return from, to
}
