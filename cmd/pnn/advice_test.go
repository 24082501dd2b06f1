package main

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kballard/go-shellquote"
)

// misreading is a query on a file that was once misread or refused.
type misreading struct {
	// args may hold FILE, which then has the content.
	args, content string
	// says is part of a message, or empty if the answer needs no warning. If a run of flags in the messages holds
	// follow, the command is run again with that run.
	says, follow string
	// id has this probability in the end, unless it is empty.
	id          string
	probability float64
}

const twoStars = "\na,150.000,2.000,100,200,1\nb,150.010,2.002,900,800,1\n"

var misreadings = []misreading{
	// A position is a pair.
	{"01-flag-x.csv --at 150,2 --unit arcsec", "", "", "", "a", 1},
	{"FILE --at 10,50", "id,lon,lat,Y,r_km\na,10,50,7,1\nb,11,50,50,1\n", "", "", "a", 1},
	{"02-pixels-and-sky.csv --at 150.01,2.01", "", `the position is "x", "y"`, "--x ra", "b", 1},
	{"02-pixels-and-sky.csv --at 150.01,2.01 --sky", "", `the position is "ra", "dec"`, "", "b", 1},
	{"FILE --at 900,800", "id,ra,dec,X_IMAGE,Y_IMAGE,sigma" + twoStars, "the position is", "--x X_IMAGE", "b", 1},
	{"FILE --at 150,2", "id,lon,lat,easting,northing,r_m" + twoStars, "could be x", "--x lon", "a", 1},
	{"FILE --at 150,2", "id,ra,dec,pm_ra,pm_dec,r_arcsec\na,150,2,0,0,1\n", "", "", "a", 1},
	{"FILE --at 1,2", "id,x,y,vx,vy,x_min,y_min,r\na,1,2,3,4,0,1,1\n", "", "", "a", 1},
	{"03-both-frames.csv --x glon --at 0,-30", "", "", "", "b", 1},
	{"03-both-frames.csv --y glat --at 0,-30", "", "", "", "b", 1},
	{"03-both-frames.csv --x glon --y dec --at 0,-30", "", "no pair", "--y glat", "b", 1},
	{"03-both-frames.csv --at 0,-30", "", "the position is", "--x glon", "b", 1},
	{"FILE --at 0,-30", "id,ra,dec,l,b,r_arcsec\na,266,-29,0,0,1\nb,300,-40,0,-30,1\n", "position is", "--x l", "b", 1},
	{"FILE --x glon --at 0,0", "ra,dec,glon,glat,sigma_x,sigma_y\n1,2,3,4,1,2\n", "from galactic north", "", "", 0},
	{"FILE --x ecl_lon --at 0,0", "id,ecl_lon,dec,r_arcsec\na,1,2,1\n", "of different frames", "", "", 0},
	{"FILE --at 0,0", "id,x,dec,r_arcsec\na,1,2,1\n", "only one of columns", "--sky", "a", 1},
	{"03-equatorial.csv --uncertain-queries 03-galactic.csv --queries-as '--x glon --y glat'", "",
		"are in galactic coordinates, but the scene is right ascension and declination", "", "", 0},
	{"03-equatorial.csv --uncertain-queries 03-l-b.csv --queries-as '--x l --y b --sky'", "", "in galactic", "", "", 0},
	{"03-equatorial.csv --queries 03-galactic.csv --queries-as '--x glon --y glat'", "", "in galactic", "", "", 0},
	{"03-galactic.csv --x glon --queries 03-equatorial.csv", "", "but the scene is in galactic", "", "", 0},
	{"03-both-frames.csv --x glon --queries FILE", "ra,dec,glon,glat\n300,-40,0,-30\n", "", "", "b", 1},
	{"03-equatorial.csv --queries 03-both-frames.csv", "", "", "", "a", 1},

	// An unused column bears on the position or its error.
	{"04-proper-motion.csv --at 150,2.0025", "", `proper motion in "pmdec"`, "", "", 0},
	{"05-z.csv --at 0,0", "", `"z [nm]" varies`, "", "", 0},
	{"FILE --at 0,0", "id,x,y,z,r\na,1,0,5,1\nb,9,0,5,1\n", "", "", "a", 1},
	{"FILE --at 0,0", "id,ra,dec,z,r_arcsec\na,1,0,0.5,1\nb,9,0,2,1\n", "", "", "a", 1},
	{"08-pos-err.csv --at 150,2.0002", "", "--r pos_err", "--sigma", "a", 0.57},
	{"08-mixture.csv --at 0,0", "", "", "", "m", 0.428},
	{"08-mixture.csv --at 0,0 --w w", "", "", "", "m", 0.428},
	{"08-mixture-pos-err.csv --at 0,0", "", "pos_err", "--r pos_err", "m", 0.428},
	{"FILE --at 0,0 --w p", "id,x,y,accuracy,p\nm,1,0,0.9,7\nm,4,0,0.5,3\nb,-1.2,0,0.9,1\n", "not used", "--r", "m",
		0.428},
	{"FILE --at 0,0", "id,x,y,r,p_exist\na,0,0,1,0.25\nb,9,0,1,1\n", "p_exist", "--exists", "b", 0.75},
	{"FILE --at 0,0", "id,x,y,r,prob\na,0,0,1,0.25\nb,9,0,1,1\n", "change nothing", "--exists", "b", 0.75},
	{"11-se.csv --at 0,0", "", `"x.se", "y.se"`, "--sigma-x", "a", 0.51},
	{"FILE --at 0,0", "id,x,y,stderr\na,1,0,2\nb,-1.2,0,2\n", `"stderr"`, "--sigma", "a", 0.51},
	{"11-footprint.csv --at 10.04,50", "", `"footprintWKT"`, "--wkt", "b", 0.81},
	{"FILE --at 0,0", "id,x,y,r,geom\na,1,2,1,POINT (1 2)\n", "", "", "a", 1},

	// A default unit is doubtful.
	{"06-degrees-one-row.csv --at -116.5,33.3", "", "look like degrees", "--geographic", "a", 1},
	{"06-degrees-few-rows.csv --at -175,-10", "", "look like degrees", "--geographic", "a", 1},
	{"FILE --at -175,-10", "id,X,Y,r_km\na,170,-10,2\nb,-1,2,2\n", "taken to be in km", "--geographic", "a", 1},
	{"FILE --at -122.4,37.7", "id,x,y\na,37.771,-122.4\nb,38.5,-122.9\n", "exchange them", "--x y", "a", 1},
	{"07-sky-error-in-degrees.csv --at 150,2.0001", "", "doubtful", "--unit deg", "a", 0.617},
	{"07-gaia-names-in-degrees.csv --at 150,2.0001", "", "doubtful", "--unit deg", "1", 0.54},
	{"07-track-error-in-km.csv --at 10,50.008", "", "doubtful", "--unit", "a", 0.56},
	{"FILE --at 10,50", "id,lon,lat,radius\na,10,50,30\nb,10.01,50.01,50\n", "larger than", "--unit", "a", 1},
	{"FILE --at 10,50", "id,lon,lat,smaj,smin,eor\na,10.001,50,250,150,0\nb,12,50,250,150,0\n", "", "", "a", 1},

	// Ids and sources.
	{"09-source-id.csv --at 150.01,2", "", "", "", "9002", 1},
	{"FILE --at 9,0", "field_id,ObjID,x,y,r\n1,p,0,0,1\n1,q,9,0,1\n", "", "", "q", 1},
	{"21-argos-minor-0.csv --at 10.016,50", "", "without an ellipse as round", "", "a", 0.29},
	{"21-chandra-r0.csv --at 150,2.0002", "", "read as a circle", "", "a", 0.59},
	{"15-ewkb-z.csv --at 8,1", "", "", "", "b", 1},

	// Advice for a second file goes in --queries-as.
	{"10-scene.csv --uncertain-queries 10-second.csv --eps 0.02", "", "pos_err", "--queries-as '--r", "a", 0.61},
	{"10-scene.csv --uncertain-queries 10-second.csv --unit mas --eps 0.02", "", "pos_err", "--unit mas --r", "a", 1},
	{"10-scene.csv --uncertain-queries 10-second.csv --r radius_arcsec", "", "the scene's flags", "''", "a", 0.83},
	{"18-two-disks.csv --queries 13-no-header-queries.csv", "", "no header", "--queries-as", "a", 1},
	{"18-two-disks.csv --queries FILE", "east,north\n9,0\n", "queries need", "--queries-as", "b", 1},

	// Refusals.
	{"12-ra-past-360.csv --at 0.1,2", "", "a whole turn", "", "a", 1},
	{"FILE --at -181,0", "id,lon,lat,r_km\na,-181,0,1\nb,178,0,1\n", "a whole turn", "", "a", 1},
	{"12-sexagesimal.csv --at 10:00:04,+02:00:00", "", "", "", "b", 1},
	{"12-sexagesimal.csv --at 10h00m04s,2d00m", "", "", "", "b", 1},
	{"12-sexagesimal.csv --at '10 00 04,+02 00 00'", "", "", "", "b", 1},
	{"FILE --at 1,0", "id,x,y,r\na,1,2,1\nb,3,-2,1\nTotal,4,0,2\n", "row of totals", "", "", 0},
	{"22-nautical.csv --at 10:00:00E,50:30:00N", "", "", "", "b", 1},
	{"13-bad-row.csv --at 0,0", "", "line 3", "--bad-rows", "a", 1},
	{"13-short-row.csv --at 0,0", "", "line 3", "--bad-rows", "a", 1},
	{"13-no-header-sexa.txt --at 150,2", "", "no header", "--x 2", "a", 1},
	{"13-no-header-sexa.txt --at 150,2 --id 1 --x 2 --y 3 --r 4", "", "not a number", "--sky", "a", 1},
	{"FILE --at 10,50", "a,50:00:00N,10:00:00E,1\nb,10:00:00N,50:00:00E,1\n", "no header", "--geographic", "a", 1},
	{"22-nautical.csv --at 10,50 --within 5NM", "", "", "", "a", 1},
	{"22-nautical.csv --at 10,50 --within 5nm", "", "nmi", "", "", 0},
}

