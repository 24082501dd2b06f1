package datasets_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

// checkRead holds for any content: it gives an error that names the file, or
// a valid scene that survives being written.
func checkRead(t *testing.T, content string, flags uint8) {
	choices := []options{{}, {Planar: true}, {Geographic: true, Unit: "m"}, {Confidence: 0.68, MissingRadius: "2"},
		{X: "2", Y: "3", ID: []string{"1", "4"}}, {Decimal: "comma", Comment: "none"}, {R: "none", W: "w"}, {WKT: "1"}}
	scene, _, err := read(content, choices[int(flags)%len(choices)])
	if err != nil {
		if !strings.HasPrefix(err.Error(), "f: ") {
			t.Fatalf("the error %q does not name the file", err)
		}
		return
	}
	checkRoundTrip(t, datasets.WriteJSON, scene)
	// A table keeps the form of points that are all of one simple kind.
	first := scene.Points[0].Distribution
	differs := func(p uncertain.Point) bool {
		return reflect.TypeOf(p.Distribution) != reflect.TypeOf(first) || uncertain.IsComposite(p.Distribution) || p.Exists() < 1
	}
	if !slices.ContainsFunc(scene.Points, differs) && scene.Frame == "" {
		checkRoundTrip(t, datasets.WriteCSV, scene)
	}
}

// addSeeds adds the other tests' files: those in JSON, or the rest.
func addSeeds(f *testing.F, json bool) {
	add := func(content string) {
		if strings.Contains(content, "{") == json {
			f.Add(content, uint8(0))
		}
	}
	for _, test := range withMixtures {
		add(test.content)
	}
	for _, content := range sameAsClean {
		add(content)
	}
	for _, test := range slices.Concat(readable, fromSources, asReleased, withUnits, withFaults, withShapes) {
		add(test.content)
	}
	for _, test := range faulty {
		add(test.content)
	}
}

func FuzzTable(f *testing.F) {
	addSeeds(f, false)
	f.Fuzz(checkRead)
}

func FuzzJSON(f *testing.F) {
	addSeeds(f, true)
	f.Fuzz(checkRead)
}

func FuzzWKT(f *testing.F) {
	for _, geometry := range []string{"POLYGON ((0 0, 1 0, 0 1, 0 0))", "SRID=4326;MULTIPOINT Z (1 2 3, 4 5 6)", "MULTIPOLYGON(((0 0,2 0,0 2)))", "POINT(1 2)"} {
		f.Add(geometry)
	}
	f.Fuzz(func(t *testing.T, geometry string) { checkRead(t, "id\twkt\na\t"+geometry, 0) })
}

func FuzzQueries(f *testing.F) {
	for _, content := range sameQueries {
		f.Add(content, false)
	}
	f.Fuzz(func(t *testing.T, content string, geographic bool) {
		scene := datasets.Scene{Geographic: geographic}
		queries, err := readQueries(content, scene)
		if err == nil && len(queries) == 0 {
			t.Fatal("there is neither a query nor an error")
		}
		for _, q := range queries {
			if err := scene.CheckQuery(q.At); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzID(f *testing.F) {
	for _, id := range awkwardIDs {
		f.Add(id)
	}
	f.Fuzz(func(t *testing.T, id string) {
		if id == "" || !utf8.ValidString(id) {
			t.Skip("writers refuse it")
		}
		for _, p := range eachKind(id, 1) {
			checkRoundTrip(t, datasets.WriteCSV, flat(p))
			checkRoundTrip(t, datasets.WriteJSON, flat(p))
		}
	})
}
