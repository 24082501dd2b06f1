package datasets_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets"
)

// The length in km of a second of arc, on the sphere that the manual names.
const arcsec = 6371.0088 * math.Pi / 180 / 3600

func ellipse(id string, x, y, major, minor, angle, cutoff float64) uncertain.Point {
	return uncertain.Point{ID: id, Distribution: uncertain.Ellipse{Center: vec{X: x, Y: y}, SemiMajor: major, SemiMinor: minor, Angle: angle, Cutoff: cutoff}}
}

func sky(points ...uncertain.Point) datasets.Scene {
	return datasets.Scene{Points: points, Geographic: true, Sky: true}
}

// atFourSigma returns the 4σ contour of a Gaussian, cut off there, that has mass p within a contour of length 1.
func atFourSigma(p float64) float64 { return 4 / math.Sqrt(-2*math.Log(1-p*(1-math.Exp(-8)))) }

// reading is a file, and what must come of it.
type reading struct {
	name, content string
	options       options
	want          datasets.Scene
	warning       string // empty if there must be none
}

// checkReadings allows for the rounding of units and angles.
func checkReadings(t *testing.T, tests []reading) {
	t.Helper()
	for _, test := range tests {
		got, warnings, err := read(test.content, test.options)
		if diff := cmp.Diff(test.want, got, anyUnit, cmpopts.EquateApprox(1e-12, 0)); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference:\n%s", test.name, err, diff)
		}
		if !strings.Contains(warnings, test.warning) || (test.warning == "" && warnings != "") {
			t.Errorf("%s: the warnings are %q, want %q", test.name, warnings, test.warning)
		}
	}
}

