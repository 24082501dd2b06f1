package compare

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
)

// queryStream lies clear of the streams that are numbered by point.
const queryStream = 1 << 61

// Each other random choice has a stream of its own under that one.
const (
	dataStream = 1 + iota
	shuffleStream
	vertexStream
	faceStream
	orderStream
)

// RandomQueries returns n places spread evenly over the box around a scene: on
// the globe, its range of longitude and latitude. For one place in every cell
// of the bisector arrangement, see CellQueries in package diagram.
func RandomQueries(scene datasets.Scene, n int, seed uint64) []uncertain.Vec {
	box, limit := uncertain.Bounds(scene.Points), uncertain.Vec{X: uncertain.MaxMagnitude, Y: uncertain.MaxMagnitude}
	if scene.Geographic {
		box, limit = graticuleBox(scene.Points), uncertain.Vec{X: 180, Y: 90}
	}
	// Points on a line would keep the queries on it too.
	size := box.Size()
	size = uncertain.Vec{X: cmp.Or(size.X, size.Y, 1), Y: cmp.Or(size.Y, size.X, 1)}
	queries := scatter(box.Center(), size, n, seed)
	for i, q := range queries {
		if scene.Geographic {
			q.X = math.Remainder(q.X, 360)
		}
		queries[i] = uncertain.Vec{X: max(-limit.X, min(q.X, limit.X)), Y: max(-limit.Y, min(q.Y, limit.Y))}
	}
	return queries
}

// RandomQueriesIn returns n places spread evenly over a box.
func RandomQueriesIn(box r2.Box, n int, seed uint64) []uncertain.Vec {
	return scatter(box.Center(), box.Size(), n, seed)
}

func scatter(center, size uncertain.Vec, n int, seed uint64) []uncertain.Vec {
	rng := random.New(seed, queryStream)
	queries := make([]uncertain.Vec, n)
	for i := range queries {
		// The conversions forbid a fused multiply-add, which only some processors have.
		queries[i] = uncertain.Vec{X: center.X + float64(size.X*(rng.Float64()-0.5)), Y: center.Y + float64(size.Y*(rng.Float64()-0.5))}
	}
	return queries
}

// graticuleBox returns the narrower of two boxes around the centres, corners and
// locations: one that may cross the prime meridian, or one that may cross the antimeridian.
func graticuleBox(points []uncertain.Point) r2.Box {
	var places uncertain.Polygon
	for _, p := range points {
		places = append(places, uncertain.PlacesOf(p.Distribution)...)
	}
	about := func(meridian float64) r2.Box {
		for i := range places {
			places[i].X = meridian + math.Remainder(places[i].X-meridian, 360)
		}
		return places.Bounds()
	}
	atlantic, pacific := about(0), about(180)
	if pacific.Size().X < atlantic.Size().X {
		return pacific
	}
	return atlantic
}
