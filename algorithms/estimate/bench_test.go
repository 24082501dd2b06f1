package estimate_test

import (
	"math"
	"testing"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

// scatter places n points with centres uniform in a square of side √n.
func scatter(n int, shape func(center uncertain.Vec, uniform func() float64) uncertain.Distribution) []uncertain.Point {
	rng, side := random.New(1), math.Sqrt(float64(n))
	points := make([]uncertain.Point, n)
	for i := range points {
		points[i].Distribution = shape(vec(side*rng.Float64(), side*rng.Float64()), rng.Float64)
	}
	return points
}

func smallDisk(center uncertain.Vec, uniform func() float64) uncertain.Distribution {
	return uncertain.Disk{Center: center, R: 0.1 + 0.4*uniform()}
}

func optionalDisk(center uncertain.Vec, uniform func() float64) uncertain.Distribution {
	return uncertain.Optional{Distribution: smallDisk(center, uniform), Exists: 0.5}
}

func variedDisk(center uncertain.Vec, uniform func() float64) uncertain.Distribution {
	return uncertain.Disk{Center: center, R: 1e-5 * math.Pow(1e6, uniform())}
}

func smallGaussian(center uncertain.Vec, uniform func() float64) uncertain.Distribution {
	r := 0.1 + 0.4*uniform()
	return uncertain.Gaussian{Center: center, R: r, Sigma: r / 4}
}

// smallEllipse is up to ratio times as long as it is wide.
func smallEllipse(ratio, cutoff float64) func(uncertain.Vec, func() float64) uncertain.Distribution {
	return func(center uncertain.Vec, uniform func() float64) uncertain.Distribution {
		r := 0.1 + 0.4*uniform()
		return uncertain.Ellipse{Center: center, SemiMajor: r, SemiMinor: r / math.Pow(ratio, uniform()), Angle: 180 * uniform(), Cutoff: cutoff}
	}
}

func smallTriangle(c uncertain.Vec, uniform func() float64) uncertain.Distribution {
	return uncertain.Polygon{c, vec(c.X+0.2+uniform()/2, c.Y), vec(c.X+uniform()/2, c.Y+0.2+uniform()/2)}
}

// fiveLocations have weights that vary by the factor spread.
func fiveLocations(spread float64) func(uncertain.Vec, func() float64) uncertain.Distribution {
	return func(c uncertain.Vec, uniform func() float64) uncertain.Distribution {
		d := make(uncertain.Discrete, 5)
		for i := range d {
			d[i] = uncertain.Location{At: vec(c.X+2*uniform()-1, c.Y+2*uniform()-1), W: math.Pow(spread, uniform())}
		}
		return d
	}
}

func oneDisk(uncertain.Vec, func() float64) uncertain.Distribution { return uncertain.Disk{R: 1} }

func BenchmarkQuery(b *testing.B) {
	for _, c := range []struct {
		scene   string
		n       int
		shape   func(uncertain.Vec, func() float64) uncertain.Distribution
		away    float64 // how far the queries are moved
		methods []string
	}{
		{"disks", 1e5, smallDisk, 0, []string{"nonzero", "exact", "adaptive", "expected", "montecarlo", "discretize", "scan"}},
		{"optional", 1e5, optionalDisk, 0, []string{"exact", "adaptive"}},
		{"million", 1e6, smallDisk, 0, []string{"nonzero", "adaptive"}},
		{"varied", 1e5, variedDisk, 0, []string{"nonzero", "exact"}},
		{"identical", 1e5, oneDisk, 0, []string{"nonzero", "exact"}},
		{"far", 1e5, smallDisk, 1e30, []string{"nonzero", "exact"}},
		{"gaussians", 1e5, smallGaussian, 0, []string{"exact", "adaptive"}},
		{"ellipses", 1e5, smallEllipse(3, 0), 0, []string{"nonzero", "exact", "montecarlo"}},
		{"slivers", 1e5, smallEllipse(1000, 0), 0, []string{"exact"}},
		{"bells", 1e5, smallEllipse(3, 3), 0, []string{"exact"}},
		{"triangles", 1e5, smallTriangle, 0, []string{"nonzero", "exact"}},
		{"discrete", 2e5, fiveLocations(1), 0, []string{"spiral", "adaptive", "exact", "nonzero", "montecarlo"}},
		{"spread", 2e5, fiveLocations(1e6), 0, []string{"adaptive"}},
		{"remote", 2e5, fiveLocations(1), 1e30, []string{"adaptive"}},
	} {
		b.Run(c.scene, func(b *testing.B) {
			points := scatter(c.n, c.shape)
			for _, method := range c.methods {
				b.Run(method, func(b *testing.B) {
					timeQueries(b, build(b, method, points, estimate.Options{}), math.Sqrt(float64(c.n)), c.away)
				})
			}
		})
	}
}

func timeQueries(b *testing.B, e estimate.Estimator, side, away float64) {
	rng := random.NewSource(2)
	var buffer []uncertain.Neighbor
	var nodes, neighbors int
	b.ReportAllocs()
	for b.Loop() {
		answer, err := e.Query(buffer, vec(side*rng.Float64()+away, side*rng.Float64()+away/3))
		if err != nil {
			b.Fatal(err)
		}
		buffer, nodes, neighbors = answer.Neighbors, nodes+answer.Nodes, neighbors+len(answer.Neighbors)
	}
	b.ReportMetric(float64(nodes)/float64(b.N), "nodes/op")
	b.ReportMetric(float64(neighbors)/float64(b.N), "neighbors/op")
}

func BenchmarkBuild(b *testing.B) {
	for name, points := range map[string]func() []uncertain.Point{
		"disks":     func() []uncertain.Point { return scatter(1e6, smallDisk) },
		"locations": func() []uncertain.Point { return scatter(2e5, fiveLocations(1)) },
		"triangles": func() []uncertain.Point { return scatter(1e5, smallTriangle) },
		"handful":   func() []uncertain.Point { return scatter(5, smallDisk) },
	} {
		b.Run(name, func(b *testing.B) {
			scene := points()
			b.ReportAllocs()
			for b.Loop() {
				build(b, "adaptive", scene, estimate.Options{})
			}
		})
	}
}
