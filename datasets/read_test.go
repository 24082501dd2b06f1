package datasets_test

import (
	"bytes"
	"compress/gzip"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
	"example.com/pnn/internal/advice"
)

type (
	vec     = uncertain.Vec
	options = datasets.Options
)

// anyUnit compares scenes but for the name of their unit, which files that pnn writes do not keep.
var anyUnit = cmpopts.IgnoreFields(datasets.Scene{}, "Unit")

func disk(id string, x, y, r float64) uncertain.Point {
	return uncertain.Point{ID: id, Distribution: uncertain.Disk{Center: vec{X: x, Y: y}, R: r}}
}

func gaussian(id string, x, y, r, sigma float64) uncertain.Point {
	return uncertain.Point{ID: id, Distribution: uncertain.Gaussian{Center: vec{X: x, Y: y}, R: r, Sigma: sigma}}
}

// discrete takes x, y and w of each location.
func discrete(id string, numbers ...float64) uncertain.Point {
	var d uncertain.Discrete
	for i := 0; i < len(numbers); i += 3 {
		d = append(d, uncertain.Location{At: vec{X: numbers[i], Y: numbers[i+1]}, W: numbers[i+2]})
	}
	return uncertain.Point{ID: id, Distribution: d}
}

func polygon(id string, numbers ...float64) uncertain.Point {
	var p uncertain.Polygon
	for i := 0; i < len(numbers); i += 2 {
		p = append(p, vec{X: numbers[i], Y: numbers[i+1]})
	}
	return uncertain.Point{ID: id, Distribution: p}
}

func flat(points ...uncertain.Point) datasets.Scene { return datasets.Scene{Points: points} }
func globe(points ...uncertain.Point) datasets.Scene {
	return datasets.Scene{Points: points, Geographic: true}
}

func read(content string, o options) (scene datasets.Scene, warnings string, err error) {
	o.Warn, o.Spell = func(message string) { warnings += message + "\n" }, advice.AsFlags
	scene, err = datasets.Read(strings.NewReader(content), "f", o)
	return scene, warnings, err
}

func encoded(e encoding.Encoding, content string) string {
	out, err := e.NewEncoder().String(content)
	if err != nil {
		panic(err)
	}
	return out
}

func zipped(content string) string {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return out.String()
}

const clean = "id,x,y,r\n007,1.5,-2,0.25\nZoë,1234.5,4,1\n"

// sameAsClean holds ways to save one scene.
var sameAsClean = map[string]string{
	"clean":              clean,
	"semicolons":         "id;x;y;r\n007;1,5;-2;0,25\nZoë;1234,5;4;1\n",
	"tabs":               "id\tx\ty\tr\n007\t1,5\t-2\t0,25\nZoë\t1234,5\t4\t1\n",
	"spaces":             "  id   x\t y r\n 007 1.5 -2 .25 \n\"Zoë\" 1234.5 4 1\n",
	"bars":               "id|x|y|r\n007|1.5|-2|0.25\nZoë|1234.5|4|1",
	"quoted commas":      "id,x,y,r\n007,\"1,5\",-2,\"0,25\"\nZoë,\"1.234,5\",4,1\n",
	"thousands":          "id,x,y,r\n007,1.5,−2,２.５e-1\nZoë,\"1,234.5\",+4,1\n",
	"no-break thousands": "id;x;y;r\n007;1,5;-2;0,25\nZoë;1\u00a0234,5;4;1\n",
	"mark":               "\ufeff" + clean,
	"utf-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
	"unmarked utf-16":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
	"utf-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
	"windows-1252":       encoded(charmap.Windows1252, clean),
	"gzip":               zipped(clean),
	"line ends":          "id,x,y,r\r007,1.5,-2,0.25\r\nZoë,1234.5,4,1\n\x1a",
	"titles":             "sep=,\nDisks with x and y\nsize,2,4\n\n" + clean,
	"comments":           "# x and y in m\nid,x,y,r\n# first\n007,1.5,-2,0.25\n \n,,,\nZoë,1234.5,4,1\n",
	"header in comment":  "# saved by numpy\n# id x y r\n007 1.5 -2 0.25\nZoë 1234.5 4 1\n",
	"header":             " Radius , Y,note, X ,ID\n0.25, -2, \"a,\n\"\"b\"\"\" ,1.5,007\n1,4,\"Big\" Creek,1234.5,Zoë\n",
	"trailing separator": "id,x,y,r,\n007,1.5,-2,0.25\nZoë,1234.5,4,1,,\n",
	"stray quote":        "id\tnote\tx\ty\tr\n007\t\"open\t1.5\t-2\t0.25\nZoë\tshut\"\t1234.5\t4\t1\n",
	"units row":          "id,x,y,r\n,cm,cm,cm\n007,1.5,-2,0.25\nZoë,1234.5,4,1\n",
	"totals":             clean + "Total,1236,2,1.25\n",
	"joined files":       "id,x,y,r\n007,1.5,-2,0.25\n\ufeffid,x,y,r\nZoë,1234.5,4,1\n",
	"row names":          "\"id\" \"x\" \"y\" \"r\"\n\"1\" \"007\" 1.5 -2 0.25\n\"2\" \"Zoë\" 1234.5 4 1\n",
	"no header":          "007,1.5,-2,0.25\nZoë,1234.5,4,1\n",
	"no header, spaces":  "007 1,5 -2 0,25\nZoë 1234,5 4 1\n",
	"fence":              "```csv\n" + clean + "```\n",
	"json":               `{"points": [{"id": "007", "disk": {"x": 1.5, "y": -2, "r": 0.25}}, {"disk": {"Radius": "1", "y": 4, "x": 1234.5}, "id": "Zoë"}], "version": 1.0}`,
	"json records":       "// saved by pandas\n" + `[{"id": "007", "x": 1.5, "y": -2, "r": 0.25}, {"id": "Zoë", "x": 1234.5, "y": 4, "r": 1}]`,
	"json lines":         `{"id": "007", "x": 1.5, "y": -2, "r": 0.25}` + "\n" + `{"id": "Zoë", "x": 1234.5, "y": 4, "r": 1}`,
	"wkt points":         "id,geometry,r\n007,POINT (1.5 -2),0.25\nZoë,point z (1234.5  4 9),1\n",
}

