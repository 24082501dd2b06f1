package columns

import (
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// frame is a system of coordinates that a column's name can tell.
type frame struct {
	space space.Space
	// name is that of a frame on the sky, and empty for right ascension and declination of today.
	name string
	// weak says that the name may as well mean something else, as l and b do.
	weak bool
}

// skyFrames are the other frames on the sky, by the keys of their coordinates.
var skyFrames = []struct {
	key *regexp.Regexp
	frame
}{
	{regexp.MustCompile(`^(g|gal|galactic)` + anyAngle + `|^(gal|galactic)[lb]$|^[lb](ii|gal)$`),
		frame{space.Sky, "galactic", false}},
	{regexp.MustCompile(`^[lb]$`), frame{space.Sky, "galactic", true}},
	{regexp.MustCompile(`^(e|ecl|ecliptic)` + anyAngle), frame{space.Sky, "ecliptic", false}},
	{regexp.MustCompile(`^(lambda|beta)$`), frame{space.Sky, "ecliptic", true}},
	{regexp.MustCompile(`^(sg|supergalactic)([lb]$|` + anyAngle + `)`), frame{space.Sky, "supergalactic", false}},
	{regexp.MustCompile(`^(ra|dec?|alpha|delta)b?1950$`), frame{space.Sky, "B1950", false}},
}

const anyAngle = `(lon|long|longitude|lat|latitude)(deg)?$`

func (c *Set) frameOf(column int) frame {
	title := c.Header[column]
	for _, f := range skyFrames {
		if f.key.MatchString(c.Names[column].Key) {
			return f.frame
		}
	}
	switch {
	case mentions(title, "glon glat"):
		return frame{space: space.Sky, name: "galactic"}
	case mentions(title, skyX) || mentions(title, skyY):
		return frame{space: space.Sky}
	case mentions(title, longitudes) || mentions(title, latitudes):
		return frame{space: space.Globe}
	}
	return frame{space: space.Plane}
}

// Frame names the frame of coordinates on the sky, unless they are right ascension and declination.
func (c *Set) Frame() string {
	if !c.Has(role.X) {
		return c.DeclaredFrame
	}
	return c.frameOf(c.Of[role.X]).name
}

// axisNames are what tells the two columns of a position apart. The rest of their names is the same.
var axisNames = [][2]string{
	{"longitude", "latitude"}, {"long", "lat"}, {"lon", "lat"}, {"lng", "lat"},
	{"rightascension", "declination"}, {"ra", "dec"}, {"ra", "de"}, {"ra", "decl"}, {"alpha", "delta"},
	{"lambda", "beta"}, {"easting", "northing"}, {"east", "north"}, {"x", "y"}, {"l", "b"},
}

// pair is two columns whose names differ only by their axis, as site_lon and site_lat do.
type pair struct {
	x, y int
	frame
	// rest is what the two keys have in common.
	rest string
}

// pairs returns all pairs, in the order of their x.
func (c *Set) pairs() (found []pair) {
	byKey := map[string][]int{}
	for column, n := range c.Names {
		byKey[n.Key] = append(byKey[n.Key], column)
	}
	for x := range c.Names {
		if p, ok := c.pairAt(x, byKey); ok {
			found = append(found, p)
		}
	}
	return found
}

func (c *Set) pairAt(x int, byKey map[string][]int) (pair, bool) {
	own := c.Names[x]
	for _, axes := range axisNames {
		for at := range len(own.Key) {
			before := own.Key[:at]
			after, found := strings.CutPrefix(own.Key[at:], axes[0])
			if !found {
				continue
			}
			others := byKey[before+axes[1]+after]
			if len(others) == 0 {
				continue
			}
			// Of y [px] and y [nm], x [nm] goes with the second.
			best := slices.IndexFunc(others, func(y int) bool { return c.Names[y].unit == own.unit })
			return pair{x, others[max(0, best)], c.frameOf(x), before + after}, true
		}
	}
	return pair{}, false
}

// partner returns the column that makes a pair with the one that plays x or y, or Absent.
func (c *Set) partner(r role.Role, column int) int {
	for _, p := range c.pairs() {
		if r == role.X && p.x == column {
			return p.y
		}
		if r == role.Y && p.y == column {
			return p.x
		}
	}
	return Absent
}

// planarRest matches what may stand beside x and y in the names of a position. Most such pairs are something else,
// such as vx and vy.
var planarRest = regexp.MustCompile(`^(coord|coordinate|cent(er|re|roid)|c|pos|position|pix|px|pixel|image|win|` +
	`point|site|` +
	`utm|proj|projected|grid|map|world|raw|corrected|orig|original|\d)*$`)

// sphericalRest matches what makes a pair of angles no position.
var sphericalRest = regexp.MustCompile(`^(d|e|s|v|mu|min|max|lo|hi|se|sd)$|pm|err|unc|sig|std|var|cor|off|delta|` +
	`diff|res|size|span|prec|acc`)

// isPosition reports whether a pair seems to say where something is.
func (c *Set) isPosition(p pair) bool {
	hasDigit := func(cells []string) bool { return strings.ContainsAny(cells[p.x], "0123456789") }
	switch {
	case len(c.Sample) > 0 && !slices.ContainsFunc(c.Sample,
		hasDigit), p.frame != c.frameOf(p.y), c.looksLikeError(p.x):
		return false
	case p.space == space.Plane:
		return planarRest.MatchString(p.rest) && strings.Contains(c.Names[p.x].Key, "x") ||
			mentions(c.Header[p.x], "easting")
	}
	return p.name != "" || !sphericalRest.MatchString(p.rest)
}

// choosePair returns the settings that make a pair the position.
func (c *Set) choosePair(p pair) advice.Settings {
	settings := append(c.choose(role.X, p.x), c.choose(role.Y, p.y)...)
	if p.weak {
		settings = append(settings, advice.Set("Sky", "")...)
	}
	return settings
}

// IsFrame reports whether a name is that of another frame on the sky.
func IsFrame(name string) bool {
	for _, f := range skyFrames {
		if f.name == name {
			return true
		}
	}
	return false
}
