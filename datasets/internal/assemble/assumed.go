package assemble

import (
	"math"
	"slices"

	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/datasets/internal/space"
	"example.com/pnn/datasets/internal/units"
	"example.com/pnn/internal/advice"
	"example.com/pnn/internal/sphere"
)

// An assumed unit is doubtful if the median size is absurd in it, and fits the scene in another.
const (
	// leastValue is below what anyone measures in a unit that was chosen for the purpose.
	leastValue = 0.005
	// A catalogue that is finer than this many arcseconds counts in milliarcseconds.
	leastArcsec = 0.05
	// No catalogue prints positions this many times coarser than their errors.
	coarserThanError = 100
	// Nor are the errors this many times the reach of the whole scene.
	widerThanScene = 8
)

// alternatives are the units that lengths may have been meant in, the likeliest first.
var alternatives = map[space.Space][]struct{ unit, word string }{
	space.Globe: {{"km", "km"}, {"m", "metres"}, {"deg", "degrees"}},
	space.Sky:   {{"deg", "degrees"}, {"arcsec", "arcseconds"}, {"mas", "milliarcseconds"}},
}

// checkAssumedUnit says which unit lengths on the sphere were taken to have, and whether that is doubtful.
func (b *Builder) checkAssumedUnit() {
	s := &b.sizes
	if s.assumed == "" {
		return
	}
	value, fault, others := b.judgeUnit(units.Named[s.assumed])
	switch {
	case others != nil:
		b.Warnf("the unit of the radii is doubtful: they name none, and at about %.3g %s they are %s; add %v",
			value, s.assumed, fault, advice.Join(others, ", or "))
	case !s.hasKnownUnit():
		b.Warnf("the radii have no unit, and are read as %s: name it with {Unit}", s.assumed)
	}
}

// hasKnownUnit reports whether the lengths' names or source tell their unit.
func (s *sizes) hasKnownUnit() bool {
	return slices.ContainsFunc(role.Lengths, func(r role.Role) bool { return s.columns.Unit(r) != "" })
}

// judgeUnit returns the median size as the file has it, what is absurd about it, and advice for each unit that cures
// that.
func (b *Builder) judgeUnit(assumed units.Unit) (value float64, fault string, others []error) {
	if len(b.sizes.sample) == 0 {
		return 0, "", nil
	}
	slices.Sort(b.sizes.sample)
	value = b.sizes.sample[len(b.sizes.sample)/2]
	places := b.places()
	_, reach := sphere.Enclose(places)
	decimals := decimalsOf(places)
	step := math.Pow10(-decimals) * sphere.Degree
	inKm := func(u units.Unit) float64 { return u.In(units.Named["km"]).Of(value) }
	isTiny := value < leastValue || (assumed.Name == "arcsec" && value < leastArcsec)
	isTooSmall := isTiny || (decimals > 0 && inKm(assumed)*coarserThanError < step)
	isTooLarge := func(u units.Unit) bool { return reach > 0 && inKm(u) > widerThanScene*reach }
	for _, other := range alternatives[b.Space] {
		u := units.Named[other.unit]
		cures := false
		switch {
		case isTooSmall:
			fault = "far finer than the coordinates"
			if isTiny {
				fault = "absurdly small"
			}
			cures = u.Size > assumed.Size && !isTooLarge(u) && inKm(u) < sphere.Degree && (isTiny || reach > 0)
		case isTooLarge(assumed) && !b.sizes.hasKnownUnit():
			fault = "far larger than the whole scene"
			cures = u.Size < assumed.Size && !isTooLarge(u)
		}
		if cures {
			others = append(others, advice.Errorf("%v if they are in %s", advice.Set("Unit", other.unit), other.word))
		}
	}
	return value, fault, others
}
