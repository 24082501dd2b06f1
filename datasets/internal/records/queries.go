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
	"example.com/pnn/internal/advice"
)

// Scene is what queries must match of their scene.
type Scene struct {
	Space       space.Space
	Unit, Frame string
}

// queryReader passes on the places in a file.
type queryReader struct {
	scene   Scene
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

// ReadQueries passes on the places in a file, as queries in a scene, until yield returns false.
func ReadQueries(r io.Reader, scene Scene, o option.Set, yield func(string, uncertain.Vec) bool) error {
	q := &queryReader{scene: scene, insisted: o.Space != space.Unstated, yield: yield, options: o}
	q.options.Space, q.options.SceneSpace = space.Unstated, scene.Space
	if !o.ForQueries {
		q.options.ID = nil
		q.options.Columns = [role.Count]string{role.X: o.Columns[role.X], role.Y: o.Columns[role.Y]}
	}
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
	if q.scene.Space.IsSphere() {
		r.Wrap()
	}
	at := uncertain.Vec{X: q.scale.Of(r.At.X), Y: q.scale.Of(r.At.Y)}
	switch {
	case r.Fault != nil:
	case r.Kind == geometry.Nowhere:
		q.noPlace.Add(r.Line)
		return nil
	case r.Kind != geometry.OnePlace:
		r.Fault = errors.New("a query must be a single point")
	default:
		r.Fault = q.scene.Space.Check(at)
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
	own := q.scene.Space
	frame := ""
	if own == space.Sky && c.Frame() != "" {
		stated, frame = space.Sky, c.Frame()
	}
	if stated != space.Unstated && ((stated != own && !q.insisted) || (stated == space.Sky && frame != q.scene.Frame)) {
		q.options.Warnf("the queries are %s, but the scene is %s: their numbers are taken as they stand",
			stated.Coordinates(frame), own.Coordinates(q.scene.Frame))
	}
	from, to := units.Named[c.Unit(role.X)], units.Named[q.scene.Unit]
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
	if !o.ForQueries {
		o.Columns[role.X], o.Columns[role.Y] = "", ""
	}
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
		if header, err = columns.GuessQueryHeader(t.Table, o); err != nil {
			return err
		}
	}
	c := columns.New(header)
	if !o.ForQueries && (c.Named(o.Columns[role.X]) == columns.Absent || c.Named(o.Columns[role.Y]) == columns.Absent) {
		o.Columns[role.X], o.Columns[role.Y] = "", ""
	}
	if !o.Chose(role.X, role.Y) {
		c.PreferFrame(q.scene.Frame, &o)
	}
	if err := c.TakeCoordinates(o); err != nil && o.ForQueries {
		return err
	} else if err != nil {
		return advice.Errorf("queries need one column x and one column y, or lon and lat, or ra and dec, but %s: "+
			"name two, as in %v",
			c.List(), append(advice.Set("ForQueries", ""), c.LikelyPair()...))
	}
	t.columns = c
	if err := t.readUnits(); err != nil {
		return err
	}
	for _, row := range t.Sample(1) {
		c.Sample = append(c.Sample, row.Cells)
	}
	stated, err := c.SettleSpace(o)
	if errors.Is(err, columns.ErrNoPair) { // On any other doubt, the scene decides.
		return err
	}
	if err := q.compare(stated, c); err != nil {
		return err
	}
	t.cells, err = newCellReader(c, o, q.scene.Space, t.Number)
	return err
}
