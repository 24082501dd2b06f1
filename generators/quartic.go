package generators

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// Beyond 500 near locations, rounding could push the crossing of two nearly parallel bisectors outside.
const maxQuarticSites = 500

// quarticCounts returns k, and how many of each point's locations lie in the unit disk. A far one keeps
// a third point's chance of being farther positive, so two points of many locations need none.
func quarticCounts(p Params) (k, near int) {
	k = cmp.Or(p.K, 2)
	if p.N == 2 && k > 2 {
		return k, k
	}
	return k, k - 1
}

func checkQuartic(p Params) error {
	k, near := quarticCounts(p)
	if k < 2 || k > maxQuarticSites/2 {
		return checkRange("k", float64(k), 2, maxQuarticSites/2)
	}
	return sizes{1, 2, maxQuarticSites / near}.check(p)
}

// quartic is the construction of Lemma 4.1, for any k. Each point lists its locations in
// the unit disk, then the far one that all share. The lemma gives no
// coordinates, so a fixed pseudo-random set is shrunk until its bisectors
// cross inside the disk.
func quartic(p Params) []uncertain.Distribution {
	k, near := quarticCounts(p)
	sites := roomiestSites(p.N*near, near)
	shrink := 0.9 / reach(sites, near)
	points := make([]uncertain.Distribution, p.N)
	for i := range points {
		places := slices.Repeat([]uncertain.Vec{{X: 100}}, k)
		for j := range near {
			places[j] = scaled(shrink, sites[i*near+j])
		}
		points[i] = evenly(places...)
	}
	return points
}

// roomiestSites tries several sets when n is small enough to draw, and keeps
// the one whose sites stay farthest apart once shrunk.
func roomiestSites(n, each int) []uncertain.Vec {
	rng := random.New(0, shapeStream)
	var best []uncertain.Vec
	bestRoom := -1.0
	for range max(1, 10_000/(n*n)) {
		sites := randomSites(rng, n)
		closest := math.Inf(1)
		for _, b := range bisectors(sites, 1) {
			closest = min(closest, dot(b.normal, b.normal))
		}
		if room := math.Sqrt(closest) / reach(sites, each); room > bestRoom {
			best, bestRoom = sites, room
		}
	}
	return best
}

func randomSites(rng *rand.Rand, n int) []uncertain.Vec {
	sites := make([]uncertain.Vec, n)
	for i := range sites {
		sites[i] = inSquare(rng, -1, 1)
	}
	return sites
}

// bisector is the line normal·x = offset.
type bisector struct {
	normal uncertain.Vec
	offset float64
}

// bisectors leaves out those within one point, which has so many consecutive sites: they change no probability.
func bisectors(sites []uncertain.Vec, each int) []bisector {
	var lines []bisector
	for i, a := range sites {
		for _, b := range sites[:i-i%each] {
			lines = append(lines, bisector{r2.Sub(a, b), mul(0.5, dot(a, a)-dot(b, b))})
		}
	}
	return lines
}

// reach returns the distance from the origin to the farthest site or crossing of bisectors.
func reach(sites []uncertain.Vec, each int) float64 {
	farthest := 0.0
	for _, site := range sites {
		farthest = max(farthest, dot(site, site))
	}
	lines := bisectors(sites, each)
	if len(lines) < 2 {
		return math.Sqrt(farthest)
	}
	// The outermost crossings of an arrangement are between neighbours in slope.
	slices.SortStableFunc(lines, func(a, b bisector) int {
		return cmp.Compare(a.normal.Y/a.normal.X, b.normal.Y/b.normal.X)
	})
	for i, a := range lines {
		b := lines[(i+1)%len(lines)]
		turned := scaled(1/cross(a.normal, b.normal), r2.Sub(scaled(a.offset, b.normal), scaled(b.offset, a.normal)))
		farthest = max(farthest, dot(turned, turned))
	}
	return math.Sqrt(farthest)
}
