package ledger

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"example.com/pnn/experiments/internal/stats"
	"example.com/pnn/experiments/internal/tidy"
)

// report makes a check that decides nothing.
func report(experiment, y, x string, finding func(tidy.Rows) string) check {
	k := check{Plot: Plot{experiment, x, y}, role: remark, columns: []string{x, y}}
	k.judge = func(rows tidy.Rows) outcome { return outcome{finding: finding(rows), passed: true} }
	if tidy.IsTiming(y) {
		k.role = timing
	}
	return k
}

// trend reports an exponent.
func trend(experiment, y, x string) check {
	return report(experiment, y, x, func(rows tidy.Rows) string {
		finding, _ := fit(rows, y, x)
		return finding
	})
}

// fit has no finding if the sizes are too few.
func fit(rows tidy.Rows, y, x string) (finding string, exponent stats.Estimate) {
	exponent, ok := rows.Exponent(x, y)
	if !ok {
		return "", exponent
	}
	xs := rows.Numbers(x)
	return fmt.Sprintf("%s: exponent %v over %s = %s to %s", name(y), exponent, name(x), number(slices.Min(xs)), number(slices.Max(xs))), exponent
}

// span reports the mean of y at the least x and at the greatest.
func span(experiment, y, x string) check {
	return report(experiment, y, x, func(rows tidy.Rows) string {
		first, last := ends(rows, x)
		at := func(group tidy.Rows) string {
			return fmt.Sprintf("%s at %s = %s", amount(y, mean(group, y)), name(x), number(group[0].Number(x)))
		}
		return fmt.Sprintf("%s: %s, and %s", name(y), at(first), at(last))
	})
}

// survives reports up to what noise a construction keeps its whole promise, and from what noise less than half.
func survives(experiment string) check {
	return report(experiment, "certified_share", "noise", func(rows tidy.Rows) string {
		whole, half := "at no noise that was tried", "at none"
		unbroken := true
		for _, group := range ascending(rows, "noise") {
			share, noise := mean(group, "certified_share"), number(group[0].Number("noise"))
			if unbroken = unbroken && share == 1; unbroken {
				whole = "up to noise " + noise
			}
			if share < 0.5 {
				half = "at " + noise
				break
			}
		}
		return fmt.Sprintf("all promised vertices remain %s, and fewer than half %s", whole, half)
	})
}

// total reports the sum of y, out of the sum of all.
func total(experiment, y, all, what string) check {
	return report(experiment, y, all, func(rows tidy.Rows) string {
		return fmt.Sprintf("%s of %s %s", number(rows.Sum(y)), number(rows.Sum(all)), what)
	})
}

// catchingUp reports why y can grow faster than a bound that it stays below.
func catchingUp(experiment, y, x, bound string) check {
	return report(experiment, y, x, func(rows tidy.Rows) string {
		finding, exponent := fit(rows, y, x)
		ofBound, ok := rows.Exponent(x, bound)
		if finding == "" || !ok || exponent.Value <= ofBound.Value {
			return finding
		}
		first, last := ends(rows, x)
		return fmt.Sprintf("%s; this is no contradiction: %s has exponent %.2f there, and the other %.2f is the %s rising from %.0f%% to %.0f%% of it, which must end by 100%%",
			finding, name(bound), ofBound.Value, exponent.Value-ofBound.Value, name(y),
			100*first.Sum(y)/first.Sum(bound), 100*last.Sum(y)/last.Sum(bound))
	})
}

// bestFound reports the most vertices that a search found at each x.
func bestFound(experiment, x string) check {
	k := report(experiment, "vertices", x, func(rows tidy.Rows) string {
		var best []string
		for _, group := range ascending(rows, x) {
			r := greatest(group, "vertices")
			best = append(best, fmt.Sprintf("%s at %s = %s", number(r.Number("vertices")), name(x), number(ratioOf(r, x))))
		}
		return fmt.Sprintf("the most vertices that %d searches of %s moves found for n = %s: %s",
			len(rows), number(rows[0].Number("rounds")), rows[0].Text("n"), strings.Join(best, ", "))
	})
	k.columns = []string{"vertices"}
	return k
}

// ratioOf reads λ or k. A scene without the parameter has the value 1.
func ratioOf(r tidy.Row, x string) float64 { return max(1, r.Number(x)) }

