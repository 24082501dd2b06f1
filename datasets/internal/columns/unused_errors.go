package columns

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/internal/advice"
)

// These match a word of a column's name.
var (
	errorWord = regexp.MustCompile(`^(err\d*|errors?|errs|err(pos|rad|radius|x|y|ra|dec?|lat|lon|maj|min|major|` +
		`minor)|[a-z]*(uncertainty|accuracy|precision|radius)|uncert[a-z]*|unc|acc|` +
		`(pos|loc|xy|h|x|y|ra|dec?|lat|lon|mag|flux|position|location|gps)(err|error|unc|sig|sigma|std|prec)|` +
		`([xy]|lon|lat)(se|sd)|se|sem|stderr|rmse|moe|ci\d*|sig|sigma[a-z]*|σ.?|sd[xyne]?|std[xy]?|stde?v|stddev|` +
		`cep\d*|r(50|68|90|95|99)|hacc|e?hpe|eph|erh|lp[xy]|drms|rad|radii|tolerance)$`)
	sigmaWord = regexp.MustCompile(`sig|σ|^sd|std|^lp|prec|^[xy]?se$|^sem$|^rmse$`)
	majorName = regexp.MustCompile(`^r0$|semimaj|smaj|majoraxis|majax|(err|ellipse|unc|sig)[a-z]*(maj|r0)|` +
		`maj(or)?(err|unc)|^maj(or)?$|^erra$`)
	minorName = regexp.MustCompile(`^r1$|semimin|smin|minoraxis|minax|(err|ellipse|unc|sig)[a-z]*(min|r1)|` +
		`min(or)?(err|unc)|^minor$|^errb$`)
	northName = regexp.MustCompile(`^(err)?pa$|posang|positionangle|azim|strike|bearing|orientation|^eor$|(err|` +
		`ellipse)[a-z]*(ang|pa)$`)
	angleName = regexp.MustCompile(`angle|theta|^phi$|rotation`)
	alongX    = regexp.MustCompile(`^(x|ra|raj2000|raicrs|lon|lng|long|longitude|east|easting|sde)$|^(err|sigma|` +
		`σ|sd|std|lp)(x|ra|lon)$|^(x|ra|lon)(err|unc|sig|std|prec|se$|sd$)`)
	alongY = regexp.MustCompile(`^(y|dec?|dec?j2000|deicrs|lat|latitude|north|northing|sdn)$|^(err|sigma|σ|` +
		`sd|std|lp)(y|dec?|lat)$|^(y|dec?|lat)(err|unc|sig|std|prec|se$|sd$)`)
)

// otherQuantities are words that make an error one of something else than the place.
const otherQuantities = "z v depth vertical alt altitude elevation elev height time age date speed velocity vel rv " +
	"heading bearing course " +
	"mag magnitude magerr flux fluxerr phot intensity parallax plx pm pmra pmdec redshift temp temperature " +
	"pressure wind mass weight " +
	"psf spot fwhm width code count flag type message class text percentile angle"

// mostSuggestions is the number of suggestions that one warning can hold.
const mostSuggestions = 4

