package diagram_test

import (
	"maps"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

func kindsOfVertices(d *diagram.Diagram) map[diagram.VertexKind]int {
	kinds := map[diagram.VertexKind]int{}
	for v := range d.Counts().Vertices {
		kinds[d.Vertex(v).Kind]++
	}
	return kinds
}

// Disks have no corners. The polygons of nearly round ellipses add only corners to their diagram.
func TestOnlyCornersBelongToThePolygonsOfEllipses(t *testing.T) {
	round := sceneOf(disk(0, 0, 1), disk(9, 1, 1.5), disk(4, 8, 0.7), disk(4.5, 3, 0.5))
	var ellipses []uncertain.Distribution
	for _, p := range round {
		d := p.Distribution.(uncertain.Disk)
		nearly := uncertain.Ellipse{Center: d.Center, SemiMajor: d.R, SemiMinor: 0.999 * d.R, Angle: 10}
		ellipses = append(ellipses, nearly)
	}
	for kind, sure := range map[diagram.Kind]diagram.VertexKind{
		diagram.NZVD: diagram.Crossing, diagram.Apollonius: diagram.Junction, diagram.Guaranteed: diagram.Breakpoint,
	} {
		want := kindsOfVertices(buildValid(t, round, diagram.Options{Kind: kind}))
		got := kindsOfVertices(buildValid(t, sceneOf(ellipses...), diagram.Options{Kind: kind, Tolerance: 0.01}))
		corners := got[diagram.Corner]
		delete(got, diagram.Corner)
		if want[sure] == 0 || corners == 0 || !maps.Equal(got, want) {
			t.Errorf("%s: got %v and %d corners, want %v", kind, got, corners, want)
		}
	}
}
