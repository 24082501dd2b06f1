// Package assemble turns records into uncertain points, by the same rules for every format.
package assemble

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// Builder turns records into a scene, by the same rules for every format.
type Builder struct {
	records.Report
	// Points, Space and Unit are the scene's, once it is finished.
	Points []uncertain.Point
	Space  space.Space
	Unit   string
	// Outside counts the points that the box left out.
	Outside int
	Columns *columns.Set

	options option.Set
	sizes   sizes
	// stated is the space that the file or the options give. Without one, the scene is planar.
	stated          space.Space
	coordinateUnits [2]string
	// sizeFault is why the sizes cannot be read. Among geometries it waits for a single place, since no other has a
	// size.
	sizeFault error

	count   int            // of records
	entries []*entry       // of each point
	index   map[string]int // of each id
	// outside holds the ids of the points that have a location or a part outside the box.
	outside map[string]bool

	// joined says that some point has several rows.
	joined                                              bool
	sawLocation                                         bool
	rejected                                            records.Rejections
	noPlace, zeroWeight, zeroPart, idleSize, idleWeight records.Tally
	caveats, atOrigin, wrapped                          records.Tally
	spiked, mended                                      repairs
}

// New returns a builder, which is a [records.Sink].
func New(options option.Set) *Builder {
	return &Builder{Report: records.Report{Warnf: options.Warnf}, options: options, index: map[string]int{},
		outside: map[string]bool{}}
}

// Start finds the sizes' columns, and settles what they make of a single place: the centre of a shape, or a location.
func (b *Builder) Start(c *columns.Set, stated space.Space) (err error) {
	o, in := b.options, cmp.Or(stated, space.Plane)
	b.Columns, b.stated, b.Space = c, stated, in
	if !c.OwnFormat {
		if err := c.TakeExistence(o); err != nil {
			return err
		}
		b.sizeFault = c.TakeSizes(o, in)
		if b.sizeFault != nil && c.Has(role.X) {
			return b.sizeFault
		}
	}
	if in == space.Plane {
		b.Unit = units.Named[cmp.Or(c.Unit(role.X), c.DeclaredUnit)].Name
		b.coordinateUnits = [2]string{b.Unit, units.Named[c.Unit(role.Y)].Name}
	} else {
		b.Unit = units.Named[strings.ToLower(o.Unit)].Name
		for i, r := range []role.Role{role.X, role.Y} {
			b.coordinateUnits[i] = "deg"
			if units.Named[c.Unit(r)].Quantity == units.Arc {
				b.coordinateUnits[i] = units.Named[c.Unit(r)].Name
			}
		}
	}
	if in == space.Sky && o.Unit != "" && units.Named[strings.ToLower(o.Unit)].Quantity != units.Arc {
		return advice.Errorf("{Unit} %s is no angle, as lengths on the sky are: use arcsec, mas, arcmin or deg", o.Unit)
	}
	b.sizes, err = newSizes(c, in, o)
	return err
}

// checkLocations makes sure that the user means single places as locations of discrete points.
func (b *Builder) checkLocations() error {
	c, o := b.Columns, b.options
	if c.Has(role.W) && !c.Has(role.ID) {
		return advice.Errorf("there are weights in column %s, but no id to say which rows are one point: "+
			"use {ID}, or {W none} (%s)", c.Title(role.W), c.List())
	}
	named := slices.DeleteFunc(slices.Clone(c.Header), func(title string) bool { return title == "" })
	chosen := o.Chose(role.R) || o.Chose(role.W) || len(o.ID) > 0
	// A column that may be the size has had its warning.
	isNews := c.Doubtful == nil || c.IDsRepeat()
	if !c.Has(role.W) && !chosen && isNews && len(named) > len(c.Used(role.ID, role.WKT)) {
		meaning := "each row is a certain point"
		if c.Has(role.ID) {
			meaning = fmt.Sprintf("rows with the same %s are equally likely locations of one point", c.Title(role.ID))
		}
		o.Warnf("no column is a radius or a weight, so %s: see {R}, {W} and {ID}", meaning)
	}
	return nil
}

