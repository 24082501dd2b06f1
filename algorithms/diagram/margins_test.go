package diagram_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
)

// The segment cannot be nearest at the origin, but the polygon that stands for it can.
func TestAWindowKeepsWhatAPolygonBringsNear(t *testing.T) {
	segment := uncertain.Ellipse{Center: uncertain.Vec{X: 11}, SemiMajor: 8, Angle: 90}
	window := r2.NewBox(-0.01, -0.01, 0.01, 0.01)
	d := buildValid(t, sceneOf(disk(-9, 0, 1), segment), diagram.Options{Window: &window, Tolerance: 4})
	if answer := d.Face(0); len(answer) != 2 {
		t.Errorf("got %v, want both points", answer)
	}
}

// The first point wins the tie at the origin only if both others are elsewhere, a chance of 10⁻⁴⁰⁰.
func TestATieIsWonWithAChanceBelowAllFloats(t *testing.T) {
	mostlyHere := func(x float64) uncertain.Discrete {
		return uncertain.Discrete{{W: 1}, {At: uncertain.Vec{X: x, Y: 9}, W: 1e-200}}
	}
	points := sceneOf(disk(0, 0, 0), mostlyHere(1), mostlyHere(2))
	d := buildValid(t, points, diagram.Options{Kind: diagram.PVD, Ties: uncertain.Strict})
	if answer, _ := d.Answer(nil, uncertain.Vec{X: 0.1, Y: 0.2}); len(answer) != 1 || answer[0].Index != 0 {
		t.Errorf("got %v, want the first point alone", answer)
	}
}

func TestAVertexBetweenTheLeastFloatsHasAnError(t *testing.T) {
	const least = math.SmallestNonzeroFloat64
	d := buildValid(t, sceneOf(disk(0, 0, 0), disk(1001*least, 0, 0), disk(0, 1001*least, 0)), diagram.Options{})
	if v := d.Vertex(0); v.Error == 0 {
		t.Errorf("%+v claims to be exactly at 500.5 times the least float", v)
	}
}
