package distsweep

import (
	"math"

	"example.com/pnn/algorithms/internal/index/kdtree"
	"example.com/pnn/algorithms/internal/shape/quadrature"
	"example.com/pnn/algorithms/uncertain"
	"example.com/pnn/internal/memory"
)

// several is the part of a sweep for K > 1. The number N of points inside the circle is a sum of
// independent indicators. Point i wins at the rate gᵢ · Pr[N₋ᵢ < K], and S is E[max(K - N, 0)].
type several struct {
	// counting says that a product will not do: several places are open, or a point has both locations and a density.
	counting bool
	// free is the number of places that no point is yet sure to have taken.
	free int
	// inside has, for each point that the circle crosses, its chance to be inside, and fewer has Pr[N₋ᵢ < K].
	inside         []chance
	fewer          []float64
	prefix, suffix []float64
}

// competeFor sets the number of open places.
func (s *Sweep) competeFor(places int) {
	s.counting, s.free, s.survival, s.Finished = places > 1, places, float64(places), places == 0
}

// count fills s.fewer for the chances in s.inside and so many places, and returns S. For each point it
// joins the distributions of N over the points before and after it: dividing one out would be unstable.
func (c *several) count(places int) (free float64) {
	n := len(c.inside)
	c.fewer = memory.Resize(c.fewer, n)
	if places >= n || places <= 0 {
		free = float64(max(places, 0))
		sure := min(free, 1)
		for i, p := range c.inside {
			c.fewer[i], free = sure, free-sure*p.in
		}
		return free
	}
	// Row i of prefix has Pr[N ≤ m] for the points before i, and suffix has Pr[N = m] for those after.
	c.prefix = memory.Resize(c.prefix, (n+1)*places)
	c.suffix = memory.Resize(c.suffix, places)
	row := func(i int) []float64 { return c.prefix[i*places:][:places] }
	for m := range places {
		c.prefix[m], c.suffix[m] = 1, 0
	}
	c.suffix[0] = 1
	for i, p := range c.inside {
		p.addTo(row(i+1), row(i))
	}
	for i := n - 1; i >= 0; i-- {
		before, sum := row(i), 0.0
		for m, after := range c.suffix {
			sum += after * before[places-1-m]
		}
		c.fewer[i] = sum
		c.inside[i].addTo(c.suffix, c.suffix)
	}
	for _, atMost := range row(n) {
		free += atMost
	}
	return free
}

// addTo writes the distribution of a count with one more point in it. dst may be src.
func (p chance) addTo(dst, src []float64) {
	below := 0.0
	for m, own := range src {
		dst[m], below = own*p.out+below*p.in, own
	}
}

// countRegions is count with the active regions first, each outside with the given chance, and then the discrete points.
func (s *Sweep) countRegions(outside func(*region) float64) float64 {
	s.inside = s.inside[:0]
	s.appendCrossed(outside)
	return s.count(s.free)
}

// appendCrossed appends the chances of the points that the circle crosses, but for those in a tie.
func (s *Sweep) appendCrossed(outside func(*region) float64) {
	for _, r := range s.order[:s.active] {
		if r.tally == noTally || !s.tallies[r.tally].inTie {
			out := outside(r)
			s.inside = append(s.inside, chance{1 - out, out})
		}
	}
	for i := range s.tallies {
		if t := &s.tallies[i]; t.left > 0 && !t.inTie && t.region == nil {
			s.inside = append(s.inside, chance{1 - t.rest, t.rest})
		}
	}
}

// bracketCounting is [Sweep.bracket] for several places.
func (s *Sweep) bracketCounting() (survival, bound float64) {
	active := s.order[:s.active]
	for side := range 2 {
		survival = s.countRegions(func(r *region) float64 { return 1 - r.cdf[side] })
		for i, r := range active {
			r.others[side] = s.fewer[i]
		}
	}
	for _, r := range active {
		bound += math.Abs(r.rise()) * r.othersError()
	}
	return survival, bound
}

// addNodeCounting adds gᵢ · Pr[N₋ᵢ < K] at a node to each active region's integral.
func (s *Sweep) addNodeCounting(node *quadrature.SmoothNode) {
	s.countRegions(func(r *region) float64 { return r.outside })
	for i, r := range s.order[:s.active] {
		r.sum.Add(node, r.density*s.fewer[i])
	}
}

// meetCounting is [Sweep.meetNext] for several places. A split tie is as if each of its points came in at
// an even chance x from 0 to 1, so a share is an integral over x. Under strict ties, a point comes in last.
func (s *Sweep) meetCounting(items []kdtree.Item, hits []kdtree.Hit) int {
	count, places := s.gatherTie(items, hits), s.free
	s.inside = memory.Resize(s.inside, len(s.tied))
	worthCounting := s.survival > leastCounted
	if worthCounting {
		s.appendCrossed(func(r *region) float64 { return 1 - r.cdf[0] })
	}
	for _, slot := range s.tied {
		t := &s.tallies[slot]
		t.inTie = false
		s.deduct(t, t.tiedWeight, &items[hits[0].Item])
	}
	for _, slot := range s.tied {
		t := &s.tallies[slot]
		t.canWin = t.canWin || s.ties == uncertain.Split || s.free > 0 || s.free == 0 && t.left == 0
	}
	if !worthCounting {
		return count
	}

	split := s.ties == uncertain.Split && len(s.tied) > 1
	if split {
		s.integrateTie(places)
	}
	before := s.survival
	s.survival = s.countTie(places, 1)
	if !split {
		awarded := s.award(1)
		if len(s.tied) > 1 {
			s.unawarded += before - s.survival - awarded
		}
	}
	return count
}

// leastCounted is an S so far below the allowance for rounding that further locations need only be listed.
const leastCounted = 1e-30

// countTie is count when the share x of each tied weight is inside.
func (s *Sweep) countTie(places int, x float64) float64 {
	for i, slot := range s.tied {
		t := &s.tallies[slot]
		out := min(t.rest+(1-x)*t.tiedWeight, 1)
		s.inside[i] = chance{1 - out, out}
	}
	return s.count(places)
}

// award gives each tied point its part of the last count, and returns their sum.
func (s *Sweep) award(weight float64) (awarded float64) {
	for i, slot := range s.tied {
		t := &s.tallies[slot]
		share := weight * t.tiedWeight * s.fewer[i]
		t.won, awarded = t.won+share, awarded+share
	}
	return awarded
}

// deviationsPerPanel is how many standard deviations of N one rule resolves to rounding.
const deviationsPerPanel = 4

// integrateTie awards a split tie. The integrand is a polynomial, for which one Gauss rule is exact unless the tie is
// large. Then it is cut where Chernoff's bound exp(-(μ - K)²/2μ) on it is e⁻⁴⁵, with μ = E[N], and takes several rules.
func (s *Sweep) integrateTie(places int) {
	nodes, panels, end := (len(s.tied)+1)/2, 1, 1.0
	if nodes > quadrature.MaxNodes {
		mean := -1.0 // for the point left out
		for _, slot := range s.tied {
			mean += s.tallies[slot].tiedWeight
		}
		k := float64(places)
		last := k + lastExponent + math.Sqrt(lastExponent*(lastExponent+2*k))
		nodes, panels, end = quadrature.MaxNodes, int(math.Sqrt(last)/deviationsPerPanel)+1, last/max(mean, last)
	}
	step := end / float64(panels)
	for panel := range panels {
		for _, node := range quadrature.Rule(nodes) {
			s.countTie(places, step*(float64(panel)+node.X))
			s.award(step * node.W)
		}
	}
}
