package records

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// cell is a value in a table or in JSON.
type cell struct {
	text string
	// plain says that it is a number of JSON, whose decimal mark is not in doubt.
	plain bool
}

// cellReader reads the cells of a record by their columns' roles.
type cellReader struct {
	columns *columns.Set
	options option.Set
	space   space.Space
	// parse reads a number with the file's decimal mark.
	parse func(text string) (float64, error)
	// marks are the numbers among Options.MissingValues.
	marks []float64
	// scale converts x and y to the scene's unit.
	scale [2]units.Ratio
	// marked counts the coordinates that were kept although they equal a mark.
	marked       Tally
	caveatColumn int
}

func newCellReader(c *columns.Set, o option.Set, in space.Space,
	parse func(string) (float64, error)) (*cellReader, error) {
	r := &cellReader{columns: c, options: o, space: in, parse: parse, caveatColumn: c.Source.CaveatColumn(c.Names)}
	for _, mark := range o.MissingValues {
		if v, ok := columns.Sampled(mark); ok {
			r.marks = append(r.marks, v)
		}
	}
	x, y := units.Named[c.Unit(role.X)], units.Named[c.Unit(role.Y)]
	switch {
	case in == space.Globe || in == space.Sky:
		for i, u := range []units.Unit{x, y} {
			if u.Quantity == units.Arc {
				r.scale[i] = u.In(units.Named["deg"])
			}
		}
	case y.Convertible(x):
		r.scale[1] = y.In(x)
	case x.Quantity != 0 && y.Quantity != 0:
		return nil, fmt.Errorf("column %s is in %s and column %s in %s, which cannot be converted: give both one unit",
			c.Title(role.X), x.Name, c.Title(role.Y), y.Name)
	}
	return r, nil
}

// fill reads a record's numbers and its place.
func (f *cellReader) fill(r *Record, cellAt func(column int) cell) {
	c := f.columns
	if c.Has(role.WKT) {
		if text := cellAt(c.Of[role.WKT]).text; !slices.Contains(f.options.MissingValues, text) && !sheet.IsNaN(text) {
			var err error
			r.Shape, err = geometry.Parse(text)
			r.fail(err)
		}
	} else if c.Has(role.X) {
		r.fail(f.place(r, cellAt(c.Of[role.X]), cellAt(c.Of[role.Y])))
	}
	r.Caveat = f.caveatColumn != columns.Absent && strings.EqualFold(cellAt(f.caveatColumn).text, c.Source.Caveat.Value)
	for which := role.R; which <= role.Exists; which++ {
		if !c.Has(which) || (which == role.W && r.Weights != nil) {
			continue
		}
		f.size(r, which, c.Of[which], cellAt)
		for _, column := range c.Spare[which] {
			if !r.Values[which].Given {
				f.size(r, which, column, cellAt)
			}
		}
	}
}

func (f *cellReader) size(r *Record, which role.Role, column int, cellAt func(int) cell) {
	at := cellAt(column)
	// Where 0 marks a missing size, it is still a fair direction or correlation.
	if (which == role.Angle || which == role.Azimuth || which == role.Corr) && strings.HasPrefix(at.text, "0") &&
		strings.Trim(at.text, "0.,") == "" {
		r.Values[which] = Optional{0, true}
		return
	}
	if f.isMissing(at.text) || sheet.IsNaN(at.text) {
		return
	}
	if v, err := f.number(at); err != nil {
		if !strings.ContainsAny(at.text, "0123456789") {
			err = advice.Errorf("%w: if that marks a missing one, name it with {MissingValues}", err)
		}
		r.fail(fmt.Errorf("column %s: %w", f.columns.TitleOf(column), err))
	} else if !slices.Contains(f.marks, v) {
		r.Values[which] = Optional{v, true}
	}
}

func (f *cellReader) isMissing(text string) bool {
	return sheet.IsMissing(text) || slices.Contains(f.options.MissingValues, text)
}

func (f *cellReader) number(at cell) (float64, error) {
	if !at.plain {
		return f.parse(at.text)
	}
	v, err := strconv.ParseFloat(at.text, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40s is not a finite number", at.text)
	}
	return v, nil
}

// place reads two coordinates, which may both be missing.
func (f *cellReader) place(r *Record, x, y cell) error {
	if sheet.IsNaN(x.text) && sheet.IsNaN(y.text) {
		return nil
	}
	var at [2]float64
	var empty, marked [2]bool
	for i, own := range [2]cell{x, y} {
		if empty[i] = sheet.IsMissing(own.text); empty[i] {
			continue
		}
		var err error
		if at[i], err = f.coordinate(own, role.X+role.Role(i)); err != nil &&
			slices.Contains(f.options.MissingValues, own.text) {
			return nil
		} else if err != nil {
			return fmt.Errorf("column %s: %w", f.columns.Title(role.X+role.Role(i)), err)
		}
		marked[i] = slices.ContainsFunc(f.marks, func(mark float64) bool { return f.scale[i].Of(mark) == at[i] })
	}
	// A mark such as -1 or 0 is also a fair coordinate. One such as -999 is not.
	switch {
	case (empty[0] || marked[0]) && (empty[1] || marked[1]):
		return nil
	case (marked[0] && math.Abs(at[0]) > 360) ||
		(marked[1] && (math.Abs(at[1]) > 360 || (math.Abs(at[1]) > 90 && f.space > space.Plane))):
		return nil
	case empty[0]:
		return fmt.Errorf("column %s has no value", f.columns.Title(role.X))
	case empty[1]:
		return fmt.Errorf("column %s has no value", f.columns.Title(role.Y))
	case marked[0] || marked[1]:
		f.marked.Add(r.Line)
	}
	r.Shape = geometry.Shape{Kind: geometry.OnePlace, At: uncertain.Vec{X: at[0], Y: at[1]}}
	return nil
}

func (f *cellReader) report(r *Report) {
	r.Note(f.marked, "kept %s in which only one coordinate equals a {MissingValues}, as it may by chance")
}
