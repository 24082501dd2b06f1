package datasets

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
)

// LengthUnit returns the unit in which the scene's user counts lengths, and its
// size in the scene's own lengths. That is Unit, or else km on the globe and
// arcsec on the sky. In the plane the size is 1, and the name may be empty.
func (s Scene) LengthUnit() (name string, size float64) {
	if !s.Geographic {
		return s.Unit, 1
	}
	u, known := units.Named[s.Unit]
	if !known {
		if u = units.Named["km"]; s.Sky {
			u = units.Named["arcsec"]
		}
	}
	return u.Name, u.In(units.Named["km"]).Of(1)
}

// ParseLength reads a length such as "500m" or "2 arcsec", or a plain number in
// the [Scene.LengthUnit], and returns it in the scene's own lengths.
func (s Scene) ParseLength(text string) (float64, error) {
	end := strings.LastIndexAny(text, "0123456789.") + 1
	value, err := strconv.ParseFloat(strings.TrimSpace(text[:end]), 64)
	if err != nil || value < 0 {
		return 0, fmt.Errorf("%.40q is not a length, such as 2.5 or 500m", text)
	}
	own, _ := s.LengthUnit()
	written := strings.TrimSpace(text[end:])
	name := strings.ToLower(strings.ReplaceAll(written, " ", ""))
	if name == "" && !s.Geographic {
		return value, nil
	}
	from, to := units.Named[cmp.Or(name, own)], units.Named[s.Unit]
	if s.Geographic {
		to = units.Named["km"]
	}
	isGlobe := s.space() == space.Globe
	switch {
	case written == "NM" && isGlobe:
		from = units.Named["nmi"]
	case name == "nm" && (isGlobe || written != "nm" && to.Quantity == units.Length &&
		to.Size >= units.Named["m"].Size):
		return 0, fmt.Errorf("%.40q would be nanometres: write nmi for nautical miles", text)
	case written == "Mm":
		return 0, fmt.Errorf("%.40q could be millimetres or megametres: write mm or km", text)
	case from.Quantity == 0:
		return 0, fmt.Errorf("%.40q has an unknown unit", text)
	case to.Quantity == 0:
		return 0, fmt.Errorf("%.40q has a unit, but the scene's coordinates have none: give a plain number", text)
	case !from.Convertible(to) || (s.Sky && from.Quantity != units.Arc):
		return 0, fmt.Errorf("%.40q cannot be given in %s, the scene's unit", text, own)
	}
	return from.In(to).Of(value), nil
}
