package estimate

import (
	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/uncertain"
)

func tuneAdaptive(p *Plan) error {
	p.info.Eps = p.options.Eps
	if p.census.continuous > 0 {
		p.info.Eps = max(p.info.Eps, exactEps)
	}
	return nil
}

func answerAdaptive(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	if w.onlyLocations(s) {
		w.sweepLocations(s, tree, q, s.options.Eps)
		w.Complete = w.sweep.Finished
	} else {
		w.sweep.ResetIn(s.points, q, s.options.Ties, w.scope)
		w.sweep.Run(&w.search, w.search.CandidatesIn(tree, q, w.scope, 0), s.options.Eps)
	}
	w.report()
}
