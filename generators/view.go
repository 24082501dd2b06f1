package generators

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r2"
)

// View returns the box that holds the vertices for which a construction is made, or the hollow in which
// a ring is hard to search. It is often a tiny part of the scene's own box. View reports false for
// other scenes, and for "nested", whose vertices lie at all scales.
func View(name string, p Params) (r2.Box, bool) {
	n := float64(p.N)
	centred := func(x, y float64) (r2.Box, bool) { return r2.NewBox(-x, -y, x, y), true }
	switch name {
	case "cubic":
		return centred(2, n+2)
	case "equal-radius":
		return r2.NewBox(-2, 0, 2, n/2+2), true
	case "cubic-boxes":
		return centred(2, 4*n/3+2)
	case "quadratic", "quadratic-squares":
		return centred(2*n, n*n)
	case "necklace":
		return centred(4, 2*cmp.Or(p.Lambda, defaultNecklaceRatio)+8)
	case "quartic", "cubic-pairs":
		return centred(1, 1)
	case "rosette":
		if p.K == 2 { // The curves are parallel lines, which cross far out.
			return centred(n/3, n/3)
		}
		return centred(1, 1)
	case "ring", "discrete-ring", "wheel":
		return centred(0.01, 0.01)
	}
	return r2.Box{}, false
}