// The headers are those of the publishers' files. The rows are made up.
var fromSources = []reading{
	{"usgs zero", "latitude,longitude,mag,id,horizontalError\n33,-116,1,a,0\n", options{}, globe(disk("a", -116, 33, 0)), "radius of 0 as certain"},
	{"usgs zero as missing", "latitude,longitude,mag,id,horizontalError\n33,-116,1,a,0\n0,1,1,b,2\n", options{MissingValues: []string{"0"}},
		globe(disk("b", 1, 0, 2)), "1 row (line 2) without a radius"},
	{"usgs feed", features(feature(`"id": "a", "magType": "ml", "dmin": 0.1, "gap": 9, "sig": 15`, "Point", "[1, 2, 10]")), options{ID: []string{"id"}},
		globe(discrete("a", 1, 2, 1)), ""},

	{"darwin core terms", "dwc:occurrenceID,http://rs.tdwg.org/dwc/terms/decimalLatitude,dwc:decimalLongitude,dwc:coordinateUncertaintyInMeters,dwc:coordinatePrecision\no,50,8,30,0.001\n",
		options{}, globe(disk("o", 8, 50, 0.03)), ""},
	{"darwin core events", "id,occurrenceID,decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters\ne,a,45,10,30\ne,b,45,10,40\n", options{},
		globe(disk("a", 10, 45, 0.03), disk("b", 10, 45, 0.04)), ""},
	{"darwin core zero", "decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters\n45,10,0\n", options{MissingRadius: "50"}, globe(disk("1", 10, 45, 0.05)), ""},
	{"darwin core origin", "decimalLatitude,decimalLongitude,coordinateUncertaintyInMeters\n0,0,5\n", options{}, globe(disk("1", 0, 0, 0.005)), "longitude and latitude 0"},
	{"gbif service", `{"offset": 0, "results": [{"gbifID": "7", "decimalLatitude": 45, "decimalLongitude": 10, "coordinateUncertaintyInMeters": 30, "media": [{}]}]}`,
		options{}, globe(disk("7", 10, 45, 0.03)), ""},

	{"inaturalist", "id,latitude,longitude,positional_accuracy,public_positional_accuracy,coordinates_obscured\n1,45,10,5,28000,true\n2,45,11,7,,false\n", options{},
		globe(disk("1", 10, 45, 28), disk("2", 11, 45, 0.007)), ""},
	{"inaturalist obscured", "id,latitude,longitude,positional_accuracy,coordinates_obscured\n1,45,10,5,false\n2,45,10,5,true\n", options{},
		globe(disk("1", 10, 45, 0.005), disk("2", 10, 45, 0.005)), "1 row (line 3) are obscured"},

	{"wildlife computers", argosTable, options{}, globe(ellipse("1", 10, 60, 2, 0.08, 60, 0), disk("2", 11, 60, 0.4)), "1 row (line 3) without an ellipse"},
	{"argos radius", argosTable, options{R: "Error radius"}, globe(disk("1", 10, 60, 0.4), disk("2", 11, 60, 0.4)), ""},
	{"argos due north", "Latitude,Longitude,Error Semi-major axis,Error Semi-minor axis,Error Ellipse orientation\n60,10,2000,80,0\n", options{MissingValues: []string{"0"}},
		globe(ellipse("1", 10, 60, 2, 0.08, 90, 0)), ""},
	{"cls", "\"PTT\";\"Latitude\";\"Longitude\";\"Latitude solution 1\";\"Error radius\";\"Semi-major axis\";\"Semi-minor axis\";\"Ellipse orientation\"\n1;60;10;61;1200;5000;300;85\n",
		options{}, globe(ellipse("1", 10, 60, 5, 0.3, 5, 0)), ""},
	{"animotum", "id,lc,lon,lat,smaj,smin,eor\nseal,B,159,-54,5000,300,85\nseal,B,158,-54,5000,300,85\n", options{},
		globe(ellipse("1", 159, -54, 5, 0.3, 5, 0), ellipse("2", 158, -54, 5, 0.3, 5, 0)), ""},
	{"movebank argos", "event-id,visible,location-long,location-lat,argos:lat1,argos:error-radius,argos:semi-major,argos:semi-minor,argos:orientation\n7,false,9,47,1,500,900,100,30\n",
		options{}, globe(ellipse("7", 9, 47, 0.9, 0.1, 60, 0)), "Movebank marks as outlying"},
	{"movebank gps", "location_lat,location_long,eobs_horizontal_accuracy_estimate,eobs_speed_accuracy_estimate\n47,9,4,0.3\n", options{}, globe(disk("1", 9, 47, 0.004)), ""},

	{"opencellid", "radio,mcc,net,area,cell,unit,lon,lat,range\nGSM,262,2,801,86,0,13,52,1000\n", options{}, globe(disk("GSM/262/2/801/86", 13, 52, 1)), ""},
	{"opencellid of a country", "LTE,262,2,801,86,,13.5,52.5,700,7,1,1282569574,1300155341,0\n", options{}, globe(disk("LTE/262/2/801/86", 13.5, 52.5, 0.7)), ""},

	{"isc-gem", "# - epicentre (lat,lon);\n# - error ellipse parameters (smajax, sminax, strike), epicentre quality,\n#\n" +
		"#    date    ,  lat ,  lon , smajax, sminax, strike, q , depth , unc , q , mw , unc , eventid\n" +
		" 1900-01-01 00:00:00.00 , -10.0 , 165.0 ,     ,     ,      , C , 0.0 , 25.0 , C , 7.5 , 0.6 , 1\n" +
		" 1904-01-01 00:00:00.00 ,  52.5 , 160.5 , 30.0 , 20.0 , 59.0 , C , 30.0 , 10.3 , C , 7.7 , 0.4 , 2\n",
		options{}, globe(ellipse("2", 160.5, 52.5, 30*atFourSigma(0.9), 20*atFourSigma(0.9), 31, 4)), "1 row (line 5) without a radius"},

	{"thunderstorm", "frame,x [nm],y [nm],sigma [nm],intensity [photon],bkgstd [photon],uncertainty [nm]\n1,10,20,130,900,2,8\n", options{}, flat(gaussian("1", 10, 20, 32, 8)), ""},
	{"thunderstorm in space", "id,x [um],y [um],z [um],sigma1 [um],sigma2 [um],uncertainty_xy [nm],uncertainty_z [nm]\n5,1,2,3,0.1,0.2,8,20\n6,1,2,3,0.1,0.2,Infinity,20\n",
		options{MissingValues: []string{"Infinity"}}, flat(gaussian("5", 1, 2, 0.032, 0.008)), "without a radius"},
	{"thunderstorm without errors", "id,frame,x [nm],y [nm],sigma [nm],intensity [photon]\n5,1,10,20,130,900\n", options{}, flat(discrete("5", 10, 20, 1)), "no column is a radius"},

	// Equal σ with correlation ρ have variances σ²(1 ± ρ) along the diagonals.
	{"gaia", "source_id,ra,ra_error,dec,dec_error,parallax,ra_dec_corr,l,b\n4295806720,45,2,1,2,null,0.5,176,-48\n", options{},
		sky(ellipse("4295806720", 45, 1, 8e-3*arcsec*math.Sqrt(1.5), 8e-3*arcsec*math.Sqrt(0.5), 45, 4)), ""},
	{"gaia at vizier", "#Column\tRA_ICRS\n\nRA_ICRS\tDE_ICRS\tSource\te_RA_ICRS\te_DE_ICRS\tRAJ2000\tDEJ2000\ndeg\tdeg\t \tmas\tmas\tdeg\tdeg\n---\t---\t---\t---\t---\t---\t---\n056.75\t+24.25\t  66\t 1\t 2\t56\t24\n",
		options{}, sky(ellipse("66", 56.75, 24.25, 8e-3*arcsec, 4e-3*arcsec, 90, 4)), "row of units"},
	{"chandra", "name\tra\tdec\terr_ellipse_r0\terr_ellipse_r1\terr_ellipse_ang\n2CXO J1\t01 30 00.00\t-00 30 00.0\t2\t1\t10\n", options{},
		sky(ellipse("2CXO J1", 22.5, -0.5, 2*arcsec*atFourSigma(0.95), arcsec*atFourSigma(0.95), 80, 4)), ""},
	{"chandra with one axis", "name,ra,dec,err_ellipse_r0\na,1,2,3\n", options{},
		sky(gaussian("a", 1, 2, 3*arcsec*atFourSigma(0.95), 3*arcsec*atFourSigma(0.95)/4)), "read as a circle"},
}

