package experiments

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// agreement allows for the rounding of another processor or version, in errors that are known to 10⁻⁹.
const agreement = 1e-8

// merge returns the fullest outcome that any folder has of a trial, or the first of those.
// It refuses two results that contradict each other.
func (s *study) merge(trial spec.Trial) (best outcome, err error) {
	for _, f := range s.folders {
		o := f.current(trial, f.unfinished)
		if best.rank() == rankWhole && o.rank() == rankWhole {
			if err := contradiction(trial, best, o); err != nil {
				return outcome{}, err
			}
		}
		if o.rank() > best.rank() {
			best = o
		}
	}
	return best, nil
}

// The kinds of outcome, from the least that one can say of a trial to the most.
const (
	rankMissing = iota
	rankFailed
	rankSkipped
	rankCutShort
	rankWhole
)

func (o outcome) rank() int {
	switch {
	case o.Record == nil:
		return rankMissing
	case o.Failed != "":
		return rankFailed
	case o.Skipped != "":
		return rankSkipped
	case bytes.Contains(o.Values, []byte(`"cut_short":true`)):
		return rankCutShort
	default:
		return rankWhole
	}
}

// contradiction compares the values that a trial's inputs decide.
func contradiction(trial spec.Trial, a, b outcome) error {
	first, second := a.row(trial), b.row(trial)
	for _, column := range slices.Sorted(maps.Keys(first)) {
		if !second.Has(column) || isCost(column) || agree(first[column], second[column]) {
			continue
		}
		return fmt.Errorf("%s and %s contradict each other: the trial %s has %s %.40s in one and %.40s in the other; "+
			"measure it again in the one that is out of date, with --redo",
			a.part.Dir, b.part.Dir, trial.Key, column, first.Text(column), second.Text(column))
	}
	return nil
}

// isCost reports whether a column holds time, memory or work, which another machine or version may change.
func isCost(column string) bool {
	return tidy.IsTiming(column) || strings.Contains(column, "steps") ||
		slices.Contains([]string{"machine", "bytes", "bytes_each", "mean_nodes", "mean_locations"}, column)
}

func agree(a, b any) bool {
	x, xIsNumber := a.(float64)
	y, yIsNumber := b.(float64)
	if xIsNumber && yIsNumber {
		return math.Abs(x-y) <= agreement*max(1, math.Abs(x))
	}
	return reflect.DeepEqual(a, b)
}