func TestEveryWayToSaveGivesTheSameScene(t *testing.T) {
	want := flat(disk("007", 1.5, -2, 0.25), disk("Zoë", 1234.5, 4, 1))
	for name, content := range sameAsClean {
		got, _, err := read(content, options{})
		if diff := cmp.Diff(want, got, anyUnit); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference:\n%s", name, err, diff)
		}
	}
}

func features(list ...string) string {
	return `{"type": "FeatureCollection", "features": [` + "\n" + strings.Join(list, ",\n") + "]}"
}

func feature(properties, kind, coordinates string) string {
	return `{"type": "Feature", "properties": {` + properties + `}, "geometry": {"type": "` + kind + `", "coordinates": ` + coordinates + `}}`
}

var readable = []reading{
	{"no id", "x,y,r\n1,2,3\n4,5,0\n", options{}, flat(disk("1", 1, 2, 3), disk("2", 4, 5, 0)), ""},
	{"skipped rows keep their numbers", "x,y,r\n1,2,NA\n4,5,0\n", options{}, flat(disk("2", 4, 5, 0)), "1 row (line 2) without a radius"},
	{"default radius", "lon,lat,r_m\n1,2,\n", options{MissingRadius: "300"}, globe(disk("1", 1, 2, 0.3)), ""},
	{"default radius for all", "x,y\n1,2\n", options{MissingRadius: "3"}, flat(disk("1", 1, 2, 3)), ""},
	{"gaussian", "id,x,y,r,sigma\na,1,2,3,0.5\nb,1,2,,0.5\n", options{}, flat(gaussian("a", 1, 2, 3, 0.5), gaussian("b", 1, 2, 2, 0.5)), ""},
	{"scattered rows", "id,x,y,prob\na,0,0,0.333\nb,5,5,2\na,1,0,0.666\n", options{}, flat(discrete("a", 0, 0, 0.333, 1, 0, 0.666), discrete("b", 5, 5, 2)), ""},
	{"no weights", "id,x,y\na,0,0\na,1,0\n", options{}, flat(discrete("a", 0, 0, 1, 1, 0, 1)), ""},
	{"zero weight", "id,x,y,w\na,0,0,0\na,1,0,2\n", options{}, flat(discrete("a", 1, 0, 2)), "1 location (line 2) of weight zero"},
	{"unknown radius", "id,x,y,size\na,0,0,3\n", options{}, flat(discrete("a", 0, 0, 1)), "no column is a radius"},
	{"radius beats weight", "id,x,y,r,weight\na,0,0,3,70\n", options{}, flat(disk("a", 0, 0, 3)), "change nothing"},
	{"weight by flag", "id,x,y,r,weight\na,0,0,3,70\n", options{W: "weight"}, flat(disk("a", 0, 0, 3)), "change nothing"},
	{"weak name", "x,y,r,sd\n0,0,3,1\n", options{}, flat(gaussian("1", 0, 0, 3, 1)), "--sigma none"},
	{"two id columns", "name,year,lat,long\nAmy,1975,27,-79\nA/B,1975,28,-79\n", options{ID: []string{"name", "YEAR"}},
		globe(discrete("Amy/1975", -79, 27, 1), discrete(`"A/B"/1975`, -79, 28, 1)), ""},
	{"named columns", "tag,E,N,err\nk,1,2,3\n", options{ID: []string{"tag"}, X: "e", Y: "n", R: "err"}, flat(disk("k", 1, 2, 3)), ""},
	{"numbered columns", "3,2,1\n", options{X: "3", Y: "2", R: "1"}, flat(disk("1", 1, 2, 3)), ""},
	{"numbered columns with a header", "c,b,a\n3,2,1\n", options{X: "3", Y: "2", R: "1"}, flat(disk("1", 1, 2, 3)), ""},
	{"headless discrete", "1 0 0 0.5\n1 2 0 0.5\n", options{}, flat(discrete("1", 0, 0, 0.5, 2, 0, 0.5)), "read as id,x,y,w"},
	{"headless disks", "0.5 0 2\n", options{}, flat(disk("1", 0.5, 0, 2)), "read as x,y,r"},
	{"later decimal evidence", "x;y;r\n1.000;2;3\n0,5;2;3\n", options{}, flat(disk("1", 1000, 2, 3), disk("2", 0.5, 2, 3)), `"1.000" is read as 1000`},
	{"decimal by flag", "x\ty\tr\n1,234\t2\t3\n", options{Decimal: "comma"}, flat(disk("1", 1.234, 2, 3)), ""},
	{"commented row", "id,x,y,r\n#1,0,0,1\nb,0,0,1\n", options{}, flat(disk("b", 0, 0, 1)), "--comment none"},
	{"no comments", "id,x,y,r\n#1,0,0,1\n", options{Comment: "none"}, flat(disk("#1", 0, 0, 1)), ""},
	{"a point called total", "id,x,y,r\na,1,1,1\nb,1,1,1\nTotal,5,2,1\n", options{}, flat(disk("a", 1, 1, 1), disk("b", 1, 1, 1), disk("Total", 5, 2, 1)), ""},
	{"named encoding", encoded(japanese.ShiftJIS, "id,x,y,r\n表,0,0,1\n"), options{Encoding: "shift_jis"}, flat(disk("表", 0, 0, 1)), ""},

	{"usgs", "time,latitude,longitude,id,horizontalError,depthError\nT,33,-116,ci1,0.13,9\n", options{}, globe(disk("ci1", -116, 33, 0.13)), ""},
	{"darwin core", "gbifID\tdecimalLatitude\tdecimalLongitude\tcoordinateUncertaintyInMeters\n7\t50\t8\t30\n8\t\t\t\n", options{},
		globe(disk("7", 8, 50, 0.03)), "1 row (line 3) without coordinates"},
	{"placeholder", "DECIMALLATITUDE,DECIMALLONGITUDE,COORDINATEUNCERTAINTYINMETERS\n50,8,3036\n", options{}, globe(disk("1", 8, 50, 3.036)), "placeholder"},
	{"unit in the name", "Lng,Lat,Radius (mi)\n1,2,1\n", options{}, globe(disk("1", 1, 2, 1.609344)), ""},
	{"unit by flag", "lon,lat,r\n1,2,500\n", options{Unit: "m"}, globe(disk("1", 1, 2, 0.5)), ""},
	{"unit in a row", "lon,lat,r\ndegrees_east,degrees_north,m\n1,2,500\n", options{}, globe(disk("1", 1, 2, 0.5)), "row of units"},
	{"no unit", "lon,lat,r\n1,2,5\n", options{}, globe(disk("1", 1, 2, 5)), "read as km"},
	{"phone", "lon,lat,accuracy\n1,2,5\n", options{}, globe(disk("1", 1, 2, 0.005)), "read as m"},
	{"planar units", "x (m),y (m),r (km)\n1,2,5\n", options{}, flat(disk("1", 1, 2, 5000)), ""},
	{"hemispheres", "lat,lon,r_km\n25.8N,80.2° W,1\n", options{}, globe(disk("1", -80.2, 25.8, 1)), ""},
	{"planar", "lon,lat,r\n500,200,5\n", options{Planar: true}, flat(disk("1", 500, 200, 5)), ""},
	{"geographic by name", "site_lon,site_lat,e\n1,2,5\n", options{X: "site_lon", Y: "site_lat", R: "e", Unit: "km"}, globe(disk("1", 1, 2, 5)), ""},

	{"wkt", "id,wkt\na,\"POLYGON ((0 0, 1 0, 1 0, 0 1, 0 0))\"\nb,\"MULTIPOINT (1 2, 3 4)\"\nc,\"MultiPolygon Z(((0 0 1,2 0 1,0 2 1)))\"\n", options{},
		flat(polygon("a", 0, 0, 1, 0, 0, 1), discrete("b", 1, 2, 1, 3, 4, 1), polygon("c", 0, 0, 2, 0, 0, 2)), ""},
	{"unquoted wkt", "id,wkt,note\na,POLYGON ((0 0, 1 0, 0 1, 0 0)),x\n", options{}, flat(polygon("a", 0, 0, 1, 0, 0, 1)), ""},
	{"wkt among spaces", "id wkt\na POLYGON ((0 0, 1 0, 0 1, 0 0))\n", options{}, flat(polygon("a", 0, 0, 1, 0, 0, 1)), ""},
	{"bare wkt", "POLYGON ((0 0, 1 0, 0 1, 0 0))\n", options{}, flat(polygon("1", 0, 0, 1, 0, 0, 1)), "no header"},
	{"wkt round a pole", "wkt\n\"SRID=4326;POLYGON((0 80,120 80,-120 80,0 80))\"\n", options{}, globe(polygon("1", 0, 80, 120, 80, -120, 80)), ""},
	{"geojson", features(
		feature(`"id": 7, "radius_m": 120`, "Point", "[1, 2, 30]"),
		feature(`"id": "b", "weights": [1, 3]`, "MultiPoint", "[[1, 2], [3, 4]]"),
		feature(`"id": "c"`, "Polygon", "[[[179, 0], [-179, 0], [-179, 1], [179, 0]]]"),
		`{"type": "Feature", "id": "d", "properties": null, "geometry": null}`,
	), options{}, globe(disk("7", 1, 2, 0.12), discrete("b", 1, 2, 1, 3, 4, 3), polygon("c", 179, 0, -179, 0, -179, 1)), "1 row (line 5) without coordinates"},
	{"projected geojson", `{"type": "FeatureCollection", "crs": {"properties": {"name": "EPSG:27700"}}, "features": [` + feature(`"r": 5`, "Point", "[4e5, 2e5]") + "]}",
		options{}, flat(disk("1", 4e5, 2e5, 5)), ""},
	{"bare geometry", `{"type": "MultiPoint", "coordinates": [[1, 2]]}`, options{}, globe(discrete("1", 1, 2, 1)), ""},
}