// warnOfUnusedErrors names the unused columns that look like a position's error, with the options that use them.
func (c *Set) warnOfUnusedErrors(o option.Set) {
	var suggestions []error
	suggest := func(what string, roles []role.Role, found ...int) {
		var titles []string
		var settings advice.Settings
		for i, column := range found {
			if column != Absent {
				titles, settings = append(titles, c.TitleOf(column)), append(settings, c.choose(roles[i], column)...)
				c.Doubtful = append(c.Doubtful, column)
			}
		}
		suggestions = append(suggestions, advice.Errorf("%s as %s with %v", strings.Join(titles, ", "), what, settings))
	}
	first := func(is func(column int) bool) int {
		for column, n := range c.Free {
			if n.Key != "" && !slices.Contains(c.Doubtful, column) && is(column) && c.overlap(column, column) {
				return column
			}
		}
		return Absent
	}
	named := func(pattern *regexp.Regexp) int {
		return first(func(column int) bool { return pattern.MatchString(c.Names[column].Key) })
	}
	errorAlong := func(axis *regexp.Regexp) int {
		return first(func(column int) bool {
			return c.looksLikeError(column) && slices.ContainsFunc(Words(c.Header[column]), axis.MatchString)
		})
	}
	if major, minor := named(majorName), named(minorName); major != Absent && minor != Absent {
		if azimuth := named(northName); azimuth != Absent {
			suggest("an ellipse", []role.Role{role.SemiMajor, role.SemiMinor, role.Azimuth}, major, minor, azimuth)
		} else {
			suggest("an ellipse", []role.Role{role.SemiMajor, role.SemiMinor, role.Angle}, major, minor,
				named(angleName))
		}
	} else if major != Absent && c.Names[major].Key != "r0" && c.Names[major].Key != "major" {
		suggest("a radius", []role.Role{role.R}, major)
	}
	if x, y := errorAlong(alongX), errorAlong(alongY); x != Absent && y != Absent && x != y {
		suggest("a Gaussian", []role.Role{role.SigmaX, role.SigmaY}, x, y)
	}
	isRadius := func(column int) bool { return Meanings[c.Names[column].Key].Role == role.R && !c.HasSize() }
	for len(suggestions) < mostSuggestions {
		column := first(func(column int) bool {
			return (c.looksLikeError(column) || isRadius(column)) &&
				!c.repeatsSize(column)
		})
		if column == Absent {
			break
		}
		c.Doubtful = append(c.Doubtful, column)
		suggestions = append(suggestions, c.suggestRound(column, o))
	}
	// These names mean many things, so they are worth a word only if nothing else gives a size.
	if suggestions == nil && !c.HasSize() && !c.Has(role.W) {
		called := func(keys string) int {
			return first(func(column int) bool { return IsAmong(c.Names[column].Key, keys) })
		}
		if x, y := called("sx ex dx ux"), called("sy ey dy uy"); x != Absent && y != Absent {
			suggest("a Gaussian", []role.Role{role.SigmaX, role.SigmaY}, x, y)
		} else if a, b, angle := called("a aimage"), called("b bimage"), named(angleName); a != Absent &&
			b != Absent && angle != Absent {
			suggest("an ellipse", []role.Role{role.SemiMajor, role.SemiMinor, role.Angle}, a, b, angle)
		} else if column := called("range buffer ep spread"); column != Absent {
			suggest("a radius", []role.Role{role.R}, column)
		}
	}
	// Whoever turns a size off, or names it, has seen the columns.
	if suggestions != nil && !o.Chose(role.Lengths...) {
		what := "a column that looks like an uncertainty is"
		if len(c.Doubtful) > 1 {
			what = "columns that look like an uncertainty are"
		}
		o.Warnf("%s not used: read %v", what, advice.Join(suggestions, "; or "))
	}
}

// suggestRound offers both readings of a lone error, the likelier first: its name seldom settles which it is.
func (c *Set) suggestRound(column int, o option.Set) error {
	radius, sigma := c.choose(role.R, column), c.choose(role.Sigma, column)
	switch {
	case slices.ContainsFunc(Words(c.Header[column]), sigmaWord.MatchString):
		return advice.Errorf("%s as a σ with %v", c.TitleOf(column), sigma)
	case Meanings[c.Names[column].Key].Role == role.R || mentions(c.Header[column], "radius") || o.Confidence > 0:
		return advice.Errorf("%s as a radius with %v", c.TitleOf(column), radius)
	}
	return advice.Errorf("%s as a radius with %v, or as a σ with %v", c.TitleOf(column), radius, sigma)
}

func (c *Set) repeatsSize(column int) bool {
	return slices.ContainsFunc(c.Used(role.R, role.Sigma), func(size int) bool { return c.agree(size, column) })
}

// looksLikeError reports whether a column's name speaks of an error, and not of another quantity's.
func (c *Set) looksLikeError(column int) bool {
	if c.Source.HasLength(c.Names[column]) {
		return true
	}
	parts, _ := splitName(c.Header[column])
	rest := slices.DeleteFunc(slices.Clone(parts), errorWord.MatchString)
	if len(parts) > 1 && parts[0] == "e" &&
		(parts[1] == "pos" || alongX.MatchString(parts[1]) || alongY.MatchString(parts[1])) {
		return true // astronomers write e_Pos
	}
	if len(rest) == len(parts) || slices.ContainsFunc(parts,
		func(word string) bool { return IsAmong(word, otherQuantities) }) {
		return false
	}
	// The error of another column, such as "yield_sd" beside "yield".
	subject := slices.IndexFunc(c.Names, func(n Name) bool { return n.Key != "" && n.Key == strings.Join(rest, "") })
	return subject == Absent || subject == c.Of[role.X] || subject == c.Of[role.Y] ||
		IsAmong(c.Names[subject].Key, "location position gps coordinates")
}

