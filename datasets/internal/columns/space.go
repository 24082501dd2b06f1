package columns

import (
	"regexp"
	"strings"

	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

func (c *Set) namesSky() bool {
	isOnSky := func(r role.Role) bool {
		return c.Has(r) && c.frameOf(c.Of[r]).space == space.Sky && !c.frameOf(c.Of[r]).weak
	}
	return isOnSky(role.X) && isOnSky(role.Y)
}

const (
	skyX = rightAscensions + " raj2000 alphaj2000 glon"
	skyY = declinations + " dej2000 decj2000 deltaj2000 glat"
)

// angularSigns match the units that a name can give only on the sky: elsewhere " is an inch, and ' a foot.
var angularSigns = []struct {
	sign *regexp.Regexp
	unit string
}{
	{regexp.MustCompile(`[(\[] *("|″|'') *[)\]]$`), "arcsec"},
	{regexp.MustCompile(`[(\[] *['′] *[)\]]$`), "arcmin"},
	{regexp.MustCompile(`[(\[] *(h|hrs?|hour) *[)\]]$`), "hours"},
}

// SettleSpace returns the file's space, and reads the units that have a meaning only there.
func (c *Set) SettleSpace(o option.Set) (space.Space, error) {
	in, err := c.space(o)
	for column, title := range c.Header {
		for _, angular := range angularSigns {
			if in == space.Sky && angular.sign.MatchString(title) {
				c.SetUnit(column, angular.unit)
			}
		}
		if in > space.Plane && (strings.HasSuffix(title, "(°)") || strings.HasSuffix(title, "[°]")) {
			c.SetUnit(column, "deg")
		}
	}
	return in, err
}

// NamesGrid reports whether the coordinates are those of a map's grid, such as UTM.
func (c *Set) NamesGrid() bool {
	return c.Has(role.X) && mentions(c.Header[c.Of[role.X]], "easting utm")
}

// space returns the space that the options, the names of the coordinates or their reference system give.
func (c *Set) space(o option.Set) (space.Space, error) {
	if c.Has(role.WKT) {
		c.DeclaredUnit = c.UnitOf(c.Of[role.WKT]).Name
	} else {
		if err := c.checkPair(o); err != nil {
			return 0, err
		}
	}
	if o.Space != space.Unstated {
		return o.Space, nil
	}
	if c.Has(role.WKT) {
		return c.spaceOfGeometry(), nil
	}
	x, y := c.Header[c.Of[role.X]], c.Header[c.Of[role.Y]]
	lon, lat := mentions(x, longitudes), mentions(y, latitudes)
	switch {
	case (mentions(x, latitudes) && mentions(y, longitudes) && !lon) ||
		(mentions(x, skyY) && mentions(y, skyX) && !mentions(x, skyX)):
		return 0, advice.Errorf("{X} is %s and {Y} is %s, so %w: "+
			"exchange them, or insist with {Geographic} or "+
			"{Planar}", c.Title(role.X), c.Title(role.Y), sphere.ErrSwapped)
	case c.namesSky():
		return space.Sky, nil
	case mentions(x, skyX) != mentions(y, skyY):
		return 0, advice.Errorf("only one of columns %s and %s is on the sky: add {Sky} or {Planar}",
			c.Title(role.X), c.Title(role.Y))
	case lon != lat:
		return 0, advice.Errorf("only one of columns %s and %s is geographic: add {Geographic} or {Planar}",
			c.Title(role.X), c.Title(role.Y))
	case lon:
		return space.Globe, nil
	case c.NamesGrid() || (units.Named[c.Unit(role.X)].Quantity != 0 &&
		units.Named[c.Unit(role.X)].Quantity != units.Arc):
		return space.Plane, nil
	}
	return space.Unstated, nil
}

func (c *Set) spaceOfGeometry() space.Space {
	switch c.Names[c.Of[role.WKT]].Key {
	case "wktlonlat":
		return space.Globe
	case "wktradec":
		return space.Sky
	}
	for _, cells := range c.Sample {
		if c.CRS = geometry.SystemOf(cells[c.Of[role.WKT]]); c.CRS.Space != space.Unstated {
			return c.CRS.Space
		}
	}
	if c.DeclaredUnit != "" && units.Named[c.DeclaredUnit].Quantity != units.Arc {
		return space.Plane
	}
	return space.Unstated
}
