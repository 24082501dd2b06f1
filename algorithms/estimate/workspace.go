package estimate

import (
	"context"
	"sync"

	"example.com/pnn/algorithms/internal/container/slots"
	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/probability/distsweep"
	"example.com/pnn/algorithms/internal/probability/montecarlo"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// workspace holds the answer and the scratch space of one query at a time.
type workspace struct {
	Answer
	points []uncertain.Point
	scope  scan.Scope
	search kdtree.Search
	sweep  distsweep.Sweep
	tally  montecarlo.Tally
	slots  slots.Table

	set, sure, open []int
	numbers, terms  []float64
	locations       uncertain.Discrete
	parts           []shape.Part
	neighbors       []uncertain.Neighbor
	places          []uncertain.Vec
	samplers        []sample.Sampler
	profile         distcdf.Profile
}

// All estimators share the pool, so one built for a single query still starts warm.
var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// list answers with points and no probabilities.
func (w *workspace) list(indexes []int) {
	for _, i := range indexes {
		w.Neighbors = append(w.Neighbors, uncertain.Neighbor{Index: i})
	}
}

// indexed builds a method that needs only the index.
func indexed(answer func(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec)) builder {
	return func(ctx context.Context, s *scene) (answerFunc, int64, error) {
		tree, bytes, err := s.index(ctx)
		return func(w *workspace, q uncertain.Vec) error {
			answer(w, s, tree, q)
			w.Nodes = w.search.Nodes
			return nil
		}, bytes, err
	}
}

func (s *scene) index(ctx context.Context) (tree *kdtree.Tree, bytes int64, err error) {
	if s.tree == nil {
		if s.tree, err = kdtree.New(ctx, s.points, s.options.Metric, s.options.Jobs); err != nil {
			return nil, 0, err
		}
	}
	return s.tree, kdtree.Bytes(len(s.tree.Items)), nil
}