const argosTable = "DeployID,Latitude,Longitude,Error radius,Error Semi-major axis,Error Semi-minor axis,Error Ellipse orientation\nA,60,10,400,2000,80,30\nA,60,11,400,0,0,0\n"

func TestKnownSources(t *testing.T) { checkReadings(t, fromSources) }

func TestOneCommonWordMakesNoSource(t *testing.T) {
	for _, word := range strings.Fields("range strike frame uncertainty horizontalError ra_error smaj error_radius visible mag") {
		_, how, err := datasets.Inspect(strings.NewReader("id,lon,lat,"+word+"\na,1,2,3\n"), "f", options{})
		if err != nil || how.Source != "" {
			t.Errorf("%s: the source is %q, and the error %v", word, how.Source, err)
		}
	}
}

// Users of the first release added their own columns to a source's, or named an id to make tracks.
var asReleased = []reading{
	{"added radius", "id,latitude,longitude,positional_accuracy,radius_km\n1,45,10,5,2\n", options{}, globe(disk("1", 10, 45, 2)), "--r positional_accuracy"},
	{"own form", "id,x,y,r,sigma,frame,intensity\na,1,2,3,1,1,900\n", options{}, flat(gaussian("a", 1, 2, 3, 1)), "may be a spot's width"},
	{"own form beside the sky", "id,x,y,r,source_id,ra,dec,ra_error,dec_error\na,1,2,3,7,10,20,1,1\n", options{}, flat(disk("a", 1, 2, 3)), "--x ra --y dec"},
	{"own id", "id,mcc,net,cell,lon,lat,range\na,262,2,86,13,52,1000\n", options{}, globe(disk("a", 13, 52, 1)), ""},
	{"tracks", argosTable, options{ID: []string{"DeployID"}}, globe(discrete("A", 10, 60, 1, 11, 60, 1)), "not used"},
	{"no radius", argosTable, options{R: "none"}, globe(discrete("1", 10, 60, 1), discrete("2", 11, 60, 1)), ""},
	{"weights beside errors", "id,x,y,w,sigma_x,sigma_y\na,0,0,1,1,1\na,1,0,3,1,1\n", options{SigmaX: "none"}, flat(discrete("a", 0, 0, 1, 1, 0, 3)), ""},
	{"r beside an ellipse", "id,x,y,r,semi_major,semi_minor,angle\na,1,2,3,2,1,30\n", options{}, flat(disk("a", 1, 2, 3)), "--semi-major semi_major"},
	{"r beside an accuracy", "id,lon,lat,r_km,accuracy\na,1,2,3,9\n", options{}, globe(disk("a", 1, 2, 3)), "--r accuracy"},
	{"radius beside axes", "id,x,y,radius,semi_major,semi_minor\na,1,2,3,2,1\n", options{}, flat(disk("a", 1, 2, 3)), "--semi-major semi_major"},
	{"axes of polygons", features(feature(`"semi_major": 2, "semi_minor": 1`, "Polygon", "[[[0, 0], [1, 0], [0, 1]]]")), options{}, globe(polygon("1", 0, 0, 1, 0, 0, 1)), ""},
	{"a width is no weight", "id,x,y,w_nm\na,0,0,1\na,1,0,3\n", options{}, flat(discrete("a", 0, 0, 1, 1, 0, 1)), "no column is a radius"},
}

func TestFilesKeepTheirReleasedMeaning(t *testing.T) { checkReadings(t, asReleased) }
