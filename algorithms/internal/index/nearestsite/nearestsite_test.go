package nearestsite

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/pnn/algorithms/internal/index/twostage/twostagetest"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/seeded"
	"example.com/pnn/internal/steps"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func drawSites(t *rapid.T) (twostagetest.Layout, []Site) {
	extreme, n := rapid.IntRange(0, 9).Draw(t, "kind") == 5, 120
	if extreme {
		n = 16
	}
	l, sign := twostagetest.Draw(t, extreme), rapid.SampledFrom([]float64{1, -1}).Draw(t, "sign")
	sites := make([]Site, 2+l.IntN(n))
	for i := range sites {
		disk := l.Disk()
		sites[i] = Site{At: disk.Center, Offset: sign * disk.R}
	}
	return l, sites
}

func checkNearest(t interface{ Fatalf(string, ...any) }, locator *Locator, q predicate.Vec) {
	from := predicate.Comparator{Query: q}
	distance, _ := locator.Least(from)
	bound, list, _ := locator.Shortlist(from)
	attained := false
	for i, site := range locator.sites {
		order := from.Compare(site.Distance(from), distance)
		if attained = attained || order == 0; order < 0 {
			t.Fatalf("at %v got %v, but %v is nearer", q, distance.Float(), site)
		}
		if from.Compare(site.Distance(from), bound) < 0 && !slices.Contains(list, int32(i)) {
			t.Fatalf("at %v the shortlist lacks %v, which is within %v", q, site, bound.Float())
		}
	}
	if !attained {
		t.Fatalf("at %v no site has the distance %v", q, distance.Float())
	}
}

// Levels that start from one site put every kind of sector to work, even in a small scene.
func TestNearestMatchesScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, sites := drawSites(t)
		var sizes []int
		for size := 1; size < len(sites); size *= 2 + l.IntN(3) {
			sizes = append(sizes, size)
		}
		b, _, err := buildShuffled(context.Background(), sites, append(sizes, len(sites)), false)
		if err != nil {
			t.Fatal(err)
		}
		for range 40 {
			checkNearest(t, b.Locator, l.Query())
		}
	})
}

func TestNeighborsMatchAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, sites := drawSites(t)
		seen := map[Site]bool{}
		sites = slices.DeleteFunc(sites[:min(len(sites), 50)], func(s Site) (repeated bool) {
			repeated, seen[s] = seen[s], true
			return repeated
		})
		for i := range sites {
			sites[i].Owner = int32(i)
		}
		g, err := NewGraph(context.Background(), slices.Clone(sites))
		if err != nil {
			t.Fatal(err)
		}
		got := make([][]int32, len(sites))
		g.Arcs(func(site, neighbor int32) { got[site] = append(got[site], neighbor) })
		b := &builder{Locator: &Locator{sites: sites}}
		d, err := b.build(context.Background(), []int{len(sites)}, true)
		if err != nil {
			t.Fatal(err)
		}
		for i := range sites {
			var want []int32
			for _, a := range d.cell(int32(i)) {
				want = append(want, a.neighbor)
			}
			if !slices.Equal(got[i], want) {
				t.Fatalf("site %d has the neighbours %v, want %v", i, got[i], want)
			}
		}
	})
}

// Small sites between two great ones give those many edges in common.
func beads(n int) []Site {
	sites := []Site{{At: predicate.Vec{Y: 1e9 + 1}, Offset: -1e9}, {At: predicate.Vec{Y: -1e9 - 1}, Offset: -1e9}}
	for i := range n - 2 {
		sites = append(sites, Site{At: predicate.Vec{X: float64(8 * i)}})
	}
	return sites
}

func TestTwinsOfCellsWithManyCommonEdges(t *testing.T) {
	sites := beads(12)
	b := &builder{Locator: &Locator{sites: sites}}
	d, err := b.build(t.Context(), []int{len(sites)}, true)
	if err != nil {
		t.Fatal(err)
	}
	common := 0
	for i := d.cells[0]; i < d.cells[1]; i++ {
		if d.arcs[i].neighbor == 1 {
			common++
			before, _ := d.around(i)
			if _, after := d.around(d.arcs[i].twin); d.arcs[before].neighbor != d.arcs[after].neighbor {
				t.Errorf("an edge starts at site %d, and its twin ends at site %d", d.arcs[before].neighbor, d.arcs[after].neighbor)
			}
		}
	}
	if common != 11 {
		t.Errorf("the two sites have %d edges in common, want 11", common)
	}
}

func line(n int) []Site {
	sites := make([]Site, n)
	for i := range sites {
		sites[i].At.X = float64(i)
	}
	return sites
}

// wheel has one cell with a neighbour in every other.
func wheel(n int) []Site {
	sites, rng := make([]Site, n), random.New(1)
	for i := 1; i < n; i++ {
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		sites[i].At = predicate.Vec{X: cos, Y: sin}
	}
	return sites
}

func TestBuildIsNearlyLinear(t *testing.T) {
	for name, scene := range map[string]func(int) []Site{"line": line, "wheel": wheel, "beads": beads} {
		perSite := func(n int) float64 {
			ctx, counter := steps.With(t.Context())
			if _, err := NewGraph(ctx, scene(n)); err != nil {
				t.Fatal(err)
			}
			return float64(counter.Total()) / float64(n)
		}
		// A quadratic build would take 8 times as many.
		if small, large := perSite(200), perSite(1600); large > 2*small {
			t.Errorf("%s: %.0f steps for each of 200 sites, but %.0f for each of 1600", name, small, large)
		}
	}
}

func TestLongListsAreRejected(t *testing.T) {
	// Unshuffled, all later sites conflict with the last cell.
	b := &builder{Locator: &Locator{sites: line(2000)}}
	if _, err := b.build(t.Context(), []int{10, 30, 90, 270, 2000}, false); !errors.Is(err, errLongList) {
		t.Errorf("got %v", err)
	}
}

func TestBuildHeedsItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, line(1000)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
