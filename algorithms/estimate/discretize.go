package estimate

import (
	"fmt"

	"example.com/pnn/algorithms/internal/shape"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// bytesPerSample covers a location, its item, and two hits with their buckets.
const bytesPerSample = 24 + 40 + 2*16 + 8

// tuneSamples uses the bound for rounds. An estimate is the mean over all ways to
// pick one sample of each point, and Hoeffding's bound holds for such means too.
func tuneSamples(p *Plan) (err error) {
	p.info.Delta = p.options.Delta
	p.info.Samples, p.info.Eps, err = p.roundsForOneQuery(p.options.Samples)
	return err
}

// Discretize replaces each continuous point by the given number of equally likely
// draws from it (Lemma 4.4). The discretize method gives the exact answers of that scene.
func Discretize(points []uncertain.Point, samples int, seed uint64) ([]uncertain.Point, error) {
	if samples < 1 {
		return nil, fmt.Errorf("a point needs at least 1 sample, not %d", samples)
	}
	plan, err := NewPlan("discretize", points, Options{Samples: samples, Seed: seed})
	if err != nil {
		return nil, err
	}
	ready, err := (&scene{Plan: plan, points: points}).sampled()
	if err != nil {
		return nil, err
	}
	return ready.discretize(upTo(nil, len(points)))
}

func (s sampledScene) discretize(indexes []int) ([]uncertain.Point, error) {
	points, continuous := make([]uncertain.Point, len(indexes)), 0
	for at, i := range indexes {
		points[at] = s.points[i]
		if shape.IsContinuous(&points[at]) {
			continuous++
		}
	}
	if err := s.checkBytes(float64(continuous)*float64(s.info.Samples)*bytesPerSample, "adaptive"); err != nil {
		return nil, err
	}
	var sampler sample.Sampler
	for at, i := range indexes {
		if shape.IsContinuous(&points[at]) {
			s.start(&sampler, i)
			draws := make(uncertain.Discrete, s.info.Samples)
			for j := range draws {
				draws[j] = uncertain.Location{At: sampler.Next(), W: 1}
			}
			points[at].Distribution = uncertain.WithExistence(draws, points[at].Exists())
		}
	}
	return points, nil
}

// answerDiscretize samples only the candidates: no draw of another point could be nearest.
func answerDiscretize(w *workspace, s sampledScene, candidates []int, q uncertain.Vec) error {
	points, err := s.discretize(candidates)
	if err != nil {
		return err
	}
	w.set = upTo(w.set[:0], len(points))
	w.sweep.Reset(points, q, s.options.Ties)
	w.sweep.Run(&w.search, w.set, 0)
	w.report()
	for i, neighbor := range w.Neighbors {
		w.Neighbors[i].Index = candidates[neighbor.Index]
	}
	w.Under, w.Over = s.info.Eps, s.info.Eps
	return nil
}

// upTo appends 0 to n - 1.
func upTo(dst []int, n int) []int {
	for i := range n {
		dst = append(dst, i)
	}
	return dst
}
