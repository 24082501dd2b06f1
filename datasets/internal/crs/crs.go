// Package crs tells from the name or code of a coordinate reference system whether it is a plane.
package crs

import (
	"regexp"
	"slices"
	"strconv"

	"example.com/pnn/datasets/internal/space"
)

// System is a coordinate reference system, as far as it matters here. The zero value is none.
type System struct {
	Space space.Space
	// Mercator says that the plane's lengths are those on the ground only at the equator.
	Mercator bool
	// Unknown is the name of a system that is only taken for a plane.
	Unknown string
}

var (
	crsCode = regexp.MustCompile(`(?i)(?:epsg|esri)\b.*?(\d{4,6})\D*$|^(\d{4,6})$`)
	// wktKind finds the first system with x and y in well-known text, within a compound or bound one too.
	wktKind = regexp.MustCompile(`(?i)\b(?:(PROJ(?:CS|CRS|ECTEDCRS))|GEOGCS|GEOG(?:RAPHIC)?CRS|GEOD(?:ETIC)?CRS)\s*[[(]`)
	// laterParts are the heights or times that follow in "EPSG:4326+5773", a compound URN, or a compound address.
	laterParts = regexp.MustCompile(`(?is)(\d)\s*(?:\+\s*(?:[a-z]+:+)?\d|,\s*crs:|&(?:amp;)?2=|\]\s*\]\s*,\s*VERT).*|("\s*\]\s*\])\s*,\s*VERT.*`)
	crsText    = regexp.MustCompile(`(?i)CRS:?(84|83|27)|proj=(longlat|latlong)|^GCS_|^(WGS|NAD|ETRS|GDA|JGD|CGCS|SIRGAS)[ _]?\d+$`)
)

// mercatorCodes are World Mercator, and Web Mercator under its present and former codes.
var mercatorCodes = []int{3395, 3857, 3785, 102100, 102113, 900913}

// Named returns the system with a name, an address or well-known text. Of a compound one, only x and y count.
func Named(name string) System {
	if name == "" {
		return System{}
	}
	horizontal := laterParts.ReplaceAllString(name, "$1$2")
	kind := wktKind.FindStringSubmatch(horizontal)
	projected := kind != nil && kind[1] != ""
	if !projected && (kind != nil || crsText.MatchString(horizontal)) {
		return System{Space: space.Globe}
	}
	if match := crsCode.FindStringSubmatch(horizontal); match != nil {
		code, _ := strconv.Atoi(match[1] + match[2])
		system := Coded(code)
		if projected { // The last code may be that of the datum.
			system.Space = space.Plane
		}
		return system
	}
	return System{Space: space.Plane, Unknown: name}
}

// Coded returns the system with an EPSG or Esri code, or an SRID.
func Coded(code int) System {
	i, found := slices.BinarySearch(geographicCodes, code)
	switch {
	case code <= 0:
		return System{}
	case found || i%2 == 1:
		return System{Space: space.Globe}
	}
	return System{Space: space.Plane, Mercator: slices.Contains(mercatorCodes, code)}
}
