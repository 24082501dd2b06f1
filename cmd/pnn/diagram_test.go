package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/peterstace/simplefeatures/geom"

	"example.com/pnn/algorithms/estimate"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/random"
)

type exportedFace struct {
	Geometry   geom.Geometry
	Properties struct{ IDs []string }
}

func exportFaces(t *testing.T, scene string) []exportedFace {
	t.Helper()
	var output bytes.Buffer
	path := filepath.Join(t.TempDir(), "faces.geojson")
	if code := (&app{stdout: &output, stderr: &output}).run(t.Context(), []string{"diagram", scene, "-o", path}); code != 0 {
		t.Fatalf("exit code %d: %s", code, &output)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var faces struct{ Features []exportedFace }
	if err := json.Unmarshal(text, &faces); err != nil {
		t.Fatal(err)
	}
	return faces.Features
}

func TestExportedFacesAreLabelledAsNonzeroAnswers(t *testing.T) {
	globe := filepath.Join(t.TempDir(), "globe.csv")
	if err := os.WriteFile(globe, []byte("id,lon,lat,r_km\na,10,60,2\nb,10.2,60.05,3\nc,10.1,59.9,1\nd,9.9,60.1,2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	paths := []string{globe}
	for _, name := range []string{"disks-sparse.csv", "disks-lattice.csv", "disks-nested.csv", "discrete-shared-locations.csv", "gaussians.csv", "mixed.json"} {
		paths = append(paths, filepath.Join(projectRoot(t), "testdata", "cases", name))
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			scene, err := datasets.ReadFile(path, datasets.Options{})
			if err != nil {
				t.Fatal(err)
			}
			nonzero, err := datasets.NewEstimator(t.Context(), "nonzero", scene, estimate.Options{})
			if err != nil {
				t.Fatal(err)
			}
			rng, sampled := random.New(1), 0
			faces := exportFaces(t, path)
			for _, face := range faces {
				shape, label := face.Geometry, face.Properties.IDs
				low, high, _ := shape.Envelope().MinMaxXYs()
				for range 20 {
					at := geom.XY{X: low.X + rng.Float64()*(high.X-low.X), Y: low.Y + rng.Float64()*(high.Y-low.Y)}
					depth, _ := geom.Distance(shape.Boundary(), at.AsPoint().AsGeometry())
					if !geom.Intersects(shape, at.AsPoint().AsGeometry()) || depth < 1e-4 {
						continue
					}
					answer, err := nonzero.Query(nil, uncertain.Vec(at))
					if err != nil {
						t.Fatal(err)
					}
					var want []string
					for _, neighbor := range answer.Neighbors {
						want = append(want, scene.Points[neighbor.Index].ID)
					}
					if sampled++; !slices.Equal(label, want) {
						t.Fatalf("at %v the face says %s, want %s", at, strings.Join(label, " "), strings.Join(want, " "))
					}
				}
			}
			if sampled <= 2*len(faces) {
				t.Errorf("only %d places were sampled in %d faces", sampled, len(faces))
			}
		})
	}
}
