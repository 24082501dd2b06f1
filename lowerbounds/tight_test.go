package lowerbounds

import (
	"strings"
	"testing"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
)

func certifyWith(t *testing.T, name string, p generators.Params, change func([]uncertain.Point)) Certificate {
	t.Helper()
	points, err := generators.Generate(name, p)
	if err != nil {
		t.Fatal(err)
	}
	change(points)
	c, err := Certify(t.Context(), name, points, diagram.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func unchanged([]uncertain.Point) {}

func TestNested(t *testing.T) {
	for _, want := range []struct{ m, b, vertices int }{{4, 4, 570}, {8, 1, 804}, {8, 2, 1068}, {8, 4, 1730}} {
		c := certifyWith(t, "nested", generators.Params{N: 2*want.m + want.b, Beads: want.b}, unchanged)
		if !c.Holds() || c.Certified != 2*want.m*want.m*want.b || c.Counts.Vertices != want.vertices {
			t.Errorf("%+v: %+v", want, c)
		}
	}
	for _, p := range []generators.Params{{N: 3}, {N: 6}} {
		if c := certifyWith(t, "nested", p, unchanged); !c.Holds() || c.Certified == 0 {
			t.Errorf("%+v: %+v", p, c)
		}
	}
}

func TestNestedMustBeDisjoint(t *testing.T) {
	c := certifyWith(t, "nested", generators.Params{N: 6}, func(points []uncertain.Point) {
		points[1].Distribution = uncertain.Disk{Center: uncertain.Vec{X: 2, Y: 1}, R: 1}
	})
	if c.Certified != c.Promised || !strings.Contains(c.Fault, "p0 meets another") {
		t.Errorf("%+v", c)
	}
}

func TestQuarticInK(t *testing.T) {
	for _, want := range []struct{ n, k, faces int }{{2, 4, 137}, {2, 8, 2081}, {3, 5, 1113}} {
		c := certifyWith(t, "quartic", generators.Params{N: want.n, K: want.k}, unchanged)
		if !c.Holds() || c.Certified != want.faces {
			t.Errorf("%+v: %+v", want, c)
		}
	}
}
