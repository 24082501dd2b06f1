package diagram_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
)

// describe lists a diagram's edges with their faces' answers and their vertices' points, whatever their numbers and directions.
func describe(d *diagram.Diagram) (edges []string) {
	end := func(v int) string {
		if v == diagram.Infinity {
			return "infinity"
		}
		return fmt.Sprint(d.Vertex(v).Near, d.Vertex(v).Far)
	}
	for e := range d.Counts().Edges {
		edge := d.Edge(e)
		forward, backward := fmt.Sprint(end(edge.From), end(edge.To), d.Face(edge.Left)), fmt.Sprint(end(edge.To), end(edge.From), d.Face(edge.Right))
		edges = append(edges, fmt.Sprint(edge.Points, min(forward, backward), max(forward, backward)))
	}
	slices.Sort(edges)
	return edges
}

// checkBothBuilders compares the diagram of disks that is assembled from its cells with the one from a sweep of the plane.
func checkBothBuilders(t failer, points []uncertain.Point) {
	t.Helper()
	assembled := buildValid(t, points, diagram.Options{})
	swept, err := diagram.Build(t.Context(), points, diagram.Options{Locating: true})
	if err != nil || assembled.Counts() != swept.Counts() || !slices.Equal(describe(assembled), describe(swept)) {
		t.Fatalf("assembled %+v, swept %+v, %v:\n%q\n%q", assembled.Counts(), swept.Counts(), err, describe(assembled), describe(swept))
	}
	for i := range 13 * 13 {
		q := uncertain.Vec{X: float64(i%13 - 2), Y: float64(i/13 - 2)}
		_, got := assembled.Locate(q)
		if _, want := swept.Locate(q); got != want {
			t.Fatalf("%v is in a face: %v, but by the sweep: %v", q, got, want)
		}
	}
}

func TestAssembledDisksAgreeWithTheSweep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points, _ := drawScene(t, disks, 12+*extraPoints)
		checkBothBuilders(t, points)
	})
	checkBothBuilders(t, generate(t, "uniform", generators.Params{N: 150, Lambda: 100}))
}

// Large disks between two certain points cut the cell edge between those into several, wherever the cut falls.
func TestCellsThatShareSeveralEdges(t *testing.T) {
	points := sceneOf(disk(-20, 0, 0), disk(20, 0, 0), disk(0, -9, 19), disk(0, 0, 19.5), disk(0, 9, 19), disk(3, 30, 1), disk(0, 3, 0.5))
	for _, scene := range [][]uncertain.Point{points, points[:6], points[:5]} {
		for range 4 {
			checkBothBuilders(t, scene)
			scene = mapped(scene, func(v uncertain.Vec) uncertain.Vec { return uncertain.Vec{X: -v.Y, Y: v.X} }, 1)
		}
	}
}

func TestDisksNeedLittleMemory(t *testing.T) {
	d, err := diagram.Build(t.Context(), generate(t, "uniform", generators.Params{N: 1000}), diagram.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if d.Face(0); d.Bytes() > 200*int64(d.Counts().Vertices) {
		t.Errorf("%d bytes for %+v", d.Bytes(), d.Counts())
	}
}

func TestAnAnswerCountsWhatItReads(t *testing.T) {
	d := buildValid(t, generate(t, "uniform", generators.Params{N: 100, Scale: 3}), diagram.Options{Locating: true})
	for i := range 100 {
		q := uncertain.Vec{X: float64(i % 10), Y: float64(i / 10)}
		answer, steps, ok := d.CountedAnswer(nil, q)
		if read := steps - d.LocationSteps(q); !ok || read < len(answer) || read > 6*len(answer)+64 {
			t.Errorf("at %v, %d entries were read for %d neighbours: %v", q, read, len(answer), ok)
		}
	}
}
