// Package columns decides which column of a table, or property of features, plays each role: from the
// options, the usual names, the known sources and a sample of the rows. It warns of those that it leaves out.
package columns

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/pnn/datasets/internal/crs"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// Absent is the column of a role that a file lacks.
const Absent = -1

// Set says which column, or property, plays each role.
type Set struct {
	Header []string
	Names  []Name
	Source *source
	// OwnFormat says that there are no real columns: the file is pnn's JSON, or a drawing.
	OwnFormat bool
	// Unitless says that such a file is planar by itself, and so gives its lengths in no unit.
	Unitless bool
	// CRS is the reference system that the file names for its geometries.
	CRS crs.System
	// DeclaredUnit is the unit of the plane, and DeclaredFrame the frame of the sky, that a file names for its
	// geometries.
	DeclaredUnit, DeclaredFrame string
	// RepeatHint says what to do about a repeated id.
	RepeatHint error
	// Sample holds the cells of the first rows.
	Sample [][]string

	ID []int
	Of [role.Count]int // of[roleID] is the first of id
	// Spare holds the columns to try where a row leaves a role's own empty.
	Spare [role.Count][]int
	// Free holds the names of the columns that have no role yet.
	Free []Name
	// MajorIsRadius says that the radius is the major axis of a source's ellipse, which has no other.
	MajorIsRadius bool
	// Mixes says that the weights are those of parts, so that shapes may share an id.
	Mixes bool
	// Doubtful lists the unused columns that look like a position's error.
	Doubtful []int
}

// New returns the columns of a header, none of which has a role yet.
func New(header []string) *Set {
	c := &Set{Header: header, Names: make([]Name, len(header))}
	for i, text := range header {
		c.Names[i] = ParseName(text)
	}
	for r := range role.Count {
		c.Of[r] = Absent
	}
	c.Free, c.Source = slices.Clone(c.Names), &source{}
	return c
}

// Has reports whether some column plays a role.
func (c *Set) Has(r role.Role) bool { return c.Of[r] != Absent }

func (c *Set) take(r role.Role, column int) {
	if c.Of[r] = column; column != Absent {
		c.Free[column] = Name{}
	}
}

// SetUnit gives a column the unit that the file declares for it.
func (c *Set) SetUnit(column int, unit string) {
	if c.Names[column].unit = unit; c.Free[column].Key != "" {
		c.Free[column].unit = unit
	}
}

// Title names the column of a role in messages.
func (c *Set) Title(r role.Role) string { return c.TitleOf(c.Of[r]) }

// TitleOf names a column in messages.
func (c *Set) TitleOf(column int) string {
	if c.Header[column] == "" {
		return strconv.Itoa(column + 1)
	}
	return fmt.Sprintf("%.40q", c.Header[column])
}

// isOwnForm reports whether the columns include those of pnn's own disks or discrete points. No others then make them
// a source's.
func (c *Set) isOwnForm() bool {
	has := func(r role.Role) bool { return slices.Contains(c.Header, r.String()) }
	return has(role.X) && has(role.Y) && (has(role.W) || (has(role.R) && !c.hasBands()))
}

// hasBands reports whether a column r would be one of several colours or magnitudes.
func (c *Set) hasBands() bool {
	return Keyed(c.Names, "g") != Absent && Keyed(c.Names, "b|i|u") != Absent
}

// TakeChosen gives their roles to the columns that the options name, before any other can claim them.
func (c *Set) TakeChosen(o option.Set) error {
	if !c.isOwnForm() {
		c.Source = sourceOf(c.Names)
	}
	for _, choice := range o.ID {
		column, err := c.find(role.ID, choice)
		if err != nil {
			return err
		}
		if column != Absent {
			c.ID, c.Free[column] = append(c.ID, column), Name{}
		}
	}
	for r, choice := range o.Columns {
		if choice == "" {
			continue
		}
		column, err := c.find(role.Role(r), choice)
		if err != nil {
			return err
		}
		c.take(role.Role(r), column)
	}
	return nil
}

// TakeUsual gives a role that the options leave open to the source's column, or to the one with a usual name.
func (c *Set) TakeUsual(r role.Role, o option.Set) error {
	if o.Chose(r) {
		return nil
	}
	if found := c.Source.find(c.Free, r); found != nil {
		c.take(r, found[0])
		return nil
	}
	found := usual(c.Free, r)
	if len(found) == 0 {
		return nil
	}
	best := found[0]
	if own := slices.IndexFunc(found, func(column int) bool { return c.IsOwn(column, r) }); own >= 0 {
		best = found[own]
	}
	for _, other := range found {
		sameButForUnit := c.IsOwn(best, r) && c.Names[other].Key == c.Names[best].Key && c.Names[other].unit != ""
		if other != best && !sameButForUnit && !c.agree(best, other) {
			return advice.Errorf("both column %s and column %s could be %s: choose one with %v, or with %v",
				c.TitleOf(min(best, other)), c.TitleOf(max(best, other)), r,
				c.chooseWhole(r, min(best, other)), c.chooseWhole(r, max(best, other)))
		}
	}
	c.take(r, best)
	return nil
}

