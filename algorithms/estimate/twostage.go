package estimate

import (
	"context"
	"errors"
	"fmt"

	"example.com/pnn/algorithms/internal/index/conflictlists"
	"example.com/pnn/algorithms/internal/index/partitiontree"
	"example.com/pnn/algorithms/internal/index/twostage"
	"example.com/pnn/algorithms/internal/index/voronoitree"
	"example.com/pnn/algorithms/uncertain"
)

// section3Methods are the structures of Theorems 3.1 and 3.2.
func section3Methods() []Method {
	return []Method{
		{Name: "voronoi-tree", Summary: "the points that can be nearest, in polylogarithmic time for each (Theorems 3.1 and 3.2)",
			can: otherMetrics, build: twoStages(func(ctx context.Context, s *scene, budget *twostage.Budget) (*twostage.Index, error) {
				return voronoitree.New(ctx, s.points, s.options.Metric, budget)
			})},
		{Name: "partition-tree", Summary: "the points that can be nearest, in sublinear time and near-linear space (Theorem 3.2)",
			DiscreteOnly: true, build: twoStages(func(ctx context.Context, s *scene, budget *twostage.Budget) (*twostage.Index, error) {
				return partitiontree.New(ctx, s.points, budget)
			})},
		{Name: "conflict-lists", Summary: "the points that can be nearest; for disks in O(log n + t) expected time (Theorem 3.1)",
			build: twoStages(func(ctx context.Context, s *scene, budget *twostage.Budget) (*twostage.Index, error) {
				return conflictlists.New(ctx, s.points, budget)
			})},
	}
}

// twoStages builds a method on an index of Section 3. Its answers count every node and predicate in Nodes.
func twoStages(newIndex func(context.Context, *scene, *twostage.Budget) (*twostage.Index, error)) builder {
	return func(ctx context.Context, s *scene) (answerFunc, int64, error) {
		budget := &twostage.Budget{Jobs: s.options.Jobs, MaxBytes: s.options.MaxBytes}
		index, err := newIndex(ctx, s, budget)
		if errors.Is(err, twostage.ErrTooLarge) {
			err = indexTooLarge{&TooLargeError{s.info.Method.Name, "nonzero", max(budget.Needed(), budget.MaxBytes+1), budget.MaxBytes}}
		}
		if err != nil {
			return nil, 0, err
		}
		return func(w *workspace, q uncertain.Vec) error {
			w.set, w.Nodes = index.Nonzero(w.set, q, s.options.Ties)
			w.list(w.set)
			w.Complete, w.Locations = true, len(w.set)
			return nil
		}, budget.Spent(), nil
	}
}

// indexTooLarge is a TooLargeError whose Bytes are only a lower bound, from an estimate or a build that stopped at the limit.
type indexTooLarge struct{ cause *TooLargeError }

func (e indexTooLarge) Unwrap() error { return e.cause }

func (e indexTooLarge) Error() string {
	return fmt.Sprintf("%s needs more than the limit of %d MiB (%s needs far less)", e.cause.Method, e.cause.MaxBytes>>20, e.cause.Instead)
}
