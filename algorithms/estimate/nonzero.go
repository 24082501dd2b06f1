package estimate

import (
	"context"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/uncertain"
)

func answerNonzero(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	nonzero, candidates := w.search.NonzeroIn(tree, q, s.options.Ties, w.scope)
	w.list(nonzero)
	w.Complete, w.Locations = true, len(candidates)
}

func buildScan(_ context.Context, s *scene) (answerFunc, int64, error) {
	return func(w *workspace, q uncertain.Vec) error {
		w.set = w.scope.Nonzero(w.set[:0], s.points, q, s.options.Metric, s.options.Ties)
		w.list(w.set)
		w.Complete, w.Locations = true, s.census.items
		return nil
	}, 0, nil
}
