package rectilinear

import (
	"context"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/ordinary"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/internal/voronoi/subdivision"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/parallel"
	"example.com/pnn/internal/progress"
)

// Count counts the diagram. It counts along the ordinary curves one by one, in O(n) memory
// for each job. The other curves are traced exactly, and swept together.
//
// An ordinary curve is closed, and only crosses others, one at a time. So it adds its breakpoints as
// vertices and as edges, and each crossing adds a vertex and two edges. Euler's formula gives the faces.
func Count(ctx context.Context, points []uncertain.Point, metric uncertain.Metric, ties uncertain.Ties,
	limits boundary.Limits, sweep subdivision.Sweeper,
) (vertices, edges, faces int, err error) {
	s := sites.NewScene(points, true)
	isOrdinary, tallies, err := countOrdinary(progress.Part(ctx, 0, 0.6), s, metric, limits.Jobs)
	if err != nil {
		return 0, 0, 0, err
	}
	isLeft := func(shape int32) bool { return !isOrdinary[shape] }
	curves, err := traceSome(progress.Part(ctx, 0.6, 0.75), s, isLeft, metric, ties, limits)
	if err != nil {
		return 0, 0, 0, err
	}
	rest, err := sweep(progress.Part(ctx, 0.75, 0.99), curves)
	if err != nil {
		return 0, 0, 0, err
	}

	// Each shape has a node after those of the rest, or shares one if its curve is among them.
	joined, nodeOf := rest.Components(), nodesOfShapes(s, rest)
	for shape := range nodeOf {
		if isOrdinary[shape] {
			nodeOf[shape] = joined.Add()
		}
	}
	breakpoints, halfCrossings := 0, 0
	for _, t := range tallies {
		breakpoints += t.breakpoints
		for shape, crossings := range t.crossings {
			halfCrossings += crossings
			if !isOrdinary[shape] { // They were counted from one side only.
				halfCrossings += crossings
			}
			joined.Join(nodeOf[shape], nodeOf[t.joined.Find(int32(shape))])
		}
	}
	vertices, edges = len(rest.Vertices)+breakpoints+halfCrossings/2, len(rest.Edges)+breakpoints+halfCrossings
	return vertices, edges, edges - vertices + joined.Count(), nil
}

// nodesOfShapes returns for each shape a node on its curve, which is connected once infinity is added to the plane.
func nodesOfShapes(s *sites.Scene, rest *subdivision.Subdivision) []int32 {
	nodeOfPoint, nodes := make([]int32, len(s.Points)), make([]int32, len(s.Shapes))
	for i, e := range rest.Edges {
		for _, point := range rest.Changed(int32(i)) {
			nodeOfPoint[point] = rest.Node(e.From)
		}
	}
	for shape := range nodes {
		nodes[shape] = nodeOfPoint[s.Members.Of(int32(shape))[0]]
	}
	return nodes
}

// tally is what one worker has found along ordinary curves.
type tally struct {
	breakpoints int
	crossings   []int // with the curve of each shape
	joined      unionfind.Sets
}

func countOrdinary(ctx context.Context, s *sites.Scene, metric uncertain.Metric, jobs int) ([]bool, []*tally, error) {
	n := len(s.Shapes)
	isOrdinary, tallies := make([]bool, n), make([]*tally, parallel.Workers(jobs))
	for i := range tallies {
		tallies[i] = &tally{crossings: make([]int, n), joined: unionfind.New(n)}
	}
	add := func(worker int, curve *ordinary.Rectilinear) {
		t := tallies[worker]
		isOrdinary[curve.Shape] = true
		t.breakpoints += curve.Breakpoints
		for _, other := range curve.Crossed {
			t.crossings[other]++
			t.joined.Join(curve.Shape, other)
		}
	}
	return isOrdinary, tallies, ordinary.Curves(ctx, s, gradients[metric], jobs, add)
}
