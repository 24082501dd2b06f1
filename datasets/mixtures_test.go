package datasets_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

func point(id string, d uncertain.Distribution) uncertain.Point {
	return uncertain.Point{ID: id, Distribution: d}
}

// mixture gives its parts the weights 1, 2, 3 and so on.
func mixture(id string, parts ...uncertain.Point) uncertain.Point {
	var m uncertain.Mixture
	for i, part := range parts {
		m = append(m, uncertain.Component{W: float64(i + 1), Distribution: part.Distribution})
	}
	return point(id, m)
}

func maybe(p uncertain.Point, exists float64) uncertain.Point {
	return point(p.ID, uncertain.Optional{Distribution: p.Distribution, Exists: exists})
}

func histogram(id string, x, y, dx, dy float64, weights ...[]float64) uncertain.Point {
	return point(id, uncertain.Histogram{Min: vec{X: x, Y: y}, DX: dx, DY: dy, Weights: weights})
}

const (
	unitDisk = `"disk": {"x": 0, "y": 0, "r": 1}`
	grid     = `{"id": "h", "histogram": {"x": 0, "y": 0, "dx": 1, "dy": 2, "weights": `
)

var withMixtures = []reading{
	{"disks", "id,x,y,r,w\nm,0,0,1,1\nb,5,5,1,\nm,3,0,0,2\nm,9,9,1,0\n", options{},
		flat(mixture("m", disk("", 0, 0, 1), disk("", 3, 0, 0)), disk("b", 5, 5, 1)), "1 part (line 5) of weight zero"},
	{"Gaussians", "id,x,y,sigma_x,sigma_y,weight\nm,0,0,2,1,1\nm,3,0,2,1,2\n", options{},
		flat(mixture("m", ellipse("", 0, 0, 8, 4, 0, 4), ellipse("", 3, 0, 8, 4, 0, 4))), ""},
	{"radii of 0", "id,x,y,r,w\nm,0,0,0,1\nm,3,0,0,2\n", options{}, flat(discrete("m", 0, 0, 1, 3, 0, 2)), ""},
	{"a polygon and a location", "id,wkt,w\nm,POINT (4 4),2\nm,\"POLYGON ((0 0, 1 0, 0 1))\",1\n", options{},
		flat(mixture("m", polygon("", 0, 0, 1, 0, 0, 1), disk("", 4, 4, 0))), ""},
	{"boxes on a grid", "id,wkt,w\nh,\"POLYGON ((1 2, 2 2, 2 4, 1 4))\",3\nh,\"POLYGON ((0 0, 0 2, 1 2, 1 0))\",1\n",
		options{},
		flat(histogram("h", 0, 0, 1, 2, []float64{1, 0}, []float64{0, 3})), ""},
	{"boxes off it", "id,wkt,w\nh,\"POLYGON ((0 0, 1 0, 1 1, 0 1))\",1\nh,\"POLYGON ((0.5 0, 1.5 0, 1.5 1, " +
		"0.5 1))\",2\n", options{},
		flat(mixture("h", polygon("", 0, 0, 1, 0, 1, 1, 0, 1), polygon("", 0.5, 0, 1.5, 0, 1.5, 1, 0.5, 1))), ""},
	{"a part outside the box", "id,x,y,r,w\nm,1,1,1,1\nb,2,2,1,1\nm,9,9,1,1\n",
		options{Box: unitBox}, flat(disk("b", 2, 2, 1)), "changes nothing"},
	{"repeats past the sample", "id,x,y,r,w\nm,0,0,1,1\n" + manyOutside() + "m,3,0,1,2\n", options{Box: unitBox},
		flat(mixture("m", disk("", 0, 0, 1), disk("", 3, 0, 1))), ""},
	{"a weight of 0 without mixtures", "id,wkt,weight\na,\"POLYGON ((0 0, 1 0, 0 1))\",0\n", options{},
		flat(polygon("a", 0, 0, 1, 0, 0, 1)), "changes nothing"},
	{"exists", "id,x,y,w,exists\na,0,0,1,0.5\na,1,0,1,\nb,2,2,1,1\n", options{},
		flat(maybe(discrete("a", 0, 0, 1, 1, 0, 1), 0.5), discrete("b", 2, 2, 1)), ""},
	{"exists by option", "id,x,y,r,p\na,0,0,1,0.5\n", options{Exists: "p"}, flat(maybe(disk("a", 0, 0, 1), 0.5)), ""},
	{"exists in words", "id,x,y,r,exists\na,0,0,1,yes\n", options{}, flat(disk("a", 0, 0, 1)), "no probabilities"},
	{"features", features(feature(`"id": "m", "r_km": 1, "w": 1, "exists": 0.5`, "Point", "[0, 0]"),
		feature(`"id": "m", "w": 2, "exists": 0.5`, "Polygon", "[[[0, 0], [1, 0], [0, 1]]]")), options{},
		globe(maybe(mixture("m", disk("", 0, 0, 1), polygon("", 0, 0, 1, 0, 0, 1)), 0.5)), ""},
	{"parts in JSON", points(`{"id": "m", "exists": 0.5, "mixture": [{` + unitDisk + `}]}`), options{},
		flat(maybe(mixture("m", disk("", 0, 0, 1)), 0.5)), ""},
}

