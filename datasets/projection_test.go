package datasets_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
)

func TestProjectionKeepsLengthsWithinItsDistortion(t *testing.T) {
	rng := random.New(5)
	for _, place := range []func() vec{scatter(rng, vec{X: 180, Y: 50}, 10, 7), scatter(rng, vec{Y: -90}, 180, 10)} {
		scene := randomGlobe(rng, 30, place, false)
		points, projection, err := scene.Project()
		if err != nil {
			t.Fatal(err)
		}
		first := func(p uncertain.Point) vec { return p.Distribution.(uncertain.Discrete)[0].At }
		worst := 0.0
		for i := range points {
			at := first(scene.Points[i])
			if back := projection.Inverse(first(points[i])); r2.Norm(projectByVectors(at, back)) > 1e-9 {
				t.Errorf("%v comes back as %v", at, back)
			}
			for j := range i {
				truth := r2.Norm(projectByVectors(at, first(scene.Points[j])))
				worst = max(worst, math.Abs(r2.Norm(r2.Sub(first(points[i]), first(points[j])))/truth-1))
			}
		}
		if worst > projection.Distortion || worst < projection.Distortion/10 {
			t.Errorf("lengths are off by %v, but the distortion is given as %v", worst, projection.Distortion)
		}
	}
}

func TestAWideSceneNeedsABox(t *testing.T) {
	scene := globe(disk("fiji", 178, -17, 1), disk("tonga", -175, -21, 1), disk("samoa", 188, -14, 1), disk("peru", -77, -12, 1))
	if _, _, err := scene.Project(); err == nil || !strings.Contains(err.Error(), "--bbox") {
		t.Errorf("the error is %v", err)
	}
	points, _, err := scene.Within(r2.Box{Min: vec{X: 170, Y: -30}, Max: vec{X: -170, Y: 0}}).Project()
	if len(points) != 3 || err != nil {
		t.Errorf("the box holds %d points, error %v", len(points), err)
	}
}

// A place must be in the written face exactly if its image is in the flat one.
func TestFacesGoBackToTheGlobe(t *testing.T) {
	square := func(h float64) []vec { return []vec{{X: -h, Y: -h}, {X: -h, Y: h}, {X: h, Y: h}, {X: h, Y: -h}} }
	face := datasets.Face{Polygons: [][][]vec{{square(500), square(100)}}, Properties: map[string]any{"id": "<script>"}}
	rng := random.New(6)
	for _, center := range []vec{{X: 10, Y: 45}, {X: 180}, {X: 177, Y: -40}, {Y: 90}, {X: 40, Y: -87}} {
		projection := &datasets.Projection{Center: center}
		var file strings.Builder
		if err := datasets.WriteFaces(&file, []datasets.Face{face}, projection); err != nil {
			t.Fatal(err)
		}
		var collection struct {
			Features []struct {
				Properties map[string]string
				Geometry   geom.MultiPolygon
			}
		}
		if err := json.Unmarshal([]byte(file.String()), &collection); err != nil || collection.Features[0].Properties["id"] != "<script>" {
			t.Fatalf("%s: %v", file.String(), err)
		}
		parts := collection.Features[0].Geometry // which the library has validated
		for _, part := range parts.Dump() {
			box, _ := part.Envelope().AsBox()
			if !part.IsCCW() || box.MinX < -180 || box.MaxX > 180 {
				t.Errorf("about %v: a ring within %v breaks RFC 7946", center, box)
			}
		}
		for range 300 {
			v := vec{X: 1400*rng.Float64() - 700, Y: 1400*rng.Float64() - 700}
			place, size := projection.Inverse(v), max(math.Abs(v.X), math.Abs(v.Y))
			if got, want := geom.Intersects(parts.AsGeometry(), geom.XY(place).AsPoint().AsGeometry()), 100 < size && size < 500; got != want {
				t.Errorf("about %v: %v is inside: %v, want %v", center, v, got, want)
			}
		}
	}
}
