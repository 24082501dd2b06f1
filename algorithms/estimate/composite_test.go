package estimate_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func (l lattice) histogram() uncertain.Distribution {
	h := uncertain.Histogram{Min: l.place(), DX: l.step, DY: l.step * []float64{1, 0.5}[l.pick(2)]}
	columns := 1 + l.pick(3)
	for range 1 + l.pick(2) {
		row := make([]float64, columns)
		for i := range row {
			row[i] = []float64{0, 1, 1, 5}[l.pick(4)]
		}
		h.Weights = append(h.Weights, row)
	}
	h.Weights[0][l.pick(columns)]++
	return h
}

func (l lattice) mixture(part func() uncertain.Distribution) uncertain.Distribution {
	m := make(uncertain.Mixture, 1+l.pick(3))
	for i := range m {
		m[i] = uncertain.Component{W: []float64{1, 1, 3, 1e-6}[l.pick(4)], Distribution: part()}
	}
	return m
}

func (l lattice) perhaps(d uncertain.Distribution) uncertain.Distribution {
	if l.pick(2) == 0 {
		return d
	}
	return uncertain.Optional{Distribution: d, Exists: []float64{0.5, 0.5, 0.9, 1e-3, 1}[l.pick(5)]}
}

// composite draws any kind of point, whose simple parts come from part.
func (l lattice) composite(part func() uncertain.Distribution) uncertain.Distribution {
	switch l.pick(5) {
	case 0:
		return l.perhaps(l.histogram())
	case 1, 2:
		return l.perhaps(l.mixture(part))
	}
	return l.perhaps(part())
}

// byCases applies the law of total probability to which part each point is in, and whether it exists.
// It needs only answers among points that are simple and sure, and gives up beyond 300 cases.
func byCases(t tester, points []uncertain.Point, q uncertain.Vec, o estimate.Options) (truth []float64, unmatched float64) {
	choices, count := make([]uncertain.Mixture, len(points)), 1
	for i, p := range points {
		located, exists := p.Distribution, existence(p.Distribution)
		if optional, ok := located.(uncertain.Optional); ok {
			located = optional.Distribution
		}
		parts := uncertain.Mixture{{W: 1, Distribution: located}}
		switch d := located.(type) {
		case uncertain.Mixture:
			parts = d
		case uncertain.Histogram:
			parts = cellsOf(d)
		}
		for _, part := range parts {
			part.W *= exists / parts.TotalWeight()
			choices[i] = append(choices[i], part)
		}
		if exists < 1 {
			choices[i] = append(choices[i], uncertain.Component{W: 1 - exists})
		}
		count *= len(choices[i])
	}
	if count > 300 {
		return nil, 0
	}
	truth = make([]float64, len(points))
	for number := range count {
		var present []uncertain.Distribution
		var owners []int
		chance := 1.0
		for i, own := range choices {
			part := own[number%len(own)]
			number, chance = number/len(own), chance*part.W
			if part.Distribution != nil {
				present, owners = append(present, part.Distribution), append(owners, i)
			}
		}
		if present == nil {
			unmatched += chance
			continue
		}
		answer := ask(t, build(t, "exact", sceneOf(present...), o), q)
		unmatched += chance * answer.Unmatched
		for _, neighbor := range answer.Neighbors {
			truth[owners[neighbor.Index]] += chance * neighbor.Probability
		}
	}
	return truth, unmatched
}

func TestCompositePointsAnswerAsTheMeanOfTheirCases(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 3)
		l.nudges, l.step = false, max(l.step, 0x1p-80)
		tiny := func() uncertain.Distribution { return uncertain.Disk{Center: l.place(), R: 0x1p-30 * l.step} }
		promise := 1e-9
		ellipse := func() uncertain.Distribution {
			e := l.ellipse().(uncertain.Ellipse)
			if e.SemiMinor < e.SemiMajor/1000 { // Floats may not resolve it, and the bound then says so.
				promise = 1
			}
			return e
		}
		part := func() uncertain.Distribution {
			return []func() uncertain.Distribution{l.anything, l.anything, l.anything, ellipse, tiny, l.region}[l.pick(6)]()
		}
		points := l.scene(4, func() uncertain.Distribution { return l.composite(part) })
		o, q := l.question(3), l.query()
		o.Nearest, o.Eps, o.Delta = max(o.Nearest-l.pick(2), 1), 0.15, 1e-9
		t.Logf("%#v at %v, %+v", points, q, o)
		truth, unmatched := byCases(t, points, q, o)
		if truth == nil {
			return
		}
		for _, m := range estimate.Methods() {
			// Draws are biased where floats are too far apart for a tiny disk.
			if !m.Can(o.Needs()|estimate.Probabilities) || m.CheckPoints(points) != nil || m.Randomized && l.shift > l.step {
				continue
			}
			e := build(t, m.Name, points, o)
			answer := ask(t, e, q)
			checkBounds(t, answer, truth, 1e-10)
			if answer.Under > max(e.Info().Eps, promise) || math.Abs(answer.Unmatched-unmatched) > answer.Under+1e-10 {
				t.Fatalf("%s: got %+v; unmatched should be %v", m.Name, answer, unmatched)
			}
		}
	})
}

