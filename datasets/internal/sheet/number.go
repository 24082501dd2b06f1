package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"example.com/pnn/internal/advice"
)

// Decimal reads numbers that share one decimal mark.
type Decimal struct {
	// Mark is '.' or ',', or 0 until a number shows it.
	Mark  byte
	Warnf advice.Warnf
	// guess is asked for the mark when a number with this character leaves it open.
	guess  func(seen byte) byte
	warned bool
}

var (
	signs = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")
	// numberForms match a number under each decimal mark, with or without thousands.
	numberForms = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}((,\d{3})+|( \d{3})+|('\d{3})+))(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`),
		',': regexp.MustCompile(`^[-+]?((\d+|[1-9]\d{0,2}((\.\d{3})+|( \d{3})+|('\d{3})+))(,\d+)?|,\d+)([eE][-+]?\d+)?$`),
	}
	toPlain = map[byte]*strings.Replacer{
		'.': strings.NewReplacer(",", "", " ", "", "'", ""),
		',': strings.NewReplacer(".", "", " ", "", "'", "", ",", "."),
	}
	markNames = map[byte]string{'.': "point", ',': "comma"}
)

// Parse returns the finite float64 nearest to the number in cell.
func (d *Decimal) Parse(cell string) (float64, error) {
	if v, ok := d.parsePlain(cell); ok {
		return v, nil
	}
	number := tidy(cell)
	point, comma := readings(number)
	switch {
	case !point && !comma && isNonFinite(number):
		return 0, fmt.Errorf("%.40q is not a finite number", cell)
	case !point && !comma:
		return 0, fmt.Errorf("%.40q is not a number", cell)
	case !strings.ContainsAny(number, ".,"):
		return convert(number, '.')
	case d.Mark == 0 && point && comma:
		if d.Mark = d.guessFrom(number[len(number)-4]); d.Mark == 0 {
			return 0, advice.Errorf("%.40q may have a decimal mark or a thousands mark: settle it with {Decimal point} or {Decimal comma}", cell)
		}
	case d.Mark == 0:
		d.Mark = markOf(point)
	case point != comma && d.Mark != markOf(point):
		return 0, advice.Errorf("%.40q has a decimal %s, but the decimal mark so far is the %s: use one mark, and name it with {Decimal}",
			cell, markNames[markOf(point)], markNames[d.Mark])
	}
	v, err := convert(number, d.Mark)
	if point && comma && !d.warned && strings.IndexByte(number, d.Mark) < 0 {
		d.warned = true
		d.Warnf("%.40q is read as %v, since the decimal mark is the %s (see {Decimal})", cell, v, markNames[d.Mark])
	}
	return v, err
}

// parsePlain is the quick way for digits with at most the known decimal mark.
func (d *Decimal) parsePlain(cell string) (float64, bool) {
	for i := range len(cell) {
		if c := cell[i]; (c < '0' || c > '9') && c != '-' && c != '+' && c|0x20 != 'e' && (c != d.Mark || c == 0) {
			return 0, false
		}
	}
	if d.Mark == ',' {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	v, err := strconv.ParseFloat(cell, 64)
	return v, err == nil
}

func (d *Decimal) guessFrom(seen byte) byte {
	if d.guess != nil {
		return d.guess(seen)
	}
	if seen == '.' {
		return '.'
	}
	return 0
}

// guessDecimal looks ahead for a number that only one mark can explain.
func (t *Table) guessDecimal(seen byte) byte {
	if seen == '.' && (t.separator == ',' || t.separator == space) {
		return '.'
	}
	other := false
	for _, row := range append([]Row{{Cells: t.cells}}, t.Sample(maxPreamble)...) {
		for _, column := range t.Numeric {
			number := tidy(row.Cells[column])
			if point, comma := readings(number); point != comma {
				return markOf(point)
			}
			other = other || (strings.ContainsAny(number, ".,") && strings.IndexByte(number, seen) < 0)
		}
	}
	// Semicolons separate cells where the comma is the decimal mark.
	if !other && (seen == '.' || t.separator == ';') {
		return seen
	}
	return 0
}

func tidy(cell string) string { return strings.TrimSpace(signs.Replace(width.Narrow.String(cell))) }

// readings reports under which decimal marks number is one.
func readings(number string) (point, comma bool) {
	point, comma = numberForms['.'].MatchString(number), numberForms[','].MatchString(number)
	if point && comma && strings.ContainsAny(number, "eE") { // nobody groups the digits before an exponent
		return !strings.Contains(number, ","), !strings.Contains(number, ".")
	}
	return point, comma
}

func markOf(point bool) byte {
	if point {
		return '.'
	}
	return ','
}

func convert(number string, mark byte) (float64, error) {
	v, err := strconv.ParseFloat(toPlain[mark].Replace(number), 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a finite number", number)
	}
	return v, nil
}

func isNonFinite(number string) bool {
	v, err := strconv.ParseFloat(strings.ReplaceAll(number, "∞", "inf"), 64)
	return errors.Is(err, strconv.ErrRange) || math.IsNaN(v) || math.IsInf(v, 0)
}

// IsNumber reports whether cell is a number under some decimal mark, finite or not.
func IsNumber(cell string) bool {
	if len(cell) > 400 {
		return false
	}
	number := tidy(cell)
	point, comma := readings(number)
	return point || comma || isNonFinite(number)
}

func countNumbers(cells []string) int {
	n := 0
	for _, cell := range cells {
		if IsNumber(cell) {
			n++
		}
	}
	return n
}

// IsMissing reports whether cell is one of the usual ways to write "no value".
func IsMissing(cell string) bool {
	return len(cell) <= 4 && slices.ContainsFunc([]string{"", "NA", "N/A", "#N/A", "<NA>", "null", "none", `\N`, "-", "?"},
		func(mark string) bool { return strings.EqualFold(cell, mark) })
}

// IsNaN reports whether cell is NaN, as numerical programs write a missing number.
func IsNaN(cell string) bool { return strings.EqualFold(strings.TrimLeft(cell, "+-"), "nan") }

var sexagesimal = regexp.MustCompile(`^[-+−]?\d{1,3}[:hd°] ?\d\d?(\.\d*)?([:m'′] ?\d\d?(\.\d*)?)?[ms'′"″]? ?[NSEW]?$`)

// IsSexagesimal reports whether cell looks like an angle in sixtieths, such as 12:30:49.4 or 45°30'36"S.
func IsSexagesimal(cell string) bool { return sexagesimal.MatchString(cell) }
