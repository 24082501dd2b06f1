package estimate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/probability/montecarlo"
	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
	"example.com/pnn/internal/unsupported"
)

// maxRounds refuses a number of rounds or samples that would take minutes for each query.
const maxRounds = 1 << 30

func tuneRounds(p *Plan) (err error) {
	o := p.options
	p.info.Delta = o.Delta
	if o.Rounds == 0 && o.AllQueries {
		if o.Within > 0 {
			return unsupported.Errorf("Theorem 4.3 gives no number of rounds for all queries at once within a greatest distance")
		}
		p.info.Rule, p.info.Eps = AllQueries, o.Eps
		p.info.Rounds, err = wholeRounds(roundsForAllQueries(p.census, o.Eps, o.Delta), o.Eps)
		return err
	}
	p.info.Rule = OneQuery
	if o.Rounds > 0 {
		p.info.Rule = Chosen
	}
	p.info.Rounds, p.info.Eps, err = p.roundsForOneQuery(o.Rounds)
	return err
}

// roundsForOneQuery solves Hoeffding's bound 2n exp(-2ε²s) = δ for s, or for ε if s is chosen.
func (p *Plan) roundsForOneQuery(chosen int) (rounds int, eps float64, err error) {
	return p.roundsAmong(p.census.points, chosen)
}

// roundsAmong is [Plan.roundsForOneQuery] for a query at which only n points have a chance.
func (p *Plan) roundsAmong(n, chosen int) (rounds int, eps float64, err error) {
	if p.scope.Limited() {
		n++ // for the chance that none is within the limit
	}
	logarithm := math.Log(2*float64(n)) - math.Log(p.options.Delta)
	if chosen > maxRounds {
		return 0, 0, fmt.Errorf("%d draws of each point are past the limit of %d", chosen, maxRounds)
	}
	if chosen > 0 {
		return chosen, min(math.Sqrt(logarithm/(2*float64(chosen))), 1), nil
	}
	eps = p.options.Eps
	rounds, err = wholeRounds(logarithm/(2*eps*eps), eps)
	return rounds, eps, err
}

// roundsForAllQueries returns ln(2n|Q|/δ) / 2ε², where |Q| = 2L² + 1 bounds the
// cells, edges and vertices among the L bisectors of N locations (Theorem 4.3).
// A continuous point counts as k(α) = (c/α²) ln(2n/δ) locations, with α = ε/2n
// and c = 1, and takes half of ε and δ (Theorem 4.5).
func roundsForAllQueries(c census, eps, delta float64) float64 {
	n, locations := float64(c.points), float64(c.items)
	if c.continuous > 0 {
		alpha := eps / (2 * n)
		locations += float64(c.continuous) * (math.Ceil((math.Log(2*n)-math.Log(delta))/(alpha*alpha)) - 1)
		eps, delta = eps/2, delta/2
	}
	bisectors := locations * (locations - 1) / 2
	return (math.Log(2*n*(2*bisectors*bisectors+1)) - math.Log(delta)) / (2 * eps * eps)
}

func wholeRounds(rounds, eps float64) (int, error) {
	if !(rounds <= maxRounds) {
		return 0, fmt.Errorf("eps %v needs %.3g draws of each point, past the limit of %d: raise eps, or use adaptive", eps, rounds, maxRounds)
	}
	return int(math.Ceil(rounds)), nil
}

// sampledScene is a scene made ready to draw from. Round j places each point at
// the j-th draw of its own stream, so any points can be drawn without the others.
type sampledScene struct {
	*scene
	// prepared has the points that are costly to prepare, such as polygons.
	prepared map[int]sample.Distribution
	bytes    int64
}

func (s *scene) sampled() (sampledScene, error) {
	ready := sampledScene{scene: s, prepared: map[int]sample.Distribution{}}
	var scratch sample.Scratch
	for i := range s.points {
		d, err := shape.Of(&s.points[i]).Sampler(&scratch)
		if err != nil {
			return ready, fmt.Errorf("point %q: %w", s.points[i].ID, err)
		}
		if bytes := d.Bytes(); bytes > 0 {
			ready.prepared[i] = d
			ready.bytes += bytes
		}
	}
	return ready, nil
}

func (s sampledScene) distribution(i int, scratch *sample.Scratch) sample.Distribution {
	d, ok := s.prepared[i]
	if !ok {
		d, _ = shape.Of(&s.points[i]).Sampler(scratch) // sampled saw it succeed
	}
	return d
}

