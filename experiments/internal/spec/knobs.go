package spec

import (
	"cmp"
	"math"
	"slices"

	"example.com/pnn/experiments/internal/tomltree"
)

// knob is a key whose values are swept.
type knob struct {
	key string
	// column is its name in the results, if that is not the key.
	column string
	check  func(t *tomltree.Table, key string)
}

const (
	familyColumn = "family"
	fileColumn   = "file"
	seedColumn   = "seed"
)

var (
	sceneColumns = slices.Concat([]string{familyColumn, fileColumn}, columnsOf(sceneKnobs), []string{seedColumn})
	paramColumns = slices.Concat(sceneColumns, columnsOf(experimentKnobs))
)

func (k knob) name() string { return cmp.Or(k.column, k.key) }

func columnsOf(knobs []knob) []string { return collect(knobs, knob.name) }

func keysOf(knobs []knob) []string { return collect(knobs, func(k knob) string { return k.key }) }

func collect[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

func readGrid(t *tomltree.Table, knobs []knob) Grid {
	grid := Grid{}
	for _, k := range knobs {
		if t.Has(k.key) {
			k.check(t, k.key)
			grid[k.name()] = t.List(k.key)
		}
	}
	return grid
}

func oneOf(what string, choices ...string) func(*tomltree.Table, string) {
	return func(t *tomltree.Table, key string) {
		for _, word := range tomltree.All[string](t, key) {
			t.OneOf(key, what, word, choices)
		}
	}
}

// checkedLater is for a knob whose values may come from the command line.
func checkedLater(*tomltree.Table, string) {}

func boolean(t *tomltree.Table, key string) { tomltree.All[bool](t, key) }

var (
	number   = numbers("0 or more", func(v float64) bool { return v >= 0 })
	positive = numbers("above 0", func(v float64) bool { return v > 0 })
	fraction = numbers("between 0 and 1", func(v float64) bool { return 0 < v && v < 1 })
	whole    = numbers("a whole number from 1 to 2147483647", func(v float64) bool { return 1 <= v && v <= math.MaxInt32 && v == math.Trunc(v) })
	seedList = numbers("a whole number, 0 or more", func(v float64) bool { return 0 <= v && v <= 1<<53 && v == math.Trunc(v) })
)

func numbers(wanted string, good func(float64) bool) func(*tomltree.Table, string) {
	return func(t *tomltree.Table, key string) {
		for _, v := range tomltree.All[float64](t, key) {
			if !good(v) {
				t.Failf(key, "%s must be %s, not %v", key, wanted, v)
			}
		}
	}
}
