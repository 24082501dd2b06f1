package datasets_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

var awkwardIDs = []string{
	"<script>", `a&b"`, "=SUM(A1)", "+1", "-1", "-x", "@a", "'=b", "'", " padded ", "#1", "a,b", "a;b", "a\tb", "\tc", "two\nlines", "cr\rlf\r\n",
	"007", "1e3", "NA", "id", "x", "Total", "```", "{", "nul\x00", "\x1a", "\ufeffmark", "\u00a0", "polygon", "POINT (1 2)", "e\u0301", "é",
}

// checkRoundTrip writes a scene, and compares what is read back.
func checkRoundTrip(t *testing.T, write func(io.Writer, datasets.Scene) error, scene datasets.Scene) {
	t.Helper()
	var file strings.Builder
	if err := write(&file, scene); err != nil {
		t.Fatal(err)
	}
	got, _, err := read(file.String(), options{})
	rounding := 0.0
	if scene.Sky && !strings.HasPrefix(file.String(), "{") {
		rounding = 1e-15 // to and from arcseconds
	}
	if diff := cmp.Diff(scene, got, anyUnit, cmpopts.EquateApprox(rounding, 0)); err != nil || diff != "" {
		t.Fatalf("%q reads back with error %v and difference:\n%s", file.String(), err, diff)
	}
}

func eachKind(id string, x float64) []uncertain.Point {
	return []uncertain.Point{
		disk(id, x, 1.234, 0), gaussian(id, x, 5e-324, 3, 0.1), discrete(id, x, 2.501, 1e-9, 3, 4, 1e20), polygon(id, x, 0, 60, 10, 50, 20),
	}
}

func TestFilesReadBackUnchanged(t *testing.T) {
	for _, id := range awkwardIDs {
		for kind, p := range eachKind(id, 1.0/3) {
			other := eachKind("other", -2)[kind]
			for _, scene := range []datasets.Scene{flat(p, other), globe(other, p)} {
				checkRoundTrip(t, datasets.WriteCSV, scene)
				checkRoundTrip(t, datasets.WriteJSON, scene)
			}
		}
	}
}

func TestCasesSurviveWriteFile(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("..", "testdata", "cases", "*.csv"))
	for _, path := range append(paths, filepath.Join("..", "testdata", "cases", "mixed.json")) {
		scene, err := datasets.ReadFile(path, options{Warn: func(message string) { t.Error(message) }})
		if err != nil {
			t.Fatal(err)
		}
		copied := filepath.Join(t.TempDir(), filepath.Base(path)+".gz")
		if err := datasets.WriteFile(copied, scene); err != nil {
			t.Fatal(err)
		}
		got, err := datasets.ReadFile(copied, options{})
		if diff := cmp.Diff(scene, got, anyUnit); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference:\n%s", path, err, diff)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	var file strings.Builder
	if err := datasets.WriteCSV(&file, flat(disk("=SUM(A1)", 0, 0, 1), disk("@a", 0, 0, 1), disk(" +a", 0, 0, 1), disk("-2+3", 0, 0, 1))); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(file.String())).ReadAll()
	if err != nil || len(rows) != 5 {
		t.Fatalf("%d rows, error %v", len(rows), err)
	}
	for _, row := range rows[1:] {
		if row[0][0] != '\'' {
			t.Errorf("a spreadsheet would run %q", row[0])
		}
	}
}

func TestWhatWouldNotReadBackIsRefused(t *testing.T) {
	for want, scene := range map[string]datasets.Scene{
		"repeated":     flat(discrete("a", 0, 0, 1), discrete("a", 1, 1, 1)),
		"needs an id":  flat(disk("", 0, 0, 1)),
		"out of range": globe(disk("a", 500, 0, 1)),
	} {
		if err := datasets.WriteCSV(io.Discard, scene); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestGeoJSONTurnsRingsAnticlockwise(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scene.geojson")
	if err := datasets.WriteFile(path, globe(polygon("a", 0, 0, 0, 1, 1, 0))); err != nil {
		t.Fatal(err)
	}
	got, err := datasets.ReadFile(path, options{})
	if diff := cmp.Diff(globe(polygon("a", 1, 0, 0, 1, 0, 0)), got); err != nil || diff != "" {
		t.Errorf("error %v, difference:\n%s", err, diff)
	}
}

func TestSamplesKeepTheOrderAndNest(t *testing.T) {
	var scene datasets.Scene
	for i := range 40 {
		scene.Points = append(scene.Points, disk(fmt.Sprintf("%02d", i), 0, 0, 1))
	}
	var smaller []uncertain.Point
	for _, n := range []int{0, 3, 20, 41} {
		sample := scene.Sample(n, 7).Points
		inOrder := slices.IsSortedFunc(sample, func(a, b uncertain.Point) int { return strings.Compare(a.ID, b.ID) })
		isLost := func(p uncertain.Point) bool { return !slices.Contains(sample, p) }
		if len(sample) != min(n, 40) || !inOrder || slices.ContainsFunc(smaller, isLost) {
			t.Errorf("after %v, the sample of %d is %v", smaller, n, sample)
		}
		smaller = sample
	}
}
