package estimate

import (
	"math"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/uncertain"
)

// exactEps is the error that exact promises. On discrete points it only rounds.
const exactEps = 1e-9

func tuneExact(p *Plan) error {
	p.info.Eps = exactEps
	return nil
}

func answerExact(w *workspace, s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	others := s.census.without(s.points, w.scope.Except)
	switch bounded := others.bounds(w.scope); {
	case w.onlyLocations(s):
		enough := 0.0
		if !bounded {
			enough = tail
		}
		w.sweepLocations(s, tree, q, enough)
		w.report()
		w.Complete = w.sweep.Finished
	case bounded:
		w.integrate(s, tree, q)
		w.Complete = true
	default:
		candidates := w.search.CandidatesIn(tree, q, w.scope, 0)
		w.list(candidates)
		w.integrateListed(s, candidates, q)
		w.Complete = len(candidates) == others.sure+others.optional
		if !w.Complete {
			w.Neighbors = append(w.Neighbors[:0], w.neighbors...)
		}
	}
	if w.Complete {
		w.settleSoleNeighbor(s.options.Ties)
	}
}

// onlyLocations reports whether the index can hand the sweep all that it needs, in order.
func (w *workspace) onlyLocations(s *scene) bool {
	return s.census.continuous == 0 && w.scope.Except == scan.Nobody
}

// settleSoleNeighbor takes the rounding out of a complete answer that names no more points than there are places.
func (w *workspace) settleSoleNeighbor(ties uncertain.Ties) {
	if len(w.Neighbors) <= w.scope.K && ties == uncertain.Split && !w.scope.Limited() {
		for i, neighbor := range w.Neighbors {
			w.Neighbors[i].Probability = w.points[neighbor.Index].Exists()
		}
		w.Under, w.Over = 0, 0
	}
}

// integrate lists the points by predicates, since a probability may be too small for quadrature to see.
func (w *workspace) integrate(s *scene, tree *kdtree.Tree, q uncertain.Vec) {
	nonzero, candidates := w.search.NonzeroIn(tree, q, s.options.Ties, w.scope)
	w.list(nonzero)
	if w.scope.Tail > 0 { // Most of them may have too little probability to sweep.
		candidates = w.search.CandidatesIn(tree, q, w.scope, 0)
	}
	w.integrateListed(s, candidates, q)
}

// integrateListed gives the listed neighbours their exact probabilities.
func (w *workspace) integrateListed(s *scene, candidates []int, q uncertain.Vec) {
	w.sweep.ResetIn(s.points, q, s.options.Ties, w.scope)
	w.sweep.Run(&w.search, candidates, 0)
	w.neighbors = w.sweep.AppendNeighbors(w.neighbors[:0])
	copyProbabilities(w.Neighbors, w.neighbors)
	w.reportBounds()
}

// copyProbabilities copies between two lists in the order of the scene.
func copyProbabilities(dst, src []uncertain.Neighbor) {
	for i := range dst {
		for len(src) > 0 && src[0].Index < dst[i].Index {
			src = src[1:]
		}
		if len(src) > 0 && src[0].Index == dst[i].Index {
			dst[i].Probability = src[0].Probability
		}
	}
}

// sweepLocations sweeps a discrete scene until at most eps is unassigned. It
// fetches as many locations as usually suffice, and starts again with more if they do not.
func (w *workspace) sweepLocations(s *scene, tree *kdtree.Tree, q uncertain.Vec, eps float64) {
	nodes := 0
	w.scope.Tail = 0 // No location is left out unseen.
	for m := s.census.usualLocations(eps, w.scope.K); ; m *= 3 {
		hits := w.search.Nearest(tree, q, m)
		nodes += w.search.Nodes
		w.sweep.ResetIn(s.points, q, s.options.Ties, w.scope)
		if w.sweep.Meet(tree.Items, hits, math.MaxInt, eps) {
			w.search.Nodes = nodes
			return
		}
	}
}

// report answers with what the sweep has given out.
func (w *workspace) report() {
	w.Neighbors = w.sweep.AppendNeighbors(w.Neighbors)
	w.reportBounds()
}

func (w *workspace) reportBounds() {
	w.Over = w.sweep.CheckedError(w.Neighbors)
	w.Under = min(w.sweep.Unassigned()+w.Over, 1)
	w.Locations = w.sweep.Locations
	if w.scope.Limited() {
		w.Unmatched = w.sweep.Unmatched()
	}
}
