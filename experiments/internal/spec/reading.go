package spec

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/experiments/internal/measure"
	"example.com/pnn/experiments/internal/tidy"
	"example.com/pnn/experiments/internal/tomltree"
	"example.com/pnn/internal/advice"
)

// fileKeys are the flags of the same names that pnn's other commands have.
// Their order is stored in results, so a new one goes last.
var fileKeys = []string{
	fileColumn, "id", "x", "y", "r", "sigma", "w", "wkt", "unit", "missing_radius", "confidence", "cutoff",
	"planar", "geographic", "bbox", "decimal", "encoding", "comment",
	"semi_major", "semi_minor", "angle", "azimuth", "sigma_x", "sigma_y", "corr", "sky", "missing_value", "bad_rows",
	"exists",
}

// readOptions reads the fileKeys of a scene into its file.
func readOptions(t *tomltree.Table, file *measure.File) {
	text := func(key string) string { return tomltree.One(t, key, "") }
	o := &file.Options
	o.Spell = asKeys
	o.ID = tomltree.All[string](t, "id")
	o.X, o.Y, o.R, o.Sigma, o.W = text("x"), text("y"), text("r"), text("sigma"), text("w")
	o.WKT, o.Unit = text("wkt"), text("unit")
	o.Decimal, o.Encoding, o.Comment = text("decimal"), text("encoding"), text("comment")
	o.Confidence, o.Cutoff = tomltree.One(t, "confidence", 0.0), tomltree.One(t, "cutoff", 0.0)
	o.Planar, o.Geographic = tomltree.One(t, "planar", false), tomltree.One(t, "geographic", false)
	o.SemiMajor, o.SemiMinor = text("semi_major"), text("semi_minor")
	o.Angle, o.Azimuth = text("angle"), text("azimuth")
	o.SigmaX, o.SigmaY, o.Corr = text("sigma_x"), text("sigma_y"), text("corr")
	o.Sky, o.BadRows, o.Exists = tomltree.One(t, "sky", false), text("bad_rows"), text("exists")
	for _, value := range t.List("missing_value") {
		o.MissingValues = append(o.MissingValues, tidy.Row{"": value}.Text(""))
	}
	for _, value := range t.List("missing_radius") {
		o.MissingRadius = tidy.Row{"": value}.Text("")
	}
	if box := tomltree.All[float64](t, "bbox"); len(box) == 4 {
		file.Box = &r2.Box{Min: r2.Vec{X: box[0], Y: box[1]}, Max: r2.Vec{X: box[2], Y: box[3]}}
	} else if t.Has("bbox") {
		t.Failf("bbox", "bbox must be [west, south, east, north]")
	}
	if err := o.Validate(); err != nil {
		t.Failf(fileColumn, "%w", err)
	}
	reading := tidy.Row{}
	for _, key := range fileKeys[1:] {
		if t.Has(key) {
			reading[key] = t.List(key)
		}
	}
	file.Reading = reading.Key(fileKeys)
}

// asKeys spells the advice of a reader as keys of a spec's scene.
func asKeys(settings ...advice.Setting) string {
	var keys []string
	for _, s := range settings {
		key := strings.ReplaceAll(s.Name(), "-", "_")
		_, notNumber := strconv.ParseFloat(s.Value, 64)
		switch {
		case s.Option == "ForQueries": // A spec cannot read its queries in another way than its scene.
			return "the header x,y"
		case s.Value == "" && slices.Contains([]string{"planar", "geographic", "sky"}, key):
			key += " = true"
		case s.Value == "":
			key = "the key " + key
		case notNumber == nil && (key == "confidence" || key == "missing_value"):
			key += " = " + s.Value
		default:
			key += " = " + strconv.Quote(s.Value)
		}
		keys = append(keys, key)
	}
	return strings.Join(keys, ", ")
}
