package boundary

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/random"
)

func TestSitesThatGiveDeltaAreKept(t *testing.T) {
	rng := random.New(1)
	points := make([]uncertain.Point, 40)
	for i := range points {
		center := r2.Vec{X: 6 * rng.Float64(), Y: 6 * rng.Float64()}
		points[i].Distribution = uncertain.Ellipse{Center: center, SemiMajor: 0.5, SemiMinor: 0.3, Angle: float64(i)}.Polygon(1e-3)
	}
	s := sites.NewScene(points, true)
	for _, side := range []float64{1e-9, 0.1, 1, 2} {
		window := r2.NewBox(2, 2, 2+side, 2+side)
		gives, found, kept := GivingDelta(s, &window), map[int32]bool{}, 0
		for i := range 41 * 41 {
			q, delta, argmin := r2.Vec{X: 2 + side*float64(i%41)/40, Y: 2 + side*float64(i/41)/40}, math.Inf(1), int32(0)
			for shape := range int32(len(s.Shapes)) {
				far, argmax := 0.0, int32(0)
				for _, site := range s.FarSites(shape) {
					if squared := r2.Norm2(r2.Sub(q, s.Sites[site].At)); squared > far {
						far, argmax = squared, site
					}
				}
				if far < delta {
					delta, argmin = far, argmax
				}
			}
			if found[argmin] = true; !gives(argmin) {
				t.Fatalf("site %d gives Δ at %v, in %v", argmin, q, window)
			}
		}
		for site := range int32(len(s.Sites)) {
			if gives(site) {
				kept++
			}
		}
		if kept > 3*len(found)+20 {
			t.Errorf("%d sites are kept for %v, where %d were found", kept, window, len(found))
		}
	}
}