// runOfFlags matches flags that follow each other, with their values.
var runOfFlags = regexp.MustCompile(`( ?--(planar|geographic|sky)| ?--[a-z-]+[ =]('[^']*'|"[^"]*"|[-\w.]+))+`)

func TestAdviceWorks(t *testing.T) {
	t.Chdir(filepath.Join(projectRoot(t), "testdata", "faults"))
	for _, m := range misreadings {
		file := filepath.Join(t.TempDir(), "f.csv")
		must(t, os.WriteFile(file, []byte(m.content), 0o600))
		line := strings.ReplaceAll(m.args, "FILE", shellquote.Join(file))
		answer, messages := queryWith(t, line)
		if !strings.Contains(messages, m.says) || (m.says == "" && strings.Contains(messages, "warning")) {
			t.Errorf("%s %q: the messages are %q, want %q", m.args, m.content, messages, m.says)
			continue
		}
		for _, run := range runOfFlags.FindAllString(messages, -1) {
			if m.follow != "" && strings.Contains(run, m.follow) {
				answer, messages = queryWith(t, line+" "+run)
				m.follow = ""
			}
		}
		if m.follow != "" || (m.id != "" && !(math.Abs(answer[m.id]-m.probability) < 0.02)) {
			t.Errorf("%s %q: the answer is %v, want %s %v; the messages are %q",
				m.args, m.content, answer, m.id, m.probability, messages)
		}
	}
}

// queryWith returns the probabilities for the first query, and the messages.
func queryWith(t *testing.T, line string) (answer map[string]float64, messages string) {
	t.Helper()
	args, err := shellquote.Split("query " + line)
	must(t, err)
	var stdout, stderr bytes.Buffer
	(&app{stdout: &stdout, stderr: &stderr}).run(t.Context(), args)
	rows, err := csv.NewReader(&stdout).ReadAll()
	must(t, err)
	answer = map[string]float64{}
	for _, row := range rows[min(1, len(rows)):] {
		if row[0] == rows[1][0] {
			cell := func(name string) string { return row[slices.Index(rows[0], name)] }
			answer[cell("id")], _ = strconv.ParseFloat(cell("probability"), 64)
		}
	}
	return answer, stderr.String()
}
