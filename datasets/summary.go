package datasets

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
	"example.com/pnn/internal/table"
)

// Summary describes a scene and how it was read.
type Summary struct {
	File string `json:"file"`
	Reading
	Space  string         `json:"space"`
	Frame  string         `json:"frame,omitempty"`
	Points int            `json:"points"`
	Shapes map[string]int `json:"shapes"`
	// MayNotExist counts the points whose probability of existing is below 1.
	MayNotExist int `json:"may_not_exist,omitempty"`
	// Extent is west, south, east and north, or the least and greatest x and y, of the centres, locations and corners.
	Extent [4]float64 `json:"extent"`
	Unit   string     `json:"unit,omitempty"`
	Radii  *Spread    `json:"radii,omitempty"`
}

// Spread describes the radii that are not zero.
type Spread struct {
	Least    float64 `json:"least"`
	Median   float64 `json:"median"`
	Greatest float64 `json:"greatest"`
}

// Summarize describes the scene that [Inspect] read from the file with a name. A point's radius is its
// semi-major axis, the distance at which a Gaussian is cut off, or half the diagonal of the box around any other.
// A mixture's is that of the box around its places, plus the greatest of its parts'.
func Summarize(name string, s Scene, f Reading) Summary {
	result := Summary{File: name, Reading: f, Space: s.space().String(), Frame: s.Frame, Points: len(s.Points),
		Shapes: countShapes(s.Points)}
	result.Columns, result.LeftOut = append([]Column{}, f.Columns...), append([]Omission{}, f.LeftOut...)
	unit, size := s.LengthUnit()
	result.Unit = unit
	var places uncertain.Polygon
	var radii []float64
	for _, p := range s.Points {
		own := uncertain.PlacesOf(p.Distribution)
		places = append(places, own...)
		if p.Exists() < 1 {
			result.MayNotExist++
		}
		radius := 0.0
		for _, support := range uncertain.SupportsOf(p.Distribution) {
			radius = max(radius, support.R)
		}
		radius += halfDiagonal(own, s.Geographic)
		if radius > 0 {
			radii = append(radii, radius/size)
		}
	}
	box := places.Bounds()
	result.Extent = [4]float64{box.Min.X, box.Min.Y, box.Max.X, box.Max.Y}
	if s.Geographic {
		result.Extent[0], result.Extent[2] = longitudeRange(places)
	}
	slices.Sort(radii)
	if radii != nil {
		n := len(radii)
		result.Radii = &Spread{radii[0], (radii[(n-1)/2] + radii[n/2]) / 2, radii[n-1]}
	}
	return result
}

func halfDiagonal(places uncertain.Polygon, geographic bool) float64 {
	if len(places) == 1 {
		return 0
	}
	if geographic {
		center, _ := sphere.Enclose(places)
		places = uncertain.Transform(places, sphere.NewFrame(center).Forward, 1).(uncertain.Polygon)
	}
	size := places.Bounds().Size()
	return math.Hypot(size.X, size.Y) / 2
}

// longitudeRange leaves out the widest gap between the longitudes, so west exceeds east across the antimeridian.
func longitudeRange(places []uncertain.Vec) (west, east float64) {
	places = slices.SortedFunc(slices.Values(places),
		func(a, b uncertain.Vec) int { return cmp.Compare(sphere.Longitude(a.X), sphere.Longitude(b.X)) })
	west, east = places[0].X, places[len(places)-1].X
	widest := sphere.Longitude(west) + 360 - sphere.Longitude(east)
	for i, place := range places[1:] {
		if gap := sphere.Longitude(place.X) - sphere.Longitude(places[i].X); gap > widest {
			widest, west, east = gap, place.X, places[i].X
		}
	}
	return west, east
}

func countShapes(points []uncertain.Point) map[string]int {
	counts := map[string]int{}
	for _, p := range points {
		counts[shapeName(p.Distribution)]++
	}
	return counts
}

func shapeName(d uncertain.Distribution) string {
	switch located, _ := uncertain.Existence(d); located.(type) {
	case uncertain.Mixture:
		return "mixture"
	case uncertain.Histogram:
		return "histogram"
	}
	switch s := uncertain.SupportOf(d); {
	case len(s.Locations) == 1:
		return "certain point"
	case s.Locations != nil:
		return "discrete point"
	case len(s.Rings) == 1:
		return "polygon"
	case s.Rings != nil:
		return "region"
	case s.Ellipse != nil && s.Sigma > 0:
		return "Gaussian ellipse"
	case s.Ellipse != nil:
		return "ellipse"
	case s.Sigma > 0:
		return "Gaussian"
	}
	return "disk"
}