func TestRead(t *testing.T) {
	for _, test := range readable {
		got, warnings, err := read(test.content, test.options)
		if diff := cmp.Diff(test.want, got, anyUnit); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference:\n%s", test.name, err, diff)
		}
		if !strings.Contains(warnings, test.warning) || (test.warning == "" && warnings != "") {
			t.Errorf("%s: the warnings are %q, want %q", test.name, warnings, test.warning)
		}
	}
}

func TestConfidenceIsTheMassWithinTheRadius(t *testing.T) {
	for _, o := range []options{{Confidence: 0.68}, {Confidence: 0.95, Cutoff: 2}, {Confidence: 1e-9}, {Confidence: 1}, {Confidence: 1, Cutoff: 50}} {
		scene, _, err := read("x,y,r\n0,0,10\n", o)
		if err != nil {
			t.Fatal(err)
		}
		g := scene.Points[0].Distribution.(uncertain.Gaussian)
		// The midpoint rule on the radial density, which the reader does not use.
		mass := func(radius float64) (sum float64) {
			const steps = 20000
			for i := range steps {
				r := radius * (float64(i) + 0.5) / steps
				sum += r * math.Exp(-r*r/(2*g.Sigma*g.Sigma)) * radius / steps
			}
			return sum
		}
		cutoff := o.Cutoff
		if cutoff == 0 {
			cutoff = 4
		}
		if got := mass(10) / mass(g.R); math.Abs(got/o.Confidence-1) > 1e-6 || g.R != cutoff*g.Sigma {
			t.Errorf("confidence %v: %+v has mass %v within the radius", o.Confidence, g, got)
		}
	}
}
