package datasets

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/text"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// Options say how to read a file. The zero value suits most files.
type Options struct {
	// ID names the columns or properties that together identify a point.
	ID []string
	// X, Y, R, Sigma, W and WKT name the columns or properties of the
	// coordinates, radius, standard deviation, weight and well-known text, where
	// their names are unusual. These and ID also take a column's number, counted
	// from 1, or "none".
	X, Y, R, Sigma, W, WKT string
	// SemiMajor and SemiMinor name the columns of an ellipse's half axes. The major
	// one's direction is in Angle, in degrees counterclockwise from +x, or in
	// Azimuth, in degrees from +y (north) toward +x (east).
	SemiMajor, SemiMinor, Angle, Azimuth string
	// SigmaX, SigmaY and Corr name the columns of a Gaussian's standard deviations
	// along x and y, and of their correlation.
	SigmaX, SigmaY, Corr string
	// Exists names the column of the probability that a point exists.
	Exists string
	// Planar takes longitude and latitude as plain x and y. Geographic takes x and
	// y as longitude and latitude, and Sky as right ascension and declination.
	Planar, Geographic, Sky bool
	// Unit is the unit of the radii and axes, such as m, km, nmi or arcsec. By default
	// the column's name or its publisher tells. Failing that it is km on the globe,
	// arcsec on the sky, and that of the coordinates in the plane.
	Unit string
	// MissingValues are marks for a missing number, beside the usual ones such as NA.
	MissingValues []string
	// BadRows says what becomes of a row or feature that cannot be read: "error" (the default) or "skip".
	BadRows string
	// Box, if not nil, keeps only the points that [Scene.Within] would. The faults of the others do not matter.
	Box *r2.Box
	// MissingRadius says what becomes of a row without a radius: "skip" (the
	// default), "error", or a number to use, in the unit of the other radii.
	MissingRadius string
	// Confidence, if positive, is the probability that a point lies within its
	// given radius or ellipse. The point becomes a Gaussian cut off at Cutoff standard
	// deviations (0 means 4).
	Confidence, Cutoff float64
	// Decimal is the decimal mark, "point" or "comma", where the file does not show it.
	Decimal string
	// Encoding names the character encoding, where it is not UTF-8, UTF-16 or Windows-1252.
	Encoding string
	// Comment starts a comment line in a table: "#" by default, or "none".
	Comment string
	// ForQueries tells [ReadQueries] that the options are those of its own file, and not the scene's.
	ForQueries bool
	// Warn, if not nil, hears of whatever was left out or assumed.
	Warn func(message string)
	// Spell, if not nil, words the settings that errors and warnings suggest, for example as the
	// flags of a command. Settings that go together come together. By default they are worded as fields.
	Spell func(settings ...Setting) string
}

// Setting is advice in a message: Option is the name of a field of [Options], and Value, if not empty, what to set it
// to.
type Setting = advice.Setting

// skip leaves a row out.
const skip = "skip"

var decimalMarks = map[string]byte{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}

// Validate reports an option that no file could make sense of.
func (o Options) Validate() error { return advice.Spelling(o.Spell).Fix(o.validate()) }

func (o Options) validate() error {
	_, knownMark := decimalMarks[o.Decimal]
	switch {
	case o.Planar && o.Geographic:
		return advice.Errorf("{Planar} and {Geographic} exclude each other")
	case o.Sky && (o.Planar || o.Geographic):
		return advice.Errorf("{Sky} excludes {Planar} and {Geographic}")
	case o.Angle != "" && o.Azimuth != "" && o.Angle != option.None && o.Azimuth != option.None:
		return advice.Errorf("{Angle} and {Azimuth} exclude each other")
	case o.Unit != "" && units.Named[strings.ToLower(o.Unit)].Quantity == 0:
		return advice.Errorf("unknown {Unit} %q: use km, m, cm, mm, um, nm, ft, mi, nmi, deg, arcmin, arcsec or mas",
			o.Unit)
	case o.BadRows != "" && o.BadRows != "error" && o.BadRows != skip:
		return advice.Errorf("unknown {BadRows} %q: use error or skip", o.BadRows)
	case !(0 <= o.Confidence && o.Confidence <= 1):
		return advice.Errorf("{Confidence} %v is not a probability: write 68%% as 0.68", o.Confidence)
	case o.Cutoff != 0 && !(0.01 <= o.Cutoff && o.Cutoff <= 100):
		return advice.Errorf("{Cutoff} %v is not between 0.01 and 100", o.Cutoff)
	case !knownMark:
		return advice.Errorf("unknown {Decimal} %q: use point or comma", o.Decimal)
	}
	if o.Encoding != "" {
		if _, err := text.Encoding(o.Encoding); err != nil {
			return err
		}
	}
	_, _, err := o.defaultRadius()
	return err
}

// defaultRadius returns the number in MissingRadius, if it holds one.
func (o Options) defaultRadius() (r float64, ok bool, err error) {
	if o.MissingRadius == "" || o.MissingRadius == skip || o.MissingRadius == "error" {
		return 0, false, nil
	}
	if r, err = strconv.ParseFloat(o.MissingRadius, 64); err != nil || !(0 <= r && r <= uncertain.MaxMagnitude) {
		return 0, false, advice.Errorf("{MissingRadius} %q is not skip, error or a radius", o.MissingRadius)
	}
	return r, true, nil
}

// space returns the space that the options ask for, if any.
func (o Options) space() space.Space {
	switch {
	case o.Planar:
		return space.Plane
	case o.Sky:
		return space.Sky
	case o.Geographic:
		return space.Globe
	}
	return space.Unstated
}

// resolve fills in what valid options leave open, and makes warnings name the file.
func (o Options) resolve(name string) option.Set {
	set := option.Set{
		ID: o.ID, Space: o.space(), Unit: o.Unit, MissingValues: o.MissingValues, Box: o.Box, ForQueries: o.ForQueries,
		SkipBadRows: o.BadRows == skip, RadiusRequired: o.MissingRadius == "error",
		Confidence: o.Confidence, Cutoff: cmp.Or(o.Cutoff, 4), Decimal: decimalMarks[o.Decimal], Encoding: o.Encoding,
		Columns: [role.Count]string{
			role.X: o.X, role.Y: o.Y, role.R: o.R, role.Sigma: o.Sigma, role.W: o.W, role.WKT: o.WKT,
			role.SemiMajor: o.SemiMajor, role.SemiMinor: o.SemiMinor, role.Angle: o.Angle, role.Azimuth: o.Azimuth,
			role.SigmaX: o.SigmaX, role.SigmaY: o.SigmaY, role.Corr: o.Corr, role.Exists: o.Exists,
		},
	}
	if radius, given, _ := o.defaultRadius(); given {
		set.DefaultRadius = &radius
	}
	if o.Comment != option.None {
		set.Comment = cmp.Or(o.Comment, "#")
	}
	set.Warnf = func(format string, args ...any) {
		if o.Warn != nil {
			o.Warn(name + ": " + advice.Spelling(o.Spell).Sprintf(format, args...))
		}
	}
	return set
}

// fault names the file in an error, and words its advice.
func (o Options) fault(name string, err error) error {
	return advice.Spelling(o.Spell).Fix(fmt.Errorf("%s: %w", name, err))
}
