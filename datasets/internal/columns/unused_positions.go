package columns

import (
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/geometry"
	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/sheet"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// warnOfOtherPositions says which position was taken and how to take another, unless the user has chosen.
func (c *Set) warnOfOtherPositions(o option.Set, in space.Space) {
	if o.Chose(role.X, role.Y, role.WKT) || !c.Has(role.X) || len(c.Sample) == 0 {
		return
	}
	var others []error
	for _, p := range c.pairs() {
		isFree := c.Free[p.x].Key != "" && c.Free[p.y].Key != ""
		// A source's errors lie along its own coordinates, so a weak name is worth no word there.
		isWorthSaying := !p.weak || (in == space.Sky && c.Source.Name == "")
		if len(others) == mostSuggestions || !isFree || !isWorthSaying || !c.isPosition(p) {
			continue
		}
		if !c.agree(c.Of[role.X], p.x) || !c.agree(c.Of[role.Y], p.y) {
			others = append(others, advice.Errorf("%s, %s with %v", c.TitleOf(p.x), c.TitleOf(p.y), c.choosePair(p)))
		}
	}
	for column := range c.Header {
		if c.Free[column].Key != "" && c.holdsOtherGeometry(column) {
			c.Doubtful = append(c.Doubtful, column)
			others = append(others, advice.Errorf("%s with %v", c.TitleOf(column), c.chooseGeometry(column, in)))
		}
	}
	if others != nil {
		o.Warnf("the position is %s, %s: instead, choose %v", c.Title(role.X), c.Title(role.Y),
			advice.Join(others[:min(len(others), mostSuggestions)], "; or "))
	}
}

// holdsOtherGeometry reports whether a column holds geometries that say more than x and y do.
func (c *Set) holdsOtherGeometry(column int) bool {
	return slices.ContainsFunc(c.Sample, func(cells []string) bool {
		if !sheet.IsGeometry(cells[column]) && !sheet.IsBinaryGeometry(cells[column]) {
			return false
		}
		shape, _ := geometry.Parse(cells[column])
		x, _ := Sampled(cells[c.Of[role.X]])
		y, _ := Sampled(cells[c.Of[role.Y]])
		return shape.Kind != geometry.OnePlace || shape.At != (uncertain.Vec{X: x, Y: y})
	})
}

// chooseGeometry returns the settings that make a column of geometries the position. If they name no system and
// could be degrees, they lie in the space of the coordinates.
func (c *Set) chooseGeometry(column int, in space.Space) advice.Settings {
	settings := c.choose(role.WKT, column)
	speaksForItself := slices.ContainsFunc(c.Sample, func(cells []string) bool {
		shape, _ := geometry.Parse(cells[column])
		isFar := func(at uncertain.Vec) bool { return in.Check(at) != nil }
		return shape.CRS.Space != space.Unstated || slices.ContainsFunc(shape.AllPlaces(), isFar)
	})
	if !in.IsSphere() || speaksForItself {
		return settings
	}
	return append(settings, advice.Set(map[space.Space]string{space.Globe: "Geographic", space.Sky: "Sky"}[in], "")...)
}

var (
	// thirdAxis matches the key of a third coordinate in any space but the sky, where z is a redshift.
	thirdAxis = regexp.MustCompile(`^(z|z(coord|coordinate|pos|position|c)|(coord|pos|position|cent(er|re|roid)|` +
		`c|point)z)$`)
	// heightName matches one only in the plane: most things on the globe have a height, which their users expect to
	// be left out.
	heightName = regexp.MustCompile(`^(depth|altitude|alt|elevation|elev)$`)
	motionName = regexp.MustCompile(`^(pm|mu|propermotion)(ra|racosdec|rastar|dec?|alpha|delta|l|b|lcosb)$|^pm$|` +
		`^propermotion$|^(ra|dec?)pm$`)
)

// warnOfOtherDimensions names the unused columns that say that the points differ in height, or move.
func (c *Set) warnOfOtherDimensions(o option.Set, in space.Space) {
	var heights, motions []string
	for column, n := range c.Free {
		isHeight := (in != space.Sky && thirdAxis.MatchString(n.Key)) ||
			(in == space.Plane && heightName.MatchString(n.Key))
		isMotion := in == space.Sky && motionName.MatchString(n.Key)
		if !isHeight && !isMotion {
			continue
		}
		switch least, greatest := c.span(column); {
		case isHeight && least < greatest:
			heights = append(heights, c.TitleOf(column))
		case isMotion && (least < 0 || greatest > 0):
			motions = append(motions, c.TitleOf(column))
		}
	}
	if heights != nil {
		o.Warnf("%s varies, but is not used: distances are measured in two dimensions", strings.Join(heights, ", "))
	}
	if motions != nil {
		o.Warnf("the proper motion in %s is not used: each point stays where it was at the file's epoch",
			strings.Join(motions, ", "))
	}
}
