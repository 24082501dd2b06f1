package records

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/crs"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/jsontree"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
)

// featureReader turns GeoJSON features, or a list of flat objects, into
// records. The names of all their properties are its header.
type featureReader struct {
	items    jsontree.Value
	columns  *columns.Set
	space    space.Space
	features bool // the items have geometry, and not columns of coordinates
	numbers  *jsonNumbers
	cells    *cellReader
}

func isFeature(item jsontree.Value) bool {
	return item.Member("type").Kind != 0 &&
		(item.Member("geometry").Kind != 0 || item.Member("coordinates").Kind != 0 ||
			item.Member("geometries").Kind != 0)
}

func newFeatureReader(d document, o option.Set) (*featureReader, error) {
	first, err := d.first()
	if err != nil {
		return nil, err
	}
	f := &featureReader{items: d.items, features: isFeature(first), numbers: newJSONNumbers(o)}
	if err := f.survey(); err != nil {
		return nil, err
	}
	if f.features {
		// RFC 7946 allows only WGS 84; older files name any other system.
		f.columns.CRS = cmp.Or(crsOf(d.head), crsOf(first), crsOf(first.Member("geometry")))
		f.space = cmp.Or(o.Space, d.declare(f.columns), f.columns.CRS.Space, space.Globe)
		name := f.columns.CRS.Unknown
		if name != "" && o.Space == space.Unstated && f.space == space.Plane && !strings.HasPrefix(name, "LOCAL_CS[") {
			o.Warnf("the crs %.40q is unknown, and is read as a plane: "+
				"add {Geographic} if it is longitude and latitude, or else {Planar}", name)
		}
		o.Columns[role.X], o.Columns[role.Y], o.Columns[role.WKT] = "", "", ""
		if err = f.columns.TakeChosen(o); err == nil {
			f.columns.TakeID(o)
		}
	} else if err = f.columns.TakeCoordinates(o); err == nil {
		f.space, err = f.columns.SettleSpace(o)
	}
	if err != nil {
		return nil, err
	}
	f.cells, err = newCellReader(f.columns, o, f.space, f.numbers.decimal.Parse)
	return f, err
}

// crsOf returns an object's reference system, in any form that GeoJSON has had.
func crsOf(object jsontree.Value) crs.System {
	system := object.Member("crs")
	properties := system.Member("properties")
	return crs.Named(cmp.Or(system.Text, properties.Member("name").Text, properties.Member("code").Text,
		properties.Member("href").Text, properties.Member("urn").Text))
}

// properties returns an item's named values. A feature's own id is one of them.
func (f *featureReader) properties(item jsontree.Value) []jsontree.Value {
	if item.Kind == jsontree.List && len(item.Items) == 2 {
		item.Items[0].Name, item.Items[1].Name = "x", "y"
	}
	if !f.features {
		return item.Items
	}
	properties := item.Member("properties")
	if id := item.Member("id"); !id.IsNull() && properties.Member("id").IsNull() {
		return append([]jsontree.Value{id}, properties.Items...)
	}
	return properties.Items
}

// survey finds the header, and a sample of the items as rows.
func (f *featureReader) survey() error {
	var header []string
	var sample [][]string
	index := map[string]int{}
	err := f.items.Each(func(item jsontree.Value) error {
		var cells []string
		for _, property := range f.properties(item) {
			key := strings.ToLower(property.Name)
			column, seen := index[key]
			if !seen {
				column, index[key], header = len(header), len(header), append(header, property.Name)
			}
			if len(header) > sheet.MaxColumns {
				return text.Errorf(item.Line, "there are more than the limit of %d different properties",
					sheet.MaxColumns)
			}
			if len(sample) < columns.SampleRows {
				cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
				cells[column] = property.Text
			}
		}
		if len(sample) < columns.SampleRows {
			sample = append(sample, cells)
		}
		return nil
	})
	f.columns = columns.New(header)
	for _, cells := range sample {
		f.columns.Sample = append(f.columns.Sample, append(cells, make([]string, len(header)-len(cells))...))
	}
	return err
}

// each visits the record of every item.
func (f *featureReader) each(visit func(*Record) error) error {
	return f.items.Each(func(item jsontree.Value) error { return text.At(item.Line, visit(f.record(item))) })
}

