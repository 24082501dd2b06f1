package sites

import (
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func TestSitesOfEachShape(t *testing.T) {
	disk := uncertain.Disk{R: 1}
	s := NewScene([]uncertain.Point{
		{Distribution: disk},
		{Distribution: uncertain.Discrete{{W: 1}, {At: uncertain.Vec{X: 1}, W: 1}, {At: uncertain.Vec{X: 2}, W: 1}, {W: 1}}},
		{Distribution: uncertain.Polygon{{}, {X: 2}, {X: 4}, {X: 1, Y: 1}, {Y: 4}}}, // One corner is straight, and one reflex.
		{Distribution: disk},
	}, true)
	want := map[Kind][3]int{Disk: {2, 1, 1}, Discrete: {1, 3, 2}, Polygon: {1, 8, 3}}
	for i := range int32(len(s.Shapes)) {
		if got := [3]int{len(s.Members.Of(i)), len(s.NearSites(i)), len(s.FarSites(i))}; got != want[s.Shapes[i].Kind] {
			t.Errorf("kind %d has %v points, near and far sites", s.Shapes[i].Kind, got)
		}
	}
	if len(s.Shapes) != 3 || len(s.Sites) != 2+3+7 {
		t.Errorf("got %d shapes and %d sites", len(s.Shapes), len(s.Sites))
	}
}

// within is the region of a fixed cutoff.
type within float64

func (w within) Add(int32) float64                   { return float64(w) }
func (within) MayMatter(uncertain.Vec, float64) bool { return true }

// On a lattice of tenths, many disks are within a rounding of the cutoff.
func TestSearchFindsEveryShapeWithinTheCutoff(t *testing.T) {
	rng := random.New(1)
	tenths := func(n int) float64 { return float64(rng.IntN(n)) / 10 }
	points := make([]uncertain.Point, 300)
	for i := range points {
		points[i].Distribution = uncertain.Disk{Center: uncertain.Vec{X: tenths(30), Y: tenths(30)}, R: tenths(3)}
	}
	s := NewScene(points, true)
	search, total := s.NewSearch(), 0
	for range 300 {
		from, cutoff := predicate.Comparator{Query: uncertain.Vec{X: tenths(30), Y: tenths(30)}}, tenths(10)
		found := search.Around(nil, uncertain.Disk{Center: from.Query}, within(cutoff))
		total += len(found)
		for i := range int32(len(s.Shapes)) {
			near := s.Sites[s.NearSites(i)[0]]
			if from.Compare(from.To(near.At, near.Offset), from.To(from.Query, cutoff)) <= 0 && !slices.Contains(found, i) {
				t.Fatalf("%+v is within %v of %v, but was pruned", near, cutoff, from.Query)
			}
		}
	}
	if total > 300*len(points)/4 {
		t.Errorf("the searches kept %d shapes", total)
	}
}
