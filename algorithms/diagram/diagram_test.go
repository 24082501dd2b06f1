package diagram_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/generators"
)

func listAll(d *diagram.Diagram) (all []any) {
	for v := range d.Counts().Vertices {
		all = append(all, d.Vertex(v))
	}
	for e := range d.Counts().Edges {
		all = append(all, d.Edge(e))
	}
	for f := range d.Counts().Faces {
		all = append(all, d.Face(f))
	}
	return all
}

func TestJobsChangeNothing(t *testing.T) {
	for file, kind := range map[string]diagram.Kind{"disks-lattice.csv": diagram.NZVD, "mixed.json": diagram.NZVD, "discrete-lattice.csv": diagram.PVD} {
		one := buildValid(t, readCase(t, file), diagram.Options{Kind: kind, Jobs: 1})
		many := buildValid(t, readCase(t, file), diagram.Options{Kind: kind, Jobs: 4})
		if diff := cmp.Diff(listAll(one), listAll(many)); diff != "" {
			t.Errorf("%s: %s", file, diff)
		}
	}
}

// Larger scenes have deep trees, so that the search prunes. Validate compares them with a scan.
func TestLargerScenes(t *testing.T) {
	var line, circle, crowd, heap []uncertain.Distribution
	for i := range 150 {
		angle := float64(i) * 2 * math.Pi / 150
		line = append(line, disk(float64(i*i), float64(2*i*i), 0))
		circle = append(circle, disk(math.Cos(angle), math.Sin(angle), 0))
		crowd = append(crowd, disk(math.Sin(float64(i*i)), math.Cos(float64(3*i)), 0.8))
	}
	for i := range 2000 {
		heap = append(heap, disk(float64(i%2)*5, 0, 1))
	}
	spread := generate(t, "uniform", generators.Params{N: 300, Lambda: 1e6, Scale: 20})
	sparse := generate(t, "uniform", generators.Params{N: 300})
	for name, scene := range map[string]struct {
		points  []uncertain.Point
		options diagram.Options
	}{
		"line":       {points: sceneOf(line...)},
		"circle":     {points: sceneOf(circle[:40]...)},
		"crowd":      {points: sceneOf(crowd...)},
		"identical":  {points: sceneOf(heap...)},
		"spread":     {points: spread},
		"clustered":  {points: generate(t, "clustered", generators.Params{N: 200})},
		"polygons":   {points: generate(t, "polygons", generators.Params{N: 60})},
		"discrete":   {points: generate(t, "discrete", generators.Params{N: 100, K: 3})},
		"pvd":        {generate(t, "discrete", generators.Params{N: 40, K: 2, Scale: 0.4}), diagram.Options{Kind: diagram.PVD}},
		"linf":       {sparse[:100], diagram.Options{Metric: uncertain.LInf}},
		"l1":         {spread[:100], diagram.Options{Metric: uncertain.L1}},
		"guaranteed": {sparse, diagram.Options{Kind: diagram.Guaranteed}},
		"apollonius": {spread, diagram.Options{Kind: diagram.Apollonius}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := buildValid(t, scene.points, scene.options).Counts(); got.Faces < 3 {
				t.Errorf("only %+v", got)
			}
		})
	}
}

