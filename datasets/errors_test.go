package datasets_test

import (
	"strings"
	"testing"
)

func points(list ...string) string {
	return `{"version": 1, "points": [` + "\n" + strings.Join(list, ",\n") + "]}"
}

var faulty = []struct {
	content string
	options options
	want    string
}{
	{"", options{}, "f: the file is empty"},
	{"id,x,y,r\n", options{}, "f: the scene has no points"},
	{"Dear reader\n", options{}, `f: line 1: "Dear reader" starts no table`},
	{"PK\x03\x04", options{}, "the zip archive is damaged"},
	{zipped(clean)[:30], options{}, "damaged or cut short"},
	{"id,x,y,r\na,NaN,0,1\n", options{}, `f: line 2: column "x": "NaN" is not a finite number`},
	{"id,x,y,r\r\ra,0,0,-inf\r", options{}, `line 3: column "r": "-inf" is not a finite number`},
	{"id,x,y,r\na,1e999,0,1\n", options{}, "not a finite number"},
	{"id,x,y,r\na,1e200,0,1\n", options{}, "line 2: 1e+200 is beyond the limit"},
	{"id,x,y,r\na,0x10,0,1\n", options{}, "is not a number"},
	{"x,y,r\n#DIV/0!,0,1\n1,1,1\n", options{}, `line 2: column "x": "#DIV/0!" is not a number`},
	{"id,x,y,r\na,one,two,six\nb,1,2,6\n", options{}, `line 2: column "x": "one" is not a number`},
	{"id,x,y,r\na,,0,1\n", options{}, `line 2: column "x" has no value`},
	{"id,x,y,r\n,0,0,1\n", options{}, "line 2: the id is empty"},
	{"id,x,y,r\na,0,0,-1\n", options{}, "line 2: the radius -1 is negative"},
	{"id,x,y,r\na,0,0,\n", options{MissingRadius: "error"}, "line 2: the radius is missing"},
	{"id,x,y,w\na,0,0,-1\n", options{}, "line 2: the weight -1 is negative"},
	{"id,x,y,w\na,0,0,\n", options{}, "line 2: a weight is missing"},
	{"id,x,y,w\nb,0,0,1\na,0,0,0\na,1,0,0\n", options{}, `line 3: all weights of point "a" are zero`},
	{"x,y,w\n0,0,1\n", options{}, "use --id"},
	{"id,x,y,r\n\"a\nb\",0,0,1\n\"a\nb\",1,1,1\n", options{}, `line 4: the id "a\nb" is repeated from line 2`},
	{"id,x,y,r\na,0,0\n", options{}, "line 2: the row has 3 cells, but the table has 4 columns"},
	{"id,x,y,r\na,0,5,0,1\n", options{}, "needs quotes"},
	{"id,x,y,r\na,0,0,1\n\"b,0,0,1\nc,0,0,1\n", options{}, "line 3: a quote opens here"},
	{"x\ty\tr\n1,234\t2\t3\n", options{}, "--decimal comma"},
	{"x;y;r\n1,5;2.5;3\n", options{}, `"2.5" has a decimal point`},
	{"a,b,c\n1,2,3\n", options{}, `line 1: found no x and y, longitude and latitude, or wkt: name them with --x and --y (the columns are "a", "b", "c")`},
	{"x,y,lon,lat\n1,2,3,4\n", options{}, "choose one with --x"},
	{"x,y\n1,2\n", options{R: "size"}, `--r names the column "size"`},
	{"1,2.5,3\n2,4.5,1\n", options{}, "line 1: there is no header"},
	{"1.5,2,3,4\n", options{}, "there is no header"},
	{"lon,lat,r\n33,-116,1\n", options{}, "line 2: latitude -116 is out of range: longitude and latitude seem to be swapped"},
	{"lon,lat\n1,2\n", options{X: "lat", Y: "lon"}, "seem to be swapped"},
	{"lon,lat\n120,95\n", options{}, "latitude 95 is out of range"},
	{"lon,lat\n4e5,2e5\n", options{}, "--planar"},
	{"lon,y\n1,2\n", options{}, "add --geographic or --planar"},
	{"lon,lat\n1°70',2\n", options{}, "decimal degrees"},
	{"lon,lat\n-80W,2\n", options{}, "is not a number"},
	{"lon,lat,r (px)\n1,2,3\n", options{}, "name one with --unit"},
	{"x,y\n1,2\n", options{Confidence: 0.5}, "--confidence needs a radius"},
	{clean, options{Confidence: 68}, "as 0.68"},
	{clean, options{Unit: "furlong"}, "unknown --unit"},
	{clean, options{MissingRadius: "-1"}, "--missing-radius"},
	{clean, options{Encoding: "runes"}, "unknown --encoding"},

	{"id,wkt\na,\"POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))\"\n", options{}, "line 2: the polygon"},
	{"id,wkt\na,\"POLYGON ((0 0, NaN 0, 0 9, 0 0))\"\n", options{}, "not a finite number"},
	{"id,wkt\na,\"LINESTRING (0 0, 1 1)\"\n", options{}, `"LineString" is no uncertain point`},
	{"id,wkt\na,\"POLYGON ((0 0, 1\"\n", options{}, "not well-known text"},

	{`{"points": [{"future": 1}],` + "\n" + `"version": 4}`, options{}, "line 2: the file has format version 4"},
	{points(`{"id": "a"}`), options{}, "line 2: a point needs exactly one of"},
	{points(), options{}, "the scene has no points"},
	{points(`{"id": "a", "disk": {"x": NaN, "y": 1, "r": 1}}`), options{}, "line 2: a place needs a number"},
	{points(`{"id": "a", "polygon": [[NaN, 0]]}`), options{}, "line 2: NaN is not a finite number"},
	{points(`{"id": "a", "disk": {"x": null, "y": 1, "r": 1}}`), options{}, "line 2: a place needs a number for both x and y"},
	{points(`{"id": "a", "disk": {"x": 1, "x": 2}}`), options{}, `"x" is given twice`},
	{points(`{"id": "a", "disk": {"x": 1, "y": 1, "r": 1, "sigma": 1}}`), options{}, `a "disk" has none`},
	{points(`{"id": "a", "disk": {"x": 1, "y": 1, "r": 1}}`, `{"id": "a", "locations": [{"x": 1, "y": 1}]}`), options{}, `line 3: the id "a" is repeated from line 2`},
	{points(`{"id": "a", "disk": {"x": 1, "y": 1, "r": 1}}`, `{"id": "b", "blob": {}}`), options{}, "line 3: a point needs exactly one of"},
	{points(`{"id": "a", "locations": [{"x": 1, "y": 1}, {"x": 2, "y": 1, "w": 3}]}`), options{}, "some locations have a weight"},
	{points(`{"id": "a", "locations": [{"x": 1, "y": 1, "w": 3}, {"x": 2, "y": 1}]}`), options{}, "some locations have a weight"},
	{points(`{"id": "a", "locations": [[1, 2, 0.5]]}`), options{}, "write a location with a weight as"},
	{`{"points": [{"id": "a"`, options{}, "cut short"},
	{features(feature("", "Point", "[null, 2]")), options{}, "line 2: a place needs a number"},
	{features(feature("", "Polygon", "[[1, 2], [3, 4], [5, 1]]")), options{}, "line 2: a place needs a number"},
	{features(feature(`"w": [1]`, "MultiPoint", "[[1, 2], [3, 4]]")), options{}, "1 weights for 2 locations"},
	{features(feature(`"id": 1`, "Point", "[1, 2]"), feature(`"id": 1, "w": 2`, "Point", "[3, 4]")), options{}, "line 3: a weight is missing"},
}

func TestErrorsNameTheLineAndCause(t *testing.T) {
	for _, test := range faulty {
		if _, _, err := read(test.content, test.options); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: the error is %v, want %q", test.content, err, test.want)
		}
	}
}

func TestLimits(t *testing.T) {
	for want, content := range map[string]string{
		"limit of 16 MiB":         "id,x,y,r\n" + strings.Repeat("a", 17<<20),
		"limit of 16384 columns":  clean + strings.Repeat("1,", 20000),
		"first 11000 lines":       strings.Repeat("# note\n", 11000) + clean,
		"limit of 64 levels":      `{"a": ` + strings.Repeat("[", 100),
		"deeper than the limit":   `{"points": ` + strings.Repeat("[", 1e6),
		"over 200 times its size": zipped(`{"points": ` + strings.Repeat(" ", 5<<20)),
	} {
		if _, _, err := read(content, options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
