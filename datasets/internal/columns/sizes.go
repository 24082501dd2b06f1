package columns

import (
	"cmp"
	"slices"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
)

// form is one way to give a point's size: by the roles from first to last.
type form struct{ first, last role.Role }

// forms are in the order in which a row that has several takes them.
var forms = []form{{role.SemiMajor, role.Azimuth}, {role.SigmaX, role.Corr}, {role.R, role.Sigma}}

// HasSize reports whether some column gives the points' sizes.
func (c *Set) HasSize() bool { return slices.ContainsFunc(role.Lengths, c.Has) }

// TakeSizes finds the columns that give the points' sizes and weights. A fault leaves it no sizes.
func (c *Set) TakeSizes(o option.Set, in space.Space) error {
	err := c.takeSizes(o, in)
	if err != nil {
		c.dropSizes()
		err = cmp.Or(err, c.TakeUsual(role.W, o))
	}
	c.settleWeights(o)
	return err
}

func (c *Set) takeSizes(o option.Set, in space.Space) error {
	c.warnOfOtherPositions(o, in)
	c.warnOfOtherDimensions(o, in)
	c.setAsideMisleading(o, in)
	chosen := c.HasSize()
	isPlainSize := func(n Name) bool {
		m := Meanings[n.Key]
		return m.tier == 0 && slices.Contains(role.Lengths, m.Role) && !c.Source.HasLength(n)
	}
	if !chosen && c.Has(role.W) && !slices.ContainsFunc(c.Free, isPlainSize) { // the user asks for discrete points
		c.warnOfUnusedErrors(o)
		c.warnOfSizes(o, in)
		return nil
	}
	sourceHasSizes := slices.ContainsFunc(c.Names, c.Source.HasLength)
	onlyRound := sourceHasSizes && !chosen && o.Columns[role.R] == option.None
	// Whoever adds a plain radius or sigma to a source's columns means it. On the sky it may be a star's.
	for _, r := range []role.Role{role.R, role.Sigma} {
		added := Keyed(c.Free, map[role.Role]string{role.R: "r|radius", role.Sigma: "sigma"}[r])
		if sourceHasSizes && !chosen && !o.Chose(r) && in != space.Sky && added != Absent && c.overlap(added, added) {
			c.take(r, added)
			sourceHasSizes, onlyRound = false, true
		}
	}
	for _, f := range forms {
		if (chosen && len(c.Used(f.first, f.last)) == 0) || (onlyRound && f.first != role.R) {
			continue
		}
		if err := c.takeForm(f, o, sourceHasSizes); err != nil {
			return err
		}
	}
	if in == space.Sky && !c.HasSize() && !o.Chose(role.R) {
		c.takeAngularError(o)
	}
	if found := usual(c.Free, role.Cutoff); c.Has(role.SemiMajor) && len(found) == 1 {
		c.take(role.Cutoff, found[0])
	}
	if !chosen && !sourceHasSizes {
		if err := c.settleRivals(o); err != nil {
			return err
		}
	}
	if err := c.TakeUsual(role.W, o); err != nil {
		return err
	}
	if !chosen && c.holdsTracks(o) {
		c.dropSizes()
	}
	for r := role.R; r <= role.W; r++ {
		if c.Has(r) && !o.Chose(r) && c.Source.columns[r] == "" && !c.MajorIsRadius && c.hasWeakName(r) {
			o.Warnf("column %s is read as %s: leave it out with %v", c.Title(r), r, r.Setting(option.None))
		}
	}
	isUsualSize := func(n Name) bool { return Meanings[n.Key].Role == role.R || Meanings[n.Key].Role == role.Sigma }
	if !sourceHasSizes || !c.HasSize() || (in != space.Sky && slices.ContainsFunc(c.Free, isUsualSize)) {
		c.warnOfUnusedErrors(o)
	}
	c.warnOfSizes(o, in)
	return nil
}

