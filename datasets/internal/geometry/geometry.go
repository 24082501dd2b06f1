// Package geometry reads well-known text and binary, and sorts rings into parts and holes.
package geometry

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/crs"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
)

// Shape is where a record is.
type Shape struct {
	Kind   Kind
	At     uncertain.Vec    // of OnePlace
	Places []uncertain.Vec  // of SeveralPlaces, which a line is too, with a fault
	Region uncertain.Region // of an Area
	CRS    crs.System       // the geometry's own
}

// Kind says which of a shape's fields holds it.
type Kind int

// The kinds of shape.
const (
	Nowhere Kind = iota
	OnePlace
	SeveralPlaces
	Area
	Composite // a mixture or a histogram, which only a record can hold
)

// Unusable is the fault of a geometry such as a line.
func Unusable(kind string) error {
	return fmt.Errorf("a %.40q is no uncertain point: use a Point, MultiPoint, Polygon or MultiPolygon", kind)
}

// The types of geometry, by their codes in well-known binary.
const (
	point = iota + 1
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
)

var typeNames = []string{"", "Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"}

// shapeOf returns the shape of a geometry whose places are nested as deeply as a multipolygon's.
func shapeOf(code int, parts uncertain.Region) (Shape, error) {
	parts = slices.DeleteFunc(parts, func(rings []uncertain.Polygon) bool { return len(rings) == 0 })
	if len(parts) == 0 {
		return Shape{}, nil
	}
	switch code {
	case point:
		return Shape{Kind: OnePlace, At: parts[0][0][0]}, nil
	case polygon, multiPolygon:
		return Shape{Kind: Area, Region: parts}, nil
	}
	several := Shape{Kind: SeveralPlaces, Places: slices.Concat(slices.Concat(parts...)...)}
	if code != multiPoint {
		return several, Unusable(typeNames[code])
	}
	return several, nil
}

// Parse reads a cell of well-known text, or of well-known binary in hexadecimal, with PostGIS's extensions.
// Heights and measures are dropped.
//
// The project's geometry library has neither extension, and allocates whatever a count in the binary asks for.
func Parse(cell string) (Shape, error) {
	if sheet.IsMissing(cell) || strings.EqualFold(cell[max(0, len(cell)-len(" EMPTY")):], " EMPTY") {
		return Shape{}, nil
	}
	parse := parseText
	if sheet.IsBinaryGeometry(cell) {
		parse = parseBinary
	}
	code, srid, parts, ok := parse(cell)
	if !ok {
		return Shape{}, fmt.Errorf("%.40q is not well-known text such as POLYGON ((0 0, 1 0, 0 1, 0 0)), "+
			"a MULTIPOLYGON, a POINT or a MULTIPOINT", cell)
	}
	shape, err := shapeOf(code, parts)
	shape.CRS = crs.Coded(srid)
	return shape, err
}

// SystemOf returns the reference system that a cell names, as PostGIS writes it.
func SystemOf(cell string) crs.System {
	if !sheet.IsBinaryGeometry(cell) && !strings.EqualFold(cell[:min(len(cell), 5)], "SRID=") {
		return crs.System{}
	}
	shape, _ := Parse(cell)
	return shape.CRS
}

// AllPlaces returns the shape's place, places or corners.
func (s Shape) AllPlaces() []uncertain.Vec {
	switch s.Kind {
	case OnePlace:
		return []uncertain.Vec{s.At}
	case Area:
		return slices.Concat(slices.Concat(s.Region...)...)
	}
	return s.Places
}

// Wrap brings back the longitudes that ran past the end of their range, and reports whether there were any.
func (s *Shape) Wrap() (wrapped bool) {
	wrap := func(at *uncertain.Vec) {
		x := space.Wrap(at.X)
		at.X, wrapped = x, wrapped || math.Abs(x-at.X) > 0
	}
	wrap(&s.At)
	for _, ring := range append(slices.Concat(s.Region...), s.Places) {
		for i := range ring {
			wrap(&ring[i])
		}
	}
	return wrapped
}
