package predicate

import "example.com/pnn/algorithms/internal/kernel/exact"

// SiteKind says which function of the plane a [Site] is.
type SiteKind uint8

const (
	// Cone is |q - At| + Offset: the greatest distance to a disk if Offset is
	// its radius, and the least if Offset is minus that.
	Cone SiteKind = iota
	// Side is the distance to the line from At to To, positive on its right.
	Side
	// Facet is To · (q - At) + Offset: one face of an L1 or L∞ cone.
	Facet

	// The other kinds are no distances. Each makes a line with a curve's focus.
	across   // through the focus, with normal To - At
	along    // through the focus and At
	heading  // through the focus, in the direction of a root
	diameter // through the place where a conic runs parallel to To
)

// Site is a distance function. Sites are told apart by address, which lets
// predicates see the ties that hold by construction without any arithmetic.
type Site struct {
	At, To Vec
	Offset float64
	ID     int32
	Kind   SiteKind
	source *Intersection // what a heading or a diameter is derived from
}

// Curve is where two sites are equal: a line, a parabola or one branch of a
// hyperbola. It runs with the places where Focus is the smaller on its left.
// Focus is a cone, or both sites are facets.
type Curve struct{ Focus, Other *Site }

// Across returns the line through focus that is perpendicular to the step from a to b.
func Across(focus *Site, a, b Vec) Curve { return Curve{focus, &Site{Kind: across, At: a, To: b}} }

// Along returns the line through focus and another place.
func Along(focus *Site, through Vec) Curve { return Curve{focus, &Site{Kind: along, At: through}} }

// IsLine reports whether the curve is straight, as the one at infinity is.
func (c Curve) IsLine() bool {
	if c.Other == nil {
		return true
	}
	if c.Other.Kind == Cone {
		return c.Other.Offset == c.Focus.Offset
	}
	return c.Other.Kind != Side
}

// bulge returns the sign of the coefficient c: 1 if the curve bends around its focus.
func (c Curve) bulge() int {
	switch {
	case c.IsLine():
		return 0
	case c.Other.Kind == Cone && c.Other.Offset > c.Focus.Offset:
		return -1
	default:
		return 1
	}
}

func (c Curve) reversed() Curve { return Curve{c.Other, c.Focus} }

func (c Curve) sameSites(d Curve) bool { return c == d || c == d.reversed() }

// shareFocus rewrites two curves about one focus, if they have one. A line can
// be written about any focus, so it always succeeds for one.
func shareFocus(a, b Curve) (_, _ Curve, ok bool) {
	switch {
	case a.Focus == b.Focus:
	case a.Focus == b.Other:
		b = b.reversed()
	case a.Other == b.Focus:
		a = a.reversed()
	case a.Other == b.Other && a.Other.Kind == Cone:
		a, b = a.reversed(), b.reversed()
	default:
		return a, b, a.IsLine() || b.IsLine()
	}
	return a, b, true
}

// tangentByConstruction reports whether one curve is the parabola of a side,
// and the other is the curve at infinity or belongs to one of that side's ends, as seen
// from the same focus. Such curves touch without crossing.
func tangentByConstruction(a, b Curve) bool {
	if b.Other != nil && b.Other.Kind == Side {
		a, b = b, a
	}
	side, end := a.Other, b.Other
	if side == nil || side.Kind != Side {
		return false
	}
	return end == nil || a.Focus == b.Focus && end.Kind == Cone && end.Offset == 0 && (end.At == side.At || end.At == side.To)
}

// SameCurve reports whether two curves with a place in common are one line or conic.
func SameCurve(a, b Curve) bool {
	if a.sameSites(b) {
		return true
	}
	if a.IsLine() && b.IsLine() {
		return compareNormals(a, b) == 0
	}
	a, b, ok := shareFocus(a, b)
	return ok && a.Other.Kind == Side && b.Other.Kind == Side && coincide(a, b)
}

// compareNormals returns the sign of the turn from line a to line b.
func compareNormals(a, b Curve) int {
	if a.Other.Kind == Cone && b.Other.Kind == Cone {
		from, to := b.Focus.At, b.Other.At
		return dotSign(a.Other.At, a.Focus.At, Vec{X: to.Y, Y: -to.X}, Vec{X: from.Y, Y: -from.X})
	}
	return decide(conicOf[exact.Ball](a).a.cross(conicOf[exact.Ball](b).a),
		func() exact.Number { return conicOf[exact.Number](a).a.cross(conicOf[exact.Number](b).a) })
}

// coincide reports whether two curves about one focus are the same.
func coincide(a, b Curve) bool {
	return decide(squaredAmplitude[exact.Ball](a, b), func() exact.Number { return squaredAmplitude[exact.Number](a, b) }) == 0
}

func squaredAmplitude[T exact.Real[T]](a, b Curve) T {
	s := differenceOf[T](Intersection{a, b})
	return s.e.dot(s.e).Add(s.f.Mul(s.f))
}

// SideMeets reports whether a side, without its ends, meets the disk whose greatest distance is cone.
func SideMeets(side, cone *Site) bool {
	return dotSign(cone.At, side.At, side.To, side.At) > 0 && dotSign(cone.At, side.To, side.At, side.To) > 0 &&
		decide(clearance[exact.Ball](side, cone), func() exact.Number { return clearance[exact.Number](side, cone) }) <= 0
}

func clearance[T exact.Real[T]](side, cone *Site) T {
	run, radius := step[T](side.At, side.To), exact.Of[T](cone.Offset)
	area := run.cross(step[T](side.At, cone.At))
	return area.Mul(area).Sub(radius.Mul(radius).Mul(run.dot(run)))
}