// unreadName matches the measures of an error that no flag reads.
var unreadName = regexp.MustCompile(`^(var|variance|cov|covariance)(x|y|xx|yy|xy|lon|lat|ra|dec|e|n|ee|nn|en|` +
	`ne)$|^c(xx|yy|xy)$|^[xy](var|variance)$|^sdne$|^(gps)?hdop$|^diameter$|` +
	`^([xy]|lon|lat|ra|dec)(lo|hi|low|high|lower|upper|min|max)\d*$`)

// warnOfSizes speaks up where the other columns suggest that the sizes are incomplete, or mean something else.
func (c *Set) warnOfSizes(o option.Set, in space.Space) {
	unused := func(pattern *regexp.Regexp) (found []int) {
		for column, n := range c.Free {
			if pattern.MatchString(n.Key) && c.overlap(column, column) {
				found = append(found, column)
			}
		}
		return found
	}
	uncorrelated := c.Has(role.SigmaX) && !c.Has(role.Corr) && o.Columns[role.Corr] != option.None
	if found := unused(unreadName); found != nil &&
		(uncorrelated || (!c.HasSize() && o.Columns[role.R] != option.None)) {
		var titles []string
		for _, column := range found {
			titles, c.Doubtful = append(titles, c.TitleOf(column)), append(c.Doubtful, column)
		}
		o.Warnf("%s may describe an uncertainty, in a form that is not read: "+
			"convert to a radius r, or to sigma_x, sigma_y and corr", strings.Join(titles, ", "))
	}
	angles := unused(angleName)
	if uncorrelated && angles != nil && !o.Chose(role.SigmaX) && c.Source.Name == "" {
		o.Warnf("column %s is not used, since the σ lie along x and y: if they are those of turned axes, add %v",
			c.TitleOf(angles[0]),
			slices.Concat(c.choose(role.SemiMajor, c.Of[role.SigmaX]), c.choose(role.SemiMinor, c.Of[role.SigmaY]),
				c.choose(role.Angle, angles[0]), advice.Set("Confidence", "0.3936")))
	}
	if c.Has(role.R) && !o.Chose(role.R) && angles != nil && in == space.Plane && c.isDistanceFromOrigin(c.Of[role.R]) {
		o.Warnf("column %s is read as the radius, but is the distance from the origin: "+
			"if that is all it is, add {R none}", c.Title(role.R))
	}
	if light := Keyed(c.Names, "photons|nphotons|photoncount|intensity|amplitude|background|bg"); light != Absent &&
		in == space.Plane && c.Source.Name == "" {
		for _, r := range []role.Role{role.Sigma, role.SigmaX} {
			if c.Has(r) && !o.Chose(r) {
				o.Warnf("column %s is read as a position's error, but beside %s it may be a spot's width: "+
					"if so, name the error's column with {Sigma}", c.Title(r), c.TitleOf(light))
			}
		}
	}
	if level := Keyed(c.Free, "confidence|conf|confidencelevel|conflevel"); level != Absent &&
		c.Has(role.SemiMajor) && o.Confidence == 0 && c.Source.Name == "" {
		o.Warnf("column %s is not used: if it is the probability that an ellipse holds its point, "+
			"give that to {Confidence}", c.TitleOf(level))
	}
	isEquatorial := func(p pair) bool { return p.frame == frame{space: space.Sky} }
	isTurned := c.Has(role.SemiMajor) || c.Has(role.SigmaX)
	if isTurned && in == space.Sky && c.Frame() != "" && slices.ContainsFunc(c.pairs(), isEquatorial) {
		o.Warnf("the ellipses are turned from %s north, but a catalogue's are usually from equatorial north", c.Frame())
	}
	if c.HasSize() && c.CRS.Mercator && in == space.Plane {
		o.Warnf("the coordinates are Mercator's, which stretches lengths by 1/cos(latitude), " +
			"but the radii are not stretched: convert the file to longitude and latitude")
	}
}

func (c *Set) isDistanceFromOrigin(column int) bool {
	const rounding = 1e-2 // of three printed digits
	return c.Has(role.X) && len(c.Sample) > 1 && !slices.ContainsFunc(c.Sample, func(cells []string) bool {
		x, _ := Sampled(cells[c.Of[role.X]])
		y, _ := Sampled(cells[c.Of[role.Y]])
		r, _ := Sampled(cells[column])
		return !(math.Abs(math.Hypot(x, y)-r) <= rounding*r)
	})
}
