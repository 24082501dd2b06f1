package nzvd

import (
	"math"
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/voronoi/apollonius"
	"example.com/pnn/algorithms/internal/voronoi/boundary/boundarytest"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
	"example.com/pnn/internal/steps"
)

func outline(corners int, at uncertain.Vec, radius func(i int) float64) (polygon uncertain.Polygon) {
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		polygon = append(polygon, uncertain.Vec{X: at.X + radius(i)*cos, Y: at.Y + radius(i)*sin})
	}
	return polygon
}

// buffer has corners that are cocircular but for rounding.
func buffer(at uncertain.Vec, size float64) uncertain.Distribution {
	return outline(20, at, func(int) float64 { return size })
}

func coast(at uncertain.Vec, size float64) uncertain.Distribution {
	rng := random.New(math.Float64bits(at.X))
	return outline(60, at, func(int) float64 { return size * (1 + rng.Float64()) })
}

func moved(at uncertain.Vec, numbers ...float64) (polygon uncertain.Polygon) {
	for pair := range slices.Chunk(numbers, 2) {
		polygon = append(polygon, uncertain.Vec{X: at.X + pair[0], Y: at.Y + pair[1]})
	}
	return polygon
}

// dodecagon is exactly cocircular on a lattice, where it shares corners with others.
func dodecagon(at uncertain.Vec, _ float64) uncertain.Distribution {
	return moved(at, 5, 0, 4, 3, 3, 4, 0, 5, -3, 4, -4, 3, -5, 0, -4, -3, -3, -4, 0, -5, 3, -4, 4, -3)
}

func cloud(at uncertain.Vec, size float64) uncertain.Distribution {
	rng, locations := random.New(math.Float64bits(at.Y)), make(uncertain.Discrete, 30)
	for i := range locations {
		locations[i] = uncertain.Location{At: moved(at, math.Round(size*rng.NormFloat64()), math.Round(size*rng.NormFloat64()))[0], W: 1}
	}
	return locations
}

// atoll has a hole that touches its outer ring, an island in it, and a second part that touches the first.
func atoll(at uncertain.Vec, _ float64) uncertain.Distribution {
	return uncertain.Region{
		{moved(at, 0, 0, 8, 0, 8, 8, 0, 8), moved(at, 0, 0, 7, 1, 7, 7, 1, 7)},
		{moved(at, 4, 4, 5, 4, 4, 5)},
		{moved(at, 8, 0, 10, 1, 9, 2)},
	}
}

func certain(at uncertain.Vec, _ float64) uncertain.Distribution { return uncertain.Disk{Center: at} }

func checkEveryKind(t *testing.T, points []uncertain.Point) {
	t.Helper()
	curves, err := Trace(t.Context(), points, uncertain.Split, boundarytest.Unlimited)
	boundarytest.Check(t, curves, err)
	curves, err = TraceGuaranteed(t.Context(), points, boundarytest.Unlimited)
	boundarytest.Check(t, curves, err)
	curves, err = apollonius.Trace(t.Context(), points, boundarytest.Unlimited)
	boundarytest.Check(t, curves, err)
}

func TestShapesOfManySitesAgreeWithAScan(t *testing.T) {
	for i, makers := range [][]boundarytest.Maker{
		{buffer, coast}, {dodecagon, cloud}, {coast, boundarytest.Disk, certain, cloud, dodecagon}, {atoll, certain, boundarytest.Pair, boundarytest.Disk},
	} {
		for _, points := range boundarytest.Scenes(7+2*i, makers...) {
			checkEveryKind(t, append(points, points[0]))
		}
	}
}

func TestTracingManyCornersCostsNearlyLinearSteps(t *testing.T) {
	cost := func(corners int) int64 {
		points := make([]uncertain.Point, 3)
		for i := range points {
			points[i].Distribution = outline(corners, uncertain.Vec{X: 3 * float64(i), Y: float64(i * i)}, func(int) float64 { return 1 })
		}
		ctx, counter := steps.With(t.Context())
		if _, err := Trace(ctx, points, uncertain.Split, boundarytest.Unlimited); err != nil {
			t.Fatal(err)
		}
		return counter.Total()
	}
	if few, many := cost(50), cost(500); many < 5*few || many > 15*few {
		t.Errorf("ten times the corners take %d steps for %d", many, few)
	}
}
