package assemble

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/records"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// placeholders are radii in metres that georeferencing tools fill in when the true one is unknown.
var placeholders = []float64{301, 999, 3036, 9999}

// sizes turns the radii, axes and standard deviations of a file into disks, ellipses and Gaussians.
type sizes struct {
	options option.Set
	columns *columns.Set
	// expected says that a single place is the centre of a shape, and not a location.
	expected   bool
	fallback   records.Optional
	confidence float64
	// fromSource says that the radii or axes are the columns of a known source.
	fromSource, zeroIsMissing bool
	// units holds the unit of each role, and scale converts it to the scene's.
	units [role.Count]string
	scale [role.Count]units.Ratio
	// assumed is the unit of lengths that name none on the sphere, be it the usual one or their source's.
	assumed string
	// sample holds the greatest length of each of the first rows, as the file has it.
	sample []float64
	// assumedForPlaces is the unit of planar coordinates that name none, if their lengths do.
	assumedForPlaces string
	// hasPlaceholders says that the radii are metres on the globe, and may come from a georeferencing tool.
	hasPlaceholders bool

	missing, noSigma, noEllipse, swapped, placeholder, zero, certain records.Tally
	directions                                                       directions
	// read says that some record had a size, and positive that it was not 0.
	read, positive bool
}

func newSizes(c *columns.Set, in space.Space, o option.Set) (s sizes, err error) {
	s = sizes{options: o, columns: c, confidence: o.Confidence}
	if o.DefaultRadius != nil {
		s.fallback = records.Given(*o.DefaultRadius)
	}
	s.expected = c.HasSize() || (s.fallback.Given && !c.Has(role.W))
	for _, r := range []role.Role{role.Sigma, role.SigmaX} {
		if o.Confidence > 0 && c.Has(r) {
			return s, advice.Errorf("{Confidence} sets sigma, but so does column %s: drop the first, or add %v",
				c.Title(r), r.Setting(option.None))
		}
	}
	if o.Confidence > 0 && !s.expected {
		return s, advice.Errorf("{Confidence} needs a radius: name its column with {R} (%s)", c.List())
	}
	if !s.expected {
		return s, nil
	}
	if c.MajorIsRadius || c.Has(role.SemiMajor) && c.Source.HasLength(c.Names[c.Of[role.SemiMajor]]) {
		s.confidence = cmp.Or(o.Confidence, c.Source.Confidence)
	}
	s.fromSource = slices.ContainsFunc(c.Used(role.R, role.SemiMajor),
		func(column int) bool { return c.Source.HasLength(c.Names[column]) })
	s.zeroIsMissing = s.fromSource && c.Source.ZeroIsMissing
	return s, cmp.Or(s.settleLengths(in), s.settleAngles())
}

// isGiven reports whether a record has anything that could be its size.
func (s *sizes) isGiven(r *records.Record) bool {
	return slices.ContainsFunc(role.Lengths, func(which role.Role) bool { return r.Values[which].Given })
}

// distribution returns the shape about a record's place, or nil if the record is left out.
func (s *sizes) distribution(r *records.Record) (uncertain.Distribution, error) {
	v := r.Values
	for _, which := range role.Lengths {
		if v[which].Value < 0 {
			return nil, negative(which, v[which].Value)
		}
		if s.zeroIsMissing && v[which].Value == 0 {
			v[which].Given = false
		}
		s.read, s.positive = s.read || v[which].Given, s.positive || v[which].Value > 0
	}
	greatest := max(v[role.R].Value, v[role.Sigma].Value, v[role.SemiMajor].Value, v[role.SigmaX].Value,
		v[role.SigmaY].Value)
	if greatest > 0 && len(s.sample) < columns.SampleRows {
		s.sample = append(s.sample, greatest)
	}
	if s.hasPlaceholders && slices.Contains(placeholders, v[role.R].Value) {
		s.placeholder.Add(r.Line)
	}
	for which := role.R; which <= role.SigmaY; which++ {
		v[which].Value = s.scale[which].Of(v[which].Value)
	}
	c := s.columns
	hasDirection := v[role.Angle].Given || v[role.Azimuth].Given || v[role.SemiMajor] == v[role.SemiMinor] ||
		(!c.Has(role.Angle) && !c.Has(role.Azimuth))
	switch {
	case v[role.SemiMajor].Given && v[role.SemiMinor].Given && hasDirection:
		return s.ellipse(r, &v), nil
	case v[role.SigmaX].Given && v[role.SigmaY].Given:
		return covarianceEllipse(r.At, v[role.SigmaX].Value, v[role.SigmaY].Value, v[role.Corr].Value,
			cmp.Or(v[role.Cutoff].Value, s.options.Cutoff))
	case v[role.R].Given || v[role.Sigma].Given:
		if (c.Has(role.SemiMajor) || c.Has(role.SigmaX)) && !c.OwnFormat {
			s.noEllipse.Add(r.Line)
		}
		if s.fromSource && v[role.R] == (records.Given(0)) {
			s.certain.Add(r.Line)
		}
	case s.fallback.Given:
		v[role.R] = records.Given(s.scale[role.R].Of(s.fallback.Value))
		s.positive = true
	case s.options.RadiusRequired:
		return nil, advice.Errorf("the radius is missing: see {MissingRadius}")
	case s.zeroIsMissing && r.Values[role.R].Given:
		s.zero.Add(r.Line)
		return nil, nil
	default:
		s.missing.Add(r.Line)
		return nil, nil
	}
	return s.round(r, v[role.R], v[role.Sigma]), nil
}

