package estimate

import (
	"context"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/internal/probability/distsweep"
	"example.com/pnn/algorithms/uncertain"
)

// buildLocated builds a method that locates queries in a diagram. On an edge, a
// vertex or a slit, and beyond the window, no face has the answer, and the direct method gives it.
func buildLocated(ctx context.Context, s *scene) (answerFunc, int64, error) {
	o, method := s.options, s.info.Method
	direct, err := Lookup(method.Direct)
	if err != nil {
		return nil, 0, err
	}
	d, err := diagram.Build(ctx, s.points, diagram.Options{
		Kind: method.Kind, Metric: o.Metric, Ties: o.Ties, Jobs: o.Jobs, MaxBytes: o.MaxBytes, Window: o.Window, Locating: true,
	})
	if err != nil {
		return nil, 0, err
	}
	answerDirectly, bytes, err := direct.build(ctx, s)
	return func(w *workspace, q uncertain.Vec) error {
		neighbors, steps, ok := d.CountedAnswer(w.Neighbors, q)
		if !ok {
			return answerDirectly(w, q)
		}
		w.Neighbors, w.Nodes, w.Complete = neighbors, steps, d.Tolerance() == 0
		if method.Probabilities {
			w.Over = distsweep.Rounding(s.census.items)
			w.Under = w.Over
			w.settleSoleNeighbor(o.Ties)
		}
		return nil
	}, d.Bytes() + bytes, err
}
