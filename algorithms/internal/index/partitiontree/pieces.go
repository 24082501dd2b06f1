package partitiontree

import (
	"context"
	"math/rand/v2"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
)

// maxSides is the most half-planes that bound a piece, and so the levels of the tree.
const maxSides = 3

// piece is a part of the plane in which one location is the farthest of its point:
// a triangle of Φᵢ in the paper. Pieces are closed, and may overlap.
type piece struct {
	farthest uncertain.Vec
	sides    [maxSides]int32 // indexes into tree.halfPlanes
}

// addPieces covers the plane with the pieces of one point, whose places are sorted.
//
// The cell of p in the farthest-point Voronoi diagram is convex and unbounded, and holds
// the rest of any ray from p that enters it. So the rays through its vertices cut it into
// pieces of three sides. The first two edges and the last two need no cut between them.
func (b *builder) addPieces(ctx context.Context, places []uncertain.Vec) error {
	lower, upper := chain(places, 1, predicate.Orient), chain(places, -1, predicate.Orient)
	slices.Reverse(upper)
	hull := append(lower, upper[1:len(upper)-1]...)
	b.steps += len(places) // The hull is linear in them, and so is its triangulation, on average.
	apexes, err := farthestTriangulation(ctx, hull, b.rng)
	if err != nil {
		return err
	}
	for i, p := range hull {
		var around []uncertain.Vec
		for next, ok := (i+1)%len(hull), true; ok; next, ok = apexes[[2]int{i, next}] {
			around = append(around, hull[next])
		}
		edge := func(j int) predicate.HalfPlane { return predicate.FartherFrom(p, around[j]) }
		cut := func(j, k int) predicate.HalfPlane { return predicate.BisectorLast(p, around[j], around[k]) }
		last := len(around) - 1
		if last < maxSides {
			sides := make([]predicate.HalfPlane, len(around))
			for j := range sides {
				sides[j] = edge(j)
			}
			b.addPiece(p, sides...)
			continue
		}
		b.addPiece(p, edge(0), edge(1), cut(1, 2))
		for j := 2; j < last-1; j++ {
			b.addPiece(p, edge(j), cut(j, j-1), cut(j, j+1))
		}
		b.addPiece(p, edge(last), edge(last-1), cut(last-1, last-2))
	}
	return ctx.Err()
}

func (b *builder) addPiece(farthest uncertain.Vec, sides ...predicate.HalfPlane) {
	p := piece{farthest: farthest}
	for i, side := range sides {
		p.sides[i] = int32(len(b.halfPlanes))
		b.halfPlanes = append(b.halfPlanes, side)
	}
	b.bySides[len(sides)-1] = append(b.bySides[len(sides)-1], int32(len(b.pieces)))
	b.pieces = append(b.pieces, p)
}

// chain returns the corners of the lower (turn 1) or upper (turn -1) hull of distinct sorted points.
func chain[P any](sorted []P, turn int, orient func(a, b, c P) int) []P {
	var corners []P
	for _, p := range sorted {
		for len(corners) > 1 && orient(corners[len(corners)-2], corners[len(corners)-1], p) != turn {
			corners = corners[:len(corners)-1]
		}
		corners = append(corners, p)
	}
	return corners
}

// farthestTriangulation triangulates a convex polygon so that the circle of each triangle holds all
// corners, by Chew's method, in linear expected time. It maps each edge to the apex on its left.
func farthestTriangulation(ctx context.Context, hull []uncertain.Vec, rng *rand.Rand) (map[[2]int]int, error) {
	n := len(hull)
	order, before, after := rng.Perm(n), make([]int, n), make([]int, n)
	for i := range n {
		before[i], after[i] = (i+n-1)%n, (i+1)%n
	}
	for _, i := range slices.Backward(order[2:]) {
		after[before[i]], before[after[i]] = after[i], before[i]
	}
	apexes := map[[2]int]int{}
	var add func(u, v, w int)
	add = func(u, v, w int) {
		if x, ok := apexes[[2]int{w, v}]; ok && predicate.InCircle(hull[w], hull[v], hull[x], hull[u]) < 0 {
			delete(apexes, [2]int{w, v})
			delete(apexes, [2]int{v, x})
			delete(apexes, [2]int{x, w})
			add(u, v, x)
			add(u, x, w)
			return
		}
		apexes[[2]int{u, v}], apexes[[2]int{v, w}], apexes[[2]int{w, u}] = w, u, v
	}
	for _, i := range order[2:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		add(i, after[i], before[i])
	}
	return apexes, nil
}
