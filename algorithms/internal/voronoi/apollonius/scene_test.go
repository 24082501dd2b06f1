package apollonius

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/scan"
	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/envelope"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/seeded"
	"example.com/pnn/internal/steps"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func othersOf(c *Cell, e envelope.Envelope) (others []int32) {
	for _, span := range c.Spans(e) {
		others = append(others, span.Conic.Other.ID)
	}
	return others
}

// reachesFinitely reports whether a shape's curve has a finite place in the closed cell.
func reachesFinitely(c *Cell, shape int32) bool {
	conic := c.Bisector(c.NearSites(shape)[0])
	return conic == envelope.AtFocus || conic != envelope.AtInfinity && slices.ContainsFunc(c.Compare(c.Whole(conic), c.Boundary), func(s envelope.Interval) bool {
		return s.Sign >= 0 || s.Equal && !s.Q.IntersectionAt(&s.From).IsInfinite()
	})
}

// slitsOf counts the other disks at whose centres both they and a given one have the least Δᵢ.
func slitsOf(s *sites.Scene, own int32) (slits int) {
	for shape := range int32(len(s.Shapes)) {
		least := scan.LeastFarthest(nil, s.Points, s.Sites[s.FarSites(shape)[0]].At, uncertain.L2)
		if shape != own && slices.Contains(least, int(s.Members.Of(own)[0])) && slices.Contains(least, int(s.Members.Of(shape)[0])) {
			slits++
		}
	}
	return slits
}

func nearestCurve(c *Cell, own int32, shapes []int32) envelope.Envelope {
	nearest := slices.Clone(c.Boundary)
	if c.OverlapsAnother(c.Disk(), own) {
		return nearest.Whole(envelope.AtFocus)
	}
	for _, shape := range shapes {
		if shape != own {
			nearest = c.Nearer(nearest, c.Whole(c.Bisector(c.NearSites(shape)[0])))
		}
	}
	return nearest
}

func TestTheGraphAgreesWithAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, wanted := twostagetest.Draw(t, false), rapid.SampledFrom([]Curves{NoCurves, AllCurves, NearestCurves}).Draw(t, "wanted")
		points := make([]uncertain.Point, 1+l.IntN(25))
		for i := range points {
			points[i].Distribution = l.Disk()
		}
		s := sites.NewScene(points, true)
		if err := addGraph(context.Background(), s, wanted); err != nil {
			t.Fatal(err)
		}
		var all []int32
		for shape := range int32(len(s.Shapes)) {
			all = append(all, shape)
		}
		c := NewCell(s)
		for _, own := range all {
			isOpen, slits := c.Open(s.FarSites(own)[0]), len(c.Slits)
			want := envelope.Envelope{}.Whole(envelope.AtInfinity)
			for _, shape := range slices.Concat(all[:own], all[own+1:]) {
				want = c.Nearer(want, c.Whole(c.Bisector(s.FarSites(shape)[0])))
			}
			if isOpen == want.Is(envelope.AtFocus) || !slices.Equal(othersOf(c, c.Boundary), othersOf(c, want)) {
				t.Fatalf("cell %d has the neighbours %v, want %v", own, othersOf(c, c.Boundary), othersOf(c, want))
			}
			switch {
			case !isOpen:
			case wanted == NoCurves && slits < slitsOf(s, own):
				t.Fatalf("cell %d has %d slits, want %d", own, slits, slitsOf(s, own))
			case wanted == AllCurves && slices.ContainsFunc(all, func(i int32) bool { return reachesFinitely(c, i) && !slices.Contains(c.Candidates, i) }):
				t.Fatalf("cell %d lacks a candidate in %v", own, c.Candidates)
			case wanted == NearestCurves && slices.ContainsFunc(c.Compare(nearestCurve(c, own, c.Candidates), nearestCurve(c, own, all)), func(s envelope.Interval) bool { return s.Sign != 0 }):
				t.Fatalf("cell %d lacks a nearest curve in %v", own, c.Candidates)
			}
		}
	})
}

func TestLinesAndRingsCostNearlyLinearSteps(t *testing.T) {
	rng := random.New(1)
	for name, disk := range map[string]func(i, n float64) uncertain.Disk{
		"line": func(i, _ float64) uncertain.Disk { return uncertain.Disk{Center: uncertain.Vec{X: i, Y: 3 * i}} },
		"ring": func(i, n float64) uncertain.Disk {
			sin, cos := math.Sincos(2 * math.Pi * i / n)
			return uncertain.Disk{Center: uncertain.Vec{X: cos + 1e-9*rng.Float64(), Y: sin}, R: 0.1 / n}
		},
	} {
		cost := func(n int) int64 {
			points := make([]uncertain.Point, n)
			for i := range points {
				points[i].Distribution = disk(float64(i), float64(n))
			}
			ctx, counter := steps.With(t.Context())
			if _, _, faces, err := Count(ctx, points, 1); err != nil || faces != n {
				t.Fatalf("%s: got %d faces and %v", name, faces, err)
			}
			return counter.Total()
		}
		if few, many := cost(200), cost(2000); many < 5*few || many > 15*few {
			t.Errorf("%s: ten times the disks take %d steps for %d", name, many, few)
		}
	}
}
