package lowerbounds

import (
	"fmt"
	"slices"

	"example.com/pnn/algorithms/uncertain"
)

// nestedRow returns m: the first row is the disks as small as the first.
func nestedRow(points []uncertain.Point) int {
	radius := func(p uncertain.Point) float64 { return uncertain.SupportOf(p.Distribution).R }
	return max(0, slices.IndexFunc(points, func(p uncertain.Point) bool { return radius(p) != radius(points[0]) }))
}

func nestedVertices(points []uncertain.Point) int {
	m := nestedRow(points)
	return 2 * m * m * (len(points) - 2*m)
}

// checkNested checks that the disks are disjoint, and that the curves of the two rows cross twice at each bead.
func checkNested(c *Certificate, d subdivision, points []uncertain.Point) {
	for i := range points {
		if !isApart(points, i) {
			c.Fault = fmt.Sprintf("%s meets another disk", points[i].ID)
			break
		}
	}
	checkTriples(c, d, points, nestedRow(points), 2)
}