func TestOptionalLocationsEqualThePossibleWorlds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 3)
		discrete := func() uncertain.Distribution { return l.discrete(2) }
		points := l.scene(4, func() uncertain.Distribution {
			if l.pick(4) == 0 {
				return l.perhaps(l.mixture(discrete))
			}
			return l.perhaps(discrete())
		})
		o, self := l.question(1+l.pick(3)), l.pick(len(points))
		o.Eps, o.Delta = 0.1, 1e-9
		for except, query := range map[int]uncertain.Discrete{-1: {{At: l.query(), W: 1}}, self: locationsOf(points[self].Distribution)} {
			truth, positive, unmatched := worldsOf(points, query, except, o)
			for _, method := range scopedMethods {
				answer, info := match(t, method, points, o, query, except)
				checkQuestion(t, info, answer, truth, positive, unmatched)
			}
			if o.Needs() == 0 && except < 0 {
				for _, method := range []string{"pvd", "nzvd"} {
					e := build(t, method, points, o)
					checkQuestion(t, e.Info(), ask(t, e, query[0].At), truth, positive, unmatched)
				}
			}
		}
	})
}

func TestSetsAmongCompositePointsEqualAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 6)
		points := l.scene([]int{4, 50}[l.pick(2)], func() uncertain.Distribution { return l.composite(l.anything) })
		o, q := estimate.Options{Ties: anyTies.Draw(t, "ties")}, l.query()
		if l.pick(2) == 0 {
			o = l.question(3)
			o.Metric = anyMetric.Draw(t, "metric")
		}
		want := inScopeByAllPairs(points, q, o)
		methods := []string{"nonzero", "scan"}
		if o.Needs() == 0 && len(points) <= 4 {
			methods = append(methods, "nzvd")
		}
		for _, method := range methods {
			if got := indexes(ask(t, build(t, method, points, o), q)); !slices.Equal(got, want) {
				t.Fatalf("%s at %v, %+v: got %v, want %v", method, q, o, got, want)
			}
		}
	})
}

func TestStoredRoundsOfCompositePointsAnswerAsDrawnOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLattice(t, 6)
		points := l.scene([]int{2, 40}[l.pick(2)], func() uncertain.Distribution { return l.composite(l.anything) })
		o, q := estimate.Options{Rounds: 30, Ties: anyTies.Draw(t, "ties")}, l.query()
		stored, drawn := ask(t, build(t, "montecarlo-stored", points, o), q), ask(t, build(t, "montecarlo", points, o), q)
		if !slices.Equal(stored.Neighbors, drawn.Neighbors) || stored.Unmatched != drawn.Unmatched {
			t.Fatalf("at %v: stored %+v, drawn %+v", q, stored, drawn)
		}
	})
}

// A location that lies at the end of a disk's range ties, where the disk's own rim does not.
func TestALocationOfAMixtureTiesAtItsExtremes(t *testing.T) {
	certain := uncertain.Disk{Center: vec(0, 2)}
	for _, c := range []struct {
		disk, location uncertain.Disk
		want           []float64
	}{
		{uncertain.Disk{Center: vec(3, 0), R: 1}, uncertain.Disk{Center: vec(-2, 0)}, []float64{0.25, 0.75}},
		{uncertain.Disk{Center: vec(3, 0), R: 1}, uncertain.Disk{Center: vec(-3, 0)}, []float64{0, 1}},
		{uncertain.Disk{Center: vec(1, 0), R: 1}, uncertain.Disk{Center: vec(-2, 0)}, []float64{0.75, 0.25}},
		{uncertain.Disk{Center: vec(1, 0), R: 1}, uncertain.Disk{Center: vec(-1, 0)}, []float64{1, 0}},
	} {
		points := sceneOf(uncertain.Mixture{{W: 1, Distribution: c.disk}, {W: 1, Distribution: c.location}}, certain)
		answer := ask(t, build(t, "exact", points, estimate.Options{}), vec(0, 0))
		checkBounds(t, answer, c.want, 0)
		if (len(answer.Neighbors) == 1) != slices.Contains(c.want, 0) || answer.Under > 1e-9 {
			t.Errorf("%v: got %+v, want %v", points, answer, c.want)
		}
	}
}

