package assemble

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/datasets/internal/columns"
	"example.com/pnn/datasets/internal/role"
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
	if column := slices.IndexFunc(role.Lengths, c.Has); column >= 0 && b.sizes.read && !b.sizes.positive && !c.IsOwn(c.Of[role.Lengths[column]], role.R) && !c.OwnFormat {
		o.Warnf("column %s changes nothing, since it is 0 throughout: the points are certain", c.Title(role.Lengths[column]))
	}
	if !c.Has(role.W) || !b.sawLocation {
		return
	}
	weighted := false
	for _, e := range b.entries {
		if len(e.locations) > 1 {
			return
		}
		weighted = weighted || (len(e.locations) == 1 && e.locations[0].W != 1)
	}
	if weighted && b.zeroWeight.Count == 0 {
		o.Warnf("the weights in column %s change nothing, since each point has one location: a weight is shared among the rows with one %s, and does not favour a point",
			c.Title(role.W), c.Title(role.ID))
	}
}

// checkDegrees speaks up if the coordinates of a scene that nothing declares planar look like longitude and latitude.
func (b *Builder) checkDegrees() error {
	places := b.places()
	box := places.Bounds()
	decimals := slices.ContainsFunc(places, func(at r2.Vec) bool { return at.X != math.Round(at.X*10)/10 || at.Y != math.Round(at.Y*10)/10 })
	fits := func(low, high r2.Vec) bool { return sphere.Check(low) == nil && sphere.Check(high) == nil }
	swap := func(v r2.Vec) r2.Vec { return r2.Vec{X: v.Y, Y: v.X} }
	inOrder := fits(box.Min, box.Max)
	if !inOrder && !fits(swap(box.Min), swap(box.Max)) {
		return nil
	}
	// A made-up scene starts near the origin, and a part of the Earth seldom does.
	const offOrigin = 5
	size := box.Size()
	gap := max(box.Min.X, -box.Max.X, box.Min.Y, -box.Max.Y)
	regional := gap >= offOrigin && max(size.X, size.Y) <= gap && len(b.Points) > 1
	worldwide := inOrder && size.X > 180 && size.Y > 30 && size.X > 1.5*size.Y
	isSmall := func(p uncertain.Point) bool { return uncertain.SupportOf(p.Distribution).R <= r2.Norm(size) }
	c := b.Columns
	inEarthUnits := columns.IsAmong(b.sizes.units[role.R], "m km mi nmi ft") && c.Unit(role.X) == ""
	switch {
	case inOrder && inEarthUnits && regional && c.Has(role.WKT) && !slices.ContainsFunc(b.Points, isSmall):
		return advice.Errorf("the coordinates look like degrees, and as plain x and y every disk would cover all the points: " +
			"add {Geographic} if they are longitude and latitude, or else {Planar}")
	case units.Named[c.Unit(role.X)].Quantity == units.Arc || (decimals && (regional || worldwide)) || (inEarthUnits && gap >= offOrigin):
		hint := "add {Geographic} if they are longitude and latitude"
		if !inOrder {
			hint = "if they are latitude and longitude, exchange them with {X} and {Y}, and add {Geographic}"
		}
		b.options.Warnf("the coordinates look like degrees, but are read as plain x and y: " + hint + ", or else {Planar}")
	}
	return nil
}

// checkHours speaks up if the right ascensions of a scene that spans the sky all stay within 24.
func (b *Builder) checkHours() {
	const enough, wide = 20, 90
	box := b.places().Bounds()
	if len(b.Points) >= enough && box.Min.X >= 0 && box.Max.X <= 24 && box.Size().Y > wide && b.Columns.Has(role.X) && b.Columns.Unit(role.X) == "" {
		title := strings.Trim(b.Columns.Title(role.X), `"`)
		b.options.Warnf("right ascension is read in degrees, but never exceeds 24: if it is in hours, call its column \"%s (hours)\"", title)
	}
}

// places returns every centre, location and corner.
func (b *Builder) places() (places uncertain.Polygon) {
	for _, p := range b.Points {
		places = uncertain.SupportOf(p.Distribution).AppendPlaces(places)
	}
	return places
}
