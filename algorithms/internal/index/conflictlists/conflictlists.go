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
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/unsupported"
)

// New indexes a valid scene of disks and certain points, under L2.
func New(ctx context.Context, points []uncertain.Point, budget *twostage.Budget) (*twostage.Index, error) {
	scene, err := twostage.NewScene(points)
	if err != nil {
		return nil, err
	}
	if len(scene.Discrete) > 0 {
		id := points[scene.Discrete[0].Owner].ID
		return nil, unsupported.Errorf("Theorem 3.1 covers only disks, and point %q has several locations: use voronoi-tree", id)
	}
	if err := budget.Expect(bytesFor(len(scene.Near)) + bytesFor(len(scene.Locations))); err != nil {
		return nil, err
	}
	first, err := nearestsite.NewSamples(ctx, scene.Far, 1, 0)
	if err == nil {
		err = budget.Spend(first.Bytes())
	}
	if err != nil {
		return nil, err
	}
	x := &twostage.Index{Points: points, First: []twostage.FirstStage{first}}
	return x, x.AddSecondStages(scene, func(sites []nearestsite.Site) (twostage.SecondStage, error) {
		return newLists(ctx, sites, budget)
	})
}

// lists is the second stage. Each point has one site.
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
func (l *lists) Report(dst []int, within twostage.Range, limit int) (_ []int, steps int) {
	var shortest []int32
	sites := l[0].Sites()
	length := len(sites) // If every sample has a site in range, so many have that a scan of all is as good.
	for _, shuffle := range l {
		list := listBeyond(shuffle, within, &steps)
		if list != nil && len(list) < length {
			shortest, sites, length = list, shuffle.Sites(), len(list)
		}
	}
	for i := 0; i < length && len(dst) < limit; i++ {
		site := &sites[i]
		if shortest != nil {
			site = &sites[shortest[i]]
		}
		steps++
		if within.Holds(site.Distance(within.From)) {
			dst = append(dst, int(site.Owner))
		}
	}
	return dst, steps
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
