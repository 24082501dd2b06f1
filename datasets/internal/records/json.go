package records

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/jsontree"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/datasets/internal/units"
)

// document is a JSON file: a list of items, and the object around it, if any.
type document struct{ head, items jsontree.Value }

// listNames are the members that may hold the items. GBIF's web service has "results".
var listNames = []string{"points", "features", "queries", "results"}

func readDocument(in io.Reader) (document, error) {
	top, err := jsontree.Read(in, listNames...)
	if err != nil || len(top.Items) != 1 {
		return document{items: top}, err
	}
	head := top.Items[0]
	if err := checkVersion(head); err != nil {
		return document{}, err
	}
	switch {
	case head.Member("type").Text == "Topology":
		return document{}, errors.New("this is TopoJSON: " + text.WithGDAL)
	case head.Member("type").Kind == 0 && strings.HasPrefix(head.Member("geometryType").Text, "esri"):
		return document{}, errors.New("this is Esri JSON: ask the server for f=geojson, or " + text.WithGDAL)
	}
	names := listNames
	if isFeature(head) { // any other member of GeoJSON is foreign
		names = nil
	} else if strings.EqualFold(head.Member("type").Text, "FeatureCollection") {
		names = []string{"features"}
	}
	for _, name := range names {
		if list := head.Member(name); list.Kind == jsontree.List {
			return document{head, list}, nil
		} else if list.Kind != 0 && name != "results" {
			return document{}, text.Errorf(list.Line, "%q is not a list", name)
		}
	}
	return document{head, top}, nil
}

func checkVersion(head jsontree.Value) error {
	version := head.Member("version")
	if version.Kind == 0 || head.Member("type").Kind != 0 { // GeoJSON may have a version of its own
		return nil
	}
	switch v, _ := strconv.ParseFloat(version.Text, 64); {
	case v > MixturesVersion:
		return text.Errorf(version.Line, "the file has format version %.20s, "+
			"but this program reads up to version %d: use a newer pnn", version.Text, MixturesVersion)
	case v != FirstVersion && v != ShapesVersion && v != MixturesVersion:
		return text.Errorf(version.Line, "the format version %.20q is unknown: use %d to %d",
			version.Text, FirstVersion, MixturesVersion)
	}
	return nil
}

var errStop = errors.New("stop")

// first returns the first item, or an absent value.
func (d document) first() (item jsontree.Value, err error) {
	err = d.items.Each(func(v jsontree.Value) error {
		item = v
		return errStop
	})
	if errors.Is(err, errStop) {
		return item, nil
	}
	return item, err
}

func readJSON(in io.Reader, b sceneReader) error {
	d, err := readDocument(in)
	if err != nil {
		return err
	}
	first, err := d.first()
	if err != nil || first.Kind == 0 {
		return err
	}
	if !isFeature(first) && len(shapeMembers(first)) > 0 {
		return readPoints(d, b)
	}
	features, err := newFeatureReader(d, b.options)
	if err != nil && !isFeature(first) && d.head.Member("version").Kind != 0 {
		return readPoints(d, b) // which says what a point lacks
	}
	if err == nil {
		err = b.Start(features.columns, features.space)
	}
	if err != nil {
		return text.At(first.Line, err)
	}
	if b.Format = "a JSON list of objects"; features.features {
		b.Format, b.Inferred = "GeoJSON", true
	}
	err = features.each(b.Add)
	features.cells.report(b.Report)
	return err
}

// jsonNumbers reads numbers, also those that are stored as text.
type jsonNumbers struct{ decimal sheet.Decimal }

func newJSONNumbers(o option.Set) *jsonNumbers {
	return &jsonNumbers{sheet.Decimal{Mark: o.Decimal, Warnf: o.Warnf}}
}