// Add adds a record, leaves it out, or returns the error that ends the reading.
func (b *Builder) Add(r *records.Record) error {
	b.count++
	if b.count > records.MaxRows {
		return fmt.Errorf("the file has more than the limit of %d rows", records.MaxRows)
	}
	if !r.HasID {
		r.ID = strconv.Itoa(b.count)
	}
	if b.sizeFault != nil && r.Kind == geometry.OnePlace {
		return b.sizeFault
	}
	isLocation := r.Kind == geometry.OnePlace && !b.sizes.expected
	if isLocation && !b.sawLocation {
		b.sawLocation = true
		if err := b.checkLocations(); err != nil {
			return err
		}
	}
	if b.Space.IsSphere() && r.Wrap() {
		b.wrapped.Add(r.Line)
	}
	if b.isOutside(r) {
		if (isLocation || b.Columns.Mixes) && r.HasID {
			b.outside[strings.Clone(r.ID)] = true
		} else if r.Kind != geometry.OnePlace || isLocation || r.Fault != nil || b.sizes.isGiven(r) ||
			b.sizes.fallback.Given {
			b.Outside++
		}
		return nil
	}
	if r.Fault == nil {
		before := len(b.entries)
		r.Fault = b.place(r)
		if len(b.entries) > before {
			b.countCaveats(r)
		}
	}
	return b.rejected.Judge(r, b.count, b.options)
}

// countCaveats counts the points of a known source that may be faults of the source itself.
func (b *Builder) countCaveats(r *records.Record) {
	if r.Caveat {
		b.caveats.Add(r.Line)
	}
	if b.stated == space.Globe && b.Columns.Source.Name != "" && r.Kind == geometry.OnePlace &&
		r.At == (uncertain.Vec{}) {
		b.atOrigin.Add(r.Line)
	}
}

// isOutside reports whether some place of a record is not in the options' box.
func (b *Builder) isOutside(r *records.Record) bool {
	outside := func(p uncertain.Vec) bool { return b.Space.Outside(*b.options.Box, p) }
	return b.options.Box != nil && slices.ContainsFunc(r.AllPlaces(), outside)
}

// Finish completes the points of several rows, and reports on the whole file.
func (b *Builder) Finish() error {
	if b.count == 0 {
		return records.ErrNoPoints
	}
	if err := b.finishPoints(); err != nil {
		return err
	}
	b.Omit(b.noPlace, "row", "without coordinates", "")
	b.sizes.report(&b.Report)
	b.Omit(b.zeroWeight, "location", "of weight zero", "")
	b.Omit(b.zeroPart, "part", "of weight zero", "")
	b.Note(b.idleSize, "the radius changes nothing in %s with a polygon or several locations")
	if !b.joined {
		b.Note(b.idleWeight, "the weight changes nothing in %s that is a whole point")
	}
	b.Note(b.caveats, b.Columns.Source.Caveat.Warning)
	b.Note(b.atOrigin, "kept %s at longitude and latitude 0: if that marks an unknown place, add {MissingValues 0}")
	b.Note(b.wrapped, "took a whole turn off the longitude or right ascension of %s, past the end of its range")
	b.spiked.report(&b.Report, "dropped spikes, which have no area, from %s")
	b.mended.report(&b.Report, "mended %s whose sides meet or cross, which changes no area by more than 1%%")
	switch empty := len(b.Points) == 0; {
	case empty && b.Outside > 0:
		return advice.Errorf("no point lies in {Box}, whose order is WEST,SOUTH,EAST,NORTH")
	case empty && b.rejected.First != nil:
		return fmt.Errorf("%w, since no row can be read: %w", records.ErrNoPoints, b.rejected.First)
	case empty:
		return records.ErrNoPoints
	}
	b.rejected.Report(&b.Report)
	b.warnOfIdle()
	b.checkAssumedUnit()
	if b.Space == space.Plane {
		return b.checkPlane()
	}
	if b.stated == space.Sky {
		b.checkHours()
	}
	return nil
}

// UnitOf returns the unit in which a role's column was read, if it has one.
func (b *Builder) UnitOf(r role.Role) string {
	if r == role.X || r == role.Y {
		return b.coordinateUnits[r-role.X]
	}
	return b.sizes.units[r]
}
