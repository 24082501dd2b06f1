package sites

import (
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/internal/random"
)

// farthestNeighbors returns the edges at each corner of a convex polygon in a triangulation whose
// circles hold all corners: the dual of the farthest-site diagram. It is Chew's algorithm,
// which takes the corners away at random and puts them back, in O(n) expected time.
func (s *Scene) farthestNeighbors(hull []int32) map[int32][]int32 {
	n := len(hull)
	neighbors := make(map[int32][]int32, n)
	if n < 3 {
		for _, site := range hull {
			neighbors[site] = hull
		}
		return neighbors
	}
	before, after, order := make([]int, n), make([]int, n), random.New(uint64(n)).Perm(n)
	for i := range n {
		before[i], after[i] = (i+n-1)%n, (i+1)%n
	}
	for _, i := range order[:n-2] {
		after[before[i]], before[after[i]] = after[i], before[i]
	}

	at := func(i int) predicate.Vec { return s.Sites[hull[i]].At }
	apex := make(map[[2]int]int, 3*n) // of the triangle to the left of an edge
	var join func(added, a, b int)
	join = func(added, a, b int) {
		s.BuildSteps++
		if c, ok := apex[[2]int{b, a}]; ok && predicate.InCircle(at(b), at(a), at(c), at(added)) < 0 {
			delete(apex, [2]int{b, a})
			join(added, a, c)
			join(added, c, b)
			return
		}
		apex[[2]int{added, a}], apex[[2]int{a, b}], apex[[2]int{b, added}] = b, added, a
	}
	for k := n - 3; k >= 0; k-- {
		join(order[k], after[order[k]], before[order[k]])
	}

	for i, site := range hull { // Turn about each corner, from one side of the polygon to the other.
		for j, ok := (i+1)%n, true; ok; j, ok = apex[[2]int{i, j}] {
			neighbors[site] = append(neighbors[site], hull[j])
		}
	}
	return neighbors
}