func (n *jsonNumbers) number(v jsontree.Value) (Optional, error) {
	var value float64
	var err error
	switch {
	case v.Kind == jsontree.Number:
		if value, err = strconv.ParseFloat(v.Text, 64); err != nil {
			err = fmt.Errorf("%.40s is not a finite number", v.Text)
		}
	case v.Kind == jsontree.List || v.Kind == jsontree.Object:
		err = errors.New("a list or an object is not a number")
	case sheet.IsMissing(v.Text):
		return Optional{}, nil
	default:
		value, err = n.decimal.Parse(v.Text)
	}
	if err != nil && v.Name != "" {
		err = fmt.Errorf("%.40q: %w", v.Name, err)
	}
	return Optional{value, true}, text.At(v.Line, err)
}

// place reads [x, y], or an object with x, y and perhaps sizes or a weight.
func (n *jsonNumbers) place(v jsontree.Value) (values [role.Count]Optional, err error) {
	for i, member := range v.Items {
		m, known := columns.Meanings[member.Name]
		if v.Kind == jsontree.List {
			m, known = columns.Meaning{Role: role.X + role.Role(i)}, i < 2 // a third number is a height
		} else if !known {
			m, known = columns.Meanings[columns.ParseName(member.Name).Key]
		}
		if !known || m.Role == role.ID || m.Role == role.WKT {
			continue
		}
		if m.Role == role.Exists {
			return values, text.Errorf(member.Line, `"exists" goes beside the shape, and not in it`)
		}
		if values[m.Role].Given {
			return values, text.Errorf(member.Line, "%s is given twice", m.Role)
		}
		if values[m.Role], err = n.number(member); err != nil {
			return values, err
		}
	}
	if !values[role.X].Given || !values[role.Y].Given {
		return values, text.Errorf(v.Line, "a place needs a number for both x and y")
	}
	return values, nil
}

// places reads a list of places, and their weights if they have any.
func (n *jsonNumbers) places(list jsontree.Value) (places []uncertain.Vec, weights []float64, err error) {
	if list.Kind != jsontree.List {
		return nil, nil, text.Errorf(list.Line, "%.40q is not a list", list.Name)
	}
	for _, item := range list.Items {
		values, err := n.place(item)
		if err != nil {
			return nil, nil, err
		}
		if item.Kind == jsontree.List && len(item.Items) > 2 && strings.EqualFold(list.Name, "locations") {
			return nil, nil, text.Errorf(item.Line, `write a location with a weight as {"x": 1, "y": 2, "w": 0.5}`)
		}
		places = append(places, uncertain.Vec{X: values[role.X].Value, Y: values[role.Y].Value})
		if values[role.W].Given {
			weights = append(weights, values[role.W].Value)
		}
		if weights != nil && len(weights) != len(places) {
			return nil, nil, text.Errorf(item.Line, "some locations have a weight and some have none")
		}
	}
	return places, weights, nil
}

// region reads a list of parts, each a list of rings.
func (n *jsonNumbers) region(parts jsontree.Value) (uncertain.Region, error) {
	region := make(uncertain.Region, len(parts.Items))
	for i, rings := range parts.Items {
		for _, ring := range rings.Items {
			ring.Name = "coordinates"
			places, _, err := n.places(ring)
			if err != nil {
				return nil, err
			}
			region[i] = append(region[i], places)
		}
		if region[i] == nil {
			return nil, errors.New("the coordinates are not nested deeply enough")
		}
	}
	return region, nil
}

// declare takes what the head of a file says of its coordinates, and returns the space that it names, if any.
func (d document) declare(c *columns.Set) space.Space {
	c.DeclaredUnit = units.Named[strings.ToLower(d.head.Member("unit").Text)].Name
	if frame := d.head.Member("frame").Text; columns.IsFrame(frame) {
		c.DeclaredFrame = frame
	}
	switch {
	case d.head.Member("sky").Text == "true":
		return space.Sky
	case d.head.Member("geographic").Text == "true":
		return space.Globe
	}
	return space.Unstated
}

func (n *jsonNumbers) weights(list jsontree.Value) ([]float64, error) {
	weights := make([]float64, len(list.Items))
	for i, item := range list.Items {
		w, err := n.number(item)
		if err != nil {
			return nil, err
		}
		if !w.Given {
			return nil, text.Errorf(item.Line, "a weight is missing")
		}
		weights[i] = w.Value
	}
	return weights, nil
}
