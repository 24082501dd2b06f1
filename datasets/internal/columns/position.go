package columns

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// IsHeader reports whether cells name coordinates, or well-known text.
func IsHeader(cells []string, o option.Set) bool {
	c, choices := New(cells), o.Columns
	has := func(r role.Role) bool {
		_, isNumber := strconv.Atoi(choices[r])
		return len(usual(c.Names, r)) > 0 || (choices[r] != "" && isNumber != nil && c.Named(choices[r]) != Absent)
	}
	return (has(role.X) && has(role.Y)) || has(role.WKT)
}

// TakeCoordinates finds the id and the position, which is a pair of columns of one frame, or a geometry.
func (c *Set) TakeCoordinates(o option.Set) error {
	if err := c.TakeChosen(o); err != nil {
		return err
	}
	c.TakeID(o)
	if !c.Has(role.WKT) {
		if err := cmp.Or(c.takePair(o), c.TakeUsual(role.WKT, o)); err != nil {
			return err
		}
	}
	switch hasPair := c.Has(role.X) && c.Has(role.Y); {
	case !hasPair && !c.Has(role.WKT):
		return advice.Errorf("found no x and y, longitude and latitude, or wkt: "+
			"name them with {X} and {Y} (%s), perhaps %v",
			c.List(), c.LikelyPair())
	case !c.Has(role.WKT):
	// On the sky, a footprint says more than its centre.
	case hasPair && !o.Chose(role.WKT) && (o.Chose(role.X) || !c.namesSky()):
		c.release(role.WKT)
	default:
		c.Of[role.X], c.Of[role.Y] = Absent, Absent
	}
	return nil
}

// takePair finds whichever of x and y the options leave open.
func (c *Set) takePair(o option.Set) error {
	for _, r := range []role.Role{role.X, role.Y} {
		other := role.X + role.Y - r
		partner := c.partner(r, c.Of[r])
		if !o.Chose(other) && !c.Has(other) && partner != Absent && c.Free[partner].Key != "" {
			c.take(other, partner)
		}
	}
	free := slices.Clone(c.Free)
	if !c.Has(role.X) && !c.Has(role.Y) {
		c.keepToWholeFrames(o)
	}
	for _, r := range []role.Role{role.X, role.Y} {
		if c.Has(r) {
			continue
		}
		if err := c.TakeUsual(r, o); err != nil {
			return err
		}
	}
	c.Free = free
	c.take(role.X, c.Of[role.X])
	c.take(role.Y, c.Of[role.Y])
	return nil
}

// keepToWholeFrames hides the coordinates that lack their other half, as a flag X beside ra and dec does.
// If there is a pair in the space that the reader expects, it hides all others.
func (c *Set) keepToWholeFrames(o option.Set) {
	halves := map[frame][2]bool{}
	for column, n := range c.Free {
		if r := Meanings[n.Key].Role; r == role.X || r == role.Y {
			found := halves[c.frameOf(column)]
			found[r-role.X] = true
			halves[c.frameOf(column)] = found
		}
	}
	maps.DeleteFunc(halves, func(_ frame, found [2]bool) bool { return !found[0] || !found[1] })
	expected := frame{space: cmp.Or(o.Space, o.SceneSpace)}
	if _, found := halves[expected]; found {
		maps.DeleteFunc(halves, func(f frame, _ [2]bool) bool { return f != expected })
	}
	for column, n := range c.Free {
		r := Meanings[n.Key].Role
		if _, isWhole := halves[c.frameOf(column)]; (r == role.X || r == role.Y) && !isWhole && len(halves) > 0 {
			c.Free[column] = Name{}
		}
	}
}

// PreferFrame chooses the pair in a frame of the sky, if there is one.
func (c *Set) PreferFrame(name string, o *option.Set) {
	for _, p := range c.pairs() {
		if name != "" && p.name == name && c.isPosition(p) {
			o.Columns[role.X], o.Columns[role.Y] = c.Header[p.x], c.Header[p.y]
			return
		}
	}
}

// LikelyPair returns the settings that choose columns such as "site_lon" and "site_lat", or else the first two numbers.
func (c *Set) LikelyPair() advice.Settings {
	pairs := c.pairs()
	if i := slices.IndexFunc(pairs, c.isPosition); i >= 0 {
		return c.choosePair(pairs[i])
	}
	for _, keys := range [][2]string{{longitudes, latitudes}, {skyX, skyY}, {"x east easting", "y north northing"}} {
		x := slices.IndexFunc(c.Header, func(title string) bool { return mentions(title, keys[0]) })
		y := slices.IndexFunc(c.Header, func(title string) bool { return mentions(title, keys[1]) })
		if x != Absent && y != Absent && x != y {
			return c.choosePair(pair{x: x, y: y})
		}
	}
	var numbers []int
	for column := range c.Header {
		if !slices.Contains(c.ID, column) && !c.holdsWords(column) {
			numbers = append(numbers, column)
		}
	}
	if len(numbers) < 2 {
		return slices.Concat(role.X.Setting(""), role.Y.Setting(""))
	}
	return c.choosePair(pair{x: numbers[0], y: numbers[1]})
}

// ErrNoPair is in the error for an x and a y that do not belong together.
var ErrNoPair = errors.New("no pair")

// checkPair speaks up if x and y belong to different frames, or each to another column. That is an error unless the
// user chose both.
func (c *Set) checkPair(o option.Set) error {
	x, y := c.Of[role.X], c.Of[role.Y]
	own, other, partner := c.frameOf(x), c.frameOf(y), c.partner(role.X, x)
	if partner == y || c.partner(role.Y, x) == y {
		return nil
	}
	// A plain name, or a weak one, may be in any frame.
	isKnown := func(f frame) bool { return f.space != space.Plane && !f.weak }
	differ := isKnown(own) && isKnown(other) && own != other
	var fault error
	switch {
	case partner != Absent && c.partner(role.Y, y) != Absent, partner != Absent && differ:
		fault = advice.Errorf("columns %s and %s are %w: the first goes with %s, as in %v",
			c.TitleOf(x), c.TitleOf(y), ErrNoPair, c.TitleOf(partner), c.choosePair(pair{x: x, y: partner, frame: own}))
	case differ:
		fault = advice.Errorf("columns %s and %s are %w, but of different frames: name one with {X} and {Y} (%s)",
			c.TitleOf(x), c.TitleOf(y), ErrNoPair, c.List())
	default:
		return nil
	}
	if differ && (!o.Chose(role.X) || !o.Chose(role.Y)) {
		return fault
	}
	o.Warnf("%v", fault)
	return nil
}

// Exchange returns the settings that swap x and y.
func (c *Set) Exchange() advice.Settings {
	if !c.Has(role.X) {
		return slices.Concat(role.X.Setting(""), role.Y.Setting(""))
	}
	return c.choosePair(pair{x: c.Of[role.Y], y: c.Of[role.X]})
}