func (f *featureReader) record(item jsontree.Value) *Record {
	r := &Record{Line: item.Line, noun: "item"}
	if item.Kind != jsontree.Object && (f.features || item.Kind != jsontree.List || len(item.Items) != 2) {
		r.fail(errors.New("an item of the list is not an object"))
		return r
	}
	c, properties := f.columns, jsontree.Value{Items: f.properties(item)}
	var parts []string
	for _, column := range c.ID {
		part := properties.Member(c.Header[column])
		parts, r.HasID = append(parts, part.Text), r.HasID || !part.IsNull()
	}
	r.ID = columns.JoinID(parts)
	var err error
	if f.features {
		r.noun = "feature"
		r.Shape, err = f.geometry(item)
		r.fail(err)
	}
	if c.Has(role.W) {
		if list := properties.Member(c.Header[c.Of[role.W]]); list.Kind == jsontree.List {
			r.Weights, err = f.numbers.weights(list)
			r.fail(err)
		}
	}
	f.cells.fill(r, func(column int) cell {
		v := properties.Member(c.Header[column])
		if v.Kind == jsontree.List || v.Kind == jsontree.Object {
			v.Text = "a list or an object"
		}
		return cell{v.Text, v.Kind == jsontree.Number}
	})
	return r
}

// geometry reads coordinates itself, since a library's decoder takes null for 0.
func (f *featureReader) geometry(item jsontree.Value) (geometry.Shape, error) {
	object := item
	if strings.EqualFold(item.Member("type").Text, "Feature") {
		if object = item.Member("geometry"); object.IsNull() {
			return geometry.Shape{}, nil
		}
	}
	return f.shape(object)
}

// collection returns the one member of a collection, or the region that several polygons make.
func (f *featureReader) collection(object jsontree.Value) (geometry.Shape, error) {
	members := object.Member("geometries").Items
	if len(members) == 1 {
		return f.shape(members[0])
	}
	var whole geometry.Shape
	for _, member := range members {
		part, err := f.shape(member)
		if err != nil || part.Kind != geometry.Area {
			return geometry.Shape{Kind: geometry.SeveralPlaces,
				Places: f.anyPlaces(nil, object)}, geometry.Unusable("GeometryCollection")
		}
		whole.Kind, whole.Region = geometry.Area, append(whole.Region, part.Region...)
	}
	return whole, nil
}

func (f *featureReader) shape(object jsontree.Value) (geometry.Shape, error) {
	if object.Member("geometries").Kind == jsontree.List {
		return f.collection(object)
	}
	kind, coordinates := object.Member("type").Text, object.Member("coordinates")
	depth := slices.Index([]string{"point", "multipoint", "polygon", "multipolygon"}, strings.ToLower(kind))
	switch {
	case depth < 0:
		return geometry.Shape{Kind: geometry.SeveralPlaces, Places: f.anyPlaces(nil, object)}, geometry.Unusable(kind)
	case coordinates.Kind != jsontree.List:
		return geometry.Shape{}, fmt.Errorf("the %s has no list of coordinates", kind)
	case len(coordinates.Items) == 0:
		return geometry.Shape{}, nil
	}
	// Wrap the coordinates until they are as deep as a multipolygon's.
	for range 3 - depth {
		coordinates = jsontree.Value{Kind: jsontree.List, Items: []jsontree.Value{coordinates}}
	}
	region, err := f.numbers.region(coordinates)
	switch {
	case err != nil:
		return geometry.Shape{Kind: geometry.SeveralPlaces, Places: f.anyPlaces(nil, object)}, err
	case depth == 0:
		return geometry.Shape{Kind: geometry.OnePlace, At: region[0][0][0]}, nil
	case depth == 1:
		return geometry.Shape{Kind: geometry.SeveralPlaces, Places: region[0][0]}, nil
	}
	return geometry.Shape{Kind: geometry.Area, Region: region}, nil
}

// anyPlaces appends the places in a geometry that cannot be used, to tell whether it matters.
func (f *featureReader) anyPlaces(places []uncertain.Vec, v jsontree.Value) []uncertain.Vec {
	if v.Kind == jsontree.List && len(v.Items) > 0 && v.Items[0].Kind == jsontree.Number {
		if values, err := f.numbers.place(v); err == nil {
			return append(places, uncertain.Vec{X: values[role.X].Value, Y: values[role.Y].Value})
		}
	}
	for _, item := range v.Items {
		places = f.anyPlaces(places, item)
	}
	return places
}