func negative(r role.Role, value float64) error {
	what := cmp.Or(map[role.Role]string{role.R: "the radius", role.W: "the weight"}[r], r.String())
	return advice.Errorf("%s %v is negative: if that marks a missing number, add %v",
		what, value, advice.Set("MissingValues", fmt.Sprint(value)))
}

func (s *sizes) round(r *records.Record, radius, sigma records.Optional) uncertain.Distribution {
	switch {
	case sigma.Given && sigma.Value == 0:
		return uncertain.Disk{Center: r.At}
	case sigma.Given && radius.Given:
		return uncertain.Gaussian{Center: r.At, R: radius.Value, Sigma: sigma.Value}
	case sigma.Given:
	case s.confidence > 0 && radius.Value > 0:
		sigma.Value = radius.Value / sigmasHolding(s.confidence, s.options.Cutoff)
	default:
		if s.columns.Has(role.Sigma) {
			s.noSigma.Add(r.Line)
		}
		return uncertain.Disk{Center: r.At, R: radius.Value}
	}
	return uncertain.Gaussian{Center: r.At, R: s.options.Cutoff * sigma.Value, Sigma: sigma.Value}
}

func (s *sizes) ellipse(r *records.Record, v *[role.Count]records.Optional) uncertain.Ellipse {
	e := uncertain.Ellipse{Center: r.At, SemiMajor: v[role.SemiMajor].Value, SemiMinor: v[role.SemiMinor].Value,
		Angle: v[role.Angle].Value, Cutoff: v[role.Cutoff].Value}
	s.directions.add(v[role.Angle].Value + v[role.Azimuth].Value) // only one is given
	if v[role.Azimuth].Given {
		e.Angle = 90 - v[role.Azimuth].Value
	}
	if e.SemiMinor > e.SemiMajor {
		e.SemiMajor, e.SemiMinor, e.Angle = e.SemiMinor, e.SemiMajor, e.Angle+90
		s.swapped.Add(r.Line)
	}
	if s.confidence > 0 && e.Cutoff == 0 {
		e.Cutoff = s.options.Cutoff
		growth := e.Cutoff / sigmasHolding(s.confidence, e.Cutoff)
		e.SemiMajor, e.SemiMinor = e.SemiMajor*growth, e.SemiMinor*growth
	}
	return e
}

// covarianceEllipse returns the Gaussian with the given deviations and correlation. Its axes are the covariance's
// eigenvectors.
func covarianceEllipse(center uncertain.Vec, x, y, corr, cutoff float64) (uncertain.Distribution, error) {
	if math.Abs(corr) > 1 {
		return nil, fmt.Errorf("the correlation %v is not between -1 and 1", corr)
	}
	major, minor, angle := max(x, y), min(x, y), 0.0
	if corr != 0 && minor > 0 {
		x, y := x/major, y/major // or their squares could overflow
		spread, covariance := (x-y)*(x+y)/2, corr*x*y
		root := math.Sqrt((x*x+y*y)/2 + math.Hypot(spread, covariance))
		// The smaller eigenvalue comes from the determinant, which has no cancellation.
		major, minor = major*root, min(major*root, minor*math.Sqrt((1-corr)*(1+corr))/root)
		angle = math.Atan2(covariance, spread) * (90 / math.Pi)
	} else if y > x {
		angle = 90
	}
	return uncertain.Ellipse{Center: center, SemiMajor: cutoff * major, SemiMinor: cutoff * minor, Angle: angle,
		Cutoff: cutoff}, nil
}

// sigmasHolding returns the t for which a round Gaussian, cut off at k sigma,
// has mass p within t sigma: it solves 1 − exp(−t²/2) = p·(1 − exp(−k²/2)).
func sigmasHolding(p, k float64) float64 {
	return min(k, math.Sqrt(-2*math.Log1p(p*math.Expm1(-k*k/2))))
}

// directions watches the ellipses' angles for signs of radians.
type directions struct {
	// fractional counts those that are no whole number.
	fractional int
	greatest   float64
}

func (d *directions) add(degrees float64) {
	if d.greatest = max(d.greatest, math.Abs(degrees)); degrees != math.Round(degrees) {
		d.fractional++
	}
}

// seemRadians is wrong for evenly spread degrees with probability (2π/180)^3, or 4e-5.
func (d directions) seemRadians() bool { return d.fractional >= 3 && d.greatest <= 2*math.Pi }

func (s *sizes) report(r *records.Report) {
	for _, which := range []role.Role{role.Angle, role.Azimuth} {
		if c := s.columns; s.directions.seemRadians() && c.Has(which) && c.Unit(which) == "" {
			s.options.Warnf("column %s is read in degrees, but never exceeds 2π: "+
				"if it is in radians, add (rad) to its name", c.Title(which))
		}
	}
	r.Note(s.certain, "read %s with a radius of 0 as certain: if 0 marks an unknown one, add {MissingValues 0}")
	r.Omit(s.missing, "row", "without a radius", "see {MissingRadius}")
	r.Omit(s.zero, "row", "without a radius, since 0 is not a valid one in "+s.columns.Source.Name,
		"see {MissingRadius}")
	r.Note(s.noSigma, "read %s without a sigma as uniform in a disk")
	r.Note(s.noEllipse, "read %s without an ellipse as round")
	r.Note(s.swapped, "found %s whose semi-minor axis is the longer: "+
		"the direction is still that of the column for the semi-major one")
	r.Note(s.placeholder, "found %s with a radius of 301, 999, 3036 or 9999 m, "+
		"which biodiversity data often has as a placeholder")
}
