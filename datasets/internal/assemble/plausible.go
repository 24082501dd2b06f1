package assemble

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// warnOfIdle speaks of a column or a flag that made no difference.
func (b *Builder) warnOfIdle() {
	c, o := b.Columns, b.options
	if b.sizes.fallback.Given && !b.sizes.expected {
		o.Warnf("{MissingRadius} has no effect, since the rows are weighted locations")
	}
	if column := slices.IndexFunc(role.Lengths, c.Has); column >= 0 && b.sizes.read && !b.sizes.positive &&
		!c.IsOwn(c.Of[role.Lengths[column]], role.R) && !c.OwnFormat {
		o.Warnf("column %s changes nothing, since it is 0 throughout: the points are certain",
			c.Title(role.Lengths[column]))
	}
	isWeighted := func(e *entry) bool { return len(e.locations) == 1 && e.locations[0].W != 1 }
	if c.Has(role.W) && !b.joined && b.zeroWeight.Count == 0 && slices.ContainsFunc(b.entries, isWeighted) {
		c.WarnOfIdleWeights(o)
	}
}

// checkPlane speaks up if planar coordinates look like longitude and latitude although nothing declares them planar,
// or else if their unit had to be assumed.
func (b *Builder) checkPlane() error {
	places := b.places()
	box := places.Bounds()
	fits := func(low, high r2.Vec) bool { return sphere.Check(low) == nil && sphere.Check(high) == nil }
	swap := func(v r2.Vec) r2.Vec { return r2.Vec{X: v.Y, Y: v.X} }
	inOrder := b.stated == space.Unstated && fits(box.Min, box.Max)
	swapped := b.stated == space.Unstated && fits(swap(box.Min), swap(box.Max))

	// A made-up scene starts near the origin, and a part of the Earth seldom does.
	const offOrigin = 5
	size, decimals := box.Size(), decimalsOf(places)
	gap := max(box.Min.X, -box.Max.X, box.Min.Y, -box.Max.Y)
	regional := gap >= offOrigin && max(size.X, size.Y) <= gap && (len(b.Points) > 1 || decimals > 2)
	worldwide := inOrder && size.X > 180 && size.Y > offOrigin && size.X > 1.5*size.Y
	isSmall := func(p uncertain.Point) bool { return uncertain.SupportOf(p.Distribution).R <= r2.Norm(size) }
	c := b.Columns
	isEarthly := func(column int) bool { return columns.IsAmong(c.UnitOf(column).Name, "m km mi nmi ft") }
	inEarthUnits := c.Unit(role.X) == "" &&
		slices.ContainsFunc(append(c.Used(role.R, role.SigmaY), c.Doubtful...), isEarthly)
	looksLikeDegrees := units.Named[c.Unit(role.X)].Name == "deg" || (decimals > 1 && (regional || worldwide)) ||
		(inEarthUnits && gap >= offOrigin)

	const ifDegrees = "add {Geographic} if they are longitude and latitude"
	switch assumed := b.sizes.assumedForPlaces; {
	case inOrder && inEarthUnits && regional && len(b.Points) > 1 && c.Has(role.WKT) &&
		!slices.ContainsFunc(b.Points, isSmall):
		return advice.Errorf("the coordinates look like degrees, " +
			"and as plain x and y every disk would cover all the points: " +
			ifDegrees + ", or else {Planar}")
	case looksLikeDegrees && inOrder:
		b.Warnf("the coordinates look like degrees, but are read as plain x and y: " + ifDegrees + ", or else {Planar}")
	case looksLikeDegrees && swapped:
		b.Warnf("the coordinates look like degrees, but are read as plain x and y: "+
			"if they are latitude and longitude, "+
			"exchange them with %v, or else add {Planar}", append(c.Exchange(), advice.Set("Geographic", "")...))
	case assumed != "" && inOrder && inEarthUnits:
		b.Warnf("the coordinates name no unit, and are taken to be in %s: "+
			ifDegrees+`, or name theirs, as in "x (ft)"`, assumed)
	case assumed != "":
		b.Warnf(`the coordinates name no unit, and are taken to be in %s: `+
			`if they are not, name theirs, as in "x (ft)", or convert the lengths`, assumed)
	}
	return nil
}

// decimalsOf returns the most decimals that any of the first coordinates needs.
func decimalsOf(places []uncertain.Vec) (most int) {
	for _, at := range places[:min(len(places), columns.SampleRows)] {
		for _, v := range []float64{at.X, at.Y} {
			_, fraction, _ := strings.Cut(strconv.FormatFloat(v, 'f', -1, 64), ".")
			most = max(most, len(fraction))
		}
	}
	return most
}

// checkHours speaks up if the right ascensions of a scene that spans the sky all stay within 24.
func (b *Builder) checkHours() {
	const enough, wide = 20, 90
	box := b.places().Bounds()
	if len(b.Points) >= enough && box.Min.X >= 0 && box.Max.X <= 24 && box.Size().Y > wide && b.Columns.Has(role.X) &&
		b.Columns.Unit(role.X) == "" {
		title := strings.Trim(b.Columns.Title(role.X), `"`)
		b.options.Warnf("right ascension is read in degrees, but never exceeds 24: "+
			"if it is in hours, call its column \"%s (hours)\"", title)
	}
}

// places returns every centre, location and corner.
func (b *Builder) places() (places uncertain.Polygon) {
	for _, p := range b.Points {
		if uncertain.IsComposite(p.Distribution) {
			places = append(places, uncertain.PlacesOf(p.Distribution)...)
		} else { // the same, with no allocation
			places = uncertain.SupportOf(p.Distribution).AppendPlaces(places)
		}
	}
	return places
}
