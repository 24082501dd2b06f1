package apollonius

import (
	"context"
	"math"

	"example.com/pnn/algorithms/internal/index/nearestsite"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

// Curves says which of the curves γᵢ in a cell its Candidates must give.
type Curves int

// The choices of curves.
const (
	NoCurves Curves = iota
	AllCurves
	NearestCurves // those on the envelope of all but the cell's own
)

// These only save work.
const (
	// A sample has one cell in cellsPerSample, and at least minSample.
	cellsPerSample, minSample = 64, 8
	// maxSearchSteps is about what the graph costs for each cell, in the intervals that a search compares.
	maxSearchSteps = 400
	// maxListedCurves, for each cell on average, keeps the graph's memory linear.
	maxListedCurves = 64
)

// NewScene returns the scene in which to open cells.
//
// A cell that searches for its own neighbours has to try all that are almost as near, which
// along a line or a circle are most. If a sample of the cells of some disks shows that, this finds
// all neighbours at once, in O(n log n) expected time.
func NewScene(ctx context.Context, points []uncertain.Point, wanted Curves) (*sites.Scene, error) {
	s := sites.NewScene(points, true)
	steps.From(ctx).Add(s.BuildSteps)
	if !s.IsRound() || !isHardToSearch(ctx, s) {
		return s, ctx.Err()
	}
	return s, addGraph(ctx, s, wanted)
}

func isHardToSearch(ctx context.Context, s *sites.Scene) bool {
	n := len(s.Shapes)
	size := max(n/cellsPerSample, minSample)
	if n < size*minSample {
		return false
	}
	c, rng := NewCell(s), random.New(0)
	for i := 0; i < size && c.Steps <= size*maxSearchSteps && ctx.Err() == nil; i++ {
		c.Open(s.FarSites(int32(i*n/size + rng.IntN(n/size)))[0])
	}
	isHard := c.Steps > size*maxSearchSteps
	steps.From(ctx).Add(c.TakeSteps())
	return isHard
}

// addGraph gives a scene of disks its graph.
func addGraph(ctx context.Context, s *sites.Scene, wanted Curves) error {
	farSite := func(shape int32) int32 { return s.FarSites(shape)[0] }
	// neighborsIn lists for each cell's site the shapes next to its own, in a diagram of one site for each shape.
	neighborsIn := func(g *nearestsite.Graph) sites.Lists {
		return sites.NewLists(len(s.Sites), func(add func(list, item int32)) {
			g.Arcs(func(shape, neighbor int32) {
				if neighbor == nearestsite.AtInfinity {
					neighbor = shape
				}
				add(farSite(shape), neighbor)
			})
		})
	}
	greatest, err := graphOf(ctx, s, s.FarSites)
	if err != nil {
		return err
	}
	s.Graph = &sites.Graph{Neighbors: neighborsIn(greatest)}
	switch wanted {
	case NoCurves: // A disk without a cell ties on a slit with one that touches it from inside.
		s.Graph.Touching, _ = listMet(ctx, s, greatest, func(shape int32) []int32 {
			if len(s.Graph.Neighbors.Of(farSite(shape))) > 0 {
				return nil
			}
			return s.FarSites(shape)
		}, math.MaxInt)
	case AllCurves:
		var ok bool
		if s.Graph.Candidates, ok = listMet(ctx, s, greatest, s.NearSites, len(s.Shapes)*maxListedCurves); !ok {
			s.Graph.Unlisted = sites.AllUnlisted
		}
	case NearestCurves: // The second least δᵢ is that of a neighbour in their diagram, or of a disk that meets the cell's own.
		least, err := graphOf(ctx, s, s.NearSites)
		if err != nil {
			return err
		}
		s.Graph.Candidates, s.Graph.Unlisted = neighborsIn(least), sites.MeetingUnlisted
	}
	return ctx.Err()
}

func graphOf(ctx context.Context, s *sites.Scene, sitesOf func(shape int32) []int32) (*nearestsite.Graph, error) {
	cones := make([]nearestsite.Site, len(s.Shapes))
	for shape := range int32(len(cones)) {
		site := &s.Sites[sitesOf(shape)[0]]
		cones[shape] = nearestsite.Site{At: site.At, Offset: site.Offset, Owner: shape}
	}
	return nearestsite.NewGraph(ctx, cones)
}

// listMet lists for each cell's site the shapes with a probe that is as near somewhere in it, unless they are more than a limit.
func listMet(ctx context.Context, s *sites.Scene, g *nearestsite.Graph, probesOf func(shape int32) []int32, limit int) (_ sites.Lists, ok bool) {
	met, counter := sites.Lists{Starts: make([]int32, 1, len(s.Shapes)+1)}, steps.From(ctx)
	for shape := range int32(len(s.Shapes)) {
		for _, probe := range probesOf(shape) {
			var spent int
			met.Items, spent = g.AppendMet(met.Items, s.Sites[probe].At, s.Sites[probe].Offset)
			counter.Add(spent)
		}
		if met.Starts = append(met.Starts, int32(len(met.Items))); len(met.Items) > limit || ctx.Err() != nil {
			return sites.Lists{}, false
		}
	}
	return sites.NewLists(len(s.Sites), func(add func(list, item int32)) {
		for shape := range int32(len(s.Shapes)) {
			for _, cell := range met.Of(shape) {
				add(s.FarSites(cell)[0], shape)
			}
		}
	}), true
}
