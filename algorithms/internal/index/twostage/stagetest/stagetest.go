// Package stagetest has the brute-force twin of both stages.
package stagetest

import (
	"slices"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
)

// Scan is both stages by brute force.
type Scan []nearestsite.Site

// Least implements [twostage.FirstStage].
func (s Scan) Least(from predicate.Comparator) (predicate.Distance, int) {
	nearest := slices.MinFunc(s, func(a, b nearestsite.Site) int {
		return from.Compare(a.Distance(from), b.Distance(from))
	})
	return nearest.Distance(from), len(s)
}

// Report implements [twostage.SecondStage].
func (s Scan) Report(dst []int, within twostage.Range, limit int) ([]int, int) {
	for i := range s {
		if len(dst) < limit && !slices.Contains(dst, int(s[i].Owner)) && within.Holds(s[i].Distance(within.From)) {
			dst = append(dst, int(s[i].Owner))
		}
	}
	return dst, len(s)
}

// Sites draws the sites of δᵢ for n points, of at most so many disks each.
func Sites(l twostagetest.Layout, n, each int) (sites Scan) {
	for owner := range int32(n) {
		for range 1 + l.IntN(each) {
			disk := l.Disk()
			sites = append(sites, nearestsite.Site{At: disk.Center, Offset: -disk.R, Owner: owner})
		}
	}
	return sites
}

// CheckReport compares a stage with a scan of its sites, in ranges that end exactly at one of them.
func CheckReport(t *rapid.T, l twostagetest.Layout, stage twostage.SecondStage, sites Scan, from predicate.Comparator) {
	least, _ := sites.Least(from)
	for _, bound := range []predicate.Distance{least, sites[l.IntN(len(sites))].Distance(from)} {
		within := twostage.Range{From: from, Bound: bound, Closed: l.IntN(2) == 0}
		got, _ := stage.Report(nil, within, len(sites))
		want, _ := sites.Report(nil, within, len(sites))
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("%v: at %v got %v, want %v", l, from.Query, got, want)
		}
		if some, _ := stage.Report(nil, within, 2); len(some) < min(2, len(want)) {
			t.Fatalf("%v: at %v a limit of 2 leaves %v of %v", l, from.Query, some, want)
		}
	}
}
