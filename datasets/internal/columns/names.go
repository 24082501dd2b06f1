package columns

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/units"
)

// synonyms lists the names of each role in tiers, the surest first.
var synonyms = [role.Count][]string{
	role.ID: {"id", "gbifid", "occurrenceid", "pointid eventid objectid queryid identifier", "name label point"},
	role.X: {"x xcoord xcoordinate coordx centerx centrex cx easting " + longitudes, rightAscensions,
		"raj2000 alphaj2000"},
	role.Y: {"y ycoord ycoordinate coordy centery centrey cy northing " + latitudes, declinations,
		"dej2000 decj2000 deltaj2000"},
	role.R: {"r radius horizontalerror coordinateuncertainty",
		"horizontalaccuracy accuracy uncertainty rad radii"},
	role.Sigma:     {"sigma σ", "sd std stdev stddev standarddeviation"},
	role.SemiMajor: {"semimajor semimajoraxis", "smaj smajor"},
	role.SemiMinor: {"semiminor semiminoraxis", "smin sminor"},
	role.Angle:     {"angle"},
	role.Azimuth:   {"azimuth", "pa positionangle posang"},
	role.SigmaX:    {"sigmax σx", "xsigma sdx stdx xsd xstd"},
	role.SigmaY:    {"sigmay σy", "ysigma sdy stdy ysd ystd"},
	role.Corr:      {"corr correlation corrxy xycorr", "rho rhoxy"},
	role.Cutoff:    {"cutoff"},
	role.W:         {"w weight weights prob probability probabilities", "p wt"},
	role.Exists:    {"exists"},
	role.WKT:       {"wkt wktlonlat wktradec wktgeom", "geometry geom thegeom polygon wkbgeometry"},
}

// The keys of the coordinates on the sphere.
const (
	longitudes      = "lon lng long longitude decimallongitude locationlong"
	latitudes       = "lat latitude decimallatitude locationlat"
	rightAscensions = "ra radeg raicrs rightascension"
	declinations    = "dec de decl decdeg dedeg deicrs decicrs declination"
)

// Name is a column's name, taken apart.
type Name struct {
	// Key is the name in lower case, without spacing, punctuation or unit.
	Key string
	// unit is what stood in brackets, or a known unit at the end.
	unit string
}

// ParseName reads "Radius (m)", "radius_m" and "radiusInMeters" alike.
func ParseName(text string) Name {
	parts, unit := splitName(text)
	key := strings.Join(parts, "")
	// in one letter case, it has no words to split
	if key == "coordinateuncertaintyinmeters" || key == "coordinateuncertaintyinmetres" {
		return Name{"coordinateuncertainty", "m"}
	}
	return Name{key, unit}
}

// splitName returns the words of a name, and its unit.
func splitName(text string) (parts []string, unit string) {
	if len(text) > 200 {
		return nil, ""
	}
	// A Darwin Core term may come with its prefix or its whole address.
	if text = strings.TrimPrefix(text, "dwc:"); strings.HasPrefix(text, "http://") ||
		strings.HasPrefix(text, "https://") {
		text = text[strings.LastIndexByte(text, '/')+1:]
	}
	if open := strings.IndexAny(text, "(["); open > 0 {
		text, unit = text[:open], strings.Join(Words(text[open:]), "")
	}
	parts = Words(text)
	last := len(parts) - 1
	if unit != "" || last < 1 || units.Named[parts[last]].Quantity == 0 {
		return parts, unit
	}
	// After anything but an angle, "rad" is more likely a radius.
	if parts[last] == "rad" && !IsAmong(parts[last-1], "angle azimuth pa ra dec "+longitudes+" "+latitudes) {
		return parts, ""
	}
	if last > 1 && parts[last-1] == "in" {
		return parts[:last-1], parts[last]
	}
	return parts[:last], parts[last]
}

// Words splits text at punctuation and before a capital, and lowers it.
func Words(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFC.String(text) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		if previous = r; !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

// Meaning is the role that a usual name gives.
type Meaning struct {
	Role role.Role
	tier int
}

// Meanings holds the meaning of each usual key.
var Meanings = func() map[string]Meaning {
	all := map[string]Meaning{}
	for r, tiers := range synonyms {
		for tier, keys := range tiers {
			for key := range strings.FieldsSeq(keys) {
				all[key] = Meaning{role.Role(r), tier}
			}
		}
	}
	return all
}()

// usual returns the columns with the best of the usual names for a role.
// Of two that differ in their unit, the one in pixels is the worse.
func usual(names []Name, r role.Role) []int {
	var best []int
	bestRank := math.MaxInt
	for i, n := range names {
		m, known := Meanings[n.Key]
		rank := 2 * m.tier
		if units.Named[n.unit].Quantity == units.Pixels {
			rank++
		}
		hasLength := units.Named[n.unit].Quantity != 0 && (r == role.ID || r == role.W) // w_mm is a width
		if known && m.Role == r && !hasLength && rank <= bestRank {
			if rank < bestRank {
				best, bestRank = nil, rank
			}
			best = append(best, i)
		}
	}
	return best
}

// IsAmong reports whether a list of words has the given one.
func IsAmong(word, list string) bool {
	for other := range strings.FieldsSeq(list) {
		if other == word {
			return true
		}
	}
	return false
}

// mentions reports whether a column's name has one of the keys in it, as "site_lat" has.
func mentions(text, keys string) bool {
	return slices.ContainsFunc(append(Words(text), ParseName(text).Key),
		func(word string) bool { return IsAmong(word, keys) })
}
