package shape

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/shape/distcdf"
	"example.com/pnn/algorithms/internal/shape/sample"
	"example.com/pnn/algorithms/uncertain"
)

// examples has every kind. The tests below are the contract of a shape.
var examples = []uncertain.Point{
	{ID: "certain", Distribution: uncertain.Disk{Center: uncertain.Vec{X: 0.1, Y: 0.7}}},
	{ID: "disk", Distribution: uncertain.Disk{Center: uncertain.Vec{X: 0.1, Y: 0.7}, R: 1.3}},
	{ID: "gaussian", Distribution: uncertain.Gaussian{Center: uncertain.Vec{X: 0.1, Y: 0.7}, R: 1.3, Sigma: 0.4}},
	{ID: "polygon", Distribution: uncertain.Polygon{{X: 0.1, Y: 0}, {X: 3.3, Y: 0.2}, {X: 1, Y: 0.9}, {X: 0.3, Y: 2.9}}},
	{ID: "ellipse", Distribution: uncertain.Ellipse{Center: uncertain.Vec{X: 0.1, Y: 0.7}, SemiMajor: 1.3, SemiMinor: 0.4, Angle: 25}},
	{ID: "gaussian ellipse", Distribution: uncertain.Ellipse{SemiMajor: 1.3, SemiMinor: 0.9, Angle: -70, Cutoff: 2.5}},
	{ID: "round ellipse", Distribution: uncertain.Ellipse{SemiMajor: 1.3, SemiMinor: 1.3, Cutoff: 2}},
	{ID: "segment", Distribution: uncertain.Ellipse{Center: uncertain.Vec{X: 0.1, Y: 0.7}, SemiMajor: 1.3, Angle: 90}},
	{ID: "region", Distribution: uncertain.Region{
		{{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}}, {{X: 0.2, Y: 0.2}, {X: 1.5, Y: 0.3}, {X: 0.3, Y: 1.5}}},
		{{{X: 2.5}, {X: 2.5, Y: 1}, {X: 3.5}}},
	}},
	{ID: "discrete", Distribution: uncertain.Discrete{{At: uncertain.Vec{X: 0.1}, W: 1}, {At: uncertain.Vec{X: 2.3, Y: 0.7}, W: 3}}},
	{ID: "histogram", Distribution: uncertain.Histogram{DX: 0.5, DY: 0.7, Weights: [][]float64{{0, 2, 1}, {1, 0, 5}, {3, 1, 0}}}},
	{ID: "mixture", Distribution: uncertain.Mixture{
		{W: 2, Distribution: uncertain.Disk{R: 1}}, {W: 1, Distribution: uncertain.Disk{Center: uncertain.Vec{X: 3}}},
		{W: 1, Distribution: uncertain.Polygon{{}, {X: 2}, {Y: 2}}},
	}},
	{ID: "optional", Distribution: uncertain.Optional{Distribution: uncertain.Disk{R: 1.3}, Exists: 0.5}},
}

var queries = []uncertain.Vec{{X: 0.5, Y: 0.5}, {X: -2, Y: 0.3}, {X: 40, Y: 90}}

func TestEveryKindHasAShape(t *testing.T) {
	files, _ := filepath.Glob("../../uncertain/*.go")
	kinds := 0
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			method, ok := declaration.(*ast.FuncDecl)
			if !ok || method.Recv == nil || method.Name.Name != "support" {
				continue
			}
			kinds++
			kind := method.Recv.List[0].Type.(*ast.Ident).Name
			i := slices.IndexFunc(examples, func(p uncertain.Point) bool { return reflect.TypeOf(p.Distribution).Name() == kind })
			if i < 0 || Of(&examples[i]) == nil {
				t.Errorf("%s needs an example in this file, and a case in Of", kind)
			}
		}
	}
	if kinds == 0 {
		t.Fatal("found no kinds of point")
	}
}

func draws(t *testing.T, p *uncertain.Point, n int) []uncertain.Vec {
	var sampler sample.Sampler
	d, err := Of(p).Sampler(&sampler.Scratch)
	if err != nil {
		t.Fatal(err)
	}
	sampler.Start(d, 1, 0)
	places := make([]uncertain.Vec, n)
	for i := range places {
		places[i] = sampler.Next()
	}
	return places
}

func TestDrawsLieBetweenTheExtremeDistances(t *testing.T) {
	for _, p := range examples {
		for _, q := range queries {
			from := predicate.Comparator{Query: q}
			near, far := Of(&p).Nearest(from), Of(&p).Farthest(from)
			low, high := math.Inf(1), 0.0
			for _, at := range draws(t, &p, 20000) {
				own := from.To(at, 0)
				if from.Compare(own, near) < 0 || from.Compare(own, far) > 0 {
					t.Fatalf("%s from %v: the draw %v is out of range", p.ID, q, at)
				}
				low, high = min(low, own.Float()), max(high, own.Float())
			}
			if low-max(near.Float(), 0) > 0.2 || far.Float()-high > 0.2 {
				t.Errorf("%s from %v: draws span %v to %v, not %v to %v", p.ID, q, low, high, near.Float(), far.Float())
			}
		}
	}
}

func TestDrawsFollowTheCDF(t *testing.T) {
	const n, tolerance = 20000, 0.015 // over four standard deviations
	for _, p := range examples {
		continuous, ok := Of(&p).(Continuous)
		if !ok {
			continue
		}
		for _, q := range queries {
			from := predicate.Comparator{Query: q}
			var distances []float64
			for _, at := range draws(t, &p, n) {
				distances = append(distances, from.To(at, 0).Float())
			}
			slices.Sort(distances)
			for _, rank := range []int{n / 10, n / 2, 9 * n / 10} {
				var cdf distcdf.Profile
				continuous.ResetCDF(&cdf, from, from.To(q, distances[rank]))
				if got, _ := cdf.At(0); math.Abs(got-float64(rank)/n) > tolerance {
					t.Errorf("%s from %v: the cdf is %v at the quantile %v", p.ID, q, got, float64(rank)/n)
				}
			}
		}
	}
}

// Without coverMargin, a rounded radius leaves a corner outside.
func TestCoverHoldsThePoint(t *testing.T) {
	for _, example := range examples {
		for step := range 2000 {
			factor := 1 + float64(step)/701
			p := uncertain.Point{Distribution: uncertain.Transform(example.Distribution, func(at uncertain.Vec) uncertain.Vec {
				return uncertain.Vec{X: at.X*factor - 1.7, Y: at.Y/factor - 0.3}
			}, factor)}
			center, radius, _ := Of(&p).Cover(uncertain.L2)
			from := predicate.Comparator{Query: center}
			if from.Compare(Of(&p).Farthest(from), from.To(center, radius)) > 0 {
				t.Fatalf("%v reaches beyond its cover", p.Distribution)
			}
		}
	}
}
