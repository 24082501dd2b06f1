package snapround

import (
	"math"
	"slices"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/internal/random"
)

// validate is the judgement of another implementation of Simple Features.
func validate(polygons [][][]r2.Vec) error {
	var parts []geom.Polygon
	for _, polygon := range polygons {
		var rings []geom.LineString
		for _, ring := range polygon {
			var xy []float64
			for _, p := range append(slices.Clone(ring), ring[0]) {
				xy = append(xy, p.X, p.Y)
			}
			rings = append(rings, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)))
		}
		parts = append(parts, geom.NewPolygon(rings))
	}
	return geom.NewMultiPolygon(parts).Validate()
}

// windingAt adds up angles, and also returns the distance to the nearest side.
func windingAt(rings [][]r2.Vec, p r2.Vec) (winding int, distance float64) {
	angle, distance := 0.0, math.Inf(1)
	for _, ring := range rings {
		for i := range ring {
			u, v := r2.Sub(ring[i], p), r2.Sub(ring[(i+1)%len(ring)], p)
			if side := r2.Sub(v, u); u != v {
				angle += math.Atan2(r2.Cross(u, v), r2.Dot(u, v))
				distance = min(distance, r2.Norm(r2.Add(u, r2.Scale(max(0, min(1, -r2.Dot(u, side)/r2.Norm2(side))), side))))
			}
		}
	}
	return int(math.Round(angle / (2 * math.Pi))), distance
}

func checkRegion(t *testing.T, rings [][]r2.Vec, size, drift float64) {
	t.Helper()
	polygons := Grid{}.Polygons(rings)
	if err := validate(polygons); err != nil {
		t.Fatalf("%v gives %v: %v", rings, polygons, err)
	}
	rng := random.New(1)
	for range 30 {
		p := r2.Vec{X: size * rng.Float64(), Y: size * rng.Float64()}
		got, _ := windingAt(slices.Concat(polygons...), p)
		if want, distance := windingAt(rings, p); distance > drift && got != min(max(want, 0), 1) {
			t.Fatalf("%v winds %d times around %v, and %v does %d times", rings, want, p, polygons, got)
		}
	}
}

// On a coarse grid nearly every side touches, overlaps or is bent.
func TestScribblesBecomeValid(t *testing.T) {
	invalid := 0
	for seed := range uint64(1500) {
		rng := random.New(seed)
		size := []int{3, 6, 20, 100, 10_000}[seed%5]
		rings := make([][]r2.Vec, 1+rng.IntN(4))
		for i := range rings {
			for range 3 + rng.IntN(6) {
				rings[i] = append(rings[i], r2.Vec{X: float64(rng.IntN(size + 1)), Y: float64(rng.IntN(size + 1))})
			}
		}
		if checkRegion(t, rings, float64(size), 3); validate([][][]r2.Vec{rings}) != nil {
			invalid++
		}
	}
	if invalid < 1000 {
		t.Errorf("only %d scribbles were invalid to begin with", invalid)
	}
}

// Squares that are added and taken away make holes, islands in them, and contacts at corners. Nothing is bent.
func TestSquaresKeepTheirRegion(t *testing.T) {
	const size = 14
	for seed := range uint64(600) {
		rng := random.New(seed)
		var rings [][]r2.Vec
		for i := range 5 + rng.IntN(40) {
			x, y, side := float64(rng.IntN(size)), float64(rng.IntN(size)), 1.0
			if i < 5 {
				x, y, side = float64(i), float64(i), float64(size-2*i)
			}
			if rings = append(rings, r2.NewBox(x, y, x+side, y+side).Vertices()); i%2 == 1 {
				slices.Reverse(rings[i])
			}
		}
		checkRegion(t, rings, size, 0)
	}
}

// Floats are within a quarter step of the grid at every scale. With one more digit they are not.
func TestCornersStayDistinctAsFloats(t *testing.T) {
	for _, size := range []float64{9.9e-200, 9.9e-9, 9.9, 9.9e14, 9.9e150} {
		g := NewGrid(size)
		top := g.round(r2.Vec{X: size}).x
		for steps := top - 100; steps < top; steps++ {
			if gap := (g.float(steps+1) - g.float(steps)) * math.Pow10(g.decimals); math.Abs(gap-1) > 0.25 {
				t.Fatalf("near %v, a step is %v steps", size, gap)
			}
		}
		if triangle := []r2.Vec{{}, {X: size}, {Y: size}}; !slices.Equal(g.Polygons([][]r2.Vec{triangle})[0][0], triangle) {
			t.Errorf("the short decimals of %v have changed", triangle)
		}
	}
}
