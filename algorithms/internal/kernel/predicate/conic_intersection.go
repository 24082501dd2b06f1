package predicate

// Intersection names a place by two curves through it. Two lines meet once. Otherwise
// the curves have one focus, or one is a line, and the place is where A, turning
// counterclockwise about the focus, comes inside B. The zero Intersection is at infinity.
type Intersection struct{ A, B Curve }

// FocusOf names the place of a site.
func FocusOf(site *Site) Intersection { return Intersection{A: Curve{Focus: site}} }

// IsInfinite reports whether m is the zero Intersection.
func (m Intersection) IsInfinite() bool { return m.A.Focus == nil }

func (m Intersection) swapped() Intersection { return Intersection{m.B, m.A} }

func (m Intersection) ofLines() bool { return m.A.IsLine() && m.B.IsLine() }

// triple returns the three sites that are equal at m, if its curves share one.
// The order of two conics' sites is that of their gradients, up to rotation.
func (m Intersection) triple() (sites [3]*Site, ok bool) {
	a, b := m.A, m.B
	if b.Other == nil || a.Other.Kind > Facet || b.Other.Kind > Facet {
		return sites, false
	}
	if a.Other == b.Focus || a.Other == b.Other {
		a = a.reversed()
	}
	if a.Focus == b.Other {
		b = b.reversed()
	}
	return [3]*Site{a.Focus, a.Other, b.Other}, a.Focus == b.Focus
}

// sameByConstruction reports whether two intersections are plainly one place.
func (m Intersection) sameByConstruction(n Intersection) bool {
	if m.B.Other == nil || n.B.Other == nil {
		return false
	}
	if m == n || m.isTurn() && n.isTurn() && (m.isTurnOf(n.A) || m.isTurnOf(n.B)) {
		return true
	}
	lines := m.ofLines()
	if lines && (m.A.sameSites(n.A) && m.B.sameSites(n.B) || m.A.sameSites(n.B) && m.B.sameSites(n.A)) {
		return true
	}
	s, sOK := m.triple()
	t, tOK := n.triple()
	if !sOK || !tOK {
		return false
	}
	for i, first := range t {
		if second, third := t[(i+1)%3], t[(i+2)%3]; first == s[0] {
			return second == s[1] && third == s[2] ||
				second == s[2] && third == s[1] && (lines || tangentByConstruction(m.A, m.B))
		}
	}
	return false
}

// isTurn reports whether m is where a conic is vertical, in the one sweep that made it.
func (m Intersection) isTurn() bool {
	return m.B.Other != nil && (m.A.Other.Kind == diameter || m.B.Other.Kind == diameter)
}

func (m Intersection) isTurnOf(c Curve) bool {
	return m.isTurn() && (m.A.sameSites(c) || m.B.sameSites(c))
}

// onByConstruction reports whether m plainly lies on a curve.
func (m Intersection) onByConstruction(c Curve) bool {
	if m.A.sameSites(c) || m.B.sameSites(c) {
		return true
	}
	sites, ok := m.triple()
	return ok && holds(sites, c.Focus) && holds(sites, c.Other)
}

func holds(sites [3]*Site, site *Site) bool {
	return sites[0] == site || sites[1] == site || sites[2] == site
}
