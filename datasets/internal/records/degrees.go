package records

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// coordinate also reads degrees with their sign and hemisphere, as in 80.2°W, and in sixtieths.
func (f *cellReader) coordinate(at cell, r role.Role) (float64, error) {
	v, err := f.number(at)
	if err == nil {
		return f.scale[r-role.X].Of(v), nil
	}
	if f.space == space.Sky {
		if v, ok := sexagesimal(at.text, r == role.X); ok {
			return v, nil
		}
	}
	plus, minus := "E", "W"
	if r == role.Y {
		plus, minus = "N", "S"
	}
	degrees, negative := strings.CutSuffix(at.text, minus)
	if !negative {
		degrees = strings.TrimSuffix(at.text, plus)
	}
	v, again := f.parse(strings.TrimRight(degrees, "° "))
	if again != nil && f.space == space.Globe && strings.ContainsAny(degrees, "°:") {
		if whole, ok := sexagesimal(strings.TrimSpace(degrees), false); ok {
			v, again = whole, nil
		}
	}
	switch {
	case again != nil && !f.space.IsSphere() && sheet.IsSexagesimal(at.text):
		return 0, advice.Errorf("%w: add {Sky} if it is a right ascension or declination, or else {Geographic}", err)
	case again != nil && strings.Contains(at.text, "°"):
		return 0, fmt.Errorf("%w: write decimal degrees", err)
	case again != nil || (v < 0 && degrees != at.text): // -80W could be either
		return 0, err
	case negative:
		return -v, nil
	}
	return v, nil
}

var sixtieths = regexp.MustCompile(`^([-+−]?)(\d{1,3})([ :hd°]) *([0-5]?\d(?:\.\d*)?)` +
	`(?:[ :m'′] *([0-5]?\d(?:\.\d*)?)[s"″]?|[m'′]?)$`)

// sexagesimal reads a right ascension such as 12:30:49.4 in hours, or an angle such as +12 23 28 in degrees.
func sexagesimal(text string, inHours bool) (degrees float64, ok bool) {
	match := sixtieths.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	var parts [3]float64
	for i, digits := range []string{match[2], match[4], match[5]} {
		parts[i], _ = strconv.ParseFloat(digits, 64) // seconds that are not there are 0
	}
	seconds := (parts[0]*60+parts[1])*60 + parts[2]
	if match[1] != "" && match[1] != "+" {
		seconds = -seconds
	}
	if inHours && match[3] != "d" && match[3] != "°" {
		return seconds / 240, 0 <= seconds && parts[0] <= 24
	}
	return seconds / 3600, match[3] != "h"
}

// ParsePlace reads two coordinates as they may stand in a table.
func ParsePlace(x, y string, in space.Space) (uncertain.Vec, error) {
	f := cellReader{space: in, parse: (&sheet.Decimal{Mark: '.', Warnf: func(string, ...any) {}}).Parse}
	var at [2]float64
	for i, text := range []string{x, y} {
		var err error
		if at[i], err = f.coordinate(cell{text: text}, role.X+role.Role(i)); err != nil {
			return uncertain.Vec{}, err
		}
	}
	if in.IsSphere() {
		at[0] = space.Wrap(at[0])
	}
	return uncertain.Vec{X: at[0], Y: at[1]}, nil
}
