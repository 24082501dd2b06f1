package crs

import (
	"testing"

	"example.com/pnn/datasets/internal/space"
)

func TestOnlyTheHorizontalPartOfASystemCounts(t *testing.T) {
	const (
		address    = "http://www.opengis.net/def/crs"
		geographic = `GEOGCS["WGS 84",DATUM["WGS_1984"],AUTHORITY["EPSG","4326"]]`
		vertical   = `,VERT_CS["EGM96",AUTHORITY["EPSG","5773"]]]`
	)
	globe, plane, mercator := System{Space: space.Globe}, System{Space: space.Plane}, System{Space: space.Plane, Mercator: true}
	for name, want := range map[string]System{
		"EPSG:4326+5773":      globe,
		"EPSG:4326+EPSG:5773": globe,
		"EPSG:32633+4979":     plane,
		"EPSG:3857 + 5773":    mercator,
		"EPSG:9707":           globe,
		"urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773":                                        globe,
		"urn:ogc:def:crs,crs:EPSG:6.3:27700,crs:EPSG:6.3:5701":                                 plane,
		"urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5773":                                     globe,
		address + "-compound?1=" + address + "/EPSG/0/4258&2=" + address + "/EPSG/0/5730":      globe,
		`COMPD_CS["both",` + geographic + vertical:                                             globe,
		`COMPD_CS["both",PROJCS["web",` + geographic + `,AUTHORITY["EPSG","3857"]]` + vertical: mercator,
		`PROJCS["own",` + geographic + `,PROJECTION["Transverse_Mercator"]]`:                   plane,
		`COMPOUNDCRS["both",GEOGCRS["WGS 84",ID["EPSG",4326]],VERTCRS["h",ID["EPSG",5773]]]`:   globe,
	} {
		if got := Named(name); got != want {
			t.Errorf("%s is %+v, want %+v", name, got, want)
		}
	}
}
