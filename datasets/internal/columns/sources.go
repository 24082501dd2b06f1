package columns

import (
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/role"
)

// source is a publisher's kind of file. Columns go by their keys: see [ParseName].
type source struct {
	Name string
	// Meaning says what the sizes are taken to be.
	Meaning string
	// marks are the ways to know the source. Each lists columns that must all be there, and a|b is either.
	marks []string
	// id lists the columns that together name a point, in the same way.
	id string
	// columns lists the names of each role, the best first. For a size, a row takes the first that it fills.
	columns [role.Count]string
	// unit is that of the lengths, unless their names give one.
	unit string
	// confidence, if positive, is the probability that a point lies in its ellipse.
	Confidence float64
	// ZeroIsMissing says that a radius or semi-major axis of 0 stands for an unknown one.
	ZeroIsMissing bool
	// Measured says that the radii come from instruments, so that none is a placeholder.
	Measured bool
	// misleading lists columns whose names suggest a position's error, but which hold something else.
	misleading string
	Caveat     caveat
}

// caveat marks the rows of a source that are not what they seem.
type caveat struct {
	// column holds value in such rows. It does not matter in a file that has the column unless.
	column, Value, unless string
	// Warning has a %s for the rows.
	Warning string
}

// sources are tried in order.
var sources = []source{
	{
		Name:    "USGS earthquake catalogue",
		Meaning: "horizontalError is an error estimate in km, taken as the radius of a uniform disk",
		marks:   []string{"horizontalerror deptherror|magerror|magtype|mag|nst", "magtype dmin gap sig"},
		id:      "id",
		columns: [role.Count]string{role.X: "longitude", role.Y: "latitude", role.R: "horizontalerror"},
		unit:    "km",
		// The GeoJSON feeds give no error, and sig is an event's significance.
		misleading: "sig",
	},
	{
		Name: "Darwin Core",
		Meaning: "coordinateUncertaintyInMeters is the radius of a circle that holds the whole locality, " +
			"taken as a uniform disk; 0 is not valid",
		marks: []string{
			"decimallatitude decimallongitude",
			"coordinateuncertainty gbifid|occurrenceid|basisofrecord|scientificname|geodeticdatum",
		},
		id: "id|gbifid|occurrenceid",
		columns: [role.Count]string{role.X: "decimallongitude", role.Y: "decimallatitude",
			role.R: "coordinateuncertainty"},
		unit: "m", ZeroIsMissing: true,
		misleading: "coordinateprecision pointradiusspatialfit",
	},
	{
		Name: "iNaturalist",
		Meaning: "the positional accuracy is a radius in metres, taken as a uniform disk; " +
			"the public one allows for obscured coordinates",
		marks: []string{
			"positionalaccuracy|publicpositionalaccuracy latitude longitude",
			"positionalaccuracy|publicpositionalaccuracy qualitygrade|observedon|taxonid",
		},
		id: "id|observationuuid|uuid",
		columns: [role.Count]string{role.X: "longitude", role.Y: "latitude",
			role.R: "publicpositionalaccuracy positionalaccuracy"},
		unit: "m",
		Caveat: caveat{"coordinatesobscured", "true", "publicpositionalaccuracy",
			"the coordinates of %s are obscured, far beyond their positional accuracy: " +
				"export public_positional_accuracy too"},
	},
	{
		Name: "Movebank",
		Meaning: "each fix is uniform in its Argos error ellipse, " +
			"or else in a disk of its error radius or horizontal accuracy, in metres",
		marks: []string{
			"locationlong locationlat",
			"argoserrorradius|argossemimajor|eobshorizontalaccuracyestimate|locationerrornumerical " +
				"eventid|timestamp|individuallocalidentifier",
		},
		id: "eventid",
		columns: [role.Count]string{
			role.X: "locationlong", role.Y: "locationlat",
			role.R: "argoserrorradius eobshorizontalaccuracyestimate locationerrornumerical " +
				"gpshorizontalaccuracyestimate",
			role.SemiMajor: "argossemimajor", role.SemiMinor: "argossemiminor", role.Azimuth: "argosorientation",
		},
		unit: "m", ZeroIsMissing: true, Measured: true,
		misleading: "locationerrortext locationerrorpercentile",
		Caveat: caveat{"visible", "false", "",
			"kept %s that Movebank marks as outlying: remove those whose visible is false"},
	},
	{
		Name: "Argos",
		Meaning: "each fix is uniform in its error ellipse, or else in a disk of its error radius, in metres; " +
			"the ellipse is nominally the √2σ contour, so {Confidence 0.632} gives its Gaussian",
		marks: []string{
			"errorsemimajoraxis errorsemiminoraxis",
			"errorradius|ellipseorientation " + argosColumns,
			"errorradius semimajoraxis|semimajor ellipseorientation|orientation",
			"smaj smin eor",
		},
		columns: [role.Count]string{
			role.X: "longitude lon", role.Y: "latitude lat", role.R: "errorradius",
			role.SemiMajor: "errorsemimajoraxis semimajoraxis semimajor smaj",
			role.SemiMinor: "errorsemiminoraxis semiminoraxis semiminor smin",
			role.Azimuth:   "errorellipseorientation ellipseorientation orientation eor",
		},
		unit: "m", ZeroIsMissing: true, Measured: true,
	},
	{
		Name:    "OpenCellID",
		Meaning: "range is the cell's estimated reach in metres, taken as the radius of a uniform disk",
		marks:   []string{"mcc net|mnc cell|cid|cellid range"},
		id:      "radio mcc net|mnc area|lac|tac cell|cid|cellid",
		columns: [role.Count]string{role.R: "range"},
		unit:    "m", Measured: true,
	},
	{
		Name:    "ISC-GEM earthquake catalogue",
		Meaning: "the error ellipse, in km, is taken as the 90% contour of a Gaussian",
		marks:   []string{"smajax sminax strike", "semimajor90 semiminor90 errorstrike"},
		id:      "eventid|evid",
		columns: [role.Count]string{role.SemiMajor: "smajax semimajor90", role.SemiMinor: "sminax semiminor90",
			role.Azimuth: "errorstrike strike"},
		unit: "km", Confidence: 0.9, ZeroIsMissing: true,
	},
	{
		Name:    "ThunderSTORM",
		Meaning: "the lateral uncertainty is the σ of a round Gaussian; sigma is the spot's width, and is not used",
		marks: []string{
			"x y bkgstd",
			"x y uncertaintyxy frame|sigma|sigma1|intensity|uncertaintyz",
			"x y frame sigma|sigma1 intensity|uncertainty",
			"x y frame intensity uncertainty",
		},
		id:         "id",
		columns:    [role.Count]string{role.Sigma: "uncertaintyxy uncertainty"},
		misleading: "sigma sigma1 sigma2 sigmax sigmay bkgstd",
	},
	{
		Name: "Gaia",
		Meaning: "ra_error and dec_error are the σ of a Gaussian toward east and north, in milliarcseconds, " +
			"with correlation ra_dec_corr",
		marks: []string{
			"raerror decerror sourceid|designation|radeccorr|photgmeanmag|refepoch|parallaxerror|ruwe",
			"eraicrs edeicrs source|gaiadr3|dr3name|dr2name|edr3name|radecor|gmag",
		},
		id: "sourceid|source|designation|dr3name|dr2name",
		columns: [role.Count]string{
			role.X: "ra raicrs", role.Y: "dec deicrs",
			role.SigmaX: "raerror eraicrs", role.SigmaY: "decerror edeicrs", role.Corr: "radeccorr radecor",
		},
		unit: "mas",
	},
	{
		Name:    "Chandra Source Catalog",
		Meaning: "the error ellipse, in arcseconds, is the 95% contour of a Gaussian",
		marks:   []string{"errellipser0 errellipser1", "errellipser0 ra dec"},
		columns: [role.Count]string{
			role.X: "ra", role.Y: "dec",
			role.SemiMajor: "errellipser0", role.SemiMinor: "errellipser1", role.Azimuth: "errellipseang",
		},
		unit: "arcsec", Confidence: 0.95,
	},
}