func manyOutside() (rows string) {
	for i := range 1000 {
		rows += fmt.Sprintf("%d,9,9,1,1\n", i)
	}
	return rows
}

func TestMixturesHistogramsAndExistence(t *testing.T) { checkReadings(t, withMixtures) }

func TestFaultsOfMixturesNameTheirLine(t *testing.T) {
	parts := func(list string) string { return points(`{"id": "m", "mixture": [` + "\n" + list + "]}") }
	wide := "[[" + strings.Repeat("1, ", uncertain.MaxCells) + "1]]}}"
	for content, want := range map[string]string{
		"id,x,y,r,w\nm,0,0,1,1\nm,1,0,1,-1\n":                   "line 3: the weight -1 is negative",
		"id,x,y,r,w\nb,0,0,1,1\nm,0,0,1,0\nm,1,0,1,0\n":         `line 3: all weights of point "m" are zero`,
		"id,x,y,r,w\nb,0,0,1,0\nm,0,0,1,1\nm,1,0,1,1\n":         `line 2: all weights of point "b" are zero`,
		"id,x,y,r,w\nm,0,0,1,\nm,1,0,1,1\n":                     "line 3: a weight is missing",
		"id,x,y,r\nm,0,0,1\nm,1,0,1\n":                          "the parts of a mixture need a column w",
		"id,x,y,r,exists\na,0,0,1,0\n":                          "line 2: exists is 0",
		"id,x,y,r,exists\na,0,0,1,1.5\n":                        "line 2: exists is 1.5",
		"id,x,y,w,exists\na,0,0,1,0.5\na,1,0,1,0.6\n":           "line 3: exists is 0.6, but 0.5",
		"id,x,y,r,w,exists\na,0,0,1,1,1\na,1,0,1,1,0.6\n":       "line 3: exists is 0.6, but 1",
		parts(`{"w": -1, ` + unitDisk + `}`):                    "line 3: the weight -1 is negative",
		parts(`{"w": 0, ` + unitDisk + `}`):                     `line 2: all weights of point "m" are zero`,
		parts(`{"w": 1, "mixture": [{` + unitDisk + `}]}`):      "line 3: a mixture cannot hold a mixture",
		parts(`{"w": 1, "exists": 0.5, ` + unitDisk + `}`):      `line 3: "exists" goes beside the mixture`,
		parts(`{"weight": 2, ` + unitDisk + `}`):                `line 3: a part's weight is a number called "w"`,
		parts(`{"w": 2, ` + unitDisk + `}, {` + unitDisk + `}`): "line 3: some parts have a weight",
		parts(`{"w": 1, "disk": {"x": 0, "y": 0, "r": -1}}`):    "line 3: the radius -1 is negative",
		parts(""): "line 2: a \"mixture\" is a list of one or more parts",
		points(`{"exists": -0.5, ` + unitDisk + `}`):                "line 2: exists is -0.5",
		points(`{"disk": {"x": 0, "y": 0, "r": 1, "exists": 0.5}}`): `line 2: "exists" goes beside the shape`,
		points(grid + "[[1, 2],\n[3]]}}"):                           "line 3: the histogram is ragged",
		points(grid + "[[1, 2],\n[3, -4]]}}"):                       "line 3: the weight -4 is negative",
		points(grid + "[[0, 0]]}}"):                                 "line 2: all weights of the histogram are 0",
		points(grid + "[1, 2]}}"): "line 2: " +
			"the \"weights\" of a histogram are a list of rows",
		points(grid + "[]}}"): "line 2: the histogram has no cells",
		points(grid + wide):   "line 2: the histogram has 65537 cells",
		points(`{"histogram": {"x": 0, "y": 0, "weights": [[1]]}}`): `line 2: a "histogram" needs a number`,
	} {
		if _, _, err := read(content, options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q: the error is %v, want %q", content, err, want)
		}
	}
}