// overtakes reports where a method's queries become quicker than the k-d tree's.
func overtakes(experiment, method, seconds string) check {
	return report(experiment, seconds, "n", func(rows tidy.Rows) string {
		c, ok := crossover(rows, method, seconds)
		if !ok {
			return ""
		}
		return fmt.Sprintf("%s: %s %v", name(seconds), method, c)
	}).per("generator")
}

// timeRatio compares a method's time with the k-d tree's.
type timeRatio struct {
	// from is the least n from which the method is always quicker, or 0 if it is slower at the last n.
	from, last float64
	// ratio is its time over the tree's, at the last n.
	ratio float64
}

func crossover(rows tidy.Rows, method, seconds string) (r timeRatio, ok bool) {
	for _, group := range ascending(rows.With(seconds), "n") {
		own, tree := group.Where("method", method), group.Where("method", "nonzero")
		if len(own) == 0 || tree.Sum(seconds) == 0 {
			return r, false
		}
		r.last, r.ratio = own[0].Number("n"), mean(own, seconds)/mean(tree, seconds)
		if r.from = cmp.Or(r.from, r.last); r.ratio >= 1 {
			r.from = 0
		}
	}
	return r, r.last > 0
}

func (r timeRatio) String() string {
	if r.from == 0 {
		return fmt.Sprintf("is still %.1f times slower than the k-d tree at n = %s", r.ratio, number(r.last))
	}
	return fmt.Sprintf("overtakes the k-d tree by n = %s, and is %.1f times quicker at %s", number(r.from), 1/r.ratio, number(r.last))
}

// ascending groups rows by x.
func ascending(rows tidy.Rows, x string) []tidy.Rows {
	groups := rows.Groups(x)
	slices.SortFunc(groups, func(a, b tidy.Rows) int { return cmp.Compare(a[0].Number(x), b[0].Number(x)) })
	return groups
}

// greatest returns the row with the greatest value in a column.
func greatest(rows tidy.Rows, column string) tidy.Row {
	return slices.MaxFunc(rows, func(a, b tidy.Row) int { return cmp.Compare(a.Number(column), b.Number(column)) })
}

func mean(rows tidy.Rows, column string) float64 { return rows.Sum(column) / float64(len(rows)) }

var names = map[string]string{
	"diagram_size": "size", "size_bound": "2L² + 1", "bytes": "memory", "rounds_used": "s",
	"max_breakpoints": "breakpoints", "breakpoint_bound": "2n", "max_crossings": "crossings of a pair",
	"max_corners": "corners", "corner_bound": "4k", "crossing_bound": "2n + 8k", "locations": "N", "log_size": "log₂ N", "m_used": "m",
	"build_steps": "steps of the build", "build_budget": "n² log₂ n + size", "steps_per_budget": "steps / (n² log₂ n + size)", "labelling_steps": "steps",
	"worst_steps": "steps", "scan_steps": "steps", "voronoi_steps": "steps in a Voronoi diagram that no method uses", "tree_steps": "steps in the k-d tree", "bytes_each": "memory / N",
	"tightest_error": "error", "tightest_bound": "αn", "spoiled_error": "error", "spoiled_bound": "αn", "central_seconds": "query time near the centre",
	"max_curve_vertices": "vertices on one curve", "radius_ratio": "λ", "disjoint_budget": "n²(1 + log₂ λ)",
	"locations_budget": "kn² log₂ kn + size", "items": "N", "steps_each": "steps of the build / N", "mean_neighbors": "t",
	"mean_search_steps": "mean steps", "mean_bucket_steps": "mean steps", "bucket_steps": "steps", "pair_steps": "mean steps",
	"preprocessing_budget": "the bound", "spread_steps": "mean steps", "log_diagram": "log₂ size", "location_steps": "steps to locate", "slab_pieces": "pieces of edges",
	"max_error": "error", "promised_error": "ε",
	"mean_nodes": "nodes visited", "mean_locations": "locations or regions used",
	"count_seconds": "time", "build_seconds": "build time", "query_seconds": "query time",
}

func name(column string) string { return cmp.Or(names[column], tidy.Symbol(column)) }

// amount writes times to two digits.
func amount(column string, value float64) string {
	if !tidy.IsTiming(column) {
		return number(value)
	}
	unit := math.Pow(10, math.Floor(math.Log10(max(value*1e9, 10)))-1)
	return time.Duration(value * 1e9).Round(time.Duration(unit)).String()
}

// number writes counts in full, and other values to three digits.
func number(v float64) string {
	if math.Abs(v) < 1e15 && (v == math.Trunc(v) || math.Abs(v) >= 100) {
		return humanize.Comma(int64(math.Round(v)))
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}
