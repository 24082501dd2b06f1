package pvd

import (
	"math"
	"slices"

	"example.com/pnn/algorithms/internal/kernel/predicate"
	"example.com/pnn/algorithms/internal/voronoi/sites"
	"example.com/pnn/algorithms/uncertain"
)

// weights is a scene of discrete points, one to a shape. A share is the
// probability that a point is at one site and is nearest; each has a slot.
type weights struct {
	*sites.Scene
	ties          uncertain.Ties
	locations     [][]location // of each shape, as given
	totals        []float64
	exists        []float64
	locationCount int
	holders       sites.Lists // of each site; a slot is an index into its items
}

type location struct {
	site   int32
	weight float64
}

func newWeights(s *sites.Scene, ties uncertain.Ties) *weights {
	n := len(s.Shapes)
	w := &weights{s, ties, make([][]location, n), make([]float64, n), make([]float64, n), 0, s.ShapesBySite(s.NearSites)}
	for shape := range int32(len(s.Shapes)) {
		own, point := s.NearSites(shape), s.Points[s.Members.Of(shape)[0]]
		given := uncertain.SupportOf(point.Distribution).Locations
		w.exists[shape] = point.Exists()
		w.locationCount += len(given)
		for _, l := range given {
			i, _ := slices.BinarySearchFunc(own, l.At, func(site int32, at uncertain.Vec) int { return predicate.ComparePlaces(s.Sites[site].At, at) })
			w.locations[shape] = append(w.locations[shape], location{own[i], l.W})
			w.totals[shape] += l.W
		}
	}
	return w
}

// oneOwner reports whether two sites belong to one shape and no other, so that their order is of no account.
func (w *weights) oneOwner(a, b int32) bool {
	return len(w.holders.Of(a)) == 1 && slices.Equal(w.holders.Of(a), w.holders.Of(b))
}

// tally gives shares while sites come nearer and go away.
//
// A share depends, to the last bit, only on which sites are nearer: sums run in
// the order given, products in the order of the shapes, and a shape with no
// nearer site gives exactly 1. So shares agree wherever they were computed.
type tally struct {
	*weights
	nearer       []bool    // for each site
	remaining    []float64 // for each shape, the probability that it is not at a nearer site
	involved     []int32   // sorted: the shapes that may have a nearer site
	terms, found []float64 // scratch
}

func newTally(w *weights) *tally {
	return &tally{weights: w, nearer: make([]bool, len(w.Sites)), remaining: slices.Repeat([]float64{1}, len(w.Shapes))}
}

// reset names the shapes whose sites will be toggled. No site may be nearer.
func (t *tally) reset(involved []int32) {
	t.involved = append(t.involved[:0], involved...)
	slices.Sort(t.involved)
}

func (t *tally) toggle(site int32) {
	t.nearer[site] = !t.nearer[site]
	for _, shape := range t.holders.Of(site) {
		_, t.remaining[shape] = t.split(shape, -1)
	}
}

// split returns the probabilities that a shape is at a site, and that it is farther or does not exist.
func (t *tally) split(shape, site int32) (at, beyond float64) {
	for _, l := range t.locations[shape] {
		if l.site == site {
			at += l.weight
		} else if !t.nearer[l.site] {
			beyond += l.weight
		}
	}
	exists, total := t.exists[shape], t.totals[shape]
	// The conversion forbids a fused multiply-add, which might give other bits in another place.
	return positive(exists*(at/total), at > 0), positive((1-exists)+float64(exists*(beyond/total)), beyond > 0)
}

// positive keeps underflow from turning a positive probability into 0.
func positive(p float64, isPositive bool) float64 {
	if isPositive && p == 0 {
		return math.SmallestNonzeroFloat64
	}
	return p
}

// shares returns the shares of a site's holders, with the sites that are nearer now. They are valid until the next call.
func (t *tally) shares(site int32) []float64 {
	holders := t.holders.Of(site)
	others, possible := 1.0, true // the probability that no other shape is nearer
	for rest, i := holders, 0; i < len(t.involved); i++ {
		if shape := t.involved[i]; len(rest) > 0 && rest[0] == shape {
			rest = rest[1:]
		} else {
			others, possible = others*t.remaining[shape], possible && t.remaining[shape] > 0
		}
	}
	t.found = t.found[:0]
	known := map[[2]float64]float64{} // Many holders are most likely many copies of a few.
	for _, holder := range holders {
		at, beyond := t.split(holder, site)
		tie := 1.0
		if len(holders) > 1 {
			var ok bool
			if tie, ok = known[[2]float64{at, beyond}]; !ok {
				tie = t.tieFactor(site, holder)
				known[[2]float64{at, beyond}] = tie
			}
		}
		t.found = append(t.found, positive(at*others*tie, possible && tie > 0))
	}
	return t.found
}

// tieFactor returns the chance that a holder beats the site's other holders.
// Winning one tie in m is ∫ xᵐ⁻¹ dx, so it integrates ∏ (beyond + at·x) over [0, 1].
func (t *tally) tieFactor(site, holder int32) float64 {
	t.terms = append(t.terms[:0], 1)
	possible := true
	for _, shape := range t.holders.Of(site) {
		if shape == holder {
			continue
		}
		at, beyond := t.split(shape, site)
		if t.ties == uncertain.Strict {
			t.terms[0], possible = t.terms[0]*beyond, possible && beyond > 0
			continue
		}
		t.terms = append(t.terms, 0)
		for i := len(t.terms) - 1; i > 0; i-- {
			t.terms[i] = t.terms[i]*beyond + t.terms[i-1]*at
		}
		t.terms[0] *= beyond
	}
	sum := 0.0
	for i, term := range t.terms {
		sum += term / float64(i+1)
	}
	return positive(sum, possible)
}

// shareChange is a slot's share on the two sides of an arc.
type shareChange struct {
	slot          int32
	before, after float64
}

// changes returns the shares at two sites as b overtakes a.
func (t *tally) changes(a, b int32) []shareChange {
	changes := make([]shareChange, len(t.holders.Of(a))+len(t.holders.Of(b)))
	ofA, ofB := changes[:len(t.holders.Of(a))], changes[len(t.holders.Of(a)):]
	for i, share := range t.shares(a) {
		ofA[i].slot, ofA[i].before = t.holders.Starts[a]+int32(i), share
	}
	for i, share := range t.shares(b) {
		ofB[i].slot, ofB[i].after = t.holders.Starts[b]+int32(i), share
	}
	for i, share := range t.sharesBehind(a, b) {
		ofA[i].after = share
	}
	for i, share := range t.sharesBehind(b, a) {
		ofB[i].before = share
	}
	return changes
}

// sharesBehind is shares with one more site nearer.
func (t *tally) sharesBehind(site, other int32) []float64 {
	t.toggle(other)
	defer t.toggle(other)
	return t.shares(site)
}