// IsOwn reports whether a column has the very name that pnn writes for a role.
func (c *Set) IsOwn(column int, r role.Role) bool {
	return strings.EqualFold(c.Header[column], r.String())
}

// find returns the column that an option names.
func (c *Set) find(r role.Role, choice string) (int, error) {
	if column := c.Named(choice); column != Absent || choice == option.None {
		return column, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && 1 <= number && number <= len(c.Header) {
		return number - 1, nil
	}
	return Absent, advice.Errorf("%v names the column %q, but %s", r.Setting(""), choice, c.List())
}

// Named returns the column with a name, in any spelling, or Absent.
func (c *Set) Named(choice string) int {
	if column := slices.Index(c.Header, choice); column != Absent {
		return column
	}
	want := ParseName(choice)
	if want.Key == "" {
		return Absent
	}
	if column := slices.Index(c.Names, want); column != Absent || want.unit != "" {
		return column
	}
	return slices.IndexFunc(c.Names, func(n Name) bool { return n.Key == want.Key })
}

// List says which columns there are.
func (c *Set) List() string {
	const most = 25
	if len(c.Header) == 0 {
		return "there are none"
	}
	var titles []string
	for column := range min(len(c.Header), most) {
		titles = append(titles, c.TitleOf(column))
	}
	if len(c.Header) > most {
		titles = append(titles, "...")
	}
	return "the columns are " + strings.Join(titles, ", ")
}

// choose returns the setting that gives a role to a column: by its name, if that can be typed, or else by its number.
func (c *Set) choose(r role.Role, column int) advice.Settings {
	title := c.Header[column]
	isTypable := title != "" && len(title) <= 40 && !strings.ContainsAny(title, "$`!\\\r\n\t,'")
	if !isTypable || slices.Index(c.Header, title) != column {
		title = strconv.Itoa(column + 1)
	}
	return r.Setting(title)
}

// Used lists the columns of the roles from first to last.
func (c *Set) Used(first, last role.Role) []int {
	var found []int
	for r := first; r <= last; r++ {
		if c.Has(r) {
			found = append(append(found, c.Of[r]), c.Spare[r]...)
		}
	}
	return found
}

// Own stand in for the columns of a format whose lengths are plain, or else in kilometres.
func Own(stated space.Space, repeatHint string) *Set {
	c := New([]string{"r (km)"})
	c.Of[role.R], c.OwnFormat, c.Unitless = 0, true, stated == space.Plane
	c.RepeatHint = errors.New(repeatHint)
	return c
}

// Unit returns the unit that a column's name gives, or that its publisher uses.
func (c *Set) Unit(r role.Role) string {
	if r == role.X && !c.Has(r) && !c.OwnFormat {
		return c.DeclaredUnit
	}
	if !c.Has(r) {
		return ""
	}
	switch n := c.Names[c.Of[r]]; {
	case n.unit != "":
		return n.unit
	case c.Source.HasLength(n):
		return c.Source.unit
	case n.Key == "horizontalerror":
		return "km"
	}
	return ""
}

// chooseWhole is choose, and for a coordinate also chooses the other of its pair.
func (c *Set) chooseWhole(r role.Role, column int) advice.Settings {
	switch partner := c.partner(r, column); {
	case partner == Absent:
		return c.choose(r, column)
	case r == role.X:
		return c.choosePair(pair{x: column, y: partner})
	default:
		return c.choosePair(pair{x: partner, y: column})
	}
}

// release takes a role from its column.
func (c *Set) release(r role.Role) {
	if c.Has(r) {
		c.Free[c.Of[r]] = c.Names[c.Of[r]]
	}
	c.Of[r], c.Spare[r] = Absent, nil
}

// NamesUnit reports whether the file itself gives the unit of a role's column.
func (c *Set) NamesUnit(r role.Role) bool { return c.Has(r) && c.Names[c.Of[r]].unit != "" }

// UnitOf returns the unit that a column's name gives.
func (c *Set) UnitOf(column int) units.Unit { return units.Named[c.Names[column].unit] }
