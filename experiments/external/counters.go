package external

import (
	"fmt"
	"maps"
	"slices"

	"example.com/pnn/experiments/internal/tidy"
)

// maxCounters stops a program that makes up a name for each query.
const maxCounters = 100

// Counter is an estimator with figures of its own, each of which becomes a column.
type Counter interface {
	// Counters returns the figures of the build, and the totals over all queries so far.
	Counters() (build, queries map[string]float64)
}

// counters are as a program sent them, before they are checked.
type counters map[string]any

func countersOf(figures map[string]float64) counters {
	c := counters{}
	for name, figure := range figures {
		c[name] = figure
	}
	return c
}

// addTo adds the counters to totals. None may have a name that is in others.
func (c counters) addTo(totals, others map[string]float64) error {
	for _, name := range slices.Sorted(maps.Keys(c)) {
		if err := tidy.CheckName("counter", name); err != nil {
			return fmt.Errorf("sent a bad counter: %w", err)
		}
		figure, isNumber := c[name].(float64)
		if !isNumber {
			return fmt.Errorf("sent the counter %s, which is not a number", name)
		}
		if _, taken := others[name]; taken {
			return fmt.Errorf("sent the counter %s both for its build and for its queries", name)
		}
		totals[name] += figure
	}
	if len(totals) > maxCounters {
		return fmt.Errorf("sent more than %d counters", maxCounters)
	}
	return nil
}
