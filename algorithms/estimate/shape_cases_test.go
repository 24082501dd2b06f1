package estimate_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
)

// shapeCaseError is the 1e-9 of exact, and as much again for the expected answers, which another program computed.
const shapeCaseError = 2e-9

func uniformEllipse(x, y, semiMajor, semiMinor, angle float64) uncertain.Ellipse {
	return uncertain.Ellipse{Center: vec(x, y), SemiMajor: semiMajor, SemiMinor: semiMinor, Angle: angle}
}

var (
	tenEllipses = sceneOf(
		uniformEllipse(6.78, 6.11, 0.86, 0.287, 21.23), uniformEllipse(3.78, 3.04, 2.05, 1.367, 16.89),
		uniformEllipse(6.69, 3.46, 0.65, 0.433, 125.25), uniformEllipse(6.41, 4.73, 1.11, 0.74, 162.26),
		uniformEllipse(0.2, 4.33, 0.66, 0.22, 123.57), uniformEllipse(5.81, 4.22, 2.44, 0.813, 169.05),
		uniformEllipse(2.77, 5.41, 1.65, 0.55, 171.4), uniformEllipse(3.33, 7.33, 2.36, 0.236, 18),
		uniformEllipse(5.79, 2.37, 1.8, 0.18, 59.89), uniformEllipse(5.69, 7.49, 1.97, 0.657, 91.39),
	)
	fiveShapes = sceneOf(
		uniformEllipse(5.12, 2.88, 2.62, 0.72, 119.65),
		uncertain.Ellipse{Center: vec(2.2, 5.3), SemiMajor: 2.66, SemiMinor: 0.99, Angle: 15.56, Cutoff: 3},
		uncertain.Ellipse{Center: vec(3.98, 0.65), SemiMajor: 1.75, SemiMinor: 1.07, Angle: 66.69, Cutoff: 4},
		uncertain.Region{{box(1, 2, 4), box(2, 3, 2)}, {{vec(6, 2), vec(7, 2), vec(6, 4)}}},
		uncertain.Disk{Center: vec(4.4, 2.82), R: 1.25},
	)
)

var shapeCases = []struct {
	points []uncertain.Point
	q      uncertain.Vec
	want   map[int]float64
}{
	{tenEllipses, vec(7.28, 1.52), map[int]float64{1: 0.001068571216, 2: 0.383152621, 3: 6.295767028e-08, 5: 0.0171486255, 8: 0.5986301193}},
	{tenEllipses, vec(2.27, 7.79), map[int]float64{5: 2.234960647e-06, 6: 0.1201457392, 7: 0.8789235466, 9: 0.0009284792088}},
	{tenEllipses, vec(3.99, 7.53), map[int]float64{0: 1.239740431e-05, 3: 2.782470304e-08, 5: 4.329141746e-05, 6: 0.01967642419, 7: 0.805933728, 9: 0.1743341312}},
	{tenEllipses, vec(-30, 20), map[int]float64{4: 0.9595985016, 6: 0.00366903601, 7: 0.03673246236}},
	{fiveShapes, vec(1.85, 5.09), map[int]float64{0: 0.001485421935, 1: 0.8571145457, 3: 0.1408281709, 4: 0.0005718614098}},
	{fiveShapes, vec(3.69, 3.47), map[int]float64{0: 0.2343711022, 1: 0.006286309348, 2: 0.0006106705357, 3: 0.156406027, 4: 0.6023258909}},
	{fiveShapes, vec(3.25, 3.75), map[int]float64{0: 0.2171866908, 1: 0.1121233059, 2: 0.0001376122303, 3: 0.2324235159, 4: 0.4381288751}},
}

// methodsForEllipses leaves out the diagrams, which have polygons in their place, and the index whose theorem is about disks.
func methodsForEllipses() []estimate.Method {
	return slices.DeleteFunc(estimate.Methods(), func(m estimate.Method) bool {
		return m.DiscreteOnly || m.Diagram || m.Name == "voronoi-tree" || m.Name == "conflict-lists"
	})
}

func TestEveryMethodOnEllipsesAndRegions(t *testing.T) {
	for _, m := range methodsForEllipses() {
		t.Run(m.Name, func(t *testing.T) {
			for _, c := range shapeCases {
				checkShapeCase(t, m, ask(t, build(t, m.Name, c.points, estimate.Options{Eps: 0.05}), c.q), c.want, len(c.points))
			}
		})
	}
}

// An answer that calls itself complete has exactly the nonzero neighbours, on lattices full of ties too.
func TestCompleteAnswersOnEllipsesAndRegions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 4)
		points := l.scene(5, func() uncertain.Distribution {
			return []func() uncertain.Distribution{l.ellipse, l.ellipse, l.region, l.anything}[l.pick(4)]()
		})
		o, q := estimate.Options{Eps: 0.1, Ties: anyTies.Draw(t, "ties")}, l.query()
		want := indexes(ask(t, build(t, "scan", points, o), q))
		for _, m := range methodsForEllipses() {
			if m.Randomized || m.Guesses {
				continue
			}
			answer := ask(t, build(t, m.Name, points, o), q)
			if (answer.Complete || !m.Approximate) && !slices.Equal(indexes(answer), want) {
				t.Fatalf("%s on %v at %v: got %v, want %v", m.Name, points, q, indexes(answer), want)
			}
		}
	})
}

func checkShapeCase(t *testing.T, m estimate.Method, answer estimate.Answer, want map[int]float64, n int) {
	t.Helper()
	named, truth := indexes(answer), make([]float64, n)
	for i, probability := range want {
		truth[i] = probability
	}
	switch {
	case m.Guesses:
		if len(named) != 1 || truth[named[0]] == 0 {
			t.Errorf("guessed %v, want one of %v", named, want)
		}
	case m.Approximate:
		checkBounds(t, answer, truth, shapeCaseError)
	case !slices.Equal(named, slices.Sorted(maps.Keys(want))):
		t.Errorf("named %v, want those of %v", named, want)
	case m.Probabilities:
		for i, got := range vector(answer, n) {
			if !(math.Abs(got-truth[i]) <= shapeCaseError) {
				t.Errorf("point %d: got %v, want %v", i, got, truth[i])
			}
		}
	}
}
