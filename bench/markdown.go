package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/klauspost/cpuid/v2"
)

// markdown returns the results section of docs/performance.md.
func (s *session) markdown(groups []group, results [][]result, took time.Duration) string {
	versions := map[string]bool{runtime.Version(): true}
	for _, r := range slices.Concat(results...) {
		if r.peerReport.Version != "" {
			versions[r.peerReport.Version] = true
		}
	}
	text := fmt.Sprintf("%s, %d cores, %s/%s.\n%s. The run took %v.\n", cmp.Or(cpuid.CPU.BrandName, "Unknown processor"), runtime.GOMAXPROCS(0),
		runtime.GOOS, runtime.GOARCH, strings.Join(slices.Sorted(maps.Keys(versions)), ", "), took.Round(time.Second))
	if s.shrink > 1 {
		text += fmt.Sprintf("\n**The scenes were shrunk by %d, so the sizes and targets below do not apply.**\n", s.shrink)
	}
	for i, g := range groups {
		text += "\n### " + g.title + "\n\n" + g.table(results[i])
	}
	return text
}

func ratioTable(results []result) string {
	text := line("row", "our job", "ours", "compared with", "theirs", "ratio", "target", "met") + "|---|---|--:|---|--:|--:|---|---|\n"
	for i, r := range results {
		ours, peer := r.ourReport, r.peerReport
		if r.measure != nil {
			ours.Seconds, peer.Seconds = r.measure(ours), r.measure(peer)
		}
		switch {
		case r.failure != "":
			text += line(r.name, r.ours.title, r.failure, r.peer.title, "", "", "", verdict(false))
			continue
		case r.peer == job{}:
			text += line(r.name, r.ours.title, formatSeconds(ours.Seconds), "", "", "", "", "")
		default:
			cells := []string{r.name, r.ours.title, formatSeconds(ours.Seconds), r.peer.title, formatSeconds(peer.Seconds)}
			if i > 0 && results[i-1].peer == r.peer && results[i-1].failure == "" && r.measure == nil && results[i-1].measure == nil {
				cells[3], cells[4] = "ditto", ""
			}
			text += line(append(cells, judgeRatio(ours.Seconds/peer.Seconds, r.timeRatio)...)...)
		}
		if r.memoryRatio > 0 {
			text += line(append([]string{"", "its peak memory", formatBytes(ours.PeakBytes), "", formatBytes(peer.PeakBytes)},
				judgeRatio(float64(ours.PeakBytes)/float64(peer.PeakBytes), r.memoryRatio)...)...)
		}
		for _, l := range r.limits {
			measured := l.measure(ours)
			text += line("", l.title, formatSI(measured, l.unit), "", "", "", "≤ "+formatSI(l.most, l.unit), verdict(0 < measured && measured <= l.most))
		}
	}
	return text
}

func commandTable(results []result) string {
	text := line("row", "our job", "time", "target", "met") + "|---|---|--:|---|---|\n"
	for _, r := range results {
		took := r.ourReport.Seconds
		text += line(r.name, r.ours.title, cmp.Or(r.failure, formatSeconds(took)), "≤ "+formatSeconds(r.seconds), verdict(r.failure == "" && took <= r.seconds))
	}
	return text
}

// cliffTable judges by processor time, which does not depend on the number of cores.
func cliffTable(results []result) string {
	text := line("row", "n", "input + vertices", "processor time", "ratio", "target", "met", fmt.Sprintf("under %d s", cliffSeconds)) +
		"|---|--:|--:|--:|--:|---|---|---|\n"
	for _, r := range results {
		sizes := formatRange(r.peer.scene.n, r.ours.scene.n)
		if r.failure != "" {
			text += line(r.name, sizes, "", r.failure, "", "", verdict(false), verdict(false))
			continue
		}
		small, large := r.peerReport, r.ourReport
		from, to := small.Input+small.Counts.Vertices, large.Input+large.Counts.Vertices
		ratio, allowed := large.CPUSeconds/small.CPUSeconds, math.Pow(tenfoldCost, math.Log10(float64(to)/float64(from)))
		text += line(r.name, sizes, formatRange(from, to), formatSeconds(small.CPUSeconds)+" → "+formatSeconds(large.CPUSeconds),
			threeDigits(ratio)+"×", "≤ "+threeDigits(allowed)+"×", verdict(ratio <= allowed), verdict(large.CPUSeconds < cliffSeconds))
	}
	return text
}

func formatRange(from, to int) string {
	return humanize.Comma(int64(from)) + " → " + humanize.Comma(int64(to))
}

func judgeRatio(ratio, target float64) []string {
	measured := threeDigits(ratio) + "×"
	if target == 0 {
		return []string{measured, "", ""}
	}
	return []string{measured, fmt.Sprintf("≤ %v×", target), verdict(ratio <= target)}
}

func verdict(met bool) string {
	if met {
		return "yes"
	}
	return "**no**"
}

func fallbackTable(results []result) string {
	text := line("row", "work", "fallbacks to exact arithmetic") + "|---|--:|--:|\n"
	listed := map[job]bool{}
	for _, r := range results {
		if listed[r.ours] || r.failure != "" {
			continue
		}
		listed[r.ours] = true
		work, unit := r.ourReport.Counts.Vertices, " vertices"
		if r.ours.queries > 0 {
			work, unit = r.ourReport.Tasks, " queries"
		}
		fallbacks := int64(r.ourReport.Fallbacks)
		text += line(r.name, humanize.Comma(int64(work))+unit, humanize.Comma(fallbacks))
	}
	return text
}

func line(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func formatSeconds(seconds float64) string { return formatSI(seconds, "s") }

func formatBytes(bytes int64) string { return formatSI(float64(bytes), "B") }

func formatSI(value float64, unit string) string {
	value, prefix := humanize.ComputeSI(value)
	return threeDigits(value) + " " + prefix + unit
}

// threeDigits rounds a number, and writes it with no exponent.
func threeDigits(value float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.3g", value), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
