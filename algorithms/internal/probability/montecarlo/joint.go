package montecarlo

import (
	"cmp"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/pnn/internal/random"
)

// Source is an uncertain point made ready to draw from, with a ball that holds it.
type Source struct {
	Center r3.Vec
	Radius float64
	Draw   func(*random.Source) r3.Vec
	// Absence is the probability that the point does not exist.
	Absence float64
}

// shell bounds a point's distance from the query's centre.
type shell struct {
	Source
	point int
	// inner is at most the least, and outer at least the greatest of this point and all before it.
	inner, outer float64
}

// Joint plays rounds in which the query is drawn as well. A round draws a point only if it could
// change the result, which leaves the rounds independent. By the triangle inequality, those are
// the points about as far from the query's centre as the query has fallen.
func (t *Tally) Joint(query Source, points []Source, rounds int, source *random.Source) (draws int) {
	shells := make([]shell, len(points))
	for i, p := range points {
		between := distance(p.Center, query.Center)
		p.Radius = widen(p.Radius)
		reach := p.Radius + widen(between) - between
		shells[i] = shell{p, i, between - reach, between + reach}
	}
	slices.SortStableFunc(shells, func(a, b shell) int { return cmp.Compare(a.inner, b.inner) })
	for i := 1; i < len(shells); i++ {
		shells[i].outer = max(shells[i].outer, shells[i-1].outer)
	}
	offer := func(s *shell) {
		reach := t.cutoff + s.Radius
		if r3.Norm2(r3.Sub(s.Center, t.q)) <= reach*reach && (s.Absence == 0 || source.Float64() >= s.Absence) {
			t.Offer(s.point, s.Draw(source))
			draws++
		}
	}
	for range rounds {
		t.Begin(query.Draw(source))
		fallen := distance(t.q, query.Center)
		up := sort.Search(len(shells), func(i int) bool { return shells[i].inner >= fallen })
		for down, more := up-1, true; more; {
			more = false
			if down >= 0 && shells[down].outer+t.cutoff >= fallen {
				offer(&shells[down])
				down, more = down-1, true
			}
			if up < len(shells) && shells[up].inner-t.cutoff <= fallen {
				offer(&shells[up])
				up, more = up+1, true
			}
		}
		t.End()
	}
	return draws
}