func (s sampledScene) start(sampler *sample.Sampler, i int) {
	sampler.Start(s.distribution(i, &sampler.Scratch), s.options.Seed, s.stream(i))
}

// drawing builds a method that draws the candidates of each query afresh.
func drawing(answer func(w *workspace, s sampledScene, candidates []int, q uncertain.Vec) error) builder {
	return func(ctx context.Context, s *scene) (answerFunc, int64, error) {
		ready, err := s.sampled()
		if err != nil {
			return nil, 0, err
		}
		tree, bytes, err := s.index(ctx)
		return func(w *workspace, q uncertain.Vec) error {
			candidates := w.search.CandidatesIn(tree, q, w.scope, 0)
			w.Nodes = w.search.Nodes
			return answer(w, ready, candidates, q)
		}, bytes + ready.bytes, err
	}
}

func answerMonteCarlo(w *workspace, s sampledScene, candidates []int, q uncertain.Vec) error {
	w.Under, w.Over = s.info.Eps, s.info.Eps
	rest := w.scope
	w.sure = w.sure[:0]
	allExist := s.census.optional == 0
	if len(candidates) <= rest.K && !rest.Limited() && allExist {
		w.sure, candidates = append(w.sure, candidates...), nil
	} else if rest.K > 1 {
		w.sure, w.open = rest.Settle(w.sure, w.open[:0], candidates, s.points, predicate.Comparator{Query: q})
		candidates = w.open
	}
	for _, i := range w.sure {
		w.Neighbors = append(w.Neighbors, uncertain.Neighbor{Index: i, Probability: 1})
	}
	rest.K -= len(w.sure)
	if rest.K == 0 || len(candidates) == 0 && len(w.sure) > 0 {
		return nil
	}

	w.samplers = memory.Resize(w.samplers, len(candidates))
	for at, i := range candidates {
		s.start(&w.samplers[at], i)
	}
	w.tally.Reset(len(candidates), rest, s.options.Ties, true)
	if rest.K == 1 && !rest.Limited() && allExist {
		w.playForNearest(s.info.Rounds, q, s.options.Ties)
	} else {
		w.play(s.info.Rounds, q, candidates)
	}
	w.reportTally(&w.tally, candidates, s.info.Rounds)
	w.Locations = len(candidates) * s.info.Rounds
	if len(w.sure) > 0 {
		w.Unmatched = 0
		sortByIndex(w.Neighbors)
	}
	return nil
}

// play counts rounds with the next draws of w.samplers.
func (w *workspace) play(count int, q uncertain.Vec, candidates []int) {
	w.numbers = w.numbers[:0]
	for _, i := range candidates {
		w.numbers = append(w.numbers, w.points[i].Exists())
	}
	for range count {
		w.tally.Begin(montecarlo.InSpace(q))
		for at, exists := range w.numbers {
			if place := w.samplers[at].Next(); w.samplers[at].Exists(exists) {
				w.tally.Offer(at, montecarlo.InSpace(place))
			}
		}
		w.tally.End()
	}
}

// playForNearest is a quicker play for one place, no limit and points that surely exist.
func (w *workspace) playForNearest(count int, q uncertain.Vec, ties uncertain.Ties) {
	w.places = memory.Resize(w.places, len(w.samplers))
	for range count {
		for at := range w.samplers {
			w.places[at] = w.samplers[at].Next()
		}
		w.set = predicate.AppendNearest(w.set[:0], q, w.places)
		share := shareOfRound(len(w.set), ties)
		for _, at := range w.set {
			w.tally.Wins[at] += share
		}
	}
}

// reportTally adds the candidates that won any of so many rounds.
func (a *Answer) reportTally(tally *montecarlo.Tally, candidates []int, count int) {
	for at, i := range candidates {
		if wins := tally.Wins[at]; wins > 0 {
			a.Neighbors = append(a.Neighbors, uncertain.Neighbor{Index: i, Probability: wins / float64(count)})
		}
	}
	a.Unmatched = float64(tally.Unmatched) / float64(count)
}

func sortByIndex(neighbors []uncertain.Neighbor) {
	slices.SortFunc(neighbors, func(a, b uncertain.Neighbor) int { return a.Index - b.Index })
}

// shareOfRound returns what each of the points that are nearest in a round gets.
func shareOfRound(nearest int, ties uncertain.Ties) float64 {
	if nearest > 1 && ties == uncertain.Strict {
		return 0
	}
	return 1 / float64(nearest)
}