// spellShapes lists the shapes, the commonest first.
func spellShapes(counts map[string]int) string {
	var names []string
	for name := range counts {
		names = append(names, name)
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for i, name := range names {
		names[i] = fmt.Sprint(counts[name], " ", english.PluralWord(counts[name], name, ""))
	}
	return strings.Join(names, ", ")
}

// Line says in one line what was read from the file with a name.
func (r Reading) Line(name string, s Scene) string {
	line := fmt.Sprintf("%s: read %s %s",
		name, spellShapes(countShapes(s.Points)), strings.Replace(s.where(), "a plane", "the plane", 1))
	if r.Source != "" {
		line += ", as " + r.Source + " data"
	}
	if used := spellRoles(r.Columns); used != nil {
		line += " (" + strings.Join(used, ", ") + ")"
	} else {
		line += ", from " + r.Format
	}
	left := 0
	for _, omission := range r.LeftOut {
		left += omission.Count
	}
	if left > 0 {
		line += fmt.Sprintf("; %d left out", left)
	}
	return line
}

// spellRoles says which columns play each role, as in "id = name + year" or "r = radius_m in m".
func spellRoles(columns []Column) (used []string) {
	var roles []Column
	for _, c := range columns {
		switch i := slices.IndexFunc(roles, func(other Column) bool { return other.Role == c.Role }); {
		case c.Role == "":
		case i < 0:
			roles = append(roles, c)
		case c.Role == "id":
			roles[i].Name += " + " + c.Name
		default:
			roles[i].Name += " or " + c.Name
		}
	}
	for _, c := range roles {
		text := c.Role
		if c.Name != c.Role {
			text += " = " + table.Printable(c.Name)
		}
		if isAngle := slices.Contains([]string{"x", "y", "angle", "azimuth"}, c.Role); c.Unit != "" &&
			(c.Unit != "deg" || !isAngle) {
			text += " in " + c.Unit
		}
		used = append(used, text)
	}
	return used
}

// Text returns the summary as a page of text. It words any settings as [Options.Spell] does.
func (r Summary) Text(spell func(settings ...Setting) string) string {
	var out strings.Builder
	say := func(label, format string, args ...any) {
		fmt.Fprintf(&out, "%-9s %s\n", label, fmt.Sprintf(format, args...))
	}
	say("file", "%s", table.Printable(r.File))
	say("format", "%s", r.Format)
	if r.Source != "" {
		say("source", "%s", r.Source)
	}
	if r.Meaning != "" {
		say("meaning", "%s", r.Meaning)
	}
	axes := map[string][2]string{"plane": {"x", "y"}, "globe": {"longitude", "latitude"},
		"sky": {"right ascension", "declination"}}[r.Space]
	if r.Frame != "" {
		axes = [2]string{r.Frame + " longitude", "latitude"}
	}
	say("space", "%s", r.Space)
	say("points", "%d: %s", r.Points, spellShapes(r.Shapes))
	if r.MayNotExist > 0 {
		say("exists", "%d may not", r.MayNotExist)
	}
	say("extent", "%s %.10g to %.10g, %s %.10g to %.10g",
		axes[0], r.Extent[0], r.Extent[2], axes[1], r.Extent[1], r.Extent[3])
	if r.Radii != nil {
		say("radii", "%.4g to %s, median %.4g; the greatest is %.4g times the least",
			r.Radii.Least, strings.TrimSpace(fmt.Sprintf("%.4g %s",
				r.Radii.Greatest, r.Unit)), r.Radii.Median, r.Radii.Greatest/r.Radii.Least)
	}
	for _, omission := range r.LeftOut {
		say("left out", "%d %s, from line %d on", omission.Count, omission.Cause, omission.FirstLine)
	}
	if r.Outside > 0 {
		say("left out", "%d outside %s", r.Outside, advice.Spelling(spell).Text("{Box}"))
	}
	if len(r.LeftOut) == 0 && r.Outside == 0 {
		say("left out", "nothing")
	}
	if len(r.Columns) == 0 {
		return out.String()
	}
	var aligned strings.Builder
	var unused []string
	rows := table.NewAligned(&aligned, "column", "role", "unit")
	for _, c := range r.Columns {
		switch {
		case c.Role != "":
			rows.Row(c.Name, c.Role, c.Unit)
		case c.Doubtful:
			rows.Row(c.Name, "not used, but looks like an uncertainty", "")
		default:
			unused = append(unused, table.Printable(c.Name))
		}
	}
	_ = rows.Flush() // a strings.Builder cannot fail
	out.WriteString("\n")
	for line := range strings.Lines(aligned.String()) {
		out.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	if unused != nil {
		fmt.Fprintf(&out, "\nnot used: %s\n", strings.Join(unused, ", "))
	}
	return out.String()
}