func TestHardScenes(t *testing.T) {
	square := func(x float64) uncertain.Polygon {
		return uncertain.Polygon{{X: x}, {X: x + 1}, {X: x + 1, Y: 1}, {X: x, Y: 1}}
	}
	for name, scene := range map[string]struct {
		points []uncertain.Point
		kind   diagram.Kind
		at     uncertain.Vec
	}{
		"a ray on which one point is certain": {sceneOf(square(0), square(1), disk(1, 0, 0)), diagram.Guaranteed, uncertain.Vec{X: 1, Y: -3}},
		"a certain point inside a disk":       {sceneOf(disk(0, 0, 2), disk(1, 0, 0)), diagram.NZVD, uncertain.Vec{X: 1}},
		"the slit behind touching disks":      {sceneOf(disk(0, 0, 1), disk(2, 0, 1)), diagram.NZVD, uncertain.Vec{X: 9}},
		"vertices beyond all floats":          {sceneOf(disk(0, 0, 0), disk(1e150, 0, 0), disk(-1e150, 1e-300, 0)), diagram.NZVD, uncertain.Vec{X: 5e149}},
		"sizes far apart":                     {sceneOf(disk(0, 0, 1e-300), disk(3e-300, 0, 0), disk(0, 1e100, 1e99), disk(1, 1, 5e-324)), diagram.NZVD, uncertain.Vec{X: 3e-300}},
		"a bisector along the sweep line":     {sceneOf(disk(0, 0, 0), disk(1, 0.6180339887498949, 0), disk(3, -1, 0)), diagram.PVD, uncertain.Vec{X: 0.5, Y: 0.6180339887498949 / 2}},
	} {
		t.Run(name, func(t *testing.T) {
			options := diagram.Options{Kind: scene.kind}
			d := buildValid(t, scene.points, options)
			if checkAnswer(t, d, scene.points, options, scene.at) {
				t.Errorf("the tie at %v was not seen", scene.at)
			}
			if !checkAnswer(t, d, scene.points, options, uncertain.Vec{X: 0.3, Y: -0.7}) {
				t.Error("an ordinary place has no answer")
			}
		})
	}
}

