package units

import (
	"errors"
	"strconv"
	"strings"
)

const inch = 72

// Length reads a length on paper, such as "3.5in", and returns it in points.
func Length(text string) (float64, error) {
	for unit, points := range map[string]float64{"pt": 1, "in": inch, "cm": inch / 2.54, "mm": inch / 25.4} {
		digits, found := strings.CutSuffix(text, unit)
		number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
		if found && err == nil && number > 0 {
			return number * points, nil
		}
	}
	return 0, errors.New("use a length in pt, in, cm or mm, such as 3.5in")
}

// CheckWidth refuses a printed width, in points, that leaves no room for text or fits no paper.
func CheckWidth(points float64) error {
	if !(2.5*inch <= points && points <= 24*inch) {
		return errors.New("the width must be between 2.5 and 24 inches")
	}
	return nil
}
