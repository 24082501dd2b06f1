package lowerbounds

import (
	"slices"

	"example.com/pnn/algorithms/uncertain"
)

func cubicVertices(n int) int { return 4 * cube(n/4) }

func equalRadiusTriples(n int) int { return cube(n / 3) }

func gapVertices(n int) int { return 2 * cube(n/3) }

func cube(m int) int { return m * m * m }

func checkCubic(c *Certificate, d subdivision, points []uncertain.Point) {
	checkTriples(c, d, points, len(points)/4, 2)
}

func checkEqualRadius(c *Certificate, d subdivision, points []uncertain.Point) {
	checkTriples(c, d, points, len(points)/3, 1)
}

// checkGap is for the two constructions in which a witness disk slides along a gap, past m points.
func checkGap(c *Certificate, d subdivision, points []uncertain.Point) {
	checkTriples(c, d, points, len(points)/3, 2)
}

// checkTriples takes the first m points as D⁻, the next m as D⁺ and the rest as
// D⁰. For each triple it looks for so many vertices whose witness disk touches
// D⁻ᵢ and D⁺ⱼ from outside, and D⁰ₖ from inside.
func checkTriples(c *Certificate, d subdivision, points []uncertain.Point, m, each int) {
	middle := len(points) - 2*m
	found := make([]uint8, m*m*middle)
	for v := range d.Counts().Vertices {
		vertex := d.Vertex(v)
		for _, i := range within(vertex.Near, 0, m) {
			for _, j := range within(vertex.Near, m, 2*m) {
				for _, k := range within(vertex.Far, 2*m, len(points)) {
					found[(i*m+j-m)*middle+k-2*m]++
				}
			}
		}
	}
	for triple, count := range found {
		i, j, k := triple/middle/m, m+triple/middle%m, 2*m+triple%middle
		c.expectCrossings(int(count), each, points[i], points[j], func() string {
			return "where the greatest distance to " + points[k].ID + " is least"
		})
	}
}

// within returns the part of a sorted list that lies in [low, high).
func within(sorted []int, low, high int) []int {
	from, _ := slices.BinarySearch(sorted, low)
	to, _ := slices.BinarySearch(sorted, high)
	return sorted[from:to]
}