func TestTinyProbabilitiesStillCount(t *testing.T) {
	unlikely := func(x, y float64) uncertain.Discrete {
		return uncertain.Discrete{{At: uncertain.Vec{X: x, Y: y}, W: 1e-300}, {At: uncertain.Vec{X: x + 9, Y: y * 3}, W: 1e100}}
	}
	likely := func(x, y float64) uncertain.Discrete {
		d := unlikely(x, y)
		d[0].W = 3e100
		return d
	}
	options := diagram.Options{Kind: diagram.PVD}
	got := buildValid(t, sceneOf(unlikely(0, 1), unlikely(2, 3), unlikely(5, -2)), options).Counts()
	if want := buildValid(t, sceneOf(likely(0, 1), likely(2, 3), likely(5, -2)), options).Counts(); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// Every edge between copies of one point cancels, which only rationals can show.
func TestManyCopiesOfOnePoint(t *testing.T) {
	point := uncertain.Discrete{{W: 1}, {At: uncertain.Vec{X: 1, Y: 1}, W: 1}, {At: uncertain.Vec{X: 2, Y: 4}, W: 0.1}}
	d := buildValid(t, sceneOf(slices.Repeat([]uncertain.Distribution{point}, 100)...), diagram.Options{Kind: diagram.PVD})
	if answer := d.Face(0); d.Counts() != (diagram.Counts{Faces: 1}) || len(answer) != 100 || math.Abs(answer[7].Probability-0.01) > 1e-15 {
		t.Errorf("got %+v and %v", d.Counts(), answer)
	}
}

func TestBytesIsWhatTheHeapHolds(t *testing.T) {
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for kind, points := range map[diagram.Kind][]uncertain.Point{
		diagram.NZVD: generate(t, "uniform", generators.Params{N: 300}),
		diagram.PVD:  generate(t, "discrete", generators.Params{N: 10}),
	} {
		before := live()
		d, err := diagram.Build(t.Context(), points, diagram.Options{Kind: kind})
		if err != nil {
			t.Fatal(err)
		}
		if held := live() - before; d.Bytes() < held*4/5 || d.Bytes() > held*5/4 {
			t.Errorf("%s: %d bytes reported, %d held", kind, d.Bytes(), held)
		}
	}
}

func TestVerticesKnowTheirDisks(t *testing.T) {
	points := readCase(t, "disks-sparse.csv")
	d := buildValid(t, points, diagram.Options{})
	for v := range d.Counts().Vertices {
		vertex := d.Vertex(v)
		reach := roughReach(points, vertex.At)
		var near, far []int
		for i, p := range points {
			disk := p.Distribution.(uncertain.Disk)
			away := r2.Norm(r2.Sub(vertex.At, disk.Center))
			if math.Abs(away-disk.R-reach) < 1e-9*reach {
				near = append(near, i)
			}
			if math.Abs(away+disk.R-reach) < 1e-9*reach {
				far = append(far, i)
			}
		}
		if !slices.Equal(vertex.Near, near) || !slices.Equal(vertex.Far, far) || len(near)+len(far) != 3 {
			t.Errorf("got %+v, want near %v and far %v", vertex, near, far)
		}
	}
}

func TestTraceKeepsItsPromises(t *testing.T) {
	d := buildValid(t, readCase(t, "mixed.json"), diagram.Options{})
	corner := d.Vertex(d.Counts().Vertices / 2).At
	for _, radius := range []float64{1e-7, 0.5, 6, 1e5} {
		view := r2.NewBox(corner.X-radius, corner.Y-radius/2, corner.X+radius/3, corner.Y+radius)
		tolerance, segments := radius*1e-4, 0
		for e := range d.Counts().Edges {
			edge := d.Edge(e)
			isEnd := func(at uncertain.Vec, vertex int) bool {
				return at.X == view.Min.X || at.X == view.Max.X || at.Y == view.Min.Y || at.Y == view.Max.Y || vertex != diagram.Infinity && at == d.Vertex(vertex).At
			}
			for _, part := range d.Trace(e, view, tolerance) {
				if !isEnd(part[0], edge.From) || !isEnd(part[len(part)-1], edge.To) {
					t.Errorf("edge %d has loose ends: %v", e, part)
				}
				for i, to := range part[1:] {
					segments++
					if !view.Contains(to) || radius < 1 && !passesBetween(d, edge, part[i], to, tolerance) {
						t.Errorf("edge %d is not along %v to %v", e, part[i], to)
					}
				}
			}
		}
		if segments < 2 {
			t.Errorf("nothing is drawn within %v of a vertex", radius)
		}
	}
}

// passesBetween reports whether the edge's left face and then its right one are found across a segment's middle.
func passesBetween(d *diagram.Diagram, edge diagram.Edge, from, to uncertain.Vec, tolerance float64) bool {
	middle, along := r2.Scale(0.5, r2.Add(from, to)), r2.Unit(r2.Sub(to, from))
	var faces []int
	for step := 50.0; step >= -50; step-- {
		if face, ok := d.Locate(r2.Add(middle, r2.Scale(step/50*tolerance, uncertain.Vec{X: -along.Y, Y: along.X}))); ok {
			faces = append(faces, face)
		}
	}
	left := slices.Index(faces, edge.Left)
	return left >= 0 && slices.Contains(faces[left:], edge.Right)
}

func TestCellQueriesMeetEveryOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points, _ := drawScene(t, discretes, 3)
		var places []uncertain.Vec
		mapped(points, func(v uncertain.Vec) uncertain.Vec {
			if !slices.Contains(places, v) {
				places = append(places, v)
			}
			return v
		}, 1)
		queries, missed, err := diagram.CellQueries(t.Context(), points, diagram.Options{})
		if err != nil || missed > 0 {
			t.Fatalf("missed %d: %v", missed, err)
		}
		orders := map[string]bool{}
		for _, q := range queries {
			orders[fmt.Sprint(slices.SortedFunc(slices.Values(places), func(a, b uncertain.Vec) int {
				order := predicate.CompareDistances(q, a, b)
				if order == 0 {
					t.Fatalf("%v is on a bisector", q)
				}
				return order
			}))] = true
		}
		if want := bruteCells(places); len(orders) != len(queries) || len(queries) != want {
			t.Fatalf("%d queries in %d cells, of %d", len(queries), len(orders), want)
		}
	})
}

