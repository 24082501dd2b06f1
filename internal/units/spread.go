package units

import (
	"math"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
)

// Unit is a multiple of a quantity's base unit.
type Unit struct {
	Name string
	Size float64
}

// The units of time and memory, ascending.
var (
	Time   = []Unit{{"ns", 1e-9}, {"µs", 1e-6}, {"ms", 1e-3}, {"s", 1}}
	Memory = []Unit{{"B", 1}, {"kB", 1e3}, {"MB", 1e6}, {"GB", 1e9}}
)

// For returns the unit in which values from least to most take the fewest digits: the largest in which
// the least is at least 0.1 and the most at least 1, or a larger one if the most would pass five digits.
func For(all []Unit, least, most float64) Unit {
	best := all[0]
	for _, unit := range all[1:] {
		if least >= 0.1*unit.Size && most >= unit.Size || most >= 1e5*best.Size {
			best = unit
		}
	}
	return best
}

const (
	// plainDigits are shown of a value without a spread, and mostDigits of any, besides those of its whole part.
	plainDigits, mostDigits = 3, 4
	// A value outside these is written with a power of ten.
	leastPlain, mostPlain = 1e-4, 1e12
)

// WithSpread writes "mean ± sd". Both end at the first digit of sd, or at its second if the first is a 1.
// A mean with an sd of 0 has three digits, or all of them if it is whole.
func WithSpread(mean, sd float64) string {
	size := max(math.Abs(mean), sd)
	if size != 0 && (size < leastPlain || size >= mostPlain) {
		power := magnitude(size)
		digits := WithSpread(mean/math.Pow10(power), sd/math.Pow10(power))
		if strings.Contains(digits, "±") {
			digits = "(" + digits + ")"
		}
		return digits + "×10" + Superscript(power)
	}
	place := min(0, magnitude(size)-plainDigits+1)
	switch {
	case sd > 0:
		// Halving moves an sd that starts with a 1 down one place.
		place = max(magnitude(sd/1.95), min(0, magnitude(size)-mostDigits+1))
	case mean == math.Round(mean):
		place = 0
	}
	switch {
	case sd == 0:
		return rounded(mean, place)
	case math.Round(sd/math.Pow10(place)) == 0:
		return WithSpread(mean, 0)
	}
	return rounded(mean, place) + " ± " + rounded(sd, place)
}

// magnitude returns the place of a positive value's first digit: 0 for the units.
func magnitude(v float64) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 12, 64), "e")
	place, _ := strconv.Atoi(exponent)
	return place
}

// rounded writes a value down to the digit of 10^place.
func rounded(v float64, place int) string {
	step := math.Pow10(place)
	v = math.Round(v/step) * step
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'f', max(0, -place), 64), ".")
	number, _ := strconv.ParseInt(whole, 10, 64)
	text := strings.TrimSuffix(humanize.Comma(number)+"."+fraction, ".")
	if v < 0 {
		return "−" + text
	}
	return text
}

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// Superscript writes an exponent.
func Superscript(power int) string { return superscripts.Replace(strconv.Itoa(power)) }
