package lowerbounds

import (
	"slices"

	"example.com/pnn/algorithms/uncertain"
)

// rosetteSides returns k, the sides of each curve.
func rosetteSides(points []uncertain.Point) int {
	return max(1, len(uncertain.SupportOf(points[len(points)-1].Distribution).Locations))
}

func rosetteCrossings(points []uncertain.Point) int {
	n := len(points)
	return rosetteSides(points) * (n - 1) * (n - 2)
}

// checkRosette looks for 2k crossings of the curves of every two outer points, where the centre gives Δ.
func checkRosette(c *Certificate, d subdivision, points []uncertain.Point) {
	n, each := len(points), 2*rosetteSides(points)
	found := make([]int, n*n)
	for v := range d.Counts().Vertices {
		vertex := d.Vertex(v)
		if !slices.Contains(vertex.Far, 0) {
			continue
		}
		for second, j := range vertex.Near {
			for _, i := range vertex.Near[:second] {
				found[i*n+j]++
			}
		}
	}
	for j := 2; j < n; j++ {
		for i := 1; i < j; i++ {
			c.expectCrossings(found[i*n+j], each, points[i], points[j], func() string { return "around " + points[0].ID })
		}
	}
}