// bruteCells adds one bisector after another: each makes one more cell than it has crossings.
func bruteCells(places []uncertain.Vec) int {
	var certain []uncertain.Distribution
	for _, p := range places {
		certain = append(certain, uncertain.Disk{Center: p})
	}
	lines, cells := distinctCurves(twinCurves(sceneOf(certain...), uncertain.L2), twinCurve.key), 1
	for i, g := range lines {
		crossings := map[[2]float64]bool{}
		for _, h := range lines[:i] {
			for _, q := range g.meet(h) {
				crossings[[2]float64{q.x.key(), q.y.key()}] = true
			}
		}
		cells += 1 + len(crossings)
	}
	return cells
}

func TestTooLargeIsRefused(t *testing.T) {
	for name, scene := range map[string]struct {
		points []uncertain.Point
		kind   diagram.Kind
	}{
		"disks":          {generate(t, "uniform", generators.Params{N: 3000}), diagram.NZVD},
		"polygons":       {generate(t, "polygons", generators.Params{N: 2000}), diagram.NZVD},
		"many locations": {generate(t, "discrete", generators.Params{N: 5000}), diagram.PVD},
		"many crossings": {generate(t, "quartic", generators.Params{N: 24}), diagram.PVD},
	} {
		_, err := diagram.Build(t.Context(), scene.points, diagram.Options{Kind: scene.kind, MaxBytes: 8 << 20})
		if tooLarge, ok := errors.AsType[*diagram.TooLargeError](err); !ok || tooLarge.Kind != scene.kind {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := diagram.Count(t.Context(), generate(t, "uniform", generators.Params{N: 300}), diagram.Options{MaxBytes: 1}); err != nil {
		t.Errorf("counting disks needs no room, but: %v", err)
	}
}

func TestBadRequests(t *testing.T) {
	round, mixed := sceneOf(disk(0, 0, 1), disk(4, 0, 1)), readCase(t, "mixed.json")
	for name, request := range map[string]struct {
		points      []uncertain.Point
		options     diagram.Options
		unsupported bool
	}{
		"no points":          {},
		"not a number":       {points: sceneOf(disk(math.NaN(), 0, 1))},
		"unknown kind":       {round, diagram.Options{Kind: "voronoi"}, false},
		"unknown metric":     {round, diagram.Options{Metric: 7}, false},
		"pvd of disks":       {round, diagram.Options{Kind: diagram.PVD}, true},
		"apollonius, l1":     {round, diagram.Options{Kind: diagram.Apollonius, Metric: uncertain.L1}, true},
		"mixed scene, l-inf": {mixed, diagram.Options{Metric: uncertain.LInf}, true},
	} {
		if _, err := diagram.Build(t.Context(), request.points, request.options); err == nil || errors.Is(err, errors.ErrUnsupported) != request.unsupported {
			t.Errorf("%s: got %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := diagram.Build(ctx, round, diagram.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

// Point 0 gives Δ along a part of an edge that ends at this vertex, but not at the vertex.
func TestFarIsOfTheVertexAndNotOfItsEdges(t *testing.T) {
	points := sceneOf(
		uncertain.Disk{Center: r2.Vec{Y: 1}, R: 1}, uncertain.Disk{R: 0.5},
		uncertain.Disk{Center: r2.Vec{X: 1, Y: 1}, R: 1}, uncertain.Disk{Center: r2.Vec{Y: 3}},
	)
	d := buildValid(t, points, diagram.Options{Metric: uncertain.LInf})
	var far []int
	for v := range d.Counts().Vertices {
		if vertex := d.Vertex(v); vertex.At == (r2.Vec{X: 1.5, Y: 1.5}) {
			far = vertex.Far
		}
	}
	if !slices.Equal(far, []int{2}) {
		t.Errorf("Far at (1.5, 1.5) is %v, want [2]", far)
	}
}