// holdsTracks reports whether the rows with one id are the locations of a discrete point, although each has an
// error of its own. With weights, that is so for a source's errors, and with only a chosen id, for any but a plain
// radius.
func (c *Set) holdsTracks(o option.Set) bool {
	if !c.HasSize() || !c.IDsRepeat() {
		return false
	}
	if c.Has(role.W) {
		return c.Source.GivesSizes(c)
	}
	isPlain := func(column int) bool {
		_, isUsual := Meanings[c.Names[column].Key]
		return isUsual
	}
	return len(o.ID) > 0 && !slices.ContainsFunc(c.Used(role.R, role.Sigma), isPlain)
}

func (c *Set) hasWeakName(r role.Role) bool {
	m, known := Meanings[c.Names[c.Of[r]].Key]
	return !known || m.tier > 0
}

// setAsideMisleading keeps their usual roles from the columns that mean something else in this file.
func (c *Set) setAsideMisleading(o option.Set, in space.Space) {
	for column, n := range c.Free {
		m, known := Meanings[n.Key]
		switch {
		case IsAmong(n.Key, c.Source.misleading):
		case known && m.tier > 0 && role.R <= m.Role && m.Role <= role.W && c.holdsWords(column):
		case n.Key != "r" || units.Named[n.unit].Quantity != 0 || o.Chose(role.R):
			continue
		case c.hasBands():
			o.Warnf("column %s is taken for a colour or a magnitude, like the others of one letter: "+
				"if it is the radius, add %v", c.TitleOf(column), c.choose(role.R, column))
		case (in == space.Sky || c.namesSky()) && o.Unit == "":
			o.Warnf("column %s is left out, since on the sky it may be a magnitude: "+
				"if it is the radius, add %v and its {Unit}", c.TitleOf(column), c.choose(role.R, column))
		default:
			continue
		}
		c.Free[column] = Name{}
	}
}

// takeForm finds the columns of one form, and makes sure that they are enough.
func (c *Set) takeForm(f form, o option.Set, fromSource bool) error {
	free := slices.Clone(c.Free)
	chosen := len(c.Used(f.first, f.last)) > 0
	for r := f.first; r <= f.last; r++ {
		switch found := c.Source.find(c.Free, r); {
		case o.Chose(r) || c.Has(r) || ((r == role.Angle || r == role.Azimuth) && o.Chose(role.Angle, role.Azimuth)):
		case found != nil:
			c.take(r, found[0])
			c.Spare[r] = found[1:]
		case !fromSource || (chosen && f.first != role.R):
			if err := c.TakeUsual(r, o); err != nil {
				return err
			}
		}
	}
	if f.first == role.R {
		return nil
	}
	first, second := f.first, f.first+1
	// A source's ellipse of which only the major axis was exported is a circle.
	if first == role.SemiMajor && fromSource && !chosen && c.Has(first) && !c.Has(second) &&
		c.Source.find(c.Free, role.R) == nil {
		major := c.Of[first]
		c.drop(f)
		c.take(role.R, major)
		c.MajorIsRadius = true
		o.Warnf("column %s is the only axis, so each ellipse is read as a circle", c.TitleOf(major))
		return nil
	}
	undirected := f.first == role.SemiMajor && !c.Has(role.Angle) && !c.Has(role.Azimuth) &&
		!o.Chose(role.Angle, role.Azimuth)
	// Axes without a direction are no ellipse, and need be none beside a radius or weights.
	isThere := func(r role.Role) bool { return usual(c.Free, r) != nil }
	isNeedless := !chosen && !fromSource && (isThere(role.R) || isThere(role.Sigma) || isThere(role.W))
	if !c.Has(first) || !c.Has(second) || (undirected && isNeedless) {
		if chosen {
			return advice.Errorf("an ellipse needs both %v and %v (%s)",
				first.Setting(""), second.Setting(""), c.List())
		}
		c.drop(f)
		c.Free = free
		return nil
	}
	switch {
	case f.first != role.SemiMajor:
	case c.Has(role.Angle) && c.Has(role.Azimuth):
		return advice.Errorf("both column %s and column %s could turn the ellipses: "+
			"choose one with {Angle} or {Azimuth}", c.Title(role.Angle), c.Title(role.Azimuth))
	case undirected:
		return advice.Errorf("the ellipses have no direction: "+
			"name its column with {Angle} (counterclockwise from +x) or {Azimuth} (from north toward east), "+
			"or lay them along x with {Angle none} (%s)", c.List())
	}
	return nil
}

