package lowerbounds

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// quarticLines counts the bisectors between near locations of different points, and the places where three meet.
func quarticLines(points []uncertain.Point) (lines, triples int) {
	n := len(points)
	near := max(2, len(uncertain.SupportOf(points[0].Distribution).Locations)) - 1
	if n == 2 && near > 1 { // Two points need no far location.
		near++
	}
	return n * (n - 1) / 2 * near * near, n * (n - 1) * (n - 2) / 6 * cube(near)
}

// quarticCrossings counts the vertices of a generic arrangement of those bisectors.
func quarticCrossings(points []uncertain.Point) int {
	lines, triples := quarticLines(points)
	return lines*(lines-1)/2 - 2*triples
}

// quarticFaces counts its cells.
func quarticFaces(points []uncertain.Point) int {
	lines, triples := quarticLines(points)
	return 1 + lines + lines*(lines-1)/2 - triples
}

// checkQuartic checks the three steps of Lemma 4.1: all bisectors cross inside
// the unit disk, they cut it into as many faces as they can, and neighbouring
// faces have different probabilities.
func checkQuartic(c *Certificate, d subdivision, points []uncertain.Point) {
	promisedCrossings := quarticCrossings(points)
	inside := make([]bool, d.Counts().Vertices)
	crossings := 0
	for v := range inside {
		vertex := d.Vertex(v)
		if inside[v] = inUnitDisk(vertex.At, vertex.Error); inside[v] {
			crossings++
		}
	}
	faces := facesOfLocations(d, points)
	alike := map[int]bool{}
	for e := range d.Counts().Edges {
		edge := d.Edge(e)
		if !touches(edge, inside) {
			continue
		}
		faces[edge.Left], faces[edge.Right] = true, true
		if slices.Equal(d.Face(edge.Left), d.Face(edge.Right)) {
			alike[edge.Left], alike[edge.Right] = true, true
		}
	}
	c.Certified = len(faces) - len(alike)

	switch {
	case crossings != promisedCrossings:
		c.Fault = fmt.Sprintf("bisectors cross at %d places in the unit disk, not %d", crossings, promisedCrossings)
	case len(alike) > 0:
		c.Fault = fmt.Sprintf("%d faces have the same probabilities as a neighbour", len(alike))
	case c.Certified != c.Promised:
		c.Fault = fmt.Sprintf("the unit disk meets %d faces, not %d", c.Certified, c.Promised)
	}
}

func touches(edge diagram.Edge, vertices []bool) bool {
	return edge.From != diagram.Infinity && vertices[edge.From] || edge.To != diagram.Infinity && vertices[edge.To]
}

// facesOfLocations returns the faces that hold a location in the unit disk.
// For n = k = 2 there is no crossing by which to find them.
func facesOfLocations(d subdivision, points []uncertain.Point) map[int]bool {
	faces := map[int]bool{}
	for _, p := range points {
		locations, _ := p.Distribution.(uncertain.Discrete)
		for _, location := range locations {
			if face, ok := d.Locate(location.At); ok && inUnitDisk(location.At, 0) {
				faces[face] = true
			}
		}
	}
	return faces
}

// inUnitDisk reports whether every place within radius of at, in each coordinate, is inside the unit disk.
func inUnitDisk(at uncertain.Vec, radius float64) bool {
	// The rounding of one sum cannot carry it from beyond 1/√2 to below 0.7.
	if reach := max(math.Abs(at.X), math.Abs(at.Y)) + radius; reach < 0.7 || reach > 1 {
		return reach < 0.7
	}
	_, x := magnitudes(at.X, radius)
	_, y := magnitudes(at.Y, radius)
	return new(big.Rat).Add(square(x), square(y)).Cmp(whole(1)) < 0
}
