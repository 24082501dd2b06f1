package columns

import (
	"strings"
	"testing"
)

func TestPairsDifferOnlyByTheirAxis(t *testing.T) {
	// Each header has these positions, as x/y and the frame's name.
	for header, want := range map[string]string{
		"x,y,vx,vy,max,may":                 "x/y",
		"y [px],y [nm],x [nm]":              "x [nm]/y [nm]",
		"site_lat,site_lon,lon_err,lat_err": "site_lon/site_lat",
		"ra,dec,pmra,pmdec,e_RA,e_DE":       "ra/dec",
		"X,dec,GLON,GLAT":                   "GLON/GLAT galactic",
		"ecl_lon,ecl_lat,RA1950,DE1950":     "ecl_lon/ecl_lat ecliptic; RA1950/DE1950 B1950",
	} {
		c := New(strings.Split(header, ","))
		var found []string
		for _, p := range c.pairs() {
			if c.isPosition(p) {
				found = append(found, strings.TrimSpace(c.Header[p.x]+"/"+c.Header[p.y]+" "+p.name))
			}
		}
		if got := strings.Join(found, "; "); got != want {
			t.Errorf("%s: the positions are %q, want %q", header, got, want)
		}
	}
}
