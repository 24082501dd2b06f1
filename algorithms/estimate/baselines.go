package estimate

import (
	"context"
	"math"
	"sync"

	"example.com/pnn/algorithms/internal/baseline/boxtree"
	"example.com/pnn/algorithms/internal/baseline/cluster"
	"example.com/pnn/algorithms/internal/baseline/pvindex"
	"example.com/pnn/algorithms/internal/baseline/subregion"
	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/parallel"
)

// earlierMethods are those that the paper sets itself against. docs/earlier-methods.md
// says where each is our reading of the idea.
func earlierMethods() []Method {
	return []Method{{
		Name: "rtree", Summary: "branch and prune in an R-tree, then quadrature to 1e-9 (after Cheng et al., 2004)",
		can:  Probabilities | Sphere | Mixtures,
		tune: tuneExact, build: buildRTree,
	}, {
		Name: "verifier", Summary: "bounds from subregions, to eps or a threshold (after Cheng et al., 2008)",
		can: Probabilities | Sphere, Approximate: true, Settles: true,
		tune: tuneAdaptive, build: indexed(answerVerifier),
	}, {
		Name: "clustered", Summary: "the answers of discretize, from clustered samples (after Kriegel et al., 2007)",
		can: Probabilities | Sphere, Approximate: true, Randomized: true, Size: "samples",
		tune: tuneSamples, build: buildClustered,
	}, {
		Name:    "pv-index",
		Summary: "the points that can be nearest, by boxes around their cells (after Zhang et al., 2013)",
		can:     Sphere | Mixtures, build: buildPVIndex,
	}}
}

// baselineScratch is what these methods need beside a workspace.
type baselineScratch struct {
	candidates []int
	subscene   []uncertain.Point
	items      []kdtree.Item
	verifier   subregion.Verifier
	clusters   cluster.Search
}

var baselineScratches = sync.Pool{New: func() any { return new(baselineScratch) }}

// withScratch lends scratch space to each query.
func withScratch(answer func(w *workspace, scratch *baselineScratch, q uncertain.Vec)) answerFunc {
	return func(w *workspace, q uncertain.Vec) error {
		scratch := baselineScratches.Get().(*baselineScratch)
		defer baselineScratches.Put(scratch)
		answer(w, scratch, q)
		return nil
	}
}

// listNonzero answers with those of the scratch's candidates that can be nearest. The
// R-tree library does not count its nodes, so the boxes that it reported stand for them.
func (w *workspace) listNonzero(s *scene, scratch *baselineScratch, q uncertain.Vec) {
	scratch.subscene = scratch.subscene[:0]
	for _, i := range scratch.candidates {
		scratch.subscene = append(scratch.subscene, s.points[i])
	}
	w.set = scan.Nonzero(w.set[:0], scratch.subscene, q, uncertain.L2, s.options.Ties)
	for at, i := range w.set {
		w.set[at] = scratch.candidates[i]
	}
	w.list(w.set)
	w.Complete, w.Nodes, w.Locations = true, len(scratch.candidates), len(scratch.candidates)
}

// onlyOneCanWin reports whether a complete list leaves nothing to compute.
func (w *workspace) onlyOneCanWin(s *scene) bool {
	w.settleSoleNeighbor(s.options.Ties)
	return len(w.Neighbors) == 1 && w.Neighbors[0].Probability == 1
}

func buildRTree(ctx context.Context, s *scene) (answerFunc, int64, error) {
	tree := boxtree.OfSupports(s.points)
	return withScratch(func(w *workspace, scratch *baselineScratch, q uncertain.Vec) {
		scratch.candidates = tree.Candidates(scratch.candidates, q)
		w.listNonzero(s, scratch, q)
		if !w.onlyOneCanWin(s) {
			w.integrateListed(s, scratch.candidates, q)
		}
	}), tree.Bytes(), ctx.Err()
}

func answerVerifier(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	nonzero, candidates := w.search.Nonzero(tree, q, s.options.Ties)
	w.list(nonzero)
	w.Complete, w.Locations = true, len(candidates)
	if w.onlyOneCanWin(s) {
		return
	}
	scratch := baselineScratches.Get().(*baselineScratch)
	defer baselineScratches.Put(scratch)
	v := &scratch.verifier
	if !v.Run(s.points, candidates, q, s.options.Ties, subregion.Goal{Eps: s.options.Eps, Threshold: s.options.Threshold}) {
		w.integrateListed(s, candidates, q)
		return
	}
	at := 0
	for i := range w.Neighbors {
		for candidates[at] != w.Neighbors[i].Index {
			at++
		}
		w.Neighbors[i].Probability = v.Estimate(at)
	}
	w.Under, w.Over, w.Locations = v.Error, v.Error, v.Locations
}

