// Package boundarytest checks the arcs that a builder traces against a scan of the scene.
package boundarytest

import (
	"math"
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/container/unionfind"
	"example.com/pnn/algorithms/internal/voronoi/arrangement"
	"example.com/pnn/algorithms/internal/voronoi/boundary"
	"example.com/pnn/algorithms/internal/voronoi/persistent"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// Unlimited lets a builder make any number of arcs.
var Unlimited = boundary.Limits{Jobs: 2, MaxArcs: math.MaxInt32 / 8}

// A Maker makes a distribution near a place, of a size between 1 and 3.
type Maker func(at uncertain.Vec, size float64) uncertain.Distribution

// Disk is a [Maker].
func Disk(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Disk{Center: at, R: size / 2}
}

// Pair is a [Maker] of two locations.
func Pair(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Discrete{{At: at, W: 0.25}, {At: uncertain.Vec{X: at.X + size, Y: at.Y + 1}, W: 0.75}}
}

// Triangle is a [Maker].
func Triangle(at uncertain.Vec, size float64) uncertain.Distribution {
	return uncertain.Polygon{at, {X: at.X + size, Y: at.Y}, {X: at.X, Y: at.Y + 1}}
}

const side = 24 // of the square that holds a scene

// Scenes returns two scenes of n points, from each maker in turn: a random one, and that one rounded to a lattice.
func Scenes(n int, makers ...Maker) (scenes [2][]uncertain.Point) {
	rng := random.New(uint64(n))
	for i := range n {
		x, y, size, maker := side*rng.Float64(), side*rng.Float64(), 1+2*rng.Float64(), makers[i%len(makers)]
		scenes[0] = append(scenes[0], uncertain.Point{Distribution: maker(uncertain.Vec{X: x, Y: y}, size)})
		scenes[1] = append(scenes[1], uncertain.Point{Distribution: maker(uncertain.Vec{X: math.Round(x), Y: math.Round(y)}, math.Round(size))})
	}
	return scenes
}

// Place returns the ith of some random places in and around the scenes.
func Place(i int) uncertain.Vec {
	rng := random.New(1, uint64(i))
	return uncertain.Vec{X: side * (1.5*rng.Float64() - 0.25), Y: side * (1.5*rng.Float64() - 0.25)}
}

// Check carries one face's state across the arcs to all others, and checks that every
// way there agrees, and that the states are those of a scan. It returns the arrangement.
func Check(t *testing.T, curves boundary.Curves, err error) *arrangement.Map {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	m, err := arrangement.Build(t.Context(), curves.Arcs, arrangement.Limits{MaxEdges: math.MaxInt})
	if err != nil {
		t.Fatal(err)
	}
	edges := make([][]arrangement.Edge, m.Faces)
	for _, e := range m.Edges {
		edges[e.Below], edges[e.Above] = append(edges[e.Below], e), append(edges[e.Above], e)
	}
	first := m.Locate(Place(0)).Face
	states := map[int32][]persistent.Entry{first: curves.StateAt(Place(0))}
	for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
		for _, e := range edges[queue[0]] {
			next, state := e.Below+e.Above-queue[0], persistent.Reduce(curves.Change(slices.Clone(states[queue[0]]), m.Bundle(e.Bundle)))
			if known, ok := states[next]; !ok {
				states[next], queue = state, append(queue, next)
			} else if !slices.Equal(known, state) {
				t.Fatalf("face %d has the states %v and %v", next, known, state)
			}
		}
	}
	for i := range 300 {
		if got, want := states[m.Locate(Place(i)).Face], curves.StateAt(Place(i)); !slices.Equal(got, want) {
			t.Fatalf("at %v the arcs give %v, and a scan %v", Place(i), got, want)
		}
	}
	return m
}

// Faces returns the number of faces that are left without the hidden edges.
func Faces(curves boundary.Curves, m *arrangement.Map) int {
	joined, faces := unionfind.New(m.Faces), m.Faces
	for _, e := range m.Edges {
		if !curves.Visible(m.Bundle(e.Bundle)) && joined.Join(e.Below, e.Above) {
			faces--
		}
	}
	return faces
}
