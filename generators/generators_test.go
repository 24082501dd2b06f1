package generators

import (
	"fmt"
	"hash/fnv"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/diagram"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func generate(t *testing.T, name string, p Params) []uncertain.Point {
	t.Helper()
	points, err := Generate(name, p)
	if err != nil {
		t.Fatal(err)
	}
	if len(points) != p.N {
		t.Fatalf("%s has %d points, want %d", name, len(points), p.N)
	}
	return points
}

func shapesOf[T uncertain.Distribution](points []uncertain.Point) []T {
	shapes := make([]T, len(points))
	for i, p := range points {
		shapes[i] = p.Distribution.(T)
	}
	return shapes
}

func distance(a, b uncertain.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

// `make portable` runs this again with fused multiply-add turned on.
func TestScenesAreTheSameEverywhere(t *testing.T) {
	pins := map[string]uint32{
		"cubic":             0xbf201038,
		"equal-radius":      0xd588d902,
		"quadratic":         0x94704b0f,
		"quartic":           0x6c80069a,
		"light-weights":     0x660725a0,
		"necklace":          0x6a5c0d3c,
		"cubic-boxes":       0x3918fc07,
		"cubic-pairs":       0xe5cdd1f2,
		"quadratic-squares": 0xb708f67b,
		"rosette":           0x5305707a,
		"discrete-ring":     0xa39453a9,
		"uniform":           0x2fb4dea3,
		"clustered":         0x969538f0,
		"disjoint":          0xeba68a33,
		"lattice":           0x9c5a896d,
		"ring":              0x48d83c7d,
		"discrete":          0x47ff1e2d,
		"shared":            0x5bd6e609,
		"gaussians":         0x5e2cb901,
		"polygons":          0xc367a82c,
		"ellipses":          0x193ccbe0,
		"nested":            0x8e68846a,
		"wheel":             0x88dbab6e,
		"track":             0xade5c0e3,
		"mixtures":          0x8bcab4df,
		"histograms":        0x0e9c625a,
	}
	for _, g := range All() {
		name, want := g.Name, pins[g.Name]
		hash := fnv.New32a()
		for _, p := range []Params{{N: 84, Seed: 1}, {N: 96, Seed: 2, K: 3, Lambda: 30, Rho: 7, Scale: 1.7, Clustering: 3, Noise: 0.01, Corners: 5, Disjoint: true}} {
			if name == "quartic" {
				p.K = 0
			}
			_, _ = fmt.Fprint(hash, generate(t, name, p))
		}
		if got := hash.Sum32(); got != want {
			t.Errorf("%q: %#08x, want %#08x", name, got, want)
		}
	}
}

func TestKnobsAreListed(t *testing.T) {
	base := Params{N: 84}
	for knob, p := range map[string]Params{
		"seed": {Seed: 5}, "k": {K: 3}, "beads": {Beads: 4}, "exists": {Exists: 0.5}, "lambda": {Lambda: 3}, "rho": {Rho: 3}, "scale": {Scale: 2}, "clustering": {Clustering: 3},
		"corners": {Corners: 6}, "fatness": {Fatness: 5}, "disjoint": {Disjoint: true}, "eps": {Eps: 0.06}, "noise": {Noise: 0.1},
	} {
		p.N = base.N
		for _, g := range All() {
			listed := knob == "noise" || slices.Contains(g.Knobs, knob)
			if changed := !reflect.DeepEqual(generate(t, g.Name, base), generate(t, g.Name, p)); changed != listed {
				t.Errorf("%s: %s changes the scene: %v, is listed: %v", g.Name, knob, changed, listed)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		name string
		p    Params
		want string
	}{
		{"cubic", Params{N: 10}, "nearest that work are 8 and 12"},
		{"cubic", Params{N: -3}, "nearest that works is 4"},
		{"cubic", Params{N: 4001}, "nearest that works is 4000"},
		{"equal-radius", Params{N: 100}, "99 and 102"},
		{"quadratic", Params{N: 1}, "works is 2"},
		{"quartic", Params{N: 1}, "works is 2"},
		{"uniform", Params{N: 1, Exists: 1.5}, "exists must be"},
		{"histograms", Params{N: 1, K: 257}, "more than 65536 cells"},
		{"quartic", Params{N: 4, K: 1}, "k must be between 2"},
		{"quartic", Params{N: 200, K: 6}, "works is 100"},
		{"nested", Params{N: 99}, "works is 96, since float64"},
		{"nested", Params{N: 10, Beads: 3}, "an even number"},
		{"nested", Params{N: 3, Beads: 5}, "an even number"},
		{"nested", Params{N: 140, Beads: 40}, "take fewer"},
		{"nested", Params{N: 100002, Beads: 2}, "at most 32768"},
		{"light-weights", Params{N: 80}, "works is 82"},
		{"light-weights", Params{N: 80, Eps: 0.1}, "below 1/15"},
		{"uniform", Params{}, "works is 1"},
		{"uniform", Params{N: math.MaxInt}, "too large"},
		{"uniform", Params{N: 5, Scale: math.NaN()}, "scale must be"},
		{"disjoint", Params{N: 5, Lambda: 0.5}, "lambda must be"},
		{"discrete", Params{N: 5, K: -1}, "k must be"},
		{"discrete", Params{N: 1e6, K: 1e6}, "too large"},
		{"discrete", Params{N: 5, K: 1, Rho: 2}, "at least 2"},
		{"polygons", Params{N: 5, Corners: 4, Fatness: 1.2}, "use 1.415 or more"},
		{"cubik", Params{N: 4}, "use cubic, equal-radius"},
	} {
		_, err := Generate(c.name, c.p)
		for _, err := range []error{err, Check(c.name, c.p)} {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s %+v: got %v, want %q", c.name, c.p, err, c.want)
			}
		}
	}
}

func TestPortableFunctions(t *testing.T) {
	for x := 0.0; x <= 1; x += 1.0 / 128 {
		sin, cos := math.Sincos(2 * math.Pi * x)
		if got := direction(x); distance(got, uncertain.Vec{X: cos, Y: sin}) > 2e-15 {
			t.Errorf("direction(%v) = %v, want %v, %v", x, got, cos, sin)
		}
		if got, want := power(1e6, x), math.Pow(1e6, x); math.Abs(got/want-1) > 1e-14 {
			t.Errorf("power(1e6, %v) = %v, want %v", x, got, want)
		}
	}
}

func TestUniformFillsItsRanges(t *testing.T) {
	var xs, ys, rs []float64
	for _, d := range shapesOf[uncertain.Disk](generate(t, "uniform", Params{N: 10_000})) {
		xs, ys, rs = append(xs, d.Center.X/100), append(ys, d.Center.Y/100), append(rs, (d.R-0.1)/0.4)
	}
	for _, shares := range [][]float64{xs, ys, rs} {
		slices.Sort(shares)
		for i, share := range shares {
			if share < 0 || share > 1 || math.Abs(share-float64(i)/10_000) > 0.02 {
				t.Fatalf("value %d of 10,000 is at %v of its range", i, share)
			}
		}
	}
}

func TestDisjointDisksAreApartAndSpanLambda(t *testing.T) {
	for _, c := range []struct {
		name   string
		lambda float64
	}{{"disjoint", 1}, {"disjoint", 4}, {"disjoint", 1 << 30}, {"necklace", 1}, {"necklace", 1.5}, {"necklace", 300}, {"necklace", 1e6}} {
		lambda := c.lambda
		disks := shapesOf[uncertain.Disk](generate(t, c.name, Params{N: 400, Lambda: lambda}))
		least, most := math.Inf(1), 0.0
		for i, a := range disks {
			least, most = min(least, a.R), max(most, a.R)
			for _, b := range disks[:i] {
				if distance(a.Center, b.Center) <= a.R+b.R {
					t.Fatalf("λ = %v: %v meets %v", lambda, a, b)
				}
			}
		}
		if most/least != lambda {
			t.Errorf("the radius ratio is %v, want %v", most/least, lambda)
		}
	}
}

func TestEachBeadGivesTwoCrossings(t *testing.T) {
	for lambda, beads := range map[float64]int{3: 3, 8: 6, 32: 22} {
		d, err := diagram.Build(t.Context(), generate(t, "necklace", Params{N: 26, Lambda: lambda}), diagram.Options{})
		if err != nil {
			t.Fatal(err)
		}
		crossings := 0
		for v := range d.Counts().Vertices {
			if near := d.Vertex(v).Near; slices.Contains(near, 0) && slices.Contains(near, 1) {
				crossings++
			}
		}
		if crossings != 2*beads {
			t.Errorf("λ = %v: %d crossings, want %d", lambda, crossings, 2*beads)
		}
	}
}

func TestClusteringMultipliesDensity(t *testing.T) {
	closePairs := func(clustering float64) (pairs float64) {
		places := centers(Params{N: 2000, Clustering: clustering})
		for i, a := range places {
			for _, b := range places[:i] {
				if d := r2.Sub(a, b); dot(d, d) < 0.1 {
					pairs++
				}
			}
		}
		return pairs
	}
	if ratio := closePairs(20) / closePairs(0); ratio < 15 || ratio > 27 {
		t.Errorf("clusters are %v times denser, want about 20", ratio)
	}
}

func TestDiscreteSpread(t *testing.T) {
	for _, d := range shapesOf[uncertain.Discrete](generate(t, "discrete", Params{N: 9, K: 3, Rho: 1e6})) {
		if weights := []float64{d[0].W, d[1].W, d[2].W}; !slices.Equal(weights, []float64{1, 1e3, 1e6}) {
			t.Errorf("weights %v", weights)
		}
	}
}

func TestPolygonsAreConvexAndFat(t *testing.T) {
	for _, p := range []Params{{Corners: 3, Fatness: 2.001}, {Corners: 3, Fatness: 10}, {Corners: 4, Fatness: 1.5}, {Corners: 9, Fatness: 3}} {
		p.N, p.Disjoint = 100, true
		disks := packedDisks(p)
		for i, polygon := range shapesOf[uncertain.Polygon](generate(t, "polygons", p)) {
			for c, a := range polygon {
				b, next := polygon[(c+1)%p.Corners], polygon[(c+2)%p.Corners]
				side, d := r2.Unit(r2.Sub(b, a)), disks[i]
				inner, outer := cross(side, r2.Sub(d.Center, a))/d.R, distance(a, d.Center)/d.R
				if cross(side, r2.Sub(next, b)) <= 0 || outer > 1+1e-12 || inner*p.Fatness < 1-1e-12 {
					t.Fatalf("%+v: %v is not convex and fat in %v", p, polygon, d)
				}
			}
		}
	}
}

func TestReachAgainstAllCrossings(t *testing.T) {
	for n := 3; n < 14; n++ {
		sites := randomSites(random.New(uint64(n)), n)
		want := 0.0
		for _, site := range sites {
			want = max(want, r2.Norm(site))
		}
		lines := bisectors(sites, 1)
		for i, a := range lines {
			for _, b := range lines[:i] {
				x, y := a.offset*b.normal.Y-b.offset*a.normal.Y, a.normal.X*b.offset-b.normal.X*a.offset
				want = max(want, math.Hypot(x, y)/math.Abs(cross(a.normal, b.normal)))
			}
		}
		if got := reach(sites, 1); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("n = %d: reach %v, want %v", n, got, want)
		}
	}
}

func TestDroppingLightWeightsReversesTheRanking(t *testing.T) {
	for _, p := range []Params{{N: 82, Eps: 0.05}, {N: 1000, Eps: 0.01}, {N: 62, Eps: 0.066}} {
		points := shapesOf[uncertain.Discrete](generate(t, "light-weights", p))
		first, second := probabilityAtOrigin(points, 0, 0), probabilityAtOrigin(points, 1, 0)
		dropped := probabilityAtOrigin(points, 1, p.Eps/2)
		if second >= first || dropped <= probabilityAtOrigin(points, 0, p.Eps/2) || dropped-second <= 2*p.Eps {
			t.Errorf("%+v: π₀ = %v, π₁ = %v, and π₁ = %v without light weights", p, first, second, dropped)
		}
	}
}

// probabilityAtOrigin is Eq. (2), ignoring rivals lighter than least.
func probabilityAtOrigin(points []uncertain.Discrete, i int, least float64) (sum float64) {
	for _, own := range points[i] {
		term := own.W
		for j, rival := range points {
			farther := 1.0
			for _, l := range rival {
				if j != i && l.W >= least && r2.Norm(l.At) <= r2.Norm(own.At) {
					farther -= l.W
				}
			}
			term *= farther
		}
		sum += term
	}
	return sum
}
