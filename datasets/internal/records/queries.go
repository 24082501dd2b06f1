package records

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/jsontree"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/datasets/internal/units"
)

// queryReader passes on the places in a file.
type queryReader struct {
	// in and unit are the scene's.
	in      space.Space
	unit    string
	options option.Set
	// insisted says that the user set the scene's space, and so knows how its numbers are taken.
	insisted bool
	yield    func(id string, at uncertain.Vec) bool
	// scale converts to the unit of a planar scene.
	scale units.Ratio

	records  int
	found    bool
	noPlace  Tally
	rejected Rejections
}

// ReadQueries passes on the places in a file, as queries in a scene with the given space and unit, until yield returns false.
func ReadQueries(r io.Reader, scene space.Space, unit string, o option.Set, yield func(string, uncertain.Vec) bool) error {
	q := &queryReader{in: scene, unit: unit, insisted: o.Space != space.Unstated, yield: yield, options: o}
	q.options.ID, q.options.Space = nil, space.Unstated
	q.options.Columns = [role.Count]string{role.X: o.Columns[role.X], role.Y: o.Columns[role.Y]}
	in, err := text.Open(r, text.Options{Encoding: o.Encoding, MaxArchiveBytes: maxBytes, Warnf: o.Warnf})
	if err != nil {
		return err
	}
	report := &Report{Warnf: o.Warnf}
	switch {
	case in.IsDrawing:
		err = readDrawing(text.Limit(in, maxBytes), report, q.visitDrawn)
	case jsontree.Starts(in.Reader):
		err = q.readList(in, report)
	default:
		err = q.readTable(in, report)
	}
	report.Omit(q.noPlace, "row", "without coordinates", "")
	q.rejected.Report(report)
	if errors.Is(err, errStop) {
		return nil
	}
	if err == nil && !q.found {
		return errors.New("there are no queries")
	}
	return in.Name(err)
}

func (q *queryReader) visit(r *Record) error {
	q.records++
	at := uncertain.Vec{X: q.scale.Of(r.At.X), Y: q.scale.Of(r.At.Y)}
	switch {
	case r.Fault != nil:
	case r.Kind == geometry.Nowhere:
		q.noPlace.Add(r.Line)
		return nil
	case r.Kind != geometry.OnePlace:
		r.Fault = errors.New("a query must be a single point")
	default:
		r.Fault = q.in.Check(at)
	}
	if r.Fault != nil {
		return q.rejected.Judge(r, q.records, q.options)
	}
	if q.found = true; !q.yield(strings.Clone(r.ID), at) {
		return errStop
	}
	return nil
}

// visitDrawn takes a lone mark for a query, and no circle's centre.
func (q *queryReader) visitDrawn(r *Record) error {
	if r.Kind = geometry.SeveralPlaces; len(r.Places) == 1 {
		r.Kind, r.At = geometry.OnePlace, r.Places[0]
	}
	return q.visit(r)
}

// compare warns if the queries lie in another space than the scene, and converts their unit to its own.
func (q *queryReader) compare(stated space.Space, c *columns.Set) error {
	own := q.in
	if stated != space.Unstated && stated != own && !q.insisted {
		coordinates := map[space.Space]string{space.Plane: "planar", space.Globe: "longitude and latitude in degrees", space.Sky: "right ascension and declination in degrees"}
		q.options.Warnf("the queries are %s, but the scene is %s: their numbers are taken as they stand", coordinates[stated], coordinates[own])
	}
	from, to := units.Named[c.Unit(role.X)], units.Named[q.unit]
	switch {
	case own != space.Plane || stated > space.Plane || from.Quantity == 0 || to.Quantity == 0:
	case !from.Convertible(to):
		return fmt.Errorf("the queries are in %s, which cannot be converted to the scene's %s", from.Name, to.Name)
	default:
		q.scale = from.In(to)
	}
	return nil
}

func (q *queryReader) readList(in io.Reader, r *Report) error {
	d, err := readDocument(text.Limit(in, maxBytes))
	if err != nil {
		return err
	}
	first, err := d.first()
	if err != nil || first.Kind == 0 {
		return err
	}
	o := q.options
	o.Columns[role.X], o.Columns[role.Y] = "", ""
	features, err := newFeatureReader(d, o)
	if err == nil {
		err = q.compare(features.space, features.columns)
	}
	if err != nil {
		return text.At(first.Line, err)
	}
	err = features.each(q.visit)
	features.cells.report(r)
	return err
}

func (q *queryReader) readTable(in *text.Content, r *Report) error {
	options := sheetOptions(in, q.options)
	options.Stream = true
	source, err := sheet.Open(in.Reader, options)
	if errors.Is(err, io.EOF) {
		return nil
	} else if err != nil {
		return err
	}
	t := &tableReader{Table: source, options: q.options}
	line := t.firstLine()
	if err := q.chooseColumns(t); err != nil {
		return text.At(line, err)
	}
	err = t.each(q.visit)
	t.cells.report(r)
	return err
}

func (q *queryReader) chooseColumns(t *tableReader) (err error) {
	header, o := t.Header, t.options
	if header == nil {
		if header, err = columns.GuessQueryHeader(t.Table); err != nil {
			return err
		}
	}
	c := columns.New(header)
	if c.Named(o.Columns[role.X]) == columns.Absent || c.Named(o.Columns[role.Y]) == columns.Absent {
		o.Columns[role.X], o.Columns[role.Y] = c.Preferred(role.X, columns.Longitudes, q.in.IsSphere()), c.Preferred(role.Y, columns.Latitudes, q.in.IsSphere())
		if x, y := columns.Keyed(c.Names, "ra"), columns.Keyed(c.Names, "dec"); q.in == space.Sky && x != columns.Absent && y != columns.Absent {
			o.Columns[role.X], o.Columns[role.Y] = header[x], header[y]
		}
	}
	if err := c.TakeCoordinates(o); err != nil {
		return fmt.Errorf("queries need one column x and one column y, or lon and lat, or ra and dec, but %s", c.List())
	}
	t.columns = c
	if err := t.readUnits(); err != nil {
		return err
	}
	for _, row := range t.Sample(1) {
		c.Sample = append(c.Sample, row.Cells)
	}
	stated, _ := c.SettleSpace(o) // the scene decides, where the names leave it open
	if err := q.compare(stated, c); err != nil {
		return err
	}
	t.cells, err = newCellReader(c, o, q.in, t.Number)
	return err
}
