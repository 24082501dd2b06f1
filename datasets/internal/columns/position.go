package columns

import (
	"errors"
	"slices"
	"strconv"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/internal/advice"
)

// IsHeader reports whether cells name coordinates, or well-known text.
func IsHeader(cells []string, o option.Set) bool {
	c, choices := New(cells), o.Columns
	has := func(r role.Role) bool {
		_, isNumber := strconv.Atoi(choices[r])
		return len(usual(c.Names, r)) > 0 || (choices[r] != "" && isNumber != nil && c.Named(choices[r]) != Absent)
	}
	return (has(role.X) && has(role.Y)) || has(role.WKT)
}

// TakeCoordinates finds the id and the coordinates, and makes sure that there are some, and of one kind.
func (c *Set) TakeCoordinates(o option.Set) error {
	if err := c.TakeChosen(o); err != nil {
		return err
	}
	c.TakeID(o)
	for _, r := range []role.Role{role.X, role.Y, role.WKT} {
		if c.Has(role.WKT) {
			c.Of[role.X], c.Of[role.Y] = Absent, Absent
		} else if err := c.TakeUsual(r, o); err != nil {
			return err
		}
	}
	switch {
	case c.Has(role.X) && c.Has(role.Y) && (!c.Has(role.WKT) || o.Columns[role.X] != "" || !c.namesSky()): // a footprint says more than its centre
		if c.Has(role.WKT) && o.Columns[role.X] == "" {
			o.Warnf("column %s is left out, since there are coordinates: choose it with {WKT}", c.Title(role.WKT))
		}
		c.Of[role.WKT] = Absent
	case c.Has(role.WKT):
		c.Of[role.X], c.Of[role.Y] = Absent, Absent
	default:
		return advice.Errorf("found no x and y, longitude and latitude, or wkt: name them with {X} and {Y}%v (%s)", c.likelyCoordinates(), c.List())
	}
	return nil
}

// likelyCoordinates suggests columns such as "site_lon" and "site_lat".
func (c *Set) likelyCoordinates() error {
	for _, keys := range [][2]string{{Longitudes, Latitudes}, {skyX, skyY}, {"x easting", "y northing"}} {
		x := slices.IndexFunc(c.Header, func(title string) bool { return mentions(title, keys[0]) })
		y := slices.IndexFunc(c.Header, func(title string) bool { return mentions(title, keys[1]) })
		if x != Absent && y != Absent && x != y {
			return advice.Errorf(", perhaps %v", append(c.choose(role.X, x), c.choose(role.Y, y)...))
		}
	}
	return errors.New("")
}

// Preferred names the column that suits the scene, where queries have both x and a longitude.
func (c *Set) Preferred(r role.Role, geographicKeys string, geographic bool) string {
	found := usual(c.Names, r)
	suitable := slices.DeleteFunc(slices.Clone(found), func(i int) bool { return mentions(c.Header[i], geographicKeys) != geographic })
	if len(found) > 1 && len(suitable) == 1 {
		return c.Header[suitable[0]]
	}
	return ""
}