func randomHistogram(seed uint64, corner uncertain.Vec, cells int) uncertain.Histogram {
	rng := random.New(seed)
	h := uncertain.Histogram{Min: corner, DX: 1 / float64(cells), DY: 1.25 / float64(cells)}
	for range cells {
		row := make([]float64, cells)
		for i := range row {
			row[i] = max(rng.Float64()-0.2, 0)
		}
		h.Weights = append(h.Weights, row)
	}
	return h
}

func TestWrappingChangesNoAnswer(t *testing.T) {
	equal := uncertain.Histogram{DX: 1.0 / 16, DY: 1.0 / 32, Weights: slices.Repeat([][]float64{slices.Repeat([]float64{3}, 16)}, 32)}
	strips := uncertain.Histogram{DX: 0x1p-13, DY: 1, Weights: [][]float64{{1, 0, 2}}}
	rough := randomHistogram(1, vec(0, 0), 12)
	gaussian := uncertain.Ellipse{Center: vec(0.5, 0.5), SemiMajor: 1, SemiMinor: 0.3, Angle: 20, Cutoff: 2}
	for name, pair := range map[string][2]uncertain.Distribution{
		"equal cells": {equal, box(0, 0, 1)},
		"thin cells":  {strips, cellsOf(strips)},
		"many cells":  {rough, cellsOf(rough)},
		"one part":    {uncertain.Mixture{{W: 7, Distribution: gaussian}}, gaussian},
		"sure":        {uncertain.Optional{Distribution: gaussian, Exists: 1}, gaussian},
	} {
		for _, q := range []uncertain.Vec{vec(0.5, 0.5), vec(0, 0), vec(0.3, 0.77), vec(-1, 0.5), vec(3, 4), vec(1e12, -2e12)} {
			var got [2][]float64
			for i, d := range pair {
				answer := ask(t, build(t, "exact", sceneOf(d, uncertain.Disk{Center: vec(0.6, 0.4), R: 0.7}), estimate.Options{}), q)
				got[i] = append(vector(answer, 2), max(answer.Under-1e-9, 0))
			}
			if !floats.EqualApprox(got[0], got[1], 1e-10) || got[0][2] > 0 {
				t.Errorf("%s at %v: got %v, want %v", name, q, got[0], got[1])
			}
		}
	}
}

// Among cells alone each case has few kinks, so this checks the rule for dense kinks against Gauss rules.
func TestDenseKinksAnswerAsTheMeanOfTheirCases(t *testing.T) {
	points := sceneOf(randomHistogram(2, vec(0, 0), 17), uncertain.Disk{Center: vec(0.7, 0.5), R: 1.1}, box(0.2, 0.1, 1.3))
	for _, o := range []estimate.Options{{}, {Nearest: 2}} {
		for _, q := range []uncertain.Vec{vec(0.4, 0.5), vec(-2, 0.3)} {
			truth, _ := byCases(t, points, q, o)
			answer := ask(t, build(t, "exact", points, o), q)
			if truth == nil || !floats.EqualApprox(vector(answer, 3), truth, 1e-10) || answer.Under > 1e-9 {
				t.Errorf("at %v: got %+v, want %v", q, answer, truth)
			}
		}
	}
}

