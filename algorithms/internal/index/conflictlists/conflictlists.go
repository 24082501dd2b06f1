// Package conflictlists answers NN≠0 queries among disks in O(log n + t) expected time and O(n log n)
// expected space: Theorem 3.1, with the expectation over the build's shuffles, for any one query.
//
// Take the largest random sample that has no site in range. Every site in range is then nearer than the
// sample's nearest, and so is in one conflict list. That list is x times longer than t with probability
// about 1/x, which would make its mean t log n. So there are two independent shuffles, and a query scans
// the shorter of their lists. docs/known.md has the argument.
package conflictlists

import (
	"context"
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/voronoitree"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
)

// New indexes a valid scene under L2. A discrete point has a site for each location, which all count in t.
func New(ctx context.Context, points []uncertain.Point, budget *twostage.Budget) (*twostage.Index, error) {
	scene, err := twostage.NewScene(points)
	if err != nil {
		return nil, err
	}
	if err := budget.Expect(bytesFor(len(scene.Near)) + bytesFor(len(scene.Locations))); err != nil {
		return nil, err
	}
	x := &twostage.Index{Points: points}
	err = x.AddFirstStages(ctx, scene, budget, voronoitree.NewDeltaMap, func() (twostage.FirstStage, error) {
		first, err := nearestsite.NewSamples(ctx, scene.Far, 1, 0)
		if err != nil {
			return nil, err
		}
		return first, budget.Spend(first.Bytes())
	})
	if err != nil {
		return nil, err
	}
	return x, x.AddSecondStages(scene, func(sites []nearestsite.Site) (twostage.SecondStage, error) {
		return newLists(ctx, sites, budget)
	})
}

// lists is the second stage.
type lists [2]*nearestsite.Samples

// bytesFor estimates the memory of the lists of so many sites.
func bytesFor(sites int) int64 {
	return int64(len(lists{})*len(nearestsite.SampleSizes(sites))*sites) * nearestsite.ConflictBytes
}

func newLists(ctx context.Context, sites []nearestsite.Site, budget *twostage.Budget) (*lists, error) {
	var l lists
	return &l, parallel.For(ctx, budget.Jobs, len(l), func(_, i int) (err error) {
		if l[i], err = nearestsite.NewSamples(ctx, slices.Clone(sites), math.MaxInt32, uint64(1+i)); err != nil {
			return err
		}
		return budget.Spend(l[i].Bytes())
	})
}

// Report implements [twostage.SecondStage].
func (l *lists) Report(dst []int, within twostage.Range, _ int) (_ []int, steps int) {
	var shortest []int32
	sites := l[0].Sites()
	length := len(sites) // If every sample has a site in range, so many have that a scan of all is as good.
	for _, shuffle := range l {
		list := listBeyond(shuffle, within, &steps)
		if list != nil && len(list) < length {
			shortest, sites, length = list, shuffle.Sites(), len(list)
		}
	}
	start := len(dst)
	for i := range length {
		site := &sites[i]
		if shortest != nil {
			site = &sites[shortest[i]]
		}
		if within.Holds(site.Distance(within.From)) {
			dst = append(dst, int(site.Owner))
		}
	}
	slices.Sort(dst[start:])
	return dst[:start+len(slices.Compact(dst[start:]))], steps + length
}

// listBeyond returns the conflict list of the largest sample that has no site in range, or nil.
func listBeyond(shuffle *nearestsite.Samples, within twostage.Range, steps *int) []int32 {
	for i := range shuffle.Len() {
		nearest, list, taken := shuffle.Conflicts(i, within.From)
		*steps += taken
		if !within.Holds(nearest) {
			return list
		}
	}
	return nil
}