func TestEveryFormatHoldsEveryScene(t *testing.T) {
	triangle := polygon("t", 0, 0, 1, 0, 0, 1)
	all := []uncertain.Point{
		maybe(mixture("m", disk("", 1, 2, 3), triangle, gaussian("", 2, 2, 2, 1), ellipse("", 1, 1, 2, 1, 30, 3)),
			0.25),
		maybe(histogram("h", 0.1, 0.3, 0.1, 0.7, []float64{1, 0, 2}, []float64{0, 3, 4}), 0.5),
		discrete("d", 1, 2, 3, 4, 5, 6), ellipse("e", 1, 1, 2, 1, 30, 0), triangle,
	}
	scenes := []datasets.Scene{{Points: all, Unit: "nm"}, globe(all...), sky(all...), flat(all[1]), flat(all[2:4]...),
		{Points: all[2:4], Unit: "arcsec"}}
	for i, scene := range scenes {
		for _, ending := range []string{".csv", ".json", ".geojson"} {
			path := filepath.Join(t.TempDir(), "scene"+ending)
			if err := datasets.WriteFile(path, scene); err != nil {
				t.Fatal(err)
			}
			got, err := datasets.ReadFile(path, options{})
			if diff := cmp.Diff(scene, got, cmpopts.EquateApprox(1e-15, 0)); err != nil || diff != "" {
				t.Errorf("scene %d as %s: error %v, difference:\n%s", i, ending, err, diff)
			}
		}
	}
}

func TestRowsMultiplyTheWeightsWithinAPart(t *testing.T) {
	var file strings.Builder
	if err := datasets.WriteCSV(&file, flat(mixture("m",
		disk("", 0, 0, 1), discrete("", 1, 1, 1, 2, 2, 3)))); err != nil {
		t.Fatal(err)
	}
	if want := "id,x,y,r,w\nm,0,0,1,1\nm,1,1,0,0.5\nm,2,2,0,1.5\n"; file.String() != want {
		t.Errorf("the file is %q, want %q", file.String(), want)
	}
}

func TestJSONHasTheFirstVersionThatHoldsIt(t *testing.T) {
	round, flattened := disk("a", 0, 0, 1), ellipse("e", 0, 0, 2, 1, 0, 0)
	for i, scene := range []datasets.Scene{flat(round), flat(flattened, round), flat(maybe(round, 0.5), flattened)} {
		var file strings.Builder
		if err := datasets.WriteJSON(&file, scene); err != nil ||
			!strings.HasPrefix(file.String(), fmt.Sprintf(`{"version": %d,`, i+1)) {
			t.Errorf("%q has the error %v, and should be of version %d", file.String(), err, i+1)
		}
	}
}