// Along a ray of small points, the i-th is among the K nearest if it exists and fewer than K before it do.
func TestASearchWithNoBoundStopsWithinItsError(t *testing.T) {
	const n, exists = 3000, 0.25
	for name, shape := range map[string]func(uncertain.Vec) uncertain.Distribution{
		"disks":     func(at uncertain.Vec) uncertain.Distribution { return uncertain.Disk{Center: at, R: 0.001} },
		"locations": func(at uncertain.Vec) uncertain.Distribution { return uncertain.Discrete{{At: at, W: 1}} },
	} {
		var all []uncertain.Distribution
		for i := range n {
			all = append(all, uncertain.Optional{Distribution: shape(vec(float64(i+1)/100, 0)), Exists: exists})
		}
		for _, k := range []int{1, 3} {
			truth, before := make([]float64, n), make([]float64, k)
			before[0] = 1
			for i := range truth {
				truth[i] = exists * floats.Sum(before)
				for count := k - 1; count > 0; count-- {
					before[count] = before[count]*(1-exists) + before[count-1]*exists
				}
				before[0] *= 1 - exists
			}
			answer := ask(t, build(t, "exact", sceneOf(all...), estimate.Options{Nearest: k}), vec(0, 0))
			checkBounds(t, answer, truth, 1e-15)
			left := floats.Sum(truth[len(answer.Neighbors):])
			if answer.Complete || len(answer.Neighbors) > 300 || answer.Under > 1e-9 || left > 1e-10 || answer.Unmatched > 0 {
				t.Errorf("%s, K = %d: %d points leave %v, with the bound %v", name, k, len(answer.Neighbors), left, answer.Under)
			}
			// One sure point bounds the nearest, and then all that can be are listed.
			bounded := sceneOf(append(all, shape(vec(0, 20.005)))...)
			if answer := ask(t, build(t, "exact", bounded, estimate.Options{}), vec(0, 0)); !answer.Complete || len(answer.Neighbors) != 2001 {
				t.Errorf("%s: %d points are listed", name, len(answer.Neighbors))
			}
		}
	}
}

func TestAContinuousQueryHeedsExistence(t *testing.T) {
	points := sceneOf(
		uncertain.Optional{Distribution: uncertain.Disk{Center: vec(3, 0), R: 1}, Exists: 0.3},
		uncertain.Optional{Distribution: randomHistogram(3, vec(9, 0), 3), Exists: 0.5},
	)
	query := uncertain.Mixture{{W: 1, Distribution: uncertain.Disk{R: 1}}, {W: 3, Distribution: uncertain.Disk{Center: vec(12, 0)}}}
	answer, _ := match(t, "exact", points, estimate.Options{Eps: 0.02, Delta: 1e-6}, uncertain.Optional{Distribution: query, Exists: 0.1}, -1)
	checkBounds(t, answer, []float64{0.25*0.3 + 0.75*0.15, 0.25*0.35 + 0.75*0.5}, 0)
	if answer.Unmatched != 0.7*0.5 {
		t.Errorf("unmatched is %v", answer.Unmatched)
	}
}

func TestExpectedDistanceOfAMixture(t *testing.T) {
	mixture := uncertain.Mixture{{W: 3, Distribution: uncertain.Disk{R: 3}}, {W: 1, Distribution: uncertain.Disk{Center: vec(6, 0)}}}
	for x, want := range map[float64]int{2.999: 1, 3.001: 0} { // The mixture's is ¾ · 2 + ¼ · 6.
		e := build(t, "expected", sceneOf(mixture, uncertain.Disk{Center: vec(x, 0)}), estimate.Options{})
		if got := indexes(ask(t, e, vec(0, 0))); !slices.Equal(got, []int{want}) {
			t.Errorf("beside a point at %v: got %v", x, got)
		}
	}
}

func TestALocationAtTheQueryTiesFromInsideADisk(t *testing.T) {
	mixture := uncertain.Mixture{{W: 1, Distribution: uncertain.Disk{R: 1}}, {W: 1, Distribution: uncertain.Disk{}}}
	answer := ask(t, build(t, "exact", sceneOf(mixture, uncertain.Disk{}), estimate.Options{}), vec(0, 0))
	checkBounds(t, answer, []float64{0.25, 0.75}, 0)
}

// The sweep ends 2⁵⁰ of their radii past the small disks, where floats could not tell their ranges apart.
func TestSmallPartsKeepTheirDigitsFarFromTheEnd(t *testing.T) {
	far := uncertain.Disk{Center: vec(0, 1024), R: 1}
	points := sceneOf(
		uncertain.Optional{Distribution: uncertain.Disk{Center: vec(1, 0), R: 0x1p-40}, Exists: 0.5},
		uncertain.Mixture{{W: 1, Distribution: uncertain.Disk{Center: vec(1+0x1p-41, 0), R: 0x1p-40}}, {W: 2, Distribution: far}},
	)
	truth, _ := byCases(t, points, vec(0, 0), estimate.Options{})
	answer := ask(t, build(t, "exact", points, estimate.Options{}), vec(0, 0))
	if !floats.EqualApprox(vector(answer, 2), truth, 1e-10) || answer.Under > 1e-9 {
		t.Errorf("got %+v, want %v", answer, truth)
	}
}