func buildClustered(ctx context.Context, s *scene) (answerFunc, int64, error) {
	clustered, err := s.clusterPoints(ctx)
	if err != nil {
		return nil, 0, err
	}
	tree, bytes, err := s.index(ctx)
	for i := range clustered {
		bytes += clustered[i].Bytes()
	}
	return withScratch(func(w *workspace, scratch *baselineScratch, q uncertain.Vec) {
		candidates := w.search.Candidates(tree, q)
		w.Nodes = w.search.Nodes
		if len(candidates) == 1 {
			w.Neighbors = append(w.Neighbors, uncertain.Neighbor{Index: 0, Probability: 1})
		} else {
			w.sweepReduced(s, scratch, scratch.clusters.Reduce(clustered, candidates, q), q)
		}
		for i, neighbor := range w.Neighbors {
			w.Neighbors[i].Index = candidates[neighbor.Index]
		}
		w.Under, w.Over = max(w.Under, s.info.Eps), max(w.Over, s.info.Eps)
	}), bytes, err
}

// clusterPoints clusters the locations of each point, or the samples that discretize takes of it.
func (s *scene) clusterPoints(ctx context.Context) ([]cluster.Point, error) {
	if err := s.checkBytes(float64(takeCensus(s.points).continuous)*float64(cluster.SampleBytes(s.info.Samples)), "discretize"); err != nil {
		return nil, err
	}
	ready, err := s.sampled()
	if err != nil {
		return nil, err
	}
	clustered := make([]cluster.Point, len(s.points))
	return clustered, parallel.For(ctx, s.options.Jobs, len(s.points), func(_, i int) error {
		if locations := shape.Locations(&s.points[i]); locations != nil {
			clustered[i] = cluster.OfLocations(locations)
			return nil
		}
		places := make([]uncertain.Vec, 1) // A certain point has only one place to draw.
		if shape.IsContinuous(&s.points[i]) {
			places = make([]uncertain.Vec, s.info.Samples)
		}
		keep := func(draw int, from *sample.Sampler) { places[draw] = from.Next() }
		if err := ready.drawEach(ctx, i, len(places), keep); err != nil {
			return err
		}
		clustered[i] = cluster.OfSamples(places)
		return nil
	})
}

// sweepReduced answers exactly on some discrete points, numbered from 0.
func (w *workspace) sweepReduced(s *scene, scratch *baselineScratch, reduced []uncertain.Discrete, q uncertain.Vec) {
	scratch.subscene, scratch.items = memory.Resize(scratch.subscene, len(reduced)), scratch.items[:0]
	for at, locations := range reduced {
		scratch.subscene[at] = uncertain.Point{Distribution: locations}
		scratch.items = kdtree.AppendItems(scratch.items, at, &scratch.subscene[at], uncertain.L2)
	}
	w.sweep.Reset(scratch.subscene, q, s.options.Ties)
	w.sweep.Meet(scratch.items, w.search.Order(scratch.items, q), math.MaxInt, 0)
	w.report()
}

func buildPVIndex(ctx context.Context, s *scene) (answerFunc, int64, error) {
	supports := boxtree.OfSupports(s.points)
	bytes := supports.Bytes()
	var cells *pvindex.Index
	if s.indexes == nil { // A view of the sphere serves only one query.
		// The tree of cells has as many boxes as that of supports.
		err := s.checkBytes(2*float64(bytes), "nonzero")
		if err != nil {
			return nil, 0, err
		}
		if cells, err = pvindex.New(ctx, s.points); err != nil {
			return nil, 0, err
		}
		bytes += cells.Bytes()
	}
	return withScratch(func(w *workspace, scratch *baselineScratch, q uncertain.Vec) {
		if cells != nil && cells.Covers(q) {
			scratch.candidates = cells.Candidates(scratch.candidates, q)
		} else {
			scratch.candidates = supports.Candidates(scratch.candidates, q)
		}
		w.listNonzero(s, scratch, q)
	}), bytes, nil
}
