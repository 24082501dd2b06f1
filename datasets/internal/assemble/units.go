package assemble

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// settleLengths finds the unit of each length. One column may name it for all.
func (s *sizes) settleLengths(in space.Space) error {
	c, o := s.columns, s.options
	shared := ""
	for _, r := range role.Lengths {
		shared = cmp.Or(shared, c.Unit(r))
	}
	chosen := strings.ToLower(o.Unit)
	isNamed := slices.ContainsFunc(role.Lengths, c.NamesUnit)
	if own := units.Named[shared]; chosen != "" && isNamed && own.Quantity != 0 && own != units.Named[chosen] &&
		!c.Unitless {
		o.Warnf("the file gives its lengths in %s, but they are read as %s, as {Unit} says",
			own.Name, units.Named[chosen].Name)
	}
	var to units.Unit
	switch coordinates := c.Unit(role.X); {
	case in != space.Plane:
		if to = units.Named["km"]; chosen == "" && shared == "" {
			var err error
			if shared, err = s.assumeUnit(in); err != nil {
				return err
			}
		}
		if chosen == "" && !isNamed {
			s.assumed = shared
		}
	case units.Named[coordinates].Quantity != 0:
		to = units.Named[coordinates]
	case chosen != "":
		o.Warnf("{Unit} has no effect, since the coordinates are plain x and y: " +
			"add {Geographic} if they are longitude and latitude")
		return nil
	default:
		if to = units.Named[shared]; to.Quantity == 0 {
			return nil
		}
		to = s.assumeCoordinateUnit(to)
	}
	for _, r := range role.Lengths {
		name := cmp.Or(chosen, c.Unit(r), shared, to.Name)
		from := units.Named[name]
		if s.units[r], s.scale[r] = from.Name, from.In(to); !c.Has(r) {
			continue
		}
		switch {
		case from.Quantity == 0:
			return advice.Errorf("column %s has the unknown unit %.40q: name one with {Unit}", c.Title(r), name)
		case !from.Convertible(to):
			return advice.Errorf("column %s is in %s, which cannot be converted to %s: "+
				"name one with {Unit}, or convert the column", c.Title(r), from.Name, to.Name)
		case in == space.Sky && from.Quantity != units.Arc && !c.OwnFormat:
			return advice.Errorf("column %s is in %s, but lengths on the sky are angles: "+
				"name one with {Unit}, or leave the column out with %v", c.Title(r), from.Name, r.Setting(option.None))
		case in == space.Globe && from.Name == "nm":
			return advice.Errorf("column %s is in nm, which could be nautical miles: say so with {Unit nmi}",
				c.Title(r))
		case from.Name == "nm" && chosen == "" && to.Size >= units.Named["m"].Size &&
			strings.Contains(c.Header[c.Of[r]], "NM"):
			return advice.Errorf("column %s is in NM: say {Unit nmi} for nautical miles, or {Unit nm} for nanometres",
				c.Title(r))
		case in == space.Globe && r == role.SigmaX && from.Quantity == units.Arc:
			o.Warnf("column %s is read as an arc of a great circle: "+
				"if it is a difference of longitude, multiply it by the cosine of the latitude", c.Title(r))
		}
	}
	s.hasPlaceholders = in == space.Globe && s.units[role.R] == "m" && !c.Source.Measured
	return nil
}

// assumeUnit returns the usual unit of lengths on the sphere, unless a column of units speaks against it.
func (s *sizes) assumeUnit(in space.Space) (string, error) {
	c, unit := s.columns, "km"
	if in == space.Sky {
		unit = "arcsec"
	} else if c.Has(role.R) && strings.HasSuffix(c.Names[c.Of[role.R]].Key, "accuracy") {
		unit = "m" // as phones and GPS receivers give it
	}
	keys := "unit|units"
	for _, column := range c.Used(role.R, role.SigmaX) {
		keys = c.Names[column].Key + "unit|" + c.Names[column].Key + "units|" + keys
	}
	if column := columns.Keyed(c.Free, keys); column != columns.Absent {
		for _, cells := range c.Sample {
			if named := units.Named[strings.ToLower(cells[column])]; named.Quantity != 0 && named != units.Named[unit] {
				return "", advice.Errorf("the radii have no unit in their name, and column %s says %s: "+
					"name one for all rows with {Unit}", c.TitleOf(column), named.Name)
			}
		}
	}
	return unit, nil
}

// assumeCoordinateUnit returns the unit of planar coordinates that name none. It is
// that of the lengths, except that a map's grid is never in kilometres or miles.
func (s *sizes) assumeCoordinateUnit(lengths units.Unit) units.Unit {
	const equatorKm = 40_075
	c, assumed := s.columns, lengths
	inMetres := c.CRS.Space == space.Plane ||
		(c.NamesGrid() && slices.ContainsFunc(c.Sample, func(cells []string) bool {
			x, _ := columns.Sampled(cells[c.Of[role.X]])
			return math.Abs(x) > equatorKm
		}))
	if inMetres && lengths.Quantity == units.Length && lengths.Size >= units.NanometresPerKm {
		assumed = units.Named["m"]
	}
	if !c.OwnFormat && (!c.NamesGrid() || lengths.Name != "m") {
		s.assumedForPlaces = assumed.Name
	}
	return assumed
}

func (s *sizes) settleAngles() error {
	for _, r := range []role.Role{role.Angle, role.Azimuth} {
		name := s.columns.Unit(r)
		from := units.Named[name]
		if name == "" || strings.HasPrefix(name, "deg") {
			from = units.Named["deg"]
		}
		if from.Quantity != units.Arc {
			return fmt.Errorf("column %s has the unit %.40q, which is no angle: use degrees or radians",
				s.columns.Title(r), name)
		}
		s.units[r], s.scale[r] = from.Name, from.In(units.Named["deg"])
	}
	return nil
}
