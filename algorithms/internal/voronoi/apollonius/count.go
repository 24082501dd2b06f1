package apollonius

import (
	"context"
	"sync/atomic"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
	"example.com/pnn/internal/steps"
)

// Count counts the diagram of Δ for disks, in O(n) memory.
//
// Each open cell is a face, and each arc of its boundary is one side of an edge.
// Cells are star-shaped, so the edges are connected once infinity is added to
// the plane, and Euler's formula gives the vertices.
func Count(ctx context.Context, points []uncertain.Point, jobs int) (vertices, edges, faces int, err error) {
	s, err := NewScene(ctx, points, NoCurves)
	if err != nil {
		return 0, 0, 0, err
	}
	counter, meter := steps.From(ctx), progress.Start(ctx, len(s.Shapes))
	cells := make([]*Cell, parallel.Workers(jobs))
	for i := range cells {
		cells[i] = NewCell(s)
	}
	var sides, opened atomic.Int64
	err = parallel.For(ctx, len(cells), len(s.Shapes), func(worker, shape int) error {
		c := cells[worker]
		if c.Open(s.FarSites(int32(shape))[0]) {
			sides.Add(int64(len(c.Spans(c.Boundary))))
			opened.Add(1)
		}
		counter.Add(c.TakeSteps())
		meter.Add(1)
		return nil
	})
	if err != nil {
		return 0, 0, 0, err
	}
	edges, faces = int(sides.Load()/2), int(opened.Load())
	return edges - faces + 1, edges, faces, nil
}
