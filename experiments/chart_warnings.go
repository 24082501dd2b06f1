package experiments

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/experiments/internal/spec"
	"example.com/pnn/experiments/internal/tidy"
)

// idleKeys describes what a spec asked of a chart to no effect. There are several charts if it has the key per.
func idleKeys(c spec.Chart, charts []Chart, rows tidy.Rows) (warnings []string) {
	warn := func(idle bool, format string, args ...any) {
		if idle {
			warnings = append(warnings, fmt.Sprintf(format, args...))
		}
	}
	for _, column := range slices.Concat([]string{c.X, c.Bound, c.Having, c.Middle}, c.Y, c.By, c.Per) {
		absent := column != "" && column != "n" && len(rows.With(column)) == 0
		warn(absent, "no trial has a value of %s", column)
	}
	if len(charts) == 0 {
		return append(warnings, "there is nothing to draw")
	}
	var unfitted []string
	guided := map[int]bool{}
	for _, chart := range charts {
		for i, series := range chart.Series {
			if !series.Bound && series.fit == nil {
				unfitted = append(unfitted, cmp.Or(series.Name, "its line"))
			}
			if series.Slope != 0 && len(series.Samples) > 1 {
				guided[i] = true
			}
		}
	}
	warn(c.Fit && unfitted != nil, "fit needs three different positive values of %s and a positive y, so it skips %s",
		c.X, shortList(unfitted))
	for i, slope := range c.Slopes {
		warn(slope != 0 && !guided[i], "the slope %v needs a line number %d, of two or more points on log axes", slope, i+1)
	}
	belowFloor := func(v float64) bool { return math.Abs(v) < c.Floor }
	floored := slices.ContainsFunc(c.Y, func(y string) bool {
		return slices.ContainsFunc(rows.With(y).Numbers(y), belowFloor)
	})
	warn(c.Floor > 0 && !floored, "floor has no effect, since no value lies below it")
	warn(c.Having != "" && len(rows.With(c.Having)) == len(rows), "having has no effect, since every trial has it")
	warn(c.Middle != "" && len(texts(rows, c.Middle)) == 1, "middle has no effect, since %s has one value", c.Middle)
	warn(c.Per != nil && len(rows.Groups(c.Per...)) == 1, "per makes one chart, since it has one value")
	return warnings
}