// dropSizes takes their roles from the columns of sizes.
func (c *Set) dropSizes() {
	for _, f := range forms {
		c.drop(f)
	}
}

func (c *Set) drop(f form) {
	for r := f.first; r <= f.last; r++ {
		c.release(r)
	}
}

// takeAngularError reads a lone column such as err_arcsec, which can only be the error of a place on the sky.
func (c *Set) takeAngularError(o option.Set) {
	var found []int
	for column, n := range c.Free {
		if IsAmong(n.Key, "err error poserr errpos poserror positionerror errorradius errrad") &&
			units.Named[n.unit].Quantity == units.Arc {
			found = append(found, column)
		}
	}
	if len(found) == 1 && !o.Chose(role.Sigma) {
		c.take(role.R, found[0])
	}
}

// localizationErrors are the names that microscopy gives to a position's error. Beside one, sigma may be a spot's
// width.
const localizationErrors = "precision localizationprecision localisationprecision locprecision locprec precisionxy " +
	"xyprecision lateralprecision " +
	"uncertaintyxy xyuncertainty localizationuncertainty lateraluncertainty lpx"

// settleRivals asks which to use, where two columns could each be the size and
// they disagree. Only a column that is called r, as in pnn's own files, needs no asking.
func (c *Set) settleRivals(o option.Set) error {
	if c.Has(role.R) && c.Names[c.Of[role.R]].Key == "r" {
		for _, f := range forms[:2] {
			if c.Has(f.first) && c.overlap(c.Of[role.R], c.Of[f.first]) {
				c.drop(f)
			}
		}
		return nil
	}
	type candidate struct {
		which  role.Role
		column int
	}
	var candidates []candidate
	for _, r := range []role.Role{role.SemiMajor, role.SigmaX, role.R, role.Sigma} {
		// A radius and a sigma together are one Gaussian, but an accuracy is no place to cut one off.
		if c.Has(r) && (r != role.Sigma || !c.Has(role.R) || c.hasWeakName(role.R)) {
			candidates = append(candidates, candidate{r, c.Of[r]})
		}
	}
	used := len(candidates)
	for column, n := range c.Free {
		if m := Meanings[n.Key]; m.Role == role.R && !o.Chose(role.R) {
			candidates = append(candidates, candidate{role.R, column})
		} else if c.Has(role.Sigma) && !c.Has(role.R) && IsAmong(n.Key, localizationErrors) {
			candidates = append(candidates, candidate{role.Sigma, column})
		}
	}
	spell := func(k candidate) advice.Settings {
		if k.which == role.SemiMajor || k.which == role.SigmaX {
			return c.choose(k.which, k.column)
		}
		if k.which == role.R && c.Has(role.Sigma) && c.hasWeakName(role.R) {
			return append(c.choose(role.R, k.column), role.Sigma.Setting(option.None)...)
		}
		if k.which == role.Sigma && c.Has(role.R) {
			return append(c.choose(role.Sigma, k.column), role.R.Setting(option.None)...)
		}
		return c.choose(k.which, k.column)
	}
	for i, a := range candidates[:used] {
		for _, b := range candidates[i+1:] {
			if c.overlap(a.column, b.column) && (a.which != b.which || !c.agree(a.column, b.column)) {
				return advice.Errorf("both column %s and column %s could be the uncertainty, and they disagree: "+
					"choose with %v, or with %v",
					c.TitleOf(a.column), c.TitleOf(b.column), spell(a), spell(b))
			}
		}
	}
	return nil
}
