package estimate

import (
	"context"
	"sync"

	"example.com/pnn/algorithms/internal/probability/rounds"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
)

// buildStoredRounds builds the structure of Section 4.2.
func buildStoredRounds(ctx context.Context, s *scene) (answerFunc, int64, error) {
	n, count := len(s.points), s.info.Rounds
	bytes := rounds.Bytes(n, count)
	if err := s.checkBytes(bytes, "montecarlo"); err != nil {
		return nil, 0, err
	}
	ready, err := s.sampled()
	if err != nil {
		return nil, 0, err
	}
	stored := rounds.New(n, count, uncertain.Bounds(s.points))
	err = parallel.For(ctx, s.options.Jobs, n, func(_, i int) error {
		exists := s.points[i].Exists()
		return ready.drawEach(ctx, i, count, func(round int, from *sample.Sampler) {
			stored.Set(round, i, from.Next(), from.Exists(exists))
		})
	})
	if err != nil {
		return nil, 0, err
	}
	builders := make([]rounds.Builder, parallel.Workers(s.options.Jobs))
	builders[0].Index(stored, 0)
	err = parallel.For(ctx, s.options.Jobs, count-1, func(worker, round int) error {
		builders[worker].Index(stored, round+1)
		return nil
	})
	return func(w *workspace, q uncertain.Vec) error {
		w.answerStored(s, stored, q)
		return nil
	}, int64(bytes), err
}

// drawsBetweenChecks of the context take about a millisecond.
const drawsBetweenChecks = 1 << 14

// drawEach calls take count times, with the stream of point i.
func (s sampledScene) drawEach(ctx context.Context, i, count int, take func(draw int, from *sample.Sampler)) error {
	var sampler sample.Sampler
	s.start(&sampler, i)
	for draw := range count {
		if draw%drawsBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		take(draw, &sampler)
	}
	return nil
}

var roundSearches = sync.Pool{New: func() any { return new(rounds.Search) }}

func (w *workspace) answerStored(s *scene, stored *rounds.Rounds, q uncertain.Vec) {
	search := roundSearches.Get().(*rounds.Search)
	defer roundSearches.Put(search)
	w.slots.Reset()
	search.Each(stored, q, func(nearest []int32) {
		share := shareOfRound(len(nearest), s.options.Ties)
		if share == 0 {
			return
		}
		for _, owner := range nearest {
			slot := w.slots.Slot(owner)
			if slot == len(w.Neighbors) {
				w.Neighbors = append(w.Neighbors, uncertain.Neighbor{Index: int(owner)})
			}
			w.Neighbors[slot].Probability += share
		}
	})
	w.Nodes, w.Locations = search.Nodes, search.Locations
	for i := range w.Neighbors {
		w.Neighbors[i].Probability /= float64(s.info.Rounds)
	}
	sortByIndex(w.Neighbors)
	w.Under, w.Over = s.info.Eps, s.info.Eps
}

// checkBytes takes a float, since the product of two counts may pass an int64.
func (p *Plan) checkBytes(bytes float64, instead string) error {
	if bytes <= float64(p.options.MaxBytes) {
		return nil
	}
	return &TooLargeError{Method: p.info.Method.Name, Instead: instead, Bytes: int64(min(bytes, 1<<62)), MaxBytes: p.options.MaxBytes}
}