// argosColumns are the names that Argos and the makers of its tags give to a transmitter and to a fix's class.
const argosColumns = "ptt|deployid|platformid|platformidno|locquality|locationquality|locationclass|argoslc|lc|lq|gdop"

// openCellIDHeader names the columns of OpenCellID's files for single countries, which have no header.
var openCellIDHeader = strings.Fields("radio mcc net area cell unit lon lat range samples changeable created " +
	"updated averageSignal")

// Keyed returns the column with the first of the keys that names has, or absent.
func Keyed(names []Name, keys string) int {
	for key := range strings.SplitSeq(keys, "|") {
		if column := slices.IndexFunc(names, func(n Name) bool { return n.Key == key }); column != Absent {
			return column
		}
	}
	return Absent
}

// sourceOf returns the source that has these columns, or one that says nothing.
func sourceOf(names []Name) *source {
	hasAll := func(mark string) bool {
		return !slices.ContainsFunc(strings.Fields(mark),
			func(keys string) bool { return Keyed(names, keys) == Absent })
	}
	for i := range sources {
		if slices.ContainsFunc(sources[i].marks, hasAll) {
			return &sources[i]
		}
	}
	return &source{}
}

// find returns the source's columns for a role.
func (s *source) find(names []Name, r role.Role) (found []int) {
	for key := range strings.FieldsSeq(s.columns[r]) {
		if column := Keyed(names, key); column != Absent {
			found = append(found, column)
		}
	}
	return found
}

// CaveatColumn returns the column that marks the rows of the source's caveat, or absent.
func (s *source) CaveatColumn(names []Name) int {
	if s.Caveat.column == "" || (s.Caveat.unless != "" && Keyed(names, s.Caveat.unless) != Absent) {
		return Absent
	}
	return Keyed(names, s.Caveat.column)
}

// HasLength reports whether a column is one of the source's lengths.
func (s *source) HasLength(n Name) bool {
	return slices.ContainsFunc(role.Lengths, func(r role.Role) bool { return IsAmong(n.Key, s.columns[r]) })
}

// GivesSizes reports whether the sizes in use are the source's own, each in its own role, or its major axis as a
// radius.
func (s *source) GivesSizes(c *Set) bool {
	isForeign := func(r role.Role) bool {
		return c.Has(r) && !IsAmong(c.Names[c.Of[r]].Key, s.columns[r]) && (r != role.R || !c.MajorIsRadius)
	}
	return c.HasSize() && !slices.ContainsFunc(role.Lengths, isForeign)
}
