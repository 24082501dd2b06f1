package estimate

import (
	"math"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/uncertain"
)

// tuneSpiral sets m = ⌈ρk ln(1/ε)⌉ + k - 1 (Lemma 4.6), or takes all locations if they are fewer.
func tuneSpiral(p *Plan) error {
	spread, k, all := p.census.spread(), float64(p.census.mostLocations), p.census.items
	p.info.Spread, p.info.Eps = spread, p.options.Eps
	p.info.M = int(min(math.Ceil(spread*k*-math.Log(p.options.Eps))+k-1, float64(all)))
	if m := p.options.M; m >= all {
		p.info.M, p.info.Eps = all, exactEps
	} else if m > 0 {
		p.info.M, p.info.Eps = m, min(math.Exp(-(float64(m)-k+1)/(spread*k)), 1)
	}
	return nil
}

func answerSpiral(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	hits := w.search.Nearest(tree, q, s.info.M)
	w.sweep.Reset(s.points, q, s.options.Ties)
	w.sweep.Meet(tree.Items, hits, s.info.M, 0)
	w.report()
	w.Complete, w.Locations = w.sweep.Finished, max(w.Locations, s.info.M)
}
